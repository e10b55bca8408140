// Why it is fast: the gap from one chosen pair to the next is drawn directly
// (Batagelj and Brandes, "Efficient Generation of Large Random Networks", 2005),
// so no pair is looked at in vain, and none needs a check for repeats.

package algo

import (
	"context"
	"fmt"
	"math"

	"github.com/edgewise-graph/edgewise/internal/host/progress"
	"github.com/edgewise-graph/edgewise/internal/render/phrase"
	"github.com/edgewise-graph/edgewise/internal/sys/parallel"
	"github.com/edgewise-graph/edgewise/lib/csr"
)

// ErdosRenyi generates a uniform random graph, G(n, m): every graph with exactly
// so many vertices and edges, and without loops or parallel edges, is equally
// likely. If it is directed, each ordered pair can be an edge.
//
// It costs O(V+E), on all cores.
func ErdosRenyi(ctx context.Context, vertices, edges int, opts ...GeneratorOptions) (*csr.Graph, error) {
	o, err := checkGenerator(float64(vertices), float64(edges), opts...)
	if err != nil {
		return nil, err
	}
	pairs := pairsAmong(float64(vertices), o.Directed)
	if edges < 0 || float64(edges) > pairs {
		return nil, fmt.Errorf("a graph of %s has from 0 to %.0f edges, not %d", phrase.Count(vertices, "vertex"), math.Abs(pairs), edges)
	}
	// Choosing slightly too many pairs and dropping some at random is uniform too.
	p := min(1, (float64(edges)+4*math.Sqrt(float64(edges)))/max(pairs, 1))
	for random := newRandomStream(o.Seed, -1); ; {
		list, err := choosePairs(ctx, vertices, vertices, p, 0, o.Directed, int(random.next()))
		if err != nil {
			return nil, err
		}
		for last := len(list.sources) - 1; last >= edges; last-- {
			i := random.below(last + 1)
			list.sources[i], list.targets[i] = list.sources[last], list.targets[last]
		}
		if len(list.sources) >= edges {
			return edgeList{list.sources[:edges], list.targets[:edges]}.build(ctx, vertices, o)
		}
	}
}

func pairsAmong(vertices float64, directed bool) float64 {
	return vertices * (vertices - 1) / float64(2-oneIf(directed))
}

// choosePairs makes each pair of vertices an edge with one chance if both are
// in the same run of size vertices, and with another if not.
func choosePairs(ctx context.Context, n, size int, inside, between float64, directed bool, seed int) (edgeList, error) {
	task := progress.Start(ctx, "random graph", int64(n))
	defer task.Finish()
	parts, scratch := make([]edgeList, parallel.Chunks(n, vertexGrain)), make([]edgeList, parallel.Workers())
	err := parallel.For(ctx, n, vertexGrain, func(worker, lo, hi int) {
		list := edgeList{scratch[worker].sources[:0], scratch[worker].targets[:0]}
		random := newRandomStream(seed, lo)
		for u := lo; u < hi; u++ {
			first := u - u%size
			if directed {
				list.addSome(&random, u, 0, first, between)
				list.addSome(&random, u, first, u, inside)
			}
			list.addSome(&random, u, u+1, first+size, inside)
			list.addSome(&random, u, first+size, n, between)
		}
		parts[lo/vertexGrain].addAll(list)
		scratch[worker] = list
		task.Add(int64(hi - lo))
	})
	if err != nil {
		return edgeList{}, err
	}
	count := 0
	for _, part := range parts {
		count += len(part.sources)
	}
	all := newEdgeList(count)
	for _, part := range parts {
		all.addAll(part)
	}
	return all, nil
}

func (e *edgeList) addAll(other edgeList) {
	e.sources, e.targets = append(e.sources, other.sources...), append(e.targets, other.targets...)
}

// addSome adds an edge from u to each vertex in [lo, hi) with chance p.
func (e *edgeList) addSome(random *randomStream, u, lo, hi int, p float64) {
	if p == 0 || lo >= hi {
		return
	}
	scale := 1 / math.Log1p(-p)
	for v := lo; ; v++ {
		gap := math.Log(random.fraction()) * scale
		if !(gap < float64(hi-v)) {
			return
		}
		v += int(gap)
		e.add(u, v)
	}
}
