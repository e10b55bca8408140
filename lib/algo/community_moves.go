// Why it is fast: a round deals the vertices into random batches. All cores
// choose the moves of one batch, against labels that stand still, and the moves
// are then checked against the latest volumes and made, in order, at O(1) each.
// So there is no lock, and the result is the same on any number of cores
// (Gottesbüren and Hamann, "Deterministic Parallel Hypergraph Partitioning",
// 2022). After the first round only the neighbors of moved vertices are asked.

package algo

import (
	"cmp"
	"context"
	"math"
	"math/bits"

	"github.com/edgewise-graph/edgewise/internal/hugepage"
	"github.com/edgewise-graph/edgewise/internal/prefetch"
)

const (
	moveBatches = 8
	lookAhead   = 4
	// vertexWork is the cost of asking a vertex, counted in edges.
	vertexWork = 4
	// leastSharedWork is the number of edges in a round from which it pays to
	// wake the other cores for each batch.
	leastSharedWork = 1 << 15
	// leastGain is the share of a vertex's weight that a move must win. It is
	// far above rounding errors, so that no tie looks like a gain both ways.
	leastGain = 1e-10
)

// mover moves vertices to the neighboring community that suits them best.
//
// What u gains from a community is the weight between them, less penalty times
// out(u)·in(community) + in(u)·out(community). That is the change in modularity
// times the total weight. With no penalty it is label propagation.
type mover struct {
	level   *communityLevel
	penalty float64
	random  *randomStream
	tallies []tally

	labels    []uint32
	community volumes
	sizes     []uint32
	unused    []uint32 // labels of empty communities
	// woken holds, for each worker, the vertices to ask in the next round.
	woken          []bitmap
	waiting, order []uint32
	choices        []moveChoice
	// distant is set if the rows are too many to be in the cache.
	distant bool
}

// moveChoice is where a vertex wants to go, which is noVertex for a community
// of its own, and how much more weight it has there than where it is.
type moveChoice struct {
	to     uint32
	linked float64
}

// newMover starts from labels, which it changes, with every vertex waiting.
func newMover(level *communityLevel, labels []uint32, penalty float64, random *randomStream, tallies []tally) *mover {
	n := len(labels)
	m := &mover{level: level, penalty: penalty, random: random, tallies: tallies, labels: labels}
	m.community, m.sizes = level.byLabel(labels, n), hugepage.Make[uint32](n)
	m.waiting, m.order = make([]uint32, 0, n), make([]uint32, n)
	for u, label := range labels {
		m.sizes[label]++
		if level.degree(uint32(u)) > 0 {
			m.waiting = append(m.waiting, uint32(u))
		}
	}
	for label, size := range m.sizes {
		if size == 0 {
			m.unused = append(m.unused, uint32(label))
		}
	}
	m.choices, m.distant = hugepage.Make[moveChoice](len(m.waiting)), len(level.targets) > 1<<20
	for range tallies {
		m.woken = append(m.woken, newBitmap(n))
	}
	return m
}

// round asks each waiting vertex once. It returns the total gain, and the work done,
// counted in edges.
func (m *mover) round(ctx context.Context) (gain float64, work int, err error) {
	salt := m.random.next()
	for _, u := range m.waiting {
		work += vertexWork + m.level.degree(u)
	}
	ends := m.deal(salt)
	if work < leastSharedWork {
		for _, u := range m.order[:len(m.waiting)] {
			gain += m.apply(u, m.choose(0, u, salt))
		}
	} else {
		err = inBatches(ctx, ends[:], func(worker, lo, hi int) {
			for i := lo; i < hi; i++ {
				if ahead := i + lookAhead; ahead < hi && m.distant {
					m.prefetch(m.order[ahead])
				}
				m.choices[i] = m.choose(worker, m.order[i], salt)
			}
		}, func(lo, hi int) {
			for i := lo; i < hi; i++ {
				gain += m.apply(m.order[i], m.choices[i])
			}
		})
	}
	for _, other := range m.woken[1:] {
		for i, word := range other {
			m.woken[0][i] |= word
		}
		clear(other)
	}
	m.waiting = m.woken[0].appendTo(m.waiting[:0])
	clear(m.woken[0])
	return gain, work, cmp.Or(err, context.Cause(ctx))
}

func (m *mover) prefetch(u uint32) {
	prefetch.Range(m.level.targets, m.level.offsets[u], m.level.offsets[u+1])
	if m.level.weights != nil {
		prefetch.Range(m.level.weights, m.level.offsets[u], m.level.offsets[u+1])
	}
}

// deal orders the waiting vertices in random batches, and returns where each ends.
// A batch is ascending, so that it reads memory in one direction.
func (m *mover) deal(salt uint64) (next [moveBatches]int) {
	for _, u := range m.waiting {
		next[scramble(salt+uint64(u))%moveBatches]++
	}
	start := 0
	for i, size := range next {
		next[i], start = start, start+size
	}
	for _, u := range m.waiting {
		at := &next[scramble(salt+uint64(u))%moveBatches]
		m.order[*at] = u
		*at++
	}
	return next
}

// choose finds the best community for u. If that is another, it wakes the
// neighbors that may want to follow.
func (m *mover) choose(worker int, u uint32, salt uint64) moveChoice {
	t, level, from := &m.tallies[worker], m.level, m.labels[u]
	here, elsewhere := t.row.keepLeaving(level.layout, u, m.labels)
	out, in := m.penalty*level.out[u], m.penalty*level.in[u]
	staying := here - out*(m.community.in[from]-level.in[u]) - in*(m.community.out[from]-level.out[u])
	best := moveChoice{to: from}
	if staying < 0 && m.sizes[from] > 1 {
		best = moveChoice{noVertex, -here}
	}
	if least := max(staying, 0) + leastGain*here; elsewhere > least {
		t.addRow()
		if to, linked, ok := t.takeBest(&m.community, out, in, least, scramble(salt+uint64(u))>>8); ok {
			best = moveChoice{to, linked - here}
		}
	}
	if best.to != from {
		woken, labels := m.woken[worker], m.labels
		woken.add(u)
		for _, v := range level.row(u) {
			woken[v/64] |= uint64(oneIf(labels[v] != best.to)) << (v % 64)
		}
	}
	return best
}

// takeBest empties the tally. It returns the label that gains the most, and its
// weight, if that gain is above least, which is not negative. A gain is the weight
// less out times the label's volume in, and in times its volume out.
//
// Positive floats compare as their bits do. Putting each label's place, mixed with
// luck, in the lowest bits breaks ties and leaves a maximum without a branch.
func (t *tally) takeBest(v *volumes, out, in, least float64, luck uint64) (label uint32, weight float64, ok bool) {
	labels, weights, volumeOut, volumeIn := t.labels, t.weight, v.out, v.in
	low := int64(1)<<bits.Len(uint(len(labels))) - 1
	flip, most := int64(luck)&low, int64(0)
	for i, label := range labels {
		gain := weights[label] - out*volumeIn[label] - in*volumeOut[label]
		weights[label] = 0
		most = max(most, int64(math.Float64bits(gain))&^low|(int64(i)^flip))
	}
	t.labels = labels[:0]
	gain := math.Float64frombits(uint64(most &^ low))
	if gain <= least {
		return 0, 0, false
	}
	label = labels[most&low^flip]
	return label, gain + out*volumeIn[label] + in*volumeOut[label], true
}

// apply makes a move if it still gains, and returns how much.
func (m *mover) apply(u uint32, choice moveChoice) float64 {
	from, to := m.labels[u], choice.to
	switch {
	case to == from, to == noVertex && m.sizes[from] == 1, to != noVertex && m.sizes[to] == 0:
		return 0
	case to == noVertex:
		to = m.unused[len(m.unused)-1]
	}
	out, in, c := m.level.out[u], m.level.in[u], &m.community
	gain := choice.linked - m.penalty*out*(c.in[to]-c.in[from]+in) - m.penalty*in*(c.out[to]-c.out[from]+out)
	if gain <= 0 {
		return 0
	}
	if choice.to == noVertex {
		m.unused = m.unused[:len(m.unused)-1]
	}
	c.add(from, -out, -in)
	c.add(to, out, in)
	m.labels[u] = to
	m.sizes[to]++
	if m.sizes[from]--; m.sizes[from] == 0 {
		m.unused = append(m.unused, from)
	}
	return gain
}
