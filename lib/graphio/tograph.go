package graphio

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/edgewise-graph/edgewise/internal/build/compact"
	"github.com/edgewise-graph/edgewise/internal/build/edgecols"
	"github.com/edgewise-graph/edgewise/internal/build/graphparts"
	"github.com/edgewise-graph/edgewise/internal/render/phrase"
	"github.com/edgewise-graph/edgewise/internal/sys/memory"
	"github.com/edgewise-graph/edgewise/lib/graph"
	"github.com/edgewise-graph/edgewise/lib/table"
)

// columns is a table under construction.
type columns struct {
	names []string
	list  []table.Column
}

func (c *columns) add(d *document, name string, column table.Column) {
	free := unusedName(name, c.names)
	if free != name {
		d.note("the attribute %q is kept as %q, since that name is taken", name, free)
	}
	c.names, c.list = append(c.names, free), append(c.list, column)
}

func (c *columns) addAttributes(d *document, attrs attributes, rows int) error {
	what := fmt.Sprintf("%s of %s", phrase.Count(len(attrs.list), "attribute"), phrase.Count(rows, "row"))
	if err := memory.Check(what, int64(len(attrs.list))*int64(rows), 32); err != nil {
		return err
	}
	for _, a := range attrs.list {
		column, err := table.ColumnOf(a.dense(rows))
		if err != nil {
			return err
		}
		c.add(d, a.name, column)
	}
	return nil
}

// graph hands the document to package graph as two tables.
func (d *document) graph(opt Options) (*graph.Graph, error) {
	g, err := d.build(opt)
	if err != nil && !strings.HasPrefix(err.Error(), d.name+", line ") {
		err = fmt.Errorf("%s: %w", d.name, err)
	}
	return g, err
}

func (d *document) build(opt Options) (*graph.Graph, error) {
	to := graph.TableOptions{
		Source: "source", Target: "target", Weight: opt.Weight, Unweighted: opt.Unweighted, Bipartite: opt.Bipartite,
		Vertices: opt.Vertices, VertexID: opt.VertexID, Partition: opt.Partition, Name: cmp.Or(opt.Name, d.title), Context: d.ctx,
	}
	to.NormalizeIDs = opt.NormalizeIDs
	if d.sides != nil && d.sides.restart {
		to.Bipartite, to.Source, to.Target = true, d.sides.names[0], d.sides.names[1]
	}
	keys := d.keyColumn()
	vertices, err := d.vertexColumns(keys)
	if err != nil {
		return nil, err
	}
	var edges columns
	edges.add(d, to.Source, &compact.Coded{Codes: d.sources, Dictionary: keys})
	edges.add(d, to.Target, &compact.Coded{Codes: d.targets, Dictionary: keys})
	if d.weights != nil {
		edges.add(d, "weight", weightColumn(d.weights))
	}
	if !opt.Unweighted {
		d.completeWeights(edges.names, opt.Weight)
	}
	if err := edges.addAttributes(d, d.edgeAttrs, len(d.sources)); err != nil {
		return nil, err
	}
	to.Undirected = d.settleDirection(&edges, opt.Undirected)
	d.noteOddities(edges, opt)

	if to.Vertices == nil {
		if to.Vertices, err = table.New(vertices.names, vertices.list...); err != nil {
			return nil, err
		}
		if d.sides != nil && to.Partition == "" {
			to.Partition = "partition"
		}
	} else {
		d.addLoneVertices(&edges)
	}
	edgeTable, err := table.New(edges.names, edges.list...)
	if err != nil {
		return nil, err
	}
	locate := func(row int) string { return d.place(d.offsets[row]) }
	g, err := graph.FromTable(&graphparts.Table{Table: edgeTable.WithNotes(d.notes...), Locate: locate}, to)
	if err != nil || opt.Vertices == nil {
		return g, err
	}
	return withAttributes(g, vertices)
}

// weightColumn keeps whole weights whole, as the file wrote them.
func weightColumn(weights []float64) table.Column {
	whole := make([]int64, len(weights))
	for i, weight := range weights {
		if whole[i] = int64(weight); float64(whole[i]) != weight || max(weight, -weight) >= 1<<53 {
			return table.Floats(weights...)
		}
	}
	return table.Ints(whole...)
}

func (d *document) keyColumn() table.Column {
	if d.keys != nil {
		return table.Strings(d.keys...)
	}
	numbers := make([]int64, d.numVertices)
	for v := range numbers {
		numbers[v] = int64(v + 1)
		if d.sides != nil && d.sides.restart && v >= d.sides.numFirst {
			numbers[v] -= int64(d.sides.numFirst)
		}
	}
	return table.Ints(numbers...)
}

func (d *document) vertexColumns(keys table.Column) (columns, error) {
	var vertices columns
	vertices.add(d, "vertex", keys)
	if d.sides != nil {
		side := make([]uint32, d.numVertices)
		for v := d.sides.numFirst; v < len(side); v++ {
			side[v] = 1
		}
		vertices.add(d, "partition", &compact.Coded{Codes: side, Dictionary: table.Strings(d.sides.names[:]...)})
	}
	err := vertices.addAttributes(d, d.vertexAttrs, d.numVertices)
	return vertices, err
}

// appendRows adds edges to the table, with the values of some earlier rows.
func (d *document) appendRows(edges *columns, sources, targets []uint32, like []int) {
	rows := make([]int, len(d.sources), len(d.sources)+len(like))
	for row := range rows {
		rows[row] = row
	}
	rows = append(rows, like...)
	for i, column := range edges.list[2:] {
		edges.list[2+i] = column.Take(rows)
	}
	d.sources, d.targets = append(d.sources, sources...), append(d.targets, targets...)
	edges.list[0].(*compact.Coded).Codes, edges.list[1].(*compact.Coded).Codes = d.sources, d.targets
	for _, row := range like {
		offset := 0
		if row >= 0 {
			offset = d.offsets[row]
		}
		d.offsets = append(d.offsets, offset)
	}
}

// settleDirection reports whether the graph is undirected. One with both kinds
// of edges is directed, and has each undirected edge both ways.
func (d *document) settleDirection(edges *columns, forceUndirected bool) bool {
	switch {
	case forceUndirected:
		return true
	case len(d.contrary) == 0:
		return !d.directed
	case len(d.contrary) == len(d.sources):
		return d.directed
	}
	var sources, targets []uint32
	var rows []int
	for row, u := range d.sources {
		if _, contrary := slices.BinarySearch(d.contrary, row); contrary == d.directed && u != d.targets[row] {
			sources, targets, rows = append(sources, d.targets[row]), append(targets, u), append(rows, row)
		}
	}
	d.appendRows(edges, sources, targets, rows)
	d.note("the file mixes directed and undirected edges, so the graph is directed, with %s stored both ways", phrase.Count(len(rows), "undirected edge"))
	return false
}

// addLoneVertices gives each isolated vertex a row with one end, for when the
// vertex table is the user's and may lack it.
func (d *document) addLoneVertices(edges *columns) {
	linked := make([]bool, d.numVertices)
	for row, u := range d.sources {
		linked[u], linked[d.targets[row]] = true, true
	}
	var sources, targets []uint32
	for v, isLinked := range linked {
		switch {
		case isLinked:
		case d.sides != nil && v >= d.sides.numFirst:
			sources, targets = append(sources, compact.Null), append(targets, uint32(v))
		default:
			sources, targets = append(sources, uint32(v)), append(targets, compact.Null)
		}
	}
	d.appendRows(edges, sources, targets, slices.Repeat([]int{-1}, len(sources)))
}

// withAttributes adds the file's vertex attributes to those of the user's table.
func withAttributes(g *graph.Graph, vertices columns) (*graph.Graph, error) {
	for i, name := range vertices.names[1:] {
		if name == "partition" && g.PartitionNames() != nil {
			continue
		}
		byKey, err := table.New([]string{"vertex", name}, vertices.list[0], vertices.list[1+i])
		if err != nil {
			return nil, err
		}
		if g, err = g.WithAttribute(unusedName(name, g.Vertices().Names()), byKey); err != nil {
			return nil, err
		}
	}
	return g, nil
}

func (d *document) noteOddities(edges columns, opt Options) {
	if first := slices.Index(d.declared, false); first >= 0 && slices.Contains(d.declared, true) {
		d.note("edges name vertices that the file does not declare, such as %s; they are kept, without attributes", clip(d.keys[first]))
	}
	weight, _ := edgecols.NamedWeight(edges.names, "")
	if at := slices.Index(edges.names, "value"); at >= 0 && weight < 0 && opt.Weight == "" && !opt.Unweighted && edges.list[at].Type() != table.String {
		d.note(`the graph is unweighted; if the edge attribute "value" is the weight, choose it with Weight (--weight value)`)
	}
	if len(d.unread) > 0 {
		d.note("not loaded: %s", strings.Join(d.unread, "; "))
	}
}
