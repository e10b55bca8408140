package plots

import (
	"cmp"
	"math"
	"math/bits"
	"slices"

	"github.com/edgewise-graph/edgewise/lib/csr"
)

// line stands for all edges between two vertices of a part, of which u comes first.
type line struct {
	u, v                      int
	edges                     int
	weight                    float64
	forward, backward         bool
	pathForward, pathBackward bool
}

func (l line) onPath() bool { return l.pathForward || l.pathBackward }

// share is the line's weight against the heaviest, from 0 to 1.
func (l line) share(heaviest float64) float64 {
	if heaviest == 0 {
		return 0
	}
	return min(math.Abs(l.weight), heaviest) / heaviest
}

func linesAmong(g *csr.Graph, vertices []int) (lines []line, loops int) {
	places := make([]int32, g.NumVertices()) // from 1
	for i, u := range vertices {
		places[u] = int32(i + 1)
	}
	index := map[[2]int]int{}
	for i, u := range vertices {
		for v, weight := range g.WeightedNeighbors(u) {
			j := int(places[v]) - 1
			if j == i {
				loops++
			}
			if j < 0 || j == i || j < i && !g.Directed() {
				continue
			}
			ends := [2]int{min(i, j), max(i, j)}
			at, seen := index[ends]
			if !seen {
				at, index[ends], lines = len(lines), len(lines), append(lines, line{u: ends[0], v: ends[1]})
			}
			l := &lines[at]
			l.edges, l.weight = l.edges+1, l.weight+min(max(weight, -drawable), drawable)
			l.forward, l.backward = l.forward || i < j, l.backward || j < i
		}
	}
	return lines, loops
}

func (p part) edges() (count int) {
	for _, l := range p.lines {
		count += l.edges
	}
	return count
}

func (p part) heaviest() (weight float64) {
	for _, l := range p.lines {
		weight = max(weight, math.Abs(l.weight))
	}
	return weight
}

// thin keeps the path, and the same share of the best lines of every vertex,
// so that small vertices stay attached. Among equal weights the best lines are
// those within a cluster (Satuluri, Parthasarathy and Ruan, 2011).
func (p *part) thin(limit int) (thinned bool) {
	if len(p.lines) <= limit {
		return false
	}
	overlap, degrees := p.overlaps()
	order := upTo(len(p.lines))
	slices.SortFunc(order, func(a, b int) int {
		return cmp.Or(cmp.Compare(math.Abs(p.lines[b].weight), math.Abs(p.lines[a].weight)), cmp.Compare(overlap[b], overlap[a]), a-b)
	})
	seen, merit := make([]float64, len(p.vertices)), make([]float64, len(order))
	rank := func(u int) float64 {
		seen[u]++
		return math.Log(seen[u]) / math.Log(degrees[u]+1)
	}
	pathLines := 0
	for i, l := range pick(p.lines, order) {
		if merit[i] = -min(rank(l.u), rank(l.v)); l.onPath() {
			merit[i] = 1
			pathLines++
		}
	}
	p.lines = pick(p.lines, pick(order, largest(merit, max(limit, pathLines))))
	return true
}

// overlaps gives each line the Jaccard similarity of its ends' neighbors.
func (p part) overlaps() (overlap, degrees []float64) {
	width := (len(p.vertices) + 63) / 64
	sets := make([]uint64, width*len(p.vertices))
	overlap, degrees = make([]float64, len(p.lines)), make([]float64, len(p.vertices))
	for _, l := range p.lines {
		sets[l.u*width+l.v/64] |= 1 << (l.v % 64)
		sets[l.v*width+l.u/64] |= 1 << (l.u % 64)
		degrees[l.u]++
		degrees[l.v]++
	}
	for i, l := range p.lines {
		common := 0
		for word := range width {
			common += bits.OnesCount64(sets[l.u*width+word] & sets[l.v*width+word])
		}
		overlap[i] = float64(common) / (degrees[l.u] + degrees[l.v] - float64(common))
	}
	return overlap, degrees
}
