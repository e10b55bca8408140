package grb

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/edgewise-graph/edgewise/internal/host/ambient"
)

func TestViews(t *testing.T) {
	a := matrixOf([]float64{1, none, 0}, []float64{none, -4, 5})
	v := must(NewIntVector(4))
	ok(v.Build([]int{1, 3}, []int64{0, 7}))
	place := FloatUnary(func(row, col int, x float64) float64 { return float64(100*row+10*col) + x })
	for name, c := range map[string]struct {
		view *View
		want []string
	}{
		"transpose":            {Transpose(a), []string{"0 0 1", "1 1 -4", "2 0 0", "2 1 5"}},
		"transform":            {Transform(a, place), []string{"0 0 1", "0 2 20", "1 1 106", "1 2 125"}},
		"filter":               {Filter(a, LessOrEqual.Right(0)), []string{"0 2 0", "1 1 -4"}},
		"structure":            {Structure(a), []string{"0 0 true", "0 2 true", "1 1 true", "1 2 true"}},
		"complement":           {Complement(a), []string{"0 1 true", "0 2 true", "1 0 true"}},
		"complement twice":     {Complement(Complement(a)), []string{"0 0 true", "1 1 true", "1 2 true"}},
		"mask":                 {Mask(a, Transform(a, Less.Right(2))), []string{"0 0 1", "0 2 0", "1 1 -4"}},
		"submatrix":            {Submatrix(a, -1, 9, 1, 3), []string{"0 1 0", "1 0 -4", "1 1 5"}},
		"positions of a part":  {Submatrix(Transform(Transpose(a), place), 2, 3, 1, 2), []string{"0 0 215"}},
		"triangle of a part":   {Submatrix(Filter(a, Upper), 1, 2, 1, 3), []string{"0 1 5"}},
		"part of a vector":     {Submatrix(Transform(v, RowIndex), 2, 4, 0, 1), []string{"1 0 3"}},
		"complement of vector": {Complement(Structure(v)), []string{"0 0 true", "2 0 true"}},
	} {
		t.Run(name, func(t *testing.T) {
			var looped, found []string
			for at, value := range c.view.All() {
				looped = append(looped, fmt.Sprint(at[0], at[1], value))
			}
			rows, cols := c.view.Shape()
			for at := range rows * cols {
				if value := must(c.view.Find(at/cols, at%cols)); value != nil {
					found = append(found, fmt.Sprint(at/cols, at%cols, value))
				}
			}
			if !slices.Equal(looped, c.want) || !slices.Equal(found, c.want) {
				t.Errorf("All gives %q and Find gives %q, want %q", looped, found, c.want)
			}
		})
	}
}

func TestViewIsLazyAndFollowsItsSource(t *testing.T) {
	a, calls := matrixOf([]float64{1, 2}, []float64{3, 4}), 0
	view := Transform(a, FloatUnary(func(_, _ int, x float64) float64 { calls++; return -x }))
	ok(a.Set(1, 0, 9))
	if got := must(view.Find(1, 0)); got != -9.0 || calls != 1 {
		t.Errorf("got %v after %d calls", got, calls)
	}

	var notes bytes.Buffer
	defer ambient.Enter(ambient.Host{Notes: &notes})()
	ok(a.Reshape(3, 3))
	for at := range view.Floats() {
		t.Errorf("a view of the old shape yields %v", at)
	}
	if !errors.Is(view.Err(), ErrShape) || !strings.Contains(notes.String(), "3×3") {
		t.Errorf("the error is %v and the note is %q", view.Err(), notes.String())
	}
}

func TestDisplay(t *testing.T) {
	const want = "2×2 matrix of float64, 3 entries\n     0  1\n0  0.5  ·\n1    0  3"
	if got := matrixOf([]float64{0.5, none}, []float64{0, 3}).String(); got != want {
		t.Errorf("got\n%s", got)
	}
	words := must(NewMatrix[string, uint32](100, 100))
	ok(words.Set(99, 70, "<script>\x1b"))
	if page := words.HTML(); !strings.Contains(page, "&lt;script&gt;\uFFFD") || !strings.Contains(page, ">99<") {
		t.Errorf("got %s", page)
	}
}
