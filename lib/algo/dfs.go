package algo

import (
	"context"

	"github.com/edgewise-graph/edgewise/lib/csr"
	"github.com/edgewise-graph/edgewise/lib/gci"
)

// DFSOptions are the options of [DFS] and [WalkDFS].
type DFSOptions struct {
	// MaxDepth keeps the walk's tree within this depth. 0 is no limit.
	MaxDepth int
}

// DepthFirst is the result of [DFS].
type DepthFirst struct {
	// Preorder and Postorder list the vertices reached, in the order in which
	// they were discovered and finished.
	Preorder, Postorder []int
	// Parent and Depth place each vertex in the walk's tree. Both are -1 for a
	// vertex that was not reached, and Parent is -1 for a root.
	Parent, Depth []int
}

// DFS records the walk that [WalkDFS] takes. It costs O(V+E).
func DFS(ctx context.Context, g gci.Graph, sources []int, opts ...DFSOptions) (*DepthFirst, error) {
	c, err := compressed(ctx, g)
	if err != nil {
		return nil, err
	}
	d := &DepthFirst{Parent: filled(c.NumVertices(), -1), Depth: filled(c.NumVertices(), -1)}
	err = WalkDFS(ctx, c, sources, func(e Event) Step {
		switch e.Kind {
		case Discover:
			d.Preorder = append(d.Preorder, e.Vertex)
			d.Parent[e.Vertex], d.Depth[e.Vertex] = e.From, e.Depth
		case Finish:
			d.Postorder = append(d.Postorder, e.Vertex)
		}
		return Continue
	}, opts...)
	if err != nil {
		return nil, err
	}
	return d, nil
}

// WalkDFS walks depth first from each source not yet reached, and tells visit
// of each vertex and edge, neighbors in ascending order. It follows edge
// direction, ignores weights, and reports each loop and parallel edge; an
// undirected edge is reported once. It costs O(V+E) on one core.
func WalkDFS(ctx context.Context, g gci.Graph, sources []int, visit func(Event) Step, opts ...DFSOptions) error {
	c, o, err := prepare(ctx, g, opts)
	if err != nil {
		return err
	}
	limit, err := checkSearch(c, sources, o.MaxDepth)
	if err != nil {
		return err
	}
	if visit == nil {
		return errNoVisitor
	}
	w := newDepthWalk(c, limit, visit)
	for _, root := range sources {
		if stopped, err := w.from(ctx, root); stopped {
			return err
		}
	}
	return context.Cause(ctx)
}

type depthWalk struct {
	g     *csr.Graph
	limit int
	visit func(Event) Step

	arrival            []uint32 // from 1; 0 until discovered
	arrivals           uint32
	finished, expanded bitmap
	stack              []depthFrame
	steps              int
}

type depthFrame struct {
	vertex uint32
	// leftParent is set once the tree edge has been passed, going back up.
	leftParent bool
	slot       int // the next one to follow
}

func newDepthWalk(g *csr.Graph, limit int, visit func(Event) Step) *depthWalk {
	n := g.NumVertices()
	return &depthWalk{g: g, limit: limit, visit: visit, arrival: make([]uint32, n), finished: newBitmap(n), expanded: newBitmap(n)}
}

// fromAll walks from every vertex, the last first, so that the reverse of the
// finishing order is ascending where the edges leave it free.
func (w *depthWalk) fromAll(ctx context.Context) error {
	for root := w.g.NumVertices() - 1; root >= 0; root-- {
		if stopped, err := w.from(ctx, root); stopped {
			return err
		}
	}
	return context.Cause(ctx)
}

func (w *depthWalk) from(ctx context.Context, root int) (stopped bool, err error) {
	if w.arrival[root] != 0 {
		return false, nil
	}
	step := w.discover(uint32(root), -1)
	for ; step != Stop && len(w.stack) > 0; w.steps++ {
		if err := poll(ctx, w.steps); err != nil {
			return true, err
		}
		step = w.advance()
	}
	return step == Stop, nil
}

func (w *depthWalk) discover(v uint32, from int) Step {
	w.arrivals++
	w.arrival[v] = w.arrivals
	depth := len(w.stack)
	step := w.visit(Event{Discover, int(v), from, depth})
	slot, end := w.g.Span(int(v))
	if step == Prune || depth == w.limit {
		slot = end
	} else {
		w.expanded.add(v)
	}
	w.stack = append(w.stack, depthFrame{vertex: v, slot: slot})
	return step
}

// advance follows one edge of the deepest vertex, or finishes that vertex.
func (w *depthWalk) advance() Step {
	depth, parent := len(w.stack)-1, -1
	if depth > 0 {
		parent = int(w.stack[depth-1].vertex)
	}
	top := &w.stack[depth]
	u := int(top.vertex)
	if _, end := w.g.Span(u); top.slot == end {
		w.finished.add(top.vertex)
		w.stack = w.stack[:depth]
		return w.visit(Event{Finish, u, parent, depth})
	}
	v, kind := w.g.Targets()[top.slot], CrossEdge
	top.slot++
	switch undirected := !w.g.Directed(); {
	case w.arrival[v] == 0:
		return w.discover(v, u)
	case undirected && int(v) == parent && !top.leftParent:
		top.leftParent = true
		return Continue
	case w.finished.bit(v) == 0:
		kind = BackEdge
	case undirected && w.expanded.bit(v) != 0:
		return Continue // reported from its other end
	case w.arrival[v] > w.arrival[u]:
		kind = ForwardEdge
	}
	return w.visit(Event{kind, int(v), u, depth})
}
