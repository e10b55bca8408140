package graph

import (
	"errors"
	"fmt"

	"github.com/edgewise-graph/edgewise/internal/argument"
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
// your own. With Keys the vertices are put in the order of their keys, and lose
// any partitions.
func From(g gci.Graph, opts ...FromOptions) (*Graph, error) {
	opt, err := argument.Options(opts)
	if err != nil {
		return nil, err
	}
	if argument.IsNil(g) {
		return nil, errors.New("the graph is nil")
	}
	ctx := ambient.Context()
	c, err := csr.From(ctx, g)
	if err != nil {
		return nil, err
	}
	made := fromCSR(opt.Name, c)
	if opt.Keys == nil {
		return made, nil
	}
	keys, err := table.ColumnOf(opt.Keys)
	if err != nil {
		return nil, fmt.Errorf("the keys: %w", err)
	}
	numbering, err := dense.Number(ctx, keys)
	if err != nil {
		return nil, err
	}
	if n := c.NumVertices(); keys.Len() != n || numbering.Keys.Len() != n {
		return nil, fmt.Errorf("each of %s needs a key of its own, but there are %s, of which %s differ and are not missing",
			phrase.Count(n, "vertex"), phrase.Count(keys.Len(), "key"), phrase.Int(numbering.Keys.Len()))
	}
	edges := made.edgesIn(made.edgeSlots())
	edges.renumber(numbering.IDs[0])
	return (&Graph{name: opt.Name, keys: numbering.Keys, weight: made.weight}).build(ctx, edges, nil)
}
