// Why it is fast: a round deals the vertices into random batches. All cores
// choose the moves of one batch, against labels that stand still, and the moves
// are then checked against the latest volumes and made, in order, at O(1) each.
// So there is no lock, and the result is the same on any number of cores
// (Gottesbüren and Hamann, "Deterministic Parallel Hypergraph Partitioning",
// 2022). After the first round only the neighbors of moved vertices are asked.

package algo

import (
	"context"

	"github.com/edgewise-graph/edgewise/internal/parallel"
)

const (
	moveBatches = 16
	// leastSharedWork is the number of edges in a round from which it pays to
	// wake the other cores for each batch.
	leastSharedWork = 1 << 17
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
	m.community, m.sizes = level.byLabel(labels, n), make([]uint32, n)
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
	for range tallies {
		m.woken = append(m.woken, newBitmap(n))
	}
	return m
}

// round asks each waiting vertex once, and returns the total gain.
func (m *mover) round(ctx context.Context) (gain float64, err error) {
	salt, work := m.random.next(), 0
	for _, u := range m.waiting {
		work += 4 + m.level.degree(u)
	}
	for _, batch := range m.deal(salt) {
		if work < leastSharedWork {
			for _, u := range batch {
				gain += m.apply(u, m.choose(0, u, salt))
			}
			continue
		}
		if len(m.choices) < len(batch) {
			m.choices = make([]moveChoice, len(batch)+len(batch)/8)
		}
		grain := 1 + len(batch)/(16*len(m.tallies))
		err := parallel.For(ctx, len(batch), grain, func(worker, lo, hi int) {
			for i := lo; i < hi; i++ {
				m.choices[i] = m.choose(worker, batch[i], salt)
			}
		})
		if err != nil {
			return 0, err
		}
		for i, u := range batch {
			gain += m.apply(u, m.choices[i])
		}
	}
	for _, other := range m.woken[1:] {
		for i, word := range other {
			m.woken[0][i] |= word
		}
		clear(other)
	}
	m.waiting = m.woken[0].appendTo(m.waiting[:0])
	clear(m.woken[0])
	return gain, context.Cause(ctx)
}

// deal splits the waiting vertices at random, keeping each batch ascending so
// that it reads memory in one direction.
func (m *mover) deal(salt uint64) (batches [moveBatches][]uint32) {
	var sizes [moveBatches]int
	for _, u := range m.waiting {
		sizes[scramble(salt+uint64(u))%moveBatches]++
	}
	rest := m.order
	for i, size := range sizes {
		batches[i], rest = rest[:0], rest[size:]
	}
	for _, u := range m.waiting {
		batch := &batches[scramble(salt+uint64(u))%moveBatches]
		*batch = append(*batch, u)
	}
	return batches
}

// choose finds the best community for u. If that is another, it wakes the
// neighbors that may want to follow.
func (m *mover) choose(worker int, u uint32, salt uint64) moveChoice {
	t, level, from := &m.tallies[worker], m.level, m.labels[u]
	t.addRow(level.layout, u, m.labels)
	out, in := m.penalty*level.out[u], m.penalty*level.in[u]
	weight, communityOut, communityIn := t.weight, m.community.out, m.community.in
	here := weight[from]
	best := moveChoice{from, here}
	most := here - out*(communityIn[from]-level.in[u]) - in*(communityOut[from]-level.out[u])
	if most < 0 && m.sizes[from] > 1 {
		best, most = moveChoice{noVertex, 0}, 0
	}
	most += leastGain * here
	// The first of equals wins, so start at a random one.
	start := int(scramble(salt+uint64(u)) >> 32 * uint64(len(t.labels)) >> 32)
	for _, labels := range [2][]uint32{t.labels[start:], t.labels[:start]} {
		for _, label := range labels {
			linked := weight[label]
			weight[label] = 0
			if linked > most {
				if gain := linked - out*communityIn[label] - in*communityOut[label]; gain > most {
					best, most = moveChoice{label, linked}, gain
				}
			}
		}
	}
	t.labels = t.labels[:0]
	if best.to != from {
		woken, labels := m.woken[worker], m.labels
		woken.add(u)
		for _, v := range level.row(u) {
			woken[v/64] |= uint64(oneIf(labels[v] != best.to)) << (v % 64)
		}
	}
	best.linked -= here
	return best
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
