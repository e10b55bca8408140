package jupyter

import (
	"context"
	"encoding/json"
	"strings"

	"github.com/edgewise-graph/edgewise/internal/host/display"
	"github.com/edgewise-graph/edgewise/internal/render/markup"
	"github.com/edgewise-graph/edgewise/kernel/internal/wire"
)

// control is what a widget that calls a function has besides its own model.
type control struct {
	below *model // the area for the function's output
	still string // the class and the display id of the still
}

// openControl opens a control and its output area, and returns the box that
// holds both. The first call is made when the running cell ends.
func (s *server) openControl(request *wire.Request, m *model, still string) (box *model) {
	below := newModel(m.owner, "@jupyter-widgets/output", "1.0.0", "Output", object{"outputs": []object{}})
	box = newModel(m.owner, "@jupyter-widgets/controls", "2.0.0", "VBox", object{"children": []string{"IPY_MODEL_" + m.id, "IPY_MODEL_" + below.id}})
	m.control = &control{below, still}
	for _, part := range []*model{m, below, box} {
		s.openModel(request, part)
	}
	s.models.schedule(m)
	return box
}

// choose takes a new value for a control. One that the control refuses is set back.
func (s *server) choose(request *wire.Request, m *model, value json.RawMessage) {
	s.sendState(request, m, "echo_update", object{"value": value})
	if _, _, err := m.widget.Choose(value); err != nil {
		s.log.Printf("ignored a value: %v", err)
		s.setState(request, m, object{"value": s.models.set(m, nil)["value"]})
		return
	}
	s.models.set(m, object{"value": value})
	s.models.schedule(m)
}

// runControls calls the functions of the controls that were shown or changed.
func (s *server) runControls(ctx context.Context, request *wire.Request) {
	for due := s.models.takeDue(); len(due) > 0; due = s.models.takeDue() { // a function may show another control
		for _, m := range due {
			s.runControl(ctx, request, m)
		}
	}
}

func (s *server) runControl(ctx context.Context, request *wire.Request, m *model) {
	value, _ := json.Marshal(s.models.set(m, nil)["value"]) // it has been sent or received as JSON
	replaced := s.models.release(m.id)
	var collected []object
	out := newOutput(func(kind string, content object) {
		content["output_type"] = kind
		delete(content, "transient")
		collected = append(collected, content)
	})
	s.allowWidgets(out, request, m.id)
	caption, call, err := m.widget.Choose(value)
	if err == nil {
		front := out.limit.Front()
		front.Progress = nil
		err = s.engine.Call(ctx, call, front)
	}
	out.limit.Finish()
	if err != nil {
		report := failure(err)
		delete(report, "status")
		out.send("error", report)
	}
	out.finish()
	out.mu.Lock() // a goroutine that the function started may still print
	outputs := append([]object{}, collected...)
	out.mu.Unlock()

	s.setState(request, m.control.below, object{"outputs": outputs})
	s.setState(request, m, object{"shown": json.RawMessage(value)})
	s.closeModels(request, replaced)
	still := stillOf(m.control.still, joined(caption, outputs))
	s.publish(request, "update_display_data", object{"data": still, "metadata": object{}, "transient": object{"display_id": m.control.still}})
}

// joined makes one bundle of a control's caption and outputs.
func joined(caption string, outputs []object) object {
	texts, html := []string{caption}, htmlOf(object{display.Text: caption})
	for _, output := range outputs {
		bundle, _ := output["data"].(object)
		if lines, failed := output["traceback"].([]string); failed {
			bundle = object{display.Text: strings.Join(lines, "\n")}
		} else if bundle == nil {
			bundle = object{display.Text: output["text"]}
		}
		if text, _ := bundle[display.Text].(string); text != "" {
			texts, html = append(texts, strings.TrimSuffix(text, "\n")), html+htmlOf(bundle)
		}
	}
	return object{display.Text: strings.Join(texts, "\n"), display.HTML: html}
}

func htmlOf(bundle object) string {
	if html, ok := bundle[display.HTML].(string); ok {
		return html
	}
	text, _ := bundle[display.Text].(string)
	return markup.Preformatted(text)
}
