package engine

import (
	"context"
	"errors"
	"fmt"
	"os"
	"strings"
	"time"

	"github.com/edgewise-graph/edgewise/internal/render/phrase"
	"github.com/edgewise-graph/edgewise/kernel/internal/assist"
	"github.com/edgewise-graph/edgewise/kernel/internal/process"
)

var commandNames = []string{"%%native", "%%time", "%cd", "%help", "%reset", "%time", "%who"}

const overview = `A cell is Go. Imports, declarations and statements mix freely, a last expression is shown,
and any name can be defined again. Where one value is wanted, a call that returns (T, error)
gives the T or fails the cell. lab, graph, table, algo, csr, gci, grb, plots, spark and most
standard packages need no import.

    g := lab.Sample("flights")
    g.PageRank().Top(10)

?name            help on a package, type, function or value: ?lab.Load, ?g.PageRank, ?g
Tab              complete a name, an option or a file path
%time STATEMENT  run a statement, and say how long it took
%%time           the same for the rest of the cell
%%native         compile the functions and types in the rest of the cell, for full speed
%who             list what cells have defined
%reset           forget it all, and free its memory
%cd [DIR]        change the working folder, or print it
!COMMAND         run a shell command
%help            print this
`

func (e *Engine) runCommand(ctx context.Context, s step, front Front) ([]any, error) {
	switch s.command {
	case "%time", "%%time":
		return e.timed(ctx, s.code, front)
	case "%%native":
		return nil, e.runNative(ctx, s.code, front)
	case "!":
		return nil, runShell(ctx, s.argument, front)
	case "?", "%help":
		return nil, e.printHelp(s.argument, front)
	case "%cd":
		return nil, changeFolder(s.argument, front)
	case "%who", "%reset":
		if s.argument != "" && s.argument != "-f" {
			return nil, fmt.Errorf("%s takes no argument", s.command)
		}
		if s.command == "%who" {
			return nil, e.who(front.Stdout)
		}
		e.reset()
		return nil, nil
	}
	if hint := phrase.Suggest(s.command, commandNames); hint != "" {
		return nil, fmt.Errorf("%s is not a command%s", s.command, hint)
	}
	return nil, fmt.Errorf("%s is not a command; %%help lists them", s.command)
}

func (e *Engine) timed(ctx context.Context, code string, front Front) ([]any, error) {
	if _, err := e.session(); err != nil { // not on the user's clock
		return nil, err
	}
	if len(split(code)) == 0 {
		return nil, errors.New("%time needs a statement to run")
	}
	began, used := time.Now(), process.CPUTime()
	front.Progress = nil // ctx is watched already
	values, err := e.Run(ctx, code, front)
	if err == nil {
		fmt.Fprintf(front.Stdout, "Wall time: %v, CPU time: %v\n", rounded(time.Since(began)), rounded(process.CPUTime()-used))
	}
	return values, err
}

// rounded keeps three digits.
func rounded(d time.Duration) time.Duration {
	unit := time.Duration(1)
	for d/unit >= 1000 {
		unit *= 10
	}
	return d.Round(unit)
}

func (e *Engine) reset() {
	if session, err := e.session(); err == nil {
		session.Close()
	}
	e.start()
}

func (e *Engine) printHelp(name string, front Front) error {
	text := overview
	if name != "" {
		var err error
		if text, err = e.describe(name); err != nil {
			return err
		}
	}
	_, err := fmt.Fprint(front.Stdout, text)
	return err
}

func changeFolder(dir string, front Front) error {
	if dir != "" {
		if err := os.Chdir(assist.ExpandHome(strings.Trim(dir, `"'`))); err != nil {
			return err
		}
	}
	dir, err := os.Getwd()
	if err == nil {
		fmt.Fprintln(front.Stdout, dir)
	}
	return err
}
