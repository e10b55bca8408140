// Why it is fast: a round deals the vertices into random batches. All cores
// choose the moves of one batch, against labels that stand still, and the moves
// are then checked against the latest volumes and made, in order, at O(1) each.
// So there is no lock, and the result is the same on any number of cores
// (Gottesbüren and Hamann, "Deterministic Parallel Hypergraph Partitioning",
// 2022). While many vertices move, the labels are renumbered after each round, to
// keep those in use in the cache. Once few do, only their neighbors are asked.

package algo

import (
	"context"

	"github.com/edgewise-graph/edgewise/internal/sys/hugepage"
	"github.com/edgewise-graph/edgewise/internal/sys/parallel"
)

const (
	moveBatches = 8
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
	unused    []uint32 // labels of empty communities, below numLabels
	numLabels int

	connected      []uint32 // the vertices that have an edge
	waiting, order []uint32
	choices        []moveChoice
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
	m.community, m.sizes = newVolumes(n, level.directed), hugepage.Make[uint32](n)
	m.renumber()
	m.connected = make([]uint32, 0, n)
	for u := range uint32(n) {
		if level.degree(u) > 0 {
			m.connected = append(m.connected, u)
		}
	}
	m.waiting, m.order, m.choices = m.connected, make([]uint32, len(m.connected)), hugepage.Make[moveChoice](len(m.connected))
	return m
}

// renumber closes the gaps between the labels in use.
func (m *mover) renumber() {
	clear(m.community.out[:m.numLabels])
	clear(m.community.in[:m.numLabels])
	clear(m.sizes[:m.numLabels])
	m.numLabels, m.unused = compactLabels(m.labels), m.unused[:0]
	for u, label := range m.labels {
		m.community.add(label, m.level.out[u], m.level.in[u])
		m.sizes[label]++
	}
}

// round asks each waiting vertex once. It returns the total gain, and the work done,
// counted in edges.
func (m *mover) round(ctx context.Context) (gain float64, work int, err error) {
	salt, restless := m.random.next(), m.order[:0]
	for _, u := range m.waiting {
		work += vertexWork + m.level.degree(u)
	}
	ends := m.deal(salt)
	choose := func(worker, lo, hi int) {
		for i := lo; i < hi; i++ {
			m.level.prefetchAhead(m.order[i:hi])
			m.choices[i] = m.choose(&m.tallies[worker], m.order[i], salt)
		}
	}
	apply := func(lo, hi int) {
		for i, u := range m.order[lo:hi] {
			if choice := m.choices[lo+i]; choice.to != m.labels[u] {
				gain += m.apply(u, choice)
				restless = append(restless, u)
			}
		}
	}
	if work < leastSharedWork {
		for i := range m.waiting {
			choose(0, i, i+1)
			apply(i, i+1)
		}
	} else {
		pieces := 16 * parallel.Workers()
		if err := inBatches(ctx, m.level.cutByWork(m.order, ends[:], pieces, work/moveBatches), pieces, choose, apply); err != nil {
			return 0, 0, err
		}
	}
	m.wake(restless)
	return gain, work, context.Cause(ctx)
}

// wake chooses whom to ask next: the vertices that wanted to move, and those of
// their neighbors that may want to follow. If that is most, it takes all.
func (m *mover) wake(restless []uint32) {
	edges := 0
	for _, u := range restless {
		edges += m.level.degree(u)
	}
	if edges > 2*len(m.connected) {
		if m.waiting = m.connected; m.numLabels > cachedLabels && len(m.level.targets) > shortRows*len(m.labels) {
			m.renumber()
		}
		return
	}
	woken, labels := newBitmap(len(m.labels)), m.labels
	for i, u := range restless {
		m.level.prefetchAhead(restless[i:])
		woken.add(u)
		own := labels[u]
		for _, v := range m.level.row(u) {
			woken[v/64] |= uint64(oneIf(labels[v] != own)) << (v % 64)
		}
	}
	m.waiting = woken.appendTo(make([]uint32, 0, min(len(restless)+edges, len(m.connected))))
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

// choose finds the best community for u.
func (m *mover) choose(t *tally, u uint32, salt uint64) moveChoice {
	level, from := m.level, m.labels[u]
	here, elsewhere := t.row.keepLeaving(level.layout, u, m.labels)
	out, in := m.penalty*level.out[u], m.penalty*level.in[u]
	staying := here - out*(m.community.in[from]-level.in[u]) - in*(m.community.out[from]-level.out[u])
	if least := max(staying, 0) + leastGain*here; elsewhere > least {
		if to, linked, ok := t.bestOfRow(m.numLabels, &m.community, out, in, least, scramble(salt+uint64(u))>>8); ok {
			return moveChoice{to, linked - here}
		}
	}
	if staying < 0 && m.sizes[from] > 1 {
		return moveChoice{noVertex, -here}
	}
	return moveChoice{to: from}
}

// apply makes a move if it still gains, and returns how much.
func (m *mover) apply(u uint32, choice moveChoice) float64 {
	from, to := m.labels[u], choice.to
	switch {
	case to == noVertex && m.sizes[from] == 1, to != noVertex && m.sizes[to] == 0:
		return 0
	case to == noVertex:
		if len(m.unused) == 0 {
			m.unused, m.numLabels = append(m.unused, uint32(m.numLabels)), m.numLabels+1
		}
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
