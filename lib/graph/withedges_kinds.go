package graph

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/edgewise-graph/edgewise/internal/build/dense"
	"github.com/edgewise-graph/edgewise/internal/build/graphparts"
	"github.com/edgewise-graph/edgewise/internal/render/phrase"
	"github.com/edgewise-graph/edgewise/lib/table"
)

// kindedEnds stands between a table of more edges and the loader, which knows
// no kinds. It gives the loader one number for each kind and key, and then reads those back.
type kindedEnds struct {
	graph *Graph
	names []string     // the graph's kinds, and then any new ones
	keys  table.Column // the distinct keys of both ends
}

// An end's number has the place of its key in the low bits. Above them is 0 if
// its kind is not known, or else 1 more than the place of its kind.
const kindShift = 32

func (k *kindedEnds) code(kind string) uint32 {
	if !slices.Contains(k.names, kind) {
		k.names = append(slices.Clip(k.names), kind)
	}
	return uint32(slices.Index(k.names, kind))
}

// load reads a table of more edges. Its keys are spelled as the graph's are, and
// have their kinds, but are in no order.
func (k *kindedEnds) load(in graphparts.Table, ends [2]field, opt TableOptions) (*Graph, error) {
	usual, fields := k.graph.usualKinds(ends, opt.Bipartite), fieldsOf(in.Table)
	var columns [2]table.Column
	var kinds [2][]int64
	for end, role := range [2]string{sourceColumn, targetColumn} {
		var stated table.Column
		if i := fields.index(role + "_" + k.graph.kindColumn()); i >= 0 && fields[i].name != ends[0].name && fields[i].name != ends[1].name {
			stated = fields[i].column
			fields = slices.Delete(fields, i, i+1)
		}
		columns[end], kinds[end] = k.readEnd(ends[end].column, stated, usual[end])
	}
	numbering, err := dense.Number(opt.Context, columns[:]...)
	if err != nil {
		return nil, err
	}
	for end, numbers := range kinds {
		nulls := make([]bool, len(numbers))
		for row, key := range numbering.IDs[end] {
			numbers[row], nulls[row] = numbers[row]<<kindShift|int64(key), key == dense.Missing
		}
		fields = fields.with(field{ends[end].name, table.Ints(numbers...).WithNulls(nulls)})
	}
	k.keys, in.Table = numbering.Keys, newTable("", fields...).WithNotes(slices.Concat(in.Notes(), numbering.Notes)...)
	opt.Bipartite = false
	more, err := fromTable(&in, opt, false)
	if err != nil {
		return nil, err
	}
	more.keys, err = k.readBack(more.keys)
	return more, err
}

// readEnd returns the keys of one end, and the high bits of each row's number. The
// kind is the one that the keys have, or else is stated in a column, or is the usual one.
func (k *kindedEnds) readEnd(keys, stated table.Column, usual string) (table.Column, []int64) {
	kinds := make([]int64, keys.Len())
	if plain := table.Plain(keys); k.graph.kindReader(plain) != nil {
		read, bare := k.graph.kindReader(plain), make([]string, keys.Len())
		for row := range kinds {
			key := read(row)
			kinds[row], bare[row] = int64(k.code(key.partition))+1, table.Text(key.key)
		}
		return table.Strings(bare...), kinds
	}
	for row := range kinds {
		kind := usual
		if stated != nil {
			kind = table.Text(stated.Value(row))
		}
		if kind != "" {
			kinds[row] = int64(k.code(kind)) + 1
		}
	}
	return keys, kinds
}

// readBack turns the numbers of some ends into keys with kinds.
func (k *kindedEnds) readBack(numbers table.Column) (table.Column, error) {
	g, kinds, keys := k.graph, *k.graph.kinds(), make([]string, numbers.Len())
	sole := g.soleKind()
	kinds.Codes = make([]uint32, len(keys))
	for i := range keys {
		number := numbers.Value(i).(int64)
		text, kind := table.Text(k.keys.Value(int(uint32(number)))), ""
		if code := number >> kindShift; code > 0 {
			if kind = k.names[code-1]; kinds.Spelled {
				text = strings.TrimPrefix(text, kind+":")
			}
		} else if found := g.searchAll(text); len(found) > 1 {
			return nil, fmt.Errorf("cannot tell the partition of %s in a table of edges: name its column after a partition, or add the columns %q and %q",
				phrase.Quote(text), sourceColumn+"_"+kinds.Column, targetColumn+"_"+kinds.Column)
		} else if len(found) == 1 {
			key := g.kindReader(g.keys)(found[0])
			kind, text = key.partition, table.Text(key.key)
		} else {
			kind, text, _ = splitKind(&kinds, text)
			kind = cmp.Or(kind, sole, unassigned)
		}
		keys[i], kinds.Codes[i] = spell(&kinds, kind, text), k.code(kind)
	}
	kinds.Names = k.names
	return withKinds(table.Strings(keys...), &kinds), nil
}

// soleKind returns the kind of all vertices if they have one that is no partition, as in a projection.
func (g *Graph) soleKind() string {
	kinds := g.kinds()
	if g.ownKeys || kinds.Spelled || len(kinds.Codes) == 0 || slices.Min(kinds.Codes) != slices.Max(kinds.Codes) {
		return ""
	}
	return kinds.Of(0)
}

// usualKinds returns the kinds of the ends of more edges, or "": those that their
// columns are named after, or else those of the graph's own sources and targets.
func (g *Graph) usualKinds(ends [2]field, firstToSecond bool) (kinds [2]string) {
	if g.soleKind() != "" {
		return kinds
	}
	names := g.kinds().Names
	for end, f := range ends {
		named := func(name string) bool { return name != "" && strings.EqualFold(name, f.name) }
		if i := slices.IndexFunc(names, named); i >= 0 {
			kinds[end] = names[i]
		} else if i := slices.IndexFunc(g.ends[:], named); i >= 0 && i < len(names) {
			kinds[end] = names[i]
		}
	}
	if !g.ownKeys || len(g.partitions) != 2 {
		return kinds
	}
	forward, backward := [2]string{g.partitions[0], g.partitions[1]}, [2]string{g.partitions[1], g.partitions[0]}
	switch {
	case kinds[0] != "" && kinds[1] != "":
		return kinds
	case kinds[0] == forward[0] || kinds[1] == forward[1]:
		return forward
	case kinds[0] == backward[0] || kinds[1] == backward[1]:
		return backward
	case kinds != [2]string{}:
		return kinds
	case firstToSecond:
		return forward
	case g.leadsFrom(1) && (g.reversed || g.NumEdges() > 0):
		return backward
	case g.leadsFrom(0):
		return forward
	}
	return kinds
}
