package machine

import (
	"bytes"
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
	for _, table := range []map[string]any{replacements, lockReplacements, printReplacements, textReplacements} {
		if f, ok := table[name]; ok {
			return reflect.ValueOf(f), true
		}
	}
	var f any
	switch name {
	case "fmt.Print":
		f = func(a ...any) (int, error) { return fmt.Fprint(c.Stdout, printable(a)...) }
	case "fmt.Println":
		f = func(a ...any) (int, error) { return fmt.Fprintln(c.Stdout, printable(a)...) }
	case "fmt.Printf":
		f = func(format string, a ...any) (int, error) {
			return fmt.Fprintf(c.Stdout, format, formattable(format, a)...)
		}
	case "log.Print":
		f = func(a ...any) { c.logger.Print(printable(a)...) }
	case "log.Println":
		f = func(a ...any) { c.logger.Println(printable(a)...) }
	case "log.Printf":
		f = func(format string, a ...any) { c.logger.Printf(format, formattable(format, a)...) }
	case "log.Default":
		f = func() *log.Logger { return c.logger }
	case "log.Fatal":
		f = func(a ...any) { fatal(c.logger, fmt.Sprint(printable(a)...)) }
	case "log.Fatalln":
		f = func(a ...any) { fatal(c.logger, fmt.Sprintln(printable(a)...)) }
	case "log.Fatalf":
		f = func(format string, a ...any) { fatal(c.logger, fmt.Sprintf(format, formattable(format, a)...)) }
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
	"(*log.Logger).Fatal":   func(l *log.Logger, a ...any) { fatal(l, fmt.Sprint(printable(a)...)) },
	"(*log.Logger).Fatalln": func(l *log.Logger, a ...any) { fatal(l, fmt.Sprintln(printable(a)...)) },
	"(*log.Logger).Fatalf":  func(l *log.Logger, format string, a ...any) { fatal(l, fmt.Sprintf(format, formattable(format, a)...)) },

	"runtime.Breakpoint": func() { Current().abort(&Failure{Kind: Exited, Value: "runtime.Breakpoint ended the cell"}) },

	"strings.Repeat":          func(s string, count int) string { reserveBytes(count, len(s)); return strings.Repeat(s, count) },
	"bytes.Repeat":            func(b []byte, count int) []byte { reserveBytes(count, len(b)); return bytes.Repeat(b, count) },
	"(*strings.Builder).Grow": func(b *strings.Builder, n int) { reserveBytes(n, 1); b.Grow(n) },
	"(*bytes.Buffer).Grow":    func(b *bytes.Buffer, n int) { reserveBytes(n, 1); b.Grow(n) },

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
		await(group, group.Wait, func() {})
		Current().settle()
		Poll()
	},
}

func fatal(l *log.Logger, message string) {
	l.Print(message)
	Current().abort(&Failure{Kind: Exited, Value: "log.Fatal: " + strings.TrimSuffix(message, "\n")})
}
