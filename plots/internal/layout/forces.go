package layout

import (
	"context"
	"math"
	"math/rand/v2"

	"github.com/edgewise-graph/edgewise/internal/sys/parallel"
	"github.com/edgewise-graph/edgewise/plots/internal/scene"
)

// Forces lays out each component with ForceAtlas2 (Jacomy, Venturini, Heymann
// and Bastian, 2014), and packs the components side by side.
func Forces(ctx context.Context, g Graph, seed int) ([]scene.Point, error) {
	components := g.Components()
	parts, home, local := make([]Graph, len(components)), make([]int, g.N), make([]int, g.N)
	for c, members := range components {
		parts[c].N = len(members)
		for i, u := range members {
			home[u], local[u] = c, i
		}
	}
	for _, e := range g.Edges {
		part := &parts[home[e.U]]
		part.Edges = append(part.Edges, Edge{local[e.U], local[e.V], e.Weight})
	}
	random := rand.New(rand.NewPCG(uint64(seed), 0))
	drawings := make([][]scene.Point, len(parts))
	for c, part := range parts {
		drawings[c] = pivotMDS(part, random)
		if part.N > 2 {
			if err := newAtlas(part, drawings[c]).run(ctx); err != nil {
				return nil, err
			}
		}
		level(drawings[c])
	}
	pack(drawings)
	points := make([]scene.Point, g.N)
	for u := range points {
		points[u] = drawings[home[u]][local[u]]
	}
	return points, nil
}

// atlas is a run of ForceAtlas2 on a connected graph. Vertices repel each other
// in proportion to their masses, which grow with degree, and edges pull.
type atlas struct {
	Graph
	points, force, previous []scene.Point
	mass                    []float64
	speed                   float64
	tree                    quadtree
}

const (
	repulsion = 10.0
	// gravity grows with distance, which keeps long tendrils from shrinking the rest of the picture.
	gravity = 0.04
)

func newAtlas(g Graph, points []scene.Point) *atlas {
	a := &atlas{Graph: g, points: points, force: make([]scene.Point, g.N), previous: make([]scene.Point, g.N), mass: make([]float64, g.N), speed: 0.05}
	for u, neighbors := range g.neighbors() {
		a.mass[u] = float64(1 + len(neighbors))
	}
	side := 40 * math.Sqrt(float64(g.N))
	Fit(points, scene.Box{X: -side / 2, Y: -side / 2, W: side, H: side}, 1)
	return a
}

func (a *atlas) run(ctx context.Context) error {
	steps := min(400, max(100, 600_000/a.N))
	for range steps {
		a.force, a.previous = a.previous, a.force
		a.tree.build(a.points, a.mass)
		err := parallel.For(ctx, a.N, 256, func(_, lo, hi int) {
			for u := lo; u < hi; u++ {
				p, push := a.points[u], a.tree.push(a.points[u])
				a.force[u] = scene.Point{X: a.mass[u] * (repulsion*push.X - gravity*p.X), Y: a.mass[u] * (repulsion*push.Y - gravity*p.Y)}
			}
		})
		if err != nil {
			return err
		}
		for _, e := range a.Edges {
			dx, dy := e.Weight*(a.points[e.V].X-a.points[e.U].X), e.Weight*(a.points[e.V].Y-a.points[e.U].Y)
			a.force[e.U].X, a.force[e.U].Y = a.force[e.U].X+dx, a.force[e.U].Y+dy
			a.force[e.V].X, a.force[e.V].Y = a.force[e.V].X-dx, a.force[e.V].Y-dy
		}
		a.move()
	}
	return nil
}

// move speeds up while forces keep their direction, and slows each vertex that swings.
func (a *atlas) move() {
	swing := func(u int) float64 {
		return a.mass[u] * math.Hypot(a.force[u].X-a.previous[u].X, a.force[u].Y-a.previous[u].Y)
	}
	swinging, traction := 1e-9, 0.0
	for u, f := range a.force {
		swinging += swing(u)
		traction += a.mass[u] * math.Hypot(f.X+a.previous[u].X, f.Y+a.previous[u].Y) / 2
	}
	a.speed = min(max(traction/swinging, 1e-3), 1.5*a.speed, 10)
	for u, f := range a.force {
		step := 0.1 * a.speed / (1 + a.speed*math.Sqrt(swing(u)))
		a.points[u].X, a.points[u].Y = a.points[u].X+step*f.X, a.points[u].Y+step*f.Y
	}
}

// level turns a drawing so that its long axis is horizontal, as a chart's is.
func level(points []scene.Point) {
	var mean scene.Point
	for _, p := range points {
		mean.X, mean.Y = mean.X+p.X/float64(len(points)), mean.Y+p.Y/float64(len(points))
	}
	var xx, xy, yy float64
	for _, p := range points {
		x, y := p.X-mean.X, p.Y-mean.Y
		xx, xy, yy = xx+x*x, xy+x*y, yy+y*y
	}
	sin, cos := math.Sincos(-math.Atan2(2*xy, xx-yy) / 2)
	for i, p := range points {
		points[i] = scene.Point{X: p.X*cos - p.Y*sin, Y: p.X*sin + p.Y*cos}
	}
}

// pack gives each drawing, largest first, an area that suits its number of
// vertices, and stacks them in columns from left to right.
func pack(drawings [][]scene.Point) {
	const margin, aspect = 1.2, 1.5
	boxes, area, height := make([]scene.Box, len(drawings)), 0.0, 0.0
	for c, points := range drawings {
		side := 1.4 * math.Sqrt(float64(len(points)-1))
		Fit(points, scene.Box{W: side, H: side}, 1)
		boxes[c] = scene.Bounds(points)
		area, height = area+(boxes[c].W+margin)*(boxes[c].H+margin), max(height, boxes[c].H+margin)
	}
	height = max(height, math.Sqrt(area/aspect))
	var x, y, width float64
	for c, b := range boxes {
		if y > 0 && y+b.H+margin > height {
			x, y, width = x+width, 0, 0
		}
		for i, p := range drawings[c] {
			drawings[c][i] = scene.Point{X: p.X - b.X + x, Y: p.Y - b.Y + y}
		}
		y, width = y+b.H+margin, max(width, b.W+margin)
	}
}
