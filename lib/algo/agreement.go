package algo

import (
	"context"
	"fmt"
	"math"

	"github.com/edgewise-graph/edgewise/internal/render/phrase"
)

// NMI returns the normalized mutual information of two labelings of the same
// vertices: 1 if they make the same groups, and 0 if one says nothing about the
// other. It divides by the arithmetic mean of their entropies. It costs O(V).
func NMI(ctx context.Context, a, b []int) (float64, error) {
	o, err := overlapOf(ctx, a, b)
	if err != nil {
		return 0, err
	}
	if o.identical() {
		return 1, nil
	}
	entropy := func(sizes []int) (sum float64) {
		for _, size := range sizes {
			share := float64(size) / float64(len(a))
			sum -= share * math.Log(share)
		}
		return sum
	}
	apart := entropy(o.first) + entropy(o.second)
	return max(0, 2*(apart-entropy(o.both))/apart), nil
}

// AdjustedRand returns how often two labelings of the same vertices agree on
// whether a pair is together: 1 if always, about 0 if by chance, and below 0 if
// less than that (Hubert and Arabie, 1985). It costs O(V).
func AdjustedRand(ctx context.Context, a, b []int) (float64, error) {
	o, err := overlapOf(ctx, a, b)
	if err != nil {
		return 0, err
	}
	if o.identical() {
		return 1, nil
	}
	pairs := func(sizes ...int) (sum float64) {
		for _, size := range sizes {
			sum += pairsAmong(float64(size), false)
		}
		return sum
	}
	first, second := pairs(o.first...), pairs(o.second...)
	byChance := first * (second / pairs(len(a)))
	return (pairs(o.both...) - byChance) / ((first+second)/2 - byChance), nil
}

// overlap holds the sizes of the groups of two labelings, and of those of their
// intersections that are not empty.
type overlap struct{ first, second, both []int }

func (o overlap) identical() bool { return len(o.both) == len(o.first) && len(o.both) == len(o.second) }

func overlapOf(ctx context.Context, a, b []int) (overlap, error) {
	if len(a) != len(b) {
		return overlap{}, fmt.Errorf("one labeling has %s and the other %s: they must label the same vertices",
			phrase.Count(len(a), "value"), phrase.Int(len(b)))
	}
	first, firstNames := denseLabels(a)
	second, secondNames := denseLabels(b)
	o := overlap{first: groupSizes(first, len(firstNames)), second: groupSizes(second, len(secondNames))}
	members, count := newMembership(first, len(firstNames)), make([]int, len(secondNames))
	for group := range firstNames {
		for _, u := range members.of(group) {
			count[second[u]]++
		}
		for _, u := range members.of(group) {
			if shared := &count[second[u]]; *shared > 0 {
				o.both, *shared = append(o.both, *shared), 0
			}
		}
	}
	return o, context.Cause(ctx)
}
