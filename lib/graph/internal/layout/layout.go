// Package layout places the vertices of a graph in the plane.
//
// Edges pull and all vertices push. Over short distances the forces are those of
// springs and charges, which draw small graphs and meshes evenly. Over long ones
// they fade as those of t-SNE do (van der Maaten and Hinton, 2008), so that a few
// far edges cannot drag a dense group into its neighbors.
//
// It is fast because the forces mostly act on coarser versions of the graph
// (Walshaw, 2003), and because the push is summed between the cells of a tree, in
// O(V) time for each step. Each step reads only the places of the step before, so
// the result is the same on any number of cores.
package layout

import (
	"context"
	"math/rand/v2"

	"github.com/edgewise-graph/edgewise/internal/host/progress"
	"github.com/edgewise-graph/edgewise/internal/sys/memory"
	"github.com/edgewise-graph/edgewise/internal/sys/parallel"
	"github.com/edgewise-graph/edgewise/lib/csr"
)

// Place returns the coordinates of each vertex of an undirected graph without
// loops, whose weights, if it has any, are positive. component numbers the
// connected components by size, the largest first, and sizes gives their sizes.
// A vertex has about one unit of area.
func Place(ctx context.Context, g *csr.Graph, component, sizes []int, seed int) (x, y []float64, err error) {
	if err := memory.Check("the layout", int64(g.NumSlots()+4*g.NumVertices()), 40); err != nil {
		return nil, nil, err
	}
	task := progress.Start(ctx, "Layout", int64(g.NumVertices())*progressScale)
	defer task.Finish()
	parts := split(g, component, sizes)
	drawings := make([][]point, len(sizes))
	err = parallel.Each(ctx, len(sizes), func(_, c int) (err error) {
		if sizes[c] <= 2 {
			drawings[c] = []point{{0, 0}, {1, 0}}[:sizes[c]]
			task.Add(int64(sizes[c]) * progressScale)
			return nil
		}
		drawings[c], err = draw(ctx, parts.level(c), rand.New(rand.NewPCG(uint64(seed), 0)), task)
		return err
	})
	if err != nil {
		return nil, nil, err
	}
	pack(drawings)
	x, y = make([]float64, g.NumVertices()), make([]float64, g.NumVertices())
	for u, c := range component {
		p := drawings[c][parts.local[u]]
		x[u], y[u] = float64(p.x), float64(p.y)
	}
	return x, y, nil
}

// progressScale is the number of steps of progress that a vertex stands for.
const progressScale = 1 << 10

// draw lays out a connected graph, from its coarsest version to itself.
func draw(ctx context.Context, finest *level, random *rand.Rand, task *progress.Task) ([]point, error) {
	model := modelFor(finest)
	levels, work := []*level{finest}, finest.steps()*finest.work()
	for l := finest; l.size() > model.coarsest; {
		var err error
		if l, err = l.coarsen(ctx, random); err != nil {
			return nil, err
		}
		levels, work = append(levels, l), work+l.steps()*l.work()
	}
	points := sketch(levels[len(levels)-1], random)
	for i := len(levels) - 1; i >= 0; i-- {
		l := levels[i]
		if l.group != nil {
			points = l.inherit(points, random)
		}
		share := int64(float64(l.work()) / float64(work) * float64(finest.size()) * progressScale)
		if err := model.relax(ctx, l, points, func() { task.Add(share) }); err != nil {
			return nil, err
		}
		levels[i] = nil
	}
	return points, nil
}
