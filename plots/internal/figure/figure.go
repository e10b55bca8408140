// Package figure draws each chart twice from one description: as a scene, for
// SVG and PNG, and as a go-echarts chart, for the browser. It knows nothing of
// graphs or tables.
package figure

import (
	"strings"

	"github.com/go-echarts/go-echarts/v2/charts"
	"github.com/go-echarts/go-echarts/v2/opts"

	"github.com/edgewise-graph/edgewise/internal/render/markup"
	"github.com/edgewise-graph/edgewise/plots/internal/scene"
)

// The widths of figures. One that is Wide fits a notebook's column and a printed page, and so do two Narrow ones.
const (
	Wide   = 860
	Narrow = Wide / 2
)

const (
	margin     = 16
	header     = 56
	titleSize  = 16
	textSize   = 12
	smallSize  = 11
	lineHeight = 16
)

type object = map[string]any

// Words are the texts around a plot.
type Words struct {
	Title, Subtitle string
	// Notes are the sentences of the caption.
	Notes []string
}

// Tip is a tooltip: a heading, and then names and values in turn.
type Tip []string

// Figure is a finished chart.
type Figure struct {
	Caption       string
	Width, Height int
	// Config holds the data, the titles and the axes.
	Config *charts.BaseConfiguration

	marks []scene.Shape   // what ECharts draws by itself from Config
	decor []scene.Graphic // what it is given as shapes: keys, boundaries and the caption
	style object          // ECharts options beneath Config, which has no fields for many of them
	dark  map[string]string
}

// Text makes a user's text fit for one line of a figure.
func Text(text string) string { return markup.Clip(text, 80) }

// start makes a figure whose caption begins at a height.
func start(config *charts.BaseConfiguration, w Words, width int, bottom float64) *Figure {
	f := &Figure{Config: config, Width: width, dark: Dark(), Caption: markup.Printable(strings.Join(w.Notes, " "))}
	config.Title = opts.Title{Title: f.fitLine(w.Title, titleSize+1), Subtitle: f.fitLine(w.Subtitle, textSize)}
	config.Legend = opts.Legend{Show: opts.Bool(false)}
	config.Tooltip = opts.Tooltip{Show: opts.Bool(true)}
	config.Colors, config.Animation = append([]string(nil), Palette...), opts.Bool(false)
	f.style = object{
		"backgroundColor": Paper,
		"textStyle":       object{"fontFamily": scene.FontFamily},
		"title": object{
			"left": margin, "top": 13, "padding": 0, "itemGap": 7,
			"textStyle": object{"fontSize": titleSize, "color": Ink}, "subtextStyle": object{"fontSize": textSize, "color": Muted},
		},
		"legend":  object{"textStyle": object{"color": Ink}},
		"tooltip": object{"confine": true, "backgroundColor": Paper, "borderColor": Rule, "textStyle": object{"color": Ink, "fontSize": textSize}},
	}
	lines := scene.Wrap(f.Caption, smallSize, float64(width)-2*margin-10)
	f.Height = int(bottom) + len(lines)*lineHeight + 10
	f.decor = append(f.decor, scene.Rect{Box: scene.Box{Y: bottom, W: float64(width), H: float64(f.Height) - bottom}, Fill: Paper})
	for i, line := range lines {
		f.decor = append(f.decor, label(margin, bottom+10+float64(i*lineHeight), line, Muted, scene.Left))
	}
	return f
}

func (f *Figure) fitLine(text string, size float64) string {
	return scene.Clip(markup.Clip(text, 300), size, float64(f.Width)-2*margin)
}

func label(x, y float64, text, color string, align scene.Align) scene.Text {
	return scene.Text{At: scene.Point{X: x, Y: y}, Text: text, Size: smallSize, Color: color, Align: align}
}

func segment(x1, y1, x2, y2 float64, color string) scene.Line {
	return scene.Line{Points: []scene.Point{{X: x1, Y: y1}, {X: x2, Y: y2}}, Style: scene.Style{Stroke: color, Width: 1}}
}

// addSeries adds a series, and the options that go-echarts has no field for.
func (f *Figure) addSeries(series charts.SingleSeries, style object) {
	f.Config.MultiSeries = append(f.Config.MultiSeries, series)
	styles, _ := f.style["series"].([]object)
	f.style["series"] = append(styles, style)
}

// Scene is the static picture.
func (f *Figure) Scene() *scene.Scene {
	title := scene.Text{At: scene.Point{X: margin, Y: 21}, Text: f.Config.Title.Title, Size: titleSize, Color: Ink, Bold: true}
	subtitle := scene.Text{At: scene.Point{X: margin, Y: 42}, Text: f.Config.Subtitle, Size: textSize, Color: Muted}
	s := &scene.Scene{Width: f.Width, Height: f.Height, Background: Paper, Description: f.Description()}
	s.Shapes = append(s.Shapes, f.marks...)
	for _, shape := range f.decor {
		s.Shapes = append(s.Shapes, shape)
	}
	s.Shapes = append(s.Shapes, title, subtitle)
	return s
}

// Description is the figure's titles and caption, a line each.
func (f *Figure) Description() string {
	lines := f.Config.Title.Title + "\n" + f.Config.Subtitle + "\n" + f.Caption
	return strings.TrimSpace(strings.ReplaceAll(lines, "\n\n", "\n"))
}

// Dark maps the figure's colors to those for a dark page.
func (f *Figure) Dark() map[string]string { return f.dark }

// Options are the layers of the ECharts option. The later overrides the earlier.
func (f *Figure) Options() []any {
	return []any{object{"graphic": scene.Graphics(f.decor)}, f.style, f.Config.JSON()}
}
