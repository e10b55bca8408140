package plots

import (
	"math/bits"

	"github.com/edgewise-graph/edgewise/internal/words"
	"github.com/edgewise-graph/edgewise/plots/internal/figure"
)

// binning cuts the indexes below n into bins whose sizes differ by at most one.
type binning struct{ n, bins int }

// mulDiv is (a*b + c)/d, for a product that need not fit in an int.
func mulDiv(a, b, c, d int) int {
	hi, lo := bits.Mul64(uint64(a), uint64(b))
	lo, carry := bits.Add64(lo, uint64(c), 0)
	quotient, _ := bits.Div64(hi+carry, lo, uint64(d))
	return int(quotient)
}

func (b binning) of(index int) int { return mulDiv(index, b.bins, 0, b.n) }

func (b binning) first(bin int) int { return mulDiv(bin, b.n, b.bins-1, b.bins) }

func (b binning) width() int { return mulDiv(b.n, 1, b.bins/2, b.bins) }

func (b binning) span(bin int) string {
	return words.Int(b.first(bin)) + "–" + words.Int(b.first(bin+1)-1)
}

// bands names each bin after its first index, or only some if there are many.
func (b binning) bands(name func(index int) string) (bands []figure.Band) {
	step := 1
	if b.bins > 40 {
		step = b.bins / 9
	}
	for bin := 0; bin < b.bins; bin += step {
		bands = append(bands, figure.Band{Name: name(b.first(bin)), From: float64(bin) / float64(b.bins), To: float64(bin+1) / float64(b.bins)})
	}
	return bands
}
