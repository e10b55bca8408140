package check

import (
	"go/token"
	"slices"
	"strings"
)

// Source is the text of a cell.
type Source struct{ Text string }

// Place is a byte of a cell. The zero Place is nowhere.
type Place struct {
	Source *Source
	Offset int
}

// Line returns the line's number from 1, its text, and the part of it before the place.
func (p Place) Line() (number int, text, before string) {
	head := p.Source.Text[:p.Offset]
	start := strings.LastIndexByte(head, '\n') + 1
	text, _, _ = strings.Cut(p.Source.Text[start:], "\n")
	return strings.Count(head, "\n") + 1, strings.TrimRight(text, "\r"), head[start:]
}

// Place finds a position of any cell's syntax in its text.
func (e *Env) Place(pos token.Pos) Place {
	file := e.files.File(pos)
	origin, ok := e.origins[file]
	if !ok {
		return Place{}
	}
	return Place{origin.Source, min(max(origin.Offset+file.Offset(pos), 0), len(origin.Source.Text))}
}

// Error is a reason why a cell does not compile.
type Error struct {
	Place   Place
	Message string
}

// Errors are in the order of the cell's text.
type Errors []Error

func (list Errors) Error() string { return list[0].Message }

func (list Errors) sorted() Errors {
	slices.SortStableFunc(list, func(a, b Error) int { return a.Place.Offset - b.Place.Offset })
	return slices.Compact(list)
}
