package main

import (
	"cmp"
	"errors"
	"fmt"
	"math"
)

// within compares value by value, allowing a relative difference.
func within(relative float64) func(*dataset, []float64, []float64) (string, error) {
	return func(_ *dataset, ours, theirs []float64) (string, error) {
		for u, value := range ours {
			if value != theirs[u] && !(math.Abs(value-theirs[u]) <= relative*min(math.Abs(value), math.Abs(theirs[u]))) {
				return "", fmt.Errorf("vertex %d has %v here and %v there", u, value, theirs[u])
			}
		}
		return "", nil
	}
}

// closeInTotal allows each side the error that PageRank's tolerance leaves.
func closeInTotal(_ *dataset, ours, theirs []float64) (string, error) {
	distance := 0.0
	for u, rank := range ours {
		distance += math.Abs(rank - theirs[u])
	}
	if !(distance <= 2*tolerance/(1-0.85)) {
		return "", fmt.Errorf("the ranks differ by %.2g in total", distance)
	}
	return "", nil
}

// sameGroups compares partitions, however their groups are numbered.
func sameGroups(_ *dataset, ours, theirs []float64) (string, error) {
	firstHere, firstThere := map[float64]int{}, map[float64]int{}
	for u := range ours {
		a, b := cmp.Or(firstHere[ours[u]], u+1), cmp.Or(firstThere[theirs[u]], u+1)
		if a != b {
			return "", fmt.Errorf("vertex %d is with %d here and with %d there", u, a-1, b-1)
		}
		firstHere[ours[u]], firstThere[theirs[u]] = a, b
	}
	return "", nil
}

// errLessModular marks a peer's communities as better, which is no wrong answer.
var errLessModular = errors.New("better communities")

// noLessModular accepts communities whose modularity is at most 0.005 below the peer's.
func noLessModular(d *dataset, ours, theirs []float64) (string, error) {
	here, there := d.modularity(ours), d.modularity(theirs)
	remark := fmt.Sprintf("modularity %.4f, ours %.4f", there, here)
	if here < there-0.005 {
		return remark, errLessModular
	}
	return remark, nil
}

func (d *dataset) modularity(labels []float64) float64 {
	inside, degrees := 0, make([]float64, d.n)
	for _, e := range d.edges {
		degrees[e.u]++
		degrees[e.v]++
		if labels[e.u] == labels[e.v] {
			inside++
		}
	}
	volumes := map[float64]float64{}
	for u, degree := range degrees {
		volumes[labels[u]] += degree / float64(2*d.m)
	}
	q := float64(inside) / float64(d.m)
	for _, volume := range volumes {
		q -= volume * volume
	}
	return q
}

// proveDistances checks that no edge is a shortcut, and that every distance but
// the source's is that of a neighbor plus the edge. With positive lengths, only
// the true distances pass.
func (j *job) proveDistances() error {
	distance, offered := j.answer, unreached(j.data.n)
	for _, e := range j.data.edges {
		length := 1.0
		if j.form == weighted {
			length = float64(e.weight)
		}
		offered[e.u], offered[e.v] = min(offered[e.u], distance[e.v]+length), min(offered[e.v], distance[e.u]+length)
	}
	offered[j.arguments[len(j.arguments)-1].(int)] = 0
	_, err := within(0)(j.data, distance, offered)
	return err
}

// proveDependencies checks the total of the betweenness scores: each vertex that
// a source reaches gives 1 for every vertex on the way.
func (j *job) proveDependencies() error {
	between := 0.0
	for _, source := range j.arguments[0].([]int) {
		reached, err := j.graph.BFS(source)
		if err != nil {
			return err
		}
		distances, err := reached.Floats("distance")
		if err != nil {
			return err
		}
		between += sum(distances) - float64(len(distances)-1)
	}
	if total := sum(j.answer); !(math.Abs(total-between) <= 1e-9*between) {
		return fmt.Errorf("the scores add up to %v, and the distances call for %v", total, between)
	}
	return nil
}
