package compact

import "github.com/edgewise-graph/edgewise/lib/table"

// Spelled returns each value as an id spells it: bytes as they are, and all else as text.
func Spelled(c table.Column) *table.StringColumn {
	values := make([]string, c.Len())
	for row := range values {
		if bytes, ok := c.Value(row).([]byte); ok {
			values[row] = string(bytes)
		} else {
			values[row] = table.Text(c.Value(row))
		}
	}
	return table.Strings(values...)
}
