package graph

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/edgewise-graph/edgewise/internal/build/compact"
	"github.com/edgewise-graph/edgewise/internal/build/dense"
	"github.com/edgewise-graph/edgewise/internal/render/phrase"
	"github.com/edgewise-graph/edgewise/lib/csr"
	"github.com/edgewise-graph/edgewise/lib/table"
)

// unassigned names the partition of vertices that were given none.
const unassigned = "(none)"

var errNoPartitions = errors.New("the graph has no partitions: make them with PartitionBy, or load it with Bipartite or Partition")

// PartitionNames lists the partitions in the order of their dense ids, or is nil if there are none.
func (g *Graph) PartitionNames() []string { return slices.Clone(g.partitions) }

func (g *Graph) partitionOf(u int) string { return g.partitions[g.csr.PartitionOf(u)] }

func (g *Graph) partitionIndex(name string) (int, error) {
	if g.partitions == nil {
		return 0, errNoPartitions
	}
	if p := slices.Index(g.partitions, name); p >= 0 {
		return p, nil
	}
	return 0, fmt.Errorf("no partition %q among %s%s", name, phrase.Quoted(g.partitions), phrase.Suggest(name, g.partitions))
}

type partitionKeysOf struct{ names *string }

// partitionKeys returns the names of the partitions: integers if they all spell one.
func (g *Graph) partitionKeys() table.Column {
	keys, _ := csr.Derived(context.Background(), g.csr, partitionKeysOf{&g.partitions[0]}, func(context.Context) (table.Column, error) {
		return namesAsKeys(g.partitions), nil
	})
	return keys
}

func namesAsKeys(names []string) table.Column {
	numbers := make([]int64, len(names))
	for p, name := range names {
		var ok bool
		if numbers[p], ok = dense.ParseInt(name); !ok {
			return table.Strings(names...)
		}
	}
	return table.Ints(numbers...)
}

// partitionCodes returns the number of the partition of each vertex.
func (g *Graph) partitionCodes() []uint32 {
	codes := make([]uint32, g.NumVertices())
	for p := range g.partitions {
		for u, hi := g.csr.PartitionRange(p); u < hi; u++ {
			codes[u] = uint32(p)
		}
	}
	return codes
}

// partitionField returns the partitions of some vertices, or of all if ids is
// nil. It is empty if the graph has none.
func (g *Graph) partitionField(ids []int) attributes {
	if g.partitions == nil {
		return nil
	}
	if ids == nil {
		return attributes{{g.partitionColumn, &compact.Coded{Codes: g.partitionCodes(), Dictionary: g.partitionKeys()}}}
	}
	partitions := make([]int, len(ids))
	for i, u := range ids {
		partitions[i] = g.csr.PartitionOf(u)
	}
	return attributes{{g.partitionColumn, g.partitionKeys().Take(partitions)}}
}

type sharedKeysOf struct{ keys table.Column }

// sharesKeys reports whether two partitions have a key in common.
func (g *Graph) sharesKeys() bool {
	if len(g.partitions) < 2 {
		return false
	}
	shared, _ := csr.Derived(context.Background(), g.csr, sharedKeysOf{g.keys}, func(ctx context.Context) (bool, error) {
		numbering, err := dense.Number(ctx, g.keys)
		return err != nil || numbering.Keys.Len() < g.NumVertices(), nil
	})
	return shared
}

// PartitionBy returns the graph with a partition for each distinct value: of an
// attribute, of a result such as communities, or of anything else that
// [Graph.VertexValues] takes. Vertices without a value are in a last partition,
// "(none)". It takes O(V+E) time, and changes the dense ids.
//
// Former partitions become an attribute. If they shared keys, each key is now
// spelled with its former partition, as "user:1", and [In] still finds it.
func (g *Graph) PartitionBy(values any) (*Graph, error) {
	f, err := g.vertexField(values)
	if err != nil {
		return nil, err
	}
	_, byName := values.(string)
	if byName && g.partitions != nil && f.name == g.partitionColumn {
		return g, nil
	}
	if !byName || f.name == vertexColumn {
		if f.name == "value" || f.name == vertexColumn {
			f.name = partitionColumn
		}
		f.name = freeName(f.name, g.vertexFields().names())
	}
	return g.partitionBy(g.context(), f)
}

// partitionBy takes the partitions from a field, which replaces any attribute of its name.
func (g *Graph) partitionBy(ctx context.Context, f field) (*Graph, error) {
	numbering, err := dense.Number(ctx, f.column)
	if err != nil {
		return nil, err
	}
	made, labels := g.derived(), numbering.IDs[0]
	made.partitions, made.partitionColumn, made.bipartite = []string{}, f.name, false
	for p := range numbering.Keys.Len() {
		made.partitions = append(made.partitions, table.Text(numbering.Keys.Value(p)))
	}
	if numbering.AnyMissing || len(made.partitions) == 0 {
		made.partitions = append(made.partitions, freeName(unassigned, made.partitions))
	}
	order := upTo(g.NumVertices())
	if g.partitions != nil {
		if made.scope = (keyScope{}); g.sharesKeys() {
			made.keys, made.scope.column = g.qualifiedKeys(), g.partitionColumn
			made.notes = []string{"the former partitions shared keys, so each key now starts with its former partition, as in " + made.keyLabel(0)}
		}
		slices.SortFunc(order, keyOrder(made.keys))
	}
	starts := make([]int, len(made.partitions)+1)
	for u := range labels {
		labels[u] = min(labels[u], uint32(len(made.partitions)-1))
		starts[labels[u]+1]++
	}
	for p := range made.partitions {
		starts[p+1] += starts[p]
	}
	next, newID, oldID := slices.Clone(starts), make([]uint32, len(order)), make([]int, len(order))
	for _, u := range order {
		newID[u], oldID[next[labels[u]]] = uint32(next[labels[u]]), u
		next[labels[u]]++
	}
	kept := slices.DeleteFunc(slices.Concat(g.partitionField(nil), g.vertexAttributes), func(other field) bool { return other.name == f.name })
	made.keys, made.vertexAttributes = made.keys.Take(oldID), kept.take(oldID)
	edges := g.edgesIn(g.edgeSlots())
	edges.renumber(newID)
	return made.build(ctx, edges, starts[:len(made.partitions)])
}

// distinctKeys returns the keys, each after its partition if partitions share any.
func (g *Graph) distinctKeys() table.Column {
	if g.sharesKeys() {
		return g.qualifiedKeys()
	}
	return g.keys
}

func (g *Graph) qualifiedKeys() table.Column {
	keys := make([]string, g.NumVertices())
	for u := range keys {
		keys[u] = partitionKey{g.partitionOf(u), g.keys.Value(u)}.String()
	}
	return table.Strings(keys...)
}
