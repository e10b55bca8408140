package graph

import (
	"fmt"
	"reflect"
	"slices"
	"sort"
	"strconv"
	"strings"

	"github.com/edgewise-graph/edgewise/internal/render/phrase"
	"github.com/edgewise-graph/edgewise/lib/table"
)

// unknown is the error for a key that no vertex has.
func (g *Graph) unknown(key any) error {
	lo, hi, place := 0, g.NumVertices(), ""
	if ofKind, ok := key.(kindKey); ok {
		key = partitionKey(ofKind)
	}
	if within, ok := key.(partitionKey); ok {
		p, err := g.partitionIndex(within.partition)
		if kinds := g.kinds(); err != nil && kinds != nil && slices.Contains(kinds.Names, within.partition) {
			return g.unknownOfKind(within)
		} else if err != nil {
			return err
		}
		lo, hi = g.csr.PartitionRange(p)
		key, place = within.key, " in partition "+phrase.Quote(within.partition)
	}
	text, ok := keyText(key)
	if !ok {
		return fmt.Errorf("a key is an integer or a string, not a %T", key)
	}
	shown := text
	if reflect.ValueOf(key).Kind() == reflect.String {
		shown = phrase.Quote(text)
	}
	return fmt.Errorf("no vertex %s%s%s", shown, place, g.hint(text, lo, hi))
}

// unknownOfKind is the error for a key of a kind that is no longer a partition.
func (g *Graph) unknownOfKind(key partitionKey) error {
	if sole := g.soleKind(); sole != "" && sole != key.partition {
		return fmt.Errorf("no vertex %s, as this graph has only those of partition %q", phrase.Quote(key.String()), sole)
	}
	return fmt.Errorf("no vertex %s", phrase.Quote(key.String()))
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
		near = phrase.Near(text, func(yield func(string) bool) {
			for u := from; u < min(hi, from+mostCompared); u++ {
				if !yield(keys.At(u)) {
					return
				}
			}
		})
		for i := range near {
			near[i] = phrase.Quote(near[i])
		}
	}
	if len(near) == 0 {
		return "; the keys look like " + g.keyLabel((lo+hi)/2)
	}
	return "; did you mean " + strings.Join(slices.Compact(near), " or ") + "?"
}
