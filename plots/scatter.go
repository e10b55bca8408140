package plots

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/edgewise-graph/edgewise/internal/argument"
	"github.com/edgewise-graph/edgewise/internal/render/markup"
	"github.com/edgewise-graph/edgewise/internal/render/phrase"
	"github.com/edgewise-graph/edgewise/lib/graph"
	"github.com/edgewise-graph/edgewise/lib/table"
	"github.com/edgewise-graph/edgewise/plots/internal/figure"
	"github.com/edgewise-graph/edgewise/plots/internal/scene"
)

// ScatterOptions are the options of [Scatter].
type ScatterOptions struct {
	// Color and Label give a group or amount, and a name, to each point. They are given as y is.
	// Color also takes one color for all, and Label false, as in [NetworkOptions].
	Color, Label any
	LogX, LogY   bool
	Title        string
	// XName and YName name the axes. The defaults are the names of the values.
	XName, YName string
}

const mostPoints = 4000

// Scatter draws one value against another, and names the points that stand out.
//
// If x is a result for vertices, y is another, or the name of an attribute, or
// any other values for vertices. If x is a table, y is the name of another of its
// columns, or a table with the same keys. If x is a slice, so is y.
//
// Of more than 4,000 points it draws one for each crowded spot, so outliers stay.
func Scatter(x, y any, opts ...ScatterOptions) (*Chart, error) {
	o, err := argument.Options(opts)
	if err != nil {
		return nil, err
	}
	c, err := readCloud(x, y, o)
	if err != nil {
		return nil, err
	}
	xs, xNotes, err := c.x.onAxis(o.LogX, c.noun)
	if err != nil {
		return nil, err
	}
	ys, yNotes, err := c.y.onAxis(o.LogY, c.noun)
	if err != nil {
		return nil, err
	}
	rows := slices.DeleteFunc(upTo(len(xs)), func(row int) bool { return math.IsNaN(xs[row] + ys[row]) })
	if len(rows) == 0 {
		return nil, fmt.Errorf("no %s has both values", c.noun)
	}
	xName, yName := cmp.Or(o.XName, c.x.name), cmp.Or(o.YName, c.y.name)
	plane := figure.Plane{
		Words: figure.Words{Title: cmp.Or(o.Title, yName+" against "+xName), Subtitle: phrase.Count(len(rows), c.noun), Notes: append(xNotes, yNotes...)},
		X:     figure.Axis{Name: xName, Log: o.LogX, Whole: allWhole(xs)},
		Y:     figure.Axis{Name: yName, Log: o.LogY, Whole: allWhole(ys)},
	}
	shown := pick(rows, outstanding(shares(pick(xs, rows), o.LogX), shares(pick(ys, rows), o.LogY)))
	if len(shown) < len(rows) {
		plane.Notes = append(plane.Notes, fmt.Sprintf("Shows %s of %s points: one for each spot where they crowd.", phrase.Int(len(shown)), phrase.Int(len(rows))))
	}
	dots, radius := make([]figure.Dot, len(shown)), min(4.5, max(2.4, 60/math.Sqrt(float64(len(shown)))))
	for i, row := range shown {
		dots[i] = figure.Dot{At: scene.Point{X: xs[row], Y: ys[row]}, Radius: radius}
		if c.label.given() {
			dots[i].Label = markup.Clip(c.label.text(row), 40)
		}
		dots[i].Tip = c.color.tell(figure.Tip{dots[i].Label, c.x.name, c.x.text(row), c.y.name, c.y.text(row)}, row)
	}
	named := 12
	if o.Label == false {
		named = 0
	}
	return newChart(graphOf(x), c.color, func(p panel) *figure.Figure {
		return colorDots(plane, dots, shown, p.coloring(markLayer, c.color, shown, figure.Palette[0]), named, p.width)
	})
}

// colorDots draws dots that stand for some rows of a coloring.
func colorDots(plane figure.Plane, dots []figure.Dot, rows []int, colors coloring, named, width int) *figure.Figure {
	dots, plane.Keys = slices.Clone(dots), colors.keys
	for i, row := range rows {
		dots[i].Color = colors.at(row)
	}
	return plane.Scatter(dots, named, width)
}

// cloud is the columns of a scatter plot, row by row.
type cloud struct {
	x, y, label series
	color       paint
	noun        string
}

func readCloud(x, y any, o ScatterOptions) (c cloud, err error) {
	t, err := tableOf(x)
	if err != nil {
		return c, err
	}
	c.noun = rowNoun(t)
	read := func(option string, values any) (series, error) { return beside(t, option, values) }
	if g := graphOf(x); g != nil && c.noun == "vertex" {
		read = func(option string, values any) (series, error) { return besideResult(g, x, option, values) }
		c.label.Column = g.Keys()
		c.x, err = vertexSeries(g, "x", x)
	} else if c.x, err = valueColumn(t, ""); keyColumns(t) == 1 {
		c.label = columnsOf(t)[0]
	}
	if err != nil {
		return c, err
	}
	if y == nil || y == "" {
		return c, errors.New("the y is missing")
	}
	if c.y, err = read("y", y); err != nil {
		return c, err
	}
	if _, switched := o.Label.(bool); !switched && o.Label != nil && o.Label != "" {
		if c.label, err = read("Label", o.Label); err != nil {
			return c, err
		}
	}
	if o.Color != nil && o.Color != "" {
		c.color, err = readPaint(o.Color, func(values any) (series, error) { return read("Color", values) })
	}
	return c, err
}

// besideResult also takes the name of another column of the result, such as "hub".
func besideResult(g *graph.Graph, result any, option string, values any) (series, error) {
	if name, ok := values.(string); ok {
		if own, err := result.(table.Tabular).AsTable().Select("vertex", name); err == nil && name != "partition" {
			values = own
		}
	}
	return vertexSeries(g, option, values)
}

// beside gives a value for each row of t.
func beside(t *table.Table, option string, values any) (series, error) {
	if name, ok := values.(string); ok {
		return valueColumn(t, name)
	}
	other, err := tableOf(values)
	if err != nil {
		return series{}, fmt.Errorf("the %s: %w", option, err)
	}
	keys := keyColumns(other)
	s := valuesIn(other)[0]
	if keys == 0 || keys != keyColumns(t) {
		if keys > 0 || s.Len() != t.NumRows() {
			return series{}, fmt.Errorf("the %s does not match x: give a table with the same keys, or a slice of %s", option, phrase.Count(t.NumRows(), "value"))
		}
		s.name = option
		return s, nil
	}
	mine, theirs := rowKeys(t), rowKeys(other)
	if slices.Equal(mine, theirs) {
		return s, nil
	}
	places, rows := map[[2]string]int{}, make([]int, len(mine))
	for row, key := range theirs {
		if places[key] > 0 {
			return series{}, fmt.Errorf("the %s has two rows for %s", option, phrase.Quote(key[0]))
		}
		places[key] = row + 1
	}
	for row, key := range mine {
		rows[row] = places[key] - 1
	}
	return series{s.name, s.Take(rows)}, nil
}

func rowKeys(t *table.Table) [][2]string {
	keys := make([][2]string, t.NumRows())
	for i, column := range t.Columns()[:keyColumns(t)] {
		for row := range keys {
			keys[row][i] = table.Text(column.Value(row))
		}
	}
	return keys
}
