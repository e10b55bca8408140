package figure

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/edgewise-graph/edgewise/plots/internal/scene"
)

func TestNoLinkLabelLiesOnItsOwnLinesOrOnADot(t *testing.T) {
	random, shown := rand.New(rand.NewPCG(1, 2)), 0
	for range 30 {
		n := &Network{}
		for range 7 {
			n.Dots = append(n.Dots, Dot{At: scene.Point{X: 500 * random.Float64(), Y: 300 * random.Float64()}, Radius: 12})
		}
		for u := range 6 {
			for _, bend := range [][]float64{{0}, {-0.06, 0.06}, {-0.2, 0, 0.2}}[u%3] {
				n.Links = append(n.Links, Link{U: u, V: u + 1, Bend: bend, Width: 1 + 9*random.Float64(), Label: "1,234.56 · cash"})
			}
		}
		labels, crowded := n.linkLabels(nil)
		if shown += len(labels); len(labels)+crowded != len(n.Links) {
			t.Fatalf("%d labels are shown and %d counted, of %d", len(labels), crowded, len(n.Links))
		}
		for i, l := range labels {
			sin, cos := math.Sincos(l.Angle * math.Pi / 180)
			for along := -l.Width()/2 + 3; along < l.Width()/2-3; along++ {
				letter := scene.Point{X: l.At.X + along*cos, Y: l.At.Y - along*sin}
				for _, dot := range n.Dots {
					if distance(letter, dot.At) < dot.Radius {
						t.Fatalf("a label lies on the dot at %v", dot.At)
					}
				}
				for _, link := range n.Links {
					u, v := n.Dots[link.U].At, n.Dots[link.V].At
					for _, p := range scene.Curve(100, u, link.control(u, v), v) {
						if link.U == n.Links[i].U && distance(letter, p) < 2.5 {
							t.Fatalf("%+v strikes out the label of %+v", link, n.Links[i])
						}
					}
				}
			}
		}
	}
	if shown < 200 {
		t.Errorf("only %d of 360 labels are shown", shown)
	}
}

func TestADotsLabelLeavesItsArrowsClear(t *testing.T) {
	n := &Network{Dots: []Dot{{Radius: 5, Label: "middle"}}}
	for i, at := range []scene.Point{{X: 100, Y: -10}, {X: -100, Y: 10}, {X: -100, Y: -10}, {X: -100}, {Y: 100}} {
		n.Dots, n.Links = append(n.Dots, Dot{At: at}), append(n.Links, Link{V: i + 1, Width: 1, Ink: 1, Backward: true})
	}
	if n.addSpokes(); n.Dots[0].sides()[0].side != "top" {
		t.Errorf("the label is at the %s", n.Dots[0].sides()[0].side)
	}
}
