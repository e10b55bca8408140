// Why it is fast: the four quadrants have chances in whole hundredths, so a
// table of 100×100 entries gives two levels of an edge exactly, without a
// branch, and one random word is enough for three look-ups.

package algo

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"math/bits"
	"slices"

	"github.com/edgewise-graph/edgewise/internal/argument"
	"github.com/edgewise-graph/edgewise/internal/host/progress"
	"github.com/edgewise-graph/edgewise/internal/sys/parallel"
	"github.com/edgewise-graph/edgewise/lib/csr"
)

// KroneckerOptions are the options of [Kronecker].
type KroneckerOptions struct {
	// EdgeFactor is the number of edges drawn for each vertex. The default is 16.
	EdgeFactor int
	// Multigraph keeps the self-loops and repeated edges that are drawn.
	Multigraph bool
	// Seed picks one graph of the family.
	Seed int
	// Directed keeps each edge in the direction in which it was drawn.
	Directed bool
	// MaxWeight, if set, gives each edge a random whole weight from 1 to this.
	MaxWeight int
}

// Kronecker generates the Graph500 graph of 2^scale vertices: a few hubs, short
// paths and many isolated vertices. Each edge picks quadrants of the adjacency
// matrix with chances 0.57, 0.19, 0.19 and 0.05, and the vertices are then
// shuffled. Loops and repeats are dropped, as in the GAP benchmark suite.
//
// It costs O(scale·E), on all cores.
func Kronecker(ctx context.Context, scale int, opts ...KroneckerOptions) (*csr.Graph, error) {
	o, err := argument.Options(opts)
	if err != nil {
		return nil, err
	}
	if scale < 0 || scale > 31 {
		return nil, fmt.Errorf("the scale is %d: use 0 to 31, for 2^scale vertices", scale)
	}
	if o.EdgeFactor < 0 {
		return nil, fmt.Errorf("the option EdgeFactor is %d: use a positive number", o.EdgeFactor)
	}
	n, factor := 1<<scale, cmp.Or(o.EdgeFactor, 16)
	common, err := checkGenerator(float64(n), math.Ldexp(float64(factor), scale), GeneratorOptions{o.Seed, o.Directed, o.MaxWeight})
	if err != nil {
		return nil, err
	}
	edges, err := drawKronecker(ctx, scale, n*factor, o.Seed)
	if err != nil {
		return nil, err
	}
	g, err := edges.build(ctx, n, GeneratorOptions{Directed: o.Directed})
	switch {
	case err != nil || o.Multigraph:
	case o.Directed:
		g, err = distinctEdges(ctx, g)
	default:
		g, err = g.Simple(ctx)
	}
	if err != nil {
		return nil, err
	}
	return withRandomWeights(ctx, g, common)
}

func drawKronecker(ctx context.Context, scale, m, seed int) (edgeList, error) {
	const grain = 1 << 14
	task := progress.Start(ctx, "Kronecker", int64(m))
	defer task.Finish()
	names, shuffler := allVertices(1<<scale), newRandomStream(seed, -1)
	shuffler.shuffle(names)
	edges, table := newEdgeList(m), twoLevelTable()
	edges.sources, edges.targets = edges.sources[:m], edges.targets[:m]
	return edges, parallel.For(ctx, m, grain, func(_, lo, hi int) {
		sources, targets := edges.sources[lo:hi], edges.targets[lo:hi]
		table.draw(sources, targets, scale, newRandomStream(seed, lo/grain))
		gather(sources, names, sources)
		gather(targets, names, targets)
		task.Add(int64(hi - lo))
	})
}

// quadrantTable holds two bits of a source at bit 8, and two of a target at bit 0.
type quadrantTable [100 * 100]uint16

func twoLevelTable() *quadrantTable {
	var oneLevel []uint16
	for quadrant, hundredths := range []int{57, 19, 19, 5} {
		oneLevel = append(oneLevel, slices.Repeat([]uint16{uint16(quadrant/2<<8 | quadrant%2)}, hundredths)...)
	}
	var table quadrantTable
	for i := range table {
		table[i] = oneLevel[i/100]<<1 | oneLevel[i%100]
	}
	return &table
}

func (t *quadrantTable) draw(sources, targets []uint32, scale int, random randomStream) {
	const size = uint64(len(t))
	mask := uint32(1)<<scale - 1
	for i := range sources {
		var u, v uint32
		for level := 0; level < scale; level += 6 {
			a, rest := bits.Mul64(random.next(), size)
			b, rest := bits.Mul64(rest, size)
			c, _ := bits.Mul64(rest, size)
			six := uint32(t[a]<<4 | t[b]<<2 | t[c])
			u, v = u<<6|six>>8, v<<6|six&63
		}
		sources[i], targets[i] = u&mask, v&mask
	}
}
