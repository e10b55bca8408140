package arrowio

import (
	"fmt"
	"slices"

	"github.com/edgewise-graph/edgewise/internal/build/compact"
	"github.com/edgewise-graph/edgewise/lib/table"
)

// joinColumn lays the files' columns of one name end to end, in a type that holds them all.
func joinColumn(all []*content, name string, isID bool, notes *[]string) (table.Column, error) {
	parts := make([]table.Column, len(all))
	var model table.Column
	var modelFile, lacking string
	var kind table.Type
	for i, c := range all {
		at := slices.Index(c.Names(), name)
		if at < 0 {
			lacking = c.name
			continue
		}
		parts[i] = c.Columns()[at]
		switch next := parts[i].Type(); {
		case model == nil || isAllNull(model):
			model, modelFile, kind = parts[i], c.name, next
		case next == kind || isAllNull(parts[i]):
		case isNumeric(next) && isNumeric(kind) && !isID:
			kind = table.Float64
		case isID || next == table.String && isBuiltIn(kind) || kind == table.String && isBuiltIn(next):
			kind = table.String
		default:
			return nil, fmt.Errorf("column %q is of type %s in %s, but %s in %s: make them agree, or leave it out with Columns", name, model.Type(), modelFile, next, c.name)
		}
	}
	if lacking != "" {
		*notes = append(*notes, fmt.Sprintf("column %q is null for the files that lack it, such as %s", name, lacking))
	}
	model = converted(model.Take(nil), kind)
	for i, part := range parts {
		if part == nil || part.Type() != kind && isAllNull(part) {
			parts[i] = model.Take(slices.Repeat([]int{-1}, all[i].NumRows()))
		} else {
			parts[i] = converted(part, kind)
		}
	}
	if joined := compact.Concat(parts...); isID || !isBuiltIn(kind) {
		return joined, nil
	}
	return compact.Join(parts), nil
}

func isNumeric(kind table.Type) bool { return kind == table.Int64 || kind == table.Float64 }

func isBuiltIn(kind table.Type) bool {
	return isNumeric(kind) || kind == table.String || kind == table.Bool
}

func isAllNull(c table.Column) bool {
	for row := range c.Len() {
		if !c.IsNull(row) {
			return false
		}
	}
	return true
}

// converted widens integers to floats, or anything to strings.
func converted(c table.Column, kind table.Type) table.Column {
	if c.Type() == kind {
		return c
	}
	nulls := make([]bool, c.Len())
	for row := range nulls {
		nulls[row] = c.IsNull(row)
	}
	if kind == table.Float64 {
		values := make([]float64, c.Len())
		for row, value := range table.Plain(c).(*table.IntColumn).Values() {
			values[row] = float64(value)
		}
		return table.Floats(values...).WithNulls(nulls)
	}
	return compact.Spelled(c).WithNulls(nulls)
}
