// Package display turns a value into what a notebook shows, and sends it to
// whichever front end is running the code.
package display

import (
	"fmt"
	"io"
	"os"
	"strings"

	"github.com/edgewise-graph/edgewise/internal/argument"
	"github.com/edgewise-graph/edgewise/internal/host/ambient"
	"github.com/edgewise-graph/edgewise/internal/render/markup"
)

// The MIME types of a bundle.
const (
	Text = "text/plain"
	HTML = "text/html"
	SVG  = "image/svg+xml"
	PNG  = "image/png"
)

var adapters []func(x any) (any, bool)

// Register adds an adapter, which gives a foreign value a stand-in that can
// show itself. Call it only while packages are initialized.
func Register(adapter func(x any) (standIn any, ok bool)) {
	adapters = append(adapters, adapter)
}

// Adapt returns the stand-in that an adapter has for x, or else x.
func Adapt(x any) any {
	if argument.IsNil(x) {
		return x
	}
	for _, adapter := range adapters {
		if standIn, ok := adapter(x); ok {
			return standIn
		}
	}
	return x
}

// Bundle maps MIME types to the forms of x, each a string, or bytes for PNG.
// There is always text. A method HTML() string adds HTML, WriteSVG(io.Writer)
// error adds SVG, and an image.Image has PNG.
func Bundle(x any) map[string]any {
	x = Adapt(x)
	bundle := map[string]any{Text: markup.PrintableLines(Plain(x))}
	if argument.IsNil(x) {
		return bundle
	}
	if rich, ok := x.(interface{ HTML() string }); ok {
		bundle[HTML] = rich.HTML()
	}
	if picture, ok := x.(interface{ WriteSVG(io.Writer) error }); ok {
		var svg strings.Builder
		if picture.WriteSVG(&svg) == nil {
			bundle[SVG] = svg.String()
		}
	}
	if picture, ok := asImage(x); ok {
		if encoded := encodeImage(picture); encoded != nil {
			bundle[PNG] = encoded
		}
	}
	return bundle
}

// Show displays x in the running cell, whether Edgewise's kernel or GoNB runs
// it. Anywhere else it prints x as text.
func Show(x any) {
	if ambient.Show(x) {
		return
	}
	if path := os.Getenv("GONB_PIPE"); path != "" {
		err := gonb.send(path, Bundle(x))
		if err == nil {
			return
		}
		ambient.Note(ambient.Context(), fmt.Sprintf("shown as text, since GoNB cannot be reached: %v", err))
	}
	fmt.Println(strings.TrimSuffix(markup.PrintableLines(fmt.Sprint(Adapt(x))), "\n"))
}
