package plots

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/edgewise-graph/edgewise/internal/argument"
	"github.com/edgewise-graph/edgewise/internal/render/phrase"
	"github.com/edgewise-graph/edgewise/lib/table"
	"github.com/edgewise-graph/edgewise/plots/internal/figure"
)

// BarsOptions are the options of [Bars].
type BarsOptions struct {
	// Value is the column of lengths. The default is the first numeric one after the keys.
	Value string
	// Label is the column of names, or an attribute of a result's vertices. The default is the key.
	Label string
	// Top is the number of bars, up to 100. The default is 20, or all of a table of up to 30 rows.
	Top   int
	Title string
	// InOrder keeps the rows in the order of the table, and so draws the first ones.
	InOrder bool
	// XName names the axis. The default is the name of the Value.
	XName string
}

const mostBars = 100

// Bars draws the rows of a result or table that have the largest values, the largest
// first, or else its rows in their own order.
func Bars(data table.Tabular, opts ...BarsOptions) (*Chart, error) {
	o, err := argument.Options(opts)
	if err != nil {
		return nil, err
	}
	if o.Top < 0 || o.Top > mostBars {
		return nil, fmt.Errorf("the Top can be from 1 to %d, not %d", mostBars, o.Top)
	}
	t, err := tableOf(data)
	if err != nil {
		return nil, err
	}
	column, err := valueColumn(t, o.Value)
	if err != nil {
		return nil, err
	}
	values, notes, err := column.onAxis(false, rowNoun(t))
	if err != nil {
		return nil, err
	}
	if o.Top == 0 && len(values) > 30 {
		o.Top = 20
	}
	which, title, rows := "highest", "Highest "+column.name, largest(values, cmp.Or(o.Top, 30))
	if o.InOrder {
		which, title, rows = "first", column.name, upTo(len(values))
	}
	rows = slices.DeleteFunc(rows, func(row int) bool { return math.IsNaN(values[row]) })
	rows = rows[:min(len(rows), cmp.Or(o.Top, 30))]
	top, err := t.Take(rows)
	if err != nil {
		return nil, err
	}
	names, err := barNames(data, top, o.Label)
	if err != nil {
		return nil, fmt.Errorf("the Label: %w", err)
	}
	bars, columns := make([]figure.Bar, len(rows)), columnsOf(top)
	for i, row := range rows {
		tip := column.tell(figure.Tip{names[i]}, row)
		for _, s := range columns[:min(len(columns), 8)] {
			tip = s.tell(tip, i)
		}
		bars[i] = figure.Bar{Label: names[i], Value: values[row], Tip: tip}
	}
	if len(rows) < len(values) {
		notes = append(notes, fmt.Sprintf("Shows the %s %d of %s.", which, len(rows), phrase.Count(len(values), rowNoun(t))))
	}
	w := figure.Words{Title: cmp.Or(o.Title, title), Subtitle: t.Caption(), Notes: notes}
	axis := figure.Axis{Name: cmp.Or(o.XName, column.name), Whole: allWhole(values)}
	return newChart(graphOf(data), paint{}, func(p panel) *figure.Figure { return figure.Bars(w, axis, bars, p.width) })
}

func barNames(data table.Tabular, top *table.Table, label string) ([]string, error) {
	keys := columnsOf(top)[:max(1, keyColumns(top))]
	var labels series
	if label != "" {
		var err error
		labels.Column, err = top.Column(label)
		if g := graphOf(data); err != nil && g != nil && len(keys) == 1 {
			if top, err = g.Attributes(top); err == nil {
				labels.Column, err = top.Column(label)
			}
		}
		if err != nil {
			return nil, err
		}
	}
	names := make([]string, top.NumRows())
	for row := range names {
		switch {
		case labels.given() && !labels.IsNull(row):
			names[row] = labels.text(row)
		case len(keys) == 2:
			names[row] = keys[0].text(row) + " – " + keys[1].text(row)
		default:
			names[row] = keys[0].text(row)
		}
	}
	return names, nil
}
