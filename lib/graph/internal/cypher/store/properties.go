package store

import (
	"context"
	"sync/atomic"

	"github.com/edgewise-graph/edgewise/internal/sys/memory"
	"github.com/edgewise-graph/edgewise/internal/sys/parallel"
	"github.com/edgewise-graph/edgewise/lib/csr"
	"github.com/edgewise-graph/edgewise/lib/graph/internal/cypher/value"
	"github.com/edgewise-graph/edgewise/lib/table"
)

// edgeProperty reads by slot a column that is in the order of the input.
type edgeProperty struct {
	byID value.Reader
	ids  csr.Indexes
	// Once the values are gathered, they are in bySlot, and all have one zone if they are times.
	bySlot []value.Scalar
	zone   any
}

func (g *Graph) newEdgeProperty(column table.Column) *edgeProperty {
	return &edgeProperty{byID: value.ReaderOf(column), ids: g.CSR.EdgeIDs()}
}

// edgeProperty is called while the query is compiled, and, for e[name], also while it runs.
func (g *Graph) edgeProperty(column int) *edgeProperty {
	p, _ := g.used.LoadOrStore(column, g.newEdgeProperty(g.Edges.Columns()[column]))
	return p.(*edgeProperty)
}

func (p *edgeProperty) reader() value.Reader {
	return value.Reader{Kind: p.byID.Kind, At: func(slot int) value.Value {
		if p.bySlot == nil {
			return p.byID.At(p.ids.At(slot))
		}
		if p.bySlot[slot].Kind == value.Null {
			return value.Value{}
		}
		return value.Value{Scalar: p.bySlot[slot], Ref: p.zone}
	}}
}

// GatherProperties copies the numbers and times of edges that the query uses into the order
// of the slots, if there is room. That pays if it reads most of them, since each read
// would miss the cache. It must not be called while the query runs.
func (g *Graph) GatherProperties(ctx context.Context) {
	for _, entry := range g.used.Range {
		p := entry.(*edgeProperty)
		if family := p.byID.Kind.Family(); p.bySlot == nil && (family == value.Int || family == value.Time) && memory.Check("", int64(p.ids.Len()), 64) == nil {
			p.gather(ctx)
		}
	}
}

func (p *edgeProperty) gather(ctx context.Context) {
	var zone any
	for slot := 0; slot < p.ids.Len() && zone == nil && p.byID.Kind.Family() == value.Time; slot++ {
		zone = p.byID.At(p.ids.At(slot)).Ref
	}
	values := make([]value.Scalar, p.ids.Len())
	var mixed atomic.Bool
	err := parallel.For(ctx, len(values), 1<<14, func(_, lo, hi int) {
		for slot := lo; slot < hi; slot++ {
			v := p.byID.At(p.ids.At(slot))
			if values[slot] = v.Scalar; v.Ref != nil && v.Ref != zone {
				mixed.Store(true)
			}
		}
	})
	if err == nil && !mixed.Load() {
		p.bySlot, p.zone = values, zone
	}
}
