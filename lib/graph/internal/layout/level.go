package layout

import (
	"math"
	"slices"

	"github.com/edgewise-graph/edgewise/lib/csr"
)

// level is a connected graph whose vertices may stand for groups of finer ones.
// The masses average 1, and so does the total pull on a vertex.
type level struct {
	offsets []int
	links   []link
	mass    []float32
	group   []uint32 // the vertex of the next coarser level that each is part of
}

type link struct {
	to   uint32
	pull float32
}

func (l *level) size() int        { return len(l.mass) }
func (l *level) row(u int) []link { return l.links[l.offsets[u]:l.offsets[u+1]] }

// work is the cost of one step, in links. Pushing costs a vertex as much as many links.
func (l *level) work() int { return len(l.links) + 80*l.size() }

// steps is how long a level is relaxed. The largest get the least, since what is left to them is local.
func (l *level) steps() int {
	return min(200, max(24, int(1.1e5/math.Sqrt(float64(l.work())))))
}

func (l *level) normalize() {
	var mass, pull float64
	for _, m := range l.mass {
		mass += float64(m)
	}
	for _, k := range l.links {
		pull += float64(k.pull)
	}
	for u := range l.mass {
		l.mass[u] *= float32(float64(l.size()) / mass)
	}
	for i := range l.links {
		l.links[i].pull *= float32(float64(l.size()) / pull)
	}
}

// search fills hops with the distances from a vertex, and returns one of the farthest.
func (l *level) search(from int, hops []int32) (farthest int) {
	for u := range hops {
		hops[u] = -1
	}
	queue := append(make([]uint32, 0, l.size()), uint32(from))
	hops[from] = 0
	for i := 0; i < len(queue); i++ {
		for _, k := range l.row(int(queue[i])) {
			if hops[k.to] < 0 {
				hops[k.to], queue = hops[queue[i]]+1, append(queue, k.to)
			}
		}
	}
	return int(queue[len(queue)-1])
}

// parts is a graph cut into its components.
type parts struct {
	g        *csr.Graph
	starts   []int // of each component in members
	members  []int
	local    []uint32  // the number of each vertex within its component
	strength []float64 // the sum of each vertex's shares
}

func split(g *csr.Graph, component, sizes []int) *parts {
	n := g.NumVertices()
	p := &parts{g: g, starts: make([]int, len(sizes)+1), members: make([]int, n), local: make([]uint32, n), strength: make([]float64, n)}
	for c, size := range sizes {
		p.starts[c+1] = p.starts[c] + size
	}
	next := slices.Clone(p.starts)
	for u, c := range component {
		p.members[next[c]], p.local[u] = u, uint32(next[c]-p.starts[c])
		next[c]++
		for lo, hi := g.Span(u); lo < hi; lo++ {
			p.strength[u] += p.share(lo)
		}
	}
	return p
}

// share is the root of a weight, so that the heaviest edges do not decide everything.
func (p *parts) share(slot int) float64 {
	if weights := p.g.Weights(); weights != nil {
		return math.Sqrt(weights[slot])
	}
	return 1
}

// level returns a component. Each vertex divides the same pull among its edges,
// or else hubs would gather the whole graph about them. Mass gives a hub some room.
func (p *parts) level(c int) *level {
	const leastPull = 1e-6
	members, slots := p.members[p.starts[c]:p.starts[c+1]], 0
	for _, u := range members {
		slots += p.g.Degree(u)
	}
	l := &level{offsets: make([]int, len(members)+1), links: make([]link, 0, slots), mass: make([]float32, len(members))}
	for i, u := range members {
		lo, _ := p.g.Span(u)
		for j, v := range p.g.Row(u) {
			share := p.share(lo + j)
			pull := share/p.strength[u] + share/p.strength[v]
			l.links = append(l.links, link{p.local[v], float32(max(leastPull, pull))})
		}
		l.offsets[i+1], l.mass[i] = len(l.links), float32(math.Pow(float64(p.g.Degree(u)), 0.3))
	}
	l.normalize()
	return l
}
