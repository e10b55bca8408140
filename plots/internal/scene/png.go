package scene

import (
	"image"
	"image/color"
	"image/draw"
	"image/png"
	"io"
	"math"
	"strconv"

	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
	"golang.org/x/image/vector"
)

// Density is the number of a PNG's pixels to a unit of the scene: sharp in print.
const Density = 2

type canvas struct {
	*image.RGBA
	missing []rune
}

// WritePNG draws the scene, and returns the characters that the font lacks.
func (s *Scene) WritePNG(w io.Writer) (missing []rune, err error) {
	on := s.paint()
	return on.missing, png.Encode(w, on.RGBA)
}

func (s *Scene) paint() *canvas {
	on := &canvas{RGBA: image.NewRGBA(image.Rect(0, 0, s.Width*Density, s.Height*Density))}
	Rect{Box{0, 0, float64(s.Width), float64(s.Height)}, s.Background}.paint(on)
	for _, shape := range s.Shapes {
		shape.paint(on)
	}
	return on
}

func rgb(hex string, alpha float64) color.NRGBA {
	bits, _ := strconv.ParseUint(hex[1:], 16, 32)
	return color.NRGBA{uint8(bits >> 16), uint8(bits >> 8), uint8(bits), uint8(255 * alpha)}
}

// blend paints a share of one pixel.
func (on *canvas) blend(x, y int, c color.NRGBA, share float64) {
	if share <= 0 || !image.Pt(x, y).In(on.Rect) {
		return
	}
	alpha, pixel := min(share, 1)*float64(c.A)/255, on.Pix[on.PixOffset(x, y):]
	for i, channel := range [3]uint8{c.R, c.G, c.B} {
		pixel[i] = uint8(float64(pixel[i])*(1-alpha) + float64(channel)*alpha + 0.5)
	}
}

func (r Rect) paint(on *canvas) {
	draw.Draw(on.RGBA, r.snapped().pixels(), image.NewUniform(rgb(r.Fill, 1)), image.Point{}, draw.Src)
}

func (c Circle) paint(on *canvas) {
	cx, cy, radius, half := c.Center.X*Density, c.Center.Y*Density, c.Radius*Density, c.Width*Density/2
	ring := func(hex string, inner, outer float64) {
		ink := rgb(hex, c.alpha())
		for y := int(cy - outer - 1); y <= int(cy+outer+1); y++ {
			for x := int(cx - outer - 1); x <= int(cx+outer+1); x++ {
				d := math.Hypot(float64(x)+0.5-cx, float64(y)+0.5-cy)
				on.blend(x, y, ink, min(outer-d, d-inner)+0.5)
			}
		}
	}
	if c.Fill != "" {
		ring(c.Fill, -1, radius)
	}
	if c.Stroke != "" {
		ring(c.Stroke, radius-half, radius+half)
	}
}

// Each segment is walked along its longer axis. A general rasterizer would
// sweep its whole bounding box, which is too slow for thousands of diagonals.
func (l Line) paint(on *canvas) {
	ink, half, steep := rgb(l.Stroke, l.alpha()), l.Width*Density/2, false
	for i := 1; i < len(l.Points); i++ {
		a, b := l.Points[i-1], l.Points[i]
		// A change of axis leaves a notch in a wide line, so a curve keeps to one for as long as it can.
		if dx, dy := math.Abs(b.X-a.X), math.Abs(b.Y-a.Y); i == 1 || max(dx, dy) > 2*min(dx, dy) {
			steep = dy > dx
		}
		if steep {
			a, b = Point{a.Y, a.X}, Point{b.Y, b.X}
		}
		if a.X > b.X {
			a, b = b, a
		}
		slope := (b.Y - a.Y) / (b.X - a.X)
		reach := half * math.Hypot(1, slope)
		for u := int(math.Round(a.X * Density)); u < int(math.Round(b.X*Density)); u++ {
			middle := a.Y*Density + (float64(u)+0.5-a.X*Density)*slope
			for v := int(middle - reach); v <= int(middle+reach); v++ {
				share := min(float64(v+1), middle+reach) - max(float64(v), middle-reach)
				if steep {
					on.blend(v, u, ink, share)
				} else {
					on.blend(u, v, ink, share)
				}
			}
		}
	}
}

func (p Polygon) paint(on *canvas) {
	mask, corner := rasterize([][]Point{p.Points})
	on.stamp(mask, corner, rgb(p.Fill, p.alpha()))
}

// rasterize fills closed outlines, and says where the mask lies on the canvas.
func rasterize(outlines [][]Point) (*image.Alpha, image.Point) {
	var all []Point
	for _, outline := range outlines {
		all = append(all, outline...)
	}
	b := Bounds(all)
	corner := image.Pt(int(b.X*Density)-1, int(b.Y*Density)-1)
	shape := vector.NewRasterizer(int(b.W*Density)+4, int(b.H*Density)+4)
	for _, outline := range outlines {
		step := shape.MoveTo
		for _, p := range outline {
			step(float32(p.X*Density)-float32(corner.X), float32(p.Y*Density)-float32(corner.Y))
			step = shape.LineTo
		}
		shape.ClosePath()
	}
	mask := image.NewAlpha(shape.Bounds())
	shape.Draw(mask, mask.Rect, image.Opaque, image.Point{})
	return mask, corner
}

func (on *canvas) stamp(mask *image.Alpha, corner image.Point, ink color.NRGBA) {
	draw.DrawMask(on.RGBA, mask.Rect.Add(corner), image.NewUniform(ink), image.Point{}, mask, image.Point{}, draw.Over)
}

func (t Text) paint(on *canvas) {
	mask, corner := rasterize(t.outlines(on))
	if t.Halo != "" {
		for _, shift := range []image.Point{{X: 3}, {X: -3}, {Y: 3}, {Y: -3}, {X: 2, Y: 2}, {X: -2, Y: 2}, {X: 2, Y: -2}, {X: -2, Y: -2}} {
			on.stamp(mask, corner.Add(shift), rgb(t.Halo, 1))
		}
	}
	on.stamp(mask, corner, rgb(t.Color, 1))
}

func (t Text) outlines(on *canvas) (outlines [][]Point) {
	var buffer sfnt.Buffer
	face := faces[t.Bold]()
	sin, cos := math.Sincos(-t.Angle * math.Pi / 180)
	pen := -t.Width() * float64(t.Align) / 2
	place := func(p fixed.Point26_6) Point {
		x, y := pen+float64(p.X)/float64(em)*t.Size, (baseline+float64(p.Y)/float64(em))*t.Size
		return Point{t.At.X + x*cos - y*sin, t.At.Y + x*sin + y*cos}
	}
	for _, r := range t.Text {
		index, advance := glyph(face, &buffer, r)
		if index == 0 {
			on.missing = append(on.missing, r)
		}
		segments, _ := face.LoadGlyph(&buffer, index, em, nil)
		for _, segment := range segments {
			if segment.Op == sfnt.SegmentOpMoveTo {
				outlines = append(outlines, nil)
			}
			last := &outlines[len(outlines)-1]
			if segment.Op == sfnt.SegmentOpQuadTo { // TrueType has no other curve
				*last = append(*last, Curve(4, (*last)[len(*last)-1], place(segment.Args[0]), place(segment.Args[1]))[1:]...)
			} else {
				*last = append(*last, place(segment.Args[0]))
			}
		}
		pen += advance * t.Size
	}
	return outlines
}
