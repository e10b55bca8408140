package graph

import (
	"context"
	"errors"
	"fmt"

	"github.com/edgewise-graph/edgewise/internal/argument"
	"github.com/edgewise-graph/edgewise/internal/build/compact"
	"github.com/edgewise-graph/edgewise/internal/build/dense"
	"github.com/edgewise-graph/edgewise/internal/host/ambient"
	"github.com/edgewise-graph/edgewise/internal/render/phrase"
	"github.com/edgewise-graph/edgewise/lib/csr"
	"github.com/edgewise-graph/edgewise/lib/gci"
	"github.com/edgewise-graph/edgewise/lib/table"
)

// FromOptions give a graph of dense ids its keys.
type FromOptions struct {
	// Keys is a slice or column with a different key for each dense id. By default
	// the keys are the dense ids.
	Keys any
	// Name is what the summary calls the graph.
	Name string
}

// From makes an analyst's graph of any graph of dense ids: a [csr.Graph], which
// is not copied unless it is given Keys, an adaptor of package gci, or a type of
// your own. Partitions are kept, and named by their numbers. The vertices are
// put in order of partition and then of key, which may change their dense ids.
func From(g gci.Graph, opts ...FromOptions) (*Graph, error) {
	opt, err := argument.Options(opts)
	if err != nil {
		return nil, err
	}
	if argument.IsNil(g) {
		return nil, errors.New("the graph is nil")
	}
	ctx := ambient.Context()
	c, err := csr.From(ambient.WithNotes(ctx, nil), g) // partitions that it leaves out are restored below
	if err != nil {
		return nil, err
	}
	made := fromCSR(opt.Name, c)
	labels, count := made.partitionCodes(), gci.NumPartitions(g)
	if count > c.NumPartitions() {
		made.numberPartitions(count)
		for u := range labels {
			p := gci.PartitionOf(g, u)
			if p < 0 || p >= count {
				return nil, fmt.Errorf("vertex %d is in partition %d, but the graph has %s, numbered from 0", u, p, phrase.Count(count, "partition"))
			}
			labels[u] = uint32(p)
		}
	} else if opt.Keys == nil {
		return made, nil
	}
	if opt.Keys != nil {
		if made.keys, err = givenKeys(ctx, opt.Keys, c.NumVertices()); err != nil {
			return nil, err
		}
	}
	return made.regroup(ctx, labels, made.edgesIn(made.edgeSlots()))
}

// givenKeys reads a different key for each of n vertices.
func givenKeys(ctx context.Context, values any, n int) (table.Column, error) {
	keys, err := table.ColumnOf(values)
	if err != nil {
		return nil, fmt.Errorf("the keys: %w", err)
	}
	numbering, err := dense.Number(ctx, keys)
	if err != nil {
		return nil, err
	}
	if keys.Len() != n || numbering.Keys.Len() != n {
		return nil, fmt.Errorf("each of %s needs a key of its own, but there are %s, of which %s differ and are not missing",
			phrase.Count(n, "vertex"), phrase.Count(keys.Len(), "key"), phrase.Int(numbering.Keys.Len()))
	}
	return table.Plain(&compact.Coded{Codes: numbering.IDs[0], Dictionary: numbering.Keys}), nil
}
