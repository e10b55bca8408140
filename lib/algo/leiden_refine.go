// Why it is fast: communities are refined apart from each other, so each is a
// plain serial loop on one core, with a random stream of its own. Edges that
// leave the community are filtered out without a branch.

package algo

import (
	"context"

	"github.com/edgewise-graph/edgewise/internal/parallel"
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
	r := &refinement{level: level, penalty: s.penalty, labels: labels, parts: allVertices(n), outward: make([]float64, n), grown: make([]bool, n)}
	r.volume = level.byLabel(r.parts, n)
	members := newMembership(labels, count)
	bounds := members.ranges(level.layout)
	return r.parts, parallel.For(ctx, len(bounds)-1, 1, func(worker, i, _ int) {
		var inside []int
		for community := bounds[i]; community < bounds[i+1]; community++ {
			if vertices := members.of(community); len(vertices) > 1 {
				random := newRandomStream(seed, community)
				inside = r.split(ctx, vertices, &random, &s.tallies[worker], inside)
			}
		}
	})
}

// split lets each vertex that is still alone join the part that gains the most.
// Both must be well connected: tied to the rest of the community by at least
// the weight that modularity expects. inside is scratch space, which it returns.
func (r *refinement) split(ctx context.Context, vertices []uint32, random *randomStream, t *tally, inside []int) []int {
	level, volume := r.level, &r.volume
	var allOut, allIn float64
	for _, u := range vertices {
		allOut, allIn = allOut+level.out[u], allIn+level.in[u]
		inside = r.slotsInside(u, inside)
		for _, slot := range inside {
			r.outward[u] += weightAt(level.weights, slot)
		}
	}
	wellConnected := func(part uint32) bool {
		out, in := volume.out[part], volume.in[part]
		return r.outward[part] >= r.penalty*out*(allIn-in)+r.penalty*in*(allOut-out)
	}
	random.shuffle(vertices)
	for i, u := range vertices {
		if poll(ctx, i+1) != nil {
			break
		}
		if r.grown[u] || !wellConnected(u) {
			continue
		}
		inside = r.slotsInside(u, inside)
		for _, slot := range inside {
			t.add(r.parts[level.targets[slot]], weightAt(level.weights, slot))
		}
		out, in := level.out[u], level.in[u]
		best, most := u, 0.0
		for _, part := range t.labels {
			if gain := t.weight[part] - r.penalty*out*volume.in[part] - r.penalty*in*volume.out[part]; gain > most && wellConnected(part) {
				best, most = part, gain
			}
		}
		if best != u {
			r.parts[u], r.grown[best] = best, true
			r.outward[best] += r.outward[u] - 2*t.weight[best]
			volume.add(best, out, in)
		}
		t.reset()
	}
	return inside
}

// slotsInside lists the edges from u to others of its community, reusing slots.
func (r *refinement) slotsInside(u uint32, slots []int) []int {
	row, first := r.level.row(u), r.level.offsets[u]
	if cap(slots) < len(row) {
		slots = make([]int, 2*len(row))
	}
	slots = slots[:len(row)]
	labels, own, count := r.labels, r.labels[u], 0
	for i, v := range row {
		slots[count] = first + i
		count += oneIf(labels[v] == own) & oneIf(v != u)
	}
	return slots[:count]
}
