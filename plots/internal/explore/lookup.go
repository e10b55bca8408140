package explore

import (
	"slices"
	"strings"

	"github.com/edgewise-graph/edgewise/plots/internal/figure"
)

const mostMatches = 12

// foldTerms has the terms of each vertex in lower case, each between two line breaks.
func (v *View) foldTerms() []string {
	terms := make([]string, len(v.at))
	for u := range terms {
		terms[u] = "\n" + strings.ToLower(strings.Join(v.Terms(u), "\n")) + "\n"
	}
	return terms
}

// eachMatch visits the vertices with query in a term, the largest first. The rank
// is 0 if it is all of the term, 1 if it is the start, and otherwise 2.
func (v *View) eachMatch(s state, query string, visit func(u uint32, rank int)) {
	if query = strings.ToLower(strings.TrimSpace(query)); query == "" {
		return
	}
	terms, forms := v.terms(), []string{"\n" + query + "\n", "\n" + query, query}
	for _, u := range v.orders[s.Size]() {
		if strings.Contains(terms[u], query) {
			visit(u, slices.IndexFunc(forms, func(form string) bool { return strings.Contains(terms[u], form) }))
		}
	}
}

// search lists the best matches among all vertices, hidden or not.
func (v *View) search(s state, query string) object {
	var ranked [3][]uint32
	total := 0
	v.eachMatch(s, query, func(u uint32, rank int) {
		if total++; len(ranked[rank]) < mostMatches {
			ranked[rank] = append(ranked[rank], u)
		}
	})
	best := slices.Concat(ranked[:]...)[:min(total, mostMatches)]
	return object{"total": total, "points": v.points(s, best, len(best)), "keys": v.keys(best)}
}

func (v *View) keys(ids []uint32) []string {
	keys := make([]string, len(ids))
	for i, u := range ids {
		keys[i] = figure.Text(v.Terms(int(u))[0])
	}
	return keys
}

// values has a text for each attribute, which is "" where the vertex has none.
func (v *View) values(u int) []string {
	values := make([]string, len(v.Attributes))
	for i, a := range v.Attributes {
		if a.Text != nil {
			values[i] = a.Text(u)
		}
	}
	return values
}

// The ways in which a neighbor is joined to a vertex.
const (
	outward = 1 << iota
	inward
)

// vertex describes a vertex, and then its largest neighbors that are shown.
func (v *View) vertex(s state, u int) object {
	f := v.filter(s)
	ways, joined := make([]uint8, len(v.at)), make([]bool, len(v.at))
	join := func(w, slot int, way uint8) {
		if joined[w] = w != u; joined[w] && f.shown[w] && f.slots.keep(slot) {
			ways[w] |= way
		}
	}
	first, _ := v.Graph.Span(u)
	for i, w := range v.Graph.Row(u) {
		join(int(w), first+i, outward)
	}
	for w := 0; v.Graph.Directed() && w < len(v.at); w++ { // this is quick, and a transpose would double the memory
		for slot, end := v.Graph.EdgeRange(w, u); slot < end; slot++ {
			join(w, slot, inward)
		}
	}
	ids, shown := []uint32{uint32(u)}, 0
	for _, w := range v.orders[s.Size]() {
		if ways[w] != 0 {
			if shown++; shown <= v.limits.neighbors {
				ids = append(ids, w)
			}
		}
	}
	return object{
		"points": v.points(s, ids, len(ids)), "ways": pick(ways, ids), "values": v.values(u),
		"shown": f.shown[u], "neighbors": count(joined), "hidden": count(joined) - shown,
	}
}
