package algo

import (
	"cmp"
	"slices"
)

// numberBySize renames groups in place to 0, 1, ..., the largest first and
// equal ones by their lowest vertex, and returns their sizes. On entry a label
// is any number in [0, len(labels)).
func numberBySize(labels []int) (sizes []int) {
	count := make([]uint32, len(labels))
	var groups []uint32 // by lowest vertex
	for _, label := range labels {
		if count[label] == 0 {
			groups = append(groups, uint32(label))
		}
		count[label]++
	}
	sortBySize(groups, count)
	sizes = make([]int, len(groups))
	for number, label := range groups {
		sizes[number], count[label] = int(count[label]), uint32(number)
	}
	for u, label := range labels {
		labels[u] = int(count[label])
	}
	return sizes
}

// sortBySize orders groups by falling size, keeping the order of equal ones.
// Most groups of a real graph are single vertices, which need no sorting.
func sortBySize(groups, size []uint32) {
	var larger []uint32
	next := len(groups)
	for _, group := range slices.Backward(groups) {
		if size[group] > 1 {
			larger = append(larger, group)
		} else {
			next--
			groups[next] = group
		}
	}
	slices.Reverse(larger)
	slices.SortStableFunc(larger, func(a, b uint32) int { return cmp.Compare(size[b], size[a]) })
	copy(groups, larger)
}

// Groups assigns each vertex to a group. Groups are numbered from 0 by
// size, the largest first, and equal ones by their lowest vertex.
type Groups struct {
	// Labels holds the group of each vertex.
	Labels []int
	// Sizes holds the number of vertices in each group.
	Sizes []int
}
