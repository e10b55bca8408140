package plots

import (
	"cmp"
	"math"
	"slices"
	"sync"

	"github.com/edgewise-graph/edgewise/internal/build/graphparts"
	"github.com/edgewise-graph/edgewise/lib/table"
	"github.com/edgewise-graph/edgewise/plots/internal/explore"
	"github.com/edgewise-graph/edgewise/plots/internal/figure"
	"github.com/edgewise-graph/edgewise/plots/internal/scene"
)

// exploreData gives the live view the places, colors and names of the static picture.
func (n *network) exploreData() explore.Data {
	d := explore.Data{
		Title: figure.Text(cmp.Or(n.Title, n.Name(), "Network")), Notes: n.placeNotes, Graph: n.CSR(), Name: n.name, Terms: n.terms,
		Unlabeled: n.Label == false, Mesh: n.hasSpecks() && !n.label.given() && n.Label != true,
		Plain: cmp.Or(n.color.fixed, figure.Palette[0]), Color: explore.None, Size: explore.None,
	}
	d.X = slices.Repeat([]float64{math.NaN()}, n.NumVertices())
	d.Y = slices.Clone(d.X)
	widen := 1.0
	if b := scene.Bounds(n.points); n.stretch > 1 {
		widen = 1.3 * b.H / b.W
	}
	for i, u := range n.vertices {
		d.X[u], d.Y[u] = n.points[i].X*widen, n.points[i].Y
	}

	// An option that names an attribute is that attribute. Any other is one more.
	columns := columnsOf(n.Vertices())
	placeOf := func(s series, option any) int {
		at := slices.IndexFunc(columns, func(c series) bool { return c.name == s.name })
		if _, named := option.(string); at >= 0 && (named || sameValues(s, columns[at])) {
			return at
		} else if at >= 0 {
			s.name += " (given)"
		}
		columns = append(columns, s)
		return len(columns) - 1
	}
	if n.color.given() {
		d.Color = placeOf(n.color.series, n.Color)
	}
	if size := placeOf(n.size, n.Size); n.radius == 0 {
		d.Size = size
	}
	if degree, err := n.Degree(); err == nil && !slices.ContainsFunc(columns, func(c series) bool { return c.name == "degree" }) {
		columns = append(columns, columnsOf(degree.Table)[1])
	}
	for i, s := range columns {
		a := vertexAttribute(s, i == 0)
		if i == d.Color {
			a.Classes = sync.OnceValue(func() explore.Classes { return classesOf(n.color) })
		}
		if i == d.Size {
			a.Numbers, a.Time = func() []float64 { return n.sizes }, false
		}
		d.Attributes = append(d.Attributes, a)
	}
	d.Attributes = append(d.Attributes, n.edgeAttributes()...)
	return d
}

func sameValues(a, b series) bool {
	for row := range a.Len() {
		if table.Text(a.Value(row)) != table.Text(b.Value(row)) {
			return false
		}
	}
	return true
}

// terms are the key and the label, in full.
func (n *network) terms(u int) []string {
	terms := []string{table.Text(n.Keys().Value(u))}
	if n.label.given() && !n.label.IsNull(u) {
		terms = append(terms, table.Text(n.label.Value(u)))
	}
	return terms
}

func vertexAttribute(s series, key bool) explore.Attribute {
	a := explore.Attribute{Name: s.name}
	if !key {
		a.Numbers, a.Time = measures(s)
	}
	if !key && !a.Time {
		a.Classes = sync.OnceValue(func() explore.Classes { return classesOf(paintOf(s)) })
	}
	a.Text = func(u int) string {
		if s.IsNull(u) {
			return ""
		}
		if x, ok := s.Value(u).(float64); ok && math.Abs(x) >= 1 && math.Abs(x) < 1e7 { // a longitude or a price needs more digits than a tick
			return table.Text(math.Round(x*1e5) / 1e5)
		}
		return s.text(u)
	}
	return a
}

// measures returns what reads a series as amounts or times, or nil if it has neither.
func measures(s series) (numbers func() []float64, timed bool) {
	if isNumeric(s.Column) && !s.isAmount() {
		return nil, false
	}
	if s, timed = s.parsed().seconds(); !isNumeric(s.Column) {
		return nil, false
	}
	return sync.OnceValue(func() []float64 {
		numbers, _ := s.numbers() // it is numeric
		return numbers
	}), timed
}

// edgeAttributes are those that a range can filter.
func (n *network) edgeAttributes() (attributes []explore.Attribute) {
	if n.Weighted() {
		weights := series{Column: table.Floats(n.CSR().Weights()...)}
		numbers, _ := measures(weights)
		attributes = append(attributes, explore.Attribute{Name: figure.Text(n.WeightName()), Edges: true, Numbers: numbers})
	}
	byEdge := graphparts.Disassemble(n.Graph).EdgeAttributes
	if byEdge == nil {
		return attributes
	}
	for _, s := range columnsOf(byEdge) {
		numbers, timed := measures(s)
		if numbers == nil {
			continue
		}
		attributes = append(attributes, explore.Attribute{Name: s.name, Edges: true, Time: timed, Numbers: sync.OnceValue(func() []float64 {
			byID, ids, bySlot := numbers(), n.CSR().EdgeIDs(), make([]float64, n.CSR().NumSlots())
			for slot := range bySlot {
				bySlot[slot] = byID[ids.At(slot)]
			}
			return bySlot
		})})
	}
	return attributes
}

// classesOf has a class for each color in use, and the key of the static picture as its legend.
func classesOf(p paint) explore.Classes {
	coloring := schemeOf(paints{markLayer: p}).coloring(markLayer, p, nil, figure.Palette[0])
	c := explore.Classes{Of: make([]uint8, p.Len()), Amounts: p.amounts != nil}
	places, counts := map[string]int{}, []int{}
	for u := range c.Of {
		class, seen := places[coloring.at(u)]
		if !seen {
			class, c.Colors, counts = len(c.Colors), append(c.Colors, coloring.at(u)), append(counts, 0)
			places[coloring.at(u)] = class
		}
		c.Of[u] = uint8(class)
		counts[class]++
	}
	for _, line := range coloring.keys[0].Entries {
		entry := explore.Entry{Text: line.Text}
		for class, color := range c.Colors {
			if line.Tinted && slices.Contains(figure.Tints, color) || !line.Tinted && color == line.Color {
				entry.Classes, entry.Count = append(entry.Classes, class), entry.Count+counts[class]
			}
		}
		if entry.Count > 0 {
			c.Legend = append(c.Legend, entry)
		}
	}
	return c
}
