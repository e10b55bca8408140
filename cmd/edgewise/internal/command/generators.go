package command

import "github.com/edgewise-graph/edgewise/lib/graph"

// Generator is a family of seeded graphs.
type Generator struct {
	Name, Summary string
	// Parameters must all be given.
	Parameters []Parameter
	// Options points to the generator's options.
	Options any
	// Make calls the generator with Parameters and Options as they then are.
	Make func() (*graph.Graph, error)
}

// Parameter is an argument of a generator. Value is an *int or a *float64.
type Parameter struct {
	Name, Help string
	Value      any
}

// Generators lists what "edgewise generate" offers.
func Generators() []Generator {
	var (
		a, b      int
		p, q      float64
		options   graph.GeneratorOptions
		kronecker graph.KroneckerOptions
	)
	vertices := Parameter{"vertices", "number of vertices", &a}
	return []Generator{
		{"kronecker", "The skewed graph of Graph500",
			[]Parameter{{"scale", "the graph has 2^scale vertices", &a}}, &kronecker,
			func() (*graph.Graph, error) { return graph.Kronecker(a, kronecker) }},
		{"erdos-renyi", "Edges drawn uniformly",
			[]Parameter{vertices, {"edges", "number of edges", &b}}, &options,
			func() (*graph.Graph, error) { return graph.ErdosRenyi(a, b, options) }},
		{"barabasi-albert", "Growth by preferential attachment",
			[]Parameter{vertices, {"links", "edges that each new vertex brings", &b}}, &options,
			func() (*graph.Graph, error) { return graph.BarabasiAlbert(a, b, options) }},
		{"watts-strogatz", "A ring with some edges rewired",
			[]Parameter{vertices, {"neighbors", "neighbors of each vertex on the ring", &b}, {"rewiring", "chance that an edge is moved", &p}}, &options,
			func() (*graph.Graph, error) { return graph.WattsStrogatz(a, b, p, options) }},
		{"planted-partition", "Groups that are denser inside than between",
			[]Parameter{{"groups", "number of groups", &a}, {"size", "vertices in each group", &b},
				{"inside", "chance of an edge within a group", &p}, {"between", "chance of an edge between groups", &q}}, &options,
			func() (*graph.Graph, error) { return graph.PlantedPartition(a, b, p, q, options) }},
		{"grid", "A rectangular lattice",
			[]Parameter{{"rows", "number of rows", &a}, {"columns", "number of columns", &b}}, &options,
			func() (*graph.Graph, error) { return graph.Grid(a, b, options) }},
	}
}
