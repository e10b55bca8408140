package plots

import (
	"github.com/edgewise-graph/edgewise/internal/render/phrase"
	"github.com/edgewise-graph/edgewise/plots/internal/figure"
)

// binning cuts the indexes below n into bins of one width, but for a shorter last one.
type binning struct{ n, width, bins int }

func binningOf(n, mostBins int) binning {
	width := (n-1)/mostBins + 1
	return binning{n, width, (n-1)/width + 1}
}

// share is how far along the bins an index lies, from 0 to 1.
func (b binning) share(index int) float64 { return float64(index) / float64(b.width) / float64(b.bins) }

func (b binning) span(bin int) string {
	first := bin * b.width
	return phrase.Int(first) + "–" + phrase.Int(first+min(b.width, b.n-first)-1)
}

// bands names each bin after its first index, or only some if there are many.
func (b binning) bands(name func(index int) string) (bands []figure.Band) {
	step := 1
	if b.bins > 40 {
		step = b.bins / 9
	}
	for bin := 0; bin < b.bins; bin += step {
		bands = append(bands, figure.Band{Name: name(bin * b.width), From: float64(bin) / float64(b.bins), To: float64(bin+1) / float64(b.bins)})
	}
	return bands
}
