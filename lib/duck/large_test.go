//go:build cgo

package duck_test

import (
	"fmt"
	"runtime"
	"runtime/debug"
	"testing"

	"github.com/edgewise-graph/edgewise/lib/duck"
	"github.com/edgewise-graph/edgewise/lib/lab"
)

func heapInUse() int64 {
	var stats runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&stats)
	return int64(stats.HeapAlloc)
}

func TestLargeResultsArePackedAndWhole(t *testing.T) {
	fresh(t)
	const count = 400_000
	const made = `SELECT i, 'v' || i % 1000 AS source, 'v' || i % 777 AS target, nullif(i % 5, 0) / 2 AS half, nullif(i % 3, 0) = 1 AS odd,
		nullif(i % 9, 0) AS small, nullif(i * 10000, 0) AS growing, i::VARCHAR AS own, nullif('k' || i % 4, 'k0') AS gaps, make_timestamp(i) AS seen
		FROM range(400000) r(i)`
	result := query(t, made)
	expect(t, "SELECT count(*) FROM ((FROM t EXCEPT ALL "+made+") UNION ALL ("+made+" EXCEPT ALL FROM t))", "0", with("t", result))
	for row, i := range lab.Must(query(t, "SELECT i FROM t", with("t", result)).Ints("i")) {
		if i != int64(row) {
			t.Fatalf("row %d has become row %d", i, row)
		}
	}
	for range 2 { // loading leaves the table as it was
		g := lab.Must(lab.Load(result))
		expect(t, "SELECT count(*), count(DISTINCT source) FROM g.edges WHERE source = 'v' || i % 1000 AND target = 'v' || i % 777 AND seen = make_timestamp(i)",
			fmt.Sprint(count, 1000), with("g", g))
	}
}

func TestMemoryLimit(t *testing.T) {
	fresh(t)
	defer debug.SetMemoryLimit(debug.SetMemoryLimit(heapInUse() + 200<<20))
	refused(t, "SELECT random() FROM range(1e12::BIGINT)", "the result does not fit in memory")
	refused(t, "SELECT make_timestamp(range) FROM range(1e12::BIGINT)", "the result does not fit in memory")
	refused(t, "SELECT len(list(range)) FROM range(1e9::BIGINT)", "more memory than DuckDB may use")
	query(t, "SET memory_limit = '64MiB'")
	expect(t, "SELECT current_setting('memory_limit')", "64.0 MiB")
	// This takes more than the limit, and so goes through the disk.
	expect(t, "CREATE TABLE big AS SELECT hash(range) FROM range(12e6::BIGINT); SELECT count(*), (SELECT count(*) > 0 FROM duckdb_temporary_files()) FROM big", "12000000 true")
}

// BenchmarkEdges also reports what an edge of a result takes on its way into a graph.
func BenchmarkEdges(b *testing.B) {
	const count = 10_000_000
	for _, ids := range []string{"BIGINT", "VARCHAR"} {
		sql := fmt.Sprintf("SELECT (hash(range) %% 1000000)::%[1]s AS source, (hash(-range) %% 1000000)::%[1]s AS target FROM range(%d)", ids, count)
		before := heapInUse()
		edges := lab.Must(duck.Query(sql))
		held := heapInUse() - before
		b.Run("ToGraph/"+ids, func(b *testing.B) {
			for b.Loop() {
				lab.Must(lab.Load(lab.Must(duck.Query(sql))))
			}
			b.ReportMetric(float64(held)/count, "B/edge")
		})
		b.Run("ToSQL/"+ids, func(b *testing.B) {
			for b.Loop() {
				lab.Must(duck.Query("SELECT count(*) FROM edges WHERE source < target", with("edges", edges)))
			}
		})
	}
}
