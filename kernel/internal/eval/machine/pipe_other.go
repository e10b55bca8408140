//go:build !unix

package machine

import "io"

// follow empties the pipe as it fills. A direct write may overtake what is in it.
func (s *Stream) follow() error {
	go func() { _, _ = io.Copy(s, s.reader) }()
	return nil
}
