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

// Ring puts the dots at points of the unit circle, with room for labels that point outward.
func (n *Network) Ring(points []scene.Point) {
	room := n.Room()
	n.rim = min(n.LabelWidth(), 115) + 4
	radius := min(room.H/2, room.W/2+10-n.rim)
	for i, p := range points {
		n.Dots[i].At = scene.Point{X: room.X + room.W/2 + radius*p.X, Y: radius * p.Y}
		n.bearings = append(n.bearings, math.Atan2(p.Y, p.X))
	}
	n.Uncrowd()
}

func (n *Network) ringLabels() map[int]placed {
	labels := map[int]placed{}
	var taken []scene.Point
	for i, dot := range n.Dots {
		if slices.ContainsFunc(taken, func(p scene.Point) bool { return distance(p, dot.At) < smallSize }) {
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
