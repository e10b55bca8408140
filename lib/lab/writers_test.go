package lab_test

import (
	"encoding/json"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/edgewise-graph/edgewise/internal/testkit/testenv"
	"github.com/edgewise-graph/edgewise/lib/graph"
	"github.com/edgewise-graph/edgewise/lib/lab"
	"github.com/edgewise-graph/edgewise/lib/table"
)

// edgeLines spells the edges as writers.py does.
func edgeLines(g *graph.Graph) (lines []string) {
	columns := g.Edges().Columns()
	for row := range g.NumEdges() {
		line := table.Text(columns[0].Value(row)) + " > " + table.Text(columns[1].Value(row))
		if g.Weighted() {
			line += " > " + table.Text(columns[2].Value(row))
		}
		lines = append(lines, line)
	}
	slices.Sort(lines)
	return lines
}

// A file loads rightly as it is. Where nothing in it can decide, a note names the option with which it does.
func TestExchangeWithOtherTools(t *testing.T) {
	var files []struct {
		Path   string
		Edges  []string
		Option map[string]string
	}
	if err := json.Unmarshal(testenv.Python(t, nil, "testdata/writers.py", ourFiles(t)), &files); err != nil || len(files) < 200 {
		t.Fatal(len(files), err)
	}
	for _, f := range files {
		for _, opt := range []options{{}, {NoAttributes: true}} {
			g, err := lab.Load(f.Path, opt)
			for name := range f.Option {
				if err == nil && !slices.Equal(edgeLines(g), f.Edges) && strings.Contains(strings.Join(g.Notes(), "\n"), "set "+name) {
					opt.Header, opt.NormalizeIDs = f.Option["Header"], name == "NormalizeIDs"
					g, err = lab.Load(f.Path, opt)
				}
			}
			if err != nil {
				t.Error(err)
				break
			} else if got := edgeLines(g); !slices.Equal(got, f.Edges) {
				t.Errorf("%s:\ngot  %q\nwant %q\nwith the notes %q", filepath.Base(f.Path), got, f.Edges, g.Notes())
				break
			}
		}
	}
}

// ourFiles returns a folder with a graph in each format, which writers.py reads with each tool.
func ourFiles(t *testing.T) string {
	rows := [][]any{{"Doe, J", "007", 0.1}, {"@ann", `the "Doc"`, 1e-9}, {"Zoë\tLi", "#go", 3.0}, {"=A1", "a;b|c", 2.5}}
	g := lab.Must(lab.Load(lab.Must(table.FromRows([]string{"source", "target", "weight"}, rows))))
	folder := filepath.Dir(fileOf(t, "want.json", string(lab.Must(json.Marshal(rows)))))
	for _, name := range strings.Fields("g.csv g.tsv g.csv.gz g.jsonl g.xlsx") {
		if err := lab.SaveWith(filepath.Join(folder, name), g, lab.SaveOptions{NoEscape: true}); err != nil {
			t.Fatal(err)
		}
	}
	return folder
}
