// Package duck runs SQL, by an embedded DuckDB, on tables, graphs, files and databases.
//
// A process has one database, in memory. What a query creates, attaches or sets
// is there for the next, until [Close]. In a program that was built without cgo,
// every query returns an error that says so.
package duck

import (
	"context"
	"errors"
	"strings"

	"github.com/edgewise-graph/edgewise/internal/argument"
	"github.com/edgewise-graph/edgewise/internal/host/ambient"
	"github.com/edgewise-graph/edgewise/lib/duck/internal/embedded"
	"github.com/edgewise-graph/edgewise/lib/table"
)

// Options give a query what it names. In a notebook it also sees the variables
// at the top level of the cells, unless an option has the same name.
type Options struct {
	// Tables holds tables, results and graphs, by name. A graph g is the two
	// tables g.edges and g.vertices.
	Tables map[string]any
	// Parameters holds the value of each $name: nil, a bool, a number, a string,
	// a []byte, a time.Time, a time.Duration, or a slice of one of them. Values
	// are bound, and never become part of the query's text.
	Parameters map[string]any
	// Context can stop the query. By default it is that of the running cell.
	Context context.Context
}

// Query runs one or more statements, and returns the rows of the last. If that
// has no result, as CREATE TABLE has none, the table has no columns.
//
// Rows pass in batches both ways. A large result is packed as it arrives, so it
// takes little memory on its way to lab.Load; one that does not fit is an error.
// Queries may come from several goroutines, and run one at a time, on all cores.
func Query(sql string, opts ...Options) (*table.Table, error) {
	opt, err := argument.Options(opts)
	if err != nil {
		return nil, err
	}
	if opt.Context == nil {
		opt.Context = ambient.Context()
	}
	if strings.ContainsRune(sql, 0) {
		return nil, errors.New("the query has a NUL character: give such text as a parameter")
	}
	names := namesIn(sql)
	request, err := newRequest(sql, names, opt)
	if err != nil {
		return nil, err
	}
	rememberSecrets(request)
	result, err := embedded.Run(opt.Context, request)
	if err != nil {
		if opt.Context.Err() != nil {
			return nil, context.Cause(opt.Context)
		}
		return nil, errors.New(advise(err.Error(), request))
	}
	return resultWithoutSecrets(result, names)
}

// Close closes the database, with all that queries have created or attached, and
// frees its memory. The next query starts with an empty one.
func Close() { embedded.Close() }
