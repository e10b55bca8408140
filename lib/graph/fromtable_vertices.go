package graph

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/edgewise-graph/edgewise/internal/argument"
	"github.com/edgewise-graph/edgewise/internal/build/dense"
	"github.com/edgewise-graph/edgewise/internal/build/edgecols"
	"github.com/edgewise-graph/edgewise/internal/build/graphparts"
	"github.com/edgewise-graph/edgewise/internal/render/phrase"
	"github.com/edgewise-graph/edgewise/lib/table"
)

// vertexTable is the table of TableOptions.Vertices.
type vertexTable struct {
	graphparts.Table
	ids       field
	others    attributes
	partition int      // the index in others of TableOptions.Partition, or -1
	rows      []uint32 // the dense id in each row
}

// vertexTable returns nil if none was given.
func (l *loader) vertexTable(roles edgeRoles) (*vertexTable, error) {
	if argument.IsNil(l.Vertices) {
		if l.Partition != "" || l.VertexID != "" {
			return nil, errors.New("VertexID and Partition choose columns of a vertex table: give one as Vertices (--vertices)")
		}
		return nil, nil
	}
	in, err := tableOf(l.Vertices, "the vertex table")
	if err != nil {
		return nil, err
	}
	id, err := edgecols.VertexID(in.Names(), l.VertexID)
	if err != nil {
		return nil, fmt.Errorf("vertex table: %w", err)
	}
	l.graph.notes = append(l.graph.notes, in.Notes()...)
	fields := fieldsOf(in.Table)
	if l.VertexID == "" {
		id = l.matchingColumn(fields, id, roles)
	}
	t := &vertexTable{Table: in, ids: fields[id], others: l.otherFields(fields, []string{vertexColumn}, id), partition: -1}
	if l.Partition != "" {
		if t.partition, err = edgecols.Find(in.Names(), "Partition", l.Partition); err != nil {
			return nil, fmt.Errorf("vertex table: %w", err)
		}
		if t.partition == id {
			return nil, fmt.Errorf("vertex table: column %q cannot be both the ids and the Partition", t.ids.name)
		}
		if t.partition > id {
			t.partition--
		}
	}
	return t, nil
}

// joinVertices gives each vertex the attributes in its first row, and notes what does not match.
func (l *loader) joinVertices(t *vertexTable) {
	keys := l.graph.keys
	rowOf := slices.Repeat([]int{-1}, keys.Len())
	var repeated, lacking, unnamed []int
	for row, u := range t.rows {
		switch {
		case u == dense.Missing:
			unnamed = append(unnamed, row)
		case rowOf[u] >= 0:
			repeated = append(repeated, int(u))
		default:
			rowOf[u] = row
		}
	}
	for u, row := range rowOf {
		if row < 0 {
			lacking = append(lacking, u)
		}
	}
	l.graph.vertexAttributes = t.others.take(rowOf)
	some := func(ids []int) string {
		const most = 3
		var quoted []string
		for _, u := range ids[:min(len(ids), most)] {
			quoted = append(quoted, quoteKey(keys, u))
		}
		if len(ids) > most {
			quoted = append(quoted, "…")
		}
		return strings.Join(quoted, ", ")
	}
	if len(lacking) > 0 {
		advice := l.misspelling(lacking[0], rowOf)
		if len(t.rows) > 0 && !l.linksAny(rowOf) {
			advice = fmt.Sprintf("; no id matches, so if column %q is not the ids, choose it with VertexID", t.ids.name)
		}
		l.note("the vertex table lacks %s of the edges, whose attributes are null: %s%s", phrase.Count(len(lacking), "id"), some(lacking), advice)
	}
	if slices.Sort(repeated); len(repeated) > 0 {
		repeated = slices.Compact(repeated)
		l.note("the vertex table repeats %s, and the first row of each is used: %s", phrase.Count(len(repeated), "id"), some(repeated))
	}
	if len(unnamed) > 0 {
		l.note("in the vertex table %s no id, and gave no vertex (%s)", rowsHave(len(unnamed)), firstPlace(t.Table, len(unnamed), unnamed[0]))
	}
}

// misspelling looks for a slip of the hand: an id of the vertex table that no
// edge has, and that is near the key of a vertex that the table lacks.
func (l *loader) misspelling(lacking int, rowOf []int) string {
	const mostCompared = 10_000
	keys, isText := l.graph.keys.(*table.StringColumn)
	if !isText {
		return ""
	}
	linked := make([]bool, keys.Len())
	for _, ends := range [][]uint32{l.edges.sources, l.edges.targets} {
		for _, u := range ends {
			if u != dense.Missing {
				linked[u] = true
			}
		}
	}
	var unused []string
	for u := 0; u < len(rowOf) && len(unused) < mostCompared; u++ {
		if rowOf[u] >= 0 && !linked[u] {
			unused = append(unused, keys.At(u))
		}
	}
	if near := phrase.Near(keys.At(lacking), slices.Values(unused)); len(near) > 0 {
		return "; it has " + phrase.Quote(near[0]) + ", which no edge does"
	}
	return ""
}

// linksAny reports whether an end of any edge has a row in the vertex table.
func (l *loader) linksAny(rowOf []int) bool {
	listed := func(u uint32) bool { return u != dense.Missing && rowOf[u] >= 0 }
	return slices.ContainsFunc(l.edges.sources, listed) || slices.ContainsFunc(l.edges.targets, listed)
}
