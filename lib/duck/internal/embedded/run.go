//go:build cgo

package embedded

import (
	"context"
	"fmt"
	"sync"
	"time"

	duckdb "github.com/duckdb/duckdb-go-bindings"

	"github.com/edgewise-graph/edgewise/internal/host/progress"
	"github.com/edgewise-graph/edgewise/lib/table"
)

const (
	betweenLooks = 20 * time.Millisecond
	// grace is how long an interrupted query is waited for. One that waits for a
	// server does not stop, and is left to end by itself.
	grace = time.Second
)

// Run runs a request, and returns the result of its last statement.
func Run(ctx context.Context, r *Request) (*table.Table, error) {
	d, err := take(ctx)
	if err != nil {
		return nil, err
	}
	var result *table.Table
	done := make(chan error, 1)
	go func() {
		var err error
		defer func() {
			<-d.turn
			done <- err
		}()
		defer recoverAs(&err)
		result, err = d.run(ctx, r)
	}()
	select {
	case err = <-done:
	case <-ctx.Done():
		select {
		case err = <-done:
		case <-time.After(grace):
			err = context.Cause(ctx)
		}
	}
	if err != nil {
		return nil, err
	}
	return result, nil
}

func recoverAs(err *error) {
	if cause := recover(); cause != nil {
		*err = fmt.Errorf("%v", cause)
	}
}

func (d *database) run(ctx context.Context, r *Request) (*table.Table, error) {
	d.ctx, d.request = ctx, r
	defer func() { d.ctx, d.request = nil, nil }()
	d.limitMemory()
	if err := d.updateViews(); err != nil {
		return nil, err
	}
	defer d.noteHiddenTables()
	defer d.watch(ctx)()
	return d.statements(d.user, r.SQL)
}

// watch reports progress, and passes on an interrupt. It does so again and
// again, since DuckDB forgets one that comes between the steps of a statement.
func (d *database) watch(ctx context.Context) (stop func()) {
	const steps = 100
	task, ticker, stopped := progress.Start(ctx, "SQL", steps), time.NewTicker(betweenLooks), make(chan struct{})
	var watcher sync.WaitGroup
	watcher.Go(func() {
		for reported := int64(0); ; {
			select {
			case <-stopped:
				return
			case <-ticker.C:
			}
			if ctx.Err() != nil {
				duckdb.Interrupt(d.user)
			}
			state := duckdb.QueryProgress(d.user)
			percent, _, _ := duckdb.QueryProgressTypeMembers(&state)
			now := min(max(int64(percent), 0), steps)
			task.Add(now - reported)
			reported = now
		}
	})
	return func() {
		close(stopped)
		watcher.Wait()
		ticker.Stop()
		task.Finish()
	}
}
