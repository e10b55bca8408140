package layout

import "github.com/edgewise-graph/edgewise/plots/internal/scene"

// quadtree sums repulsion in O(log n) for a point by treating a far cell as one
// body (Barnes and Hut, 1986). Cells lie in depth-first order, each with the
// index that skips its subtree, so a query is one loop without a stack.
type quadtree struct {
	cells  []cell
	bodies []body
}

type body struct {
	scene.Point
	mass float64
}

type cell struct {
	body
	near float64 // the squared distance within which the cell is opened
	skip int
}

// theta is the largest ratio of a cell's side to its distance at which it counts as one body.
const theta = 0.9

func (t *quadtree) build(points []scene.Point, mass []float64) {
	t.cells, t.bodies = t.cells[:0], t.bodies[:0]
	for u, p := range points {
		t.bodies = append(t.bodies, body{p, mass[u]})
	}
	b := scene.Bounds(points)
	t.add(t.bodies, b.X, b.Y, max(b.W, b.H))
}

func (t *quadtree) add(bodies []body, x, y, side float64) {
	if len(bodies) == 0 {
		return
	}
	at := len(t.cells)
	t.cells = append(t.cells, cell{body: bodies[0], near: -1})
	if len(bodies) > 1 {
		var sum body
		for _, b := range bodies {
			sum.X, sum.Y, sum.mass = sum.X+b.X*b.mass, sum.Y+b.Y*b.mass, sum.mass+b.mass
		}
		t.cells[at].body = body{scene.Point{X: sum.X / sum.mass, Y: sum.Y / sum.mass}, sum.mass}
	}
	if len(bodies) > 1 && side > 1e-6 { // bodies that coincide stay one leaf
		t.cells[at].near = side * side / (theta * theta)
		half := side / 2
		left, right := split(bodies, func(b body) bool { return b.X < x+half })
		for i, column := range [2][]body{left, right} {
			top, bottom := split(column, func(b body) bool { return b.Y < y+half })
			t.add(top, x+float64(i)*half, y, half)
			t.add(bottom, x+float64(i)*half, y+half, half)
		}
	}
	t.cells[at].skip = len(t.cells)
}

func split(bodies []body, first func(body) bool) (yes, no []body) {
	n := 0
	for i, b := range bodies {
		if first(b) {
			bodies[i], bodies[n] = bodies[n], b
			n++
		}
	}
	return bodies[:n], bodies[n:]
}

// push sums mass/distance over all bodies, directed away from each.
func (t *quadtree) push(p scene.Point) (sum scene.Point) {
	for i := 0; i < len(t.cells); {
		c := &t.cells[i]
		dx, dy := p.X-c.X, p.Y-c.Y
		squared := dx*dx + dy*dy
		if squared < c.near {
			i++
			continue
		}
		strength := c.mass / (squared + 1e-3)
		sum.X, sum.Y, i = sum.X+dx*strength, sum.Y+dy*strength, c.skip
	}
	return sum
}
