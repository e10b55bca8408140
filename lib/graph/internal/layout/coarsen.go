package layout

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/edgewise-graph/edgewise/internal/sys/parallel"
)

const (
	coarsestSize = 100
	// pollEvery is how many vertices a serial loop takes between looks at its context.
	pollEvery = 1 << 12
)

// tally adds up the pull towards each group.
type tally struct {
	sums []float32
	seen []uint32
}

func (t *tally) addRow(row []link, group []uint32) {
	for _, k := range row {
		g := group[k.to]
		if t.sums[g] == 0 {
			t.seen = append(t.seen, g)
		}
		t.sums[g] += k.pull
	}
}

func (t *tally) clear() {
	for _, g := range t.seen {
		t.sums[g] = 0
	}
	t.seen = t.seen[:0]
}

// coarsen puts the vertices in small groups, and returns the graph of those.
func (l *level) coarsen(ctx context.Context, random *rand.Rand) (*level, error) {
	if err := l.gather(ctx, random); err != nil {
		return nil, err
	}
	var members [][]uint32
	numbers := make([]uint32, l.size()) // plus one
	for u, g := range l.group {
		if numbers[g] == 0 {
			members = append(members, nil)
			numbers[g] = uint32(len(members))
		}
		l.group[u] = numbers[g] - 1
		members[l.group[u]] = append(members[l.group[u]], uint32(u))
	}
	const grain = 256
	coarse := &level{offsets: make([]int, len(members)+1), mass: make([]float32, len(members))}
	runs, tallies := make([][]link, parallel.Chunks(len(members), grain)), make([]tally, parallel.Workers())
	err := parallel.For(ctx, len(members), grain, func(worker, lo, hi int) {
		t := &tallies[worker]
		if t.sums == nil {
			t.sums = make([]float32, len(members))
		}
		var run []link
		for g := lo; g < hi; g++ {
			for _, u := range members[g] {
				coarse.mass[g] += l.mass[u]
				t.addRow(l.row(int(u)), l.group)
			}
			for _, other := range t.seen {
				if int(other) != g {
					run = append(run, link{other, t.sums[other]})
					coarse.offsets[g+1]++
				}
			}
			t.clear()
		}
		runs[lo/grain] = run
	})
	if err != nil {
		return nil, err
	}
	for g := range members {
		coarse.offsets[g+1] += coarse.offsets[g]
	}
	coarse.links = slices.Concat(runs...)
	coarse.normalize()
	return coarse, nil
}

// gather sets the groups. Each vertex joins the one that pulls it most, for its
// mass, among those that have room.
func (l *level) gather(ctx context.Context, random *rand.Rand) error {
	n := l.size()
	// Small groups would leave a dense graph with nearly all of its edges.
	room := min(max(6, float32(len(l.links))/float32(3*n)), 32, max(3, 2*float32(n)/coarsestSize))
	l.group = make([]uint32, n)
	for u := range l.group {
		l.group[u] = uint32(u)
	}
	mass, favorite, t := slices.Clone(l.mass), make([]uint32, n), tally{sums: make([]float32, n)}
	count := slices.Repeat([]int32{1}, n)
	order := random.Perm(n)
	for range 3 {
		for i, u := range order {
			if i%pollEvery == 0 && ctx.Err() != nil {
				return context.Cause(ctx)
			}
			own := l.group[u]
			mass[own] -= l.mass[u]
			count[own]--
			t.addRow(l.row(u), l.group)
			best, bestScore, mostScore := own, float32(0), float32(0)
			for _, g := range t.seen {
				score := t.sums[g] / float32(math.Sqrt(float64(max(0, mass[g])+l.mass[u])))
				if score > mostScore {
					favorite[u], mostScore = g, score
				}
				if score > bestScore && (g == own || float32(count[g]+1) <= room && (count[g] == 1 || mass[g]+l.mass[u] <= room)) {
					best, bestScore = g, score
				}
			}
			if bestScore < mostScore/2 {
				best = own
			}
			t.clear()
			l.group[u] = best
			mass[best] += l.mass[u]
			count[best]++
		}
	}
	// Those that found their favorite full, such as the leaves of a star, join each other.
	waiting := slices.Repeat([]int{-1}, n)
	for _, u := range order {
		if count[l.group[u]] > 1 {
			continue
		}
		if g := waiting[favorite[u]]; g >= 0 && float32(count[g]+1) <= room {
			l.group[u] = uint32(g)
			count[g]++
		} else {
			waiting[favorite[u]] = int(l.group[u])
		}
	}
	return nil
}

// inherit places each vertex near its group, on the side of its neighbors.
func (l *level) inherit(groups []point, random *rand.Rand) []point {
	points, spread := make([]point, l.size()), float32(math.Sqrt(float64(l.size())/float64(len(groups))))
	for u := range points {
		at := groups[l.group[u]]
		var toward point
		var total float32
		for _, k := range l.row(u) {
			dx, dy := groups[l.group[k.to]].x-at.x, groups[l.group[k.to]].y-at.y
			pull := k.pull / (1 + dx*dx + dy*dy)
			toward, total = point{toward.x + pull*dx, toward.y + pull*dy}, total+pull
		}
		const jitter = 0.1
		points[u] = point{
			spread*(at.x+toward.x/total) + jitter*(random.Float32()-0.5),
			spread*(at.y+toward.y/total) + jitter*(random.Float32()-0.5),
		}
	}
	return points
}
