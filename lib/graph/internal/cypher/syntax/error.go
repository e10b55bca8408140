package syntax

import (
	"fmt"
	"strings"
	"unicode"

	"golang.org/x/text/width"
)

// Error is a fault at one place in a query.
type Error struct {
	Source  string
	Pos     int
	Message string
}

// Fail panics with an [*Error]. Whoever recovers it sets its Source.
func Fail(pos int, format string, args ...any) {
	panic(&Error{Pos: pos, Message: fmt.Sprintf(format, args...)})
}

// Error gives the place and the cause, and then the line with a caret under the place.
func (e *Error) Error() string {
	const shown = 60
	pos := min(e.Pos, len(e.Source))
	rest, _, _ := strings.Cut(e.Source[pos:], "\n")
	before, after := []rune(e.Source[strings.LastIndexByte(e.Source[:pos], '\n')+1:pos]), []rune(rest)
	line, column := strings.Count(e.Source[:pos], "\n")+1, len(before)+1
	if len(before) > shown {
		before = append([]rune("..."), before[len(before)-shown:]...)
	}
	if len(after) > shown {
		after = append(after[:shown], []rune("...")...)
	}
	indent := 0
	for _, r := range before {
		if kind := width.LookupRune(r).Kind(); kind == width.EastAsianWide || kind == width.EastAsianFullwidth {
			indent += 2
		} else if !unicode.Is(unicode.Mn, r) {
			indent++
		}
	}
	text := strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}, string(before)+string(after))
	return fmt.Sprintf("line %d, column %d: %s\n  %s\n  %s^", line, column, e.Message, strings.TrimRight(text, " "), strings.Repeat(" ", indent))
}
