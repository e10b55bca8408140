package explore

import (
	"errors"
	"math"
	"slices"
)

// settings are the choices in the controls of a view.
type settings struct {
	Color int `json:"color"`
	Size  int `json:"size"`
	// Hidden are classes of the color.
	Hidden []int      `json:"hidden"`
	Ranges []interval `json:"ranges"`
}

// interval keeps the values from Lo to Hi. With neither it keeps all, and also what has no value.
type interval struct {
	Attribute int      `json:"attribute"`
	Lo        *float64 `json:"lo"`
	Hi        *float64 `json:"hi"`
}

func (v *View) check(s settings) error {
	if v.classes[s.Color] == nil || v.orders[s.Size] == nil ||
		slices.ContainsFunc(s.Ranges, func(r interval) bool { return v.spreads[r.Attribute] == nil }) ||
		slices.ContainsFunc(s.Hidden, func(class int) bool { return class < 0 || class > math.MaxUint8 }) {
		return errors.New("the settings are not those of this view")
	}
	return nil
}

// bound is an interval with the numbers that it applies to.
type bound struct {
	numbers []float64
	lo, hi  float64
}

type bounds []bound

func (bs bounds) keep(i int) bool {
	for _, b := range bs {
		if !(b.numbers[i] >= b.lo && b.numbers[i] <= b.hi) {
			return false
		}
	}
	return true
}

// filter is what the settings leave.
type filter struct {
	shown []bool // by vertex
	slots bounds
}

func (v *View) filter(s state) filter {
	f, hidden := filter{shown: make([]bool, len(v.at))}, [math.MaxUint8 + 1]bool{}
	var vertices bounds
	for _, r := range s.Ranges {
		if r.Lo == nil && r.Hi == nil {
			continue
		}
		a := v.Attributes[r.Attribute]
		b := bound{a.Numbers(), math.Inf(-1), math.Inf(1)}
		if r.Lo != nil {
			b.lo = *r.Lo
		}
		if r.Hi != nil {
			b.hi = *r.Hi
		}
		if a.Edges {
			f.slots = append(f.slots, b)
		} else {
			vertices = append(vertices, b)
		}
	}
	for _, class := range s.Hidden {
		hidden[class] = true
	}
	for u, class := range v.classes[s.Color]().Of {
		f.shown[u] = !hidden[class] && v.placed(u) && vertices.keep(u) && (s.isolated == nil || s.isolated[u])
	}
	return f
}

// eachEdge visits, once each, the edges that a filter leaves from the vertices lo to hi.
func (v *View) eachEdge(f filter, lo, hi int, visit func(u, w, slot int)) {
	directed, targets := v.Graph.Directed(), v.Graph.Targets()
	for u := lo; u < hi; u++ {
		if !f.shown[u] {
			continue
		}
		first, end := v.Graph.Span(u)
		if !directed {
			lower, _ := slices.BinarySearch(targets[first:end], uint32(u))
			first += lower
		}
		for slot := first; slot < end; slot++ {
			if w := int(targets[slot]); f.shown[w] && f.slots.keep(slot) {
				visit(u, w, slot)
			}
		}
	}
}

// sampled picks a share of the slots, the same ones each time. Multiples of the
// golden ratio spread evenly, and fall in step with no pattern of a mesh.
func sampled(slot int, share float64) bool { return float64(uint32(slot)*0x9e3779b1) < share*(1<<32) }

func count(set []bool) (n int) {
	for _, in := range set {
		if in {
			n++
		}
	}
	return n
}
