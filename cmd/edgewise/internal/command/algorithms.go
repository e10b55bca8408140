// Package command is what the subcommands info, run, convert and generate do.
package command

import (
	"github.com/edgewise-graph/edgewise/lib/graph"
	"github.com/edgewise-graph/edgewise/lib/table"
)

// Algorithm is a method of a graph that has a result for each vertex or edge.
type Algorithm struct {
	Name, Summary string
	// Options points to the method's options, or is nil if it has none.
	Options any
	// Needs says which vertices the user must name.
	Needs Vertices
	// Run calls the method with Options as they then are.
	Run func(g *graph.Graph, from []string, to string) (table.Tabular, error)
}

// Vertices is what an algorithm takes beside the graph.
type Vertices int

// What an algorithm can need.
const (
	Nothing Vertices = iota
	OneSource
	Sources
	SourceAndTarget
)

// Algorithms lists what "edgewise run" offers, in the order of its help.
func Algorithms() []Algorithm {
	type G = *graph.Graph
	return []Algorithm{
		whole("degree", "Edges at each vertex", G.Degree),
		whole("strength", "Total weight at each vertex", G.Strength),
		whole("pagerank", "PageRank", G.PageRank),
		whole("hits", "Authority and hub scores", G.HITS),
		whole("eigenvector", "Eigenvector centrality", G.Eigenvector),
		whole("katz", "Katz centrality", G.Katz),
		whole("closeness", "Closeness centrality", G.Closeness),
		whole("harmonic", "Harmonic centrality", G.Harmonic),
		whole("betweenness", "Betweenness of each vertex", G.Betweenness),
		whole("edge-betweenness", "Betweenness of each edge", G.EdgeBetweenness),

		rooted(Sources, "bfs", "Hops to each vertex that can be reached", G.BFS),
		rooted(Sources, "dfs", "Depth-first order", G.DFS),
		rooted(OneSource, "shortest-paths", "Distance to each vertex that can be reached", G.ShortestPaths),
		between("shortest-path", "One shortest path between two vertices", G.ShortestPath),
		whole("all-pairs", "Distance between every pair of vertices", G.AllPairs),
		whole("diameter", "A longest shortest path", G.Diameter),
		bare("topological-sort", "An order in which every edge leads forward", G.TopologicalSort),

		bare("components", "Connected components, ignoring direction", G.Components),
		bare("strong-components", "Strongly connected components", G.StrongComponents),
		bare("biconnected-components", "Biconnected component of each edge", G.BiconnectedComponents),
		bare("articulation-points", "Vertices whose removal splits a component", G.ArticulationPoints),
		bare("bridges", "Edges whose removal splits a component", G.Bridges),
		bare("bipartition", "The two sides of a bipartite graph", G.Bipartition),
		bare("core-number", "Core number", G.CoreNumber),
		bare("triangles", "Triangles at each vertex", G.Triangles),
		whole("clustering", "Local clustering coefficient", G.Clustering),

		whole("louvain", "Communities by the Louvain method", G.Louvain),
		whole("leiden", "Communities by the Leiden method", G.Leiden),
		whole("label-propagation", "Communities by seeded label propagation", G.LabelPropagation),
		whole("cdlp", "Labels by the label propagation of Graphalytics", G.CDLP),

		whole("spanning-forest", "Edges of a minimum spanning forest", G.SpanningForest),
		between("max-flow", "Flow on each edge in a maximum flow", G.MaxFlow),
		bare("bipartite-matching", "Edges of a maximum bipartite matching", G.BipartiteMatching),
		whole("maximal-independent-set", "A maximal independent set", G.MaximalIndependentSet),
		whole("greedy-coloring", "Colors that differ across every edge", G.GreedyColoring),
		rooted(Sources, "most-similar", "The vertices most like a given one", G.MostSimilar),
		whole("layout", "A place in the plane for each vertex", G.Layout),
	}
}

func bare[R table.Tabular](name, summary string, method func(*graph.Graph) (R, error)) Algorithm {
	return Algorithm{Name: name, Summary: summary,
		Run: func(g *graph.Graph, _ []string, _ string) (table.Tabular, error) { return method(g) }}
}

func whole[O any, R table.Tabular](name, summary string, method func(*graph.Graph, ...O) (R, error)) Algorithm {
	options := new(O)
	return Algorithm{Name: name, Summary: summary, Options: options,
		Run: func(g *graph.Graph, _ []string, _ string) (table.Tabular, error) { return method(g, *options) }}
}

func rooted[O any, R table.Tabular](needs Vertices, name, summary string, method func(*graph.Graph, any, ...O) (R, error)) Algorithm {
	options := new(O)
	return Algorithm{Name: name, Summary: summary, Options: options, Needs: needs,
		Run: func(g *graph.Graph, from []string, _ string) (table.Tabular, error) {
			if needs == OneSource {
				return method(g, from[0], *options)
			}
			return method(g, from, *options)
		}}
}

func between[O any, R table.Tabular](name, summary string, method func(*graph.Graph, any, any, ...O) (R, error)) Algorithm {
	options := new(O)
	return Algorithm{Name: name, Summary: summary, Options: options, Needs: SourceAndTarget,
		Run: func(g *graph.Graph, from []string, to string) (table.Tabular, error) {
			return method(g, from[0], to, *options)
		}}
}
