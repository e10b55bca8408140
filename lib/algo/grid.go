package algo

import (
	"context"
	"fmt"

	"github.com/edgewise-graph/edgewise/lib/csr"
)

// Grid generates a lattice in which vertex row·columns+column is joined to
// those above, below and beside it. With weights it is much like a road
// network. If it is directed, there is an edge each way, with its own weight.
//
// It costs O(V).
func Grid(ctx context.Context, rows, columns int, opts ...GeneratorOptions) (*csr.Graph, error) {
	if rows < 0 || columns < 0 {
		return nil, fmt.Errorf("a grid cannot have %d rows and %d columns: use numbers of 0 or more", rows, columns)
	}
	size := float64(rows) * float64(columns)
	o, err := checkGenerator(size, 4*size, opts...)
	if err != nil {
		return nil, err
	}
	n := rows * columns
	edges := newEdgeList(2 * n << oneIf(o.Directed))
	for u := range n {
		if (u+1)%columns != 0 {
			edges.add(u, u+1)
		}
		if u+columns < n {
			edges.add(u, u+columns)
		}
	}
	if o.Directed {
		edges.addAll(edgeList{edges.targets, edges.sources})
	}
	return edges.build(ctx, n, o)
}
