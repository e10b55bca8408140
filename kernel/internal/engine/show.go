package engine

import (
	"fmt"
	"reflect"
	"strings"

	"github.com/edgewise-graph/edgewise/internal/host/display"
	"github.com/edgewise-graph/edgewise/internal/render/phrase"
)

const (
	maxElements  = 1000
	maxTextBytes = 100_000
	maxRichBytes = 32 << 20
)

// Bundle gives the forms in which a value is shown, cut off if it is very large.
func Bundle(value any) (bundle map[string]any) {
	defer func() {
		// The methods that draw a value may be the user's own.
		if r := recover(); r != nil {
			bundle = map[string]any{display.Text: fmt.Sprintf("%T cannot be shown: %v", value, r)}
		}
	}()
	bundle = display.Bundle(shortened(value))
	text, _ := bundle[display.Text].(string)
	text = clipped(text)
	for kind, form := range bundle {
		if form, _ := form.(string); kind != display.Text && len(form) > maxRichBytes {
			delete(bundle, kind)
			text += fmt.Sprintf("\nnote: its %s form is left out, since it has over %d MB", kind, maxRichBytes>>20)
		}
	}
	bundle[display.Text] = text
	return bundle
}

// Text is the text form of a value, cut off if it is very large.
func Text(value any) string {
	return clipped(fmt.Sprint(display.Adapt(shortened(value))))
}

// shortened spares a long slice from being formatted in full.
func shortened(value any) any {
	v := reflect.ValueOf(value)
	if v.Kind() != reflect.Slice || v.Len() <= maxElements || v.NumMethod() > 0 {
		return value
	}
	return fmt.Sprintf("%s …]\nnote: cut off after %s of %s", strings.TrimSuffix(fmt.Sprint(v.Slice(0, maxElements)), "]"),
		phrase.Int(maxElements), phrase.Count(v.Len(), "element"))
}

func clipped(text string) string {
	if len(text) <= maxTextBytes {
		return text
	}
	return fmt.Sprintf("%s…\nnote: cut off after %s of %s", strings.ToValidUTF8(text[:maxTextBytes], ""),
		phrase.Int(maxTextBytes), phrase.Count(len(text), "byte"))
}
