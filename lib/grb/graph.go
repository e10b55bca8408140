package grb

import (
	"context"

	"github.com/edgewise-graph/edgewise/internal/argument"
	"github.com/edgewise-graph/edgewise/lib/csr"
	"github.com/edgewise-graph/edgewise/lib/gci"
)

// GraphOptions are the choices in taking a graph as a matrix.
type GraphOptions struct {
	// Parallel combines the weights of parallel edges, such as Plus or Min. That
	// takes a copy. Without it, parallel edges are an error.
	Parallel Operator
}

type repeatKey struct{}

// FromGraph returns the adjacency matrix of g: entry (u, v) is the weight of the
// edge from u to v, or 1. A [csr.Graph] is not copied, and neither is its
// transpose. Changing the matrix does not change the graph.
func FromGraph(g gci.Graph, opts ...GraphOptions) (*FloatMatrix, error) {
	m := new(FloatMatrix)
	return made(m, runInCell(func(j job) {
		opt, err := argument.Options(opts)
		check(err)
		c, err := csr.From(j.ctx, g)
		check(err)
		s := storeOfGraph(c)
		edge, err := csr.Derived(j.ctx, c.Unweighted(), repeatKey{}, func(context.Context) ([]int, error) {
			if u, v, found := s.firstRepeat(); found {
				return []int{u, v}, nil
			}
			return nil, nil
		})
		check(err)
		switch {
		case edge == nil:
		case opt.Parallel.code == noOperator:
			failf("there are parallel edges from vertex %d to %d, and a matrix has one value there: set GraphOptions.Parallel to grb.Plus to add them up, or grb.Min to take the lightest", edge[0], edge[1])
		default:
			s = s.merged(j, extent{rows: s.rows, cols: s.cols}, opt.Parallel)
		}
		m.c.adopt(s, false, false)
	}))
}

func storeOfGraph(g *csr.Graph) *store[float64, uint32] {
	n := g.NumVertices()
	if n == 0 {
		return emptyStore[float64, uint32](0, 0)
	}
	s := uniform(pattern[uint32]{rows: n, cols: n, count: g.NumSlots(), offsets: g.Offsets(), indices: g.Targets()}, 1.0)
	if g.Weighted() {
		s.values, s.stride = g.Weights(), bySlot
	}
	s.columns = &transposeCache{build: func(j job) data {
		t, err := g.Transpose(j.ctx)
		check(err)
		return storeOfGraph(t)
	}}
	if !g.Directed() {
		s.columns.value = s
	}
	return s
}

// ToGraph returns the directed graph that has an edge for each entry of a
// matrix, with the value as its weight; a matrix of bool or of a type that is
// not a number gives no weights. A square matrix is an adjacency matrix. Any
// other gives a bipartite graph: the rows are partition 0, and the columns follow
// as partition 1. Later changes to the matrix do not change the graph.
func ToGraph(a Operand) (g *csr.Graph, err error) {
	err = runInCell(func(j job) {
		v := viewOf(a)
		if v.vector {
			failf("%w: a graph is made from a matrix, not %v", ErrShape, v.extent)
		}
		d := v.whole(j).sparse(j)
		p := patternOf[uint32](d)
		arrays := csr.Arrays{Offsets: p.offsets, Targets: p.indices}
		if arithmetic := arithmeticOf(d.scalar().goType()); arithmetic != nil && arithmetic != boolType {
			s := cast[float64, uint32](d)
			if arrays.Weights = s.values; s.stride == 0 || s.count == 0 {
				arrays.Weights = allocate[float64](s.count)
				copy(arrays.Weights, s.run(0, s.count, new([]float64)))
			}
		}
		if p.rows != p.cols {
			checkDimensions[uint32](p.rows+p.cols, 0)
			offsets := filled(p.rows+p.cols+1, uint64(p.count))
			for i := range p.rows {
				offsets[i] = uint64(p.offsets.At(i))
			}
			arrays.Offsets, arrays.Partitions = csr.Indexes{Wide: offsets}, []int{0, p.rows}
			arrays.Targets = mapped(p.indices, func(k uint32) uint32 { return uint32(p.rows) + k })
		}
		g, err = csr.FromArrays(j.ctx, arrays)
		check(err)
	})
	return g, err
}
