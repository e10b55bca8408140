package figure

import (
	"math"
	"slices"

	"github.com/edgewise-graph/edgewise/plots/internal/scene"
)

const (
	linkLabelSize = 10
	// mostCrossings is the number of other lines under a label past which a reader cannot tell whose it is.
	mostCrossings = 3
)

// linkLabel is text along the middle of a link, above or below it.
type linkLabel struct {
	scene.Text
	below bool
	gap   float64 // from the middle of the line to the text
}

func (l linkLabel) options() object {
	position := "insideMiddleTop"
	if l.below {
		position = "insideMiddleBottom"
	}
	return object{"show": true, "position": position, "distance": scene.Round(l.gap)}
}

// linkLabels labels links, the last first, on the side where fewer lines run, if that
// covers no dot and no other label. It counts the labels that have no room.
func (n *Network) linkLabels(dotLabels map[int]placed) (labels map[int]linkLabel, crowded int) {
	labels = map[int]linkLabel{}
	var taken []scene.Box
	for _, p := range dotLabels {
		if p.Angle == 0 {
			taken = append(taken, p.box())
		}
	}
	for _, dot := range n.Dots {
		if dot.Radius > 3 { // smaller ones hide no letter
			taken = append(taken, dot.core())
		}
	}
	courses := make([][]scene.Point, len(n.Links))
	for i, link := range n.Links {
		courses[i] = n.course(link)
	}
	for i, link := range slices.Backward(n.Links) {
		if link.Label == "" {
			continue
		}
		fewest := mostCrossings + 1
		for _, l := range n.labelSides(link) {
			if slices.ContainsFunc(l.boxes(), func(b scene.Box) bool { return slices.ContainsFunc(taken, b.Overlaps) }) {
				continue
			}
			if count := n.crossings(l, link, courses); count < fewest {
				labels[i], fewest = l, count
			}
		}
		if l, shown := labels[i]; shown {
			taken = append(taken, l.boxes()...)
		} else {
			crowded++
		}
	}
	return labels, crowded
}

// labelSides has a link's label on either side, the outside of a curve first, or nothing if the link is too short.
func (n *Network) labelSides(link Link) (sides []linkLabel) {
	u, v := n.Dots[link.U], n.Dots[link.V]
	control := link.control(u.At, v.At)
	middle, angle := scene.Curve(2, u.At, control, v.At)[1], math.Atan((v.At.Y-u.At.Y)/(v.At.X-u.At.X))
	text := scene.Text{Text: shortLabel(link.Label), Size: linkLabelSize, Color: Ink, Halo: Paper, Align: scene.Center, Angle: -angle * 180 / math.Pi}
	if text.Width()+u.Radius+v.Radius > distance(u.At, v.At) {
		return nil
	}
	sin, cos := math.Sincos(angle)
	gap := 2 + link.Width/2
	for _, lift := range []float64{gap + linkLabelSize/2, -gap - linkLabelSize/2} {
		text.At = scene.Point{X: middle.X + lift*sin, Y: middle.Y - lift*cos}
		sides = append(sides, linkLabel{text, lift < 0, gap})
	}
	if link.Bend != 0 && (control.X-middle.X)*sin < (control.Y-middle.Y)*cos {
		slices.Reverse(sides)
	}
	return sides
}

// boxes is a chain of squares that stands for the turned text.
func (l linkLabel) boxes() (boxes []scene.Box) {
	sin, cos := math.Sincos(-l.Angle * math.Pi / 180)
	half := l.Width() / 2
	for along := -half + 2; along < half; along += 4 {
		boxes = append(boxes, scene.Box{X: l.At.X + along*cos - 4, Y: l.At.Y + along*sin - 4, W: 8, H: 8})
	}
	return boxes
}

// crossings counts the lines through the label of a link, until they are too many.
// One between the same two dots is too many, as it would strike out the text from end to end.
func (n *Network) crossings(l linkLabel, of Link, courses [][]scene.Point) (count int) {
	sin, cos := math.Sincos(-l.Angle * math.Pi / 180)
	local := func(p scene.Point) (along, across float64) {
		return (p.X-l.At.X)*cos + (p.Y-l.At.Y)*sin, (p.Y-l.At.Y)*cos - (p.X-l.At.X)*sin
	}
	w, h := l.Width()/2, 0.35*linkLabelSize
	for i, course := range courses {
		for k := 1; k < len(course); k++ {
			x0, y0 := local(course[k-1])
			x1, y1 := local(course[k])
			if min(x0, x1) > w || max(x0, x1) < -w || min(y0, y1) > h || max(y0, y1) < -h || math.Abs(x0*y1-x1*y0) > w*math.Abs(y1-y0)+h*math.Abs(x1-x0) {
				continue
			}
			if count++; count > mostCrossings || n.Links[i].U == of.U && n.Links[i].V == of.V {
				return mostCrossings + 1
			}
			break
		}
	}
	return count
}
