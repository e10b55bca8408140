package graph_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/edgewise-graph/edgewise/lib/graph"
)

// The steps that make edges or vertices which the graph did not have.

func simplifyStep(m *fullModel, g *graph.Graph, rng *rand.Rand) *graph.Graph {
	opt, old := graph.SimplifyOptions{Merge: pick(rng, "", "min", "max", "first", "count"), KeepLoops: rng.IntN(2) == 0}, m.clone()
	if m.edges = nil; opt.Merge == "count" {
		m.weight = unusedName("weight", slices.DeleteFunc(g.Edges().Names(), func(name string) bool { return name == old.weight }))
	}
	below := func(a, b any) bool {
		if x, whole := a.(int64); whole {
			return x < b.(int64)
		}
		return number(a) < number(b)
	}
	for _, e := range old.edges {
		if e.u == e.v && !opt.KeepLoops {
			continue
		}
		if opt.Merge == "count" {
			e.values = e.values.with(old.weight, nil).with(m.weight, int64(1))
		}
		before, merged := len(m.edges), m.link(e.u, e.v, e.values)
		switch had, next := merged.values[m.weight], e.values[m.weight]; {
		case len(m.edges) > before || m.weight == "":
		case opt.Merge == "" || opt.Merge == "count":
			merged.values = merged.values.with(m.weight, plus(had, next))
		case opt.Merge == "min" && below(next, had), opt.Merge == "max" && below(had, next):
			merged.values = e.values
		}
	}
	for i := 0; i < len(m.edges) && opt.Merge == "" && len(m.edges) < len(old.edges); i++ {
		m.edges[i].values = m.shown(m.edges[i])
	}
	return must(g.Simplify(opt))
}

// withEdgesStep adds some of the graph's own edges again: as they are, or with other ends under the names of loading.
func withEdgesStep(m *fullModel, g *graph.Graph, rng *rand.Rand) *graph.Graph {
	if len(m.edges) == 0 {
		return nil
	}
	rows, made := []int{rng.IntN(len(m.edges)), rng.IntN(len(m.edges))}, m.clone()
	more := must(g.Edges().Take(rows))
	for i, e := range made.edges {
		made.edges[i].values = m.shown(e)
	}
	added := []fullEdge{made.edges[rows[0]], made.edges[rows[1]]}
	clash := false
	if rng.IntN(3) > 0 {
		more = must(more.Select(slices.DeleteFunc(more.Names(), func(name string) bool { return strings.HasSuffix(name, "_side") })...))
		kinds := m.ends
		if first := m.vertices[0].kind; !m.ownKeys && !m.kindsInKeys && !slices.ContainsFunc(m.vertices, func(v fullVertex) bool { return v.kind != first }) {
			kinds = [2]string{first, first}
		}
		for end, name := range []string{"source", "target"} {
			var keys []string
			for i := range added {
				id := identity{kinds[end], pick(rng, pick(rng, m.vertices...).key, fmt.Sprint(rng.IntN(30)))}
				*[]*identity{&added[i].u, &added[i].v}[end], keys = id, append(keys, id.key)
				clash = made.addVertex(id) || clash
			}
			more = must(must(more.WithColumn(name, keys)).Rename(name, m.ends[end]))
		}
	}
	var opt graph.TableOptions
	if m.projected && !slices.Contains(more.Names(), "source") { // its edges came from no columns
		opt.Source, opt.Target = m.ends[0], m.ends[1]
	}
	grown, err := g.WithEdges(more, opt)
	if clash && err != nil && strings.Contains(err.Error(), "would be the key of both") {
		return nil
	}
	must(grown, err)
	for u := len(m.vertices); u < len(made.vertices) && m.partition != ""; u++ {
		// A column that is only the names of the partitions has "(none)" for a null.
		if must(must(grown.Attributes(made.vertices[u].asKey())).At(0, m.partition)) == "(none)" {
			made.vertices[u].values = record{m.partition: "(none)"}
		}
	}
	made.edges = append(made.edges, added...)
	*m = made
	return grown
}

// addVertex adds a vertex unless it is there, and reports whether the graph could not tell it from another.
func (m *fullModel) addVertex(id identity) (clash bool) {
	if m.index(id) >= 0 {
		return false
	}
	v := fullVertex{identity: id}
	if m.ownKeys {
		v.partition, v.values = id.kind, record{m.partition: id.kind}
	} else if m.partition != "" {
		v.partition = "(none)"
	}
	clash = !m.ownKeys && !m.kindsInKeys && slices.ContainsFunc(m.vertices, func(other fullVertex) bool { return other.key == id.key })
	m.vertices = append(m.vertices, v)
	return clash
}

func projectStep(m *fullModel, g *graph.Graph, rng *rand.Rand) *graph.Graph {
	if m.partition == "" {
		return nil
	}
	old, side := m.clone(), pick(rng, m.vertices...).partition
	m.keepVertices(func(v fullVertex) bool { return v.partition == side })
	m.edges, m.undirected, m.weight, m.partition, m.ownKeys, m.projected = nil, true, "weight", "", false, true
	for u, v := range m.vertices {
		m.vertices[u] = fullVertex{identity: v.identity, values: v.values.with(old.partition, nil)}
		for _, other := range m.vertices[:u] {
			theirs := old.reached(other.identity, 1, true)
			for shared := range old.reached(v.identity, 1, true) {
				if theirs[shared] && m.index(shared) < 0 {
					e := m.link(v.identity, other.identity, nil)
					e.values = record{"weight": plus(e.values["weight"], int64(1))}
				}
			}
		}
	}
	return must(g.Project(side))
}

// contract replaces each vertex by its group, which has its size.
func (m *fullModel) contract(groups []string, merge func(u, v identity, e fullEdge)) {
	old := m.clone()
	*m = fullModel{undirected: old.undirected, ends: [2]string{"source", "target"}}
	for _, group := range groups {
		id := identity{key: group}
		if m.index(id) < 0 {
			m.vertices = append(m.vertices, fullVertex{identity: id})
		}
		v := &m.vertices[m.index(id)]
		v.values = record{"size": plus(v.values["size"], int64(1))}
	}
	for _, e := range old.edges {
		merge(identity{key: groups[old.index(e.u)]}, identity{key: groups[old.index(e.v)]}, e)
	}
}

func quotientStep(m *fullModel, g *graph.Graph, rng *rand.Rand) *graph.Graph {
	name, weight := pick(rng, g.Vertices().Names()...), m.weight
	if name == "vertex" || weight == "ns" || rng.IntN(2) == 0 { // sums of those are rounded, and little is left after a quotient
		return nil
	}
	groups := m.groups(name)
	for u := 0; u < len(groups) && name == m.partition; u++ {
		groups[u] = m.vertices[u].partition
	}
	m.contract(groups, func(u, v identity, e fullEdge) {
		merged := m.link(u, v, nil)
		merged.values = record{"edges": plus(merged.values["edges"], int64(1)), "weight": plus(merged.values["weight"], e.values.with("", int64(1))[weight])}
	})
	m.weight = "weight"
	return must(g.Quotient(name))
}

func condensationStep(m *fullModel, g *graph.Graph, rng *rand.Rand) *graph.Graph {
	if rng.IntN(3) > 0 {
		return nil
	}
	m.contract(must(must(g.StrongComponents()).Strings("component")), func(u, v identity, _ fullEdge) {
		if u != v {
			m.link(u, v, nil)
		}
	})
	m.undirected = false
	return must(g.Condensation())
}
