//go:build !cgo

package embedded

import (
	"context"
	"errors"

	"github.com/edgewise-graph/edgewise/lib/table"
)

// Run says that there is no DuckDB.
func Run(context.Context, *Request) (*table.Table, error) {
	return nil, errors.New("SQL is unavailable, since this program was built without cgo: install a C and C++ compiler, and build it with CGO_ENABLED=1")
}

// Close has nothing to close.
func Close() {}
