package algo

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/edgewise-graph/edgewise/internal/render/phrase"
)

// ErrNotConverged is wrapped by the error of an iterative method that reached
// its limit of iterations before its tolerance.
var ErrNotConverged = errors.New("did not converge")

// ErrNoPath is wrapped by the error of a search whose target cannot be reached.
var ErrNoPath = errors.New("no path")

// WeightError reports an edge whose weight an algorithm cannot use.
type WeightError struct {
	Source, Target int
	Weight         float64
	// Reason says what the algorithm needs, and what to do.
	Reason string
}

func (e *WeightError) Error() string { return e.Describe(strconv.Itoa) }

// Describe words the error with the given names for the vertices.
func (e *WeightError) Describe(name func(u int) string) string {
	return fmt.Sprintf("the edge from %s to %s has weight %v: %s", name(e.Source), name(e.Target), e.Weight, e.Reason)
}

// CycleError reports a cycle that leaves a question without an answer.
type CycleError struct {
	// Cycle lists each vertex once, in order; the last has an edge to the first.
	Cycle []int
	// Negative is set if the trouble is that the weights add up to less than 0.
	Negative bool
}

func (e *CycleError) Error() string { return e.Describe(strconv.Itoa) }

// Describe words the error with the given names for the vertices.
func (e *CycleError) Describe(name func(u int) string) string {
	const mostShown = 12
	var steps []string
	for _, u := range e.Cycle[:min(len(e.Cycle), mostShown)] {
		steps = append(steps, name(u))
	}
	if len(e.Cycle) > mostShown {
		steps = append(steps, "... ("+phrase.Int(len(e.Cycle)-mostShown)+" more)")
	}
	if len(steps) > 0 {
		steps = append(steps, steps[0])
	}
	if e.Negative {
		return "there are no shortest paths, because of the negative cycle " + strings.Join(steps, " -> ")
	}
	return "there is no topological order, because of the cycle " + strings.Join(steps, " -> ")
}

// notConverged is the error of a method whose last change was above tolerance.
func notConverged(method string, iterations int, change, tolerance float64) error {
	return fmt.Errorf("%s %w in %s (the last change was %.3g, the tolerance is %.3g): raise MaxIterations or Tolerance",
		method, ErrNotConverged, phrase.Count(iterations, "iteration"), change, tolerance)
}
