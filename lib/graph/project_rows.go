package graph

import (
	"context"

	"github.com/edgewise-graph/edgewise/internal/host/progress"
	"github.com/edgewise-graph/edgewise/internal/sys/parallel"
)

// rowSums is one core's scratch space.
type rowSums struct {
	sums    []float64
	seen    []bool
	targets []uint32
	weights []float64
}

// eachRow visits each vertex with its edges to later ones, all counted from the partition's start.
func (p *projection) eachRow(ctx context.Context, label string, visit func(u int, targets []uint32, weights []float64)) error {
	n := p.hi - p.lo
	task := progress.Start(ctx, label, int64(n))
	defer task.Finish()
	scratch := make([]*rowSums, parallel.Workers())
	return parallel.For(ctx, n, 16, func(worker, lo, hi int) {
		if scratch[worker] == nil {
			scratch[worker] = &rowSums{sums: make([]float64, n), seen: make([]bool, n)}
		}
		for u, s := lo, scratch[worker]; u < hi; u++ {
			p.gather(p.lo+u, s)
			p.finish(u, s)
			visit(u, s.targets, s.weights)
		}
		task.Add(int64(hi - lo))
	})
}

func (p *projection) gather(u int, s *rowSums) {
	s.targets = s.targets[:0]
	targets, weights, newman := p.links.Targets(), p.links.Weights(), p.Weighting == "newman"
	for slot, end := p.links.Span(u); slot < end; slot++ {
		m, share := int(targets[slot]), 1.0
		if !p.mayBeShared(m) {
			continue
		}
		if newman {
			lo, hi := p.slots(m, p.lo)
			share = 1 / float64(max(hi-lo-1, 1))
		}
		for onward, last := p.slots(m, u+1); onward < last; onward++ {
			v := targets[onward] - uint32(p.lo)
			if !s.seen[v] {
				s.seen[v], s.targets = true, append(s.targets, v)
			}
			if weights != nil {
				share = weights[slot] * weights[onward]
			}
			s.sums[v] += share
		}
	}
}

// finish turns the sums into weights, keeps those heavy enough, and clears the scratch space.
func (p *projection) finish(u int, s *rowSums) {
	found, jaccard := s.targets, p.Weighting == "jaccard"
	s.targets, s.weights = s.targets[:0], s.weights[:0]
	for _, v := range found {
		weight := s.sums[v]
		if s.sums[v], s.seen[v] = 0, false; jaccard {
			weight /= float64(p.degrees[u]+p.degrees[v]) - weight
		}
		if p.MinWeight == 0 || weight >= p.MinWeight {
			s.targets, s.weights = append(s.targets, v), append(s.weights, weight)
		}
	}
}
