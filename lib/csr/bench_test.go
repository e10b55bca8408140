package csr

import (
	"flag"
	"math/rand/v2"
	"runtime"
	"slices"
	"testing"
	"unsafe"
)

var scale = flag.Int("scale", 20, "benchmark graphs have 2^scale vertices, and 16 edges for each")

// skewedEdges has the degrees of a Kronecker graph, with ids shuffled.
func skewedEdges() (n int, sources, targets []uint32) {
	n = 1 << *scale
	r := rand.New(rand.NewPCG(1, 2))
	ids := r.Perm(n)
	vertex := func() uint32 {
		bits := r.Uint64()
		return uint32(ids[int(bits&(bits>>32))&(n-1)])
	}
	sources, targets = make([]uint32, 16*n), make([]uint32, 16*n)
	for i := range sources {
		sources[i], targets[i] = vertex(), vertex()
	}
	return n, sources, targets
}

func BenchmarkBuild(b *testing.B) {
	n, sources, targets := skewedEdges()
	directed, weights := must(Build(background, n, sources, targets)), make([]float64, len(sources))
	run := func(name string, build func() (*Graph, error)) {
		b.Run(name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				must(build())
			}
			b.ReportMetric(float64(b.Elapsed())/float64(b.N*len(sources)), "ns/edge")
		})
	}
	with := func(opt Options) func() (*Graph, error) {
		return func() (*Graph, error) { return Build(background, n, sources, targets, opt) }
	}
	run("directed", with(Options{}))
	run("undirected", with(Options{Undirected: true}))
	run("weighted", with(Options{Undirected: true, Weights: weights}))
	run("transpose", func() (*Graph, error) { return directed.finish().Transpose(background) })
	run("simple", func() (*Graph, error) { return directed.finish().Simple(background) })
	scratch := [2][]uint32{slices.Clone(sources), slices.Clone(targets)}
	run("inplace", func() (*Graph, error) {
		copy(scratch[0], sources)
		copy(scratch[1], targets)
		return BuildInPlace(background, n, scratch[0], scratch[1])
	})
}

// BenchmarkMemory sets the heap that a graph keeps against the formula of
// P3131, and fails if they are more than 5% apart.
func BenchmarkMemory(b *testing.B) {
	b.Run("Graph", func(b *testing.B) {
		s := randomSample(1, 200_000, 2_000_000)
		againstFormula(b, 4*s.n+4*len(s.sources), func() any { return s.build(b, Options{}) })
	})
	b.Run("weighted_Graph", func(b *testing.B) {
		s := randomSample(1, 200_000, 2_000_000)
		againstFormula(b, 4*s.n+12*len(s.sources), func() any { return s.build(b, Options{Weights: s.weights}) })
	})
	b.Run("no_values", containerMemory[None, None, None, uint32, uint32])
	b.Run("values", containerMemory[float64, [3]int64, [1000]byte, uint32, uint32])
	b.Run("narrow_ids", containerMemory[uint8, None, None, uint16, uint32])
	b.Run("wide", containerMemory[float32, int32, None, uint64, uint64])
}

func containerMemory[E, V, G any, ID, Index Unsigned](b *testing.B) {
	s := randomSample(1, 60_000, 1_000_000)
	var zero struct {
		e E
		v V
		g G
	}
	formula := s.n*int(unsafe.Sizeof(Index(0))+unsafe.Sizeof(zero.v)) +
		len(s.sources)*int(unsafe.Sizeof(ID(0))+unsafe.Sizeof(zero.e)) + int(unsafe.Sizeof(zero.g))
	edges := Project(s.edges(), func(e Edge[float64]) Edge[E] { return Edge[E]{Source: e.Source, Target: e.Target} })
	againstFormula(b, formula, func() any { return must(SizedBuilder[E, V, G, ID, Index]{}.OnePass(background, edges)) })
}

func againstFormula(b *testing.B, formula int, build func() any) {
	heap := func() float64 {
		var stats runtime.MemStats
		runtime.GC()
		runtime.ReadMemStats(&stats)
		return float64(stats.HeapAlloc)
	}
	for b.Loop() {
		before := heap()
		g := build()
		ratio := (heap() - before) / float64(formula)
		runtime.KeepAlive(g)
		runtime.KeepAlive(build)
		if b.ReportMetric(ratio, "heap/formula"); ratio < 0.95 || ratio > 1.05 {
			b.Errorf("the graph keeps %.3f times the formula's %d bytes", ratio, formula)
		}
	}
}
