// Package process has what the kernel asks of the operating system about
// itself and its children.
package process

import (
	"context"
	"os/exec"
	"time"
)

// Command is like exec.CommandContext, but the end of ctx also stops the
// processes that the command has started.
func Command(ctx context.Context, name string, args ...string) *exec.Cmd {
	command := exec.CommandContext(ctx, name, args...)
	command.WaitDelay = 250 * time.Millisecond
	cancelAsGroup(command)
	return command
}
