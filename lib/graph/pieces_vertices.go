package graph

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/edgewise-graph/edgewise/internal/build/dense"
	"github.com/edgewise-graph/edgewise/internal/render/phrase"
	"github.com/edgewise-graph/edgewise/lib/table"
)

// idSpace is a set of vertices within which an id names one. Most have one kind
// of vertex, but labels may divide a space among kinds, or join several in one.
type idSpace struct {
	name    string
	keys    table.Column
	kinds   []uint32    // by key
	columns []*[]uint32 // the ids of the pieces that are in this space
	listing []*piece    // its vertex tables
}

// combineVertices gives the graph its keys, partitions and vertex attributes, and the pieces their dense ids.
func (l *loader) combineVertices(vertices, edges []*piece) error {
	spaces, err := l.numberSpaces(slices.Concat(vertices, edges))
	if err != nil {
		return err
	}
	var kinds nameList
	for _, s := range spaces {
		for _, p := range s.listing {
			if err := l.listVertices(s, p, &kinds); err != nil {
				return err
			}
		}
	}
	for _, s := range spaces {
		l.adoptUnlisted(s, &kinds, len(vertices) > 0)
	}
	g := l.graph
	g.partitions = kinds.names
	if err := l.orderVertices(spaces); err != nil {
		return err
	}
	merged := l.mergeAttributes(vertices, g.keys.Len(), func(i, row int) int {
		if u := vertices[i].ids[0][row]; u != dense.Missing {
			return int(u)
		}
		return -1
	})
	g.vertexAttributes = l.otherFields(merged, []string{vertexColumn})
	g.partitionColumn = freeName(partitionColumn, g.vertexAttributes.names())
	return nil
}

// numberSpaces numbers the ids of each space on their own.
func (l *loader) numberSpaces(pieces []*piece) (spaces []*idSpace, err error) {
	var names nameList
	var columns [][]table.Column
	for _, p := range pieces {
		for end, name := range p.Spaces {
			i := int(names.code(name))
			if i == len(spaces) {
				spaces, columns = append(spaces, &idSpace{name: name}), append(columns, nil)
			}
			spaces[i].columns, columns[i] = append(spaces[i].columns, &p.ids[end]), append(columns[i], p.take(p.IDs[end]))
			if !p.IsEdges() {
				spaces[i].listing = append(spaces[i].listing, p)
			}
		}
	}
	for i, s := range spaces {
		numbering, err := l.numberIDs(columns[i])
		if err != nil {
			return nil, err
		}
		s.keys, s.kinds = numbering.Keys, slices.Repeat([]uint32{dense.Missing}, numbering.Keys.Len())
		for k, ids := range numbering.IDs {
			*s.columns[k] = ids
		}
		for _, note := range numbering.Notes {
			l.note("%s: %s", cmp.Or(s.name, "the vertices"), note)
		}
	}
	return spaces, nil
}

// listVertices gives each vertex of a table its kind.
func (l *loader) listVertices(s *idSpace, p *piece, kinds *nameList) error {
	var several, chosen string
	codes, err := p.classes(l.Context, kinds, func(value string) string {
		labels := strings.Split(value, ";")
		for i := range labels {
			labels[i] = strings.TrimSpace(labels[i])
		}
		if labels = slices.DeleteFunc(labels, func(label string) bool { return label == "" }); len(labels) == 0 {
			return ""
		}
		kind := labels[max(slices.Index(labels, s.name), 0)]
		if len(labels) > 1 {
			several, chosen = value, kind
		}
		return kind
	})
	if err != nil {
		return err
	}
	if several != "" {
		l.note("%s: a vertex has one kind, so %s is of kind %s; all its labels are in the attribute %q", p.Name, phrase.Quote(several), phrase.Quote(chosen), p.ClassColumn)
	} else if p.ClassColumn != "" {
		p.take(p.ClassColumn)
	}
	var repeated, unnamed []int
	keyRows := make([]int, p.NumRows())
	for row, key := range p.ids[0] {
		switch keyRows[row] = int(key); {
		case key == dense.Missing:
			keyRows[row], unnamed = -1, append(unnamed, row)
		case s.kinds[key] == dense.Missing:
			s.kinds[key] = codes[row]
		case s.kinds[key] == codes[row]:
			repeated = append(repeated, row)
		default:
			return fmt.Errorf("%s: id %s is of kind %q here, but of kind %q earlier in the same id space; give each kind a space of its own, as in :ID(%[3]s)",
				p.place(row), quoteKey(s.keys, int(key)), kinds.names[codes[row]], kinds.names[s.kinds[key]])
		}
	}
	if p.IDAttribute != "" {
		p.others = slices.Insert(p.others, 0, field{freeName(p.IDAttribute, p.others.names()), s.keys.Take(keyRows)})
	}
	if len(repeated) > 0 {
		l.note("%s: %s an id that was listed before, and the first value of each attribute is used (%s)", p.Name, rowsHave(len(repeated)), firstPlace(p.Table, len(repeated), repeated[0]))
	}
	if len(unnamed) > 0 {
		l.note("%s: %s no id, and gave no vertex (%s)", p.Name, rowsHave(len(unnamed)), firstPlace(p.Table, len(unnamed), unnamed[0]))
	}
	return nil
}

// adoptUnlisted gives a kind to the vertices that only edges name: the one that
// all others in their space have, or else one named after the space.
func (l *loader) adoptUnlisted(s *idSpace, kinds *nameList, tell bool) {
	first := slices.Index(s.kinds, dense.Missing)
	if first < 0 {
		return
	}
	listed := slices.DeleteFunc(slices.Clone(s.kinds), func(kind uint32) bool { return kind == dense.Missing })
	name, advice := cmp.Or(s.name, unassigned), ""
	if len(listed) > 0 && slices.Min(listed) == slices.Max(listed) {
		name = kinds.names[listed[0]]
	} else if !slices.Contains(kinds.names, name) {
		advice = phrase.Suggest(name, kinds.names)
	}
	kind := kinds.code(name)
	for key := range s.kinds {
		if s.kinds[key] == dense.Missing {
			s.kinds[key] = kind
		}
	}
	if tell {
		l.note("no vertex table has %s of the edges, such as %s, kept without attributes as kind %s%s",
			phrase.Count(len(s.kinds)-len(listed), "id"), quoteKey(s.keys, first), phrase.Quote(name), advice)
	}
}

// orderVertices gives dense ids, by kind and then by key.
func (l *loader) orderVertices(spaces []*idSpace) error {
	g, columns := l.graph, make([]table.Column, len(spaces))
	for i, s := range spaces {
		columns[i] = s.keys
	}
	ranks, err := dense.Number(l.Context, columns...)
	if err != nil {
		return err
	}
	if i := slices.IndexFunc(columns, func(c table.Column) bool { return c.Len() > 0 && c.Type() != ranks.Keys.Type() }); i >= 0 {
		l.note("some kinds have text as keys, so the integer keys of others, such as %s, are text too; 1 and \"1\" name the same vertex", phrase.Quote(g.partitions[spaces[i].kinds[0]]))
	}
	type vertex struct{ rank, space, key uint32 }
	byKind := make([][]vertex, len(g.partitions))
	for i, s := range spaces {
		for key, kind := range s.kinds {
			byKind[kind] = append(byKind[kind], vertex{ranks.IDs[i][key], uint32(i), uint32(key)})
		}
	}
	var keyRows []int
	denseIDs := ranks.IDs // each rank has been read, so its place is free
	for kind, members := range byKind {
		slices.SortFunc(members, func(a, b vertex) int { return cmp.Compare(a.rank, b.rank) })
		l.starts = append(l.starts, len(keyRows))
		for i, v := range members {
			if i > 0 && members[i-1].rank == v.rank {
				return fmt.Errorf("the id spaces %q and %q both have a vertex of kind %q with id %s: give them different labels, or different ids",
					spaces[members[i-1].space].name, spaces[v.space].name, g.partitions[kind], quoteKey(ranks.Keys, int(v.rank)))
			}
			denseIDs[v.space][v.key], keyRows = uint32(len(keyRows)), append(keyRows, int(v.rank))
		}
	}
	g.keys = ranks.Keys.Take(keyRows)
	for i, s := range spaces {
		for _, ids := range s.columns {
			for row, key := range *ids {
				if key != dense.Missing {
					(*ids)[row] = denseIDs[i][key]
				}
			}
		}
	}
	return l.Context.Err()
}
