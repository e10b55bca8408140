package wire

import "sync"

const generationSize = 1 << 16

// signatures remembers at least the last generationSize, as Jupyter's own kernel does.
type signatures struct {
	mu           sync.Mutex
	newer, older map[string]bool
}

// add reports whether the signature is new.
func (s *signatures) add(signature []byte) bool {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.newer[string(signature)] || s.older[string(signature)] {
		return false
	}
	if s.newer == nil || len(s.newer) == generationSize {
		s.newer, s.older = map[string]bool{}, s.newer
	}
	s.newer[string(signature)] = true
	return true
}
