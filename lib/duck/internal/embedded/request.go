// Package embedded drives DuckDB through its C interface. DuckDB's driver for
// database/sql passes a value at a time, and has batches only behind a build tag.
package embedded

import (
	"strings"

	"github.com/edgewise-graph/edgewise/lib/table"
)

// Version is that of the DuckDB that is linked, which extensions have to match.
const Version = "1.5.5"

// Request is a query, with all that it may name.
type Request struct {
	SQL        string
	Views      []View
	Parameters map[string]any
}

// View is a table from Go, under the name that SQL has for it.
type View struct {
	Graph, Name string // Graph is "" for a table of its own
	// Table is called only if the view is used, since listing edges takes time.
	Table func() *table.Table
	// Named says that the query has this name. Others may be used through views that queries have created.
	Named bool
}

func (v View) String() string {
	if v.Graph == "" {
		return v.Name
	}
	return v.Graph + "." + v.Name
}

// Key is the same for the views that SQL cannot tell apart.
func (v View) Key() string { return strings.ToLower(quoteName(v.Graph) + quoteName(v.Name)) }

func quoteName(name string) string { return `"` + strings.ReplaceAll(name, `"`, `""`) + `"` }
