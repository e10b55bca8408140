package eval

import "go/types"

// KeepShown makes the last of the values that Run has just returned the value
// of _ in later cells. Call it with none if they were not shown.
func (s *Session) KeepShown(values []any) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if s.latest == nil {
		return
	}
	fresh, dropped := s.latest.KeepShown(len(values))
	s.latest = nil
	if dropped != nil {
		s.program.Sweep([]types.Object{dropped})
	}
	if fresh != nil {
		s.program.SetValue(fresh, values[len(values)-1])
	}
}
