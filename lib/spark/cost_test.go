//go:build unix

package spark_test

import (
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/edgewise-graph/edgewise/lib/graph"
	"github.com/edgewise-graph/edgewise/lib/lab"
	"github.com/edgewise-graph/edgewise/lib/spark"
)

var (
	scale     = flag.Int("scale", 18, "BenchmarkCost uses the Kronecker graph of 2^scale vertices")
	serverPID = flag.Int("server-pid", 0, "BenchmarkCost adds the processor time of this process: a Spark server in local mode")
)

// BenchmarkCost measures what the same work costs for each edge, here and on the cluster.
func BenchmarkCost(b *testing.B) {
	path := filepath.Join(b.TempDir(), "edges.parquet")
	if err := lab.Save(path, must(graph.Kronecker(*scale))(b).Edges()); err != nil {
		b.Fatal(err)
	}
	c := open(b)
	defer c.Close()
	var local *graph.Graph
	var remote *spark.Graph
	var hub any
	measure := func(name string, work func() error) {
		b.Run(name, func(b *testing.B) {
			peak, before := watchHeap(), processorTime(b)
			for b.Loop() {
				if err := work(); err != nil {
					b.Fatal(err)
				}
			}
			edges := float64(local.NumEdges())
			b.ReportMetric(edges, "edges")
			b.ReportMetric(float64(processorTime(b)-before)/float64(b.N)/edges, "core-ns/edge")
			b.ReportMetric(peak()/edges, "B/edge")
		})
	}
	local = must(lab.Load(path, lab.LoadOptions{Undirected: true}))(b)
	remote = must(c.Load(spark.Parquet(path), spark.LoadOptions{Undirected: true}))(b)
	hub = must(must(local.Degree())(b).Top(1).At(0, "vertex"))(b)
	five := graph.PageRankOptions{Iterations: 5}
	measure("local/Load", func() error { return errorOf(lab.Load(path, lab.LoadOptions{Undirected: true})) })
	measure("local/BFS", func() error { return errorOf(local.BFS(hub)) })
	measure("local/Components", func() error { return errorOf(local.Components()) })
	measure("local/PageRank5", func() error { return errorOf(local.PageRank(five)) })
	measure("local/Triangles", func() error { return errorOf(local.Triangles()) })
	measure("spark/Load", func() error { return errorOf(c.Load(spark.Parquet(path), spark.LoadOptions{Undirected: true})) })
	measure("spark/BFS", func() error { return errorOf(remote.BFS(hub)) })
	measure("spark/Components", func() error { return errorOf(remote.Components()) })
	measure("spark/PageRank5", func() error { return errorOf(remote.PageRank(five)) })
	measure("spark/Triangles", func() error { return errorOf(remote.Triangles()) })
	measure("spark/Collect", func() error { return errorOf(remote.Collect()) })
}

// processorTime is what this process and the server have used. Unlike the time
// on the clock, it changes little with what else the machine is doing.
func processorTime(b *testing.B) time.Duration {
	var usage syscall.Rusage
	if err := syscall.Getrusage(syscall.RUSAGE_SELF, &usage); err != nil {
		b.Fatal(err)
	}
	used := time.Duration(usage.Utime.Nano() + usage.Stime.Nano())
	if *serverPID != 0 {
		const tick = 10 * time.Millisecond
		stat := strings.Fields(string(must(os.ReadFile(fmt.Sprintf("/proc/%d/stat", *serverPID)))(b)))
		used += tick * time.Duration(must(strconv.Atoi(stat[13]))(b)+must(strconv.Atoi(stat[14]))(b)) // user and system
	}
	return used
}

// watchHeap returns a function that gives the most by which this process's heap has grown, garbage included.
func watchHeap() (peak func() float64) {
	heap := func() float64 {
		sample := []metrics.Sample{{Name: "/memory/classes/heap/objects:bytes"}}
		metrics.Read(sample)
		return float64(sample[0].Value.Uint64())
	}
	runtime.GC()
	debug.FreeOSMemory()
	before, result := heap(), make(chan float64)
	go func() {
		for most := before; ; most = max(most, heap()) {
			select {
			case result <- max(most, heap()) - before:
				return
			case <-time.After(5 * time.Millisecond):
			}
		}
	}()
	return func() float64 { return <-result }
}
