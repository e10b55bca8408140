package store

import (
	"sync"
)

// Rows lists, for each vertex, some of its edges, sorted by their other end.
type Rows struct {
	offsets []uint32
	Targets []uint32
	edges   []uint32 // beside Targets; nil if each position is the edge itself
	// Simple says that no row has a target twice, and Loopless that none has its own vertex.
	Simple, Loopless bool
	// Skew is how much longer a row is when it is reached along an edge than when it is picked at random.
	Skew float64

	ordering sync.Once
	acyclic  bool
}

// Span returns the positions of the row of u.
func (r *Rows) Span(u int) (lo, hi int) { return int(r.offsets[u]), int(r.offsets[u+1]) }

// Edge returns the edge at a position.
func (r *Rows) Edge(at int) uint32 {
	if r.edges == nil {
		return uint32(at)
	}
	return r.edges[at]
}

// Search returns how many of some sorted vertices are below v.
func Search(sorted []uint32, v int) int {
	lo, n := 0, len(sorted)
	for n > 0 {
		half := n / 2
		if int(sorted[lo+half]) < v {
			lo += n - half
		}
		n = half
	}
	return lo
}

// Clip returns where the sorted vertices within a range lie.
func Clip(sorted []uint32, within Range) (lo, hi int) {
	if hi = len(sorted); hi > 0 && int(sorted[0]) < within.Lo {
		lo = Search(sorted, within.Lo)
	}
	if hi > lo && int(sorted[hi-1]) >= within.Hi {
		hi = lo + Search(sorted[lo:], within.Hi)
	}
	return lo, hi
}

// Into returns the positions of the edges from u into a range.
func (r *Rows) Into(u int, within Range) (lo, hi int) {
	start, end := r.Span(u)
	lo, hi = Clip(r.Targets[start:end], within)
	return start + lo, start + hi
}

// Between returns the positions of the edges from u to v.
func (r *Rows) Between(u, v int) (lo, hi int) {
	lo, end := r.Span(u)
	lo += Search(r.Targets[lo:end], v)
	for hi = lo; hi < end && int(r.Targets[hi]) == v; {
		hi++
	}
	return lo, hi
}

// From returns the positions of the rows of a range.
func (r *Rows) From(sources Range) (lo, hi int) {
	return int(r.offsets[sources.Lo]), int(r.offsets[max(sources.Lo, sources.Hi)])
}

// Vertices is the number of rows.
func (r *Rows) Vertices() int { return len(r.offsets) - 1 }

// survey sets what the planner knows of the rows. It believes Simple and Loopless if both are set.
func (r *Rows) survey() *Rows {
	var squares, filled float64
	for u := range r.Vertices() {
		degree := float64(r.offsets[u+1] - r.offsets[u])
		squares, filled = squares+degree*degree, filled+min(degree, 1)
	}
	total := float64(max(len(r.Targets), 1))
	if r.Skew = max(1, squares*filled/total/total); r.Simple && r.Loopless {
		return r
	}
	r.Simple, r.Loopless = true, true
	for u := 0; u < r.Vertices() && (r.Simple || r.Loopless); u++ {
		row := r.Targets[r.offsets[u]:r.offsets[u+1]]
		for i, v := range row {
			r.Simple = r.Simple && (i == 0 || row[i-1] != v)
			r.Loopless = r.Loopless && int(v) != u
		}
	}
	return r
}

// Acyclic reports whether no edges of the rows make a ring. The first call takes O(V+E) time.
func (r *Rows) Acyclic() bool {
	r.ordering.Do(func() {
		if !r.Loopless || checkRoom(2*r.Vertices(), 0) != nil {
			return
		}
		entering := make([]uint32, r.Vertices())
		for _, v := range r.Targets {
			entering[v]++
		}
		free := make([]uint32, 0, r.Vertices())
		for v, count := range entering {
			if count == 0 {
				free = append(free, uint32(v))
			}
		}
		for i := 0; i < len(free); i++ {
			for _, v := range r.Targets[r.offsets[free[i]]:r.offsets[free[i]+1]] {
				if entering[v]--; entering[v] == 0 {
					free = append(free, v)
				}
			}
		}
		r.acyclic = len(free) == r.Vertices()
	})
	return r.acyclic
}
