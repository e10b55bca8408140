package jupyter

import (
	"crypto/rand"
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"maps"

	"github.com/edgewise-graph/edgewise/internal/host/display"
	"github.com/edgewise-graph/edgewise/internal/host/widget"
	"github.com/edgewise-graph/edgewise/kernel/internal/engine"
	"github.com/edgewise-graph/edgewise/kernel/internal/wire"
)

const widgetMIME = "application/vnd.jupyter.widget-view+json"

// takeCell closes the widgets of the cell that request runs again, and of cells
// that were deleted, since no front end does and each may hold a large graph.
// It returns the id of the cell, if the front end gives one.
func (s *server) takeCell(request *wire.Request) string {
	var metadata struct {
		Cell    string   `json:"cellId"`
		Deleted []string `json:"deletedCells"`
	}
	_ = json.Unmarshal(request.Metadata, &metadata) // all of it is optional
	s.closeModels(request, s.models.release(append(metadata.Deleted, metadata.Cell)...))
	return metadata.Cell
}

// allowWidgets has out show a value that has a live form as a widget, and then as its still.
func (s *server) allowWidgets(out *output, request *wire.Request, owner string) {
	out.showLive = func(value any, w *widget.Widget) {
		class := "edgewise-still-" + rand.Text()
		state := object{
			"_esm": w.Module(), "_css": w.Style, "still": class,
			"_anywidget_id": fmt.Sprintf("edgewise-%x", sha256.Sum256([]byte(w.Style))), // names the style sheet
		}
		maps.Copy(state, w.State)
		// Any version will do: the script asks of anywidget only what it has long had.
		m := newModel(owner, "anywidget", "*", "Any", state)
		m.widget = w
		shown, still := m, object{display.Text: ""}
		if w.Choose != nil {
			shown = s.openControl(request, m, class)
		} else {
			still = stillOf(class, engine.Bundle(value))
			s.openModel(request, m)
		}
		view := object{"model_id": shown.id, "version_major": 2, "version_minor": 1}
		out.send("display_data", object{"data": object{widgetMIME: view, display.Text: ""}, "metadata": object{}})
		out.send("display_data", object{"data": still, "metadata": object{}, "transient": object{"display_id": class}})
	}
}

func stillOf(class string, bundle object) object {
	bundle[display.HTML] = widget.Still(class, htmlOf(bundle))
	return bundle
}
