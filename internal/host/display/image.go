package display

import (
	"bytes"
	"fmt"
	"image"
	"image/png"

	"github.com/edgewise-graph/edgewise/internal/argument"
)

const mostPixels = 50_000_000

// asImage leaves out the types that are images only in passing: a rectangle, and a color without bounds.
func asImage(x any) (image.Image, bool) {
	switch x := x.(type) {
	case image.Rectangle, *image.Rectangle, *image.Uniform:
	case image.Image:
		return x, !argument.IsNil(x)
	}
	return nil, false
}

func describeImage(picture image.Image) string {
	return fmt.Sprintf("an image of %d × %d pixels", picture.Bounds().Dx(), picture.Bounds().Dy())
}

// encodeImage returns nil for an image that is empty or too large to show.
func encodeImage(picture image.Image) []byte {
	var encoded bytes.Buffer
	if size := picture.Bounds().Size(); float64(size.X)*float64(size.Y) > mostPixels || png.Encode(&encoded, picture) != nil {
		return nil
	}
	return encoded.Bytes()
}
