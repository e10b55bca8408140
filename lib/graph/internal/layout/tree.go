package layout

import "math"

// tree halves the plane until each cell has few vertices.
type tree struct {
	cells  []cell // the first half of a cell follows it
	bodies []body // they keep their order from step to step, so that few have to move
}

type body struct {
	point
	mass float32
	id   uint32
}

type cell struct {
	point        // the center of mass
	mass, radius float32
	lo, hi       int32 // its bodies
	second       int32 // its second half, or 0 in a leaf
}

const leafSize = 12

func newTree(mass []float32) *tree {
	t := &tree{bodies: make([]body, len(mass))}
	for u, m := range mass {
		t.bodies[u] = body{mass: m, id: uint32(u)}
	}
	return t
}

func (t *tree) build(points []point) {
	for i := range t.bodies {
		t.bodies[i].point = points[t.bodies[i].id]
	}
	t.cells = t.cells[:0]
	t.add(0, len(points), boundsOf(points))
}

// add makes the cell of some bodies, which lie within b.
func (t *tree) add(lo, hi int, b box) {
	at := len(t.cells)
	t.cells = append(t.cells, cell{})
	c := cell{lo: int32(lo), hi: int32(hi)}
	if hi-lo <= leafSize {
		for _, b := range t.bodies[lo:hi] {
			c.x, c.y, c.mass = c.x+b.mass*b.x, c.y+b.mass*b.y, c.mass+b.mass
		}
		c.x, c.y = c.x/c.mass, c.y/c.mass
		for _, b := range t.bodies[lo:hi] {
			c.radius = max(c.radius, distance(c.point, b.point))
		}
		t.cells[at] = c
		return
	}
	middle, first, second := t.halve(lo, hi, b)
	t.add(lo, middle, first)
	c.second = int32(len(t.cells))
	t.add(middle, hi, second)
	p, q := t.cells[at+1], t.cells[c.second]
	c.mass = p.mass + q.mass
	c.x, c.y = (p.mass*p.x+q.mass*q.x)/c.mass, (p.mass*p.y+q.mass*q.y)/c.mass
	corner := point{max(c.x-b.lo.x, b.hi.x-c.x), max(c.y-b.lo.y, b.hi.y-c.y)}
	c.radius = min(distance(corner, point{}), max(p.radius+distance(c.point, p.point), q.radius+distance(c.point, q.point)))
	t.cells[at] = c
}

// halve cuts b across its longer side, and narrows it until both halves have bodies.
func (t *tree) halve(lo, hi int, b box) (middle int, first, second box) {
	for range 64 {
		first, second, middle = b, b, lo
		// A body is in the first half if it is below cut in both coordinates.
		cut := point{math.MaxFloat32, math.MaxFloat32}
		if b.width() > b.height() {
			cut.x = (b.lo.x + b.hi.x) / 2
			first.hi.x, second.lo.x = cut.x, cut.x
		} else {
			cut.y = (b.lo.y + b.hi.y) / 2
			first.hi.y, second.lo.y = cut.y, cut.y
		}
		for end := hi; middle < end; {
			if p := t.bodies[middle]; p.x < cut.x && p.y < cut.y {
				middle++
			} else if end--; t.bodies[end].x < cut.x && t.bodies[end].y < cut.y {
				t.bodies[middle], t.bodies[end] = t.bodies[end], p
			}
		}
		switch middle {
		case lo:
			b = second
		case hi:
			b = first
		default:
			return middle, first, second
		}
	}
	return (lo + hi) / 2, b, b // they coincide
}
