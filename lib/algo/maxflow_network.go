package algo

import (
	"context"
	"math"

	"github.com/edgewise-graph/edgewise/internal/sys/memory"
	"github.com/edgewise-graph/edgewise/lib/csr"
)

// flowNetwork has an arc each way for every edge, in the slots of rows.
type flowNetwork struct {
	rows  *csr.Graph
	arcs  []flowArc
	slots []int // each arc's slot in the caller's graph, or -1 if it has none

	layer []uint32 // hops from the source, plus 1; 0 if out of reach
	next  []int    // the first arc of each vertex that may still be of use
	queue []uint32
}

// flowArc keeps the flow, and not the room left, so that a small flow through a
// huge capacity is not rounded away.
type flowArc struct {
	capacity, flow float64
	opposite       int
}

func (a *flowArc) room() float64 { return a.capacity - a.flow }

func newFlowNetwork(ctx context.Context, g *csr.Graph) (*flowNetwork, error) {
	if err := memory.Check("the flow network", int64(g.NumEdges()), 100); err != nil {
		return nil, err
	}
	rows, err := withoutDirection(ctx, g.Unweighted())
	if err != nil {
		return nil, err
	}
	n := g.NumVertices()
	f := &flowNetwork{rows: rows, arcs: make([]flowArc, rows.NumSlots()), slots: filled(rows.NumSlots(), -1)}
	f.layer, f.next = make([]uint32, n), make([]int, n)
	for u := range n {
		if err := poll(ctx, u); err != nil {
			return nil, err
		}
		for v, arcs := range parallelEdges(rows, u) {
			if int(v) > u {
				f.link(g, u, int(v), arcs)
			}
		}
	}
	return f, nil
}

// link pairs the arcs from u to v with those from v to u, and hands out the edges
// between the two. In a directed graph no pair gets more than one.
func (f *flowNetwork) link(g *csr.Graph, u, v int, forth slotRange) {
	back, _ := f.rows.EdgeRange(v, u)
	for i := range forth.hi - forth.lo {
		f.arcs[forth.lo+i].opposite, f.arcs[back+i].opposite = back+i, forth.lo+i
	}
	assign := func(arc, from, to int) (count int) {
		lo, hi := g.EdgeRange(from, to)
		for i := range hi - lo {
			f.arcs[arc+i].capacity, f.slots[arc+i] = weightAt(g.Weights(), lo+i), lo+i
		}
		return hi - lo
	}
	taken := assign(forth.lo, u, v)
	assign(back+taken*oneIf(g.Directed()), v, u)
}

// layOut finds the layers along arcs with room, and reports whether the target is
// in one. If it is not, the layers hold all that the source still reaches.
func (f *flowNetwork) layOut(source, target uint32) bool {
	clear(f.layer)
	f.layer[source], f.queue = 1, append(f.queue[:0], source)
	for head := 0; head < len(f.queue); head++ {
		u := f.queue[head]
		lo, _ := f.rows.Span(int(u))
		for i, v := range f.rows.Row(int(u)) {
			if f.layer[v] == 0 && f.arcs[lo+i].room() > 0 {
				f.layer[v], f.queue = f.layer[u]+1, append(f.queue, v)
				if f.next[v], _ = f.rows.Span(int(v)); v == target {
					return true
				}
			}
		}
	}
	return false
}

// saturate fills every shortest path. It walks back from the target, since from
// there every step down a layer leads to the source until arcs fill up.
func (f *flowNetwork) saturate(ctx context.Context, source, target uint32) error {
	ends := f.rows.Targets()
	var path []int // arcs in the direction of the flow, the last first
	for at, steps := target, 0; ; steps++ {
		if err := poll(ctx, steps); err != nil {
			return err
		}
		if at == source {
			full := f.push(path)
			at, path = ends[path[full]], path[:full]
		} else if back, ok := f.stepBack(at); ok {
			at, path = ends[back], append(path, f.arcs[back].opposite)
		} else if at == target {
			return nil
		} else {
			f.layer[at] = 0
			at, path = ends[path[len(path)-1]], path[:len(path)-1]
		}
	}
}

// stepBack finds an arc from u to the layer before, whose opposite has room.
func (f *flowNetwork) stepBack(u uint32) (arc int, ok bool) {
	ends := f.rows.Targets()
	_, end := f.rows.Span(int(u))
	for arc = f.next[u]; arc < end; arc++ {
		if f.layer[ends[arc]] == f.layer[u]-1 && f.arcs[f.arcs[arc].opposite].room() > 0 {
			break
		}
	}
	f.next[u] = arc
	return arc, arc < end
}

// push sends all that fits along a path, and returns the place of the first arc
// that it fills. That arc is full exactly, whatever the rounding, which is what
// makes the search end.
func (f *flowNetwork) push(path []int) (full int) {
	amount := math.Inf(1)
	for i, a := range path {
		if room := f.arcs[a].room(); room < amount {
			amount, full = room, i
		}
	}
	for i, a := range path {
		arc := &f.arcs[a]
		if arc.flow += amount; i == full || arc.flow >= arc.capacity {
			arc.flow, full = arc.capacity, min(full, i)
		}
		f.arcs[arc.opposite].flow = -arc.flow
	}
	return full
}
