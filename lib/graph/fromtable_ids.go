package graph

import (
	"slices"
	"strings"

	"github.com/edgewise-graph/edgewise/internal/build/alike"
	"github.com/edgewise-graph/edgewise/internal/build/dense"
	"github.com/edgewise-graph/edgewise/internal/build/edgecols"
	"github.com/edgewise-graph/edgewise/lib/table"
)

// numberIDs gives dense ids. Ids that print alike are merged if the user said so, and otherwise noted.
func (l *loader) numberIDs(columns []table.Column) (*dense.Numbering, error) {
	numbering, err := dense.Number(l.Context, columns...)
	if err != nil {
		return nil, err
	}
	keys, isText := numbering.Keys.(*table.StringColumn)
	if !isText {
		return numbering, nil
	}
	if !l.NormalizeIDs {
		if fault := alike.Find(keys); fault != "" {
			numbering.Notes = slices.DeleteFunc(numbering.Notes, func(note string) bool { return strings.HasPrefix(fault, note) })
			numbering.Notes = append(numbering.Notes, fault)
		}
		return numbering, nil
	}
	normal := make([]string, keys.Len())
	for u := range normal {
		normal[u] = alike.Normal(keys.At(u))
	}
	merged, err := dense.Number(l.Context, table.Strings(normal...))
	if err != nil {
		return nil, err
	}
	for _, ids := range numbering.IDs {
		for row, u := range ids {
			if u != dense.Missing {
				ids[row] = merged.IDs[0][u]
			}
		}
	}
	merged.IDs, merged.AnyMissing = numbering.IDs, merged.AnyMissing || numbering.AnyMissing
	return merged, nil
}

// matchingColumn returns the column of a vertex table that holds the ids of the edges. That is the one
// that the names suggest, unless it has few of the first ends and another has most.
func (l *loader) matchingColumn(fields attributes, suggested int, roles edgeRoles) int {
	const sampleRows = 1000
	ends := map[string]bool{}
	for row := range min(roles.source.column.Len(), sampleRows) {
		ends[idText(roles.source.column, row)], ends[idText(roles.target.column, row)] = true, true
	}
	delete(ends, "")
	// matches counts the ends that a column has, up to enough. One that repeats an end holds no ids.
	matches := func(c table.Column, enough int, once bool) int {
		found := map[string]bool{}
		for row := 0; row < c.Len() && len(found) < enough; row++ {
			if id := idText(c, row); found[id] && once {
				return 0
			} else if ends[id] {
				found[id] = true
			}
		}
		return len(found)
	}
	enough := len(ends)
	if edgecols.UsualVertexID(fields.names()) >= 0 {
		enough = min(enough, 1)
	}
	best, most := suggested, matches(fields[suggested].column, enough, false)
	if len(fields) == 1 || most == enough {
		return suggested
	}
	most = max(most, len(ends)/2)
	if most > len(ends)/2 && !edgecols.IsIndex(fields.names(), suggested) {
		return suggested
	}
	for i, f := range fields {
		if i != suggested && !strings.EqualFold(f.name, l.Partition) {
			if n := matches(f.column, len(ends), true); n > most {
				best, most = i, n
			}
		}
	}
	if best != suggested {
		l.note("column %q of the vertex table is taken as the ids, since it matches the edges better than %q; choose another with VertexID", fields[best].name, fields[suggested].name)
	}
	return best
}

// idText spells an id so that those that may be one vertex are equal.
func idText(c table.Column, row int) string { return alike.Normal(table.Text(c.Value(row))) }
