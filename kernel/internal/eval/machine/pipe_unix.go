//go:build unix

package machine

import "syscall"

// follow empties the pipe as it fills, and sets drain so that a direct write
// cannot overtake what is in it.
func (s *Stream) follow() error {
	pipe, err := s.reader.SyscallConn()
	if err != nil {
		return err
	}
	buffer := make([]byte, 64<<10)
	empty := func(descriptor uintptr) (closed bool) {
		for {
			n, err := syscall.Read(int(descriptor), buffer)
			if n <= 0 {
				return err == nil
			}
			s.deliver(buffer[:n])
		}
	}
	s.drain = func() { _ = pipe.Control(func(descriptor uintptr) { empty(descriptor) }) }
	go func() {
		_ = pipe.Read(func(descriptor uintptr) bool { // until either end is closed
			s.mutex.Lock()
			defer s.mutex.Unlock()
			return empty(descriptor)
		})
	}()
	return nil
}
