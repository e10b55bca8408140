package plots

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/edgewise-graph/edgewise/internal/host/ambient"
	"github.com/edgewise-graph/edgewise/internal/render/phrase"
)

// part is what is drawn of a graph.
type part struct {
	vertices []int // dense ids: the path, and then the rest by falling size
	lines    []line
	loops    int
	notes    []string
}

// choose keeps the path and the largest vertices, and says what it leaves out.
func (n *network) choose(maxVertices, maxEdges int) (part, error) {
	scores, unplaced := slices.Clone(n.sizes), 0
	for u, size := range scores {
		if !n.placeable(u) {
			scores[u] = math.NaN()
			unplaced++
		} else if math.IsNaN(size) {
			scores[u] = math.Inf(-1)
		}
	}
	candidates := len(scores) - unplaced
	if candidates == 0 {
		return part{}, errors.New("no vertex has both an X and a Y")
	}
	top := largest(n.balanced(scores, maxVertices), min(maxVertices, candidates))
	p := n.partOf(top, scores)
	if len(p.vertices) < candidates {
		var which string
		var err error
		if p, which, err = n.coherent(p, top, scores); err != nil {
			return part{}, err
		}
		p.notes = append(p.notes, fmt.Sprintf("Shows %s of %s: %s.", phrase.Int(len(p.vertices)), phrase.Count(len(scores), "vertex"), which))
	}
	p.notes = append(p.notes, leftOut(unplaced, "vertex", " without coordinates")...)
	thinned := p.thin(maxEdges)
	if drawn := p.edges(); drawn+p.loops < n.NumEdges() {
		note := fmt.Sprintf("Shows %s of %s", phrase.Int(drawn), phrase.Count(n.NumEdges(), "edge"))
		if thinned && n.Weighted() {
			note += ": the heaviest at each vertex"
		} else if thinned {
			note += ": at each vertex, those whose ends have the most neighbors in common"
		}
		p.notes = append(p.notes, note+".")
	}
	p.notes = append(p.notes, leftOut(p.loops, "self-loop", "")...)
	return p, ambient.Context().Err()
}

// coherent mends the part that the top vertices make. In a graph without hubs,
// such as a road map, they have little to do with each other, and one region says more.
func (n *network) coherent(p part, top []int, scores []float64) (_ part, which string, err error) {
	if even := n.Size == nil && n.sizes[top[0]] == n.sizes[top[len(top)-1]]; even || p.scattered() {
		region, err := n.region(top[0], len(top))
		if err != nil {
			return p, "", err
		}
		if len(region) > len(top)/2 && n.path != nil {
			return n.partOf(region, scores), "those nearest to the path", nil
		} else if len(region) > len(top)/2 {
			return n.partOf(region, scores), "those nearest to " + n.name(top[0]), nil
		}
	}
	which = "those with the highest " + n.size.name
	if n.PartitionNames() != nil {
		which += " in their partitions"
	}
	// A vertex whose neighbors are all left out would pass for an isolated one. On a map it still has a place.
	const alwaysKept = 30
	linked := make([]bool, len(p.vertices))
	for _, l := range p.lines {
		linked[l.u], linked[l.v] = true, true
	}
	kept := pick(p.vertices, slices.DeleteFunc(upTo(len(linked)), func(i int) bool { return i >= alwaysKept && !linked[i] }))
	if strays := len(linked) - len(kept); strays > 0 && strays < len(kept) && n.x == nil {
		return n.partOf(kept, scores), fmt.Sprintf("%s, less %s with no edge to the others", which, phrase.Int(strays)), nil
	}
	return p, which, nil
}

// balanced raises the best of each partition above all others. Otherwise one side
// of a bipartite graph could take every place, and leave no edge to draw.
func (n *network) balanced(scores []float64, places int) []float64 {
	partitions := len(n.PartitionNames())
	if partitions < 2 || places < partitions || len(scores) <= places {
		return scores
	}
	raised := slices.Clone(scores)
	for partition := range partitions {
		lo, hi := n.CSR().PartitionRange(partition)
		for _, u := range largest(scores[lo:hi], places/partitions) {
			raised[lo+u] = max(scores[lo+u], math.Inf(1)) // NaN stays
		}
	}
	return raised
}

func (n *network) partOf(chosen []int, scores []float64) (p part) {
	places := map[int]int{}
	for _, u := range slices.Concat(n.path, pick(chosen, largest(pick(scores, chosen), len(chosen)))) {
		if _, seen := places[u]; !seen && (len(places) < len(chosen) || slices.Contains(n.path, u)) {
			places[u], p.vertices = len(places), append(p.vertices, u)
		}
	}
	p.lines, p.loops = linesAmong(n.CSR(), p.vertices)
	steps := map[[2]int]bool{}
	for i := 1; i < len(n.path); i++ {
		steps[[2]int{places[n.path[i-1]], places[n.path[i]]}] = true
	}
	for i := range p.lines {
		l := &p.lines[i]
		l.pathForward, l.pathBackward = steps[[2]int{l.u, l.v}], steps[[2]int{l.v, l.u}]
	}
	return p
}

// scattered reports whether most of the part lies outside its largest component.
func (p part) scattered() bool {
	return len(p.sketch().Components()[0]) < len(p.vertices)/2
}

// region lists the vertices nearest to the path, or else to one vertex, whatever the direction of edges.
func (n *network) region(center, limit int) ([]int, error) {
	out := n.CSR()
	in, err := out.Transpose(ambient.Context())
	if err != nil {
		return nil, err
	}
	var region []int
	seen := map[int]bool{}
	add := func(u int) {
		if len(region) < limit && !seen[u] && n.placeable(u) {
			seen[u], region = true, append(region, u)
		}
	}
	for _, u := range n.path {
		add(u)
	}
	if region == nil {
		add(center)
	}
	for i := 0; i < len(region) && len(region) < limit; i++ {
		for _, v := range slices.Concat(out.Row(region[i]), in.Row(region[i])) {
			add(int(v))
		}
	}
	return region, nil
}
