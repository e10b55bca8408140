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
	switch {
	case g.partitions == nil:
		return nil
	case g.partitionValues != nil && ids == nil:
		return attributes{{g.partitionColumn, g.partitionValues}}
	case g.partitionValues != nil:
		return attributes{{g.partitionColumn, g.partitionValues.Take(ids)}}
	case ids == nil:
		return attributes{{g.partitionColumn, &compact.Coded{Codes: g.partitionCodes(), Dictionary: g.partitionKeys()}}}
	}
	partitions := make([]int, len(ids))
	for i, u := range ids {
		partitions[i] = g.csr.PartitionOf(u)
	}
	return attributes{{g.partitionColumn, g.partitionKeys().Take(partitions)}}
}

// setPartitions gives other partitions to a graph that still has its vertices,
// whose partition column keeps its type even if the new names would not tell it.
func (g *Graph) setPartitions(names []string) {
	if g.partitionValues == nil && namesAsKeys(names).Type() != g.partitionKeys().Type() {
		g.partitionValues = g.partitionField(nil)[0].column
	}
	g.partitions = names
}
