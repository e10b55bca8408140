// Package web writes the HTML of a chart: a static picture, and a script that
// puts an interactive chart in its place if it can load ECharts.
package web

import (
	"bytes"
	"context"
	_ "embed"
	"encoding/base64"
	"encoding/json"
	"fmt"
	"html"
	"io"
	"strings"

	"github.com/edgewise-graph/edgewise/internal/host/ambient"
	"github.com/edgewise-graph/edgewise/internal/render/echarts"
)

//go:embed chart.js
var script string

// Chart is what the script is given.
type Chart struct {
	// Options are layers of the ECharts option, each overriding those before it.
	Options []any `json:"options"`
	Width   int   `json:"width"`
	Height  int   `json:"height"`
	// Dark maps colors to those for a dark page. A chart without it is the user's own, and keeps its Theme.
	Dark  map[string]string `json:"dark,omitempty"`
	Theme string            `json:"theme,omitempty"`
	// Code is the user's own JavaScript, to run with the drawn chart in the variable chart.
	Code string `json:"code,omitempty"`

	SVG         []byte `json:"-"`
	Description string `json:"-"`
}

// HTML is a fragment for a notebook. It does not hold ECharts, which Jupyter serves.
func (c Chart) HTML() (string, error) {
	data, err := json.Marshal(c) // escapes <, > and &, so no text can end the script
	if err != nil {
		return "", fmt.Errorf("the chart cannot be drawn: %w", err)
	}
	return fmt.Sprintf("<div class=\"edgewise-chart\">%s<script>\n(%s)(document.currentScript, %s)\n</script></div>", c.Still(), script, data), nil
}

// Still is the static picture alone, or the description if there is none.
func (c Chart) Still() string {
	if c.SVG == nil {
		return "<p>" + html.EscapeString(c.Description) + "</p>"
	}
	return fmt.Sprintf(`<img alt="%s" width="%d" style="max-width:100%%;height:auto" src="data:image/svg+xml;base64,%s">`,
		html.EscapeString(c.Description), c.Width, base64.StdEncoding.EncodeToString(c.SVG))
}

// Grid sets fragments side by side, two in a row of a width.
func Grid(fragments []string, width int) string {
	return fmt.Sprintf(`<div class="edgewise-grid" style="display:grid;grid-template-columns:50%% 50%%;max-width:%dpx">%s</div>`, width, strings.Join(fragments, ""))
}

// WritePage writes a document that holds fragments and ECharts, and so needs no network.
func WritePage(ctx context.Context, w io.Writer, title, body string) error {
	library, err := echarts.Cached()
	if err != nil {
		ambient.Note(ctx, "the saved chart is not interactive, since ECharts is not set up: run `edgewise install`, and save it again")
	}
	_, err = fmt.Fprintf(w, `<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width">
<link rel="icon" href="data:,">
<title>%s</title>
<style>
body { max-width: 900px; margin: 16px auto; font-family: sans-serif }
@media (prefers-color-scheme: dark) { body { background: #111; color: #e8eaed } }
</style>
<script>%s</script>
</head>
<body data-edgewise-page>
%s
</body>
</html>
`, html.EscapeString(title), bytes.ReplaceAll(library, []byte("</script"), []byte(`<\/script`)), body)
	return err
}
