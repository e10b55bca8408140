package graph

import (
	"errors"
	"strconv"
	"unsafe"

	"github.com/edgewise-graph/edgewise/internal/argument"
	"github.com/edgewise-graph/edgewise/lib/algo"
	"github.com/edgewise-graph/edgewise/lib/table"
)

// ErrNoPath is wrapped by the error of a search whose target cannot be reached.
var ErrNoPath = algo.ErrNoPath

// ErrNotConverged is wrapped by the error of an iterative method that reached
// its limit of iterations before its tolerance.
var ErrNotConverged = algo.ErrNotConverged

// CycleError reports a cycle that prevents a topological order, or a negative
// one that prevents shortest paths.
type CycleError struct {
	// Cycle lists each key once, in order; the last has an edge to the first.
	Cycle []any
	text  string
}

func (e *CycleError) Error() string { return e.text }

// explain rewords an error of package algo, which names dense ids, by keys.
func (g *Graph) explain(err error) error {
	if cycle, ok := errors.AsType[*algo.CycleError](err); ok {
		return &CycleError{g.keyList(cycle.Cycle), cycle.Describe(g.label)}
	}
	if weight, ok := errors.AsType[*algo.WeightError](err); ok {
		return errors.New(weight.Describe(g.label))
	}
	return err
}

// chosen returns the options of a call that has already accepted them.
func chosen[T any](opts []T) T {
	o, _ := argument.Options(opts)
	return o
}

// keyList returns keys that find the same vertices again.
func (g *Graph) keyList(ids []int) []any {
	keys, key := make([]any, len(ids)), g.keyFinder()
	for i, u := range ids {
		keys[i] = key(u)
	}
	return keys
}

// keyFinder returns a function that gives a vertex's key, within its partition
// where that is needed to find it again, or nil for -1.
func (g *Graph) keyFinder() func(u int) any {
	shared := g.sharesKeys()
	return func(u int) any {
		switch {
		case u < 0:
			return nil
		case shared:
			return In(g.partitionOf(u), g.keys.Value(u))
		}
		return g.keys.Value(u)
	}
}

// floatResult makes the result of an algorithm that returns a number for each vertex.
func (g *Graph) floatResult(caption, name string, values []float64, err error) (*Result, error) {
	if err != nil {
		return nil, g.explain(err)
	}
	return g.result(caption, field{name, table.Floats(values...)}), nil
}

// ownInts makes a column of values that nothing else will change, without a
// copy where an int has 64 bits.
func ownInts(values []int) table.Column {
	if strconv.IntSize != 64 {
		return ints(values)
	}
	return table.Ints(unsafe.Slice((*int64)(unsafe.Pointer(unsafe.SliceData(values))), len(values))...)
}
