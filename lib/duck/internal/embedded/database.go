//go:build cgo

package embedded

import (
	"cmp"
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"strconv"
	"sync"

	duckdb "github.com/duckdb/duckdb-go-bindings"

	"github.com/edgewise-graph/edgewise/internal/sys/memory"
	"github.com/edgewise-graph/edgewise/lib/table"
)

// database is an open DuckDB. All but turn belongs to whoever has the turn.
type database struct {
	turn   chan struct{} // full while a query runs
	closed bool

	handle duckdb.Database
	user   duckdb.Connection // runs the queries
	side   duckdb.Connection // keeps house, outside any transaction of the user's

	views       map[string]View // those that exist, by key and without their tables
	graphs      map[string]bool // the catalogs that were attached for graphs
	memoryLimit string          // as last set here

	ctx     context.Context // of the running query
	request *Request
}

var current struct {
	sync.Mutex
	*database
}

// take waits for the turn at the process's database, which it opens if need be.
func take(ctx context.Context) (d *database, err error) {
	for err == nil {
		current.Lock()
		if current.database == nil {
			current.database, err = open()
		}
		d = current.database
		current.Unlock()
		if err != nil {
			break
		}
		select {
		case d.turn <- struct{}{}:
			if !d.closed {
				return d, nil
			}
			<-d.turn
		case <-ctx.Done():
			err = context.Cause(ctx)
		}
	}
	return nil, err
}

// Close closes the database: at once, or else when the running query ends.
func Close() {
	current.Lock()
	d := current.database
	current.database = nil
	current.Unlock()
	if d == nil {
		return
	}
	select {
	case d.turn <- struct{}{}:
		d.close()
		<-d.turn
	default:
		go func() {
			d.turn <- struct{}{}
			d.close()
			<-d.turn
		}()
	}
}

func open() (*database, error) {
	var config duckdb.Config
	duckdb.CreateConfig(&config)
	defer duckdb.DestroyConfig(&config)
	for name, value := range map[string]string{
		"autoinstall_known_extensions": "false", // no code is downloaded unasked
		"autoload_known_extensions":    "true",
		"arrow_lossless_conversion":    "true",
		"temp_directory":               spillFolder(),
		"threads":                      strconv.Itoa(runtime.GOMAXPROCS(0)),
	} {
		if duckdb.SetConfig(config, name, value) == duckdb.StateError {
			return nil, fmt.Errorf("DuckDB does not take %s = %s", name, value)
		}
	}
	d := &database{turn: make(chan struct{}, 1), views: map[string]View{}, graphs: map[string]bool{}}
	var message string
	if duckdb.OpenExt("", &d.handle, config, &message) == duckdb.StateError {
		return nil, errors.New("DuckDB does not start: " + message)
	}
	duckdb.Connect(d.handle, &d.user)
	duckdb.Connect(d.handle, &d.side)
	err := cmp.Or(d.registerScan(), execute(d.user,
		"SET enable_progress_bar_print = false; SET enable_progress_bar = true; SET progress_bar_time = 100; SET streaming_buffer_size = '16MB'"))
	if err != nil {
		d.close()
		return nil, err
	}
	return d, nil
}

func (d *database) close() {
	duckdb.Disconnect(&d.user)
	duckdb.Disconnect(&d.side)
	duckdb.Close(&d.handle)
	d.closed = true
}

// spillFolder is where DuckDB puts what exceeds its memory. It makes the last
// folder when it needs it. The temporary folder is often in memory itself.
func spillFolder() string {
	cache, err := os.UserCacheDir()
	folder := filepath.Join(cache, "edgewise", "sql")
	if err != nil || os.MkdirAll(folder, 0o700) != nil {
		folder = os.TempDir()
	}
	return filepath.Join(folder, "spill-"+rand.Text())
}

// limitMemory gives DuckDB half of what it could have now, and leaves the rest
// for the result. A limit that the user has set stays, and so does the old one if this fails.
func (d *database) limitMemory() {
	state := func() (limit string, used int64) {
		t, err := d.statements(d.side, "SELECT current_setting('memory_limit'), sum(memory_usage_bytes)::BIGINT FROM system.main.duckdb_memory()")
		if err != nil {
			return "", 0
		}
		used, _ = t.Columns()[1].Value(0).(int64)
		return table.Text(t.Columns()[0].Value(0)), used
	}
	const least = 32 << 20
	if limit, used := state(); d.memoryLimit == "" || limit == d.memoryLimit {
		_ = execute(d.side, fmt.Sprintf("SET memory_limit = '%dKiB'", max((memory.Available()+used)/2, least)>>10))
		d.memoryLimit, _ = state()
	}
}

// execute runs statements whose result is of no use.
func execute(connection duckdb.Connection, sql string) error {
	var result duckdb.Result
	defer duckdb.DestroyResult(&result)
	if duckdb.Query(connection, sql, &result) == duckdb.StateError {
		return errors.New(duckdb.ResultError(&result))
	}
	return nil
}
