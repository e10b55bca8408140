package display

import (
	"errors"
	"os"
	"syscall"
	"time"
	"unsafe"
)

// awaitDrained returns when the reader has taken every byte from the pipe.
func awaitDrained(pipe *os.File) error {
	conn, err := pipe.SyscallConn()
	if err != nil {
		return err
	}
	for deadline := time.Now().Add(patience); time.Now().Before(deadline); time.Sleep(200 * time.Microsecond) {
		var unread int32
		var errno syscall.Errno
		err := conn.Control(func(fd uintptr) {
			_, _, errno = syscall.Syscall(syscall.SYS_IOCTL, fd, syscall.TIOCINQ, uintptr(unsafe.Pointer(&unread)))
		})
		if err != nil || errno != 0 {
			time.Sleep(drainPause)
			return err
		}
		if unread == 0 {
			return nil
		}
	}
	return errors.New("it has stopped reading its pipe")
}
