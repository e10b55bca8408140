package algo

import (
	"context"
	"math"
	"slices"
)

// pathCount is fraction × 2^(countStep×scale). A grid of 600 by 600 already has
// more shortest paths between its corners than a float64 can count.
type pathCount struct {
	fraction float64 // from 1 to 2^countStep, or 0
	scale    int32
	// turn is the vertex's position in order of distance. It lives here to share
	// a cache line with the count.
	turn uint32
}

const countStep = 256

func (c *pathCount) add(other pathCount) {
	if other.scale > c.scale {
		c.fraction, c.scale = c.at(other.scale), other.scale
	}
	if c.fraction += other.at(c.scale); c.fraction > 1<<countStep {
		c.fraction /= 1 << countStep
		c.scale++
	}
}

// at is the fraction that gives the same count at another scale.
func (c pathCount) at(scale int32) float64 {
	if scale == c.scale {
		return c.fraction
	}
	return math.Ldexp(c.fraction, countStep*int(c.scale-scale))
}

// inOrder is Brandes's algorithm for any weights and any number of paths. It
// returns sums by vertex, or by slot of the distinct edges.
//
// Distances are final before any path is counted, so ties do not depend on the
// order in which edges are met.
func (b *brandes) inOrder(ctx context.Context, byEdge bool) ([]float64, error) {
	const tie = 1e-12
	g, weights := b.distinct, b.distinct.Weights()
	size := g.NumVertices()
	if byEdge {
		size = g.NumSlots()
	}
	return b.sumOverSources(ctx, size, func(scores []float64) func(int) error {
		s, counts, dependency := newSweep(g), make([]pathCount, g.NumVertices()), make([]float64, g.NumVertices())
		type step struct {
			from, to uint32
			slot     int
		}
		var steps []step // the edges on shortest paths, by the turn of their source
		return func(source int) error {
			if err := s.from(ctx, source); err != nil {
				return err
			}
			for turn, u := range s.reached {
				counts[u], dependency[u] = pathCount{turn: uint32(turn)}, 0
			}
			counts[source].fraction, steps = 1, steps[:0]
			for _, u := range s.reached {
				lo, _ := g.Span(int(u))
				for i, v := range g.Row(int(u)) {
					if s.distance[u]+weightAt(weights, lo+i) <= s.distance[v]*(1+tie) && counts[u].turn < counts[v].turn {
						counts[v].add(counts[u])
						steps = append(steps, step{u, v, lo + i})
					}
				}
			}
			for _, e := range slices.Backward(steps) {
				flow := counts[e.from].at(counts[e.to].scale) / counts[e.to].fraction * (1 + dependency[e.to])
				dependency[e.from] += flow
				if byEdge {
					scores[e.slot] += flow
				} else if int(e.from) != source {
					scores[e.from] += flow
				}
			}
			return nil
		}
	})
}
