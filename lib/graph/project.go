package graph

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"sync/atomic"

	"github.com/edgewise-graph/edgewise/internal/argument"
	"github.com/edgewise-graph/edgewise/internal/host/ambient"
	"github.com/edgewise-graph/edgewise/internal/render/phrase"
	"github.com/edgewise-graph/edgewise/internal/sys/memory"
	"github.com/edgewise-graph/edgewise/lib/csr"
	"github.com/edgewise-graph/edgewise/lib/table"
)

// ProjectOptions say how shared neighbors become edges.
type ProjectOptions struct {
	// Weighting is how two vertices' shared neighbors are weighed:
	//
	//	"count"    their number (the default)
	//	"newman"   each counts 1/(k-1), if it has k neighbors in the partition
	//	"jaccard"  their number, over that of the neighbors of either
	//	"product"  each counts the product of the weights of its two links
	Weighting string
	// MinWeight, unless 0, leaves out the edges that weigh less.
	MinWeight float64
	// Via names the partition whose vertices count as shared. By default all others do.
	Via string
}

// projectedEdgeBytes is what an edge takes in the list and then in the graph.
const projectedEdgeBytes = 56

// Project returns the undirected, weighted graph of one partition, in which two
// vertices are linked if they share a neighbor outside it: the actors who made
// a film together. Directions are ignored, and parallel edges are one link with
// the sum of their weights.
//
// It takes time in the sum of the squared degrees of the shared neighbors, on
// all cores. A result too large for memory is refused before it is built.
func (g *Graph) Project(partition any, opts ...ProjectOptions) (*Graph, error) {
	opt, err := argument.Options(opts)
	if err != nil {
		return nil, err
	}
	ctx := g.context()
	p, err := g.newProjection(ctx, table.Text(partition), opt)
	if err != nil {
		return nil, err
	}
	if err := p.checkSize(ctx); err != nil {
		return nil, err
	}
	edges, err := p.edges(ctx)
	if err != nil {
		return nil, err
	}
	if err := g.checkSums(edges.weights); err != nil {
		return nil, err
	}
	ids := upTo(p.hi)[p.lo:]
	made := &Graph{
		name: g.nameOf("projected on " + table.Text(partition)), ctx: g.ctx, keys: g.keysOf(ids), vertexAttributes: g.vertexAttributes.take(ids),
		weight: weightColumn, wholeWeights: p.Weighting == "count" || p.Weighting == "product" && (g.wholeWeights || !g.Weighted()),
	}
	if none := slices.Index(g.partitions, unassigned); none >= 0 && opt.Via == "" && table.Text(partition) != unassigned {
		if lo, hi := g.csr.PartitionRange(none); lo < hi {
			made.notes = []string{fmt.Sprintf("%s without a partition, such as %s, counted as outside %s",
				phrase.Count(hi-lo, "vertex"), g.label(lo), phrase.Quote(table.Text(partition)))}
			ambient.Note(g.context(), made.notes[0])
		}
	}
	return made.build(ctx, edges, nil)
}

// projection is a product of a matrix with its transpose, one row at a time.
type projection struct {
	ProjectOptions
	links        *csr.Graph // simple and undirected; weighted only for "product"
	lo, hi       int        // the partition
	viaLo, viaHi int        // holds the vertices that may be shared, and perhaps the partition
	degrees      []int      // of the partition's vertices, towards those
}

func (g *Graph) newProjection(ctx context.Context, partition string, opt ProjectOptions) (*projection, error) {
	if opt.Weighting = cmp.Or(opt.Weighting, "count"); !slices.Contains([]string{"count", "newman", "jaccard", "product"}, opt.Weighting) {
		return nil, fmt.Errorf(`unknown Weighting %q: use "count", "newman", "jaccard" or "product"`, opt.Weighting)
	}
	index, err := g.partitionIndex(partition)
	if err != nil {
		return nil, err
	}
	p := &projection{ProjectOptions: opt, viaHi: g.NumVertices()}
	p.lo, p.hi = g.csr.PartitionRange(index)
	if opt.Via != "" {
		via, err := g.partitionIndex(opt.Via)
		if err != nil {
			return nil, err
		}
		if via == index {
			return nil, fmt.Errorf("partition %q cannot be projected via itself", partition)
		}
		p.viaLo, p.viaHi = g.csr.PartitionRange(via)
	}
	if opt.Weighting == "product" {
		merged, err := g.Undirected()
		if err == nil {
			merged, err = merged.Simplify(SimplifyOptions{Merge: "sum"})
		}
		if err != nil {
			return nil, err
		}
		p.links = merged.csr
	} else if p.links, err = g.csr.Simple(ctx); err != nil {
		return nil, err
	}
	p.degrees = make([]int, p.hi-p.lo)
	for u := p.lo; u < p.hi; u++ {
		for _, m := range p.links.Row(u) {
			if p.mayBeShared(int(m)) {
				p.degrees[u-p.lo]++
			}
		}
	}
	return p, nil
}

func (p *projection) mayBeShared(m int) bool {
	return m >= p.viaLo && m < p.viaHi && (m < p.lo || m >= p.hi)
}

// slots returns those of m's links to the vertices of the partition from first on.
func (p *projection) slots(m, first int) (lo, hi int) {
	start, _ := p.links.Span(m)
	lo, _ = slices.BinarySearch(p.links.Row(m), uint32(first))
	hi, _ = slices.BinarySearch(p.links.Row(m), uint32(p.hi))
	return start + lo, start + hi
}

// checkSize refuses a result that would not fit. If bounds from the degrees do
// not settle that, it counts the edges without keeping them.
func (p *projection) checkSize(ctx context.Context) error {
	var most, least float64
	for m := p.viaLo; m < p.viaHi; m++ {
		if p.mayBeShared(m) {
			lo, hi := p.slots(m, p.lo)
			pairs := float64(hi-lo) * float64(hi-lo-1) / 2
			most, least = most+pairs, max(least, pairs)
		}
	}
	room := memory.Available() / projectedEdgeBytes
	if most <= float64(room) {
		return nil
	}
	tooLarge := fmt.Errorf("the projection would have over %s, more than fit in the %s of memory available: set MinWeight, or first take out the vertices of highest degree",
		phrase.Count(room, "edge"), memory.Format(float64(room*projectedEdgeBytes)))
	if least > float64(room) && p.MinWeight == 0 {
		return tooLarge
	}
	ctx, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	var total atomic.Int64
	return p.eachRow(ctx, "sizing the projection", func(_ int, targets []uint32, _ []float64) {
		if total.Add(int64(len(targets))) > room {
			stop(tooLarge)
		}
	})
}

func (p *projection) edges(ctx context.Context) (edgeList, error) {
	targets, weights := make([][]uint32, p.hi-p.lo), make([][]float64, p.hi-p.lo)
	err := p.eachRow(ctx, "projecting", func(u int, row []uint32, values []float64) {
		targets[u], weights[u] = slices.Clone(row), slices.Clone(values)
	})
	if err != nil {
		return edgeList{}, err
	}
	edges := edgeList{targets: slices.Concat(targets...), weights: slices.Concat(weights...), undirected: true}
	if edges.sources = make([]uint32, 0, len(edges.targets)); edges.weights == nil {
		edges.weights = []float64{}
	}
	for u, row := range targets {
		for range row {
			edges.sources = append(edges.sources, uint32(u))
		}
	}
	return edges, nil
}
