package lab_test

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/apache/arrow-go/v18/arrow/array"

	"github.com/edgewise-graph/edgewise/lib/arrowio"
	"github.com/edgewise-graph/edgewise/lib/lab"
	"github.com/edgewise-graph/edgewise/lib/table"
)

func tableOf(csv string) *table.Table { return lab.Must(lab.LoadTable(strings.NewReader(csv))) }

// folderOf writes pairs of a name and CSV text, as Parquet if the name says so.
func folderOf(t *testing.T, files ...string) string {
	folder := t.TempDir()
	for ; len(files) > 0; files = files[2:] {
		path := filepath.Join(folder, files[0])
		err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o700), os.WriteFile(path, []byte(files[1]), 0o600))
		if err == nil && filepath.Ext(path) == ".parquet" {
			err = lab.Save(path, tableOf(files[1]))
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	return folder
}

func TestFoldersAndPatterns(t *testing.T) {
	hive := folderOf(t, "day=1/part-0.parquet", "u,v\n1,2\n", "day=2/part-0.parquet", "u,v\n2,3\n", "_SUCCESS", "", "day=1/.part-0.parquet.crc", "x", "_temporary/0/part-1.parquet", "u,v\n8,9\n")
	mixed := folderOf(t, "a.csv", "source,target,weight\n1,2,1\n", "b.csv", "weight,target,source,k\n0.5,x,2,y\n", "c.csv", "", "README.md", "Routes")
	for _, c := range []struct {
		source string
		opt    options
		want   string
	}{
		{hive, options{}, "1 2 3 | 1>2{day=1} 2>3{day=2}"},
		{hive + "/day=*/*.parquet", options{Weight: "day"}, "1 2 3 | 1>2:1 2>3:2"},
		{hive + "/**/*.parquet", options{NoAttributes: true}, "1 2 3 | 1>2 2>3"},
		{hive + "/*.csv", options{}, "no files are there"},
		{hive, options{Columns: []string{"dya"}}, `no column "dya"`},
		{mixed, options{}, "1 2 x | 1>2:1 2>x:0.5{k=y}"},
		{mixed, options{Columns: []string{"k"}}, "1 2 x | 1>2:1 2>x:0.5{k=y}"},
		{folderOf(t, "k=a%2Fb/1.parquet", "payer,payee\n1,2\n", "k=__HIVE_DEFAULT_PARTITION__/1.parquet", "payer,payee\n2,3\n"), options{}, "1 2 3 | 1>2{k=a/b} 2>3"},
		{folderOf(t, "a.csv", "u,v,weight\n1,2,1\n", "b.csv", "u,v\n2,3\n"), options{}, `b.csv, line 2: the weight in column "weight" is missing`},
		{folderOf(t, "a.csv", "u,v\n1,2\n", "b.csv", "2,3\n"), options{}, "set Header"},
		{folderOf(t, "a.csv", "x,y\n1,2\n", "b.csv", "y,x\n2,3\n"), options{}, "the same columns"},
		{folderOf(t, "a.parquet", "u,v\n1,2\n", "_delta_log/0.json", "{}"), options{}, "Delta table"},
		{folderOf(t, "a.csv", "1,2,,7\n", "b.csv", "2,3,8,9\n"), options{}, "1 2 3 | 1>2{column4=7} 2>3{column3=8}{column4=9}"},
		{folderOf(t, "g.e", "1 2\n", "g.v", "1\n2\n3\n") + "/g.e", options{}, "1 2 3 | 1>2"},
		{folderOf(t, "g.adjlist", "# made by hand\na b c\nb c\nd\n") + "/g.adjlist", options{}, "a b c d | a>b a>c b>c"},
		{mixed + "/aa.csv", options{}, `did you mean "a.csv"`},
	} {
		g, err := lab.Load(c.source, c.opt)
		if err == nil && describe(g) != c.want || err != nil && !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s: got %v, %v; want %s", c.source, g, err, c.want)
		}
	}
}

func TestVertexTables(t *testing.T) {
	for text, want := range map[string]string{
		"id,size\n1.10,5\n1.1,6\n":          "1.1{size=6} 1.10{size=5} | 1.1>1.10",
		"1.1\n1.10\n2\n":                    "1.1 1.10 2 | 1.1>1.10",
		"name\n1.1\nAnn Lee\n":              "1.1 1.10 Ann Lee | 1.1>1.10",
		"# index, size\n1.1,6\n1.10,5\n":    "1.1{size=6} 1.10{size=5} | 1.1>1.10",
		"size;Id\r\n6,5;1.1\r\n7;\"1.1\"\n": "1.1{size=6.5} 1.10 | 1.1>1.10",
	} {
		g, err := lab.Load(strings.NewReader("u,v\n1.1,1.10\n"), options{Vertices: strings.NewReader(text)})
		if err != nil || describe(g) != want {
			t.Errorf("%q: got %v, %v", text, g, err)
		}
	}
}

func TestArrowInMemory(t *testing.T) {
	edges := tableOf("u,v,k\na,b,1\nb,c,\n")
	converted := lab.Must(arrowio.ToArrow(edges))
	batches := array.NewTableReader(converted, 2)
	batches.Next()
	for _, source := range []any{edges, converted, array.NewTableReader(converted, 1), batches.RecordBatch()} {
		if got := describe(lab.Must(lab.Load(source))); got != "a b c | a>b{k=1} b>c" {
			t.Errorf("a %T gives %s", source, got)
		}
	}
}

func TestStandardInput(t *testing.T) {
	var file bytes.Buffer
	if err := lab.Write(&file, "parquet", tableOf("u,v\n1,2\n")); err != nil {
		t.Fatal(err)
	}
	defer func(usual *os.File) { os.Stdin = usual }(os.Stdin)
	os.Stdin = lab.Must(os.Open(fileOf(t, "in", file.String())))
	defer os.Stdin.Close()
	if got := describe(lab.Must(lab.Load("-"))); got != "1 2 | 1>2" {
		t.Error(got)
	}
}

func TestBadArguments(t *testing.T) {
	for _, source := range []any{nil, 5, "", (*os.File)(nil), (*table.Table)(nil), "https://example.test/a.csv"} {
		if _, err := lab.Load(source); err == nil {
			t.Errorf("%#v loads", source)
		}
	}
	for _, opt := range []options{{Header: "maybe"}, {Decimal: ";"}, {SkipLines: -1}, {Format: "doc"}, {Encoding: "x"}, {Cache: true}, {Sheet: "2"}} {
		if _, err := lab.Load(strings.NewReader("1,2\n"), opt); err == nil {
			t.Errorf("%+v is accepted", opt)
		}
	}
	stopped, stop := context.WithCancel(context.Background())
	stop()
	if _, err := lab.Load(strings.NewReader("1,2\n"), options{Context: stopped}); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestATypeComesFromAllRows(t *testing.T) {
	loaded := tableOf("a,b,c,d\n" + strings.Repeat("1,2,3,4\n", 200_000) + "1,2.5,x,\n")
	var got []any
	for _, c := range loaded.Columns() {
		got = append(got, c.Value(0), c.Value(200_000))
	}
	if want := []any{int64(1), int64(1), 2.0, 2.5, "3", "x", int64(4), nil}; fmt.Sprintf("%#v", got) != fmt.Sprintf("%#v", want) || loaded.Columns()[1].Type() != table.Float64 {
		t.Errorf("got %#v", got)
	}
}

func TestSparseIDsCostNoMemory(t *testing.T) {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	g := lab.Must(lab.Load(strings.NewReader("source,target\n1,99999999999\n")))
	if runtime.ReadMemStats(&after); after.TotalAlloc-before.TotalAlloc > 4<<20 || g.NumVertices() != 2 {
		t.Errorf("%d bytes were allocated for %v", after.TotalAlloc-before.TotalAlloc, g)
	}
}
