// Why it is fast: communities are refined apart from each other, so each is a
// plain serial loop on one core, with a random stream of its own. It reads
// each row about once.

package algo

import (
	"context"
	"math"

	"github.com/edgewise-graph/edgewise/internal/sys/hugepage"
	"github.com/edgewise-graph/edgewise/internal/sys/parallel"
)

// refinement splits communities into parts that are connected. A part has the
// name of the vertex that it grew from.
type refinement struct {
	level   *communityLevel
	penalty float64
	labels  []uint32

	parts  []uint32
	volume volumes
	// outward is the weight from a part to the rest of its community.
	outward []float64
	grown   []bool
}

// refine returns the part of each vertex, for labels in [0, count).
func (s *communitySearch) refine(ctx context.Context, level *communityLevel, labels []uint32, count int) ([]uint32, error) {
	n, seed := len(labels), int(s.random.next())
	r := &refinement{level: level, penalty: s.penalty, labels: labels, parts: allVertices(n), outward: hugepage.Make[float64](n), grown: make([]bool, n)}
	r.volume = level.byLabel(r.parts, n)
	members := newMembership(labels, count)
	ranges := members.ranges(level.layout)
	return r.parts, parallel.For(ctx, len(ranges), 1, func(worker, i, _ int) {
		for community := ranges[i].lo; community < ranges[i].hi; community++ {
			if vertices := members.of(community); len(vertices) > 1 {
				random := newRandomStream(seed, community)
				r.split(ctx, vertices, &random, &s.tallies[worker])
			}
		}
	})
}

// split lets each vertex that is still alone join the part that gains the most.
// A part can grow only while it is well connected: tied to the rest of the
// community by at least the weight that modularity expects. Single vertices are
// taken to be so, since otherwise they gain by leaving, and have had their turn.
func (r *refinement) split(ctx context.Context, vertices []uint32, random *randomStream, t *tally) {
	level, volume := r.level, &r.volume
	allOut, allIn := sumAt(level.out, vertices), sumAt(level.in, vertices)
	random.shuffleNearby(vertices)
	for i, u := range vertices {
		if poll(ctx, i+1) != nil {
			return
		}
		if level.prefetchAhead(vertices[i:]); r.grown[u] {
			continue
		}
		outward := t.row.keepStaying(level.layout, u, r.labels)
		gather(t.row.labels, r.parts, t.row.labels)
		best, linked, ok := t.bestOfRow(len(r.parts), volume, r.penalty*level.out[u], r.penalty*level.in[u], 0, random.next())
		if !ok {
			continue
		}
		if !r.grown[best] {
			r.grown[best], r.outward[best] = true, t.row.keepStaying(level.layout, best, r.labels)
		}
		r.parts[u] = best
		r.outward[best] += outward - 2*linked
		volume.add(best, level.out[u], level.in[u])
		if out, in := volume.out[best], volume.in[best]; r.outward[best] < r.penalty*out*(allIn-in)+r.penalty*in*(allOut-out) {
			volume.add(best, math.MaxFloat64, math.MaxFloat64) // so that nothing gains by joining
		}
	}
}
