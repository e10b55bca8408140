package graph

import (
	"errors"
	"fmt"
	"slices"

	"github.com/edgewise-graph/edgewise/internal/argument"
	"github.com/edgewise-graph/edgewise/internal/build/dense"
	"github.com/edgewise-graph/edgewise/lib/table"
)

// WithEdges returns the graph with the rows of a table as more edges, and any
// new keys in them as more vertices, in O(V+E) time: add edges in batches.
//
// The table is read as by [FromTable], but the direction is the graph's, and so
// by default are the names of the columns. Attributes are matched by name, and
// are null where one side lacks them. In a graph loaded as bipartite the sources
// are of its first partition and the targets of its second; with other
// partitions, new vertices are in "(none)".
func (g *Graph) WithEdges(edges table.Tabular, opts ...TableOptions) (*Graph, error) {
	opt, err := g.optionsForMore(edges, opts)
	if err != nil {
		return nil, err
	}
	more, err := fromTable(edges, opt)
	if err != nil {
		return nil, err
	}
	if g.Weighted() && !more.Weighted() {
		return nil, fmt.Errorf("the graph has weights, so the new edges need a column %q, or one chosen as Weight", g.weight)
	}
	made := g.derived()
	made.notes, made.wholeWeights = more.notes, g.wholeWeights && more.wholeWeights
	newIDs, starts, err := made.uniteVertices(g, more, opt)
	if err != nil {
		return nil, err
	}
	old, added := g.edgesIn(g.edgeSlots()), more.edgesIn(more.edgeSlots())
	old.renumber(newIDs[0])
	added.renumber(newIDs[1])
	all := edgeList{sources: slices.Concat(old.sources, added.sources), targets: slices.Concat(old.targets, added.targets), undirected: old.undirected}
	if g.Weighted() {
		all.weights = append(old.weights, added.weights...)
	}
	if all.attributes, err = stack(old.attributes, added.attributes, len(old.sources), len(added.sources)); err != nil {
		return nil, err
	}
	return made.build(opt.Context, all, starts)
}

// optionsForMore fills in what the graph already knows of a table of more edges.
func (g *Graph) optionsForMore(edges table.Tabular, opts []TableOptions) (TableOptions, error) {
	opt, err := argument.Options(opts)
	if err != nil {
		return opt, err
	}
	in, err := tableOf(edges, "the edge table")
	switch {
	case err != nil:
		return opt, err
	case !argument.IsNil(opt.Vertices):
		return opt, errors.New("WithEdges takes no vertex table: set attributes afterwards, with WithAttribute")
	case opt.Undirected && g.Directed():
		return opt, errors.New("a directed graph cannot take undirected edges: make it Undirected first")
	case opt.Bipartite && len(g.partitions) != 2:
		return opt, errors.New("bipartite edges need a graph of two partitions")
	case opt.Unweighted && g.Weighted() || opt.Weight != "" && !g.Weighted():
		return opt, errors.New("either all edges have weights or none has: change the graph with WithWeight first")
	}
	has := func(name string) bool { return name != "" && fieldsOf(in.Table).index(name) >= 0 }
	if opt.Source == "" && opt.Target == "" && has(g.ends[0]) && has(g.ends[1]) {
		opt.Source, opt.Target = g.ends[0], g.ends[1]
	}
	if opt.Weight == "" && has(g.weight) {
		opt.Weight = g.weight
	}
	if opt.Context == nil {
		opt.Context = g.context()
	}
	opt.Undirected, opt.Unweighted, opt.Bipartite = !g.Directed(), !g.Weighted(), opt.Bipartite || g.bipartite
	return opt, nil
}

// uniteVertices gives g the vertices of old and more. It returns the new dense
// ids of the vertices of each, and the starts of the partitions.
func (g *Graph) uniteVertices(old, more *Graph, opt TableOptions) (newIDs [][]uint32, starts []int, err error) {
	partitions := [][]uint32{old.partitionCodes(), more.partitionCodes()}
	if old.partitions != nil && !opt.Bipartite {
		if partitions[1], err = g.placeInPartitions(old, more.keys); err != nil {
			return nil, nil, err
		}
	}
	byKey, err := dense.Number(opt.Context, old.keys, more.keys)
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
	byPlace, err := dense.Number(opt.Context, places...)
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
	g.keys, g.vertexAttributes = byKey.Keys.Take(ranks), old.vertexAttributes.take(oldID)
	return byPlace.IDs, starts, nil
}

// placeInPartitions returns the partition that each key has in old, and gives g one for new keys.
func (g *Graph) placeInPartitions(old *Graph, keys table.Column) ([]uint32, error) {
	partitions := make([]uint32, keys.Len())
	for i := range partitions {
		if !old.HasVertex(keys.Value(i)) {
			if !slices.Contains(g.partitions, unassigned) {
				g.partitions = append(slices.Clone(g.partitions), unassigned)
			}
			partitions[i] = uint32(slices.Index(g.partitions, unassigned))
			continue
		}
		u, err := old.ID(keys.Value(i))
		if err != nil || table.Text(old.keys.Value(u)) != table.Text(keys.Value(i)) {
			return nil, fmt.Errorf("cannot tell the partition of %s in a table of edges: set Bipartite if they lead from the first partition to the second", quoteKey(keys, i))
		}
		partitions[i] = uint32(old.csr.PartitionOf(u))
	}
	return partitions, nil
}
