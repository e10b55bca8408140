package density

import (
	"context"
	"math"

	"github.com/edgewise-graph/edgewise/internal/host/progress"
	"github.com/edgewise-graph/edgewise/internal/sys/parallel"
)

// Millions of edges cross billions of pixels. So an edge is walked pixel by pixel
// only where edges are few. Where they crowd it takes long strides, and leaves the
// ink of each at a random spot along it. That gives the same density, in a time
// that follows the size of the image.
const (
	cellSize = 16 // pixels along a cell of the map of strides
	samples  = 24 // the spots that a crowded pixel gets
	// shortEdge is the length below which an edge is darker. Otherwise a pair would pass for two lone vertices.
	shortEdge = 24
)

// segment is the part of an edge within the image.
type segment struct {
	from, step Point // a step is one pixel along the longer axis
	steps      float32
	ink        float32 // for each step
	weight     float32 // how many edges it counts as
	color      RGB
	seed       uint32
}

// segments visits the edges that leave the vertices from lo to hi, in the slots that are multiples of every.
func (d Drawing) segments(lo, hi, every int, visit func(segment)) {
	targets, directed := d.Graph.Targets(), d.Graph.Directed()
	for u := lo; u < hi; u++ {
		first, end := d.Graph.Span(u)
		for slot := (first + every - 1) / every * every; slot < end; slot += every {
			v := int(targets[slot])
			if v <= u && !directed {
				continue
			}
			if s, inside := d.clip(d.At[u], d.At[v]); inside {
				width, c := d.Edge(u, v, slot)
				s.weight = min(3, max(1, shortEdge/s.steps)) * max(1, width) // a wide edge is darker too
				if s.ink, s.color, s.seed = s.ink*width, c, uint32(slot); width > 0 {
					visit(s)
				}
			}
		}
	}
}

// clip cuts a line to the image (Liang and Barsky, 1984).
func (d Drawing) clip(a, b Point) (s segment, inside bool) {
	x, y, dx, dy := float64(a.X), float64(a.Y), float64(b.X-a.X), float64(b.Y-a.Y)
	long := max(math.Abs(dx), math.Abs(dy))
	from, to := 0.0, 1.0
	for _, axis := range [2][3]float64{{x, dx, float64(d.Width)}, {y, dy, float64(d.Height)}} {
		if at, change, size := axis[0], axis[1], axis[2]; min(at, at+change) < 0 || max(at, at+change) > size {
			enter, leave := -at/change, (size-at)/change
			from, to = max(from, min(enter, leave)), min(to, max(enter, leave))
		}
	}
	if !(long > 0 && from < to) {
		return s, false
	}
	return segment{
		from: Point{float32(x + from*dx), float32(y + from*dy)}, step: Point{float32(dx / long), float32(dy / long)},
		steps: float32((to - from) * long), ink: float32(math.Sqrt(dx*dx+dy*dy) / long),
	}, true
}

func (s segment) at(t float32) Point { return Point{s.from.X + t*s.step.X, s.from.Y + t*s.step.Y} }

// strideMap has the length of a stride in each cell.
type strideMap struct {
	columns int
	cells   []float32
}

func (m strideMap) cell(p Point) *float32 {
	return &m.cells[int(p.Y)/cellSize*m.columns+int(p.X)/cellSize]
}

// strides estimates from a sample of the edges how crowded each cell is.
func (d Drawing) strides() strideMap {
	m := strideMap{columns: d.Width/cellSize + 1}
	m.cells = make([]float32, m.columns*(d.Height/cellSize+1))
	every := d.Graph.NumSlots()/200_000 + 1
	d.segments(0, len(d.At), every, func(s segment) {
		for t := float32(0); t < s.steps; t += cellSize {
			*m.cell(s.at(t)) += min(cellSize, s.steps-t) * float32(every) / (cellSize * cellSize * samples)
		}
	})
	// Strides shorten toward sparse cells, where a heavy spot would show as a speck.
	const slope = cellSize / 3
	for i := m.columns; i < len(m.cells); i++ {
		m.cells[i] = min(m.cells[i], m.cells[i-1]+slope, m.cells[i-m.columns]+slope)
	}
	for i := len(m.cells) - 1 - m.columns; i >= 0; i-- {
		m.cells[i] = min(m.cells[i], m.cells[i+1]+slope, m.cells[i+m.columns]+slope)
	}
	return m
}

func (d Drawing) edges(ctx context.Context) ([]ink, error) {
	const block = 256 // vertices
	strides, n := d.strides(), len(d.At)
	// Each layer takes a fixed share of the edges, since sums of floats depend on their order.
	layers := make([][]ink, min(4, d.Graph.NumSlots()/50_000+1))
	task := progress.Start(ctx, "Drawing", int64(n))
	defer task.Finish()
	err := parallel.Each(ctx, len(layers), func(_, i int) error {
		layers[i] = make([]ink, d.Width*d.Height)
		for lo := i * block; lo < n && ctx.Err() == nil; lo += len(layers) * block {
			d.segments(lo, min(n, lo+block), 1, func(s segment) { d.walk(s, strides, layers[i]) })
			task.Add(int64(min(block, n-lo)))
		}
		return context.Cause(ctx)
	})
	if err != nil {
		return nil, err
	}
	sum := layers[0]
	for _, layer := range layers[1:] {
		for i, k := range layer {
			sum[i] = ink{sum[i].amount + k.amount, sum[i].r + k.r, sum[i].g + k.g, sum[i].b + k.b}
		}
	}
	return sum, nil
}

func (d Drawing) walk(s segment, strides strideMap, layer []ink) {
	one := inkOf(s.weight, s.color)
	width, height := d.Width, d.Height
	leave := func(x, y int, amount float32) {
		if uint(x) < uint(width) && uint(y) < uint(height) {
			k := &layer[y*width+x]
			*k = ink{k.amount + amount*one.amount, k.r + amount*one.r, k.g + amount*one.g, k.b + amount*one.b}
		}
	}
	steep, random := s.step.Y*s.step.Y > s.step.X*s.step.X, s.seed*0x9e3779b1
	for t := float32(0); t < s.steps; {
		// The stride, and with it the way to draw, holds for a stretch.
		stride := *strides.cell(s.at(t))
		end := t + cellSize/2
		if stride > cellSize/2 {
			end = t + stride
		}
		if end > s.steps {
			end = s.steps
		}
		if stride > 1 {
			random = (random^random>>15)*0x2c1b3c6d + 1
			for t += stride * float32(random>>8) / (1 << 24); t < end; t += stride {
				p := s.at(t)
				leave(int(p.X), int(p.Y), stride*s.ink)
			}
		}
		for ; t < end; t++ { // the pixels across the line share its ink
			length := min(1, end-t)
			p := s.at(t + length/2)
			if steep {
				p.X, p.Y = p.Y, p.X
			}
			lo, hi := p.Y-s.ink/2, p.Y+s.ink/2
			for across := int(lo); lo < hi; across++ {
				next := float32(across + 1)
				if next > hi {
					next = hi
				}
				if steep {
					leave(across, int(p.X), length*(next-lo))
				} else {
					leave(int(p.X), across, length*(next-lo))
				}
				lo = next
			}
		}
		t = end
	}
}
