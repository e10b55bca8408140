package algo

import (
	"math/bits"
	"slices"

	"github.com/edgewise-graph/edgewise/internal/sys/hugepage"
)

// randomStream is SplitMix64 (Steele, Lea and Flood, 2014). Starting one costs
// nothing, so each piece of parallel work has its own, and a result does not
// depend on which core did which piece. It is ours, and not the standard
// library's, so that a seed means the same under every version of Go.
type randomStream uint64

// newRandomStream returns the stream of a seed for one piece of work.
func newRandomStream(seed, piece int) randomStream {
	return randomStream(scramble(scramble(uint64(seed)) + uint64(piece)))
}

// scramble is a bijection whose output looks unrelated to its input.
func scramble(x uint64) uint64 {
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return x ^ x>>31
}

func (r *randomStream) next() uint64 {
	*r += 0x9e3779b97f4a7c15
	return scramble(uint64(*r))
}

// below returns a number in [0, n).
func (r *randomStream) below(n int) int {
	hi, _ := bits.Mul64(r.next(), uint64(n))
	return int(hi)
}

// fraction returns a number in (0, 1].
func (r *randomStream) fraction() float64 { return float64(r.next()>>11+1) / (1 << 53) }

func (r *randomStream) shuffle(vertices []uint32) {
	for i := len(vertices) - 1; i > 0; i-- {
		j := r.below(i + 1)
		vertices[i], vertices[j] = vertices[j], vertices[i]
	}
}

// shuffleNearby shuffles within runs that are short enough to stay in the cache.
func (r *randomStream) shuffleNearby(vertices []uint32) {
	for run := range slices.Chunk(vertices, 1024) {
		r.shuffle(run)
	}
}

// allVertices returns 0, 1, ..., n-1.
func allVertices(n int) []uint32 {
	vertices := hugepage.Make[uint32](n)
	for u := range vertices {
		vertices[u] = uint32(u)
	}
	return vertices
}
