//go:build cgo

package duck_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/edgewise-graph/edgewise/lib/duck"
	"github.com/edgewise-graph/edgewise/lib/table"
)

// fresh gives a test a database of its own, which installs nothing by itself and sees nothing of the user's.
func fresh(t *testing.T) {
	t.Helper()
	duck.Close()
	query(t, fmt.Sprintf(`SET autoinstall_known_extensions = false; SET extension_directory = '%[1]s'; SET secret_directory = '%[1]s';
		SET http_proxy = ''; SET TimeZone = 'UTC'`, t.TempDir()))
	t.Cleanup(duck.Close)
}

func query(t *testing.T, sql string, opts ...duck.Options) *table.Table {
	t.Helper()
	result, err := duck.Query(sql, opts...)
	if err != nil {
		t.Fatalf("%s: %v", sql, err)
	}
	return result
}

// rows writes a table as "a 1|b 2".
func rows(t *table.Table) string {
	lines := make([]string, t.NumRows())
	for row := range lines {
		var cells []string
		for _, column := range t.Columns() {
			if cells = append(cells, table.Text(column.Value(row))); column.IsNull(row) {
				cells[len(cells)-1] = "NULL"
			}
		}
		lines[row] = strings.Join(cells, " ")
	}
	return strings.Join(lines, "|")
}

func expect(t *testing.T, sql, want string, opts ...duck.Options) {
	t.Helper()
	if got := rows(query(t, sql, opts...)); got != want {
		t.Errorf("%s\ngave %s\nwant %s", sql, got, want)
	}
}

// refused returns the message of a query that has to fail with want in it.
func refused(t *testing.T, sql, want string, opts ...duck.Options) string {
	t.Helper()
	_, err := duck.Query(sql, opts...)
	if err == nil || !strings.Contains(err.Error(), want) {
		t.Fatalf("%s\ngave %v\nwant %s", sql, err, want)
	}
	return err.Error()
}

func with(name string, value any) duck.Options {
	return duck.Options{Tables: map[string]any{name: value}}
}

func bound(value any) duck.Options {
	return duck.Options{Parameters: map[string]any{"x": value}}
}
