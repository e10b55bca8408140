package graph

import (
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"
	"sync/atomic"

	"github.com/edgewise-graph/edgewise/internal/build/compact"
	"github.com/edgewise-graph/edgewise/internal/build/duration"
	"github.com/edgewise-graph/edgewise/internal/build/edgecols"
	"github.com/edgewise-graph/edgewise/internal/build/graphparts"
	"github.com/edgewise-graph/edgewise/internal/render/phrase"
	"github.com/edgewise-graph/edgewise/internal/sys/hugepage"
	"github.com/edgewise-graph/edgewise/internal/sys/parallel"
	"github.com/edgewise-graph/edgewise/lib/table"
)

// largestExact is the size up to which a float64 holds every integer.
const largestExact = 1 << 53

// chooseWeight returns the column of weights, or -1.
func (l *loader) chooseWeight(in graphparts.Table, source, target int) (int, error) {
	if l.Unweighted {
		if l.Weight != "" {
			return 0, errors.New("both Weight and Unweighted are set: choose one")
		}
		return -1, nil
	}
	weight, err := edgecols.NamedWeight(in.Names(), l.Weight)
	switch {
	case err != nil:
		return 0, err
	case weight == source || weight == target:
		if l.Weight != "" {
			return 0, fmt.Errorf("column %q cannot be both the weight and an end of each edge", in.Names()[weight])
		}
		return -1, nil
	case weight >= 0 || !in.Headerless:
		return weight, nil
	}
	if weight = edgecols.Third(in.Names(), source, target); weight < 0 {
		return -1, nil
	}
	third, isNumeric := in.Columns()[weight], false
	for row := range third.Len() {
		if isNumeric = third.Type() == table.Int64 || third.Type() == table.Float64; isNumeric {
			break
		}
		if text := table.Text(third.Value(row)); text != "" && math.IsNaN(parseWeight(text)) {
			l.note("column %d is an attribute, not the weight, since it holds %s (%s)", weight+1, phrase.Quote(text), in.Locate(row))
			return -1, nil
		}
	}
	if third.Len() > 0 && !isNumeric && third.IsNull(0) {
		return -1, nil
	}
	l.note("column %d is taken as the weight; set Unweighted (--unweighted) if it is something else, such as a time", weight+1)
	return weight, nil
}

// parseWeight reads a number, or gives NaN.
func parseWeight(text string) float64 {
	x, err := strconv.ParseFloat(strings.TrimSpace(text), 64)
	if err != nil || strings.ContainsAny(text, "_xX") {
		return math.NaN()
	}
	return x
}

// readWeights copies the weights of all rows, and checks those of rows with two ends.
func (l *loader) readWeights(in graphparts.Table, weight field) error {
	if duration.Is(weight.column.Type()) {
		seconds, err := newTable("", weight).Cast(weight.name, table.Float64)
		if err != nil {
			return err
		}
		weight.column = seconds.Columns()[0]
		l.note("column %q holds durations, so the weights are in seconds", weight.name)
	}
	weights := hugepage.Make[float64](in.NumRows())
	parts, start := []table.Column{weight.column}, 0
	if chunks, ok := weight.column.(*compact.Chunks); ok {
		parts = chunks.Parts
	}
	var huge atomic.Bool
	for _, part := range parts {
		err := parallel.Each(l.Context, parallel.Chunks(part.Len(), rowGrain), func(_, chunk int) error {
			lo, hi := chunk*rowGrain, min((chunk+1)*rowGrain, part.Len())
			copyWeights(weights[start+lo:start+hi], part, lo)
			for row := start + lo; row < start+hi; row++ {
				if math.Abs(weights[row]) >= largestExact {
					huge.Store(true)
				} else if math.IsNaN(weights[row]) && l.edges.isWhole(row) {
					return badWeight(in.Locate(row), weight.name, weight.column.Value(row))
				}
			}
			return nil
		})
		if err != nil {
			return err
		}
		start += part.Len()
	}
	l.edges.weights, l.graph.wholeWeights = weights, weight.column.Type() == table.Int64 && !huge.Load()
	if weight.column.Type() == table.Int64 && huge.Load() {
		l.note("weights are held as float64, which rounds the largest integers in column %q", weight.name)
		l.keepWeights(weight.column)
	}
	return nil
}

func badWeight(place, column string, value any) error {
	fault := "is missing"
	if text := table.Text(value); text != "" {
		fault = "is " + phrase.Quote(text) + ", not a number"
	}
	return fmt.Errorf("%s: the weight in column %q %s; fix it, choose another Weight, or set Unweighted (--unweighted)", place, column, fault)
}

// copyWeights fills out from row lo of c onwards, with NaN for what is no number.
func copyWeights(out []float64, c table.Column, lo int) {
	switch c := c.(type) {
	case *table.FloatColumn:
		toFloats(out, c.Values(), c.Nulls(), lo)
	case *table.IntColumn:
		toFloats(out, c.Values(), c.Nulls(), lo)
	case *compact.Ints[int32]:
		toFloats(out, c.Values, c.Nulls, lo)
	case *compact.Ints[uint32]:
		toFloats(out, c.Values, c.Nulls, lo)
	case *table.StringColumn:
		for i := range out {
			if out[i] = math.NaN(); !c.IsNull(lo + i) {
				out[i] = parseWeight(c.At(lo + i))
			}
		}
	case *table.BoolColumn:
		for i := range out {
			out[i] = math.NaN()
		}
	default:
		rows := upTo(len(out))
		for i := range rows {
			rows[i] += lo
		}
		copyWeights(out, table.Plain(c.Take(rows)), 0)
	}
}

func toFloats[T int32 | uint32 | int64 | float64](out []float64, values []T, nulls []bool, lo int) {
	for i, value := range values[lo : lo+len(out)] {
		if out[i] = float64(value); nulls != nil && nulls[lo+i] {
			out[i] = math.NaN()
		}
	}
}
