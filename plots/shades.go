package plots

import (
	"math"
	"slices"

	"github.com/edgewise-graph/edgewise/plots/internal/figure"
)

// shades cuts a range of amounts into classes with round bounds, each a step of the ramp.
type shades struct {
	bounds []float64 // the least value of each class
	palest int
	whole  bool
	top    float64
}

func shadesOf(values []float64, palest int) shades {
	lo, hi := extent(values)
	s := shades{palest: palest, whole: allWhole(values), top: hi}
	if math.IsNaN(lo) {
		return s
	}
	s.bounds = []float64{lo}
	classes, least, median := float64(len(figure.Ramp)-palest), hi, hi
	if positive := slices.DeleteFunc(slices.Clone(values), func(x float64) bool { return !(x > 0) }); len(positive) > 0 {
		slices.Sort(positive)
		least, median = positive[len(positive)/10], positive[len(positive)/2] // a few tiny values should not use up the classes
	}
	skewed := lo >= 0 && median < hi/20
	for i := 1.0; i < classes; i++ {
		bound := lo + (hi-lo)*i/classes
		step := figure.RoundStep((hi - lo) / classes / 5)
		if skewed {
			bound = least * math.Pow(hi/least, i/classes)
			step = figure.RoundStep(bound / 10)
		}
		if s.whole {
			step = max(step, 1)
		}
		if bound = math.Ceil(bound/step) * step; bound > s.bounds[len(s.bounds)-1] && bound <= hi {
			s.bounds = append(s.bounds, bound)
		}
	}
	return s
}

// covering widens the first and the last class to hold more values.
func (s shades) covering(values []float64) shades {
	if len(s.bounds) < 2 {
		return shadesOf(values, s.palest)
	}
	s.bounds[0], s.top = extent(values)
	s.whole = allWhole(values)
	return s
}

func (s shades) step(x float64) int {
	class, found := slices.BinarySearch(s.bounds, x)
	if !found {
		class--
	}
	if len(s.bounds) == 1 {
		return len(figure.Ramp) - 3
	}
	return s.palest + class*(len(figure.Ramp)-1-s.palest)/(len(s.bounds)-1)
}

func (s shades) key(title string) figure.Key {
	key, upper := figure.Key{Title: title}, s.top
	for _, bound := range slices.Backward(s.bounds) {
		key.Entries = append(key.Entries, figure.Entry{Text: span(bound, upper), Color: figure.Ramp[s.step(bound)]})
		if upper = bound; s.whole {
			upper--
		}
	}
	return key
}

func span(lo, hi float64) string {
	if lo == hi {
		return figure.Number(lo)
	}
	return figure.Number(lo) + " to " + figure.Number(hi)
}

func allWhole(values []float64) bool {
	return !slices.ContainsFunc(values, func(x float64) bool { return x != math.Trunc(x) && !math.IsNaN(x) })
}

func mean(values []float64) float64 {
	var sum, count float64
	for _, x := range values {
		if !math.IsNaN(x) {
			sum, count = sum+x, count+1
		}
	}
	return sum / count
}
