//go:build cgo

package duck_test

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/edgewise-graph/edgewise/internal/host/ambient"
	"github.com/edgewise-graph/edgewise/lib/duck"
	"github.com/edgewise-graph/edgewise/lib/duck/internal/embedded"
	"github.com/edgewise-graph/edgewise/lib/graph"
	"github.com/edgewise-graph/edgewise/lib/lab"
	"github.com/edgewise-graph/edgewise/lib/table"
)

func numbers(values ...int64) *table.Table {
	return lab.Must(table.New([]string{"n"}, table.Ints(values...)))
}

func TestVersionIsThatOfTheLibrary(t *testing.T) { expect(t, "SELECT version()", "v"+embedded.Version) }

func TestGraphsAndResults(t *testing.T) {
	fresh(t)
	g := lab.Must(lab.Sample("flights"))
	opt := duck.Options{Tables: map[string]any{"g": g, "degrees": lab.Must(g.Degree()), `it's "odd"`: numbers(7)}}
	expect(t, `SELECT count(*), count(*) FILTER (degree = (SELECT sum((source = vertex)::INT + (target = vertex)::INT) FROM G . /* all */ "edges"))
		FROM degrees JOIN g.vertices USING (vertex)`, "305 305", opt)
	expect(t, `SELECT '--', n FROM "it's ""odd"""`, "-- 7", opt)
	back := lab.Must(lab.Load(query(t, "FROM g.edges", opt), lab.LoadOptions{Weight: g.WeightName()}))
	if rows(back.Edges()) != rows(g.Edges()) {
		t.Error("the edges have changed on their way through SQL")
	}
	if names := query(t, "SELECT a.source, b.source, 1 AS source_1 FROM g.edges a, g.edges b LIMIT 0", opt).Names(); !slices.Equal(names, []string{"source", "source_2", "source_1"}) {
		t.Errorf("the names are %q", names)
	}
	refused(t, "FROM g.edges", "does not exist")
	refused(t, "FROM degrees", "Options.Tables")
	query(t, "ATTACH ':memory:' AS g")
	refused(t, "FROM g.edges", "give the graph another name", opt)
}

func TestStateLastsUntilClose(t *testing.T) {
	fresh(t)
	var notes []string
	opt := with("t", numbers(1, 2))
	opt.Context = ambient.WithNotes(t.Context(), func(note string) { notes = append(notes, note) })
	if made := query(t, "CREATE VIEW doubled AS SELECT 2 * n FROM t; CREATE TABLE kept AS FROM t; SET threads = 2", opt); len(made.Names()) != 0 {
		t.Errorf("a statement without a result gave %v", made)
	}
	expect(t, "FROM doubled", "10", with("t", numbers(5)))
	expect(t, "BEGIN; INSERT INTO kept FROM t", "2", opt)
	expect(t, "INSERT INTO kept SELECT count(*) FROM g.edges", "1", with("g", lab.Must(lab.Sample("flights"))))
	refused(t, "SELECT error('stop')", "stop")
	expect(t, "ROLLBACK; FROM kept", "1|2")
	expect(t, "CREATE TABLE t AS SELECT 9; FROM t", "1|2", opt)
	expect(t, "FROM t", "9")
	expect(t, "FROM memory.t", "9", opt)
	if len(notes) != 2 || !strings.Contains(notes[0], "memory.t") {
		t.Errorf("the notes are %q", notes)
	}
	duck.Close()
	refused(t, "FROM kept", "does not exist")
}

func TestBadInput(t *testing.T) {
	fresh(t)
	both := duck.Options{Tables: map[string]any{"t": numbers(1), "T": numbers(2)}}
	expect(t, "FROM T", "2", both)
	expect(t, "FROM t", "1", both)
	refused(t, "FROM t, T", "one name in SQL", both)
	refused(t, " -- nothing", "empty")
	refused(t, "SELECT 1\x00, 2", "NUL")
	refused(t, "SELECT\n1 FROM FROM t", "LINE 2")
	refused(t, "FROM t", "is nil", with("t", (*graph.Graph)(nil)))
	refused(t, "FROM t", "of type int", with("t", 5))
	refused(t, "FROM edgewise_table(NULL)", "NULL")
	refused(t, "SELECT '101'::BIT AS b", `column "b": a table cannot hold the type BIT`)
	query(t, "SET threads = 3")
	for range 3 { // which thread fails is a matter of chance
		refused(t, "SELECT CASE WHEN range < 3000000 THEN range ELSE error('late') END FROM range(4000000)", "late")
	}
	expect(t, "SELECT current_setting('threads')", "3")
	latin := with("t", lab.Must(table.New([]string{"n", "name"}, table.Ints(1), table.Strings("caf\xe9"))))
	expect(t, "SELECT n FROM t", "1", latin)
	refused(t, "FROM t", `column "name" of t: it has text that is not UTF-8`, latin)
}

func TestParametersAreBound(t *testing.T) {
	fresh(t)
	plain := query(t, "SELECT TIMESTAMP '2024-05-06 07:08:09'").Columns()[0].Value(0)
	for _, c := range []struct {
		value any
		want  string
	}{
		{"'; DROP TABLE t; --\x00é", "VARCHAR '; DROP TABLE t; --\x00é"},
		{"", "VARCHAR "},
		{nil, `"NULL" NULL`},
		{true, "BOOLEAN true"},
		{int8(-3), "BIGINT -3"},
		{uint64(1 << 63), "UBIGINT 9223372036854775808"},
		{0.1, "DOUBLE 0.1"},
		{[]byte{0xff}, `BLOB \xFF`},
		{90 * time.Minute, "INTERVAL 01:30:00"},
		{time.Date(2024, 1, 1, 1, 0, 0, 0, time.FixedZone("", 3600)), "TIMESTAMP WITH TIME ZONE 2024-01-01 00:00:00+00"},
		{plain, "TIMESTAMP 2024-05-06 07:08:09"},
		{[]string{"a", "b"}, "VARCHAR[] [a, b]"},
		{[]int{}, "BIGINT[] []"},
		{[]any{nil, 1.5}, "DOUBLE[] [NULL, 1.5]"},
	} {
		expect(t, "SELECT typeof(x), x::VARCHAR FROM (SELECT $x AS x)", c.want, bound(c.value))
	}
	expect(t, "SELECT range FROM range(9) WHERE range IN $x", "2|4", bound([]int{4, 2}))
	expect(t, "SELECT 1 IN $x", "false", bound([]any{}))
	refused(t, "SELECT $y", "$y has no value", bound(1))
	refused(t, "SELECT $x", "a list has one type", bound([]any{1, 1.5}))
	refused(t, "SELECT $x", "not UTF-8", bound("\xff"))
	refused(t, "SELECT $x", "without the $", bound(numbers(1)))
	refused(t, "SELECT $x", "cannot be a parameter", bound(struct{}{}))
}

func TestQueriesFromManyGoroutines(t *testing.T) {
	fresh(t)
	var all sync.WaitGroup
	for i := range int64(12) {
		all.Go(func() {
			if got, err := duck.Query("FROM t", with("t", numbers(i))); err != nil || rows(got) != fmt.Sprint(i) {
				t.Errorf("query %d gave %v, %v", i, got, err)
			}
			if i%4 == 0 {
				duck.Close()
			}
		})
	}
	all.Wait()
}

func TestInterrupt(t *testing.T) {
	fresh(t)
	query(t, "CREATE TABLE kept AS SELECT 1")
	for _, endless := range []string{"SELECT sum(hash(range)) FROM range(1e15::BIGINT)", "FROM range(1e15::BIGINT) WHERE range % 1000 = 0"} {
		ctx, cancel := context.WithTimeout(t.Context(), 100*time.Millisecond)
		refused(t, endless+"; DROP TABLE kept", context.DeadlineExceeded.Error(), duck.Options{Context: ctx})
		cancel()
		expect(t, "FROM kept", "1")
	}
}
