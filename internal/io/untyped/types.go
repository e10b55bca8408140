package untyped

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/edgewise-graph/edgewise/internal/build/compact"
	"github.com/edgewise-graph/edgewise/internal/build/dense"
	"github.com/edgewise-graph/edgewise/internal/render/phrase"
	"github.com/edgewise-graph/edgewise/internal/sys/parallel"
	"github.com/edgewise-graph/edgewise/lib/table"
)

// Typing says how to read the numbers of one column.
type Typing struct {
	Name string
	// Decimal is '.' or ',', or 0 to work it out.
	Decimal byte
	// Weight makes anything but numbers an error.
	Weight bool
}

// misfit is the first cell that is not of some type.
type misfit struct {
	row  int
	cell string
}

func (m *misfit) Error() string { return m.cell }

// Typed gives a column the first type that all its cells fit: int64, float64,
// bool or string. Among numbers and bools, NA and its like are nulls.
func (g *Grid) Typed(ctx context.Context, c *Column, how Typing) (table.Column, error) {
	parts := c.parts()
	if !slices.ContainsFunc(parts, isText) {
		if len(parts) == 1 && how.Weight {
			return parts[0], nil
		}
		return compact.Join(parts), nil
	}
	t := &typer{ctx, g, how, spelled(parts)}
	if t.find(func(cell string) bool { return !isMissing(cell) }) == nil {
		return compact.Join(t.parts), nil
	}
	if ints, nulls, unfit := parseAll(t, dense.ParseInt); unfit == nil {
		return table.Ints(ints...).WithNulls(nulls), context.Cause(ctx)
	}
	if floats, err := t.floats(); floats != nil || err != nil {
		return floats, err
	}
	if bools, nulls, unfit := parseAll(t, parseBool); unfit == nil {
		return table.Bools(bools...).WithNulls(nulls), context.Cause(ctx)
	}
	return compact.Join(t.parts), context.Cause(ctx)
}

func parseBool(cell string) (value, ok bool) {
	value, err := strconv.ParseBool(cell)
	return value, err == nil && len(cell) > 1
}

type typer struct {
	ctx  context.Context
	grid *Grid
	Typing
	parts []table.Column // of strings
}

// find returns the first cell with a value that matches, or nil.
func (t *typer) find(matches func(cell string) bool) *misfit {
	start := 0
	for _, part := range t.parts {
		for row, texts := 0, part.(*table.StringColumn); row < part.Len(); row++ {
			if !texts.IsNull(row) && matches(texts.At(row)) {
				return &misfit{start + row, texts.At(row)}
			}
		}
		start += part.Len()
	}
	return nil
}

func parseAll[T any](t *typer, parse func(string) (T, bool)) (values []T, nulls []bool, unfit *misfit) {
	first := t.find(func(cell string) bool { return !isMissing(cell) })
	if _, ok := parse(first.cell); !ok {
		return nil, nil, first
	}
	starts := make([]int, len(t.parts)+1)
	for i, part := range t.parts {
		starts[i+1] = starts[i] + part.Len()
	}
	values, nulls = make([]T, starts[len(t.parts)]), make([]bool, starts[len(t.parts)])
	err := parallel.Each(t.ctx, len(t.parts), func(_, i int) error {
		texts := t.parts[i].(*table.StringColumn)
		for row := range texts.Len() {
			value, ok := parse(texts.At(row))
			if values[starts[i]+row] = value; !ok && !isMissing(texts.At(row)) {
				return &misfit{starts[i] + row, texts.At(row)}
			} else if !ok {
				nulls[starts[i]+row] = true
			}
		}
		return nil
	})
	errors.As(err, &unfit)
	return values, nulls, unfit
}

func (t *typer) floatsWith(mark byte) (table.Column, *misfit) {
	values, nulls, unfit := parseAll(t, func(cell string) (float64, bool) {
		x, ok := parseNumber(cell, mark)
		return x, ok && (t.Weight || !isCode(cell))
	})
	if unfit != nil {
		return nil, unfit
	}
	return table.Floats(values...).WithNulls(nulls), nil
}

// floats returns nil if the column is not of numbers.
func (t *typer) floats() (table.Column, error) {
	marks := []byte{'.', ','}
	if t.Decimal != 0 {
		marks = []byte{t.Decimal}
	}
	var furthest *misfit
	for _, mark := range marks {
		floats, unfit := t.floatsWith(mark)
		switch {
		case t.ctx.Err() != nil:
			return nil, context.Cause(t.ctx)
		case unfit == nil && t.Decimal == 0 && mark == '.':
			return t.settleMark(floats)
		case unfit == nil:
			return floats, nil
		case furthest == nil || unfit.row > furthest.row:
			furthest = unfit
		}
	}
	if !t.Weight {
		return nil, nil
	}
	fault := "not a number"
	if IsNumber(furthest.cell) {
		fault = "whose decimal mark is not that of the column"
	}
	return nil, fmt.Errorf("%s: the weight in column %q is %s, %s; fix it, choose another Weight, or set Unweighted (--unweighted)",
		t.grid.Locate(furthest.row), t.Name, phrase.Quote(furthest.cell), fault)
}

// settleMark checks a column that reads well with decimal points, for whether it does with commas too.
func (t *typer) settleMark(withPoints table.Column) (table.Column, error) {
	hasMark := func(cell string) bool { return strings.ContainsAny(cell, ".,") }
	if t.find(func(cell string) bool { return hasMark(cell) && !mayBeThousands(cell) }) != nil {
		return withPoints, nil
	}
	doubt := t.find(hasMark)
	if doubt == nil || !t.grid.Semicolons && t.find(func(cell string) bool { return strings.Contains(cell, ",") }) == nil {
		return withPoints, nil
	}
	question := fmt.Sprintf(`%s: %s in column %q may have decimals or thousands; set Decimal to "." or ","`, t.grid.Locate(doubt.row), phrase.Quote(doubt.cell), t.Name)
	if t.Weight {
		return nil, errors.New(question)
	}
	t.grid.Notes = append(t.grid.Notes, question+" to read the column as numbers")
	return compact.Join(t.parts), nil
}
