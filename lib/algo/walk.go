package algo

import (
	"context"
	"errors"
	"fmt"

	"github.com/edgewise-graph/edgewise/lib/gci"
)

// EventKind says what a walk has just done.
type EventKind int

// The kinds of event. A breadth-first walk does not tell back and forward edges
// from cross edges, and reports all three as CrossEdge.
const (
	// Discover is the first arrival at a vertex, by an edge of the walk's tree.
	Discover EventKind = iota
	// Finish follows the last edge out of a vertex.
	Finish
	// BackEdge leads to a vertex that is not finished, and so closes a cycle.
	BackEdge
	// ForwardEdge leads to a finished descendant.
	ForwardEdge
	// CrossEdge leads to any other vertex that was discovered before.
	CrossEdge
)

func (k EventKind) String() string {
	if k < Discover || k > CrossEdge {
		return fmt.Sprintf("EventKind(%d)", int(k))
	}
	return [...]string{"discover", "finish", "back edge", "forward edge", "cross edge"}[k]
}

// Event is one thing that a walk tells its visitor.
type Event struct {
	Kind EventKind
	// Vertex is the vertex discovered or finished, or the target of the edge.
	Vertex int
	// From is the parent of Vertex (-1 for a root), or the source of the edge.
	From int
	// Depth is that of Vertex, or for an edge that of its source.
	Depth int
}

// Step is a visitor's answer to an event.
type Step int

// The answers that a visitor can give.
const (
	// Continue goes on with the walk.
	Continue Step = iota
	// Prune, in answer to Discover, leaves out the edges of that vertex.
	Prune
	// Stop ends the walk, without an error.
	Stop
)

var errNoVisitor = errors.New("the visitor is nil: give a function that takes an event")

// WalkBFS walks breadth first from the sources, and tells visit of each vertex
// and edge, neighbors in ascending order. It follows edge direction, ignores
// weights, and reports each loop and parallel edge; an undirected edge is
// reported once. It costs O(V+E) on one core: for distances alone, use [BFS].
func WalkBFS(ctx context.Context, g gci.Graph, sources []int, visit func(Event) Step, opts ...BFSOptions) error {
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
	type entry struct {
		Event
		pruned bool
	}
	var queue []entry
	seen, expanded := newBitmap(c.NumVertices()), newBitmap(c.NumVertices())
	discover := func(v, from, depth int) Step {
		seen.add(uint32(v))
		step := visit(Event{Discover, v, from, depth})
		queue = append(queue, entry{Event{Finish, v, from, depth}, step == Prune || depth == limit})
		return step
	}
	for _, u := range sources {
		if seen.bit(uint32(u)) == 0 && discover(u, -1, 0) == Stop {
			return nil
		}
	}
	for steps := 0; len(queue) > 0; steps, queue = steps+1, queue[1:] {
		if err := poll(ctx, steps); err != nil {
			return err
		}
		at, row := queue[0], []uint32(nil)
		if !at.pruned {
			row = c.Row(at.Vertex)
		}
		for _, v := range row {
			step := Continue
			if seen.bit(v) == 0 {
				step = discover(int(v), at.Vertex, at.Depth+1)
			} else if c.Directed() || expanded.bit(v) == 0 {
				step = visit(Event{CrossEdge, int(v), at.Vertex, at.Depth})
			}
			if step == Stop {
				return nil
			}
		}
		if !at.pruned {
			expanded.add(uint32(at.Vertex))
		}
		if visit(at.Event) == Stop {
			return nil
		}
	}
	return context.Cause(ctx)
}
