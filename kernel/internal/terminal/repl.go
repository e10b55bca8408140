package terminal

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"strings"

	"github.com/edgewise-graph/edgewise/kernel/internal/engine"
)

// lineReader reads the next line of a cell, given the lines before it.
type lineReader func(before string) (string, error)

var errAbandoned = errors.New("the cell was abandoned")

// REPL reads cells from standard input and runs them, until it ends.
func REPL(ctx context.Context) error {
	s, e := newScreen(), engine.New()
	defer e.Close()
	if !isTerminal(os.Stdin) || !isTerminal(os.Stdout) {
		return runScript(ctx, s, e)
	}
	fmt.Fprintln(s.stdout, engine.Banner, "Ctrl-D leaves.")
	editor := newEditor(e)
	defer editor.close()
	for ctx.Err() == nil {
		code, err := readCell(editor.readLine)
		switch {
		case errors.Is(err, errAbandoned):
			continue
		case errors.Is(err, io.EOF):
			fmt.Fprintln(s.stdout)
			return nil
		case err != nil:
			return err
		case e.AsksToLeave(code):
			return nil
		}
		editor.remember(code)
		editor.release()
		runInterruptibly(ctx, s, e, code)
	}
	return ctx.Err()
}

func readCell(readLine lineReader) (code string, err error) {
	for {
		line, err := readLine(code)
		if err != nil {
			return code, err
		}
		if state, _ := engine.Completeness(code + line); state != engine.Incomplete {
			return code + line, nil
		}
		code += line + "\n"
	}
}

// runInterruptibly runs a cell that Ctrl-C interrupts. If the cell is stuck
// in a call that ignores this, a third Ctrl-C ends the process.
func runInterruptibly(ctx context.Context, s *screen, e *engine.Engine, code string) {
	ctx, cancel := context.WithCancel(ctx)
	signals := make(chan os.Signal, 1)
	signal.Notify(signals, os.Interrupt)
	defer close(signals)
	defer signal.Stop(signals)
	go func(count int) {
		for range signals {
			fmt.Fprintln(stream{s, s.stderr})
			switch count++; count {
			case 1:
				cancel()
			case 2:
				fmt.Fprintln(s.stderr, "note: the cell has not stopped yet; another Ctrl-C leaves Edgewise")
			default:
				os.Exit(130)
			}
		}
	}(0)
	limit := engine.NewLimit(s.front())
	values, err := e.Run(ctx, code, limit.Front())
	limit.Finish()
	_ = s.conclude(values, err)
	s.freshLine()
}

// runScript runs the cells of piped input, with no prompts. Like the REPL it
// goes on after a failure.
func runScript(ctx context.Context, s *screen, e *engine.Engine) (failure error) {
	input := bufio.NewReader(os.Stdin)
	readLine := func(string) (string, error) {
		line, err := input.ReadString('\n')
		if line != "" {
			return strings.TrimRight(line, "\r\n"), nil
		}
		return "", err
	}
	for {
		code, err := readCell(readLine)
		if err != nil && !errors.Is(err, io.EOF) {
			return err
		}
		if e.AsksToLeave(code) {
			return failure
		}
		if s.conclude(e.Run(ctx, code, s.front())) != nil {
			failure = ErrFailed
		}
		if err != nil {
			return failure
		}
	}
}
