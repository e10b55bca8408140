package engine

import (
	"context"
	"fmt"
	"io"
	"maps"
	"reflect"
	"runtime/debug"
	"strings"

	"github.com/edgewise-graph/edgewise/internal/host/display"
	"github.com/edgewise-graph/edgewise/internal/host/widget"
	"github.com/edgewise-graph/edgewise/internal/render/markup"
	"github.com/edgewise-graph/edgewise/internal/render/phrase"
	"github.com/edgewise-graph/edgewise/internal/sys/memory"
)

const (
	maxTextBytes = 100_000
	maxRichBytes = 32 << 20
)

// drawn is a value whose forms have been made.
type drawn map[string]any

// draw makes the forms of a cell's last values as a part of the cell, since
// their methods may be the user's own, and fail or never return.
func (e *Engine) draw(ctx context.Context, values []any, front Front) ([]any, error) {
	if len(values) == 0 {
		return nil, nil
	}
	forms := make([]any, len(values))
	err := e.Call(ctx, func() any {
		for i, value := range values {
			if _, done := value.(drawn); done { // by a command that runs a cell, such as %time
				forms[i] = value
			} else if _, chart := display.Adapt(value).(interface{ WriteHTML(io.Writer) error }); chart || widget.Of(value) != nil {
				forms[i] = value // each front has its own way to show these
			} else {
				forms[i] = drawn(bundleOf(value))
			}
		}
		return nil
	}, front)
	if err != nil {
		return nil, err
	}
	return forms, nil
}

// Bundle gives the forms in which a value is shown, cut off if it is very large.
func Bundle(value any) (bundle map[string]any) {
	if forms, ok := value.(drawn); ok {
		return maps.Clone(forms)
	}
	defer debug.SetPanicOnFault(debug.SetPanicOnFault(true))
	defer func() {
		if r := recover(); r != nil {
			if err := memory.Fault(r); err != nil {
				r = err
			}
			bundle = map[string]any{display.Text: fmt.Sprintf("%T cannot be shown: %v", value, r)}
		}
	}()
	return bundleOf(value)
}

func bundleOf(value any) map[string]any {
	bundle := display.Bundle(withoutAddress(value))
	text, _ := bundle[display.Text].(string)
	text = clipped(text)
	for kind, form := range bundle {
		if kind != display.Text && reflect.ValueOf(form).Len() > maxRichBytes {
			delete(bundle, kind)
			text += fmt.Sprintf("\nnote: its %s form is left out, since it has over %d MB", kind, maxRichBytes>>20)
		}
	}
	bundle[display.Text] = text
	return bundle
}

// Text is the text form of a value, cut off if it is very large.
func Text(value any) string {
	if forms, ok := value.(drawn); ok {
		return forms[display.Text].(string)
	}
	return clipped(markup.PrintableLines(display.Plain(display.Adapt(withoutAddress(value)))))
}

// withoutAddress describes a function, of which fmt prints only the address.
func withoutAddress(value any) any {
	v := reflect.ValueOf(value)
	switch {
	case v.Kind() != reflect.Func || v.IsNil() || v.NumMethod() > 0:
		return value
	case v.Type().CanSeq() || v.Type().CanSeq2():
		return fmt.Sprintf("%T (an iterator: range over it to get its values)", value)
	}
	return fmt.Sprintf("%T (a function: add parentheses to call it)", value)
}

func clipped(text string) string {
	if len(text) <= maxTextBytes {
		return text
	}
	return fmt.Sprintf("%s…\nnote: cut off after %s of %s", strings.ToValidUTF8(text[:maxTextBytes], ""),
		phrase.Int(maxTextBytes), phrase.Count(len(text), "byte"))
}
