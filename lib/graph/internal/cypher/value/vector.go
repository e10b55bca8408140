package value

import "slices"

// Vector is a column of values. Numbers, vertices or edges take 8 bytes each in it, and cost the garbage collector nothing.
type Vector struct {
	ns    []int64
	head  head   // of all the values, while heads is nil
	heads []head // of each value, once they differ
	refs  []any  // up to the last value that has one
}

type head struct {
	kind  Kind
	small int32
}

// Len is the number of values.
func (c *Vector) Len() int { return len(c.ns) }

// At returns the value in a row.
func (c *Vector) At(row int) Value {
	h := c.head
	if c.heads != nil {
		h = c.heads[row]
	}
	if row < len(c.refs) {
		return Value{Scalar{h.kind, h.small, c.ns[row]}, c.refs[row]}
	}
	return Value{Scalar: Scalar{h.kind, h.small, c.ns[row]}}
}

// Ints returns the vector's own storage, if it holds integers and nothing else.
func (c *Vector) Ints() ([]int64, bool) { return c.ns, c.heads == nil && c.head.kind == Int }

// Grow makes room for more values.
func (c *Vector) Grow(more int) { c.ns = slices.Grow(c.ns, more) }

// Append adds a value.
func (c *Vector) Append(v Value) {
	if h := (head{v.Kind, v.Small}); len(c.ns) == 0 {
		c.head = h
	} else if c.heads != nil {
		c.heads = append(c.heads, h)
	} else if h != c.head {
		c.heads = append(slices.Repeat([]head{c.head}, len(c.ns)), h)
	}
	if v.Ref != nil {
		c.refs = append(append(c.refs, make([]any, len(c.ns)-len(c.refs))...), v.Ref)
	}
	if len(c.ns) == cap(c.ns) {
		c.Grow(len(c.ns))
	}
	c.ns = append(c.ns, v.N)
}

// Extend adds all the values of another vector.
func (c *Vector) Extend(more *Vector) {
	if len(c.ns) > 0 && c.heads == nil && more.heads == nil && more.refs == nil && c.head == more.head {
		c.ns = append(c.ns, more.ns...)
		return
	}
	for row := range more.Len() {
		c.Append(more.At(row))
	}
}

// Take returns some rows.
func (c *Vector) Take(rows []int) (taken Vector) {
	taken.Grow(len(rows))
	for _, row := range rows {
		taken.Append(c.At(row))
	}
	return taken
}

// Slice returns the rows from lo up to hi, without a copy. Nothing may be added to it.
func (c *Vector) Slice(lo, hi int) Vector {
	part := Vector{ns: c.ns[lo:hi], head: c.head, refs: c.refs[min(lo, len(c.refs)):min(hi, len(c.refs))]}
	if c.heads != nil {
		part.heads = c.heads[lo:hi]
	}
	return part
}
