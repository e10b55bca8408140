package graph

import "github.com/edgewise-graph/edgewise/lib/algo"

// Event is one thing that a walk tells its visitor. It is [algo.Event] by keys.
type Event struct {
	// Kind is algo.Discover, Finish, BackEdge, ForwardEdge or CrossEdge.
	Kind algo.EventKind
	// Vertex is the vertex discovered or finished, or the target of the edge.
	Vertex any
	// From is the parent of Vertex (nil for a root), or the source of the edge.
	From any
	// Depth is that of Vertex, or for an edge that of its source.
	Depth int
}

// WalkBFS walks breadth first from a key, or from several, and tells visit of
// each vertex and edge. visit answers algo.Continue, algo.Prune to leave out the
// edges of a vertex just discovered, or algo.Stop. The walk follows edge
// direction, ignores weights, and costs O(V+E).
func (g *Graph) WalkBFS(from any, visit func(Event) algo.Step, opts ...BFSOptions) error {
	sources, err := g.sources(from)
	if err != nil {
		return err
	}
	return algo.WalkBFS(g.context(), g.csr, sources, g.visitorByID(visit), opts...)
}

// WalkDFS is [Graph.WalkBFS], depth first.
func (g *Graph) WalkDFS(from any, visit func(Event) algo.Step, opts ...DFSOptions) error {
	sources, err := g.sources(from)
	if err != nil {
		return err
	}
	return algo.WalkDFS(g.context(), g.csr, sources, g.visitorByID(visit), opts...)
}

func (g *Graph) visitorByID(visit func(Event) algo.Step) func(algo.Event) algo.Step {
	if visit == nil {
		return nil
	}
	key := g.keyFinder()
	return func(e algo.Event) algo.Step { return visit(Event{e.Kind, key(e.Vertex), key(e.From), e.Depth}) }
}
