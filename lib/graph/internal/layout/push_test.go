package layout

import (
	"math/rand/v2"
	"testing"
)

func TestPushAgreesWithTheDirectSum(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	points, mass := make([]point, 1500), make([]float32, 1500)
	for i := range points {
		points[i], mass[i] = point{8 * float32(random.NormFloat64()), 3 * float32(random.NormFloat64())}, 0.5+random.Float32()
	}
	for i := range 40 {
		points[i] = points[0]
	}
	pushes := make([]push, len(points))
	if err := newTree(mass).push(t.Context(), points, pushes); err != nil {
		t.Fatal(err)
	}
	var wrong, total float32
	for u, p := range points {
		var want point
		for v, q := range points {
			strength := mass[v] * repulsion(squaredDistance(p, q))
			want = point{want.x + strength*(p.x-q.x), want.y + strength*(p.y-q.y)}
		}
		wrong, total = wrong+distance(pushes[u].point, want), total+distance(want, point{})
	}
	// Most pushes cancel, so a small error in each is a larger share of what is left.
	if !(wrong < 0.13*total) {
		t.Errorf("the forces are off by %.1f%%", 100*wrong/total)
	}
}
