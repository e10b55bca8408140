package value

import "slices"

// Vector is a column of values. Numbers, vertices and edges cost the garbage collector nothing in it.
type Vector struct {
	scalars []Scalar
	refs    []any // up to the last value that has one
}

// Len is the number of values.
func (c *Vector) Len() int { return len(c.scalars) }

// At returns the value in a row.
func (c *Vector) At(row int) Value {
	if row < len(c.refs) {
		return Value{c.scalars[row], c.refs[row]}
	}
	return Value{Scalar: c.scalars[row]}
}

func (c *Vector) padRefs() { c.refs = append(c.refs, make([]any, len(c.scalars)-len(c.refs))...) }

// Append adds a value.
func (c *Vector) Append(v Value) {
	if v.Ref != nil {
		c.padRefs()
		c.refs = append(c.refs, v.Ref)
	}
	c.scalars = append(c.scalars, v.Scalar)
}

// Extend adds all the values of another vector.
func (c *Vector) Extend(more *Vector) {
	if len(more.refs) > 0 {
		c.padRefs()
		c.refs = append(c.refs, more.refs...)
	}
	if len(c.scalars)+len(more.scalars) > cap(c.scalars) {
		c.scalars = slices.Grow(c.scalars, len(c.scalars)+len(more.scalars))
	}
	c.scalars = append(c.scalars, more.scalars...)
}

// Take returns some rows.
func (c *Vector) Take(rows []int) Vector {
	taken := Vector{scalars: make([]Scalar, 0, len(rows))}
	for _, row := range rows {
		taken.Append(c.At(row))
	}
	return taken
}

// Slice returns the rows from lo up to hi, without a copy.
func (c *Vector) Slice(lo, hi int) Vector {
	return Vector{c.scalars[lo:hi], c.refs[min(lo, len(c.refs)):min(hi, len(c.refs))]}
}
