// Why it is fast: the table is only as large as the row at hand needs, so it
// stays in the nearest cache, and so sparse that its one branch, on a collision,
// is rarely taken. If the labels are few, each is its own slot. Volumes, which
// lie far apart in memory, are read only for labels heavy enough to win.

package algo

import (
	"math"
	"math/bits"

	"github.com/edgewise-graph/edgewise/internal/sys/parallel"
)

// cachedLabels is how many volumes stay in a core's own cache.
const cachedLabels = 1 << 14

// tally adds up weights by label, in a hash table with a list of the slots in use.
type tally struct {
	row rowSplit

	table         []tallyEntry // all zero between uses
	used          []uint32
	factor, shift uint32
	sums          []labelWeight
	_             [64]byte // keeps the tallies of two workers in different cache lines
}

type tallyEntry struct {
	key    uint32 // 1 more than the label
	weight float64
}

type labelWeight struct {
	label  uint32
	weight float64
}

// newTallies returns a tally for each worker.
func newTallies() []tally { return make([]tally, parallel.Workers()) }

// start prepares for so many edges, whose labels are below numLabels.
func (t *tally) start(edges, numLabels int) {
	const leastBits, sparseness = 10, 4
	width := max(leastBits, bits.Len(uint(sparseness*edges)))
	// Probes run on past the hashed slots, and never wrap around.
	size := numLabels
	if t.factor, t.shift = 1, 0; width < 31 && 1<<width < numLabels/2 {
		size, t.factor, t.shift = 1<<width+edges, 0x9e3779b1, uint32(32-width)
	}
	if size > len(t.table) {
		t.table = make([]tallyEntry, size+size/4)
	}
	if most := min(edges, numLabels) + 1; most > cap(t.used) {
		t.used, t.sums = make([]uint32, 0, 2*most), make([]labelWeight, 2*most)
	}
}

// addRow counts the edges that were last set aside in t.row.
func (t *tally) addRow() {
	table, used, count := t.table, t.used[:cap(t.used)], len(t.used)
	factor, shift, weights := t.factor, t.shift&31, t.row.weights[:len(t.row.labels)]
	for i, label := range t.row.labels {
		slot := label * factor >> shift
		e := &table[slot]
		for uint64(e.key)*uint64(e.key^(label+1)) != 0 {
			slot++
			e = &table[slot]
		}
		used[count] = slot
		count += oneIf(e.key == 0)
		e.key, e.weight = label+1, e.weight+weights[i]
	}
	t.used = used[:count]
}

// take empties the tally. It returns, in order of arrival, the labels whose weight
// is above least, which is not negative, and the greatest weight.
//
// Here and below, positive floats are compared by their bits, which needs no branch.
func (t *tally) take(least float64) (sums []labelWeight, heaviest float64) {
	sums, table := t.sums, t.table
	count, floor, most := 0, math.Float64bits(least), uint64(0)
	for _, slot := range t.used {
		e := &table[slot]
		weight := math.Float64bits(e.weight)
		sums[count] = labelWeight{e.key - 1, e.weight}
		*e = tallyEntry{}
		count, most = count+oneIf(weight > floor), max(most, weight)
	}
	t.used = t.used[:0]
	return sums[:count], math.Float64frombits(most)
}

// sumRow returns the weight of each label in t.row, as take does.
func (t *tally) sumRow(numLabels int, least float64) ([]labelWeight, float64) {
	t.start(len(t.row.labels), numLabels)
	t.addRow()
	return t.take(least)
}

// bestOfRow returns the label in t.row that gains the most, and its weight, if that
// gain is above least, which is not negative. A gain is the weight less out times
// the label's volume in, and in times its volume out. luck breaks ties.
func (t *tally) bestOfRow(numLabels int, v *volumes, out, in, least float64, luck uint64) (label uint32, weight float64, ok bool) {
	sums, heaviest := t.sumRow(numLabels, least)
	if len(sums) == 0 {
		return 0, 0, false
	}
	const few = 8
	volumeOut, volumeIn := v.out, v.in
	if len(sums) > few && numLabels > cachedLabels {
		i := 0
		for sums[i].weight != heaviest {
			i++
		}
		sums = atLeast(sums, max(0, heaviest-out*volumeIn[sums[i].label]-in*volumeOut[sums[i].label]))
	}
	// The lowest bits of each gain give way to its place, mixed with luck.
	low := int64(1)<<bits.Len(uint(len(sums))) - 1
	flip, most := int64(luck)&low, int64(0)
	for i, sum := range sums {
		gain := sum.weight - out*volumeIn[sum.label] - in*volumeOut[sum.label]
		most = max(most, int64(math.Float64bits(gain))&^low|(int64(i)^flip))
	}
	if math.Float64frombits(uint64(most&^low)) <= least {
		return 0, 0, false
	}
	best := sums[most&low^flip]
	return best.label, best.weight, true
}

// atLeast keeps the sums of a weight that is not below least.
func atLeast(sums []labelWeight, least float64) []labelWeight {
	count, floor := 0, math.Float64bits(least)
	for _, sum := range sums {
		sums[count] = sum
		count += oneIf(math.Float64bits(sum.weight) >= floor)
	}
	return sums[:count]
}
