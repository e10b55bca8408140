package figure

import (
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
	y, room := header+8.0, Width-x-margin+4
	for _, key := range keys {
		title := label(x, y, scene.Clip(key.Title, smallSize+0.5, room+8), Ink, scene.Left)
		title.Bold = true
		f.decor = append(f.decor, title)
		y += 11
		for _, entry := range key.Entries {
			height, indent := entry.height(), key.indent()
			middle := scene.Point{X: x + indent/2 - 3, Y: y + height/2}
			f.decor = append(f.decor, entry.swatch(middle, height), label(x+indent, middle.Y, scene.Clip(entry.Text, smallSize, room-indent), Ink, scene.Left))
			y += height
		}
		y += 20
	}
}

func (e Entry) swatch(middle scene.Point, height float64) scene.Shape {
	switch {
	case e.Radius > 0:
		return scene.Circle{Center: middle, Radius: e.Radius, Style: scene.Style{Fill: e.Color}}
	case e.Stroke > 0:
		line := segment(middle.X-8, middle.Y, middle.X+8, middle.Y, e.Color)
		line.Width = e.Stroke
		return line
	}
	return scene.Rect{Box: scene.Box{X: middle.X - 7, Y: middle.Y - height/2, W: 14, H: height}, Fill: e.Color}
}
