package graph

import (
	"cmp"
	"fmt"
	"reflect"
	"slices"
	"sort"
	"strconv"
	"strings"

	"github.com/edgewise-graph/edgewise/internal/dense"
	"github.com/edgewise-graph/edgewise/internal/words"
	"github.com/edgewise-graph/edgewise/lib/table"
)

// partitionKey is a key within a named partition.
type partitionKey struct {
	partition string
	key       any
}

func (k partitionKey) String() string { return k.partition + ":" + table.Text(k.key) }

// In names the vertex with a key in one partition, and goes wherever a key does.
// It is needed only where partitions share keys: In("user", 1) is not
// In("item", 1). The string "user:1" says the same.
func In(partition string, key any) any { return partitionKey{partition, key} }

// Keys returns the key of each vertex, by dense id: an [*table.IntColumn] if
// every key is an integer, and otherwise a [*table.StringColumn]. Keys rise
// within each partition.
func (g *Graph) Keys() table.Column { return g.keys }

// HasVertex reports whether a vertex has the key, in any partition.
func (g *Graph) HasVertex(key any) bool { return len(g.find(key)) > 0 }

// ID returns the dense id of the vertex with a key, which is its number in
// [Graph.CSR]. An integer and the string that spells it are the same key.
// It takes logarithmic time in each partition.
func (g *Graph) ID(key any) (int, error) {
	found := g.find(key)
	switch len(found) {
	case 0:
		return 0, g.unknown(key)
	case 1:
		return found[0], nil
	}
	first, second := g.partitionOf(found[0]), g.partitionOf(found[1])
	return 0, fmt.Errorf("vertex %s is in both partition %q and %q: say which, with graph.In(%q, %s) or %q",
		g.keyLabel(found[0]), first, second, first, g.keyLabel(found[0]), partitionKey{first, g.keys.Value(found[0])}.String())
}

// find returns the vertices that a key can mean.
func (g *Graph) find(key any) (found []int) {
	if within, ok := key.(partitionKey); ok {
		text, ok := keyText(within.key)
		if !ok {
			return nil
		}
		if p := slices.Index(g.partitions, within.partition); p >= 0 {
			return g.search(nil, p, text)
		}
		key = partitionKey{within.partition, text}.String() // as PartitionBy spells shared keys
	}
	text, ok := keyText(key)
	if !ok {
		return nil
	}
	for p := range g.csr.NumPartitions() {
		found = g.search(found, p, text)
	}
	if len(found) == 0 && strings.Contains(text, ":") {
		for p, name := range g.partitions {
			if rest, ok := strings.CutPrefix(text, name+":"); ok {
				found = g.search(found, p, rest)
			}
		}
	}
	return found
}

// search adds to found the vertex of a partition whose key is spelled so.
func (g *Graph) search(found []int, partition int, text string) []int {
	lo, hi := g.csr.PartitionRange(partition)
	at, ok := 0, false
	switch keys := g.keys.(type) {
	case *table.IntColumn:
		if number, isInt := dense.ParseInt(text); isInt {
			at, ok = slices.BinarySearch(keys.Values()[lo:hi], number)
		}
	case *table.StringColumn:
		at, ok = sort.Find(hi-lo, func(i int) int { return strings.Compare(text, keys.At(lo+i)) })
	}
	if ok {
		return append(found, lo+at)
	}
	return found
}

// keyText spells a value as loading would, if it is of a type that a key can have.
func keyText(key any) (string, bool) {
	switch v := reflect.ValueOf(key); {
	case v.Kind() == reflect.String:
		return v.String(), true
	case v.CanInt():
		return strconv.FormatInt(v.Int(), 10), true
	case v.CanUint():
		return strconv.FormatUint(v.Uint(), 10), true
	case v.CanFloat():
		if whole, ok := dense.Whole(v.Float()); ok {
			return strconv.FormatInt(whole, 10), true
		}
		return table.Text(v.Float()), true
	case v.Kind() == reflect.Bool:
		return table.Text(key), true
	}
	return "", false
}

// unknown is the error for a key that no vertex has.
func (g *Graph) unknown(key any) error {
	lo, hi, place := 0, g.NumVertices(), ""
	if within, ok := key.(partitionKey); ok {
		p, err := g.partitionIndex(within.partition)
		if err != nil {
			return err
		}
		lo, hi = g.csr.PartitionRange(p)
		key, place = within.key, " in partition "+words.Quote(within.partition)
	}
	text, ok := keyText(key)
	if !ok {
		return fmt.Errorf("a key is an integer or a string, not a %T", key)
	}
	shown := text
	if reflect.ValueOf(key).Kind() == reflect.String {
		shown = words.Quote(text)
	}
	return fmt.Errorf("no vertex %s%s%s", shown, place, g.hint(text, lo, hi))
}

// hint suggests which of the vertices from lo to hi a text was meant for.
func (g *Graph) hint(text string, lo, hi int) string {
	const mostCompared = 2_000_000 // keeps the error quick on a huge graph
	if lo == hi {
		return ", as there are none"
	}
	var near []string
	switch keys := g.keys.(type) {
	case *table.IntColumn:
		wanted, err := strconv.ParseFloat(strings.TrimSpace(text), 64)
		values := keys.Values()[lo:hi]
		if err != nil {
			return fmt.Sprintf("; the keys are integers from %d to %d", slices.Min(values), slices.Max(values))
		}
		distance := func(key int64) float64 { return max(float64(key)-wanted, wanted-float64(key)) }
		for _, i := range firstRows(len(values), 2, func(a, b int) bool { return distance(values[a]) < distance(values[b]) }) {
			near = append(near, table.Text(values[i]))
		}
	case *table.StringColumn:
		from := lo
		if hi-lo > mostCompared {
			from = max(lo, lo+sort.Search(hi-lo, func(i int) bool { return keys.At(lo+i) >= text })-mostCompared/2)
		}
		near = words.Near(text, func(yield func(string) bool) {
			for u := from; u < min(hi, from+mostCompared); u++ {
				if !yield(keys.At(u)) {
					return
				}
			}
		})
		for i := range near {
			near[i] = words.Quote(near[i])
		}
	}
	if len(near) == 0 {
		return "; the keys look like " + g.keyLabel((lo+hi)/2)
	}
	return "; did you mean " + strings.Join(slices.Compact(near), " or ") + "?"
}

// ids returns the vertices that an argument names: one key, a slice or column of
// keys, or a table with a vertex column. Nil names none.
func (g *Graph) ids(keys any) ([]int, error) {
	if keys == nil {
		return nil, nil
	}
	if t, ok := keys.(table.Tabular); ok {
		rows, err := g.rowsOf(t, true)
		return rows.ids, err
	}
	count, at := 1, func(int) any { return keys }
	if column, ok := keys.(table.Column); ok {
		count, at = column.Len(), column.Value
	} else if slice := reflect.ValueOf(keys); slice.Kind() == reflect.Slice || slice.Kind() == reflect.Array {
		count, at = slice.Len(), func(i int) any { return slice.Index(i).Interface() }
	}
	ids := make([]int, count)
	for i := range ids {
		var err error
		if ids[i], err = g.ID(at(i)); err != nil {
			return nil, err
		}
	}
	return ids, nil
}

// keysOf returns the keys of some vertices, with a null for -1.
func (g *Graph) keysOf(ids []int) table.Column { return g.keys.Take(ids) }

// label names a vertex in a message.
func (g *Graph) label(u int) string {
	if g.partitions != nil && g.sharesKeys() {
		return words.Quote(partitionKey{g.partitionOf(u), g.keys.Value(u)}.String())
	}
	return g.keyLabel(u)
}

func (g *Graph) keyLabel(u int) string { return quoteKey(g.keys, u) }

func quoteKey(keys table.Column, row int) string {
	if text, ok := keys.Value(row).(string); ok {
		return words.Quote(text)
	}
	return table.Text(keys.Value(row))
}

// keyOrder compares the keys in two rows of a column of keys.
func keyOrder(keys table.Column) func(a, b int) int {
	if text, ok := keys.(*table.StringColumn); ok {
		return func(a, b int) int { return strings.Compare(text.At(a), text.At(b)) }
	}
	values := keys.(*table.IntColumn).Values()
	return func(a, b int) int { return cmp.Compare(values[a], values[b]) }
}
