package layout

import (
	"context"

	"github.com/edgewise-graph/edgewise/internal/sys/parallel"
)

// push is what all vertices do to one of unit mass.
type push struct {
	point
	stiffness float32 // the sum of force over distance
	pressure  float32 // the sum of force times distance
}

// core is the squared distance within which the push stops growing.
const core = 0.01

// repulsion is force over distance, at a squared distance.
func repulsion(squared float32) float32 { return 1 / ((squared + core) * (squared + 1)) }

// field is the push of far cells at a cell's center, and how it changes from there.
type field struct {
	push
	xx, xy, yy float32
}

func (f *field) add(dx, dy, mass float32) {
	squared := dx*dx + dy*dy
	r := repulsion(squared)
	strength := mass * r
	slope := -2 * strength * r * (2*squared + 1 + core)
	f.x, f.y, f.stiffness, f.pressure = f.x+strength*dx, f.y+strength*dy, f.stiffness+strength, f.pressure+strength*squared
	f.xx, f.xy, f.yy = f.xx+strength+slope*dx*dx, f.xy+slope*dx*dy, f.yy+strength+slope*dy*dy
}

func (f field) moved(from, to point) field {
	dx, dy := to.x-from.x, to.y-from.y
	f.x, f.y = f.x+f.xx*dx+f.xy*dy, f.y+f.xy*dx+f.yy*dy
	return f
}

// opening is the largest ratio of two cells' radii to their distance at which they act as two bodies.
const opening = 0.8

// descent finds the push on the bodies of one cell.
type descent struct {
	*tree
	pushes []push
	near   []int32 // a stack of lists: for each cell on the way down, those too near to be in its field
	others []body
}

// push sets the push on every vertex.
func (t *tree) push(ctx context.Context, points []point, pushes []push) error {
	t.build(points)
	var tops []int32
	for i := 0; i < len(t.cells); i++ {
		const bodiesInATask = 512
		if c := t.cells[i]; c.hi-c.lo <= bodiesInATask && (tops == nil || c.lo >= t.cells[tops[len(tops)-1]].hi) {
			tops = append(tops, int32(i))
		}
	}
	return parallel.For(ctx, len(tops), 1, func(_, i, _ int) {
		d := descent{tree: t, pushes: pushes, near: make([]int32, 1, min(len(t.cells), 512))}
		d.visit(tops[i], 0, field{})
	})
}

// visit takes a cell whose field lacks only the cells near[from:].
func (d *descent) visit(at int32, from int, f field) {
	c, end := &d.cells[at], len(d.near)
	for i := from; i < end; i++ {
		d.meet(c, d.near[i], &f)
	}
	if c.second == 0 {
		d.finish(c, d.near[end:], f)
	} else {
		d.visit(at+1, end, f.moved(c.point, d.cells[at+1].point))
		d.visit(c.second, end, f.moved(c.point, d.cells[c.second].point))
	}
	d.near = d.near[:end]
}

// meet adds a cell to the field of c, or opens it, or leaves it to the parts of c.
func (d *descent) meet(c *cell, other int32, f *field) {
	o := &d.cells[other]
	dx, dy, radii := c.x-o.x, c.y-o.y, c.radius+o.radius
	switch {
	case radii*radii < opening*opening*(dx*dx+dy*dy+core):
		f.add(dx, dy, o.mass)
	case o.second != 0 && (c.second == 0 || o.radius > c.radius):
		d.meet(c, other+1, f)
		d.meet(c, o.second, f)
	default:
		d.near = append(d.near, other)
	}
}

func (d *descent) finish(c *cell, near []int32, f field) {
	others := d.others[:0]
	for _, other := range near {
		others = append(others, d.bodies[d.cells[other].lo:d.cells[other].hi]...)
	}
	d.others = others
	for _, b := range d.bodies[c.lo:c.hi] {
		start := f.moved(c.point, b.point)
		x, y, stiffness, pressure := start.x, start.y, start.stiffness, start.pressure
		for i := range others {
			o := &others[i]
			dx, dy := b.x-o.x, b.y-o.y
			squared := dx*dx + dy*dy
			strength := o.mass * repulsion(squared)
			x, y, stiffness, pressure = x+strength*dx, y+strength*dy, stiffness+strength, pressure+strength*squared
		}
		// It has counted itself.
		d.pushes[b.id] = push{point{x, y}, max(0, stiffness-b.mass*repulsion(0)), pressure}
	}
}
