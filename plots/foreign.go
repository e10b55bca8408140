package plots

import (
	"cmp"
	"fmt"
	"io"
	"reflect"
	"strconv"
	"strings"

	"github.com/go-echarts/go-echarts/v2/charts"
	"github.com/go-echarts/go-echarts/v2/components"
	"github.com/go-echarts/go-echarts/v2/render"

	"github.com/edgewise-graph/edgewise/internal/host/ambient"
	"github.com/edgewise-graph/edgewise/internal/host/display"
	"github.com/edgewise-graph/edgewise/internal/render/markup"
	"github.com/edgewise-graph/edgewise/plots/internal/web"
)

func init() { display.Register(adapt) }

// foreign shows and saves charts that the user made with go-echarts. They have no static picture.
type foreign []*charts.BaseConfiguration

func adapt(x any) (any, bool) {
	var list []components.Charter
	switch x := x.(type) {
	case *charts.BaseConfiguration:
		if ours, ok := x.Renderer.(renderer); ok {
			return ours.chart, true
		}
		if x.Renderer != nil {
			x.RenderSnippet() // the only way from here to the Validate of the whole chart, which fills in its axes
		}
		return foreign{x}, true
	case *charts.RectChart: // what SetGlobalOptions returns
		return adapt(&x.BaseConfiguration)
	case *components.Page:
		list = x.Charts
	case components.Charter:
		list = append(list, x)
	}
	var shown foreign
	for _, chart := range list {
		config := configOf(chart)
		if config == nil {
			return nil, false
		}
		chart.Validate()
		shown = append(shown, config)
	}
	return shown, shown != nil
}

// configOf finds the configuration that every go-echarts chart embeds, and no method returns.
func configOf(chart components.Charter) *charts.BaseConfiguration {
	value := reflect.Indirect(reflect.ValueOf(chart))
	if value.Kind() != reflect.Struct {
		return nil
	}
	field := value.FieldByName("BaseConfiguration")
	if !field.CanAddr() {
		return nil
	}
	config, _ := field.Addr().Interface().(*charts.BaseConfiguration)
	return config
}

func (f foreign) String() string {
	return "Chart: " + f.title() + "\n(to see it outside a notebook, lab.Save it as .html)"
}

func (f foreign) title() string {
	return markup.Printable(cmp.Or(f[0].Title.Title, "made with go-echarts"))
}

func (f foreign) HTML() string { return htmlOrError(f.fragment()) }

func (f foreign) WriteHTML(w io.Writer) error {
	fragment, err := f.fragment()
	if err != nil {
		return err
	}
	return web.WritePage(ambient.Context(), w, f.title(), fragment)
}

func (f foreign) fragment() (string, error) {
	var out strings.Builder
	for _, config := range f {
		chart := web.Chart{
			Options: []any{config.JSON()}, Width: pixels(config.Initialization.Width, 900), Height: pixels(config.Initialization.Height, 500), Code: userCode(config),
			Description: "This go-echarts chart needs ECharts, which Jupyter has after `edgewise install`, and a notebook that is trusted.",
		}
		if config.Theme != "white" {
			chart.Theme = config.Theme
		}
		fragment, err := chart.HTML()
		if err != nil {
			return "", err
		}
		out.WriteString(fragment)
	}
	return out.String(), nil
}

func pixels(length string, otherwise int) int {
	if n, err := strconv.Atoi(strings.TrimSuffix(length, "px")); err == nil && n > 0 {
		return n
	}
	return otherwise
}

// userCode is the event listeners and scripts that were added to a chart.
func userCode(config *charts.BaseConfiguration) string {
	var code strings.Builder
	for _, listener := range config.EventListeners {
		arguments := string(listener.Handler)
		if listener.Query != "" {
			arguments = string(listener.Query) + ", " + arguments
		}
		fmt.Fprintf(&code, "chart.on(%q, %s);\n", listener.EventName, arguments)
	}
	for _, script := range config.Fns {
		fmt.Fprintf(&code, "%s;\n", script)
	}
	return strings.NewReplacer("__f__", "", render.EchartsInstancePlaceholder, "chart", render.EchartsInstancePrefix+config.ChartID, "chart").Replace(code.String())
}
