package arrowio

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/edgewise-graph/edgewise/internal/io/untyped"
	"github.com/edgewise-graph/edgewise/internal/render/phrase"
	"github.com/edgewise-graph/edgewise/lib/table"
)

// This file knows the habits of the tables that pandas and Gephi export.

var errMatrix = errors.New(`it is a square matrix with labels, not a table of edges: read it with lab.LoadTable and give that to ` +
	`graph.FromMatrix with the form "adjacency"; if its rows are edges, set Source and Target`)

// directionColumn finds the column in which Gephi says Directed or Undirected, or gives -1.
func directionColumn(names []string) int {
	return slices.IndexFunc(names, func(name string) bool { return strings.EqualFold(name, "type") })
}

// believeDirection makes the graph undirected if every row says that it is.
func (p *plan) believeDirection(grid *untyped.Grid) {
	at := directionColumn(grid.Names)
	if at < 0 || p.roles[at] == id || p.edges.Undirected || grid.Undirected || grid.Columns[at].IsIntegers() {
		return
	}
	kinds, undirected := table.Plain(grid.Columns[at].Text()).(*table.StringColumn), 0
	for row := range kinds.Len() {
		if strings.EqualFold(kinds.At(row), "undirected") {
			undirected++
		}
	}
	switch undirected {
	case 0:
	case grid.Rows:
		grid.Undirected = true
		grid.Notes = append(grid.Notes, fmt.Sprintf("the graph is undirected, as column %q says in every row", p.names[at]))
	default:
		grid.Notes = append(grid.Notes, fmt.Sprintf("column %q says Undirected in only %s of %s, so every edge is read as directed; set Undirected to make none so",
			p.names[at], phrase.Int(undirected), phrase.Count(grid.Rows, "row")))
	}
}

// readWholeFloats puts into columns, as integers, an end whose ids are like 2.0 while the other's are integers.
func (p *plan) readWholeFloats(grid *untyped.Grid, columns []table.Column) {
	ends := [2]int{slices.Index(p.names, p.edges.Source), slices.Index(p.names, p.edges.Target)}
	if max(ends[0], ends[1]) >= p.stored {
		return
	}
	for end, at := range ends {
		if other := ends[1-end]; grid.Columns[other].IsIntegers() {
			if columns[at] = grid.Columns[at].WholeFloats(); columns[at] != nil {
				grid.Notes = append(grid.Notes, fmt.Sprintf(`every id in column %q ends in ".0", so they are read as integers, like those in column %q`, p.names[at], p.names[other]))
			}
		}
	}
}
