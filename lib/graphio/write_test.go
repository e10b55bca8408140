package graphio_test

import (
	"io"
	"math"
	"strings"
	"testing"

	"github.com/edgewise-graph/edgewise/internal/testkit/reference"
	"github.com/edgewise-graph/edgewise/lib/graph"
	"github.com/edgewise-graph/edgewise/lib/graphio"
	"github.com/edgewise-graph/edgewise/lib/table"
)

var withAttributes = []graphio.Format{graphio.GraphML, graphio.GEXF, graphio.GML, graphio.DOT, graphio.NodeLink}

func graphOf(opt graph.TableOptions, names []string, columns ...table.Column) *graph.Graph {
	return reference.Must(graph.FromTable(reference.Must(table.New(names, columns...)), opt))
}

func TestAwkwardValuesComeBack(t *testing.T) {
	captureNotes(t)
	keys := []string{"007", "7", `</node> "q" &amp; 'é' 😀`, " a\tb\nc ", `C:\dir`, "node", "lone"}
	vertices := reference.Must(table.New([]string{"id", "note", "big"}, table.Strings(keys...), table.Strings(keys...),
		table.Ints(math.MaxInt64, math.MinInt64, 0, 0, 0, 0, 0).WithNulls([]bool{false, false, true, false, false, false, false})))
	for _, undirected := range []bool{false, true} {
		opt := graph.TableOptions{Undirected: undirected, Vertices: vertices}
		g := graphOf(opt, []string{"source", "target", "weight"},
			table.Strings(keys[0], keys[0], keys[2], keys[3], keys[5]), table.Strings(keys[1], keys[1], keys[2], keys[4], keys[0]),
			table.Floats(0.1, 1e-300, math.Inf(1), -2, 1e21))
		for _, format := range append(withAttributes, graphio.Pajek) {
			again, err := readText(t, writeText(t, g, format), format, graphio.Options{})
			if err != nil {
				t.Fatal(format, err)
			}
			want := describe(g)
			if format == graphio.Pajek {
				want = describeRows(reference.Must(g.Vertices().Select("vertex")), 1, "") + want[strings.Index(want, " | "):]
			}
			if got := describe(again); got != want {
				t.Errorf("%s: got  %q\nwant %q", format, got, want)
			}
		}
	}
}

func TestPublicFilesSurviveTheirOwnFormat(t *testing.T) {
	captureNotes(t)
	for _, file := range publicFiles {
		format, _ := graphio.FormatOf(file.name)
		if format == graphio.METIS || format == graphio.DIMACS || file.name == "formats/pajek/divorce.net" {
			continue
		}
		g := readShared(t, file.name)
		again, err := readText(t, writeText(t, g, format), format, graphio.Options{})
		if err != nil || describe(again) != describe(g) {
			t.Errorf("%s: %v\n%v\n%v", file.name, err, g, again)
		}
	}
}

func TestLossesAreSaid(t *testing.T) {
	g := graphOf(graph.TableOptions{Source: "user", Target: "item", Bipartite: true}, []string{"user", "item", "liked it"},
		table.Ints(1, 5), table.Ints(1, 2), table.Bools(true, false))
	for format, wanted := range map[graphio.Format][]string{
		graphio.MatrixMarket: {"cannot hold the vertices' ids", `"liked it"`, `"partition"`},
		graphio.Pajek:        {`"liked it"`},
		graphio.GML:          {`"liked_it"`, "no booleans"},
		graphio.GraphML:      {"--partition"},
	} {
		notes := captureNotes(t)
		again, err := readText(t, writeText(t, g, format), format, graphio.Options{})
		if err != nil || again.NumVertices() != 4 {
			t.Errorf("%s: user 1 and item 1 must stay apart: %v, %v", format, again, err)
		}
		for _, want := range wanted {
			if !strings.Contains(notes.String(), want) {
				t.Errorf("%s: the notes lack %s: %s", format, want, notes)
			}
		}
	}
}

func TestWhatCannotBeWrittenIsAnError(t *testing.T) {
	g := graphOf(graph.TableOptions{}, []string{"source", "target"}, table.Strings("bell\a"), table.Strings(`end\`))
	for _, format := range []graphio.Format{graphio.GraphML, graphio.GEXF, graphio.DOT, graphio.METIS, "png"} {
		if graphio.Write(t.Context(), io.Discard, g, format) == nil {
			t.Errorf("%s: no error", format)
		}
	}
}

func TestChangedTextIsSaid(t *testing.T) {
	notes := captureNotes(t)
	writeText(t, graphOf(graph.TableOptions{}, []string{"source", "target"}, table.Strings(`C:\new`), table.Strings(`"`)), graphio.Pajek)
	if strings.Count(notes.String(), "Pajek cannot hold quotes, backslashes") != 1 {
		t.Errorf("the notes are %q", notes)
	}
	notText := graphOf(graph.TableOptions{}, []string{"source", "target"}, table.Strings("\xfe"), table.Strings("\xff"))
	for _, format := range append(withAttributes, graphio.Pajek) {
		if err := graphio.Write(t.Context(), io.Discard, notText, format); err == nil || !strings.Contains(err.Error(), "not UTF-8") {
			t.Errorf("%s: got %v", format, err)
		}
	}
}

func TestKeysOfAMultigraphKeepTheirName(t *testing.T) {
	g := graphOf(graph.TableOptions{}, []string{"source", "target", "key"}, table.Ints(1, 1, 2), table.Ints(2, 2, 1), table.Ints(0, 1, 0))
	for _, format := range []graphio.Format{graphio.GraphML, graphio.GML, graphio.DOT, graphio.NodeLink} {
		if again, err := readText(t, writeText(t, g, format), format, graphio.Options{}); err != nil || describe(again) != describe(g) {
			t.Errorf("%s: got %v, %v", format, again, err)
		}
	}
}
