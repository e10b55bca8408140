package algo

import (
	"context"
	"math"
	"slices"

	"github.com/edgewise-graph/edgewise/lib/csr"
)

// radii closes in on the largest eigenvalue of a directed graph, which is that
// of one or more of its strong components. It runs power iteration within each,
// where the least and the greatest growth of a vertex bound the eigenvalue
// (Collatz and Wielandt), and drops those that fall behind.
type radii struct {
	g      *csr.Graph // without edges of weight 0
	strong *Groups
	// leaders are the components that may have the largest eigenvalue. There are none if there is no cycle.
	leaders   []*cyclicComponent
	heaviest  float64 // of the edges on cycles
	low, high float64
	x, next   []float64
}

type cyclicComponent struct {
	label     int
	members   []int
	low, high float64 // in units of heaviest
}

func newRadii(ctx context.Context, g *csr.Graph) (*radii, error) {
	g, err := withoutZeros(ctx, g)
	if err != nil {
		return nil, err
	}
	r := &radii{g: g, high: math.Inf(1)}
	if r.strong, err = StrongComponents(ctx, g); err != nil {
		return nil, err
	}
	byLabel := make([]*cyclicComponent, len(r.strong.Sizes))
	for u, label := range r.strong.Labels {
		if r.strong.Sizes[label] == 1 && !g.HasEdge(u, u) {
			continue
		}
		if byLabel[label] == nil {
			byLabel[label] = &cyclicComponent{label: label}
			r.leaders = append(r.leaders, byLabel[label])
		}
		byLabel[label].members = append(byLabel[label].members, u)
		if !g.Weighted() {
			r.heaviest = 1
			continue
		}
		for v, weight := range g.WeightedNeighbors(u) {
			if r.strong.Labels[v] == label {
				r.heaviest = max(r.heaviest, weight)
			}
		}
	}
	return r, nil
}

// withoutZeros leaves out the edges of weight 0, which close no cycle.
func withoutZeros(ctx context.Context, g *csr.Graph) (*csr.Graph, error) {
	if r, err := rangeOfWeights(ctx, g); err != nil || r.least > 0 {
		return g, err
	}
	edges, weights := edgeList{}, []float64{}
	for u := range g.NumVertices() {
		for v, weight := range g.WeightedNeighbors(u) {
			if weight > 0 {
				edges.add(u, v)
				weights = append(weights, weight)
			}
		}
	}
	return csr.Build(ctx, g.NumVertices(), edges.sources, edges.targets, csr.Options{Weights: weights})
}

// narrow steps until enough says so, and reports whether it did within a limit.
func (r *radii) narrow(ctx context.Context, limit int, enough func() bool) (bool, error) {
	for ; !enough(); limit-- {
		if err := context.Cause(ctx); err != nil || limit == 0 {
			return false, err
		}
		if r.x == nil {
			r.x, r.next = filled(r.g.NumVertices(), 1.0), make([]float64, r.g.NumVertices())
		}
		low, high := 0.0, 0.0
		for _, c := range r.leaders {
			r.step(c)
			low, high = max(low, c.low), max(high, c.high)
		}
		r.leaders = slices.DeleteFunc(r.leaders, func(c *cyclicComponent) bool { return c.high < low*(1-tiedRadii) })
		r.low, r.high = low*r.heaviest, high*r.heaviest
	}
	return true, nil
}

// tiedRadii is the share by which equal eigenvalues may seem to differ.
const tiedRadii = 1e-11

// decided reports whether the leaders are known to be one, or tied.
func (r *radii) decided() bool {
	return len(r.leaders) <= 1 || r.x != nil && !slices.ContainsFunc(r.leaders, func(c *cyclicComponent) bool { return c.low < c.high*(1-tiedRadii) })
}

func (r *radii) step(c *cyclicComponent) {
	const stride, vanished = 0.75, 1e-280
	labels, weights, most := r.strong.Labels, r.g.Weights(), 0.0
	c.low, c.high = math.Inf(1), 0
	for _, u := range c.members {
		lo, _ := r.g.Span(u)
		sum := 0.0
		for i, v := range r.g.Row(u) {
			if labels[v] == c.label {
				sum += weightAt(weights, lo+i) / r.heaviest * r.x[v]
			}
		}
		if r.next[u], most = sum, max(most, sum); r.x[u] > vanished {
			c.low, c.high = min(c.low, sum/r.x[u]), max(c.high, sum/r.x[u])
		}
	}
	// Each step keeps part of the old vector, as in powerIteration.
	for _, u := range c.members {
		r.x[u] = (1-stride)*r.x[u] + stride*r.next[u]/max(most, math.SmallestNonzeroFloat64)
	}
}

// start returns a vector from which power iteration soon finds the eigenvector.
// Where one leader reaches another, the scores of the first would fade only as
// 1/steps. So it is 0 on whatever reaches a leader that ends no longest chain of them.
func (r *radii) start(ctx context.Context) ([]float64, error) {
	x := make([]float64, r.g.NumVertices())
	if len(r.leaders) == 1 {
		for _, u := range r.leaders[0].members {
			x[u] = 1
		}
		return x, nil
	}
	dag, _, err := Condensation(ctx, r.g)
	if err != nil {
		return nil, err
	}
	order, err := TopologicalSort(ctx, dag)
	if err != nil {
		return nil, err
	}
	leads, chain, fades := make([]bool, len(order)), make([]int, len(order)), make([]bool, len(order))
	for _, c := range r.leaders {
		leads[c.label] = true
	}
	for _, c := range order {
		chain[c] += oneIf(leads[c])
		for _, next := range dag.Row(c) {
			chain[next] = max(chain[next], chain[c])
		}
	}
	longest := slices.Max(chain)
	for _, c := range slices.Backward(order) {
		fades[c] = leads[c] && chain[c] < longest || slices.ContainsFunc(dag.Row(c), func(next uint32) bool { return fades[next] })
	}
	for u, c := range r.strong.Labels {
		x[u] = float64(oneIf(!fades[c]))
	}
	return x, nil
}
