package untyped

import (
	"fmt"
	"slices"

	"github.com/edgewise-graph/edgewise/internal/build/dense"
	"github.com/edgewise-graph/edgewise/internal/render/phrase"
	"github.com/edgewise-graph/edgewise/lib/table"
)

// StrayIDs returns a note if a column is of integers but for a value or two, such
// as NA or the word Total, which turn into vertices and make every key a string.
func (g *Grid) StrayIDs(c *Column, name string) (note string, found bool) {
	const mostStrays, enoughRows = 2, 20
	var strays []string
	first, start, integers := 0, 0, 0
	for _, part := range c.parts() {
		texts, isText := part.(*table.StringColumn)
		for row := 0; isText && row < texts.Len(); row++ {
			cell := texts.At(row)
			if _, isInt := dense.ParseInt(cell); isInt {
				integers++
			} else if cell != "" && !slices.Contains(strays, cell) {
				if strays = append(strays, cell); len(strays) == 1 {
					first = start + row
				} else if len(strays) > mostStrays {
					return "", false
				}
			}
		}
		if start += part.Len(); !isText {
			integers += part.Len()
		}
	}
	if len(strays) == 0 || integers == 0 || integers < enoughRows && !isMissing(strays[0]) {
		return "", false
	}
	return fmt.Sprintf("column %q has integers apart from %s (first: %s), which is kept as an id, so all keys are strings", name, phrase.Quoted(strays), g.Locate(first)), true
}
