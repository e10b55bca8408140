package compact

import "github.com/edgewise-graph/edgewise/lib/table"

// show draws a column as the built-in ones draw themselves.
func show(c table.Column) string {
	alone, _ := table.New([]string{string(c.Type())}, c) // one column cannot be at odds with another
	return alone.String()
}

func (c *Ints[T]) String() string { return show(c) }
func (c *Coded) String() string   { return show(c) }
func (c *Chunks) String() string  { return show(c) }
func (c *picked) String() string  { return show(c) }
