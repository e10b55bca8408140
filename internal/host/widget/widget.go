// Package widget describes values that go on answering the user after they are
// shown. The Jupyter kernel shows them through anywidget. Every other host shows
// the value as package display does.
package widget

import (
	_ "embed"
	"encoding/json"
	"fmt"

	"github.com/edgewise-graph/edgewise/internal/argument"
)

// Widget is the live form of a value.
type Widget struct {
	// Script is an anywidget module. It calls goLive, of live.js, once it has something to show.
	Script, Style string
	// State is what the script gets from its model.
	State map[string]any
	// Answer replies to a request that the script makes with ask, of live.js.
	// It is called at any time, also while a cell runs.
	Answer func(request json.RawMessage) (reply any, buffers [][]byte, err error)
	// Choose makes the widget a control. It is given the "value" of the state, at
	// first and on each change. The call that it returns is run as a cell is,
	// and its output replaces what is below the control.
	Choose func(value json.RawMessage) (caption string, call func() any, err error)
}

//go:embed live.js
var prelude string

// Module is the script with the functions that it may call.
func (w *Widget) Module() string { return prelude + w.Script }

var finders []func(x any) *Widget

// Register gives values of a type a live form, without a method that the type
// would have to export. Call it only while packages are initialized.
func Register[T any](live func(T) *Widget) {
	finders = append(finders, func(x any) *Widget {
		if value, ok := x.(T); ok && !argument.IsNil(x) {
			return live(value)
		}
		return nil
	})
}

// Of returns the live form of x, or nil if it has none.
func Of(x any) *Widget {
	for _, find := range finders {
		if w := find(x); w != nil {
			return w
		}
	}
	return nil
}

// Still wraps the HTML that stands in for a widget, and is the output after it.
//
// They are two outputs because JupyterLab prefers a widget to any other form,
// and shows an error in its place once its kernel is gone. The still hides the
// widget's output until goLive is called, and goLive hides the still by its class.
func Still(class, html string) string {
	return fmt.Sprintf(`<div class="%[1]s"><style>.jp-OutputArea-child:has(+ * > * > .%[1]s):not(:has(.edgewise-live)) {display: none}</style>%[2]s`+
		`<div style="font-size:11px;opacity:.65">This is not live. That takes a running kernel, and the Python package anywidget where Jupyter runs.</div></div>`, class, html)
}
