package plots

import (
	"math"
	"regexp"
	"slices"

	"github.com/edgewise-graph/edgewise/lib/table"
	"github.com/edgewise-graph/edgewise/plots/internal/figure"
)

// groupNames are the names of columns whose integers are labels and not amounts.
var groupNames = regexp.MustCompile(`(?i)(^|[_ ])(community|component|partition|group|cluster|class|category|type|label|colou?r|side|leiden|louvain|id)$`)

func (s series) isAmount() bool {
	return isNumeric(s.Column) && (s.Type() == table.Float64 || !groupNames.MatchString(s.name))
}

// colorsOf gives a color to each of some rows, and the key that explains them.
func colorsOf(s series, rows []int) ([]string, []figure.Key) {
	colors := slices.Repeat(figure.Palette[:1], len(rows))
	if !s.given() {
		return colors, nil
	}
	s.Column = s.Take(rows)
	if s.isAmount() {
		values, _ := s.numbers() // it is numeric
		const palest = 2         // paler dots would be lost on the page
		shades := shadesOf(values, palest)
		key := shades.key(s.name)
		for i, x := range values {
			if colors[i] = figure.Other; !math.IsNaN(x) {
				colors[i] = figure.Ramp[shades.step(x)]
			}
		}
		if slices.Contains(colors, figure.Other) {
			key.Entries = append(key.Entries, figure.Entry{Text: "(none)", Color: figure.Other, Radius: 5})
		}
		return colors, []figure.Key{key}
	}
	g, key := groupsOf(s), figure.Key{Title: s.name}
	if len(g.names) > len(figure.Palette)+1 {
		g = g.atMost(len(figure.Palette) + 1)
	}
	palette := g.colors()
	for i, group := range g.of {
		colors[i] = palette[group]
	}
	for group, name := range g.names {
		key.Entries = append(key.Entries, figure.Entry{Text: name, Color: palette[group], Radius: 5})
	}
	return colors, []figure.Key{key}
}

// colors has one for each group, and gray for those past the palette or without a value.
func (g groups) colors() []string {
	colors := slices.Repeat([]string{figure.Other}, len(g.names))
	copy(colors, figure.Palette)
	if g.merged > 0 {
		colors[len(colors)-1] = figure.Other
	}
	if g.none >= 0 {
		colors[g.none] = figure.Other
	}
	return colors
}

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
	classes, least := float64(len(figure.Ramp)-palest), hi
	for _, x := range values {
		if x > 0 {
			least = min(least, x)
		}
	}
	skewed := lo >= 0 && hi > 30*least && mean(values) < hi/5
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
