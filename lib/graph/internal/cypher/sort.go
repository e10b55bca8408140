package cypher

import (
	"slices"

	"github.com/edgewise-graph/edgewise/lib/graph/internal/cypher/expr"
	"github.com/edgewise-graph/edgewise/lib/graph/internal/cypher/value"
)

type sortKey struct {
	column     int
	descending bool
}

func (key sortKey) compare(a, b value.Value) int {
	if key.descending {
		return value.Order(b, a)
	}
	return value.Order(a, b)
}

// beats reports whether the new row comes before one that is gathered.
func (k *sink) beats(row int) bool {
	for _, key := range k.order {
		if c := key.compare(k.row[key.column], k.batch.columns[key.column].At(row)); c != 0 {
			return c < 0
		}
	}
	return false
}

// trim drops, now and then, the rows that can no longer be among the first, so that ORDER BY with LIMIT takes little memory.
func (k *sink) trim() {
	if k.order == nil || k.size < 2*k.wanted+32 || k.wanted == 0 {
		return
	}
	share := (k.charged + k.pending) / int64(k.size)
	k.sort(nil)
	k.release()
	k.charge(share * int64(k.size))
	k.trimmed = true
}

// sort keeps the wanted rows, in order. Ties stay as they came. It can be interrupted through f, unless that is nil.
func (k *sink) sort(f *expr.Frame) {
	rows := make([]int, k.size)
	for i := range rows {
		rows[i] = i
	}
	slices.SortFunc(rows, func(a, b int) int {
		if f != nil {
			f.Tick(1)
		}
		for _, key := range k.order {
			column := &k.batch.columns[key.column]
			if c := key.compare(column.At(a), column.At(b)); c != 0 {
				return c
			}
		}
		return a - b
	})
	k.size = min(k.size, k.wanted)
	for i := range k.batch.columns {
		k.batch.columns[i] = k.batch.columns[i].Take(rows[:k.size])
	}
}
