package plots_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/edgewise-graph/edgewise/plots"
)

func TestOutsideJupyterAViewIsTheStaticPicture(t *testing.T) {
	g := roads()
	view := must(plots.Explore(g, plots.ExploreOptions{Color: must(g.Components()), Seed: 3}))
	var svg strings.Builder
	if err := view.WriteSVG(&svg); err != nil || svg.String() != svgOf(t, must(plots.Network(g, plots.NetworkOptions{Color: must(g.Components()), Seed: 3}))) {
		t.Errorf("the picture differs from that of Network; error %v", err)
	}
	if selection := must(view.Selection()); selection.NumRows() != 0 || fmt.Sprint(selection.Names()) != fmt.Sprint(g.Vertices().Names()) {
		t.Errorf("the selection is\n%v", selection)
	}
}

func TestOutsideJupyterAControlShowsItsFirstValue(t *testing.T) {
	calls := 0
	square := func(x float64) any { calls++; return x * x }
	for want, c := range map[string]*plots.Control{
		"k: 3\n9":    must(plots.Slider("k", 3, 9, square)),
		"k: 0\n0":    must(plots.Slider("k", -3, 9, square)),
		"k: 4\n16":   must(plots.Slider("k", 3, 9, square, plots.SliderOptions{Value: 4})),
		"<b>: y\nyy": must(plots.Dropdown("<b>", []string{"x", "y"}, func(s string) any { return s + s }, plots.DropdownOptions{Value: "y"})),
	} {
		if c.String() != want || strings.Contains(c.HTML(), "<b>") {
			t.Errorf("shown as %q and %q, want %q", c, c.HTML(), want)
		}
	}
	if calls != 3 {
		t.Errorf("3 sliders made %d calls", calls)
	}
}

func TestBadViewsAndControls(t *testing.T) {
	errorOf := func(_ any, err error) error { return err }
	slide, choose := func(float64) any { return nil }, func(string) any { return nil }
	for want, err := range map[string]error{
		"graph is nil":          errorOf(plots.Explore(nil)),
		"no vertex attribute":   errorOf(plots.Explore(roads(), plots.ExploreOptions{Size: "nothing"})),
		"view is empty":         errorOf(new(plots.View).Selection()),
		"from 2 to 2":           errorOf(plots.Slider("", 2, 2, slide)),
		"from NaN to 2":         errorOf(plots.Slider("", math.NaN(), 2, slide)),
		"to +Inf":               errorOf(plots.Slider("", 0, math.Inf(1), slide)),
		"Step is -1":            errorOf(plots.Slider("", 0, 2, slide, plots.SliderOptions{Step: -1})),
		"Value is 3":            errorOf(plots.Slider("", 0, 2, slide, plots.SliderOptions{Value: 3})),
		"call is nil":           errorOf(plots.Slider("", 0, 2, nil)),
		"at least one":          errorOf(plots.Dropdown("", nil, choose)),
		"not among the choices": errorOf(plots.Dropdown("", []string{"a"}, choose, plots.DropdownOptions{Value: "b"})),
	} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("the error is %v, want %q", err, want)
		}
	}
}
