// Package progress carries word of how far a long call has come, from the
// call to whoever watches its context.
package progress

import (
	"context"
	"sync"
	"sync/atomic"
	"time"
)

// Update is the state of one task. Total is 0 when it is not known.
type Update struct {
	Label       string
	Done, Total int64
	Elapsed     time.Duration
	Finished    bool
}

const (
	quietPeriod = 500 * time.Millisecond
	interval    = 100 * time.Millisecond
)

type watcher struct {
	report func(Update)
	mu     sync.Mutex
	tasks  []*Task // running, outermost first
	timer  *time.Timer
	began  time.Time
	shown  bool
}

type watcherKey struct{}

// Watch returns a context whose tasks are reported. Nothing is reported of a
// call that ends within half a second. After that the newest task that has run
// so long, or else the oldest, is reported ten times a second. One Finished update follows the last task.
// Calls of report never overlap.
func Watch(ctx context.Context, report func(Update)) context.Context {
	return context.WithValue(ctx, watcherKey{}, &watcher{report: report})
}

// Watched reports whether anyone watches the tasks of ctx.
func Watched(ctx context.Context) bool { return ctx.Value(watcherKey{}) != nil }

// Task is one running piece of work. A nil Task, which Start returns when
// nobody watches, ignores every call.
type Task struct {
	watcher *watcher
	label   string
	total   int64
	began   time.Time
	done    atomic.Int64
}

// Start begins a task of total steps, or of an unknown number if total is 0.
func Start(ctx context.Context, label string, total int64) *Task {
	w, ok := ctx.Value(watcherKey{}).(*watcher)
	if !ok {
		return nil
	}
	t := &Task{watcher: w, label: label, total: total, began: time.Now()}
	w.mu.Lock()
	defer w.mu.Unlock()
	if len(w.tasks) == 0 {
		w.began, w.shown = time.Now(), false
		w.timer = time.AfterFunc(quietPeriod, w.tick)
	}
	w.tasks = append(w.tasks, t)
	return t
}

// Count passes 0 to n-1 to yield, as the steps of a task, until that returns false.
func Count(ctx context.Context, label string, n int, yield func(int) bool) {
	task := Start(ctx, label, int64(n))
	defer task.Finish()
	for i := 0; i < n && yield(i); i++ {
		task.Add(1)
	}
}

// Add counts finished steps. It is safe for concurrent use.
func (t *Task) Add(steps int64) {
	if t != nil {
		t.done.Add(steps)
	}
}

// Finish ends the task.
func (t *Task) Finish() {
	if t == nil {
		return
	}
	w := t.watcher
	w.mu.Lock()
	defer w.mu.Unlock()
	for i, running := range w.tasks {
		if running != t {
			continue
		}
		w.tasks = append(w.tasks[:i], w.tasks[i+1:]...)
		if len(w.tasks) == 0 {
			w.timer.Stop()
			if w.shown {
				w.report(t.update(true))
			}
		}
		return
	}
}

func (t *Task) update(finished bool) Update {
	return Update{t.label, t.done.Load(), t.total, time.Since(t.watcher.began), finished}
}

func (w *watcher) tick() {
	w.mu.Lock()
	defer w.mu.Unlock()
	if len(w.tasks) == 0 || time.Since(w.began) < quietPeriod {
		return
	}
	w.shown = true
	shown := w.tasks[0]
	for _, t := range w.tasks {
		if time.Since(t.began) >= quietPeriod { // or short calls in a loop would hide its bar
			shown = t
		}
	}
	w.report(shown.update(false))
	w.timer.Reset(interval)
}
