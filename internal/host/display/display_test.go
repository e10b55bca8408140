package display

import (
	"errors"
	"io"
	"maps"
	"testing"

	"github.com/edgewise-graph/edgewise/internal/host/ambient"
)

type picture struct{ failure error }

func (*picture) String() string { return "a picture" }
func (*picture) HTML() string   { return "<b>a picture</b>" }
func (p *picture) WriteSVG(w io.Writer) error {
	_, err := io.WriteString(w, "<svg/>")
	return errors.Join(err, p.failure)
}

type foreign struct{}

func init() {
	Register(func(x any) (any, bool) {
		_, ok := x.(foreign)
		return &picture{}, ok
	})
}

func TestBundle(t *testing.T) {
	whole := map[string]any{Text: "a picture", HTML: "<b>a picture</b>", SVG: "<svg/>"}
	for name, c := range map[string]struct {
		value any
		want  map[string]any
	}{
		"plain":      {[]int{1, 2}, map[string]any{Text: "[1 2]"}},
		"nil":        {nil, map[string]any{Text: "<nil>"}},
		"typed nil":  {(*picture)(nil), map[string]any{Text: "a picture"}},
		"rich":       {&picture{}, whole},
		"adapted":    {foreign{}, whole},
		"failed SVG": {&picture{io.ErrShortWrite}, map[string]any{Text: whole[Text], HTML: whole[HTML]}},
	} {
		if got := Bundle(c.value); !maps.Equal(got, c.want) {
			t.Errorf("%s: got %v, want %v", name, got, c.want)
		}
	}
}

func TestShowPrefersTheRunningCell(t *testing.T) {
	var shown any
	defer ambient.Enter(ambient.Host{Show: func(x any) { shown = x }})()
	Show(42)
	if shown != 42 {
		t.Errorf("the cell got %v", shown)
	}
}

func ExampleShow() {
	Show(&picture{})
	// Output: a picture
}
