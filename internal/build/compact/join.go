package compact

import "github.com/edgewise-graph/edgewise/lib/table"

// joinPlain copies built-in columns of one type into one, and fails on any others.
func joinPlain(parts []table.Column) (table.Column, bool) {
	var ints []int64
	var floats []float64
	var bools, nulls []bool
	var data []byte
	offsets := []int64{0}
	for _, part := range parts {
		switch part := part.(type) {
		case *table.IntColumn:
			ints = append(ints, part.Values()...)
		case *table.FloatColumn:
			floats = append(floats, part.Values()...)
		case *table.BoolColumn:
			bools = append(bools, part.Values()...)
		case *table.StringColumn:
			for row := range part.Len() {
				data = append(data, part.At(row)...)
				offsets = append(offsets, int64(len(data)))
			}
		default:
			return nil, false
		}
		for row := range part.Len() {
			nulls = append(nulls, part.IsNull(row))
		}
	}
	switch parts[0].Type() {
	case table.Int64:
		return table.Ints(ints...).WithNulls(nulls), true
	case table.Float64:
		return table.Floats(floats...).WithNulls(nulls), true
	case table.Bool:
		return table.Bools(bools...).WithNulls(nulls), true
	}
	text, err := table.PackedStrings(data, offsets)
	if err != nil {
		return nil, false
	}
	return text.WithNulls(nulls), true
}

// Join copies one or more columns of one built-in type into a built-in column.
func Join(parts []table.Column) table.Column {
	plain := make([]table.Column, len(parts))
	for i, part := range parts {
		plain[i] = table.Plain(part)
	}
	if len(plain) == 1 {
		return plain[0]
	}
	joined, _ := joinPlain(plain)
	return joined
}
