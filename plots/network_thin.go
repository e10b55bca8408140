package plots

import (
	"cmp"
	"math"
	"slices"
)

// candidate is a pair of vertices that may keep its edges.
type candidate struct {
	ends  pair
	score float64
}

// thinEdges keeps the paths, a spanning forest, and then the same share of the heaviest lines of every vertex.
// Among equal lines it draws lots: to prefer any kind would show structure that the graph lacks.
func (n *network) thinEdges() (thinned bool) {
	var all []candidate
	for e := range n.edges(n.joins) {
		all = append(all, candidate{pairOf(e.u, e.v), n.bulk(e)})
	}
	lot := func(p pair) uint64 {
		x := (uint64(p[0])<<32 | uint64(p[1])) * 0x9e3779b97f4a7c15
		return (x ^ x>>32) * 0xd6e8feb86659fd93
	}
	byLot := func(a, b candidate) int { return cmp.Compare(lot(a.ends), lot(b.ends)) }
	byScore := func(a, b candidate) int { return cmp.Or(cmp.Compare(b.score, a.score), byLot(a, b)) }
	slices.SortFunc(all, func(a, b candidate) int { return cmp.Or(byLot(a, b), cmp.Compare(b.score, a.score)) })
	if all = slices.CompactFunc(all, func(a, b candidate) bool { return a.ends == b.ends }); len(all) <= n.MaxEdges {
		return false
	}
	slices.SortFunc(all, byScore)
	seen, degrees := make([]float64, len(n.shown)), make([]float64, len(n.shown))
	for _, c := range all {
		degrees[c.ends[0]]++
		degrees[c.ends[1]]++
	}
	rank := func(u int) float64 {
		seen[u]++
		return math.Log(seen[u]) / math.Log(degrees[u]+1)
	}
	onPath := n.onPath()
	for i, c := range all {
		if all[i].score = -min(rank(c.ends[0]), rank(c.ends[1])); onPath(c.ends[0], c.ends[1]) {
			all[i].score = 1
		}
	}
	slices.SortFunc(all, byScore)

	leaders := upTo(len(n.shown))
	find := func(u int) int {
		for ; leaders[u] != u; u = leaders[u] {
			leaders[u] = leaders[leaders[u]]
		}
		return u
	}
	n.pairs = map[pair]bool{}
	for _, c := range all {
		if a, b := find(c.ends[0]), find(c.ends[1]); a != b || c.score == 1 {
			leaders[a], n.pairs[c.ends] = b, true
		}
	}
	for i := 0; len(n.pairs) < n.MaxEdges; i++ {
		n.pairs[all[i].ends] = true
	}
	return true
}
