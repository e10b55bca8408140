package layout

import "math"

type point struct{ x, y float32 }

func squaredDistance(p, q point) float32 { return (p.x-q.x)*(p.x-q.x) + (p.y-q.y)*(p.y-q.y) }

func distance(p, q point) float32 { return float32(math.Sqrt(float64(squaredDistance(p, q)))) }

type box struct{ lo, hi point }

func (b box) width() float32  { return b.hi.x - b.lo.x }
func (b box) height() float32 { return b.hi.y - b.lo.y }

func boundsOf(points []point) box {
	b := box{points[0], points[0]}
	for _, p := range points {
		b = box{point{min(b.lo.x, p.x), min(b.lo.y, p.y)}, point{max(b.hi.x, p.x), max(b.hi.y, p.y)}}
	}
	return b
}
