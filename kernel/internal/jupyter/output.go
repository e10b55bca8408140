package jupyter

import (
	"crypto/rand"
	"fmt"
	"sync"
	"time"
	"unicode/utf8"

	"github.com/edgewise-graph/edgewise/internal/host/display"
	"github.com/edgewise-graph/edgewise/internal/host/progress"
	"github.com/edgewise-graph/edgewise/internal/host/widget"
	"github.com/edgewise-graph/edgewise/internal/render/markup"
	"github.com/edgewise-graph/edgewise/kernel/internal/engine"
)

const batchInterval = 50 * time.Millisecond

// output turns what one cell prints and shows into messages, in order. Text
// goes in batches, since a message for each line would swamp the client.
type output struct {
	publish func(kind string, content object)
	limit   *engine.Limit
	// showLive shows a value as a widget. Where it is nil, the value is shown as any other.
	showLive func(value any, w *widget.Widget)

	mu      sync.Mutex
	stream  string // the name of the stream that pending is for
	pending []byte
	timer   *time.Timer
	barID   string
}

func newOutput(publish func(kind string, content object)) *output {
	o := &output{publish: publish}
	o.limit = engine.NewLimit(engine.Front{
		Stdout: stream{o, "stdout"}, Stderr: stream{o, "stderr"}, Show: o.show, Progress: o.progress,
	})
	return o
}

type stream struct {
	*output
	name string
}

func (s stream) Write(p []byte) (int, error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.stream != s.name {
		s.flush(len(s.pending))
		s.stream = s.name
	}
	s.pending = append(s.pending, p...)
	if s.timer == nil {
		s.timer = time.AfterFunc(batchInterval, s.tick)
	}
	return len(p), nil
}

func (o *output) tick() {
	o.mu.Lock()
	defer o.mu.Unlock()
	o.timer = nil
	o.flush(wholeRunes(o.pending))
}

// wholeRunes is the length of text without a last character that is not all there yet.
func wholeRunes(text []byte) int {
	for i := len(text) - 1; i >= max(0, len(text)-utf8.UTFMax); i-- {
		if utf8.RuneStart(text[i]) && !utf8.FullRune(text[i:]) {
			return i
		}
	}
	return len(text)
}

func (o *output) flush(n int) {
	if n > 0 {
		o.publish("stream", object{"name": o.stream, "text": string(o.pending[:n])})
		o.pending = append(o.pending[:0], o.pending[n:]...)
	}
}

// send publishes a message after the text that came before it.
func (o *output) send(kind string, content object) {
	o.mu.Lock()
	defer o.mu.Unlock()
	o.flush(len(o.pending))
	o.publish(kind, content)
}

func (o *output) show(value any) {
	if w := widget.Of(value); w != nil && o.showLive != nil {
		o.showLive(value, w)
		return
	}
	o.send("display_data", object{"data": engine.Bundle(value), "metadata": object{}})
}

// progress keeps one bar for the whole cell, and empties it between calls.
func (o *output) progress(update progress.Update) {
	o.mu.Lock()
	kind := "update_display_data"
	if o.barID == "" {
		kind, o.barID = "display_data", rand.Text()
	}
	id := o.barID
	o.mu.Unlock()
	data := object{display.Text: "", display.HTML: ""}
	if !update.Finished {
		data = object{display.Text: update.String(), display.HTML: progressHTML(update)}
	}
	o.send(kind, object{"data": data, "metadata": object{}, "transient": object{"display_id": id}})
}

func progressHTML(update progress.Update) string {
	value := ""
	if update.Total > 0 {
		value = fmt.Sprintf(` value="%d" max="%d"`, update.Done, update.Total)
	}
	return fmt.Sprintf(`<div style="%s"><progress%s style="width:16em;vertical-align:middle"></progress> %s <span style="%s">%s</span></div>`,
		markup.Block, value, markup.Escape(update.Label), markup.Faint, update.Figures())
}

func (o *output) finish() {
	o.mu.Lock()
	defer o.mu.Unlock()
	o.flush(len(o.pending))
}
