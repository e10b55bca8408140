package layout

import "math"

// pack gives each drawing an area that suits its number of vertices, and stacks
// them, the largest first, in columns from left to right.
func pack(drawings [][]point) {
	const aspect = 1.5
	if len(drawings) == 0 {
		return
	}
	boxes := make([]box, len(drawings))
	var area, height float32
	for c, points := range drawings {
		turnFlat(points)
		b := resize(points)
		margin := 0.25 + 0.02*float32(math.Sqrt(float64(len(points))))
		if len(points) > 1 { // wider than an edge is long, or pairs would read as a mesh
			margin += 0.6
		}
		boxes[c] = box{point{b.lo.x - margin, b.lo.y - margin}, point{b.hi.x + margin, b.hi.y + margin}}
		area, height = area+boxes[c].width()*boxes[c].height(), max(height, boxes[c].height())
	}
	height = max(height, float32(math.Sqrt(float64(area/aspect))))
	var x, y, width float32
	for c, b := range boxes {
		if y > 0 && y+b.height() > height {
			x, y, width = x+width, 0, 0
		}
		for i, p := range drawings[c] {
			drawings[c][i] = point{p.x - b.lo.x + x, height - (p.y - b.lo.y + y)}
		}
		y, width = y+b.height(), max(width, b.width())
	}
}

// resize scales a drawing to about one unit of area for each vertex, and returns its bounds.
func resize(points []point) box {
	b := boundsOf(points)
	if side := max(b.width(), b.height()); side > 0 {
		scale := 1.4 * float32(math.Sqrt(float64(len(points))-1.75)) / side
		for i, p := range points {
			points[i] = point{p.x * scale, p.y * scale}
		}
	}
	return boundsOf(points)
}

// turnFlat turns a drawing to take the least room, with its long side
// horizontal, as a chart's is. A grid so comes to stand upright.
func turnFlat(points []point) {
	if len(points) <= 2 {
		return
	}
	turned := func(degrees int, into []point) box {
		sin, cos := math.Sincos(float64(degrees) * math.Pi / 180)
		for i, p := range points {
			into[i] = point{p.x*float32(cos) - p.y*float32(sin), p.x*float32(sin) + p.y*float32(cos)}
		}
		return boundsOf(into)
	}
	scratch, best, least := make([]point, len(points)), 0, float32(math.MaxFloat32)
	for degrees := range 90 {
		b := turned(degrees, scratch)
		if area := b.width() * b.height(); area < least {
			if best, least = degrees, area; b.height() > b.width() {
				best += 90
			}
		}
	}
	turned(best, points)
}
