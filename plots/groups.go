package plots

import (
	"cmp"
	"math"
	"slices"

	"github.com/edgewise-graph/edgewise/internal/render/phrase"
	"github.com/edgewise-graph/edgewise/lib/table"
)

// groups numbers the distinct values of a series, the most frequent first.
type groups struct {
	of    []int // by row
	names []string
	sizes []int
	// merged counts the values that were put together in the last group.
	merged int
	// none is the group of the rows without a value, or -1.
	none int
}

func groupsOf(s series) groups {
	var g groups
	var first []int
	switch c := table.Plain(s.Column).(type) {
	case *table.IntColumn:
		g.of, first = number(c, func(row int) int64 { return c.Values()[row] })
	case *table.StringColumn:
		g.of, first = number(c, c.At)
	default:
		g.of, first = number(c, func(row int) string { return table.Text(c.Value(row)) })
	}
	sizes := make([]int, len(first))
	for _, group := range g.of {
		sizes[group]++
	}
	order, rank := upTo(len(first)), make([]int, len(first))
	slices.SortStableFunc(order, func(a, b int) int {
		x, _ := s.Value(first[a]).(int64)
		y, _ := s.Value(first[b]).(int64)
		return cmp.Or(sizes[b]-sizes[a], cmp.Compare(x, y))
	})
	g.none = -1
	for i, group := range order {
		name := s.text(first[group])
		if s.IsNull(first[group]) {
			name, g.none = "(none)", i
		}
		rank[group], g.names, g.sizes = i, append(g.names, name), append(g.sizes, sizes[group])
	}
	for row, group := range g.of {
		g.of[row] = rank[group]
	}
	return g
}

// number gives each distinct value a number in order of appearance, and lists the first row of each.
func number[K comparable](c table.Column, key func(row int) K) (numbers, first []int) {
	numbers = make([]int, c.Len())
	seen, null := map[K]int{}, -1
	for row := range numbers {
		n, known := null, null >= 0
		if !c.IsNull(row) {
			n, known = seen[key(row)]
		}
		if !known {
			n, first = len(first), append(first, row)
			if c.IsNull(row) {
				null = n
			} else {
				seen[key(row)] = n
			}
		}
		numbers[row] = n
	}
	return numbers, first
}

// atMost puts the smallest groups together, so that no more than limit are left.
func (g groups) atMost(limit int) groups {
	if len(g.names) <= limit {
		return g
	}
	last, rest := limit-1, 0
	for _, size := range g.sizes[last:] {
		rest += size
	}
	for row, group := range g.of {
		g.of[row] = min(group, last)
	}
	g.merged = len(g.names) - last
	g.names, g.sizes = append(g.names[:last], phrase.Int(g.merged)+" others"), append(g.sizes[:last], rest)
	if g.none >= last {
		g.none = -1
	}
	return g
}

// mergedNote tells of the groups that atMost put together.
func (g groups) mergedNote(name string) []string {
	if g.merged == 0 {
		return nil
	}
	return []string{"The " + phrase.Int(g.merged) + " smallest groups of " + name + " are drawn as one."}
}

func upTo(n int) []int {
	order := make([]int, n)
	for i := range order {
		order[i] = i
	}
	return order
}

// largest lists the places of the k largest values, the largest first. Ties keep their order, and NaN is least.
func largest(values []float64, k int) []int {
	var best []int
	prune := func() {
		slices.SortFunc(best, func(a, b int) int { return cmp.Or(cmp.Compare(values[b], values[a]), a-b) })
		best = best[:min(k, len(best))]
	}
	bar, full := math.NaN(), false
	for i, x := range values {
		if full && !cmp.Less(bar, x) {
			continue
		}
		if best = append(best, i); len(best) > 2*k {
			prune()
			bar, full = values[best[k-1]], true
		}
	}
	prune()
	return best
}

// extent is the least and greatest of the values that are not NaN. They are NaN if there are none.
func extent(values []float64) (lo, hi float64) {
	lo, hi = math.NaN(), math.NaN()
	for _, x := range values {
		if x < lo || math.IsNaN(lo) {
			lo = x
		}
		if x > hi || math.IsNaN(hi) {
			hi = x
		}
	}
	return lo, hi
}

func pick[T any](values []T, places []int) []T {
	picked := make([]T, len(places))
	for i, place := range places {
		picked[i] = values[place]
	}
	return picked
}
