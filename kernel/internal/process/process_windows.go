package process

import (
	"os"
	"os/exec"
	"syscall"
	"time"
)

func cancelAsGroup(*exec.Cmd) {}

// CPUTime is the time that this process has had on all cores.
func CPUTime() time.Duration {
	var created, exited, kernel, user syscall.Filetime
	self, _ := syscall.GetCurrentProcess()
	_ = syscall.GetProcessTimes(self, &created, &exited, &kernel, &user)
	ticks := func(t syscall.Filetime) int64 { return int64(t.HighDateTime)<<32 | int64(t.LowDateTime) }
	return time.Duration(100 * (ticks(kernel) + ticks(user)))
}

func isEmpty(*os.File) bool { return true }

func isShared(*os.File) bool { return false }
