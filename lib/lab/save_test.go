package lab_test

import (
	"bytes"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/edgewise-graph/edgewise/internal/host/ambient"
	"github.com/edgewise-graph/edgewise/lib/graph"
	"github.com/edgewise-graph/edgewise/lib/lab"
	"github.com/edgewise-graph/edgewise/lib/table"
)

func notesDuring(do func()) string {
	var notes strings.Builder
	defer ambient.Enter(ambient.Host{Context: ambient.Context(), Notes: &notes})()
	do()
	return notes.String()
}

func TestAGraphComesBackFromEveryFormat(t *testing.T) {
	g := lab.Must(lab.Load(tableOf("source,target,weight,k\n007,=A1,0.1,x\n\" a\",\"#b,\"\"\",2,\n7,007,1e-9,-y\n1.10,12345678901234567891,3,1e5\n")))
	for _, name := range strings.Fields("parquet arrow arrows csv CSV.gz tsv.zst txt jsonl xlsx arrow.gz graphml gexf.gz json") {
		path := filepath.Join(t.TempDir(), "g."+name)
		if err := lab.Save(path, g); err != nil {
			t.Fatal(err)
		}
		if again, err := lab.Load(path); err != nil || describe(again) != describe(g) {
			t.Errorf("%s: got %v, %v", name, again, err)
		}
	}
}

func TestWhatAnEdgeTableLacksIsSaid(t *testing.T) {
	g := lab.Must(lab.Load(tableOf("u,v,km\na,b,2\n"), options{Weight: "km", Undirected: true, Vertices: tableOf("id,size\na,1\nb,2\nc,3\n")}))
	path := filepath.Join(t.TempDir(), "g")
	for extension, want := range map[string][]string{
		".csv": {"1 isolated vertex", `attributes "size"`, `Undirected and Weight: "km"`}, ".parquet": {"1 isolated vertex"}, ".xlsx": {"as Vertices"}, ".arrow": nil,
	} {
		notes := notesDuring(func() { lab.Must(0, lab.Save(path+extension, g)) })
		for _, part := range want {
			if !strings.Contains(notes, part) {
				t.Errorf("%s: the notes lack %s: %s", extension, part, notes)
			}
		}
		if want == nil && notes != "" {
			t.Errorf("%s: %s", extension, notes)
		}
	}
	if got := describe(lab.Must(lab.Load(path + ".parquet"))); got != "a b | a~b:2" {
		t.Errorf("Parquet gives %s", got)
	}
	if got := describe(lab.Must(lab.Load(path+".xlsx", options{Vertices: path + ".xlsx", Undirected: true, Weight: "km"}))); got != describe(g) {
		t.Errorf("xlsx gives %s", got)
	}
}

func TestAFailedSaveLeavesTheOldFile(t *testing.T) {
	path := fileOf(t, "t.csv", "old")
	notText := lab.Must(table.New([]string{"id"}, table.Strings("a", "\xff")))
	for _, x := range []any{notText, nil, (*table.Table)(nil), 5, picture{}} {
		if err := lab.Save(path, x); err == nil || !strings.Contains(err.Error(), "t.csv") {
			t.Errorf("%T: got %v", x, err)
		}
	}
	if left := lab.Must(os.ReadDir(filepath.Dir(path))); len(left) != 1 || string(lab.Must(os.ReadFile(path))) != "old" {
		t.Errorf("the folder has %v", left)
	}
}

type picture struct{}

func say(w io.Writer, text string) error { _, err := io.WriteString(w, text); return err }

func (picture) WriteHTML(w io.Writer) error { return say(w, "html") }
func (picture) WriteSVG(w io.Writer) error  { return say(w, "svg") }
func (picture) WritePNG(w io.Writer) error  { return say(w, "png") }

func TestChartsWriteThemselves(t *testing.T) {
	for _, format := range []string{"html", "svg", "png"} {
		var file strings.Builder
		if err := lab.Write(&file, format, picture{}); err != nil || file.String() != format {
			t.Errorf("%s: got %q, %v", format, file.String(), err)
		}
	}
}

func TestCache(t *testing.T) {
	t.Setenv("XDG_CACHE_HOME", t.TempDir())
	t.Setenv("HOME", t.TempDir())
	edges, vertices := fileOf(t, "e.csv", "u,v\n1,2\n"), fileOf(t, "v.csv", "id\n1\n2\n")
	load := func(undirected bool, want string, snapshots int) []string {
		t.Helper()
		got := describe(lab.Must(lab.Load(edges, options{Cache: true, Vertices: vertices, Undirected: undirected})))
		kept := lab.Must(filepath.Glob(lab.Must(os.UserCacheDir()) + "/edgewise/snapshots/*"))
		if got != want || len(kept) != snapshots {
			t.Fatalf("got %s and %v, want %s and %d", got, kept, want, snapshots)
		}
		return kept
	}
	snapshot := load(false, "1 2 | 1>2", 1)[0]
	lab.Must(0, lab.Save(snapshot, lab.Must(lab.Load(tableOf("u,v\n8,9\n")))))
	load(false, "8 9 | 8>9", 1) // so the snapshot is what is read
	lab.Must(0, os.WriteFile(snapshot, []byte("ARROW1\x00damaged"), 0o600))
	load(false, "1 2 | 1>2", 1)

	before := lab.Must(os.Stat(edges)).ModTime()
	lab.Must(0, os.WriteFile(edges, []byte("u,v\n2,1\n"), 0o600))
	lab.Must(0, os.Chtimes(edges, before, before))
	load(false, "1 2 | 2>1", 1)
	lab.Must(0, os.WriteFile(vertices, []byte("id\n1\n2\n3\n"), 0o600))
	load(false, "1 2 3 | 2>1", 1)
	load(true, "1 2 3 | 1~2", 2)
}

func TestSaveWith(t *testing.T) {
	texts := lab.Must(table.New([]string{"a\x01"}, table.Strings("@ann", "b\x02")))
	for _, c := range []struct {
		name       string
		noEscape   bool
		want, note string
	}{
		{"t.csv", false, "a\x01 @ann b\x02", `1 value that a spreadsheet would run as a formula, such as "@ann"`},
		{"t.csv", true, "a\x01 @ann b\x02", ""},
		{"t.xlsx", false, `a\x01 @ann b\x02`, "spelled out in 2 cells"},
	} {
		path, notes := filepath.Join(t.TempDir(), c.name), ""
		ctx := graph.WithNotes(t.Context(), func(note string) { notes += note })
		lab.Must(0, lab.SaveWith(path, texts, lab.SaveOptions{NoEscape: c.noEscape, Context: ctx}))
		back := lab.Must(lab.LoadTable(path, options{Header: "yes"}))
		got := fmt.Sprint(back.Names()[0], " ", back.Columns()[0].Value(0), " ", back.Columns()[0].Value(1))
		if got != c.want || !strings.Contains(notes, c.note) || c.note == "" && notes != "" {
			t.Errorf("%+v: got %q with the notes %q", c, got, notes)
		}
		if c.name == "t.csv" && bytes.Contains(lab.Must(os.ReadFile(path)), []byte("'@ann")) == c.noEscape {
			t.Errorf("%+v: the option has no effect", c)
		}
	}
}
