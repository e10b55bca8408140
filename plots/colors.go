package plots

import (
	"math"
	"regexp"
	"slices"

	"github.com/edgewise-graph/edgewise/internal/render/phrase"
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
	if !s.given() {
		return slices.Repeat(figure.Palette[:1], len(rows)), nil
	}
	if s.isAmount() {
		return shadeAmounts(series{s.name, s.Take(rows)})
	}
	return colorGroups(s, rows)
}

func shadeAmounts(s series) ([]string, []figure.Key) {
	const palest = 2         // paler dots would be lost on the page
	values, _ := s.numbers() // it is numeric
	shades, colors := shadesOf(values, palest), make([]string, len(values))
	for i, x := range values {
		if colors[i] = figure.Other; !math.IsNaN(x) {
			colors[i] = figure.Ramp[shades.step(x)]
		}
	}
	key := shades.key(s.name)
	if slices.Contains(colors, figure.Other) {
		key.Entries = append(key.Entries, figure.Entry{Text: "(none)", Color: figure.Other, Radius: 5})
	}
	return colors, []figure.Key{key}
}

// colorGroups colors the groups that are drawn most. One of the largest groups
// of the whole series has the same color in every chart, whatever part is drawn.
func colorGroups(s series, rows []int) ([]string, []figure.Key) {
	g, key := groupsOf(s), figure.Key{Title: s.name}
	counts := make([]float64, len(g.names))
	for _, row := range rows {
		counts[g.of[row]]++
	}
	present := slices.DeleteFunc(upTo(len(counts)), func(group int) bool { return counts[group] == 0 })
	valued := slices.DeleteFunc(slices.Clone(present), func(group int) bool { return group == g.none })
	chosen := pick(valued, largest(pick(counts, valued), len(figure.Palette)))
	slices.Sort(chosen)
	free := slices.DeleteFunc(upTo(len(figure.Palette)), func(color int) bool { return slices.Contains(chosen, color) })
	palette := slices.Repeat([]string{figure.Other}, len(counts))
	for _, group := range chosen {
		color := group
		if group >= len(figure.Palette) {
			color, free = free[0], free[1:]
		}
		palette[group] = figure.Palette[color]
		key.Entries = append(key.Entries, figure.Entry{Text: g.names[group], Color: palette[group], Radius: 5})
	}
	if rest := slices.DeleteFunc(present, func(group int) bool { return slices.Contains(chosen, group) }); len(rest) == 1 {
		key.Entries = append(key.Entries, figure.Entry{Text: g.names[rest[0]], Color: figure.Other, Radius: 5})
	} else if len(rest) > 1 {
		key.Entries = append(key.Entries, figure.Entry{Text: phrase.Int(len(rest)) + " others", Color: figure.Other, Radius: 5})
	}
	return pick(palette, pick(g.of, rows)), []figure.Key{key}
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
