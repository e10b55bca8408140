//go:build cgo

package embedded

import (
	"fmt"
	"slices"
	"strings"

	"github.com/edgewise-graph/edgewise/internal/host/ambient"
)

// A table from Go is a temporary view of the scan function, which finds it by
// name among those of the running request. A graph is a catalog of two views.
// DuckDB thus holds no table between queries, and sees a variable's latest value.

// updateViews drops the views that the request lacks, and creates those that it names.
func (d *database) updateViews() error {
	for key, view := range d.views {
		if _, found := d.findView(key); !found && execute(d.user, "DROP VIEW IF EXISTS temp.main."+quoteName(view.Name)) == nil && !d.inTransaction() {
			delete(d.views, key)
		}
	}
	for name := range d.graphs {
		found := slices.ContainsFunc(d.request.Views, func(view View) bool { return strings.EqualFold(view.Graph, name) })
		if !found && execute(d.side, "DETACH DATABASE IF EXISTS "+quoteName(name)) == nil {
			delete(d.graphs, name)
		}
	}
	for _, view := range d.request.Views {
		switch {
		case !view.Named:
		case view.Graph == "":
			d.createView(view)
		default:
			if err := d.createGraphView(view); err != nil {
				return fmt.Errorf("%s cannot be a table in SQL (%w): give the graph another name", view, err)
			}
		}
	}
	return nil
}

// inTransaction reports whether a rollback may yet undo what is done now.
func (d *database) inTransaction() bool {
	id := func() any {
		if t, err := d.statements(d.user, "SELECT txid_current()"); err == nil {
			return t.Columns()[0].Value(0)
		}
		return nil
	}
	first := id()
	return first == id()
}

func (d *database) findView(key string) (View, bool) {
	for _, view := range d.request.Views {
		if view.Key() == key {
			return view, true
		}
	}
	return View{}, false
}

func definition(view View) string {
	return fmt.Sprintf("%s AS FROM system.main.%s('%s')", quoteName(view.Name), scanFunction, strings.ReplaceAll(view.Key(), "'", "''"))
}

// createView does not fail the query, in which the name may be that of a column.
func (d *database) createView(view View) {
	create := "CREATE TEMPORARY VIEW "
	if _, ours := d.views[view.Key()]; ours {
		create = "CREATE OR REPLACE TEMPORARY VIEW "
	}
	if err := execute(d.user, create+definition(view)); err != nil {
		cause, _, _ := strings.Cut(err.Error(), "\n")
		ambient.Note(d.ctx, fmt.Sprintf("SQL does not see the table %s from Go (%s)", view, cause))
		return
	}
	d.views[view.Key()] = View{Name: view.Name}
}

func (d *database) createGraphView(view View) error {
	catalog := quoteName(view.Graph)
	attach := "ATTACH ':memory:' AS "
	if d.graphs[strings.ToLower(view.Graph)] {
		attach = "ATTACH IF NOT EXISTS ':memory:' AS "
	}
	if err := execute(d.side, attach+catalog); err != nil {
		return err
	}
	d.graphs[strings.ToLower(view.Graph)] = true
	return execute(d.side, "CREATE OR REPLACE VIEW "+catalog+".main."+definition(view))
}

// noteHiddenTables finds the tables of SQL's own that have the name of one from
// Go. It tries to take the name, since listing tables would ask every attached server.
func (d *database) noteHiddenTables() {
	for _, view := range d.request.Views {
		if _, ours := d.views[view.Key()]; !ours || !view.Named {
			continue
		}
		err := execute(d.side, "BEGIN; CREATE VIEW memory.main."+quoteName(view.Name)+" AS SELECT 1")
		_ = execute(d.side, "ROLLBACK")
		if err != nil && strings.Contains(err.Error(), "already exists") {
			ambient.Note(d.ctx, fmt.Sprintf("%[1]s means the table from Go; the one that SQL has created is memory.%[1]s", view))
		}
	}
}
