package figure

import (
	"math"
	"slices"

	"github.com/edgewise-graph/edgewise/plots/internal/scene"
)

// LabelWidth is that of the widest label.
func (n *Network) LabelWidth() (width float64) {
	for _, dot := range n.Dots {
		width = max(width, scene.Width(shortLabel(dot.Label), smallSize))
	}
	return width
}

// Ring moves points from the unit circle to one that leaves room for labels that point outward. The dots come first among them.
func (n *Network) Ring(points []scene.Point) {
	room := n.Room()
	n.rim = min(n.LabelWidth(), float64(n.Width)/7.5) + 4
	radius := min(room.H/2, 270, room.W/2+10-n.rim)
	for i, p := range points {
		if points[i] = (scene.Point{X: room.X + room.W/2 + radius*p.X, Y: radius * p.Y}); i < len(n.Dots) {
			n.bearings = append(n.bearings, math.Atan2(p.Y, p.X))
		}
	}
}

func (n *Network) ringLabels() map[int]placed {
	labels := map[int]placed{}
	var taken []scene.Point
	for i, dot := range n.Dots {
		if dot.Label == "" || slices.ContainsFunc(taken, func(p scene.Point) bool { return distance(p, dot.At) < smallSize }) {
			continue
		}
		sin, cos := math.Sincos(n.bearings[i])
		reach := dot.Radius + labelGap
		p := dot.labelAt("inside", scene.Clip(dot.Label, smallSize, n.rim), reach*cos, reach*sin, scene.Left)
		if p.Angle, p.offset = -n.bearings[i]*180/math.Pi, reach; cos < 0 { // so that no text is upside down
			p.Angle, p.offset, p.Align = p.Angle+180, -reach, scene.Right
		}
		labels[i], taken = p, append(taken, dot.At)
	}
	return labels
}
