package explore

import (
	"cmp"
	"encoding/json"
	"fmt"
	"math"
	"slices"
	"sync"

	"github.com/edgewise-graph/edgewise/plots/internal/density"
	"github.com/edgewise-graph/edgewise/plots/internal/figure"
)

type object = map[string]any

// View answers the scripts, and holds what the user has chosen. It is safe for concurrent use.
type View struct {
	Data
	// at has the places with their middle at 0, and the longer side from -1 to 1.
	at              []density.Point
	box             box
	unplaced, loops int
	limits          limits
	// These are by attribute, and have None too.
	orders  map[int]func() []uint32
	classes map[int]func() Classes
	spreads map[int]func() spread
	terms   func() []string

	mu    sync.Mutex
	state state
}

// state is what the user has chosen. Its slices are replaced, never changed.
type state struct {
	settings
	selection []bool // nil if it is empty
	isolated  []bool // the only vertices to show, or nil for all
}

// box is left, top, right and bottom.
type box [4]float32

func (b box) holds(p density.Point) bool {
	return p.X >= b[0] && p.Y >= b[1] && p.X <= b[2] && p.Y <= b[3]
}

func (b box) with(p density.Point) box {
	return box{min(b[0], p.X), min(b[1], p.Y), max(b[2], p.X), max(b[3], p.Y)}
}

var emptyBox = box{math.MaxFloat32, math.MaxFloat32, -math.MaxFloat32, -math.MaxFloat32}

// New returns a view with nothing filtered or selected.
func New(d Data) *View {
	v := &View{Data: d, limits: usualLimits, state: state{settings: settings{Color: d.Color, Size: d.Size}}}
	v.place()
	for u := range v.at {
		first, end := d.Graph.EdgeRange(u, u)
		v.loops += end - first
	}
	v.terms = sync.OnceValue(v.foldTerms)
	v.orders = map[int]func() []uint32{None: v.orderBy(func(u uint32) float64 { return float64(d.Graph.Degree(int(u))) })}
	v.classes = map[int]func() Classes{None: sync.OnceValue(func() Classes {
		return Classes{Of: make([]uint8, len(v.at)), Colors: []string{d.Plain}}
	})}
	v.spreads = map[int]func() spread{}
	for i, a := range d.Attributes {
		if a.Classes != nil {
			v.classes[i] = a.Classes
		}
		if a.Numbers == nil {
			continue
		}
		v.spreads[i] = sync.OnceValue(func() spread { return spreadOf(a) })
		if !a.Edges && !a.Time {
			numbers := sync.OnceValue(a.Numbers)
			v.orders[i] = v.orderBy(func(u uint32) float64 { return numbers()[u] })
		}
	}
	return v
}

// place centers and scales in float64, so that a small map far from the origin keeps its detail.
func (v *View) place() {
	left, top, right, bottom := math.Inf(1), math.Inf(1), math.Inf(-1), math.Inf(-1)
	for u, x := range v.X {
		if y := v.Y[u]; !math.IsNaN(x + y) {
			left, top, right, bottom = min(left, x), min(top, y), max(right, x), max(bottom, y)
		}
	}
	half, nan := cmp.Or(max(right-left, bottom-top)/2, 1), float32(math.NaN())
	v.at = make([]density.Point, len(v.X))
	for u, x := range v.X {
		if v.at[u] = (density.Point{X: nan, Y: nan}); math.IsNaN(x + v.Y[u]) {
			v.unplaced++
			continue
		}
		v.at[u] = density.Point{X: float32((x - (left+right)/2) / half), Y: float32((v.Y[u] - (top+bottom)/2) / half)}
		v.box = v.box.with(v.at[u])
	}
	v.X, v.Y = nil, nil
}

func (v *View) placed(u int) bool { return !math.IsNaN(float64(v.at[u].X)) }

// orderBy returns what lists the vertices, the largest first.
func (v *View) orderBy(size func(u uint32) float64) func() []uint32 {
	return sync.OnceValue(func() []uint32 {
		order, sizes := make([]uint32, len(v.at)), make([]float64, len(v.at))
		for u := range order {
			order[u], sizes[u] = uint32(u), size(uint32(u))
		}
		slices.SortFunc(order, func(a, b uint32) int { return cmp.Or(cmp.Compare(sizes[b], sizes[a]), cmp.Compare(a, b)) })
		return order
	})
}

// request has the fields of all that the scripts ask.
type request struct {
	Op        string
	Settings  *settings
	Camera    camera
	Attribute int
	Vertex    int
	Query     string
	Lasso     [][2]float32
	// Add keeps what is selected already.
	Add bool
}

// Answer replies to a request of the scripts.
func (v *View) Answer(message json.RawMessage) (reply any, buffers [][]byte, err error) {
	var r request
	if err := json.Unmarshal(message, &r); err != nil {
		return nil, nil, fmt.Errorf("the request is malformed: %w", err)
	}
	answer, err := v.answer(r)
	if err != nil {
		return nil, nil, err
	}
	reply = pack(answer, &buffers)
	return reply, buffers, nil
}

func (v *View) answer(r request) (object, error) {
	if r.Vertex < 0 || r.Vertex >= len(v.at) {
		return nil, fmt.Errorf("there is no vertex %d", r.Vertex)
	}
	s, err := v.adopt(r.Settings)
	if err != nil {
		return nil, err
	}
	switch r.Op {
	case "start":
		return v.start(s), nil
	case "frame":
		return v.frame(s, r.Camera)
	case "spread":
		if spread := v.spreads[r.Attribute]; spread != nil {
			return object{"spread": spread()}, nil
		}
		return nil, fmt.Errorf("attribute %d has no numbers", r.Attribute)
	case "search":
		return v.search(s, r.Query), nil
	case "values":
		return object{"values": v.values(r.Vertex)}, nil
	case "vertex":
		return v.vertex(s, r.Vertex), nil
	}
	return v.change(r, s.settings)
}

// adopt takes new settings, if there are any, and returns the state.
func (v *View) adopt(next *settings) (state, error) {
	v.mu.Lock()
	defer v.mu.Unlock()
	if next != nil {
		if err := v.check(*next); err != nil {
			return state{}, err
		}
		v.state.settings = *next
	}
	return v.state, nil
}

// start is what a script needs before its first frame.
func (v *View) start(s state) object {
	attributes := make([]object, len(v.Attributes))
	for i, a := range v.Attributes {
		attributes[i] = object{"name": a.Name, "edges": a.Edges, "time": a.Time, "colors": v.classes[i] != nil, "sizes": v.orders[i] != nil, "ranges": v.spreads[i] != nil}
	}
	return object{
		"title": v.Title, "vertices": len(v.at), "edges": v.Graph.NumEdges(), "directed": v.Graph.Directed(), "unplaced": v.unplaced,
		"loops": v.loops, "notes": v.Notes, "unlabeled": v.Unlabeled, "mesh": v.Mesh,
		"box": v.box, "attributes": attributes, "settings": s.settings, "dark": figure.Dark(),
		"colors": object{"paper": figure.Paper, "ink": figure.Ink, "muted": figure.Muted, "grid": figure.Grid, "wire": figure.Wire, "other": figure.Other, "accent": figure.Palette[0]},
	}
}
