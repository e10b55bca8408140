package density

import (
	"image"
	"image/color"
	"math"
)

// shade is a bin of nearly equal colors.
type shade struct {
	sum      [4]float32 // of red, green and blue, each times alpha, and of alpha
	pixels   float32
	nearest  uint8   // in the palette
	distance float32 // to that, squared
}

// Compact gives the picture in 256 colors, which makes its PNG about a third as large.
// The palette grows by the shade that is worst served, so a rare color keeps its place.
func Compact(picture *image.NRGBA) *image.Paletted {
	bin := func(p []uint8) int { return int(p[0]>>3)<<17 | int(p[1]>>3)<<12 | int(p[2]>>3)<<7 | int(p[3]>>1) }
	index, shades := make([]int32, 1<<22), []shade{{pixels: 1}} // the first is transparent
	for i := 0; i < len(picture.Pix); i += 4 {
		p := picture.Pix[i : i+4]
		if p[3] == 0 {
			continue
		}
		at := &index[bin(p)]
		if *at == 0 {
			*at, shades = int32(len(shades)), append(shades, shade{})
		}
		s, alpha := &shades[*at], float32(p[3])/255
		s.sum, s.pixels = [4]float32{s.sum[0] + alpha*float32(p[0]), s.sum[1] + alpha*float32(p[1]), s.sum[2] + alpha*float32(p[2]), s.sum[3] + alpha}, s.pixels+1
	}
	compact := image.NewPaletted(picture.Rect, choose(shades))
	for i := range compact.Pix {
		if p := picture.Pix[4*i : 4*i+4]; p[3] > 0 {
			compact.Pix[i] = shades[index[bin(p)]].nearest
		}
	}
	return compact
}

// choose makes the palette, and tells each shade the nearest color in it.
func choose(shades []shade) (palette color.Palette) {
	looks, votes := make([][4]float32, len(shades)), make([]float32, len(shades))
	for i, s := range shades {
		alpha := 255 * s.sum[3] / s.pixels
		looks[i] = [4]float32{alpha - s.sum[0]/s.pixels, alpha - s.sum[1]/s.pixels, alpha - s.sum[2]/s.pixels, alpha / 2} // as on white
		shades[i].distance, votes[i] = math.MaxFloat32, float32(math.Sqrt(float64(s.pixels)))
	}
	for next := 0; next >= 0 && len(palette) < 256; {
		s, look := shades[next], looks[next]
		channel := func(i int) uint8 { return uint8(min(255, s.sum[i]/max(s.sum[3], 1e-9)+0.5)) }
		palette = append(palette, color.NRGBA{channel(0), channel(1), channel(2), uint8(min(255, 255*s.sum[3]/s.pixels+0.5))})
		next = -1
		var worst float32
		for i := range shades {
			var distance float32
			for c, x := range looks[i] {
				distance += (x - look[c]) * (x - look[c])
			}
			other := &shades[i]
			if distance < other.distance {
				other.distance, other.nearest = distance, uint8(len(palette)-1)
			}
			if loss := other.distance * votes[i]; loss > worst {
				next, worst = i, loss
			}
		}
	}
	return palette
}
