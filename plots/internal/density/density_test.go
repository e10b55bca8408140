package density

import (
	"bytes"
	"image/color"
	"math"
	"math/rand/v2"
	"runtime"
	"testing"

	"github.com/edgewise-graph/edgewise/lib/csr"
)

var red, blue = Hex("#ff0000"), Hex("#0000ff")

// crowd has many edges in the left half of its image, and one at y = 50.5 from x = 150 to beyond the right side.
func crowd(t *testing.T) Drawing {
	const n, m = 2000, 110_000
	random := rand.New(rand.NewPCG(1, 2))
	at := []Point{{150, 50.5}, {900, 50.5}}
	for len(at) < n {
		at = append(at, Point{100 * random.Float32(), 100 * random.Float32()})
	}
	sources, targets := []uint32{0}, []uint32{1}
	for len(sources) < m {
		sources, targets = append(sources, 2+random.Uint32N(n-2)), append(targets, 2+random.Uint32N(n-2))
	}
	g, err := csr.Build(t.Context(), n, sources, targets)
	if err != nil {
		t.Fatal(err)
	}
	return Drawing{Width: 200, Height: 100, Graph: g, At: at, Edge: func(int, int, int) (float32, RGB) { return 1, blue }}
}

func TestStridesKeepTheDensity(t *testing.T) {
	d := crowd(t)
	var want, got [10][20]float64 // the length of edges in each square of 10 pixels
	for u, a := range d.At[2:] {
		for v := range d.Graph.Neighbors(u + 2) {
			dx, dy := float64(d.At[v].X-a.X), float64(d.At[v].Y-a.Y)
			darker := min(3, max(1, shortEdge/max(math.Abs(dx), math.Abs(dy))))
			for share := 0.025; share < 1; share += 0.05 {
				want[int(float64(a.Y)+share*dy)/10][int(float64(a.X)+share*dx)/10] += math.Hypot(dx, dy) / 20 * darker
			}
		}
	}
	inks, err := d.edges(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	for i, k := range inks {
		got[i/d.Width/10][i%d.Width/10] += float64(k.amount)
	}
	for i := range 100 {
		if got, want := got[i/10][i%10], want[i/10][i%10]; math.Abs(got/want-1) > 0.08 {
			t.Errorf("square %d has %.0f of ink, want %.0f", i, got, want)
		}
	}
	for x := 150; x < d.Width; x++ {
		if amount := inks[50*d.Width+x].amount; amount != 1 {
			t.Fatalf("the lone edge has %g of ink at x = %d", amount, x)
		}
	}
}

func TestALoneVertexShowsBesideACrowdOnAnyNumberOfCores(t *testing.T) {
	d := crowd(t)
	d.Solid, d.Vertex = true, func(u int) (float32, RGB) {
		if u == 0 {
			return 2, red
		}
		return 1, blue
	}
	var pictures [][]byte
	for _, cores := range []int{1, 3} {
		before := runtime.GOMAXPROCS(cores)
		picture, err := d.Render(t.Context())
		if runtime.GOMAXPROCS(before); err != nil {
			t.Fatal(err)
		}
		compact := Compact(picture)
		if vertex, ground := compact.At(150, 50), compact.At(150, 10); vertex != (color.NRGBA{255, 0, 0, 255}) || ground != (color.NRGBA{}) {
			t.Errorf("the vertex is %v, on %v", vertex, ground)
		}
		pictures = append(pictures, picture.Pix)
	}
	if !bytes.Equal(pictures[0], pictures[1]) {
		t.Error("the picture depends on the number of cores")
	}
}
