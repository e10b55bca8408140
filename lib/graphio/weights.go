package graphio

import (
	"slices"

	"github.com/edgewise-graph/edgewise/internal/build/edgecols"
	"github.com/edgewise-graph/edgewise/internal/render/phrase"
)

// completeWeights gives the weight 1 to the edges that have none, as NetworkX
// does. before names the columns that precede the attributes.
func (d *document) completeWeights(before []string, choice string) {
	names := slices.Clone(before)
	for _, a := range d.edgeAttrs.list {
		names = append(names, a.name)
	}
	if at, err := edgecols.NamedWeight(names, choice); err == nil && at >= len(before) {
		d.defaultToOne(d.edgeAttrs.list[at-len(before)], int64(1))
	}
}

// defaultToOne applies unless the file has a default of its own. weight may be nil.
func (d *document) defaultToOne(weight *attribute, one any) {
	if weight != nil && weight.fallback == nil {
		weight.fallback = one
		d.noteMissingWeights(weight.name, len(d.sources)-len(slices.Compact(slices.Sorted(slices.Values(weight.rows)))))
	}
}

func (d *document) noteMissingWeights(name string, missing int) {
	if missing > 0 {
		d.note("%q is missing on %s of %s, and is taken as 1 there", name, phrase.Int(missing), phrase.Count(len(d.sources), "edge"))
	}
}
