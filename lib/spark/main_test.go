//go:build unix

package spark_test

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/edgewise-graph/edgewise/lib/graph"
	"github.com/edgewise-graph/edgewise/lib/spark"
	"github.com/edgewise-graph/edgewise/lib/spark/internal/testcluster"
	"github.com/edgewise-graph/edgewise/lib/table"
)

// The tests that need Spark start a cluster from the one in EDGEWISE_SPARK_HOME,
// as make test-spark has them do. Most can instead use a server of your own on
// this machine, at the host:port in EDGEWISE_SPARK_SERVER. Otherwise they are skipped.
var (
	server  = os.Getenv("EDGEWISE_SPARK_SERVER")
	started *testcluster.Cluster
)

func TestMain(m *testing.M) {
	home := os.Getenv("EDGEWISE_SPARK_HOME")
	if home == "" {
		os.Exit(m.Run())
	}
	dir, err := os.MkdirTemp("", "edgewise-spark")
	if err == nil {
		started, err = testcluster.Start(home, dir)
	}
	code := 1
	if err == nil {
		server = started.HostPort
		code = m.Run()
		started.Stop()
	} else {
		fmt.Println(err)
	}
	if code == 0 {
		_ = os.RemoveAll(dir)
	} else {
		fmt.Println("Spark's logs are in", dir)
	}
	os.Exit(code)
}

func needServer(t testing.TB) string {
	if server == "" {
		t.Skip("needs Spark: run make test-spark")
	}
	return server
}

func needCluster(t *testing.T) *testcluster.Cluster {
	if started == nil {
		t.Skip("needs a Spark cluster of its own: run make test-spark")
	}
	return started
}

func long(t *testing.T) {
	if testing.Short() {
		t.Skip("not in the short form")
	}
}

// connect opens a session, and checks at the end of the test that it leaves nothing behind.
func connect(t *testing.T) *spark.Cluster {
	c := open(t)
	t.Cleanup(func() {
		if err := c.Close(); err != nil {
			t.Error(err)
		}
		if left := scratchOf(t, c); len(left) > 0 {
			t.Errorf("left on the cluster: %v", left)
		}
	})
	return c
}

func open(t testing.TB) *spark.Cluster {
	return must(spark.Connect("sc://"+needServer(t), spark.ConnectOptions{Token: testcluster.Token}))(t)
}

// scratchOf lists the tables of a session as another one sees them, and their folders.
func scratchOf(t *testing.T, c *spark.Cluster) []string {
	other := open(t)
	defer other.Close()
	names := must(must(other.Ask("SHOW TABLES LIKE '" + c.Prefix() + "*'"))(t).Strings("tableName"))(t)
	if started != nil {
		for _, folder := range must(filepath.Glob(filepath.Join(started.Warehouse, c.Prefix()+"*")))(t) {
			names = append(names, filepath.Base(folder))
		}
	}
	return slices.Compact(slices.Sorted(slices.Values(names)))
}

func must[T any](value T, err error) func(testing.TB) T {
	return func(t testing.TB) T {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
		return value
	}
}

func errorOf[T any](_ T, err error) error { return err }

func wantError(t *testing.T, err error, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if err == nil || !strings.Contains(err.Error(), part) {
			t.Errorf("got the error %v, want one with %q", err, part)
		}
	}
}

func rows(t *testing.T, names string, values ...[]any) *table.Table {
	return must(table.FromRows(strings.Fields(names), values))(t)
}

// sameTable compares names, types and values. The floats of a column may differ by tolerance in total.
func sameTable(t *testing.T, got, want *table.Table, tolerance float64) {
	t.Helper()
	if !slices.Equal(got.Names(), want.Names()) || got.NumRows() != want.NumRows() {
		t.Fatalf("got\n%v\nwant\n%v", got, want)
	}
	for i, name := range want.Names() {
		a, b, difference := got.Columns()[i], want.Columns()[i], 0.0
		for row := range want.NumRows() {
			x, isFloat := a.Value(row).(float64)
			if y, alsoFloat := b.Value(row).(float64); isFloat && alsoFloat && x != y && !math.IsNaN(y) {
				difference += math.Abs(x - y)
			} else if fmt.Sprintf("%T %[1]v", a.Value(row)) != fmt.Sprintf("%T %[1]v", b.Value(row)) {
				t.Fatalf("%s, row %d: got %#v, want %#v, in\n%v\nagainst\n%v", name, row, a.Value(row), b.Value(row), got, want)
			}
		}
		if !(difference <= tolerance) {
			t.Fatalf("%s differs by %g in total: got\n%v\nwant\n%v", name, difference, got, want)
		}
	}
}

// sameResult compares all rows of an exact result, and its best ones.
func sameResult(t *testing.T, got *spark.Result, want *graph.Result) {
	t.Helper()
	sameTable(t, must(got.Collect())(t), want.Table, 0)
	if !testing.Short() {
		sameTable(t, must(got.Top(5))(t), want.Top(5), 0)
	}
}

func sameGraph(t *testing.T, remote *spark.Graph, want *graph.Graph) {
	t.Helper()
	got := must(remote.Collect())(t)
	if remote.Summary() != want.Summary() || got.Summary() != want.Summary() {
		t.Fatalf("counted %+v and collected %+v, want %+v", remote.Summary(), got.Summary(), want.Summary())
	}
	sameTable(t, got.Vertices(), want.Vertices(), 0)
	order := want.Edges().Names() // parallel edges come in any order
	sameTable(t, must(got.Edges().Sort(order...))(t), must(want.Edges().Sort(order...))(t), 0)
}

// checkSettled verifies that each vertex has a label of the most weight among its
// neighbors, and that the numbers said of the communities are true.
func checkSettled(t *testing.T, found *spark.Communities, g *graph.Graph) {
	t.Helper()
	all := must(found.Collect())(t)
	labels, c := must(all.Ints("community"))(t), g.CSR()
	votes, sizes := make([]map[int64]float64, len(labels)), make([]int64, found.Count)
	for u, label := range labels {
		votes[u] = map[int64]float64{}
		sizes[label]++
	}
	for slot := range c.NumSlots() {
		weight := 1.0
		if c.Weighted() {
			weight = c.Weights()[slot]
		}
		if u, v := c.Ends(slot); u != v {
			votes[u][labels[v]] += weight
			votes[v][labels[u]] += weight
		}
	}
	for u, own := range labels {
		for label, weight := range votes[u] {
			if weight > votes[u][own] {
				t.Fatalf("vertex %v is in community %d, of weight %v, but %d has %v", g.Keys().Value(u), own, votes[u][own], label, weight)
			}
		}
	}
	if got := must(must(found.Sizes())(t).Ints("size"))(t); !slices.Equal(got, sizes) || !slices.IsSortedFunc(got, func(a, b int64) int { return int(b - a) }) {
		t.Errorf("the sizes are %v, want %v, falling", got, sizes)
	}
	if want := must(g.Modularity(all))(t); math.Abs(found.Modularity-want) > 1e-12 {
		t.Errorf("the modularity is %v, want %v", found.Modularity, want)
	}
}
