// Package match has the steps that a plan is made of. Each extends the row of a
// frame in every way that it can, and calls the next step for each.
//
// Nothing is stored between steps. A step that only counts multiplies the
// weight of the row, and calls the next once.
package match

import (
	"sync/atomic"

	"github.com/edgewise-graph/edgewise/lib/graph/internal/cypher/expr"
	"github.com/edgewise-graph/edgewise/lib/graph/internal/cypher/syntax"
	"github.com/edgewise-graph/edgewise/lib/graph/internal/cypher/value"
)

// Next takes the frame's row further. It returns false when no more rows are wanted.
type Next = func() bool

// Step is shared by the workers. Open makes one worker's instance, with its own scratch space.
type Step interface {
	Open(f *expr.Frame, next Next) Next
}

// Chain is several steps in turn.
type Chain []Step

// Open implements Step.
func (c Chain) Open(f *expr.Frame, next Next) Next {
	for i := len(c) - 1; i >= 0; i-- {
		next = c[i].Open(f, next)
	}
	return next
}

func checked(op byte, a, b int64) int64 {
	n, err := value.Integers(op, a, b)
	if err != nil {
		expr.Check(errTooMany)
	}
	return n
}

// repeat passes the row on as if it had come count times.
func repeat(f *expr.Frame, count int64, next Next) bool {
	if count == 0 {
		return true
	}
	weight := f.Weight
	f.Weight = checked('*', weight, count)
	more := next()
	f.Weight = weight
	return more
}

// Splitter is embedded in the steps whose choices can be shared out among workers.
type Splitter struct{ split bool }

// Split makes the step take only the frame's share of its choices.
func (s *Splitter) Split() { s.split = true }

func (s *Splitter) share(f *expr.Frame, lo, hi int) (from, to int) {
	if !s.split {
		return lo, hi
	}
	return lo + (hi-lo)*f.Share/f.Shares, lo + (hi-lo)*(f.Share+1)/f.Shares
}

// Filter keeps the rows for which a condition is true.
type Filter struct{ Condition *expr.Expr }

// Open implements Step.
func (s Filter) Open(f *expr.Frame, next Next) Next {
	if holds := s.Condition.Holds; holds != nil {
		element := &f.Row[s.Condition.Reads[0]]
		return func() bool { return element.IsNull() || !holds(int(element.N)) || next() }
	}
	test := s.Condition.Eval
	return func() bool { return !test(f).IsTrue() || next() }
}

// Let puts a value in a slot.
type Let struct {
	Slot  int
	Value *expr.Expr
}

// Open implements Step.
func (s Let) Open(f *expr.Frame, next Next) Next {
	return func() bool {
		f.Row[s.Slot] = s.Value.Eval(f)
		return next()
	}
}

// Require drops the rows in which a variable of an earlier clause is null, and fails if it is of the wrong kind.
type Require struct {
	Slot int
	Kind value.Kind
	Name syntax.Name
}

// Open implements Step.
func (s Require) Open(f *expr.Frame, next Next) Next {
	return func() bool {
		kind := f.Row[s.Slot].Kind
		if kind != s.Kind && kind != value.Null {
			syntax.Fail(s.Name.Pos, "%s is %s, not %s", s.Name.Text, kind, s.Kind)
		}
		return kind == value.Null || next()
	}
}

// Unwind puts each item of a list in a slot.
type Unwind struct {
	Splitter
	Slot int
	List *expr.Expr
}

// Open implements Step.
func (s *Unwind) Open(f *expr.Frame, next Next) Next {
	return func() bool {
		list := s.List.Eval(f)
		items := list.Items()
		if list.Kind != value.List && !list.IsNull() {
			items = []value.Value{list}
		}
		for i, end := s.share(f, 0, len(items)); i < end; i++ {
			f.Row[s.Slot] = items[i]
			if f.Tick(1); !next() {
				return false
			}
		}
		return true
	}
}

// Optional passes a row on with nulls in some slots if its body finds nothing.
type Optional struct {
	Body  Step
	Slots []int
}

// Open implements Step.
func (s Optional) Open(f *expr.Frame, next Next) Next {
	found := false
	body := s.Body.Open(f, func() bool {
		found = true
		return next()
	})
	return func() bool {
		found = false
		if more := body(); found {
			return more
		}
		for _, slot := range s.Slots {
			f.Row[slot] = value.Value{}
		}
		return next()
	}
}

// Counter returns a function that counts the rows of a step, or stops at the first.
func Counter(f *expr.Frame, body Step, upToOne bool) func() int64 {
	var total int64
	run := body.Open(f, func() bool {
		total = checked('+', total, f.Weight)
		return !upToOne
	})
	return func() int64 {
		weight := f.Weight
		total, f.Weight = 0, 1
		run()
		f.Weight = weight
		return total
	}
}

// Count weighs a row by the matches of a part of the pattern that nothing else looks at.
type Count struct {
	Body    Step
	UpToOne bool
	// Memo, unless it is nil, keeps each count plus one by the vertex in Slot,
	// which is all that it depends on. If Slot is -1 there is only one count.
	Memo []atomic.Int64
	Slot int
}

// Open implements Step.
func (s Count) Open(f *expr.Frame, next Next) Next {
	count := Counter(f, s.Body, s.UpToOne)
	if s.Memo == nil {
		return func() bool { return repeat(f, count(), next) }
	}
	return func() bool {
		kept := &s.Memo[0]
		if s.Slot >= 0 {
			kept = &s.Memo[f.ID(s.Slot)]
		}
		if kept.Load() == 0 {
			kept.Store(checked('+', count(), 1))
		}
		return repeat(f, kept.Load()-1, next)
	}
}
