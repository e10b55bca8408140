// Package expr compiles the expressions of a query to closures over a row.
//
// A fault in a query, and an interrupt, unwind by a panic that [Catch] turns
// into an error, so the inner loops of a match have no errors to pass on.
package expr

import (
	"context"

	"github.com/edgewise-graph/edgewise/lib/graph/internal/cypher/syntax"
	"github.com/edgewise-graph/edgewise/lib/graph/internal/cypher/value"
)

// Frame is the state of one worker.
type Frame struct {
	// Row has a slot for each variable of the query.
	Row []value.Value
	// Weight is how many equal rows this one stands for.
	Weight int64
	// Share is which of Shares equal parts of the work is being done.
	Share, Shares int

	ctx   context.Context
	ticks int
}

// Tick counts steps of work, and now and then looks for an interrupt.
func (f *Frame) Tick(steps int) {
	if f.ticks -= steps; f.ticks < 0 {
		f.look()
	}
}

func (f *Frame) look() {
	if f.ticks = 1 << 12; f.ctx.Err() != nil {
		Check(context.Cause(f.ctx))
	}
}

// ID returns the vertex or edge in a slot.
func (f *Frame) ID(slot int) int { return int(f.Row[slot].N) }

// Set puts a vertex or an edge in a slot that holds nothing else.
func (f *Frame) Set(slot int, kind value.Kind, id uint32) {
	f.Row[slot].Scalar = value.Scalar{Kind: kind, N: int64(id)}
}

type aborted struct{ err error }

// Check ends the query if err is not nil.
func Check(err error) {
	if err != nil {
		panic(aborted{err})
	}
}

// CheckAt is Check for an error that a place in the query is the cause of.
func CheckAt(pos int, err error) {
	if err != nil {
		panic(&syntax.Error{Pos: pos, Message: err.Error()})
	}
}

// Catch runs work, and returns what it gave to [Check], [CheckAt] or [syntax.Fail].
func Catch(work func()) (err error) {
	defer func() {
		switch r := recover().(type) {
		case nil:
		case aborted:
			err = r.err
		case *syntax.Error:
			err = r
		default:
			panic(r)
		}
	}()
	work()
	return nil
}
