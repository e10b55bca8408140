// Package explore is both ends of the live view of a graph: the scripts that
// draw it, in the folder web, and the View that answers them.
//
// The scripts hold no more than a frame: what one picture needs. A saved page has
// no View to ask, so it carries the data, and web/saved.js answers the same requests.
package explore

import (
	"math"

	"github.com/edgewise-graph/edgewise/lib/csr"
)

// Data is a graph with what a view can show of it. Its functions are safe for
// concurrent use, and those that return slices return the same one each time.
type Data struct {
	Title string
	// Notes are sentences for the status line.
	Notes []string
	Graph *csr.Graph
	// X and Y are to one scale, with Y downward. A vertex at NaN has no place.
	X, Y []float64
	// Name is a vertex as it is shown, and Terms are the texts that find it, its key first.
	Name      func(u int) string
	Terms     func(u int) []string
	Unlabeled bool
	// Mesh says that dots and labels should give way to the lines while the view is crowded.
	Mesh bool
	// Plain is the color of vertices that no attribute colors.
	Plain string

	Attributes []Attribute
	// Color and Size are the attributes to start with, or None.
	Color, Size int
}

// None stands for no attribute.
const None = -1

// Attribute is a value for each vertex, or for each edge.
type Attribute struct {
	Name  string
	Edges bool
	// Time says that the numbers are seconds since 1970.
	Time bool
	// Numbers are by vertex or by slot, with NaN for none. It is nil for text.
	Numbers func() []float64
	// Text and Classes are for vertices. Text is "" for a null.
	Text    func(u int) string
	Classes func() Classes
}

// Classes are the colors that an attribute gives.
type Classes struct {
	Of     []uint8 // by vertex, a place in Colors
	Colors []string
	Legend []Entry
	// Amounts says that the colors are shades of a number, and not groups.
	Amounts bool
}

// Entry is a line of the legend.
type Entry struct {
	Text    string `json:"text"`
	Classes []int  `json:"classes"`
	Count   int    `json:"count"`
}

// spread is the range of some numbers, and how they lie in it.
type spread struct {
	Lo      float64 `json:"lo"`
	Hi      float64 `json:"hi"`
	Mean    float64 `json:"mean"`
	Whole   bool    `json:"whole"`
	Missing bool    `json:"missing"`
	// Log says that the bins are of equal width in log(x + Shift), since most numbers are small.
	Log   bool    `json:"log"`
	Shift float64 `json:"shift"`
	Bins  [40]int `json:"bins"`
}

func spreadOf(a Attribute) spread {
	s, count, least := spread{Lo: math.Inf(1), Hi: math.Inf(-1), Whole: true}, 0.0, math.Inf(1)
	for _, x := range a.Numbers() {
		if math.IsNaN(x) {
			s.Missing = true
			continue
		}
		s.Lo, s.Hi, s.Mean, s.Whole, count = min(s.Lo, x), max(s.Hi, x), s.Mean+x, s.Whole && x == math.Trunc(x), count+1
		if x > 0 {
			least = min(least, x)
		}
	}
	if count == 0 {
		return spread{Missing: true}
	}
	s.Mean /= count
	along := func(x float64) float64 { return x }
	if s.Log = !a.Time && s.Lo >= 0 && s.Mean-s.Lo < (s.Hi-s.Lo)/10; s.Log {
		s.Shift = max(0, max(least, s.Hi/1e6)-s.Lo)
		along = func(x float64) float64 { return math.Log(x + s.Shift) }
	}
	from, width := along(s.Lo), along(s.Hi)-along(s.Lo)
	for _, x := range a.Numbers() {
		if share := (along(x) - from) / width; share >= 0 {
			s.Bins[min(len(s.Bins)-1, int(share*float64(len(s.Bins))))]++
		}
	}
	return s
}
