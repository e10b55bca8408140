package layout

import (
	"context"
	"math"

	"github.com/edgewise-graph/edgewise/internal/sys/parallel"
)

const (
	// unitCharge scales the push against the pull.
	unitCharge = 0.012
	// firstReach is how much farther edges reach at the start of a level than at its end.
	firstReach = 40
)

// model has what differs in the forces from one graph to another.
type model struct {
	// reach is the squared length up to which an edge pulls like a spring.
	reach float32
	// gravity keeps loosely tied groups from drifting so far that the rest is a speck.
	gravity float32
	// coarsest is the most vertices of the level that is sketched. The sketch of a mesh
	// needs many, or else a few highways twist it, and no force undoes a twist.
	coarsest int
}

// modelFor tells meshes and roads from small worlds by the diameter. In a mesh no
// edge is a shortcut, and one that gave way would tear it into false groups.
func modelFor(l *level) model {
	hops := make([]int32, l.size())
	diameter := hops[l.search(l.search(0, hops), hops)]
	length := min(100, max(1, float64(diameter)/math.Log2(float64(l.size()))/1.5))
	cubed := length * length * length
	return model{reach: float32(cubed * length), gravity: float32(0.05 / cubed), coarsest: min(5000, int(coarsestSize*cubed))}
}

// virial is the sum of force times distance, which at rest is the same for pull and push.
type virial struct{ pull, push float64 }

// relax moves points towards rest.
func (m model) relax(ctx context.Context, l *level, points []point, stepped func()) error {
	const grain = 512
	steps, n := l.steps(), l.size()
	velocity, pushes, virials := make([]point, n), make([]push, n), make([]virial, parallel.Chunks(n, grain))
	t := newTree(l.mass)
	for step := range steps {
		done := float32(step) / float32(steps)
		// Edges first reach far, which fetches the vertices that lie in the wrong group.
		reach := m.reach * float32(math.Pow(firstReach, float64(max(0, 1-2*done))))
		inertia, gain := 0.85*min(1, 8*(1-done)), min(1, 0.2+8*(1-done))
		if err := t.push(ctx, points, pushes); err != nil {
			return err
		}
		center, spread := t.cells[0].point, float32(0)
		for _, p := range points {
			spread += squaredDistance(p, center) / float32(n)
		}
		err := parallel.For(ctx, n, grain, func(_, lo, hi int) {
			var sum virial
			for u := lo; u < hi; u++ {
				p, charge := points[u], unitCharge*l.mass[u]
				force, stiffness, tension := pull(p, l.row(u), points, 1/reach)
				squared := squaredDistance(p, center)
				inward := m.gravity * l.mass[u] * squared / spread / (spread + 1)
				force.x, force.y = force.x+inward*(center.x-p.x), force.y+inward*(center.y-p.y)
				stiffness, tension = stiffness+3*inward, tension+2*inward*squared
				sum.pull, sum.push = sum.pull+float64(tension), sum.push+float64(charge*pushes[u].pressure)
				// The step that would balance this vertex if the others stood still.
				size := gain / (stiffness + charge*pushes[u].stiffness/2)
				velocity[u] = point{
					inertia*velocity[u].x + size*(force.x+charge*pushes[u].x),
					inertia*velocity[u].y + size*(force.y+charge*pushes[u].y),
				}
			}
			virials[lo/grain] = sum
		})
		if err != nil {
			return err
		}
		// Growing as a whole would take the forces a step for each vertex across.
		var sum virial
		for _, v := range virials {
			sum.pull, sum.push = sum.pull+v.pull, sum.push+v.push
		}
		scale := float32(min(1.2, max(0.8, math.Pow(sum.push/sum.pull, 0.2))))
		for u, v := range velocity {
			points[u] = point{scale * (points[u].x + v.x), scale * (points[u].y + v.y)}
		}
		stepped()
	}
	return nil
}

// pull sums the forces of a vertex's edges.
func pull(p point, row []link, points []point, fade float32) (force point, stiffness, tension float32) {
	for _, k := range row {
		dx, dy := points[k.to].x-p.x, points[k.to].y-p.y
		squared := dx*dx + dy*dy
		strength := k.pull / (1 + fade*squared)
		force.x, force.y = force.x+strength*dx, force.y+strength*dy
		stiffness, tension = stiffness+strength, tension+strength*squared
	}
	return force, stiffness, tension
}
