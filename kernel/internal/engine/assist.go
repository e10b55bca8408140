package engine

import (
	"regexp"
	"strings"

	"github.com/edgewise-graph/edgewise/kernel/internal/assist"
)

var (
	typingCommand = regexp.MustCompile(`^\s*(%%?\w*)$`)
	typingPath    = regexp.MustCompile(`^\s*(?:(?:` + namesThatTake(filePath) + `) +(?:-\w+ +)?|!(?:.*[ =<>"'])?)`)
	beforeGo      = regexp.MustCompile(`(?m)^[ \t]*((?:` + namesThatTake(goStatement, goCell, goName) + `)\b|\?+)`)
	wholeCommand  = regexp.MustCompile(`(?m)^(%\w|!).*`)
)

// Complete returns the candidates that can replace cell[start:cursor].
func (e *Engine) Complete(cell string, cursor int) (start int, candidates []assist.Candidate) {
	defer func() {
		if recover() != nil { // no slip over half-typed code is worth the user's variables
			start, candidates = cursor, nil
		}
	}()
	lineStart := strings.LastIndexByte(cell[:cursor], '\n') + 1
	if state, _ := Completeness(cell[:lineStart]); state != Incomplete {
		line := cell[lineStart:cursor]
		if match := typingCommand.FindStringSubmatch(line); match != nil {
			for _, name := range commandNames() {
				candidates = append(candidates, assist.Candidate{Text: name, Kind: "magic"})
			}
			return cursor - len(match[1]), assist.Matching(candidates, match[1])
		}
		if command := typingPath.FindString(line); command != "" {
			return assist.Paths(cell, lineStart+len(command), cursor)
		}
	}
	session, err := e.session()
	if err != nil {
		return cursor, nil
	}
	return assist.Complete(session, onlyGo(cell), cursor)
}

// Help explains what is at the cursor, or returns "".
func (e *Engine) Help(cell string, cursor int) (text string) {
	defer func() { _ = recover() }() // as in Complete
	session, err := e.session()
	if err != nil {
		return ""
	}
	return assist.Help(session, onlyGo(cell), cursor)
}

func (e *Engine) describe(name string) (string, error) {
	session, err := e.session()
	if err != nil {
		return "", err
	}
	if strings.HasPrefix(name, "%") {
		return overview(), nil
	}
	return assist.Describe(session, name)
}

// onlyGo blanks a cell's commands, and keeps every offset.
func onlyGo(cell string) string {
	blank := func(text string) string { return strings.Repeat(" ", len(text)) }
	return wholeCommand.ReplaceAllStringFunc(beforeGo.ReplaceAllStringFunc(cell, blank), blank)
}
