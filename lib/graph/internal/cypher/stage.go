package cypher

import (
	"context"
	"errors"
	"math"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/edgewise-graph/edgewise/internal/host/progress"
	"github.com/edgewise-graph/edgewise/internal/sys/parallel"
	"github.com/edgewise-graph/edgewise/lib/graph/internal/cypher/expr"
	"github.com/edgewise-graph/edgewise/lib/graph/internal/cypher/match"
)

// stage is the steps between two places at which rows are gathered.
type stage struct {
	inputs []int // the slots that take the columns of the stage before
	parts  []part
	steps  match.Chain
	split  bool // whether a step takes only its share

	// columns are the variables that are gathered, and if grouped the keys.
	columns      []*expr.Expr
	grouped      bool
	aggregates   []aggregate
	order        []sortKey
	skip, wanted int // the rows from skip up to wanted are kept
	text         string
}

func (s *stage) ignoresRepeats() bool {
	return s.grouped && !slices.ContainsFunc(s.aggregates, func(a aggregate) bool { return !a.IgnoresRepeats() })
}

func (s *stage) stopsEarly() bool { return s.wanted < noLimit && s.order == nil }

func (s *stage) estimate(rows float64) float64 {
	if s.grouped && s.columns == nil {
		return 1
	}
	return math.Min(rows, float64(s.wanted))
}

// mostTasks is enough to even out the work on skewed graphs. It does not depend
// on the number of cores, and so neither does the order of the rows or of a sum.
const mostTasks = 1024

var errEnough = errors.New("enough rows are found")

// run cuts the work into tasks, and puts their rows together in the order of the tasks.
func (s *stage) run(c *expr.Compiler, input *batch) *batch {
	if s.steps == nil && !s.grouped && s.order == nil && s.skip == 0 && s.wanted >= input.size && input.columns != nil {
		return s.pick(input)
	}
	const leastRows = 256 // of a task that finds no more
	shares, chunks := 1, min(input.size, mostTasks)
	if !slices.ContainsFunc(s.parts, part.multiplies) {
		chunks = min(chunks, parallel.Chunks(input.size, leastRows))
	} else if s.split && chunks > 0 {
		shares = mostTasks / chunks
	}
	ctx, stop := context.WithCancelCause(c.Context)
	defer stop(nil)
	task := progress.Start(ctx, "Query", int64(chunks*shares))
	defer task.Finish()
	used := new(meter)
	queue := &inOrder{all: s.newSink(used), done: map[int]outcome{}, stop: stop}
	var next atomic.Int64
	parallel.Run(min(parallel.Workers(), chunks*shares), func(int) {
		f, rows := c.NewFrameFor(ctx), (*sink)(nil)
		steps := s.steps.Open(f, func() bool { return rows.add(f) })
		for i := int(next.Add(1)) - 1; i < chunks*shares && ctx.Err() == nil; i = int(next.Add(1)) - 1 {
			chunk := i / shares
			rows, f.Share, f.Shares = s.newSink(used), i%shares, shares
			err := expr.Catch(func() { s.feed(f, input, input.size*chunk/chunks, input.size*(chunk+1)/chunks, steps) })
			if queue.put(i, outcome{rows, err}); err != nil {
				return
			}
			task.Add(1)
		}
	})
	if err := context.Cause(ctx); !errors.Is(err, errEnough) {
		expr.Check(err)
	}
	return queue.all.finish(c.NewFrame())
}

// multiplies reports whether a part can do much work for one row.
func (p part) multiplies() bool {
	switch step := p.step.(type) {
	case match.Let:
		return step.Value.Heavy
	case match.Filter:
		return step.Condition.Heavy
	}
	return true
}

// pick is run for a stage that only chooses columns.
func (s *stage) pick(input *batch) *batch {
	picked := &batch{size: input.size}
	for _, column := range s.columns {
		picked.columns = append(picked.columns, input.columns[slices.Index(s.inputs, column.Slot)])
	}
	return picked
}

func (s *stage) feed(f *expr.Frame, input *batch, lo, hi int, steps match.Next) {
	for row, more := lo, s.wanted > 0; row < hi && more; row++ {
		for i, slot := range s.inputs {
			f.Row[slot] = input.columns[i].At(row)
		}
		f.Tick(1)
		more = steps()
	}
}

type outcome struct {
	rows *sink
	err  error
}

// inOrder takes in the outcomes of tasks in their order, so that an error counts only if LIMIT is not reached before it.
type inOrder struct {
	mu      sync.Mutex
	all     *sink
	done    map[int]outcome
	next    int
	merging bool // whether a worker is at it, so that the others can go on
	stop    context.CancelCauseFunc
}

func (o *inOrder) put(task int, result outcome) {
	o.mu.Lock()
	defer o.mu.Unlock()
	if o.done[task] = result; o.merging {
		return
	}
	o.merging = true
	for result, ok := o.done[o.next]; ok; result, ok = o.done[o.next] {
		delete(o.done, o.next)
		if err := o.merge(result); err != nil {
			o.stop(err)
			return
		}
		o.next++
	}
	o.merging = false
}

func (o *inOrder) merge(result outcome) error {
	o.mu.Unlock()
	defer o.mu.Lock()
	if result.err != nil && !o.all.stopsEarly() {
		return result.err
	}
	if err := expr.Catch(func() { o.all.merge(result.rows) }); err != nil {
		return err
	}
	if o.all.full() {
		return errEnough
	}
	return result.err
}
