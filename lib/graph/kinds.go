package graph

import (
	"context"
	"slices"
	"strings"

	"github.com/edgewise-graph/edgewise/internal/build/dense"
	"github.com/edgewise-graph/edgewise/internal/build/origin"
	"github.com/edgewise-graph/edgewise/lib/csr"
	"github.com/edgewise-graph/edgewise/lib/table"
)

// Where each kind of vertex has keys of its own, a vertex is its kind and its
// key. The kinds are held by the column of keys itself, so every graph, result
// and table that is taken from that column has them, and no method that derives
// one needs to keep track.

// kinds returns the kind of each vertex, or nil if a key alone names a vertex.
func (g *Graph) kinds() *origin.Kinds { return origin.KindsOf(g.keys) }

// withKinds returns a column of keys with other kinds, without a copy.
func withKinds(keys table.Column, kinds *origin.Kinds) table.Column {
	var changed table.Column
	if text, ok := keys.(*table.StringColumn); ok {
		changed = text.WithNulls(nil)
	} else {
		changed = keys.(*table.IntColumn).WithNulls(nil)
	}
	origin.SetKinds(changed, kinds)
	return changed
}

// separateKeys makes each partition of a new graph a kind, with keys of its own.
func (g *Graph) separateKeys() {
	g.ownKeys = true
	g.keys = withKinds(g.keys, &origin.Kinds{Column: g.partitionColumn, Names: g.partitions, Codes: g.partitionCodes()})
}

// kindKey is a key that a table gives for one kind of vertex.
type kindKey partitionKey

// findOfKind returns the vertex of a kind whose key is spelled so, if there is one.
func (g *Graph) findOfKind(kind, text string) []int {
	kinds := g.kinds()
	if kinds == nil {
		return nil
	}
	if g.ownKeys {
		if p := slices.Index(g.partitions, kind); p >= 0 {
			return g.search(nil, p, text)
		}
		return nil
	}
	return slices.DeleteFunc(g.searchAll(spell(kinds, kind, text)), func(u int) bool { return kinds.Of(u) != kind })
}

// spell returns a key as a column with these kinds holds it.
func spell(kinds *origin.Kinds, kind, text string) string {
	if kinds.Spelled && kind != unassigned {
		return kind + ":" + text
	}
	return text
}

// splitKind reads "user:1" as a kind and a key.
func splitKind(kinds *origin.Kinds, text string) (kind, key string, ok bool) {
	for _, kind := range kinds.Names {
		if key, ok := strings.CutPrefix(text, kind+":"); ok {
			return kind, key, true
		}
	}
	return "", text, false
}

// kindReader returns the kind and the key in each row of a built-in column of
// keys. It is nil unless the column has kinds that mean something in this graph.
func (g *Graph) kindReader(keys table.Column) func(row int) kindKey {
	kinds := origin.KindsOf(keys)
	if !origin.Related(kinds, g.kinds()) {
		return nil
	}
	return func(row int) kindKey {
		kind, key := kinds.Of(row), keys.Value(row)
		if text, ok := key.(string); ok && kinds.Spelled {
			key = strings.TrimPrefix(text, kind+":")
		}
		return kindKey{kind, key}
	}
}

// spelledKeys returns the keys of a graph whose partitions have their own, each after its partition.
func (g *Graph) spelledKeys() table.Column {
	kinds, keys := *g.kinds(), make([]string, g.NumVertices())
	kinds.Spelled = true
	for u := range keys {
		keys[u] = spell(&kinds, kinds.Of(u), table.Text(g.keys.Value(u)))
	}
	return withKinds(table.Strings(keys...), &kinds)
}

// distinctKeys returns the keys, each after its partition if partitions share any.
func (g *Graph) distinctKeys() table.Column {
	if g.sharesKeys() {
		return g.spelledKeys()
	}
	return g.keys
}

type sharedKeysOf struct{ keys table.Column }

// sharesKeys reports whether two partitions have a key in common.
func (g *Graph) sharesKeys() bool {
	if !g.ownKeys || len(g.partitions) < 2 {
		return false
	}
	shared, _ := csr.Derived(context.Background(), g.csr, sharedKeysOf{g.keys}, func(context.Context) (bool, error) { return g.repeatsKeys(), nil })
	return shared
}

func (g *Graph) repeatsKeys() bool {
	numbering, err := dense.Number(context.Background(), g.keys)
	return err != nil || numbering.Keys.Len() < g.NumVertices()
}

// leadsFrom reports whether the graph is two partitions with their own keys, and
// every row of Edges leads from the given one to the other. It takes O(V) time.
func (g *Graph) leadsFrom(side int) bool {
	if !g.ownKeys || len(g.partitions) != 2 || side == 1 && !g.Directed() {
		return false
	}
	_, second := g.csr.PartitionRange(0)
	for u := range g.NumVertices() {
		row := g.csr.Row(u)
		if len(row) == 0 {
			continue
		}
		if u < second && int(row[0]) < second || u >= second && int(row[len(row)-1]) >= second || g.Directed() && (u < second) != (side == 0) {
			return false
		}
	}
	return true
}
