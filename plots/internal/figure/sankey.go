package figure

import (
	"fmt"
	"slices"

	"github.com/go-echarts/go-echarts/v2/charts"

	"github.com/edgewise-graph/edgewise/internal/render/phrase"
	"github.com/edgewise-graph/edgewise/plots/internal/scene"
)

// Sankey shows how the groups on the left spread over those on the right.
type Sankey struct {
	Words
	Headings [2]string
	Names    [2][]string
	Colors   []string // of the groups on the left
	Counts   [][]int  // by left group, then right group
}

const (
	blockWidth, blockGap = 14, 12
	ribbonOpacity        = 0.45
)

// Figure draws the groups from the top down, in the order given.
func (s Sankey) Figure(width int) *Figure {
	sizes, total := [2][]int{make([]int, len(s.Names[0])), make([]int, len(s.Names[1]))}, 0
	for l, row := range s.Counts {
		for r, count := range row {
			sizes[0][l], sizes[1][r], total = sizes[0][l]+count, sizes[1][r]+count, total+count
		}
	}
	var texts [2][]string
	room := [2]float64{60, 60}
	for side, names := range s.Names {
		for i, name := range names {
			texts[side] = append(texts[side], fmt.Sprintf("%s (%s)", scene.Clip(name, smallSize, 0.175*float64(width)), phrase.Int(sizes[side][i])))
			room[side] = max(room[side], scene.Width(texts[side][i], smallSize))
		}
	}
	box := scene.Box{X: margin + room[0] + 8, Y: header + 24, W: float64(width) - 2*margin - room[0] - room[1] - 16, H: float64(max(360, 36*max(len(sizes[0]), len(sizes[1]))))}
	f := start(&charts.NewSankey().BaseConfiguration, s.Words, width, box.Bottom()+16)
	unit := (box.H - blockGap*float64(max(len(sizes[0]), len(sizes[1]))-1)) / float64(total)

	var nodes []object
	var tops [2][]float64
	for side, x := range [2]float64{box.X, box.Right() - blockWidth} {
		align, textX := [2]scene.Align{scene.Right, scene.Left}[side], x+[2]float64{-5, blockWidth + 5}[side]
		heading := label(textX, header+10, scene.Clip(Text(s.Headings[side]), smallSize+1, room[side]+margin), Ink, align)
		heading.Bold = true
		f.decor = append(f.decor, heading)
		y := box.Y
		for i, size := range sizes[side] {
			height, color := unit*float64(size), Muted
			if side == 0 {
				color = s.Colors[i]
			}
			f.marks = append(f.marks, scene.Rect{Box: scene.Box{X: x, Y: y, W: blockWidth, H: height}, Fill: color}, label(textX, y+height/2, texts[side][i], Ink, align))
			nodes = append(nodes, object{
				"name": blockID(side, i), "text": texts[side][i], "tip": Tip{s.Names[side][i], "vertices", phrase.Int(size)},
				"itemStyle": object{"color": color}, "label": object{"position": [2]string{"left", "right"}[side]},
			})
			tops[side], y = append(tops[side], y), y+height+blockGap
		}
	}
	f.addSeries(charts.SingleSeries{Type: "sankey", Data: nodes, Links: s.addRibbons(f, box, tops, unit)}, object{
		"left": box.X, "top": box.Y, "width": box.W, "height": box.H, "nodeWidth": blockWidth, "nodeGap": blockGap, "layoutIterations": 0, "draggable": false,
		"label": object{"color": Ink, "fontSize": smallSize}, "lineStyle": object{"color": "source", "opacity": ribbonOpacity}, "emphasis": object{"focus": "adjacency"},
	})
	return f
}

func blockID(side, i int) string { return fmt.Sprint(side, ":", i) }

func (s Sankey) addRibbons(f *Figure, box scene.Box, tops [2][]float64, unit float64) (links []object) {
	edge := func(from, to float64) []scene.Point {
		middle := box.X + box.W/2
		return scene.Curve(32, scene.Point{X: box.X + blockWidth, Y: from}, scene.Point{X: middle, Y: from}, scene.Point{X: middle, Y: to}, scene.Point{X: box.Right() - blockWidth, Y: to})
	}
	for l, row := range s.Counts {
		for r, count := range row {
			if count == 0 {
				continue
			}
			upper := edge(tops[0][l], tops[1][r])
			tops[0][l], tops[1][r] = tops[0][l]+unit*float64(count), tops[1][r]+unit*float64(count)
			lower := edge(tops[0][l], tops[1][r])
			slices.Reverse(lower)
			f.marks = append(f.marks, scene.Polygon{Points: append(upper, lower...), Style: scene.Style{Fill: s.Colors[l], Opacity: ribbonOpacity}})
			links = append(links, object{
				"source": blockID(0, l), "target": blockID(1, r), "value": count,
				"tip": Tip{s.Names[0][l] + " → " + s.Names[1][r], "vertices", phrase.Int(count)},
			})
		}
	}
	return links
}
