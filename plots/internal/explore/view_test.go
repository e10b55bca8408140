package explore

import (
	"bytes"
	"context"
	"encoding/json"
	"image/png"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"sync"
	"testing"

	"github.com/edgewise-graph/edgewise/lib/csr"
)

func must[T any](x T, err error) T {
	if err != nil {
		panic(err)
	}
	return x
}

// The sample has its vertices on a grid of side by side, in rows, and one more without a place.
const side, vertices = 21, side*side + 1

type edge struct{ u, w, weight int }

// sample has the attributes 0, the vertex's own number, with its remainder by 3 as the class; and 1, the weight.
func sample(directed bool) (*View, []edge) {
	random := rand.New(rand.NewPCG(1, 2))
	var edges []edge
	var sources, targets []uint32
	var weights []float64
	for range 2000 {
		e := edge{random.IntN(vertices), random.IntN(vertices), random.IntN(10)}
		edges, sources, targets, weights = append(edges, e), append(sources, uint32(e.u)), append(targets, uint32(e.w)), append(weights, float64(e.weight))
	}
	g := must(csr.Build(context.Background(), vertices, sources, targets, csr.Options{Undirected: !directed, Weights: weights}))
	d := Data{Graph: g, Name: strconv.Itoa, Plain: "#000000", Terms: func(u int) []string { return []string{strconv.Itoa(u), "Été " + strconv.Itoa(u%3)} }}
	numbers, classes := make([]float64, vertices), Classes{Colors: []string{"#ff0000", "#00ff00", "#0000ff"}}
	for u := range vertices {
		d.X, d.Y = append(d.X, 1e9+float64(u%side)), append(d.Y, float64(u/side))
		numbers[u], classes.Of = float64(u), append(classes.Of, uint8(u%3))
	}
	d.X[vertices-1] = math.NaN()
	d.Attributes = []Attribute{
		{Name: "number", Numbers: func() []float64 { return numbers }, Text: strconv.Itoa, Classes: func() Classes { return classes }},
		{Name: "weight", Edges: true, Numbers: g.Weights},
	}
	return New(d), edges
}

// leftHalf has the columns 0 to 10 in view.
var leftHalf = camera{Box: box{-1.05, -1.05, 0.05, 1.05}, Width: 110, Height: 210, Ratio: 1}

func TestAFrameAccountsForAllThatTheFiltersLeave(t *testing.T) {
	filtered := settings{Hidden: []int{1}, Ranges: []interval{{0, new(50.0), nil}, {1, new(2.0), new(7.0)}}}
	shown := func(u int) bool { return u%3 != 1 && u >= 50 && u < side*side }
	for _, directed := range []bool{false, true} {
		for _, limit := range []limits{usualLimits, {dots: 200, lines: 1000}, {dots: 50, hubs: 5, lines: 1000}, {dots: 200, lines: 10, shaded: 1000}, {dots: 50, hubs: 5, lines: 10, shaded: 20}} {
			v, edges := sample(directed)
			v.limits = limit
			frame := must(v.answer(request{Op: "frame", Settings: &filtered, Camera: leftHalf}))
			near := func(u int) bool { return shown(u) && (limit == usualLimits || u%side <= 10) }
			want, wantDots := map[string]int{}, []uint32{}
			for u := vertices - 1; u >= 0; u-- {
				if shown(u) {
					want["vertices"]++
				}
				if near(u) {
					want["near"], wantDots = want["near"]+1, append(wantDots, uint32(u))
				}
			}
			var wantLines, lines []string
			line := func(u, w, weight int) string {
				if !directed && u > w {
					u, w = w, u
				}
				return strconv.Itoa(u) + " " + strconv.Itoa(w) + " " + strconv.Itoa(weight)
			}
			for _, e := range edges {
				if shown(e.u) && shown(e.w) && e.weight >= 2 && e.weight <= 7 {
					if want["edges"]++; near(e.u) || near(e.w) {
						want["nearEdges"], wantLines = want["nearEdges"]+1, append(wantLines, line(e.u, e.w, e.weight))
					}
				}
			}
			for name, n := range want {
				if frame[name] != n {
					t.Errorf("%v: %s is %v, want %d", limit, name, frame[name], n)
				}
			}
			points := frame["points"].(object)
			if limit.dots == 50 {
				wantDots = wantDots[:5]
			}
			if !slices.Equal(points["ids"].([]uint32), wantDots) {
				t.Errorf("%v: the dots are %v, want %v", limit, points["ids"], wantDots)
			}
			if _, dense := frame["density"]; dense != (limit.dots == 50 || limit.lines == 10) {
				t.Errorf("%v: density is %v", limit, dense)
			}
			if limit.lines == 10 {
				share := frame["edgeShare"].(float64)
				inView := make([]bool, vertices)
				for u := range inView {
					inView[u] = near(u)
				}
				shaded := must(v.shadedEdges(layers{filter: v.filter(v.state), inView: inView, edgeShare: share})).NumEdges()
				if limit.shaded == 20 && (shaded < 10 || shaded > 30) || limit.shaded == 1000 && shaded != want["nearEdges"] {
					t.Errorf("%v: the density is of %d of %d edges", limit, shaded, want["nearEdges"])
				}
				continue
			}
			xy, sent := points["xy"].([]float32), frame["lines"].(object)
			vertexAt := func(i uint32) int { return int(10*xy[2*i]+10.5) + side*int(10*xy[2*i+1]+10.5) }
			for k, weight := range sent["weights"].([]float64) {
				ends := sent["ends"].([]uint32)[2*k:]
				lines = append(lines, line(vertexAt(ends[0]), vertexAt(ends[1]), int(weight)))
			}
			slices.Sort(lines)
			if slices.Sort(wantLines); !slices.Equal(lines, wantLines) {
				t.Errorf("%v: the lines are %v, want %v", limit, lines, wantLines)
			}
		}
	}
}

func TestDensityHasInkAtEachShownVertexAndNoOther(t *testing.T) {
	v, _ := sample(false)
	v.limits = limits{dots: 5, hubs: 1, lines: 5000}
	frame := must(v.answer(request{Op: "frame", Settings: &settings{Hidden: []int{1}}, Camera: leftHalf}))
	picture := must(png.Decode(bytes.NewReader(frame["density"].(object)["png"].([]byte))))
	for u := range side * side {
		red, green, blue, _ := picture.At(5+u%side*10, 5+u/side*10).RGBA()
		if got := [3]bool{red > 0, green > 0, blue > 0}; u%side <= 10 && got != [3]bool{u%3 == 0, false, u%3 == 2} {
			t.Errorf("vertex %d has red, green and blue %v", u, got)
		}
	}
}

func TestSelectingInSequence(t *testing.T) {
	for _, directed := range []bool{false, true} {
		v, edges := sample(directed)
		s := settings{Hidden: []int{1}, Ranges: []interval{{1, new(5.0), nil}}}
		step := func(r request, want []int) object {
			t.Helper()
			r.Settings = &s
			summary := must(v.answer(r))
			if slices.Sort(want); !slices.Equal(v.Selection(), slices.Compact(want)) {
				t.Fatalf("after %s the selection is %v, want %v", r.Op, v.Selection(), want)
			}
			return summary
		}
		// The triangle has the vertices with row + column <= 2. Those hidden are 1 and 22.
		corner := [][2]float32{{-1.05, -1.05}, {-0.7, -1.05}, {-1.05, -0.7}}
		step(request{Op: "lasso", Lasso: corner}, []int{0, 2, 21, 42})
		step(request{Op: "lasso", Lasso: slices.Concat(corner, corner)}, []int{0, 2, 21, 42})
		step(request{Op: "pick", Vertex: 2, Add: true}, []int{0, 21, 42})
		step(request{Op: "isolate"}, []int{0, 21, 42})
		step(request{Op: "pick", Vertex: 21}, []int{21})
		around := []int{21}
		for _, e := range edges {
			if other := e.u + e.w - 21; (e.u == 21 || e.w == 21) && e.weight >= 5 && other%3 != 1 && other < side*side {
				around = append(around, other)
			}
		}
		if hidden := must(v.answer(request{Op: "vertex", Vertex: 21})); hidden["hidden"] != hidden["neighbors"] || len(around) == 1 {
			t.Fatalf("vertex 21 should have neighbors, all hidden: %v", hidden)
		}
		step(request{Op: "expand"}, slices.Clone(around))
		listed := must(v.answer(request{Op: "vertex", Vertex: 21}))["points"].(object)["ids"].([]uint32)
		if len(listed) != len(v.Selection()) {
			t.Errorf("the neighbors listed are %v, want %v", listed, around)
		}
		step(request{Op: "shown"}, append(around, 0, 42))
		if summary := step(request{Op: "matches", Query: "441"}, []int{441}); summary["hidden"] != 1 || summary["only"] != 441 {
			t.Errorf("the vertex without a place gives %v", summary)
		}
		step(request{Op: "lasso"}, []int{})
	}
}

func TestSearchRanksWholeTermsThenStartsThenSize(t *testing.T) {
	v, _ := sample(false)
	found := must(v.answer(request{Op: "search", Query: " 44 "}))
	if want := []string{"44", "441", "440", "344", "244", "144"}; !slices.Equal(found["keys"].([]string), want) {
		t.Errorf("found %v, want %v", found["keys"], want)
	}
	if found := must(v.answer(request{Op: "search", Query: "ÉTÉ 2"})); found["total"] != 147 || len(found["keys"].([]string)) != mostMatches {
		t.Errorf("by label, found %v", found)
	}
}

func TestBadRequestsAreErrorsThatChangeNothing(t *testing.T) {
	v, _ := sample(true)
	for _, message := range []string{
		`[]`, `{}`, `{"op": "pick", "vertex": -1}`, `{"op": "values", "vertex": 442}`, `{"op": "spread", "attribute": 2}`, `{"op": "frame"}`,
		`{"op": "frame", "camera": {"box": [0, 0, 1, 1], "width": 100000, "height": 100000, "ratio": 1}}`,
		`{"op": "shown", "settings": {"color": 1}}`, `{"op": "shown", "settings": {"size": 1}}`, `{"op": "shown", "settings": {"hidden": [256]}}`,
		`{"op": "shown", "settings": {"ranges": [{"attribute": -1}]}}`,
	} {
		if _, _, err := v.Answer(json.RawMessage(message)); err == nil || len(v.Selection()) > 0 {
			t.Errorf("%s gave the error %v and the selection %v", message, err, v.Selection())
		}
	}
}

func TestAPageSaysWhatItLeavesOut(t *testing.T) {
	v, _ := sample(false)
	var page strings.Builder
	if note := must(v.WritePage(&page, "")); note != "" || strings.Contains(page.String(), `"density":`) {
		t.Errorf("a whole page has density, or the note %q", note)
	}
	v.limits = limits{savedVertices: 300, savedEdges: 500, savedSide: 100}
	saved, note, err := v.saved(v.state)
	edges := len(saved["ends"].([]uint32)) / 2
	if want := "300 of 442 vertices and " + strconv.Itoa(edges) + " of 2,000 edges"; err != nil || !strings.Contains(note, want) || saved["density"] == nil || edges < 450 || edges > 550 {
		t.Errorf("the note is %q, want %q, with about 500 edges; error %v", note, want, err)
	}
}

func TestFramesAndSelectionsAtOnce(t *testing.T) {
	v, _ := sample(false)
	var all sync.WaitGroup
	for u := range 8 {
		all.Go(func() { must(v.answer(request{Op: "frame", Camera: leftHalf, Settings: &settings{}})) })
		all.Go(func() { must(v.answer(request{Op: "pick", Vertex: u, Add: true})) })
	}
	if all.Wait(); len(v.Selection()) != 8 {
		t.Errorf("the selection is %v", v.Selection())
	}
}
