package scene

import (
	"bytes"
	"encoding/xml"
	"fmt"
	"io"
	"math"
)

// svgWriter puts each run of shapes with one style in a group, which halves the size of a network.
type svgWriter struct {
	bytes.Buffer
	style *Style
}

// WriteSVG writes the scene as an SVG document.
func (s *Scene) WriteSVG(w io.Writer) error {
	out := &svgWriter{}
	fmt.Fprintf(out, `<svg xmlns="http://www.w3.org/2000/svg" width="%d" height="%d" viewBox="0 0 %[1]d %[2]d" role="img" font-family="%s" stroke-linejoin="round"><desc>`, s.Width, s.Height, FontFamily)
	out.escape(s.Description)
	fmt.Fprintf(out, `</desc><rect width="100%%" height="100%%" fill="%s"/><g>`, s.Background)
	for _, shape := range s.Shapes {
		shape.svg(out)
	}
	out.WriteString("</g></svg>\n")
	_, err := out.WriteTo(w)
	return err
}

func (out *svgWriter) escape(text string) {
	_ = xml.EscapeText(out, []byte(text)) // a buffer does not fail
}

func (out *svgWriter) use(style Style) {
	if out.style != nil && *out.style == style {
		return
	}
	out.style = &style
	if style.Fill == "" {
		out.WriteString(`</g><g fill="none"`)
	} else {
		fmt.Fprintf(out, `</g><g fill="%s"`, style.Fill)
	}
	if style.Stroke != "" {
		fmt.Fprintf(out, ` stroke="%s" stroke-width="%g"`, style.Stroke, Round(style.Width))
	}
	if style.alpha() < 1 {
		fmt.Fprintf(out, ` fill-opacity="%.2f" stroke-opacity="%.2[1]f"`, style.Opacity)
	}
	out.WriteByte('>')
}

func (out *svgWriter) path(points []Point, end string) {
	out.WriteString(`<path d="`)
	for i, p := range points {
		fmt.Fprintf(out, "%c%g %g", "M "[min(i, 1)], Round(p.X), Round(p.Y))
	}
	out.WriteString(end + `"/>`)
}

func (r Rect) snapped() Box {
	x, y := math.Round(r.X), math.Round(r.Y)
	return Box{x, y, max(1, math.Round(r.Right())-x), max(1, math.Round(r.Bottom())-y)}
}

func (r Rect) svg(out *svgWriter) {
	out.use(Style{Fill: r.Fill})
	b := r.snapped()
	fmt.Fprintf(out, `<path d="M%g %gh%gv%gh-%[3]gz"/>`, b.X, b.Y, b.W, b.H)
}

func (c Circle) svg(out *svgWriter) {
	out.use(c.Style)
	fmt.Fprintf(out, `<circle cx="%g" cy="%g" r="%g"/>`, Round(c.Center.X), Round(c.Center.Y), Round(c.Radius))
}

func (l Line) svg(out *svgWriter) {
	out.use(l.Style)
	out.path(l.Points, "")
}

func (p Polygon) svg(out *svgWriter) {
	out.use(p.Style)
	out.path(p.Points, "z")
}

// The halo is a copy beneath the text, since not every viewer knows paint-order.
func (t Text) svg(out *svgWriter) {
	styles := []Style{{Fill: t.Halo, Stroke: t.Halo, Width: 3}, {Fill: t.Color}}
	if t.Halo == "" {
		styles = styles[1:]
	}
	for _, style := range styles {
		out.use(style)
		fmt.Fprintf(out, `<text x="%g" y="%g" font-size="%g"`, Round(t.At.X), Round(t.At.Y+baseline*t.Size), t.Size)
		out.WriteString([...]string{"", ` text-anchor="middle"`, ` text-anchor="end"`}[t.Align])
		if t.Bold {
			out.WriteString(` font-weight="bold"`)
		}
		if t.Angle != 0 {
			fmt.Fprintf(out, ` transform="rotate(%g %g %g)"`, Round(-t.Angle), Round(t.At.X), Round(t.At.Y))
		}
		out.WriteByte('>')
		out.escape(t.Text)
		out.WriteString("</text>")
	}
}
