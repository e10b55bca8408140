package plots

import (
	_ "embed"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"sync"

	"github.com/edgewise-graph/edgewise/internal/argument"
	"github.com/edgewise-graph/edgewise/internal/host/display"
	"github.com/edgewise-graph/edgewise/internal/host/widget"
	"github.com/edgewise-graph/edgewise/internal/render/markup"
	"github.com/edgewise-graph/edgewise/internal/render/phrase"
	"github.com/edgewise-graph/edgewise/plots/internal/figure"
)

//go:embed controls.js
var controlScript string

// Control is a slider or a dropdown that calls a function. In Edgewise's Jupyter kernel
// the function runs, as a cell does, when the control is shown and each time it is changed.
// What the function prints, shows and returns appears below the control. Anywhere else
// the control shows what the function returns for the first value.
type Control struct {
	widget *widget.Widget
	first  func() (caption string, result any)
}

func init() { widget.Register(func(c *Control) *widget.Widget { return c.widget }) }

// SliderOptions are the options of [Slider].
type SliderOptions struct {
	// Value is where the slider starts. The default is 0, or the lower end if 0 is not between the ends.
	Value float64
	// Step is the distance between two values. The default is 1 if the ends are whole
	// numbers at least 5 apart, and otherwise about a hundredth of the range.
	Step float64
}

// Slider returns a control that calls show with a number from lo to hi.
func Slider(label string, lo, hi float64, show func(value float64) any, opts ...SliderOptions) (*Control, error) {
	o, err := argument.Options(opts)
	within := func(x float64) bool { return x >= lo && x <= hi }
	switch {
	case err != nil:
		return nil, err
	case !(lo < hi) || math.IsInf(hi-lo, 0):
		return nil, fmt.Errorf("a slider runs from one finite number to a higher one, not from %v to %v", lo, hi)
	case !(o.Step >= 0 && o.Step <= hi-lo):
		return nil, fmt.Errorf("the Step is %v, but it must be above 0 and at most %v", o.Step, hi-lo)
	case o.Value == 0 && !within(0):
		o.Value = lo
	case !within(o.Value):
		return nil, fmt.Errorf("the Value is %v, but the slider runs from %v to %v", o.Value, lo, hi)
	}
	if o.Step == 0 {
		if o.Step = figure.Tidy(figure.RoundStep((hi - lo) / 100)); allWhole([]float64{lo, hi}) && hi-lo >= 5 {
			o.Step = 1
		}
	}
	return newControl(label, o.Value, map[string]any{"min": lo, "max": hi, "step": o.Step}, show != nil, func(x float64) (string, func() any) {
		if !within(x) {
			return "", nil
		}
		return strconv.FormatFloat(x, 'f', -1, 64), func() any { return show(x) }
	})
}

// DropdownOptions are the options of [Dropdown].
type DropdownOptions struct {
	// Value is the choice to start with. The default is the first.
	Value string
}

// Dropdown returns a control that calls show with one of some choices.
func Dropdown(label string, choices []string, show func(choice string) any, opts ...DropdownOptions) (*Control, error) {
	o, err := argument.Options(opts)
	first := slices.Index(choices, o.Value)
	switch {
	case err != nil:
		return nil, err
	case len(choices) == 0:
		return nil, errors.New("a dropdown needs at least one choice")
	case o.Value == "":
		first = 0
	case first < 0:
		return nil, fmt.Errorf("the Value %s is not among the choices%s", phrase.Quote(o.Value), phrase.Suggest(o.Value, choices))
	}
	choices = slices.Clone(choices)
	// The value is a place among the choices, since JSON would not give every text back as it was.
	return newControl(label, first, map[string]any{"choices": choices}, show != nil, func(i int) (string, func() any) {
		if i < 0 || i >= len(choices) {
			return "", nil
		}
		return choices[i], func() any { return show(choices[i]) }
	})
}

// newControl takes what gives the text and the call for a value, or no call if the control has no such value.
func newControl[T any](label string, first T, state map[string]any, callable bool, choose func(T) (string, func() any)) (*Control, error) {
	if !callable {
		return nil, errors.New("the function to call is nil")
	}
	state["label"], state["value"] = label, first
	w := &widget.Widget{Script: controlScript, State: state, Answer: func(json.RawMessage) (any, [][]byte, error) { return nil, nil, nil }}
	w.Choose = func(message json.RawMessage) (string, func() any, error) {
		var value *T
		if json.Unmarshal(message, &value) == nil && value != nil {
			if text, call := choose(*value); call != nil {
				return label + ": " + text, call, nil
			}
		}
		return "", nil, fmt.Errorf("%s has no value %s", phrase.Quote(label), markup.Clip(string(message), 40))
	}
	return &Control{w, sync.OnceValues(func() (string, any) {
		text, call := choose(first)
		return markup.Printable(label + ": " + text), call()
	})}, nil
}

// String gives the first value, and what the function returns for it.
func (c *Control) String() string {
	if c == nil || c.first == nil {
		return "the control is empty: make one with plots.Slider or plots.Dropdown"
	}
	caption, result := c.first()
	if result == nil {
		return caption
	}
	return caption + "\n" + fmt.Sprint(display.Adapt(result))
}

// HTML is [Control.String] for a notebook that has no live controls.
func (c *Control) HTML() string {
	if c != nil && c.first != nil {
		caption, result := c.first()
		if rich, ok := display.Adapt(result).(interface{ HTML() string }); ok && !argument.IsNil(result) {
			return "<p>" + markup.Escape(caption) + "</p>" + rich.HTML()
		}
	}
	return markup.Preformatted(c.String())
}
