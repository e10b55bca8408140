package algo

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"

	"github.com/edgewise-graph/edgewise/internal/render/phrase"
	"github.com/edgewise-graph/edgewise/internal/sys/parallel"
	"github.com/edgewise-graph/edgewise/lib/csr"
	"github.com/edgewise-graph/edgewise/lib/gci"
)

// ModularityOptions are the options of [Modularity].
type ModularityOptions struct {
	// Resolution above 1, the default, favors smaller communities.
	Resolution float64
	// Unweighted ignores the weights.
	Unweighted bool
}

// Modularity returns the share of weight that lies inside the groups, less the
// share expected if the edges were shuffled. labels has any number for each
// vertex. A directed graph gets the directed form (Leicht and Newman, 2008).
// Parallel edges add up. A loop is one edge inside its group, with two ends. A
// graph without any weight scores 0, and a negative weight is a [*WeightError].
//
// It costs O(V+E), on all cores.
func Modularity(ctx context.Context, g gci.Graph, labels []int, opts ...ModularityOptions) (float64, error) {
	c, o, err := prepare(ctx, g, opts)
	if err != nil {
		return 0, err
	}
	resolution, err := checkResolution(o.Resolution)
	if err != nil {
		return 0, err
	}
	groups, err := weighGroups(ctx, withWeights(c, !o.Unweighted), labels, "modularity")
	if err != nil {
		return 0, err
	}
	return groups.modularity(resolution), nil
}

func checkResolution(resolution float64) (float64, error) {
	if !(resolution >= 0) || math.IsInf(resolution, 0) {
		return 0, fmt.Errorf("the option Resolution is %v: use a finite number above 0", resolution)
	}
	return cmp.Or(resolution, 1), nil
}

// checkTotalWeight is checkWeights for methods that add up all the weights.
func checkTotalWeight(ctx context.Context, g *csr.Graph, method string) error {
	if err := checkWeights(ctx, g, method); err != nil {
		return err
	}
	r, err := rangeOfWeights(ctx, g)
	if err == nil && r.sum > math.MaxFloat64/4 {
		return errors.New(method + " needs weights whose total fits in a float64: rescale them")
	}
	return err
}

// groupWeights holds the weight of each group's edges: those with both ends in
// it, and those that leave and enter it. An undirected edge between two groups
// counts half in each direction, which makes the directed formulas hold.
type groupWeights struct {
	labels, sizes             []int // the caller's label of each group, and its vertices
	inside, leaving, entering []float64
}

func weighGroups(ctx context.Context, g *csr.Graph, labels []int, method string) (*groupWeights, error) {
	n := g.NumVertices()
	if len(labels) != n {
		return nil, fmt.Errorf("there are %s for %s: give one for each vertex", phrase.Count(len(labels), "label"), phrase.Count(n, "vertex"))
	}
	if err := checkTotalWeight(ctx, g, method); err != nil {
		return nil, err
	}
	if r, err := rangeOfWeights(ctx, g); err == nil && r.sum > 0 && r.sum < 1e-310 { // too few digits are left to halve a weight
		return nil, fmt.Errorf("%s cannot divide by a total weight as small as %v: rescale the weights", method, r.sum)
	}
	group, names := denseLabels(labels)
	w := &groupWeights{labels: names, sizes: groupSizes(group, len(names))}
	var err error
	if w.inside, w.leaving, err = splitOutEdges(ctx, g, group, len(names)); err != nil {
		return nil, err
	}
	if w.entering = w.leaving; g.Directed() {
		w.entering = make([]float64, len(names))
		for u := range n {
			if err := poll(ctx, u); err != nil {
				return nil, err
			}
			lo, _ := g.Span(u)
			for i, v := range g.Row(u) {
				w.entering[group[v]] += weightAt(g.Weights(), lo+i) * float64(oneIf(group[v] != group[u]))
			}
		}
	}
	return w, nil
}

// splitOutEdges adds up, by group, the weight that stays and that which leaves.
func splitOutEdges(ctx context.Context, g *csr.Graph, group []uint32, groups int) (inside, leaving []float64, err error) {
	byVertex := make([][2]float64, len(group))
	err = parallel.For(ctx, len(group), vertexGrain, func(_, first, last int) {
		for u := first; u < last; u++ {
			byVertex[u] = splitRow(g, u, group)
		}
	})
	inside, leaving = make([]float64, groups), make([]float64, groups)
	share := 1 / float64(2-oneIf(g.Directed()))
	for u, split := range byVertex {
		inside[group[u]] += share * split[0]
		leaving[group[u]] += share * split[1]
	}
	return inside, leaving, err
}

// splitRow returns the weight from u to its own group, and to others. An
// undirected loop counts at both of its ends.
func splitRow(g *csr.Graph, u int, group []uint32) [2]float64 {
	row, own, undirected := g.Row(u), group[u], oneIf(!g.Directed())
	if !g.Weighted() {
		leaving, loops := 0, 0
		for _, v := range row {
			leaving += oneIf(group[v] != own)
			loops += oneIf(int(v) == u)
		}
		return [2]float64{float64(len(row) - leaving + loops*undirected), float64(leaving)}
	}
	var inside, leaving float64
	lo, hi := g.Span(u)
	for i, weight := range g.Weights()[lo:hi] {
		leaves := oneIf(group[row[i]] != own)
		inside += weight * float64(1-leaves+oneIf(int(row[i]) == u)&undirected)
		leaving += weight * float64(leaves)
	}
	return [2]float64{inside, leaving}
}

func (w *groupWeights) modularity(resolution float64) (q float64) {
	all := total(w.inside) + total(w.leaving)
	if all == 0 {
		return 0
	}
	for i, inside := range w.inside {
		q += inside/all - resolution*((inside+w.leaving[i])/all)*((inside+w.entering[i])/all)
	}
	return q
}

// denseLabels numbers the labels from 0 in order of first appearance, and
// returns the number of each entry and the label of each number.
func denseLabels(labels []int) (dense []uint32, names []int) {
	dense = make([]uint32, len(labels))
	small, other := make([]uint32, len(labels)), map[int]uint32{} // number+1 by label
	for i, label := range labels {
		var number uint32
		if uint(label) < uint(len(small)) {
			if small[label] == 0 {
				names = append(names, label)
				small[label] = uint32(len(names))
			}
			number = small[label]
		} else if number = other[label]; number == 0 {
			names = append(names, label)
			number = uint32(len(names))
			other[label] = number
		}
		dense[i] = number - 1
	}
	return dense, names
}

func groupSizes(group []uint32, groups int) []int {
	sizes := make([]int, groups)
	for _, i := range group {
		sizes[i]++
	}
	return sizes
}
