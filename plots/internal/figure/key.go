package figure

import (
	"github.com/go-echarts/go-echarts/v2/charts"

	"github.com/edgewise-graph/edgewise/plots/internal/scene"
)

// Key explains one use of color or size.
type Key struct {
	Title   string
	Entries []Entry
}

// Entry is a line of a key. It shows a disc, or a stroke if Stroke is its
// width, or else a block that touches those above and below it.
type Entry struct {
	Text, Color    string
	Radius, Stroke float64
	// Tinted shows a few of the [Tints] in place of one color.
	Tinted bool
}

// keysWidth is the room that keys take at the right of a figure.
func keysWidth(keys []Key) (width float64) {
	for _, key := range keys {
		width = max(width, scene.Text{Text: key.Title, Size: smallSize, Bold: true}.Width())
		for _, entry := range key.Entries {
			width = max(width, key.indent()+scene.Width(entry.Text, smallSize))
		}
	}
	if width == 0 {
		return 0
	}
	return float64(int(min(width, 170))) + margin + 12
}

// keysBeside is the room that keys take at the right of a figure of a width. A narrow one has them below.
func keysBeside(keys []Key, width int) float64 {
	if width == Narrow {
		return 0
	}
	return keysWidth(keys)
}

// startWithKeys starts a figure whose plot ends at a height, and clears the ground for its title and keys, beneath which a zoomed plot passes.
func startWithKeys(config *charts.BaseConfiguration, w Words, width int, bottom float64, keys []Key) *Figure {
	if width == Narrow {
		shapes, end := keysBelow(keys, bottom)
		f := start(config, w, width, end)
		f.decor = append(append(f.decor, scene.Rect{Box: scene.Box{Y: bottom, W: Narrow, H: end - bottom}, Fill: Paper}), shapes...)
		return f
	}
	f, x := start(config, w, width, bottom), Wide-keysWidth(keys)
	if len(keys) > 0 {
		f.decor = append(f.decor, scene.Rect{Box: scene.Box{X: x, Y: header - 4, W: Wide - x, H: bottom - header + 4}, Fill: Paper})
	}
	f.addKeys(keys, x+8)
	return f
}

// keysBelow sets keys as lines of text from a height down, and says where they end.
func keysBelow(keys []Key, y float64) (shapes []scene.Graphic, end float64) {
	for _, key := range keys {
		height := 0.0
		for _, entry := range key.Entries {
			height = max(height, entry.height())
		}
		title := label(margin, y+height/2, scene.Clip(key.Title, smallSize, 150), Ink, scene.Left)
		title.Bold = true
		shapes = append(shapes, title)
		x := margin + title.Width() + 8
		for _, entry := range key.Entries {
			text, swatch := scene.Clip(entry.Text, smallSize, 150), max(16, 2*entry.Radius)
			width := swatch + 3 + scene.Width(text, smallSize)
			if x+width > Narrow-margin {
				x, y = margin, y+height
			}
			shapes = append(append(shapes, entry.swatch(scene.Point{X: x + swatch/2, Y: y + height/2}, 12)...), label(x+swatch+3, y+height/2, text, Ink, scene.Left))
			x += width + 8
		}
		y += height + 3
	}
	return shapes, y
}

func keysHeight(keys []Key) (height float64) {
	for _, key := range keys {
		height += 31
		for _, entry := range key.Entries {
			height += entry.height()
		}
	}
	return height
}

func (e Entry) height() float64 { return max(17, 2*e.Radius+4) }

func (k Key) indent() float64 {
	widest := 16.0
	for _, entry := range k.Entries {
		widest = max(widest, 2*entry.Radius)
	}
	return widest + 6
}

func (f *Figure) addKeys(keys []Key, x float64) {
	y, room := header+8.0, float64(f.Width)-x-margin+4
	for _, key := range keys {
		title := label(x, y, scene.Clip(key.Title, smallSize+0.5, room+8), Ink, scene.Left)
		title.Bold = true
		f.decor = append(f.decor, title)
		y += 11
		for _, entry := range key.Entries {
			height, indent := entry.height(), key.indent()
			middle := scene.Point{X: x + indent/2 - 3, Y: y + height/2}
			f.decor = append(append(f.decor, entry.swatch(middle, height)...), label(x+indent, middle.Y, scene.Clip(entry.Text, smallSize, room-indent), Ink, scene.Left))
			y += height
		}
		y += 20
	}
}

func (e Entry) swatch(middle scene.Point, height float64) (shapes []scene.Graphic) {
	switch {
	case e.Tinted:
		for i, tint := range Tints[:4] {
			at := scene.Point{X: middle.X - 3 + 6*float64(i%2), Y: middle.Y - 3 + 6*float64(i/2)}
			shapes = append(shapes, scene.Circle{Center: at, Radius: 3, Style: scene.Style{Fill: tint}})
		}
		return shapes
	case e.Radius > 0:
		return append(shapes, scene.Circle{Center: middle, Radius: e.Radius, Style: scene.Style{Fill: e.Color}})
	case e.Stroke > 0:
		line := segment(middle.X-8, middle.Y, middle.X+8, middle.Y, e.Color)
		line.Width = e.Stroke
		return append(shapes, line)
	}
	return append(shapes, scene.Rect{Box: scene.Box{X: middle.X - 7, Y: middle.Y - height/2, W: 14, H: height}, Fill: e.Color})
}
