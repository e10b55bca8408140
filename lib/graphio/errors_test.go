package graphio_test

import (
	"context"
	"errors"
	"strings"
	"testing"

	"github.com/edgewise-graph/edgewise/lib/graphio"
)

var badFiles = []struct {
	format     graphio.Format
	text, want string
}{
	{graphio.MatrixMarket, "1 2\n", "line 1: expected a banner"},
	{graphio.MatrixMarket, banner + "coordinate complex general\n", `"complex" is not supported`},
	{graphio.MatrixMarket, banner + "coordinate real general\n2 2 2\n1 1 1\n", "line 3: the header promises 2 entries"},
	{graphio.MatrixMarket, banner + "coordinate real general\n2 2 1\n1 1 1\n2 2 2\n", "line 4: there are more entries"},
	{graphio.MatrixMarket, banner + "coordinate real general\n2 2 1\n0 1 1\n", "line 3: the row is 0"},
	{graphio.MatrixMarket, banner + "coordinate real general\n2 2 1\n1 1 1,5\n", `line 3: the value is "1,5"`},
	{graphio.MatrixMarket, banner + "coordinate real general\n2 2 1\n1 1 nan\n", "line 3: the weight"},
	{graphio.MatrixMarket, banner + "coordinate pattern general\n2 2 1\n1 1 5\n", `line 3: unexpected "5"`},
	{graphio.MatrixMarket, banner + "coordinate real general\n99999999999 2 1\n", "line 2: the number of rows is 99,999,999,999, and the limit"},
	{graphio.MatrixMarket, banner + "coordinate real general\n2 2 9000000000000000000\n", "may be cut short"},
	{graphio.GraphML, "<graphml><graph edgedefault=\"directed\">\n<node id=\"a\"/>", "line 2: the XML ends"},
	{graphio.GraphML, "<graphml><graph>\n<node id=\"a\"/>\n<node id=\"a\"/>", `line 3: a second vertex has the id "a"`},
	{graphio.GraphML, `<graphml><key id="k" attr.type="int"/><graph><node id="a"><data key="k">x</data>`, `declared as int, and its value is "x"`},
	{graphio.GraphML, `<graphml><graph><hyperedge/>`, "hyperedges"},
	{graphio.GraphML, `<graphml><graph/><graph/></graphml>`, "a second graph"},
	{graphio.GraphML, `<!DOCTYPE g [<!ENTITY e "x">]><graphml><graph><node id="&e;"/></graph></graphml>`, "not valid XML"},
	{graphio.GraphML, "<graphml>" + strings.Repeat("<a>", 300), "nested more than 200 deep"},
	{graphio.GraphML, "<graphml><graph><edge source=\"a\" target=\"b\"><data key=\"weight\">1</data></edge>\n<edge source=\"a\" target=\"b\"><data key=\"weight\">NaN</data></edge></graph></graphml>", "line 2: the weight"},
	{graphio.GEXF, "<graphml/>", "expected one <gexf>"},
	{graphio.GEXF, `<gexf><graph><edges><edge source="a"/>`, "empty or missing id"},
	{graphio.GML, "graph [\nnode [ id 1 ]\n", "line 2: a closing ] is missing"},
	{graphio.GML, "graph [\nedge [ source 1 ] ]", "line 2: the edge has no target"},
	{graphio.GML, "graph [ node [\nid 1\nlabel\nx 2 ] ]", `line 3: "label" has no value`},
	{graphio.GML, "graph [ node [ id ] ]", `"id" has no value`},
	{graphio.Pajek, "*Vector v\n*Vertices 2\n1\n*Network n\n*Vertices 2\n", "the vector ends after 1 value of 2"},
	{graphio.NodeLink, `{"nodes":[{"id":1}],"links":[{"source":{"x":1},"target":1}]}`, "names no node"},
	{graphio.NodeLink, `{"nodes":[1,2],"links":[[1,2,3,4]]}`, "not 4 values"},
	{graphio.NodeLink, `{"nodes":[1,2],"adjacency":[[]]}`, "for 2 nodes"},
	{graphio.GML, "graph [ " + strings.Repeat("a [ ", 300), "nested more than"},
	{graphio.Pajek, "*Vertices 2\n*Arcs\n1 3\n", "line 3: the target is 3"},
	{graphio.Pajek, "*Vertices 2\n*Arcs\n1 2 1,5\n", `line 3: the weight is "1,5"`},
	{graphio.Pajek, "*Vertices 2\n*Matrix\n0 1\n0\n", "the matrix ends in row 2"},
	{graphio.DOT, "graph {\na -> b }", "line 2: edges in this kind of graph are written --"},
	{graphio.DOT, "graph {\na -- b\n", "line 2: a statement or } is missing"},
	{graphio.DOT, "graph { 2a }", "put it in quotes"},
	{graphio.DOT, "graph {} graph {}", "can hold only one"},
	{graphio.DOT, "graph " + strings.Repeat("{", 300), "nested more than"},
	{graphio.NodeLink, "{\"nodes\": [],\n\"links\": [{\"source\": 1}]}", `line 2: a link has no "target"`},
	{graphio.NodeLink, `{"nodes": [{"id": 1}], "links": [`, "cut short"},
	{graphio.METIS, "2 1\n2\n\n", "line 2: the edge between 1 and 2 is not listed at both ends"},
	{graphio.METIS, "2 2\n2\n1\n", "line 1: the header promises 2 edges"},
	{graphio.METIS, "3 1\n2\n1\n", "cut short"},
	{graphio.DIMACS, "p sp 2 2\na 1 2 3\n", "line 1: the problem line promises 2 edges"},
	{graphio.DIMACS, "p sp 2 1\na 1 2\n", "line 2: the weight is missing"},
}

func TestBadFilesNameThePlaceAndTheCause(t *testing.T) {
	captureNotes(t)
	for _, c := range badFiles {
		_, err := readText(t, c.text, c.format, graphio.Options{})
		if err == nil || !strings.HasPrefix(err.Error(), "in, line ") || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s %.50q: got %v, want %q", c.format, c.text, err, c.want)
		}
	}
}

func TestRecordsAreNotNodeLink(t *testing.T) {
	for _, text := range []string{`[{"source": 1, "target": 2}]`, "{\"source\": 1, \"target\": 2}\n{\"source\": 2, \"target\": 3}\n"} {
		if _, err := readText(t, text, graphio.NodeLink, graphio.Options{}); !errors.Is(err, graphio.ErrNotNodeLink) {
			t.Errorf("%s: got %v", text, err)
		}
	}
}

func TestReadCanBeCanceled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	text := "graph {" + strings.Repeat("a -- b\n", 1<<18) + "}"
	if _, err := graphio.Read(ctx, strings.NewReader(text), graphio.DOT); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
