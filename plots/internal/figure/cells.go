package figure

import (
	"math"
	"slices"

	"github.com/go-echarts/go-echarts/v2/charts"
	"github.com/go-echarts/go-echarts/v2/opts"

	"github.com/edgewise-graph/edgewise/plots/internal/scene"
)

// Cells is a grid of colored squares: a matrix, or a heat map.
type Cells struct {
	Words
	Key           Key
	Rows, Columns Dimension
	Cells         []Cell
	// Ruled draws lines between the bands.
	Ruled bool
}

// Dimension is the rows or the columns of a grid.
type Dimension struct {
	Name  string
	Count int
	Bands []Band
}

// Band names the stretch of a side between two shares of its length.
type Band struct {
	Name     string
	From, To float64
}

// Cell has a step of [Ramp] as its color. Its text is shown if all texts fit.
type Cell struct {
	Row, Column, Step int
	Text              string
	Tip               Tip
}

const bandWidth = 130

func (s Dimension) widestName() (width float64) {
	for _, band := range s.Bands {
		width = max(width, min(bandWidth, scene.Width(band.Name, smallSize)))
	}
	return width
}

// Figure draws the grid, with row 0 at the top.
func (c Cells) Figure(width int) *Figure {
	left := math.Ceil(margin + 30 + c.Rows.widestName())
	room := float64(width) - left - keysWidth([]Key{c.Key}) - 12
	across := min(110, room/float64(c.Columns.Count))
	if across > 1 {
		across = math.Floor(across)
	}
	down := math.Floor(min(56, max(2, 540/float64(c.Rows.Count))))
	if across < 40 || c.Ruled {
		across = min(across, down)
		down = across
	}
	box := scene.Box{X: left, Y: header + 4, W: across * float64(c.Columns.Count), H: down * float64(c.Rows.Count)}
	slanted := slices.ContainsFunc(c.Columns.Bands, func(b Band) bool {
		return c.Columns.widestName() > 34 && scene.Width(b.Name, smallSize)+6 > (b.To-b.From)*box.W
	})
	below := 22.0
	if slanted {
		below = math.Ceil(18 + 0.71*c.Columns.widestName())
	}
	f := start(&charts.NewHeatMap().BaseConfiguration, c.Words, width, max(box.Bottom()+below+26, header+keysHeight([]Key{c.Key})))
	f.addKeys([]Key{c.Key}, box.Right()+20)
	c.addCells(f, box)
	c.addBands(f, box, slanted)
	corners := []scene.Point{{X: box.X, Y: box.Y}, {X: box.Right(), Y: box.Y}, {X: box.Right(), Y: box.Bottom()}, {X: box.X, Y: box.Bottom()}, {X: box.X, Y: box.Y}}
	f.decor = append(f.decor, scene.Line{Points: corners, Style: scene.Style{Stroke: Rule, Width: 1}},
		axisName(Text(c.Rows.Name), margin+8, box.Y+box.H/2, 90), axisName(Text(c.Columns.Name), box.X+box.W/2, box.Bottom()+below+12, 0))
	return f
}

func (c Cells) addCells(f *Figure, box scene.Box) {
	across, down := box.W/float64(c.Columns.Count), box.H/float64(c.Rows.Count)
	written := down >= 16 && !slices.ContainsFunc(c.Cells, func(cell Cell) bool { return scene.Width(cell.Text, smallSize) > across-3 })
	slices.SortStableFunc(c.Cells, func(a, b Cell) int { return a.Step - b.Step }) // runs of one color make a smaller SVG
	data := make([]object, len(c.Cells))
	for i, cell := range c.Cells {
		at := scene.Box{X: box.X + across*float64(cell.Column), Y: box.Y + down*float64(cell.Row), W: across, H: down}
		f.marks = append(f.marks, scene.Rect{Box: at, Fill: Ramp[cell.Step]})
		data[i] = object{"value": [3]int{cell.Column, cell.Row, cell.Step}, "tip": cell.Tip}
		if written {
			color := Ink
			if cell.Step > len(Ramp)/2 {
				color = Paper
			}
			f.marks = append(f.marks, label(at.X+across/2, at.Y+down/2, cell.Text, color, scene.Center))
			data[i]["text"], data[i]["label"] = cell.Text, object{"show": true, "color": color, "fontSize": smallSize}
		}
	}
	f.Config.XAxisList = []opts.XAxis{{Type: "category", Data: make([]string, c.Columns.Count)}}
	f.Config.YAxisList = []opts.YAxis{{Type: "category", Data: make([]string, c.Rows.Count), Inverse: opts.Bool(true)}}
	f.Config.VisualMapList = []opts.VisualMap{{Show: opts.Bool(false), Max: float32(len(Ramp) - 1), InRange: &opts.VisualMapInRange{Color: slices.Clone(Ramp)}}}
	unlabeled := []object{categoryStyle(object{"show": false})}
	f.style["grid"], f.style["xAxis"], f.style["yAxis"], f.style["visualMap"] = gridAt(box), unlabeled, unlabeled, []object{{"min": 0}}
	f.addSeries(charts.SingleSeries{Type: "heatmap", Data: data}, object{"progressive": 0, "emphasis": object{"itemStyle": object{"borderColor": Ink, "borderWidth": 1}}})
}

// addBands names each band whose name has room, and rules off those that are wide enough to see.
func (c Cells) addBands(f *Figure, box scene.Box, slanted bool) {
	free := math.Inf(-1)
	for _, band := range c.Rows.Bands {
		if y := box.Y + box.H*(band.From+band.To)/2; y >= free {
			f.decor, free = append(f.decor, label(box.X-6, y, scene.Clip(band.Name, smallSize, bandWidth), Ink, scene.Right)), y+13
		}
		if y := box.Y + box.H*band.To; c.Ruled && box.H*(band.To-band.From) >= 4 {
			f.decor = append(f.decor, segment(box.X, y, box.Right(), y, Rule))
		}
	}
	free = math.Inf(-1)
	for _, band := range c.Columns.Bands {
		name := label(box.X+box.W*(band.From+band.To)/2, box.Bottom()+12, scene.Clip(band.Name, smallSize, bandWidth), Ink, scene.Center)
		half := name.Width()/2 + 3
		if slanted {
			name.Align, name.Angle, name.At.Y, half = scene.Right, 45, box.Bottom()+8, 8
		}
		if name.At.X-half >= free {
			f.decor, free = append(f.decor, name), name.At.X+half
		}
		if x := box.X + box.W*band.To; c.Ruled && box.W*(band.To-band.From) >= 4 {
			f.decor = append(f.decor, segment(x, box.Y, x, box.Bottom(), Rule))
		}
	}
}
