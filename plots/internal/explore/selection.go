package explore

import (
	"fmt"
	"slices"

	"github.com/edgewise-graph/edgewise/plots/internal/density"
)

// Selection lists the selected vertices, in rising order.
func (v *View) Selection() []int {
	s, _ := v.adopt(nil)
	selection := []int{}
	for u, in := range s.selection {
		if in {
			selection = append(selection, u)
		}
	}
	return selection
}

// change answers the requests that change what is selected or isolated.
func (v *View) change(r request, with settings) (object, error) {
	v.mu.Lock()
	defer v.mu.Unlock()
	s := state{with, v.state.selection, v.state.isolated}
	f, next := v.filter(s), make([]bool, len(v.at))
	if r.Add || r.Op == "expand" || r.Op == "isolate" || r.Op == "release" {
		copy(next, s.selection)
	}
	switch r.Op {
	case "clear":
	case "pick":
		next[r.Vertex] = !next[r.Vertex]
	case "lasso":
		v.lasso(next, f, r.Lasso)
	case "matches":
		v.eachMatch(s, r.Query, func(u uint32, _ int) { next[u] = true })
	case "shown":
		next = f.shown
	case "expand":
		s.isolated = v.expand(next, s)
	case "isolate":
		s.isolated = s.selection
	case "release":
		s.isolated = nil
	default:
		return nil, fmt.Errorf("there is no request %q", r.Op)
	}
	if s.selection = next; !slices.Contains(next, true) {
		s.selection = nil
	}
	v.state = s
	return v.summary(s, v.filter(s)), nil
}

// lasso selects the shown vertices that a closed line winds around.
func (v *View) lasso(selection []bool, f filter, line [][2]float32) {
	around := emptyBox
	for _, p := range line {
		around = around.with(density.Point{X: p[0], Y: p[1]})
	}
	for u, p := range v.at {
		if !f.shown[u] || !around.holds(p) {
			continue
		}
		turns, a := 0, line[len(line)-1]
		for _, b := range line {
			if (a[1] > p.Y) != (b[1] > p.Y) && p.X < a[0]+(p.Y-a[1])/(b[1]-a[1])*(b[0]-a[0]) {
				if turns++; a[1] > p.Y {
					turns -= 2
				}
			}
			a = b
		}
		selection[u] = selection[u] || turns != 0
	}
}

// expand selects the neighbors of the selection that the legend and the ranges
// leave. If vertices are isolated, it returns them with the new ones added.
func (v *View) expand(next []bool, s state) (isolated []bool) {
	if s.selection == nil {
		return s.isolated
	}
	f := v.filter(state{settings: s.settings})
	for u, in := range s.selection {
		f.shown[u] = f.shown[u] || in
	}
	v.eachEdge(f, 0, len(v.at), func(u, w, _ int) {
		if s.selection[u] || s.selection[w] {
			next[u], next[w] = true, true
		}
	})
	isolated = slices.Clone(s.isolated)
	for u := range isolated {
		isolated[u] = isolated[u] || next[u]
	}
	return isolated
}

// summary counts the selection, and names its vertex if it has just one.
func (v *View) summary(s state, f filter) object {
	selected, hidden := count(s.selection), 0
	for u, in := range s.selection {
		if in && !f.shown[u] {
			hidden++
		}
	}
	summary := object{"count": selected, "hidden": hidden, "isolated": s.isolated != nil, "box": v.boxOf(s.selection)}
	if selected == 1 {
		summary["only"] = slices.Index(s.selection, true)
	}
	return summary
}
