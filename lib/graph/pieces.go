package graph

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"sort"

	"github.com/edgewise-graph/edgewise/internal/build/compact"
	"github.com/edgewise-graph/edgewise/internal/build/dense"
	"github.com/edgewise-graph/edgewise/internal/build/graphparts"
	"github.com/edgewise-graph/edgewise/internal/host/ambient"
	"github.com/edgewise-graph/edgewise/internal/render/phrase"
	"github.com/edgewise-graph/edgewise/lib/table"
)

// typeColumn is the edge attribute that holds the type of each edge.
const typeColumn = "type"

// piece is one table of a graph of several kinds.
type piece struct {
	graphparts.Piece
	others attributes // the columns that have no role, or not yet
	ids    [][]uint32 // for each of IDs, the vertex in each row: within its id space at first, and then its dense id
}

// take removes a column from the others.
func (p *piece) take(name string) table.Column {
	i := slices.Index(p.others.names(), name)
	column := p.others[i].column
	p.others = slices.Delete(p.others, i, i+1)
	return column
}

func (p *piece) place(row int) string { return p.Name + ", " + p.Locate(row) }

// Combine makes one graph of several tables of vertices and of edges.
func (inside) Combine(ctx context.Context, all graphparts.Pieces) (*Graph, error) {
	l := &loader{
		TableOptions: TableOptions{Weight: all.Weight, Unweighted: all.Unweighted, NormalizeIDs: all.NormalizeIDs, Context: ctx},
		graph:        &Graph{name: all.Name, notes: all.Notes},
		edges:        edgeList{undirected: all.Undirected},
	}
	var vertices, edges []*piece
	for _, given := range all.Tables {
		p := &piece{Piece: given}
		var err error
		if p.Table, err = tableOf(&given.Table, given.Name); err == nil && p.IsEdges() {
			err = l.spreadLists(&p.Table, slices.Index(p.Names(), p.IDs[0]), slices.Index(p.Names(), p.IDs[1]))
		}
		if err != nil {
			return nil, err
		}
		if p.others, p.ids = fieldsOf(p.Table.Table), make([][]uint32, len(p.IDs)); p.IsEdges() {
			edges = append(edges, p)
		} else {
			vertices = append(vertices, p)
		}
	}
	if err := l.combineVertices(vertices, edges); err != nil {
		return nil, err
	}
	if err := l.combineEdges(edges, all.NoAttributes); err != nil {
		return nil, err
	}
	g, err := l.graph.build(ctx, l.edges, l.starts)
	if err != nil {
		return nil, err
	}
	if g.partitions != nil {
		g.separateKeys()
	}
	for _, note := range g.notes {
		ambient.Note(ctx, note)
	}
	return g, nil
}

// combineEdges lays the edge tables end to end. Their ends have their dense ids.
func (l *loader) combineEdges(pieces []*piece, noAttributes bool) error {
	e, starts := &l.edges, make([]int, len(pieces)+1)
	for i, p := range pieces {
		starts[i+1] = starts[i] + p.NumRows()
	}
	rows := starts[len(pieces)]
	e.sources, e.targets = make([]uint32, 0, rows), make([]uint32, 0, rows)
	for _, p := range pieces {
		e.sources, e.targets, p.ids = append(e.sources, p.ids[0]...), append(e.targets, p.ids[1]...), nil
	}
	types, err := l.edgeTypes(pieces, rows)
	if err != nil {
		return err
	}
	all := graphparts.Table{Table: newTable("", types), Locate: func(row int) string {
		i := sort.SearchInts(starts, row+1) - 1
		return pieces[i].place(row - starts[i])
	}}
	if err := l.combineWeights(pieces, all); err != nil {
		return err
	}
	if e.attributes = append(e.attributes, types); !noAttributes {
		merged := l.mergeAttributes(pieces, rows, func(i, row int) int { return starts[i] + row })
		e.attributes = append(e.attributes, l.otherFields(merged, []string{sourceColumn, targetColumn, typeColumn, l.graph.weight})...)
	}
	if slices.Contains(e.sources, dense.Missing) || slices.Contains(e.targets, dense.Missing) {
		l.dropHalfEdges(all)
	}
	if e.undirected && listedBothWays(l.Context, *e) {
		l.note(bothWaysNote)
	}
	return nil
}

// nameList numbers names in the order in which they are met.
type nameList struct {
	names []string
	codes map[string]uint32
}

func (n *nameList) code(name string) uint32 {
	code, ok := n.codes[name]
	if !ok {
		if n.codes == nil {
			n.codes = map[string]uint32{}
		}
		code, n.names = uint32(len(n.names)), append(n.names, name)
		n.codes[name] = code
	}
	return code
}

// classes returns the code in list of each row's class. choose reads a value of the class column.
func (p *piece) classes(ctx context.Context, list *nameList, choose func(value string) string) ([]uint32, error) {
	if p.ClassColumn == "" {
		return slices.Repeat([]uint32{list.code(p.Class)}, p.NumRows()), nil
	}
	numbering, err := dense.Number(ctx, p.others[slices.Index(p.others.names(), p.ClassColumn)].column)
	if err != nil {
		return nil, err
	}
	codes, rows := make([]uint32, numbering.Keys.Len()), numbering.IDs[0]
	for i := range codes {
		codes[i] = list.code(cmp.Or(choose(table.Text(numbering.Keys.Value(i))), p.Class))
	}
	for row, value := range rows {
		if value == dense.Missing {
			rows[row] = list.code(p.Class)
		} else {
			rows[row] = codes[value]
		}
	}
	return rows, nil
}

func (l *loader) edgeTypes(pieces []*piece, rows int) (field, error) {
	var types nameList
	codes := make([]uint32, 0, rows)
	for _, p := range pieces {
		own, err := p.classes(l.Context, &types, func(value string) string { return value })
		if err != nil {
			return field{}, err
		}
		if codes = append(codes, own...); p.ClassColumn != "" {
			p.take(p.ClassColumn)
		}
	}
	return field{typeColumn, &compact.Coded{Codes: codes, Dictionary: table.Strings(types.names...)}}, nil
}

// combineWeights gives the edges weights if every table has them.
func (l *loader) combineWeights(pieces []*piece, all graphparts.Table) error {
	var with, without []*piece
	var names []string
	for _, p := range pieces {
		if p.NumRows() == 0 {
			continue
		}
		at, err := l.chooseWeight(p.Table, slices.Index(p.Names(), p.IDs[0]), slices.Index(p.Names(), p.IDs[1]))
		switch {
		case err != nil:
			return fmt.Errorf("%s: %w", p.Name, err)
		case at >= 0 && p.Names()[at] != p.ClassColumn:
			with, names = append(with, p), append(names, p.Names()[at])
		default:
			without = append(without, p)
		}
	}
	if len(with) == 0 {
		return nil
	}
	if len(without) > 0 {
		l.note("column %s of %s is an attribute, not the weight, since %s has no weights", phrase.Quote(names[0]), with[0].Name, without[0].Name)
		return nil
	}
	columns := make([]table.Column, len(with))
	for i, p := range with {
		columns[i] = p.take(names[i])
	}
	if l.graph.weight = freeName(names[0], []string{sourceColumn, targetColumn, typeColumn}); with[0].Headerless {
		l.graph.weight = weightColumn
	}
	joined, ok := joinAlike(columns)
	if !ok {
		joined = joinAsText(columns)
	}
	return l.readWeights(all, field{names[0], joined})
}
