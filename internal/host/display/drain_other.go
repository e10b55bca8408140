//go:build !linux

package display

import (
	"os"
	"time"
)

// awaitDrained can only pause: the writing end does not tell what is unread.
func awaitDrained(*os.File) error {
	time.Sleep(drainPause)
	return nil
}
