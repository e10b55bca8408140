package engine

import (
	"regexp"
	"strings"
	"unicode"
)

// step is a part of a cell: a command, Go code, or a command about Go code.
type step struct {
	command  string // such as "%who", "!" or "?"; empty for plain Go
	argument string
	code     string // padded, so that lines and columns are those of the cell
	text     string // the lines after a command that takes text, padded in the same way
}

var (
	commandLine  = regexp.MustCompile(`^\s*(%%?\w*|!|\?\??)(.*)`)
	questionLine = regexp.MustCompile(`^\s*([\pL_][\pL\d_.]*)\?\??\s*$`)
)

// split finds the commands of a cell. A command starts a line on which a Go
// statement could start at the top level, so `!done` within a condition is Go.
func split(cell string) (steps []step) {
	lines := strings.SplitAfter(cell, "\n")
	start := 0 // of the Go code that is not yet in a step
	padded := func(from, to int) string { return strings.Repeat("\n", from) + strings.Join(lines[from:to], "") }
	addCode := func(end int) {
		if code := padded(start, end); strings.TrimSpace(code) != "" {
			steps = append(steps, step{code: code})
		}
	}
	for i := 0; i < len(lines); i++ {
		command, argument := commandOf(lines[i])
		if command == "" {
			continue
		}
		if state, _ := scan(padded(start, i)); state == Incomplete {
			continue
		}
		addCode(i)
		next := step{command: command, argument: argument}
		switch takes := findCommand(command).takes; {
		case takes == goStatement, takes == goCell:
			first := i
			lines[i] = strings.Replace(lines[i], command, strings.Repeat(" ", len(command)), 1)
			if takes == goCell || argument == "" {
				i = len(lines) - 1
			}
			for ; i < len(lines)-1; i++ {
				if state, _ := scan(padded(first, i+1)); state != Incomplete {
					break
				}
			}
			next.code = padded(first, i+1)
		case strings.HasPrefix(command, "%%"):
			next.text, i = padded(i+1, len(lines)), len(lines)-1
		}
		steps, start = append(steps, next), i+1
	}
	addCode(len(lines))
	return steps
}

func commandOf(line string) (command, argument string) {
	if match := questionLine.FindStringSubmatch(line); match != nil {
		return "?", match[1]
	}
	match := commandLine.FindStringSubmatch(line)
	if match == nil {
		return "", ""
	}
	return strings.Replace(match[1], "??", "?", 1), strings.TrimFunc(match[2], unicode.IsSpace)
}
