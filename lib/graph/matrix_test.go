package graph_test

import (
	"maps"
	"math/rand/v2"
	"testing"

	"github.com/edgewise-graph/edgewise/lib/csr"
	"github.com/edgewise-graph/edgewise/lib/graph"
)

// entries adds up a matrix in any sparse form, leaving out zeros.
func entries(g *graph.Graph, form string) map[[2]string]float64 {
	matrix, sums := must(g.Matrix(form)), map[[2]string]float64{}
	rows, columns := must(matrix.Strings("row")), must(matrix.Strings("column"))
	for i, value := range must(matrix.Floats("value")) {
		sums[[2]string{rows[i], columns[i]}] += value
	}
	return withoutZeros(sums)
}

func withoutZeros(matrix map[[2]string]float64) map[[2]string]float64 {
	maps.DeleteFunc(matrix, func(_ [2]string, x float64) bool { return x == 0 })
	return matrix
}

func TestIncidenceTimesItsTransposeIsTheLaplacian(t *testing.T) {
	eachModel(t, func(t *testing.T, m model, g *graph.Graph, _ *rand.Rand) {
		b, product, laplacian := entries(g, "incidence"), map[[2]string]float64{}, map[[2]string]float64{}
		for left, x := range b {
			for right, y := range b {
				if left[1] == right[1] {
					product[[2]string{left[0], right[0]}] += x * y
				}
			}
		}
		for _, e := range m.edges {
			laplacian[[2]string{e.u, e.u}]++
			laplacian[[2]string{e.v, e.v}]++
			laplacian[[2]string{e.u, e.v}]--
			laplacian[[2]string{e.v, e.u}]--
		}
		if !maps.Equal(withoutZeros(product), withoutZeros(laplacian)) {
			t.Errorf("got %v, want %v", product, laplacian)
		}
	})
}

func TestMatrixFormsConvertBothWays(t *testing.T) {
	eachModel(t, func(t *testing.T, m model, g *graph.Graph, _ *rand.Rand) {
		want := map[[2]string]float64{}
		for _, e := range m.edges {
			if want[[2]string{e.u, e.v}] += m.weightOf(e); m.undirected && e.u != e.v {
				want[[2]string{e.v, e.u}] += m.weightOf(e)
			}
		}
		if got := entries(g, "coordinate"); !maps.Equal(got, want) {
			t.Fatalf("got %v, want %v", got, want)
		}
		adjacency := must(g.Matrix("adjacency"))
		for pair, weight := range want {
			if got := must(adjacency.At(must(g.ID(pair[0])), pair[1])); got != weight {
				t.Fatalf("the adjacency matrix has %v at %v, want %v", got, pair, weight)
			}
		}
		back := func(g *graph.Graph, form string) *graph.Graph {
			return must(graph.FromMatrix(must(g.Matrix(form)), form, graph.MatrixOptions{Undirected: m.undirected}))
		}
		for _, form := range []string{"adjacency", "coordinate", "packed"} {
			if made := back(g, form); !maps.Equal(entries(made, "coordinate"), want) || form != "adjacency" && made.NumEdges() != len(m.edges) {
				t.Errorf("%s: got %v", form, made.Edges())
			}
		}
		checkLines(t, "incidence", lines(back(g, "incidence").Edges(), &m, "source", "target"), lines(m.edgeTable(), &m, "from", "to"))
	})
}

func TestBadMatricesAreErrors(t *testing.T) {
	from := func(text, form string, undirected bool) error {
		return errorFrom(graph.FromMatrix(rows(text), form, graph.MatrixOptions{Undirected: undirected}))
	}
	for want, err := range map[string]error{
		`unknown form "dense"`:                 from("r c v", "dense", false),
		"has three columns":                    from("r c; a b", "coordinate", false),
		"entry 2 of the matrix lacks":          from("r c v; a b 1; a _ 1", "packed", false),
		`row "a" and column "b" has no mirror`: from("r c v; a b 1", "coordinate", true),
		"needs one -1":                         from("r c v; a 0 1; b 0 1", "incidence", false),
		"a different key for each row":         from("vertex x; a 1; a 1", "adjacency", false),
		"the name of each other column":        from("vertex a b; a 0 1; a 1 0", "adjacency", false),
	} {
		checkSays(t, err, want)
	}
}

func TestFromDenseIDs(t *testing.T) {
	c := must(csr.Build(t.Context(), 3, []uint32{0, 1}, []uint32{1, 2}, csr.Options{Weights: []float64{0.5, 2}}))
	checkPrinted(t, must(graph.From(c)).Edges(), "0 1 0.5; 1 2 2")
	checkPrinted(t, must(graph.From(c, graph.FromOptions{Keys: []string{"z", "y", "x"}})).Edges(), "y x 2; z y 0.5")
	checkSays(t, errorFrom(graph.From(c, graph.FromOptions{Keys: []int{1, 2, 2}})), "needs a key of its own")
	checkSays(t, errorFrom(graph.From((*csr.Graph)(nil))), "the graph is nil")
}
