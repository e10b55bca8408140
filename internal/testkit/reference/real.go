package reference

import (
	"cmp"
	"os"
	"slices"
	"strconv"
	"strings"
	"sync"
	"testing"

	"github.com/edgewise-graph/edgewise/internal/testkit/testenv"
)

// source says where a real graph is, and which fields of a line hold the ends
// and the weight. The harness has readers of its own, so that it does not
// depend on the product's.
type source struct {
	path         string
	kind         Kind
	header       int // lines to skip, not counting comments
	u, v, weight int
}

var sources = map[string]source{
	"karate":             {"mtx/karate.mtx", Undirected, 1, 0, 1, 0},
	"lesmis":             {"formats/metis/lesmis.graph", Weighted, 1, 0, 1, 2},
	"hartford":           {"formats/snap/hartford_drug.edgelist", Directed, 0, 0, 1, 0},
	"asoiaf":             {"real/asoiaf/asoiaf-all-edges.csv", Weighted, 1, 0, 1, 4},
	"rome":               {"formats/dimacs/rome99.gr", Directed | Weighted, 1, 1, 2, 3},
	"power":              {"formats/metis/power.graph", Undirected, 1, 0, 1, 0},
	"routes":             {"real/openflights/routes.dat", Directed, 0, 2, 4, 0},
	"wiki-vote":          {"formats/snap/wiki-Vote.txt", Directed, 0, 0, 1, 0},
	"facebook":           {"real/facebook/facebook_edges.csv", Undirected, 1, 0, 1, 0},
	"example-directed":   {"graphalytics/example-directed.e", Directed | Weighted, 0, 0, 1, 2},
	"example-undirected": {"graphalytics/example-undirected.e", Weighted, 0, 0, 1, 2},
}

var loaded sync.Map

// Real returns a graph of the shared test data, read once. Vertices are
// numbered in the order of their names, numeric names by value.
//
//	name       vertices    edges
//	karate           34       78  undirected
//	lesmis           77      254  undirected, weighted
//	hartford        212      337  directed, with islands
//	asoiaf          796    2,823  undirected, weighted
//	rome          3,353    8,870  directed, weighted, with parallel edges
//	power         4,941    6,594  undirected
//	routes        3,425   67,663  directed, with many parallel edges
//	wiki-vote     7,115  103,689  directed
//	facebook     22,470  171,002  undirected, with loops
//
// example-directed and example-undirected are the graphs of Graphalytics.
func Real(t testing.TB, name string) *Case {
	t.Helper()
	if c, ok := loaded.Load(name); ok {
		return c.(*Case)
	}
	s, ok := sources[name]
	if !ok {
		t.Fatalf("no real graph is called %q", name)
	}
	rows := readRows(t, s.path)[s.header:]
	if strings.HasSuffix(s.path, ".graph") {
		rows = adjacencyToEdges(rows, s.kind)
	}
	ids := numberNames(rows, s)
	edges := make([]Edge, len(rows))
	for i, row := range rows {
		edges[i] = Edge{ids[row[s.u]], ids[row[s.v]], 1}
		if s.kind&Weighted != 0 {
			edges[i].Weight = parseFloat(t, row[s.weight])
		}
	}
	c, _ := loaded.LoadOrStore(name, New(name, len(ids), s.kind, edges))
	return c.(*Case)
}

// Graphalytics returns the expected output of a kernel ("BFS", "CDLP", ...) on
// example-directed or example-undirected, and the id that the files give to
// vertex 0. The other ids follow it without gaps.
func Graphalytics(t testing.TB, name, kernel string) (values []float64, firstID int) {
	t.Helper()
	rows := readRows(t, "graphalytics/"+name+"-"+kernel)
	for _, row := range rows {
		values = append(values, parseFloat(t, row[1]))
	}
	return values, int(parseFloat(t, rows[0][0]))
}

func readRows(t testing.TB, path string) (rows [][]string) {
	t.Helper()
	text, err := os.ReadFile(testenv.Shared(t, "data/"+path))
	if err != nil {
		t.Fatal(err)
	}
	for line := range strings.SplitSeq(strings.ReplaceAll(string(text), "\r", "\n"), "\n") {
		fields := strings.Split(line, ",")
		if len(fields) == 1 {
			fields = strings.Fields(line)
		}
		if len(fields) > 0 && line[0] != '#' && line[0] != '%' && !strings.HasPrefix(line+" ", "c ") {
			rows = append(rows, fields)
		}
	}
	return rows
}

// adjacencyToEdges reads the lines of a METIS file without isolated vertices.
func adjacencyToEdges(lines [][]string, kind Kind) (rows [][]string) {
	width := 1
	if kind&Weighted != 0 {
		width = 2
	}
	for i, line := range lines {
		u := strconv.Itoa(i + 1)
		for entry := range slices.Chunk(line, width) {
			if compareNames(u, entry[0]) < 0 {
				rows = append(rows, append([]string{u}, entry...))
			}
		}
	}
	return rows
}

func numberNames(rows [][]string, s source) map[string]int {
	ids := map[string]int{}
	var names []string
	for _, row := range rows {
		for _, name := range [...]string{row[s.u], row[s.v]} {
			if _, ok := ids[name]; !ok {
				ids[name] = 0
				names = append(names, name)
			}
		}
	}
	slices.SortFunc(names, compareNames)
	for id, name := range names {
		ids[name] = id
	}
	return ids
}

func compareNames(a, b string) int { return cmp.Or(len(a)-len(b), strings.Compare(a, b)) }

func parseFloat(t testing.TB, text string) float64 {
	x, err := strconv.ParseFloat(text, 64)
	if err != nil {
		t.Fatal(err)
	}
	return x
}
