//go:build unix

package spark_test

import (
	"path/filepath"
	"testing"

	"github.com/edgewise-graph/edgewise/internal/testkit/testenv"
	"github.com/edgewise-graph/edgewise/lib/graph"
	"github.com/edgewise-graph/edgewise/lib/lab"
	"github.com/edgewise-graph/edgewise/lib/spark"
	"github.com/edgewise-graph/edgewise/lib/spark/internal/testcluster"
)

// facebook loads the graph of Facebook pages here and on the cluster, from one Parquet file.
func facebook(t *testing.T, undirected bool) (*spark.Graph, *graph.Graph) {
	c, path := connect(t), filepath.Join(t.TempDir(), "facebook.parquet")
	if err := lab.Save(path, must(lab.LoadTable(testenv.Shared(t, "data/real/facebook/facebook_edges.csv")))(t)); err != nil {
		t.Fatal(err)
	}
	remote := must(c.Load(spark.Parquet(path), spark.LoadOptions{Undirected: undirected}))(t)
	if s := remote.Summary(); s.Vertices != 22470 || s.Edges != 171002 || s.SelfLoops != 179 {
		t.Fatalf("the summary is %+v", s)
	}
	return remote, must(lab.Load(path, lab.LoadOptions{Undirected: undirected}))(t)
}

// comparisons each check one remote result against the local one. The short form takes fewer rounds.
var comparisons = []struct {
	name    string
	compare func(t *testing.T, remote *spark.Graph, local *graph.Graph)
}{
	{"Degree", func(t *testing.T, remote *spark.Graph, local *graph.Graph) {
		sameResult(t, must(remote.Degree())(t), must(local.Degree())(t))
	}},
	{"BFS", func(t *testing.T, remote *spark.Graph, local *graph.Graph) {
		o := graph.BFSOptions{MaxDepth: ifShort(2)}
		sameResult(t, must(remote.BFS(1, o))(t), must(local.BFS(1, o))(t).Result)
	}},
	{"Components", func(t *testing.T, remote *spark.Graph, local *graph.Graph) {
		got, want := must(remote.Components())(t), must(local.Components())(t)
		sameResult(t, got.Result, want.Result)
		sameTable(t, must(got.Sizes())(t), want.Sizes(), 0)
	}},
	{"Triangles", func(t *testing.T, remote *spark.Graph, local *graph.Graph) {
		got, want := must(remote.Triangles())(t), must(local.Triangles())(t)
		if sameResult(t, got.Result, want.Result); got.Total != want.Total {
			t.Errorf("got %d triangles, want %d", got.Total, want.Total)
		}
	}},
	{"CDLP", func(t *testing.T, remote *spark.Graph, local *graph.Graph) {
		o := graph.CDLPOptions{Iterations: ifShort(2)}
		sameResult(t, must(remote.CDLP(o))(t), must(local.CDLP(o))(t))
	}},
	{"PageRank", func(t *testing.T, remote *spark.Graph, local *graph.Graph) {
		o := graph.PageRankOptions{Iterations: ifShort(3)}
		got, want := must(remote.PageRank(o))(t), must(local.PageRank(o))(t)
		const tolerance = 2 * 1e-8 / (1 - 0.85) // each is within half of this of the limit
		sameTable(t, must(got.Collect())(t), want.Table, tolerance)
		sameTable(t, must(got.Top(10))(t), want.Top(10), tolerance)
		if got.Converged != want.Converged {
			t.Errorf("got %q, want %q", got.Caption(), want.Caption())
		}
	}},
	{"Around", func(t *testing.T, remote *spark.Graph, local *graph.Graph) {
		sameGraph(t, must(remote.Around(1, 2-ifShort(1)))(t), must(local.Around(1, 2-ifShort(1)))(t))
	}},
}

func ifShort(rounds int) int {
	if testing.Short() {
		return rounds
	}
	return 0
}

func TestFacebook(t *testing.T) {
	remote, local := facebook(t, true)
	for _, c := range comparisons {
		if c.name != "PageRank" || !testing.Short() { // there it is checked as a worker dies
			t.Run(c.name, func(t *testing.T) { c.compare(t, remote, local) })
		}
	}
	t.Run("LabelPropagation", func(t *testing.T) {
		long(t)
		checkSettled(t, must(remote.LabelPropagation())(t), local)
	})
	t.Run("Collect in slices", func(t *testing.T) {
		spark.SetSliceBytes(t, 1<<20)
		sameGraph(t, remote, local)
	})
}

func TestFacebookDirected(t *testing.T) {
	long(t)
	remote, local := facebook(t, false)
	for _, c := range comparisons {
		t.Run(c.name, func(t *testing.T) { c.compare(t, remote, local) })
	}
}

// Each algorithm loses a worker, with its executor and shuffle files, after it has stored a round.
func TestFacebookWhileAWorkerIsKilled(t *testing.T) {
	cluster := needCluster(t)
	remote, local := facebook(t, true)
	tables := func() []string { return must(filepath.Glob(filepath.Join(cluster.Warehouse, "*", "*.parquet")))(t) }
	for _, c := range comparisons {
		if c.name == "Degree" || c.name == "Around" || testing.Short() && c.name != "PageRank" {
			continue
		}
		t.Run(c.name, func(t *testing.T) {
			if err := cluster.FillWorkers(); err != nil {
				t.Fatal(err)
			}
			before, killed := len(tables()), make(chan error, 1)
			go func() {
				err := testcluster.Await("a job to run", func() bool { return t.Context().Err() != nil || len(tables()) > before && cluster.RunningTasks() > 0 })
				cluster.KillWorker()
				killed <- err
			}()
			c.compare(t, remote, local)
			select {
			case err := <-killed:
				if left := cluster.Executors(); err != nil || len(left) != 1 {
					t.Errorf("the executors are %v, want one; %v", left, err)
				}
			default:
				t.Error("the algorithm ended before the worker was killed")
			}
		})
	}
}
