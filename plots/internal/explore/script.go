package explore

import (
	"embed"
	"strings"

	"github.com/edgewise-graph/edgewise/internal/host/widget"
)

//go:embed web
var web embed.FS

// files joins files of the folder web. The scripts become one module, so they import nothing.
func files(names ...string) string {
	var text strings.Builder
	for _, name := range names {
		content, _ := web.ReadFile("web/" + name) // it is embedded
		text.Write(content)
	}
	return text.String()
}

// script is the view, and then the file that gives it a source of answers.
func script(source string) string {
	return files("dom.js", "webgl.js", "camera.js", "paint.js", "overlay.js", "gestures.js", "search.js", "ranges.js", "panel.js", "status.js", "app.js", source)
}

// Widget is the view for a notebook.
func (v *View) Widget() *widget.Widget {
	return &widget.Widget{Script: script("live.js"), Style: files("style.css"), Answer: v.Answer}
}
