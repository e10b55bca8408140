package algo

import (
	"math"
	"math/bits"
	"slices"

	"github.com/edgewise-graph/edgewise/internal/sys/memory"
	"github.com/edgewise-graph/edgewise/lib/csr"
)

// exactLengths holds the length of a path to each vertex as a wide integer, so
// that whether a cycle is negative depends on its own weights alone, and not on
// how far from the source it lies.
//
// A weight that is no integer stands for a decimal that was rounded to it, so it
// counts as just under half a unit in its last place more than it is. Then a
// cycle of 0.3, -0.1 and -0.2 is not negative, although the sum of those floats is.
type exactLengths struct {
	words int      // in each length, the lowest first, in two's complement
	unit  int      // the power of two of the lowest bit
	all   []uint64 // by vertex
	sum   []uint64
}

// spareBits is how many bits below a weight's last place hold that allowance.
const spareBits = 9

// needsExactLengths reports whether floats could make or hide a negative cycle.
func needsExactLengths(r weightRange, n int) bool {
	return r.least < 0 && (!r.integral || max(r.most, -r.least)*float64(4*n) > 1<<53)
}

func newExactLengths(g *csr.Graph) (*exactLengths, error) {
	lowest, highest := math.MaxInt, math.MinInt
	for _, w := range g.Weights() {
		if w != 0 {
			_, exponent := math.Frexp(w)
			lowest, highest = min(lowest, exponent), max(highest, exponent)
		}
	}
	// Until a negative cycle is noticed, a length can have more edges than V.
	e := &exactLengths{unit: lowest - 53 - spareBits}
	e.words = (highest-e.unit+bits.Len(uint(g.NumVertices()))+4)/64 + 1
	if err := memory.Check("the exact lengths of paths", int64(g.NumVertices()), 8*int64(e.words)); err != nil {
		return nil, err
	}
	e.all, e.sum = make([]uint64, g.NumVertices()*e.words), make([]uint64, e.words)
	return e, nil
}

// relax gives v the length of u and an edge, if v has none yet or a greater one.
func (e *exactLengths) relax(u, v uint32, weight float64, reached bool) bool {
	from, to := e.all[int(u)*e.words:][:e.words], e.all[int(v)*e.words:][:e.words]
	fraction, exponent := math.Frexp(weight)
	digits, shift := int64(fraction*(1<<53))<<spareBits, max(exponent-53-spareBits-e.unit, 0)
	if weight != math.Trunc(weight) {
		digits += 1<<(spareBits-1) - 1
	}
	var carry uint64
	for i, word := range from {
		var part uint64
		if below := 64*i - shift; below >= 0 {
			part = uint64(digits >> below)
		} else {
			part = uint64(digits) << -below
		}
		e.sum[i], carry = bits.Add64(word, part, carry)
	}
	var borrow, top uint64
	for i, word := range to {
		top, borrow = bits.Sub64(e.sum[i], word, borrow)
	}
	if reached && int64(top) >= 0 {
		return false
	}
	copy(to, e.sum)
	return true
}

// longSum is a float with what its additions rounded away.
type longSum struct{ rounded, lost float64 }

func (s longSum) plus(x float64) longSum {
	sum := s.rounded + x
	taken := sum - s.rounded
	lost := s.lost + (s.rounded - (sum - taken) + (x - taken))
	rounded := sum + lost
	return longSum{rounded, lost - (rounded - sum)}
}

// measureTree sets the distance of each vertex with a parent to the sum of the
// last edges on the way to it, in which 1e17, 1 and -1e17 make 1.
func measureTree(distance []float64, parents []uint32, last []float64) {
	sums, done := make([]longSum, len(parents)), make([]bool, len(parents))
	var way []uint32
	for v := range uint32(len(parents)) {
		for u := v; parents[u] != noVertex && !done[u]; u = parents[u] {
			way, done[u] = append(way, u), true
		}
		for _, u := range slices.Backward(way) {
			sums[u] = sums[parents[u]].plus(last[u])
			distance[u] = sums[u].rounded
		}
		way = way[:0]
	}
}
