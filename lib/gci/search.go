package gci

import (
	"errors"
	"iter"
	"slices"
)

// Search is a walk over a graph, seen as vertices or as edges:
//
//	for u, depth := range search.Vertices() {
//		if depth == 2 {
//			search.Prune() // go no further from u
//		}
//		if u == goal {
//			break // stop altogether
//		}
//	}
//
// Each loop walks anew, and reads only as much of the graph as it gets to. A
// Search runs one loop at a time.
type Search struct {
	g      Graph
	walk   func(w *walker)
	pruned bool
	err    error
}

// walker passes what a walk meets to the loop that is running.
type walker struct {
	*Search
	onVertex func(u, depth int) bool
	onEdge   func(e Edge, depth int) bool
	stopped  bool
}

// Vertices yields each vertex that the walk reaches, with its depth. Seeds have depth 0.
func (s *Search) Vertices() iter.Seq2[int, int] {
	return func(yield func(int, int) bool) { s.run(&walker{onVertex: yield}) }
}

// Edges yields each edge that the walk follows, with the depth at its far end.
func (s *Search) Edges() iter.Seq2[Edge, int] {
	return func(yield func(Edge, int) bool) { s.run(&walker{onEdge: yield}) }
}

// Prune stops the branch of the vertex or edge that was just yielded. What lies
// beyond it is still visited if another branch leads there.
func (s *Search) Prune() { s.pruned = true }

// Err says why the last loop ended early: an edge led to a vertex that does not
// exist. It is always nil for a graph whose builder checks its edges.
func (s *Search) Err() error { return s.err }

func (s *Search) run(w *walker) {
	w.Search, s.err = s, nil
	s.walk(w)
}

// vertex reports u, and returns whether to go on from it.
func (w *walker) vertex(u, depth int) bool {
	w.pruned = false
	w.stopped = w.stopped || w.onVertex != nil && !w.onVertex(u, depth)
	return !w.stopped && !w.pruned
}

// edge reports e, and returns whether to go on from its target.
func (w *walker) edge(e Edge, depth int) bool {
	w.pruned = false
	w.stopped = w.stopped || w.onEdge != nil && !w.onEdge(e, depth)
	return !w.stopped && !w.pruned
}

// leaving yields the out-edges of u until the walk stops.
func (w *walker) leaving(u int) iter.Seq[Edge] {
	return func(yield func(Edge) bool) {
		n := w.g.NumVertices()
		for e := range OutEdges(w.g, u) {
			if e.Target < 0 || e.Target >= n {
				w.err, w.stopped = badEdge(e, n), true
			}
			if w.stopped || !yield(e) {
				return
			}
		}
	}
}

func checkSeeds(g Graph, seeds []int) error {
	if g == nil {
		return errors.New("the graph is nil: check the error of the call that made it")
	}
	for _, seed := range seeds {
		if !HasVertex(g, seed) {
			return noVertex(seed, g.NumVertices())
		}
	}
	return nil
}

// roots yields the seeds, or every vertex if there are none.
func roots(g Graph, seeds []int) iter.Seq[int] {
	if len(seeds) == 0 {
		return Vertices(g)
	}
	return slices.Values(slices.Clone(seeds))
}

// BFS walks breadth first from all the seeds at once. With no seeds it walks
// the whole graph, starting again from the lowest vertex not yet reached. Its
// edges are those of the search tree, and a depth is a count of hops.
func BFS(g Graph, seeds ...int) (*Search, error) {
	if err := checkSeeds(g, seeds); err != nil {
		return nil, err
	}
	starts, together := roots(g, seeds), len(seeds) > 0
	return &Search{g: g, walk: func(w *walker) {
		seen := make([]bool, g.NumVertices())
		var level []int
		for root := range starts {
			if !seen[root] && w.vertex(root, 0) {
				level = append(level, root)
			}
			if seen[root] = true; !together {
				w.spread(level, seen)
				level = level[:0]
			}
		}
		w.spread(level, seen)
	}}, nil
}

func (w *walker) spread(level []int, seen []bool) {
	for depth := 1; len(level) > 0; depth++ {
		var next []int
		for _, u := range level {
			if w.stopped {
				return
			}
			for e := range w.leaving(u) {
				if !seen[e.Target] && w.edge(e, depth) && w.vertex(e.Target, depth) {
					next = append(next, e.Target)
				}
				seen[e.Target] = true
			}
		}
		level = next
	}
}

// DFS walks depth first from each seed in turn, or with no seeds from each
// vertex not yet reached. Vertices come in preorder, and edges are those of the
// search tree. It does not recurse, so a path may be of any length.
func DFS(g Graph, seeds ...int) (*Search, error) {
	if err := checkSeeds(g, seeds); err != nil {
		return nil, err
	}
	starts := roots(g, seeds)
	return &Search{g: g, walk: func(w *walker) {
		seen := make([]bool, g.NumVertices())
		for root := range starts {
			if !seen[root] && !w.stopped {
				w.descend(root, seen)
			}
		}
	}}, nil
}

func (w *walker) descend(root int, seen []bool) {
	type step struct {
		Edge
		depth int
	}
	stack := []step{{Edge{Target: root}, 0}}
	for len(stack) > 0 && !w.stopped {
		top := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		if seen[top.Target] {
			continue
		}
		seen[top.Target] = true
		if top.depth > 0 && !w.edge(top.Edge, top.depth) || !w.vertex(top.Target, top.depth) {
			continue
		}
		base := len(stack)
		for e := range w.leaving(top.Target) {
			if !seen[e.Target] {
				stack = append(stack, step{e, top.depth + 1})
			}
		}
		slices.Reverse(stack[base:])
	}
}
