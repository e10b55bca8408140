//go:build cgo

package duck_test

import (
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"github.com/edgewise-graph/edgewise/internal/host/ambient"
	"github.com/edgewise-graph/edgewise/internal/testkit/testenv"
	"github.com/edgewise-graph/edgewise/lib/lab"
)

func TestTypesSurviveBothWays(t *testing.T) {
	fresh(t)
	for _, c := range []struct{ value, inGo, back string }{
		{"i % 2 = 0", "bool", "BOOLEAN"},
		{"(i % 100)::TINYINT", "int64", "BIGINT"},
		{"-9223372036854775807 + i", "int64", "BIGINT"},
		{"18446744073709551615::UBIGINT - i::UBIGINT", "uint64", "UBIGINT"},
		{"-i::HUGEINT", "int64", "BIGINT"},
		{"(i::HUGEINT << 70)", "decimal(38, 0)", "DECIMAL(38,0)"},
		{"i::UHUGEINT", "int64", "BIGINT"},
		{"['nan'::DOUBLE, '-inf', i / 7][i % 3 + 1]", "float64", "DOUBLE"},
		{"(i * 0.01)::DECIMAL(12,2)", "decimal(12, 2)", "DECIMAL(12,2)"},
		{"repeat('é', i % 20)", "string", "VARCHAR"},
		{"(['a', 'b'][i % 2 + 1])::ENUM('b', 'a')", "string", "VARCHAR"},
		{`'\xFF'::BLOB || i::VARCHAR::BLOB`, "binary", "BLOB"},
		{"DATE '1960-01-01' + i::INT", "date32", "DATE"},
		{"TIME '00:00:01' + to_seconds(i)", "time64[us]", "TIME"},
		{"make_timestamp(i)", "timestamp[us]", "TIMESTAMP"},
		{"make_timestamp_ns(i)", "timestamp[ns]", "TIMESTAMP_NS"},
		{"to_timestamp(i)", "timestamp[us, tz=UTC]", "TIMESTAMP WITH TIME ZONE"},
		{"to_months(i::INT) + to_microseconds(i)", "month_day_nano_interval", "INTERVAL"},
		{"md5(i::VARCHAR)::UUID", "uuid", "UUID"},
		{"json_object('i', i)", "json", "JSON"},
		{"[i, NULL]", "list", "BIGINT[]"},
		{"[i, 1]::BIGINT[2]", "fixed_size_list", "BIGINT[2]"},
		{"{'a': [i % 2 = 0], 'b': repeat('x', i % 30), 'c': i::HUGEINT}", "struct", "STRUCT(a BOOLEAN[], b VARCHAR, c BIGINT)"},
		{"MAP {'k' || i: i > 9}", "map", "MAP(VARCHAR, BOOLEAN)"},
		{"[{'id': md5(i::VARCHAR)::UUID, 'kind': 'a'::ENUM('a'), 'more': '[]'::JSON}]", "list", "STRUCT(id UUID, kind VARCHAR, more JSON)[]"},
	} {
		// The rows fill several batches, and are reversed in Go.
		query(t, fmt.Sprintf("CREATE OR REPLACE TABLE made AS SELECT i, %s AS v FROM range(5000) r(i);"+
			"UPDATE made SET v = NULL WHERE i %% 7 = 3", c.value))
		made := query(t, "FROM made")
		if got := string(made.Columns()[1].Type()); !strings.HasPrefix(got, c.inGo) {
			t.Errorf("%s has the type %s, want %s", c.value, got, c.inGo)
		}
		for _, given := range []any{made, lab.Must(made.Sort("-i"))} {
			expect(t, "SELECT count(*), any_value(typeof(t.v)) FROM t JOIN made USING (i) WHERE t.v IS NOT DISTINCT FROM made.v", "5000 "+c.back, with("t", given))
		}
		expect(t, "FROM t", "", with("t", query(t, "FROM made LIMIT 0")))
	}
}

func TestTimesFromCypherStayTimes(t *testing.T) {
	fresh(t)
	g := lab.Must(lab.Load(query(t, "FROM (VALUES (1, 2, TIMESTAMP '1500-01-02 03:04:05'), (2, 3, NULL)) v(source, target, paid)")))
	found := lab.Must(g.Query("MATCH (a)-[e]->() RETURN a, e.paid AS paid, datetime('2024-01-01T01:00:00+01:00') AS zoned ORDER BY a"))
	expect(t, "SELECT typeof(paid), paid, typeof(zoned), zoned FROM t",
		"TIMESTAMP 1500-01-02T03:04:05 TIMESTAMP WITH TIME ZONE 2024-01-01T00:00:00Z|TIMESTAMP NULL TIMESTAMP WITH TIME ZONE 2024-01-01T00:00:00Z", with("t", found))
}

func TestTypesOfOtherWriters(t *testing.T) {
	fresh(t)
	path := filepath.Join(t.TempDir(), "t.arrow")
	testenv.Python(t, nil, "-c", `import sys, decimal, pyarrow as pa, pyarrow.feather as f
f.write_feather(pa.table({"at": pa.array([1500], pa.timestamp("ns", "UTC")), "took": pa.array([90], pa.duration("s")),
    "huge": pa.array([decimal.Decimal("1.5")], pa.decimal256(50, 1)), "nothing": pa.nulls(1)}), sys.argv[1])`, path)
	var notes []string
	opt := with("t", lab.Must(lab.LoadTable(path)))
	opt.Context = ambient.WithNotes(t.Context(), func(note string) { notes = append(notes, note) })
	expect(t, "SELECT COLUMNS(*)::VARCHAR FROM t", "1970-01-01 00:00:00.000001+00 00:01:30 1.5 NULL", opt)
	if len(notes) != 1 || !strings.Contains(notes[0], `"at" of t in whole microseconds`) {
		t.Errorf("the notes are %q", notes)
	}
}
