package plots

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"
	"time"

	"github.com/edgewise-graph/edgewise/internal/argument"
	"github.com/edgewise-graph/edgewise/internal/render/phrase"
	"github.com/edgewise-graph/edgewise/lib/table"
	"github.com/edgewise-graph/edgewise/plots/internal/figure"
	"github.com/edgewise-graph/edgewise/plots/internal/scene"
)

// LinesOptions are the options of [Lines].
type LinesOptions struct {
	// X is a column of numbers or times. The default is the first column, or the
	// row number from 1 if that is the only column or holds neither.
	X string
	// Y are up to 20 numeric columns. The default is all but X.
	Y          []string
	LogX, LogY bool
	Title      string
}

// Lines draws columns of a table, or a slice of numbers, as lines in order of X.
func Lines(data any, opts ...LinesOptions) (*Chart, error) {
	o, err := argument.Options(opts)
	if err != nil {
		return nil, err
	}
	t, err := tableOf(data)
	if err != nil {
		return nil, err
	}
	x, columns, err := lineColumns(t, o)
	if err != nil {
		return nil, err
	}
	along, timed := x.seconds()
	xs, notes, err := along.onAxis(o.LogX, "row")
	if err != nil {
		return nil, err
	}
	plane := figure.Plane{X: figure.Axis{Name: x.name, Log: o.LogX, Whole: allWhole(xs), Time: timed && !o.LogX}, Y: figure.Axis{Log: o.LogY, Whole: true}}
	order := slices.DeleteFunc(upTo(len(xs)), func(row int) bool { return math.IsNaN(xs[row]) })
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(xs[a], xs[b]) })
	var curves []figure.Curve
	var names []string
	var key figure.Key
	for i, y := range columns {
		ys, yNotes, err := y.onAxis(o.LogY, "row")
		if err != nil {
			return nil, err
		}
		rows := slices.DeleteFunc(slices.Clone(order), func(row int) bool { return math.IsNaN(ys[row]) })
		if len(rows) == 0 {
			return nil, fmt.Errorf("no row has both %s and %s", phrase.Quote(x.name), phrase.Quote(y.name))
		}
		shown := envelope(rows, xs, ys, o.LogX, 1200)
		if notes = append(notes, yNotes...); len(shown) < len(rows) {
			notes = append(notes, fmt.Sprintf("Shows the highs and lows of %s: %s of %s points.", y.name, phrase.Int(len(shown)), phrase.Int(len(rows))))
		}
		curve := figure.Curve{Name: y.name, Color: figure.Palette[i]}
		for _, row := range shown {
			curve.Points = append(curve.Points, scene.Point{X: xs[row], Y: ys[row]})
			curve.Tips = append(curve.Tips, figure.Tip{x.name + " " + x.text(row), y.name, y.text(row)})
		}
		curves, names, plane.Y.Whole = append(curves, curve), append(names, y.name), plane.Y.Whole && allWhole(ys)
		key.Entries = append(key.Entries, figure.Entry{Text: y.name, Color: curve.Color, Stroke: 3})
	}
	if plane.Y.Name = strings.Join(names, ", "); len(names) > 1 {
		plane.Keys = []figure.Key{key}
	}
	plane.Words = figure.Words{Title: cmp.Or(o.Title, plane.Y.Name+" by "+x.name), Subtitle: t.Caption(), Notes: notes}
	return newChart(plane.Lines(curves)), nil
}

func lineColumns(t *table.Table, o LinesOptions) (x series, ys []series, err error) {
	all := columnsOf(t)
	if _, timed := all[0].seconds(); o.X != "" {
		if x, err = valueColumn(t, o.X); err != nil {
			return x, nil, err
		}
	} else if len(all) > 1 && all[0].name != "vertex" && (timed || isNumeric(all[0].Column)) && !slices.Contains(o.Y, all[0].name) {
		x = all[0]
	} else {
		numbers := make([]int64, t.NumRows())
		for i := range numbers {
			numbers[i] = int64(i + 1)
		}
		x = series{"row", table.Ints(numbers...)}
	}
	for _, name := range o.Y {
		y, err := valueColumn(t, name)
		if err != nil {
			return x, nil, err
		}
		ys = append(ys, y)
	}
	if len(o.Y) == 0 {
		ys = slices.DeleteFunc(all, func(s series) bool {
			return strings.EqualFold(s.name, x.name) || s.name == "vertex" || !isNumeric(s.Column)
		})
	}
	if len(ys) == 0 || len(ys) > len(figure.Palette) {
		return x, nil, fmt.Errorf("choose from 1 to %d numeric columns as Y, among %s", len(figure.Palette), phrase.Quoted(t.Names()))
	}
	return x, ys, nil
}

// seconds turns times, and text such as "2024-01-31", into seconds since 1970. Any other series stays as it is.
func (s series) seconds() (_ series, timed bool) {
	if isNumeric(s.Column) {
		return s, false
	}
	seconds := make([]float64, s.Len())
	for row := range seconds {
		if s.IsNull(row) {
			seconds[row] = math.NaN()
		} else if moment, ok := timeOf(s.Value(row)); ok {
			seconds[row] = float64(moment.Unix()) + float64(moment.Nanosecond())/1e9
		} else {
			return s, false
		}
	}
	return series{s.name, table.Floats(seconds...)}, true
}

func timeOf(value any) (time.Time, bool) {
	if moment, ok := value.(time.Time); ok {
		return moment, true
	}
	for _, layout := range []string{time.DateOnly, time.DateTime, time.RFC3339, "2006-01"} {
		if moment, err := time.Parse(layout, table.Text(value)); err == nil {
			return moment, true
		}
	}
	return time.Time{}, false
}
