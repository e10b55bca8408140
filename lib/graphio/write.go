package graphio

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/edgewise-graph/edgewise/internal/build/compact"
	"github.com/edgewise-graph/edgewise/internal/host/ambient"
	"github.com/edgewise-graph/edgewise/internal/host/progress"
	"github.com/edgewise-graph/edgewise/lib/graph"
	"github.com/edgewise-graph/edgewise/lib/table"
)

// Write writes a graph with its attributes. The weight is called "weight",
// where every tool looks for it. What the format cannot hold is said on
// standard error.
func Write(ctx context.Context, w io.Writer, g *graph.Graph, format Format) error {
	c, err := codecOf(format)
	switch {
	case err != nil:
		return err
	case c.write == nil:
		return fmt.Errorf("the format %s is only read: save as Matrix Market (.mtx), which holds the same", format)
	case g == nil:
		return errors.New("the graph is nil")
	}
	p := &printer{ctx: ctx, out: bufio.NewWriter(w), directed: g.Directed()}
	p.task = progress.Start(ctx, "Writing", int64(g.NumVertices()+g.NumEdges()))
	defer p.task.Finish()
	p.layOutVertices(g)
	p.layOutEdges(g)
	c.write(p)
	if p.fail(p.out.Flush()); p.err != nil {
		return p.err
	}
	if p.partition != nil {
		p.note("the partitions are written as the vertex attribute %[1]q; to have them back, load with Partition (--partition %[1]q)", p.partition.name)
	}
	if at := slices.IndexFunc(p.edgeFields, func(f *field) bool { return strings.EqualFold(f.name, "weight") }); at >= 0 && p.weight == nil && format != Pajek && format != MatrixMarket {
		p.note("the attribute %q is not this graph's weight; to keep it so, load the file with Unweighted", p.edgeFields[at].name)
	}
	for _, note := range p.notes {
		ambient.Note(ctx, note)
	}
	return nil
}

func (p *printer) layOutVertices(g *graph.Graph) {
	vertices := g.Vertices()
	p.vertexFields = p.fields(vertices, 1, len(vertices.Names()))
	p.integerKeys = g.Keys().Type() == table.Int64
	p.keys = make([]string, g.NumVertices())
	for v := range p.keys {
		p.keys[v] = table.Text(g.Keys().Value(v))
	}
	p.bareKeys = p.keys
	if g.PartitionNames() == nil {
		return
	}
	p.partition = p.vertexFields[0]
	if len(slices.Compact(slices.Sorted(slices.Values(p.keys)))) < len(p.keys) {
		p.keys, p.integerKeys = make([]string, len(p.bareKeys)), false
		for v, key := range p.bareKeys {
			p.keys[v] = g.PartitionNames()[g.CSR().PartitionOf(v)] + ":" + key
		}
	}
}

func (p *printer) layOutEdges(g *graph.Graph) {
	edges := g.Edges()
	columns := edges.Columns()
	// The ends are dense ids, coded against the keys. So are the partitions of the
	// ends, which may follow the attributes, and which the keys make needless.
	p.sources, p.targets = columns[0].(*compact.Coded).Codes, columns[1].(*compact.Coded).Codes
	end := len(columns)
	if last, ok := columns[end-1].(*compact.Coded); ok && end > 2 && len(last.Codes) > 0 && &last.Codes[0] == &p.targets[0] {
		end -= 2
	}
	p.edgeFields = p.fields(edges, 2, end)
	if g.Weighted() {
		p.weight = p.edgeFields[0]
		p.rename(p.edgeFields[1:], nil, "weight")
		p.weight.name = "weight"
	}
	if len(g.PartitionNames()) == 2 && len(p.sources) > 0 {
		if _, second := g.CSR().PartitionRange(0); int(slices.Max(p.sources)) < second && int(slices.Min(p.targets)) >= second {
			p.numFirstSide = second
		}
	}
}

var fieldKinds = map[table.Type]fieldKind{table.String: textField, table.Int64: integerField, table.Float64: realField, table.Bool: boolField}

// fields returns the columns from first up to end.
func (p *printer) fields(t *table.Table, first, end int) []*field {
	var fields []*field
	for i, column := range t.Columns()[first:end] {
		name, plain := t.Names()[first+i], table.Plain(column)
		if plain.Type() == table.String && column.Type() != table.String {
			p.note("the attribute %q is of type %s, and is written as text", name, column.Type())
		}
		fields = append(fields, &field{name, fieldKinds[plain.Type()], plain.Value})
	}
	return fields
}
