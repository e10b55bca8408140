package scene

import (
	"bytes"
	"encoding/base64"
	"fmt"
	"image"
	"image/png"

	"golang.org/x/image/draw"
)

// Image is a picture that is stretched to a box.
type Image struct {
	Box
	picture image.Image
	file    []byte
}

// NewImage encodes the picture, once for all the forms of its scene.
func NewImage(box Box, picture image.Image) *Image {
	var file bytes.Buffer
	_ = png.Encode(&file, picture) // a buffer does not fail
	return &Image{box, picture, file.Bytes()}
}

func (m *Image) svg(out *svgWriter) {
	out.use(Style{})
	fmt.Fprintf(out, `<image xmlns:xlink="http://www.w3.org/1999/xlink" x="%g" y="%g" width="%g" height="%g" preserveAspectRatio="none" xlink:href="data:image/png;base64,%s"/>`,
		m.X, m.Y, m.W, m.H, base64.StdEncoding.EncodeToString(m.file))
}

func (m *Image) paint(on *canvas) {
	draw.ApproxBiLinear.Scale(on.RGBA, m.pixels(), m.picture, m.picture.Bounds(), draw.Over, nil)
}

func (b Box) pixels() image.Rectangle {
	return image.Rect(int(b.X)*Density, int(b.Y)*Density, int(b.Right())*Density, int(b.Bottom())*Density)
}

// Panel is a scene within another.
type Panel struct {
	At    Point
	Scene *Scene
}

func (p Panel) svg(out *svgWriter) {
	fmt.Fprintf(out, `</g><g transform="translate(%g %g)"><g>`, p.At.X, p.At.Y)
	out.style = nil
	for _, shape := range p.Scene.Shapes {
		shape.svg(out)
	}
	out.WriteString("</g></g><g>")
	out.style = nil
}

func (p Panel) paint(on *canvas) {
	inner := p.Scene.paint()
	draw.Draw(on.RGBA, Box{p.At.X, p.At.Y, float64(p.Scene.Width), float64(p.Scene.Height)}.pixels(), inner.RGBA, image.Point{}, draw.Src)
	on.missing = append(on.missing, inner.missing...)
}
