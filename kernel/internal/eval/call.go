package eval

import (
	"context"

	"github.com/edgewise-graph/edgewise/kernel/internal/eval/machine"
)

// Call runs f, which may be a function of an earlier cell, as [Session.Run] runs a cell.
func (s *Session) Call(ctx context.Context, f func(), out Output) error {
	s.running.Lock()
	defer s.running.Unlock()
	run := machine.NewRun(ctx, s.reportLate)
	s.mutex.Lock()
	s.track(run)
	s.mutex.Unlock()
	if failure := s.host(ctx, run, out, f); failure != nil {
		return s.report(ctx, failure, "", out)
	}
	return nil
}
