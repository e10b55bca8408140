package graph

import (
	"context"
	"fmt"
	"slices"

	"github.com/edgewise-graph/edgewise/internal/build/dense"
	"github.com/edgewise-graph/edgewise/internal/build/origin"
	"github.com/edgewise-graph/edgewise/lib/table"
)

// uniteVertices adds any new ones among some keys to a graph that is about to be
// built again. It returns the new dense ids of its own vertices and of the keys,
// and the starts of the partitions.
func (g *Graph) uniteVertices(ctx context.Context, keys table.Column) (newIDs [][]uint32, starts []int, err error) {
	partitions := [][]uint32{g.partitionCodes(), g.placeInPartitions(keys)}
	byKey, err := dense.Number(ctx, g.keys, keys)
	if err != nil {
		return nil, nil, err
	}
	var places []table.Column // the partition and then the rank of the key, in one number
	for i, ranks := range byKey.IDs {
		place := make([]int64, len(ranks))
		for u, rank := range ranks {
			place[u] = int64(partitions[i][u])<<32 | int64(rank)
		}
		places = append(places, table.Ints(place...))
	}
	byPlace, err := dense.Number(ctx, places...)
	if err != nil {
		return nil, nil, err
	}
	sorted := byPlace.Keys.(*table.IntColumn).Values()
	ranks, oldID := make([]int, len(sorted)), slices.Repeat([]int{-1}, len(sorted))
	for u, place := range sorted {
		ranks[u] = int(uint32(place))
	}
	for u, id := range byPlace.IDs[0] {
		oldID[id] = u
	}
	for p := range g.partitions {
		start, _ := slices.BinarySearch(sorted, int64(p)<<32)
		starts = append(starts, start)
	}
	united := byKey.Keys.Take(ranks)
	if g.kinds() != nil {
		if united, err = uniteKinds(united, [2]*origin.Kinds{g.kinds(), origin.KindsOf(keys)}, byPlace.IDs); err != nil {
			return nil, nil, err
		}
	}
	g.keys, g.vertexAttributes = united, g.vertexAttributes.take(oldID)
	if g.partitionValues != nil {
		g.partitionValues = g.partitionValues.Take(g.partitionExamples(oldID, sorted))
	}
	return byPlace.IDs, starts, nil
}

// partitionExamples replaces each -1 among the old dense ids by an old vertex of
// the same partition, whose value the new one takes, unless that is "(none)".
func (g *Graph) partitionExamples(oldID []int, places []int64) []int {
	examples := slices.Clone(oldID)
	for u, old := range oldID {
		if p := int(places[u] >> 32); old < 0 && p < g.csr.NumPartitions() && g.partitions[p] != unassigned {
			if lo, hi := g.csr.PartitionRange(p); lo < hi {
				examples[u] = lo
			}
		}
	}
	return examples
}

// placeInPartitions returns the partition of each key, and gives g any that it lacks.
func (g *Graph) placeInPartitions(keys table.Column) []uint32 {
	partitions := make([]uint32, keys.Len())
	if g.partitions == nil {
		return partitions
	}
	names := slices.Clone(g.partitions)
	for i := range partitions {
		name := unassigned
		if g.ownKeys {
			name = origin.KindsOf(keys).Of(i)
		} else if found := g.searchAll(table.Text(keys.Value(i))); len(found) > 0 {
			partitions[i] = uint32(g.csr.PartitionOf(found[0]))
			continue
		}
		if !slices.Contains(names, name) {
			names = append(names, name)
		}
		partitions[i] = uint32(slices.Index(names, name))
	}
	if g.ownKeys && g.partitionValues == nil {
		g.partitions = names
	} else {
		g.setPartitions(names)
	}
	return partitions
}

// uniteKinds gives united keys the kinds of the old vertices and of the added
// ones, whose list of names starts with that of the old.
func uniteKinds(keys table.Column, parts [2]*origin.Kinds, newIDs [][]uint32) (table.Column, error) {
	kinds := *parts[1]
	kinds.Codes = slices.Repeat([]uint32{dense.Missing}, keys.Len())
	for i, part := range parts {
		for row, u := range newIDs[i] {
			if kinds.Codes[u] != dense.Missing && kinds.Codes[u] != part.Codes[row] {
				return nil, fmt.Errorf("%s would be the key of both a vertex of %q and one of %q, which are no longer partitions: add the edges before Project or PartitionBy",
					quoteKey(keys, int(u)), kinds.Of(int(u)), part.Of(row))
			}
			kinds.Codes[u] = part.Codes[row]
		}
	}
	return withKinds(keys, &kinds), nil
}
