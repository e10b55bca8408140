package grb

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"sync/atomic"
	"unsafe"

	"github.com/edgewise-graph/edgewise/internal/host/ambient"
	"github.com/edgewise-graph/edgewise/internal/sys/hugepage"
	"github.com/edgewise-graph/edgewise/internal/sys/memory"
	"github.com/edgewise-graph/edgewise/internal/sys/parallel"
)

// Errors wrap one of these when a shape or an index is at fault.
var (
	ErrShape = errors.New("wrong shape")
	ErrIndex = errors.New("index out of range")
)

// flatGrain is the number of values that a worker takes at a time.
const flatGrain = 1 << 13

// job is one call into the package. Any step of it can run out of memory or be
// canceled, so a failure unwinds to run as a panic, which never leaves the package.
type job struct {
	ctx    context.Context
	serial bool // the user's functions are never called concurrently
}

type failure struct{ err error }

// runInCell is run under the running cell's context, if there is one.
func runInCell(work func(j job)) error { return run(ambient.Context(), work) }

// run does the work under ctx, and returns the failure at which it stopped.
func run(ctx context.Context, work func(j job)) (err error) {
	defer func() {
		switch p := recover().(type) {
		case nil:
		case failure:
			err = p.err
		default:
			panic(p)
		}
	}()
	check(context.Cause(ctx))
	work(job{ctx: ctx})
	return nil
}

// unstoppable is for steps that must not be left half done.
var unstoppable = job{ctx: context.Background()}

func check(err error) {
	if err != nil {
		panic(failure{err})
	}
}

func failf(format string, args ...any) { check(fmt.Errorf(format, args...)) }

// calling returns the job as it must run when it calls these operators.
func (j job) calling(ops ...Operator) job {
	for _, op := range ops {
		j.serial = j.serial || op.code == custom
	}
	return j
}

// each calls body on consecutive ranges that cover [0, n).
func (j job) each(n, grain int, body func(worker, lo, hi int)) {
	if !j.serial && n > grain {
		check(parallel.For(j.ctx, n, grain, body))
		return
	}
	for lo := 0; lo < n; lo += grain {
		check(context.Cause(j.ctx))
		body(0, lo, min(lo+grain, n))
	}
}

// allocate is make, after a check that the memory is there.
func allocate[T any](n int) []T {
	var item T
	check(memory.Check("the entries", int64(n), int64(unsafe.Sizeof(item))))
	return hugepage.Make[T](n)
}

func filled[T any](n int, value T) []T { return fill(allocate[T](n), value) }

// fill copies blocks, which is several times as fast as storing each value.
func fill[T any](s []T, value T) []T {
	const block = 512
	for i := range min(len(s), block) {
		s[i] = value
	}
	for i := block; i < len(s); i += block {
		copy(s[i:], s[:block])
	}
	return s
}

func oneIf(b bool) int {
	if b {
		return 1
	}
	return 0
}

// sum adds up what body returns for each range.
func (j job) sum(n, grain int, body func(lo, hi int) int) int {
	var total atomic.Int64
	j.each(n, grain, func(_, lo, hi int) { total.Add(int64(body(lo, hi))) })
	return int(total.Load())
}

func countTrue(marks []bool) int { return bytes.Count(boolBytes(marks), []byte{1}) }
