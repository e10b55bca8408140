package machine

import (
	"context"
	"fmt"
	"log"
	"reflect"
	"strings"
	"sync"
	"time"

	"github.com/edgewise-graph/edgewise/internal/host/tripwire"
)

// Replacement returns what a cell gets in place of a function or method of the
// standard library that would write past the cell, end the process, or block
// beyond an interrupt. The name is that of types.Func.FullName.
func (c *Console) Replacement(name string) (reflect.Value, bool) {
	if f, ok := replacements[name]; ok {
		return reflect.ValueOf(f), true
	}
	var f any
	switch name {
	case "fmt.Print":
		f = func(a ...any) (int, error) { return fmt.Fprint(c.Stdout, a...) }
	case "fmt.Println":
		f = func(a ...any) (int, error) { return fmt.Fprintln(c.Stdout, a...) }
	case "fmt.Printf":
		f = func(format string, a ...any) (int, error) { return fmt.Fprintf(c.Stdout, format, a...) }
	case "log.Default":
		f = func() *log.Logger { return c.logger }
	case "log.Fatal":
		f = func(a ...any) { fatal(c.logger, fmt.Sprint(a...)) }
	case "log.Fatalln":
		f = func(a ...any) { fatal(c.logger, fmt.Sprintln(a...)) }
	case "log.Fatalf":
		f = func(format string, a ...any) { fatal(c.logger, fmt.Sprintf(format, a...)) }
	default:
		function, inLog := strings.CutPrefix(name, "log.")
		if method := reflect.ValueOf(c.logger).MethodByName(function); inLog && method.IsValid() {
			f = method.Interface()
		}
	}
	return reflect.ValueOf(f), f != nil
}

var replacements = map[string]any{
	"os.Exit": func(status int) {
		Current().abort(&Failure{Kind: Exited, Value: tripwire.Exited(status)})
	},
	"(*log.Logger).Fatal":   func(l *log.Logger, a ...any) { fatal(l, fmt.Sprint(a...)) },
	"(*log.Logger).Fatalln": func(l *log.Logger, a ...any) { fatal(l, fmt.Sprintln(a...)) },
	"(*log.Logger).Fatalf":  func(l *log.Logger, format string, a ...any) { fatal(l, fmt.Sprintf(format, a...)) },

	"time.Sleep": func(d time.Duration) { Receive(reflect.ValueOf(time.After(d))) },
	"time.AfterFunc": func(d time.Duration, f func()) *time.Timer {
		r := Current()
		return time.AfterFunc(d, func() { r.guard(f) })
	},
	"context.AfterFunc": func(ctx context.Context, f func()) func() bool {
		r := Current()
		return context.AfterFunc(ctx, func() { r.guard(f) })
	},

	"(*sync.WaitGroup).Go": func(group *sync.WaitGroup, f func()) {
		group.Add(1)
		noteConcurrency()
		r := Current()
		go func() {
			defer group.Done()
			r.guard(f)
		}()
	},
	"(*sync.WaitGroup).Wait": func(group *sync.WaitGroup) {
		await(group.Wait, func() {})
		Current().settle()
		Poll()
	},
	"(*sync.Cond).Wait":       func(c *sync.Cond) { await(c.Wait, c.L.Unlock) },
	"(*sync.Mutex).Lock":      func(m *sync.Mutex) { lock(m.TryLock, m.Lock, m.Unlock) },
	"(*sync.RWMutex).Lock":    func(m *sync.RWMutex) { lock(m.TryLock, m.Lock, m.Unlock) },
	"(*sync.RWMutex).RLock":   func(m *sync.RWMutex) { lock(m.TryRLock, m.RLock, m.RUnlock) },
	"(*sync.Mutex).Unlock":    func(m *sync.Mutex) { unlock(m.TryLock, m.Unlock, m.Unlock) },
	"(*sync.RWMutex).Unlock":  func(m *sync.RWMutex) { unlock(m.TryRLock, m.RUnlock, m.Unlock) },
	"(*sync.RWMutex).RUnlock": func(m *sync.RWMutex) { unlock(m.TryLock, m.Unlock, m.RUnlock) },
}

func fatal(l *log.Logger, message string) {
	l.Print(message)
	Current().abort(&Failure{Kind: Exited, Value: "log.Fatal: " + strings.TrimSuffix(message, "\n")})
}

func lock(try func() bool, take, release func()) {
	if !try() {
		await(take, release)
	}
}

// unlock probes first, since the runtime ends the process over a lock that is not held.
func unlock(probe func() bool, undoProbe, release func()) {
	if probe() {
		undoProbe()
		panic(&Failure{Kind: Failed, Value: "sync: unlock of unlocked mutex"})
	}
	release()
}
