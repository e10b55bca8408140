// Package scene is a list of shapes that can be drawn as SVG, as PNG, and as
// ECharts graphic elements. Units are CSS pixels, y grows downwards, and a
// color is written "#rrggbb".
package scene

import "math"

// Point is a place in a scene.
type Point struct{ X, Y float64 }

// Box is an upright rectangle.
type Box struct{ X, Y, W, H float64 }

// Right is the x of the right side.
func (b Box) Right() float64 { return b.X + b.W }

// Bottom is the y of the lower side.
func (b Box) Bottom() float64 { return b.Y + b.H }

// Overlaps reports whether two boxes share any area.
func (b Box) Overlaps(o Box) bool {
	return b.X < o.Right() && o.X < b.Right() && b.Y < o.Bottom() && o.Y < b.Bottom()
}

// Holds reports whether another box lies wholly within b.
func (b Box) Holds(o Box) bool {
	return b.X <= o.X && o.Right() <= b.Right() && b.Y <= o.Y && o.Bottom() <= b.Bottom()
}

// Extremes are the least and the greatest coordinates of the points.
func Extremes(points []Point) (lo, hi Point) {
	if len(points) > 0 {
		lo, hi = points[0], points[0]
	}
	for _, p := range points {
		lo, hi = Point{min(lo.X, p.X), min(lo.Y, p.Y)}, Point{max(hi.X, p.X), max(hi.Y, p.Y)}
	}
	return lo, hi
}

// Bounds is the smallest box that holds the points.
func Bounds(points []Point) Box {
	lo, hi := Extremes(points)
	return Box{lo.X, lo.Y, hi.X - lo.X, hi.Y - lo.Y}
}

// Style says how a shape is painted. An empty color paints nothing, and an
// Opacity of zero means opaque.
type Style struct {
	Fill, Stroke   string
	Width, Opacity float64
}

func (s Style) alpha() float64 {
	if s.Opacity == 0 {
		return 1
	}
	return s.Opacity
}

// Shape is a [Graphic], an Image or a Panel.
type Shape interface {
	svg(out *svgWriter)
	paint(on *canvas)
}

// Graphic is a shape that ECharts can draw too: a Rect, Circle, Line, Polygon or Text.
type Graphic interface {
	Shape
	graphic() map[string]any
}

// Rect is a filled box, whose sides fall on whole pixels so that neighbors leave no seam.
type Rect struct {
	Box
	Fill string
}

// Circle is a disc with an optional outline.
type Circle struct {
	Center Point
	Radius float64
	Style
}

// Line is a stroke through points.
type Line struct {
	Points []Point
	Style
}

// Polygon is a filled outline.
type Polygon struct {
	Points []Point
	Style
}

// Align says which part of a text lies at its anchor.
type Align int

// The alignments.
const (
	Left Align = iota
	Center
	Right
)

func (a Align) String() string { return [...]string{"left", "center", "right"}[a] }

// Text is one line, centered vertically on its anchor.
type Text struct {
	At    Point
	Text  string
	Size  float64
	Color string
	Align Align
	Bold  bool
	Halo  string  // the color of an outline that keeps it legible over other shapes
	Angle float64 // degrees counterclockwise, about the anchor
}

// baseline is the distance from the middle of a line of text down to its baseline, in ems.
const baseline = 0.35

// Scene is a picture. Later shapes cover earlier ones.
type Scene struct {
	Width, Height int
	Background    string
	Description   string
	Shapes        []Shape
}

// Round keeps the precision that a screen can show.
func Round(x float64) float64 { return math.Round(x*10) / 10 }

// Curve follows a Bézier curve in a number of straight steps.
func Curve(steps int, controls ...Point) []Point {
	points, work := make([]Point, steps+1), make([]Point, len(controls))
	for step := range points {
		t := float64(step) / float64(steps)
		for n := copy(work, controls) - 1; n > 0; n-- {
			for i := range n {
				work[i] = Point{work[i].X + t*(work[i+1].X-work[i].X), work[i].Y + t*(work[i+1].Y-work[i].Y)}
			}
		}
		points[step] = work[0]
	}
	return points
}
