package graph

import (
	"slices"

	"github.com/edgewise-graph/edgewise/internal/build/compact"
	"github.com/edgewise-graph/edgewise/internal/render/phrase"
	"github.com/edgewise-graph/edgewise/lib/table"
)

// mergeAttributes makes one attribute of the columns of one name, with nulls for
// the pieces that lack it. If no type holds them all, each class gets its own.
// place gives the one of count vertices or edges that a row is about, or -1.
func (l *loader) mergeAttributes(pieces []*piece, count int, place func(piece, row int) int) (merged attributes) {
	type holders struct {
		pieces  []int
		columns []table.Column
	}
	add := func(name string, from holders, joined table.Column) {
		rows, start := slices.Repeat([]int{-1}, count), 0
		for k, i := range from.pieces {
			column := from.columns[k]
			for row := range column.Len() {
				if at := place(i, row); at >= 0 && rows[at] < 0 && !column.IsNull(row) {
					rows[at] = start + row
				}
			}
			start += column.Len()
		}
		merged = append(merged, field{name, joined.Take(rows)})
	}
	put := func(groups []holders, at uint32, piece int, column table.Column) []holders {
		if int(at) == len(groups) {
			groups = append(groups, holders{})
		}
		groups[at] = holders{append(groups[at].pieces, piece), append(groups[at].columns, column)}
		return groups
	}
	var names nameList
	var byName []holders
	for i, p := range pieces {
		for _, f := range p.others {
			byName = put(byName, names.code(f.name), i, f.column)
		}
	}
	for n, all := range byName {
		name := names.names[n]
		if joined, ok := joinAlike(all.columns); ok {
			add(name, all, joined)
			continue
		}
		var classes nameList
		var byClass []holders
		for k, i := range all.pieces {
			byClass = put(byClass, classes.code(pieces[i].Class), i, all.columns[k])
		}
		for c, some := range byClass {
			own := name
			if len(byClass) > 1 {
				own = freeName(classes.names[c]+"_"+name, slices.Concat(names.names, merged.names()))
			}
			joined, ok := joinAlike(some.columns)
			if !ok {
				joined = joinAsText(some.columns)
				l.note("attribute %q is text, since its type differs between the tables of %s", own, phrase.Quote(classes.names[c]))
			}
			add(own, some, joined)
		}
		if len(byClass) > 1 {
			l.note("attribute %q differs in type between tables, so it is kept as %s", name, phrase.Quoted(merged[len(merged)-len(byClass):].names()))
		}
	}
	return merged
}

// joinAlike lays columns end to end, if they have one type or are numbers that floats hold exactly.
func joinAlike(columns []table.Column) (table.Column, bool) {
	model := columns[max(slices.IndexFunc(columns, hasValue), 0)]
	parts, differ := slices.Clone(columns), false
	for i, c := range parts {
		if c.Type() != model.Type() && !hasValue(c) {
			parts[i] = model.Take(slices.Repeat([]int{-1}, c.Len()))
		}
		differ = differ || parts[i].Type() != model.Type()
	}
	for i := 0; differ && i < len(parts); i++ {
		var err error
		if kind := parts[i].Type(); kind != table.Int64 && kind != table.Float64 {
			return nil, false
		} else if parts[i], err = asFloats(parts[i]); err != nil {
			return nil, false
		}
	}
	return compact.Concat(parts...), true
}

func joinAsText(columns []table.Column) table.Column {
	parts := make([]table.Column, len(columns))
	for i, c := range columns {
		nulls := make([]bool, c.Len())
		for row := range nulls {
			nulls[row] = c.IsNull(row)
		}
		parts[i] = compact.Spelled(c).WithNulls(nulls)
	}
	return compact.Concat(parts...)
}
