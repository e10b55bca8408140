// Why it is fast: merging groups needs no sort. Each new
// vertex tallies the rows of its members, on whichever core is free, and rows
// stay in the order in which the tally met their targets.

package algo

import (
	"context"

	"github.com/edgewise-graph/edgewise/internal/sys/hugepage"
	"github.com/edgewise-graph/edgewise/internal/sys/memory"
	"github.com/edgewise-graph/edgewise/internal/sys/parallel"
	"github.com/edgewise-graph/edgewise/lib/csr"
)

// volumes holds the weight going out of and into each vertex or group. In an
// undirected graph each is half the strength, and they are the same slice.
type volumes struct {
	out, in  []float64
	directed bool
}

func newVolumes(n int, directed bool) volumes {
	out := hugepage.Make[float64](n)
	if directed {
		return volumes{out, hugepage.Make[float64](n), true}
	}
	return volumes{out, out, false}
}

func (v *volumes) add(i uint32, out, in float64) {
	v.out[i] += out
	if v.directed {
		v.in[i] += in
	}
}

// byLabel adds up the volumes under labels in [0, count).
func (v *volumes) byLabel(labels []uint32, count int) volumes {
	sums := newVolumes(count, v.directed)
	for u, label := range labels {
		sums.add(label, v.out[u], v.in[u])
	}
	return sums
}

// communityLevel is a graph whose vertices stand for groups of the original
// ones. Its edges have no direction: only the volumes need to remember that.
type communityLevel struct {
	*layout
	volumes
}

// firstLevel returns g itself as a level, with the hubs first.
func firstLevel(ctx context.Context, g *csr.Graph) (*communityLevel, error) {
	both, err := withoutDirection(ctx, g)
	if err != nil {
		return nil, err
	}
	l := &communityLevel{volumes: volumes{directed: g.Directed()}}
	if l.layout, err = layoutOf(ctx, both, false); err != nil {
		return nil, err
	}
	byPlace := func(direction string) ([]float64, error) {
		strength, err := sumIncident(ctx, g, direction, g.Weights())
		placed, share := make([]float64, len(strength)), 1/float64(2-oneIf(g.Directed()))
		for u, value := range strength {
			placed[l.place(u)] = value * share
		}
		return placed, err
	}
	if l.out, err = byPlace("out"); err != nil {
		return nil, err
	}
	if l.in = l.out; g.Directed() {
		l.in, err = byPlace("in")
	}
	return l, err
}

// compactLabels renames labels, which are in [0, len(labels)), to 0, 1, ... in
// order of first appearance, and returns how many there are.
func compactLabels(labels []uint32) (count int) {
	names := make([]uint32, len(labels)) // number+1 by label
	for u, label := range labels {
		name := names[label]
		fresh := oneIf(name == 0)
		count += fresh
		name += uint32(count * fresh)
		names[label], labels[u] = name, name-1
	}
	return count
}

// membership lists the vertices of each group, in ascending order.
type membership struct{ starts, vertices []uint32 }

func newMembership(labels []uint32, count int) membership {
	starts, vertices := make([]uint32, count+2), make([]uint32, len(labels))
	for _, label := range labels {
		starts[int(label)+2]++
	}
	for i := 2; i < len(starts); i++ {
		starts[i] += starts[i-1]
	}
	for u, label := range labels {
		vertices[starts[label+1]] = uint32(u)
		starts[label+1]++
	}
	return membership{starts[:count+1], vertices}
}

func (m membership) of(group int) []uint32 { return m.vertices[m.starts[group]:m.starts[group+1]] }

// slots is the number of slots in the rows of a group's members.
func (m membership) slots(l *layout, group int) (count int) {
	for _, u := range m.of(group) {
		count += l.degree(u)
	}
	return count
}

// groupRange is a run of groups, and the number of slots in their members' rows.
type groupRange struct{ lo, hi, slots int }

// ranges cuts the groups into runs of about equal work.
func (m membership) ranges(l *layout) (ranges []groupRange) {
	const least = 1 << 13
	enough, groups := max(least, len(l.targets)/256), len(m.starts)-1
	var r groupRange
	for r.hi < groups {
		r.slots += m.slots(l, r.hi)
		if r.hi++; r.slots+r.hi-r.lo >= enough || r.hi == groups {
			ranges, r = append(ranges, r), groupRange{lo: r.hi, hi: r.hi}
		}
	}
	return ranges
}

// merge returns the level that has one vertex for each label in [0, count).
// Edges inside a group vanish, since no later move can cut them. The new
// level's edges are kept in storage, whose arrays it reuses if they are long enough.
func (l *communityLevel) merge(ctx context.Context, labels []uint32, count int, tallies []tally, storage *layout) (*communityLevel, error) {
	members := newMembership(labels, count)
	ranges := members.ranges(l.layout)
	// Each range writes to room of its own, and the gaps are closed afterwards.
	starts := make([]int, len(ranges)+1)
	for i, r := range ranges {
		starts[i+1] = starts[i] + min(r.slots, (r.hi-r.lo)*count)
	}
	room := starts[len(ranges)]
	if room > len(storage.targets) {
		if err := memory.Check("the graph of the communities", int64(room), 12); err != nil {
			return nil, err
		}
		storage.targets, storage.weights = hugepage.Make[uint32](room), hugepage.Make[float64](room)
	}
	offsets, targets, weights := hugepage.Make[int](count+1), storage.targets, storage.weights
	err := parallel.For(ctx, len(ranges), 1, func(worker, i, _ int) {
		t, at := &tallies[worker], starts[i]
		for group := ranges[i].lo; group < ranges[i].hi; group++ {
			t.start(members.slots(l.layout, group), count)
			for j, u := range members.of(group) {
				l.prefetchAhead(members.vertices[int(members.starts[group])+j:])
				t.row.keepLeaving(l.layout, u, labels)
				t.addRow()
			}
			sums, _ := t.take(0)
			for j, sum := range sums {
				targets[at+j], weights[at+j] = sum.label, sum.weight
			}
			offsets[group+1], at = len(sums), at+len(sums)
		}
	})
	if err != nil {
		return nil, err
	}
	for group := range count {
		offsets[group+1] += offsets[group]
	}
	for i, r := range ranges {
		copy(targets[offsets[r.lo]:offsets[r.hi]], targets[starts[i]:])
		copy(weights[offsets[r.lo]:offsets[r.hi]], weights[starts[i]:])
	}
	merged := &layout{offsets: offsets, targets: targets[:offsets[count]], weights: weights[:offsets[count]]}
	return &communityLevel{merged, l.byLabel(labels, count)}, nil
}
