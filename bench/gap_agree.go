package main

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
)

// agreeWithGAP compares our answer with all that GAP prints of its own: counts,
// or the five highest values.
func (j *job) agreeWithGAP(analysis string) error {
	switch j.name {
	case "bfs", "sssp":
		reached := 0.0
		for _, d := range j.answer {
			if !math.IsInf(d, 1) {
				reached++
			}
		}
		return cmp.Or(sameNumbers("vertices reached", []float64{reached}, numbersIn(analysis, `Tree \w+ (\d+) nodes`)), j.proveDistances())
	case "triangles":
		return sameNumbers("triangles", []float64{sum(j.answer) / 3}, numbersIn(analysis, `^(\d+) triangles`))
	case "components":
		sizes := make([]float64, int(slices.Max(j.answer))+1)
		for _, label := range j.answer {
			sizes[int(label)]++
		}
		ours := append(slices.Clone(sizes[:min(5, len(sizes))]), float64(len(sizes)))
		return sameNumbers("the largest sizes and the count", ours, append(numbersIn(analysis, `^\d+:(\d+)$`), numbersIn(analysis, `There are (\d+) comp`)...))
	case "pagerank":
		// GAP lets the rank of isolated vertices leak away, which scales all the rest.
		isolated := float64(j.graph.Summary().Isolated) / float64(j.data.n)
		return sameTopScores(analysis, j.answer, 1-0.85*isolated, 2e-3)
	}
	// GAP credits a source with its own paths, and scales the highest score to 1.
	scores := slices.Clone(j.answer)
	for _, source := range j.arguments[0].([]int) {
		reached, err := j.graph.BFS(source)
		if err != nil {
			return err
		}
		scores[source] += float64(reached.NumRows() - 1)
	}
	return sameTopScores(analysis, scores, 1/slices.Max(scores), 2e-3)
}

func sameNumbers(what string, ours, theirs []float64) error {
	if !slices.Equal(ours, theirs) {
		return fmt.Errorf("%s: %v here and %v there", what, ours, theirs)
	}
	return nil
}

// sameTopScores checks that GAP's top vertices have the same scores here, after
// scaling, and that those are the top scores here too.
func sameTopScores(analysis string, scores []float64, scale, relative float64) error {
	pairs, sorted := numbersIn(analysis, `^(\d+):(\S+)$`), slices.Sorted(slices.Values(scores))
	if len(pairs) == 0 {
		return errors.New("it printed no scores")
	}
	for i := range len(pairs) / 2 {
		u, theirs := int(pairs[2*i]), pairs[2*i+1]
		for _, ours := range []float64{scores[u] * scale, sorted[len(sorted)-1-i] * scale} {
			if !(math.Abs(ours-theirs) <= relative*ours) {
				return fmt.Errorf("place %d, vertex %d, has %.6g here and %.6g there", i+1, u, ours, theirs)
			}
		}
	}
	return nil
}

func sum(values []float64) (total float64) {
	for _, value := range values {
		total += value
	}
	return total
}
