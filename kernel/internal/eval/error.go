package eval

import (
	"errors"
	"fmt"
	"strings"

	"golang.org/x/text/width"

	"github.com/edgewise-graph/edgewise/internal/render/secret"
	"github.com/edgewise-graph/edgewise/kernel/internal/eval/check"
	"github.com/edgewise-graph/edgewise/kernel/internal/eval/machine"
)

// Error is why a cell failed.
type Error struct {
	// Kind is "compile error", "refused", "error", "panic", "stack overflow", "exit" or "interrupted".
	Kind    string
	Message string
	// Lines is the full report, with the cell's line, column and a caret.
	Lines []string
	// Cause is the error that the cell failed with, if it is one.
	Cause error
}

func (e *Error) Error() string { return strings.Join(e.Lines, "\n") }

const mostErrors = 10

// notCompiled reports the errors of checking or rewriting a cell.
func notCompiled(kind string, err error, cell string) *Error {
	var list check.Errors
	if !errors.As(err, &list) {
		list = check.Errors{{Message: err.Error()}}
	}
	report := &Error{Kind: kind, Message: list[0].Message}
	for _, problem := range list[:min(len(list), mostErrors)] {
		report.Lines = append(report.Lines, strings.Split(kind+": "+problem.Message, "\n")...)
		report.Lines = append(report.Lines, excerpt(problem.Place, cell)...)
	}
	if len(list) > mostErrors {
		report.Lines = append(report.Lines, fmt.Sprintf("and %d more errors", len(list)-mostErrors))
	}
	return report
}

// excerpt shows a place's line with a caret under it.
func excerpt(place check.Place, cell string) []string {
	if place.Source == nil {
		return nil
	}
	number, text, before := place.Line()
	heading := fmt.Sprintf("  line %d, column %d", number, len([]rune(before))+1)
	if place.Source.Text != cell {
		heading += " of an earlier cell"
	}
	text, before = secret.Hide(text), secret.Hide(before)
	var indent strings.Builder
	for _, r := range before {
		switch kind := width.LookupRune(r).Kind(); {
		case r == '\t':
			indent.WriteString("    ")
		case kind == width.EastAsianWide || kind == width.EastAsianFullwidth:
			indent.WriteString("  ")
		default:
			indent.WriteByte(' ')
		}
	}
	return []string{heading + ":", "    " + strings.ReplaceAll(text, "\t", "    "), "    " + indent.String() + "^"}
}

// failed reports a failure of running code, with the calls that led to it.
func failed(failure *machine.Failure, cell string) *Error {
	report := &Error{Kind: string(failure.Kind), Message: failure.Error()}
	report.Cause, _ = failure.Value.(error)
	report.Lines = strings.Split(report.Kind+": "+report.Message, "\n")
	if failure.Kind == machine.Interrupted {
		report.Lines = []string{report.Kind}
	}
	if failure.Native != "" {
		report.Lines = append(report.Lines, "  "+failure.Native)
	}
	for _, step := range failure.Trace() {
		lines := excerpt(step.Place, cell)
		if step.Function != "" {
			lines[0] = strings.TrimSuffix(lines[0], ":") + ", in " + step.Function + ":"
		}
		report.Lines = append(report.Lines, lines...)
	}
	return report
}
