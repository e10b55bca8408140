package eval

// UseYaegiAlone turns the fast path off for the cells that follow, so that
// tests can hold both ways of running a cell to the same answers.
func (s *Session) UseYaegiAlone() {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	s.program.YaegiAlone = true
}
