package engine

import (
	"context"
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/edgewise-graph/edgewise/internal/render/phrase"
	"github.com/edgewise-graph/edgewise/kernel/internal/assist"
	"github.com/edgewise-graph/edgewise/lib/duck"
)

// command is a line of a cell that is not Go. One whose name starts with %% takes the rest of the cell.
type command struct {
	name, usage, summary string
	takes                argumentKind
	run                  func(*Engine, context.Context, step, Front) (shown []any, err error)
}

// argumentKind tells how a command is split from the cell, and completed.
type argumentKind int

const (
	plainText   argumentKind = iota // step.argument; after %%, the further lines are step.text
	filePath                        // step.argument
	goName                          // step.argument
	goStatement                     // step.code, up to the statement's end
	goCell                          // step.code, up to the cell's end
)

// commands is a function because some of them run cells, and so refer to it.
func commands() []command {
	return []command{
		{"?", "NAME", "help on a package, type, function or value: ?lab.Load, ?g.PageRank, ?g", plainText, (*Engine).help},
		{"%time", " STATEMENT", "run a statement, and say how long it took", goStatement, (*Engine).time},
		{"%%time", "", "the same for the rest of the cell", goCell, (*Engine).time},
		{"%timeit", " STATEMENT", "run a statement many times, and give the mean time", goStatement, (*Engine).timeit},
		{"%%timeit", "", "the same for the rest of the cell", goCell, (*Engine).timeit},
		{"%%native", "", "compile the functions and types in the rest of the cell, for full speed", goCell, (*Engine).native},
		{"%%sql", " [RESULT]", "run the rest of the cell as SQL, on tables, graphs, files and databases", plainText, (*Engine).sql},
		{"%require", " MODULE", "let %%native cells import a module, given as a folder or as PATH@VERSION", filePath, (*Engine).require},
		{"%load", " FILE", "run the declarations of a Go file; with -native before FILE, compile them", filePath, (*Engine).load},
		{"%%cypher", " GRAPH [RESULT]", "run the rest of the cell as a Cypher query, in which $name is a variable", plainText, (*Engine).cypher},
		{"%who", "", "list what cells have defined", plainText, (*Engine).listNames},
		{"%reset", "", "forget it all, and free its memory", plainText, (*Engine).reset},
		{"%history", " [N]", "print the cells that have run, or the last N", plainText, (*Engine).printHistory},
		{"%cd", " [DIR]", "change the working folder, or print it", filePath, (*Engine).changeFolder},
		{"%env", " [NAME[=VALUE]]", "list, print or set environment variables", plainText, (*Engine).environment},
		{"!", "COMMAND", "run a shell command", plainText, (*Engine).shell},
		{"%help", "", "print this", goName, (*Engine).help},
	}
}

// findCommand returns the zero command if there is none of that name.
func findCommand(name string) command {
	for _, c := range commands() {
		if c.name == name {
			return c
		}
	}
	return command{}
}

func commandNames() (names []string) {
	for _, c := range commands() {
		if strings.HasPrefix(c.name, "%") {
			names = append(names, c.name)
		}
	}
	return names
}

// namesThatTake returns a regular expression.
func namesThatTake(kinds ...argumentKind) string {
	return strings.Join(slices.DeleteFunc(commandNames(), func(name string) bool { return !slices.Contains(kinds, findCommand(name).takes) }), "|")
}

var fromIPython = map[string]string{
	"%pwd": "%cd", "%ls": "!ls", "%cat": "!cat", "%run": "%load", "%pip": "%require", "%%bash": "!COMMAND", "%%sh": "!COMMAND",
}

func (e *Engine) runCommand(ctx context.Context, s step, front Front) ([]any, error) {
	if c := findCommand(s.command); c.run != nil {
		return c.run(e, ctx, s, front)
	}
	if ours := fromIPython[s.command]; ours != "" {
		return nil, fmt.Errorf("%s is not a command; use %s", s.command, ours)
	}
	if hint := phrase.Suggest(s.command, commandNames()); hint != "" {
		return nil, fmt.Errorf("%s is not a command%s", s.command, hint)
	}
	return nil, fmt.Errorf("%s is not a command; %%help lists them", s.command)
}

const introduction = `A cell is Go. Imports, declarations and statements mix freely, and any name can be defined again.
A last expression is shown, unless ; follows it, and is then _ in later cells. Where one value is
wanted, a call that returns (T, error) gives the T or fails the cell. Edgewise's packages and most
standard ones need no import. Tab completes a name, an option or a file path.

    g := lab.Sample("flights")
    g.PageRank().Top(10)

`

func overview() string {
	text := introduction
	for _, c := range commands() {
		text += fmt.Sprintf("%-24s %s\n", c.name+c.usage, c.summary)
	}
	return text
}

func (e *Engine) help(_ context.Context, s step, front Front) (_ []any, err error) {
	text := overview()
	if s.argument != "" {
		if text, err = e.describe(s.argument); err != nil {
			return nil, err
		}
	}
	_, err = fmt.Fprint(front.Stdout, text)
	return nil, err
}

func (e *Engine) listNames(ctx context.Context, s step, front Front) ([]any, error) {
	if s.argument != "" && s.argument != "-f" {
		return nil, errors.New("%who takes no argument")
	}
	return nil, e.who(ctx, front)
}

func (e *Engine) reset(_ context.Context, s step, _ Front) ([]any, error) {
	if s.argument != "" && s.argument != "-f" {
		return nil, errors.New("%reset takes no argument")
	}
	if session, err := e.session(); err == nil {
		session.Close()
	}
	duck.Close()
	e.start()
	return nil, nil
}

func (*Engine) changeFolder(_ context.Context, s step, front Front) ([]any, error) {
	if s.argument != "" {
		if err := os.Chdir(pathIn(s.argument)); err != nil {
			return nil, err
		}
	}
	dir, err := os.Getwd()
	if err == nil {
		fmt.Fprintln(front.Stdout, dir)
	}
	return nil, err
}

func pathIn(argument string) string {
	return assist.ExpandHome(strings.Trim(strings.TrimSpace(argument), `"'`))
}
