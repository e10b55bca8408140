// Package lake knows the tables whose folders hold more than their rows. Delta,
// Iceberg, Hudi and Spark's streams keep a log of which files count, and leave
// deleted rows and failed writes lying among them.
package lake

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/edgewise-graph/edgewise/internal/render/phrase"
)

// kind is one of those formats.
type kind struct {
	name   string
	marker string // the folder of the log
	// live returns a test of paths relative to the folder, or why the live rows are not whole files that it can name.
	live   func(folder string) (func(path string) bool, error)
	advice func(folder string) string // how else to get the live rows
}

var kinds = []kind{
	{"a Delta table", "_delta_log", liveInDelta, bySQL("delta_scan")},
	{"a Hudi table", ".hoodie", liveInHudi, bySpark(`spark.read.format("hudi").load`)},
	{"an Iceberg table", "metadata", liveInIceberg, icebergBySQL},
	{"the output of a Spark stream", "_spark_metadata", liveInStream, bySpark("spark.read.load")},
}

func bySQL(function string) func(string) string {
	return func(path string) string {
		return fmt.Sprintf("duck.Query(%q), and load that table", "FROM "+function+"("+phrase.SQLString(path)+")")
	}
}

// icebergBySQL names the metadata, since DuckDB does not guess which is the latest.
func icebergBySQL(folder string) string { return bySQL("iceberg_scan")(latestIcebergMetadata(folder)) }

func bySpark(function string) func(string) string {
	return func(folder string) string {
		return fmt.Sprintf("%s(%q), and save them as plain Parquet", function, folder)
	}
}

type table struct {
	kind
	folder string
	isLive func(path string) bool // nil until the log is read
}

// Live drops the files that are not live in the table that they lie in, if any.
// root is the folder that was searched, which may be within a table.
func Live(root string, files []string) ([]string, error) {
	tables := finder{tables: map[string]*table{}, resolved: map[string]string{}}
	root = tables.resolve(root)
	var kept []string
	var last *table
	for _, file := range files {
		folder := tables.resolve(filepath.Dir(file))
		t := tables.around(folder)
		if t == nil {
			kept = append(kept, file)
			continue
		}
		within, _ := filepath.Rel(t.folder, filepath.Join(folder, filepath.Base(file)))
		within = filepath.ToSlash(within)
		// The log itself, or other files that a user keeps below the table, may be asked for by their own folder.
		if len(root) > len(t.folder) && (strings.HasPrefix(within, t.marker+"/") || !looksLikeData(file)) {
			kept = append(kept, file)
			continue
		}
		if err := t.readLog(); err != nil {
			return nil, err
		}
		if last = t; t.isLive(within) {
			kept = append(kept, file)
		}
	}
	if len(kept) == 0 && last != nil {
		return nil, fmt.Errorf("%s is %s, and its log lists none of these files as live", last.folder, last.name)
	}
	return kept, nil
}

func looksLikeData(path string) bool {
	return slices.Contains([]string{".parquet", ".orc", ".avro"}, filepath.Ext(path)) || strings.HasPrefix(filepath.Base(path), "part-")
}

func (t *table) readLog() (err error) {
	if t.isLive != nil {
		return nil
	}
	if t.isLive, err = t.live(t.folder); err != nil {
		return fmt.Errorf("%s is %s, and %w. Get its live rows with %s", t.folder, t.name, err, t.advice(t.folder))
	}
	return nil
}

// finder asks about each folder once.
type finder struct {
	tables   map[string]*table
	resolved map[string]string
}

// resolve follows links, since one may lead into a table.
func (f finder) resolve(folder string) string {
	if _, ok := f.resolved[folder]; !ok {
		f.resolved[folder], _ = filepath.Abs(folder)
		if target, err := filepath.EvalSymlinks(f.resolved[folder]); err == nil {
			f.resolved[folder] = target
		}
	}
	return f.resolved[folder]
}

// around returns the table that a folder is, or lies in, or nil.
func (f finder) around(folder string) *table {
	t, known := f.tables[folder]
	if known {
		return t
	}
	at := slices.IndexFunc(kinds, func(k kind) bool {
		info, err := os.Stat(filepath.Join(folder, k.marker))
		return err == nil && info.IsDir() && (k.marker != "metadata" || latestIcebergMetadata(folder) != "")
	})
	if at >= 0 {
		t = &table{kind: kinds[at], folder: folder}
	} else if parent := filepath.Dir(folder); parent != folder {
		t = f.around(parent)
	}
	f.tables[folder] = t
	return t
}
