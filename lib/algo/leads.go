// Why it is fast: a search from the unreached side, and the first pass over
// components, mostly need only the first two neighbors of each vertex. In the
// graph those cost a cache miss a vertex; side by side, one for every eight.

package algo

import (
	"context"

	"github.com/edgewise-graph/edgewise/internal/sys/hugepage"
	"github.com/edgewise-graph/edgewise/internal/sys/parallel"
	"github.com/edgewise-graph/edgewise/lib/csr"
)

// lead is the start of a row. Its vertex stands in for the first target of an
// empty row, and the first for a missing second.
type lead struct{ first, second uint32 }

type leadsKey struct{}

func leadsOf(ctx context.Context, g *csr.Graph) ([]lead, error) {
	return csr.Derived(ctx, g.Unweighted(), leadsKey{}, func(ctx context.Context) ([]lead, error) {
		leads, targets := hugepage.Make[lead](g.NumVertices()), g.Targets()
		if len(targets) == 0 {
			targets = []uint32{0}
		}
		return leads, parallel.For(ctx, len(leads), 4*vertexGrain, func(_, first, last int) {
			for u := first; u < last; u++ {
				lo, hi := g.Span(u)
				a, b := targets[min(lo, len(targets)-1)], targets[max(min(lo+1, hi-1), 0)]
				own, present := uint32(u), -uint32(oneIf(lo < hi))
				leads[u] = lead{own ^ (own^a)&present, own ^ (own^b)&present}
			}
		})
	})
}
