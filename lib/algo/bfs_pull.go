// Why it is fast: the first two edges of 64 vertices are tried in one loop
// without branches. Only the rows of those that fail are read, and they are all
// requested before the first is needed.

package algo

import (
	"context"
	"math"
	"math/bits"

	"github.com/edgewise-graph/edgewise/lib/algo/internal/prefetch"
	"github.com/edgewise-graph/edgewise/lib/csr"
)

// pullWhileLarge advances level by level from the side of the unreached
// vertices, until the frontier is small and shrinking.
func (s *levelSearch) pullWhileLarge(ctx context.Context) error {
	const smallShare = 256
	in, err := s.g.Unweighted().Transpose(ctx)
	if err != nil {
		return err
	}
	leads, err := leadsOf(ctx, in)
	if err != nil {
		return err
	}
	n := s.g.NumVertices()
	frontier, next := newBitmap(n), newBitmap(n)
	for _, u := range s.frontier {
		frontier.add(u)
	}
	if n%64 != 0 {
		s.seen[n/64] |= math.MaxUint64 << (n % 64)
	}
	for size := len(s.frontier); s.depth < s.limit; {
		previous := size
		if size, err = s.advance(ctx, next, func(word int) uint64 { return s.pull(in, leads, frontier, word) }); err != nil {
			return err
		}
		if frontier, next = next, frontier; size <= previous && size <= n/smallShare {
			break
		}
	}
	s.frontier = frontier.appendTo(s.frontier[:0])
	return nil
}

// pull returns those of 64 vertices that are one edge from the frontier.
func (s *levelSearch) pull(in *csr.Graph, leads []lead, frontier bitmap, word int) (found uint64) {
	base := word * 64
	var hopeless, longer uint64 // by the length of the row
	for rest := ^s.seen[word]; rest != 0; rest &= rest - 1 {
		i := bits.TrailingZeros64(rest) & 63
		own, degree := rest&-rest, in.Degree(base+i)
		found |= own & -(frontier.bit(leads[base+i].first) | frontier.bit(leads[base+i].second))
		hopeless |= own & -uint64(oneIf(degree == 0))
		longer |= own & -uint64(oneIf(degree > 2))
	}
	s.seen[word] |= hopeless
	longer &^= found
	for rest := longer; rest != 0; rest &= rest - 1 {
		lo, _ := in.Span(base + bits.TrailingZeros64(rest))
		prefetch.Item(in.Targets(), lo+2)
	}
	for rest := longer; rest != 0; rest &= rest - 1 {
		for _, u := range in.Row(base + bits.TrailingZeros64(rest))[2:] {
			if frontier.bit(u) != 0 {
				found |= rest & -rest
				break
			}
		}
	}
	return found
}
