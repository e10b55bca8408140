package plots_test

import (
	"bytes"
	"encoding/json"
	"encoding/xml"
	"errors"
	"io"
	"strings"
	"testing"

	"github.com/edgewise-graph/edgewise/lib/graph"
	"github.com/edgewise-graph/edgewise/lib/table"
	"github.com/edgewise-graph/edgewise/plots"
)

func must[T any](x T, err error) T {
	if err != nil {
		panic(err)
	}
	return x
}

func rows(names string, values ...[]any) *table.Table {
	return must(table.FromRows(strings.Fields(names), values))
}

// roads has a two-way edge, parallel edges, a loop, and a vertex without coordinates.
func roads() *graph.Graph {
	edges := rows("source target weight",
		[]any{"a", "b", 1}, []any{"b", "a", 2}, []any{"b", "c", 4}, []any{"b", "c", 8}, []any{"d", "c", 16}, []any{"d", "d", 32}, []any{"d", "e", 64})
	vertices := rows("id kind x y",
		[]any{"a", "town", 0, 0}, []any{"b", "town", 10, 0}, []any{"c", "town", 10, 5}, []any{"d", "city", 0, 5}, []any{"e", "city", nil, nil})
	return must(graph.FromTable(edges, graph.TableOptions{Vertices: vertices}))
}

// item is a datum or a link, as the browser gets it.
type item struct {
	ID, Name, Text, Source, Target string
	X, Y, SymbolSize               float64
	Value                          any
	Symbol, Tip                    []string
	ItemStyle, LineStyle           struct {
		Color            string
		Width, Curveness float64
	}
}

func drawn(c *plots.Chart) (data, links []item) {
	var series struct{ Data, Links []item }
	if err := json.Unmarshal(must(json.Marshal(c.ECharts().MultiSeries[0])), &series); err != nil {
		panic(err)
	}
	return series.Data, series.Links
}

// byName indexes vertices by name, and links by the names of their ends in alphabetical order.
func byName(c *plots.Chart) map[string]item {
	data, links := drawn(c)
	items, names := map[string]item{}, map[string]string{}
	for _, node := range data {
		items[node.Tip[0]], names[node.ID] = node, node.Tip[0]
	}
	for _, link := range links {
		link.Source, link.Target = names[link.Source], names[link.Target]
		items[min(link.Source, link.Target)+"-"+max(link.Source, link.Target)] = link
	}
	return items
}

// tips maps the heading of each tooltip to its first value.
func tips(items []item) map[string]string {
	values := map[string]string{}
	for _, it := range items {
		values[it.Tip[0]] = it.Tip[2]
	}
	return values
}

func svgOf(t testing.TB, c *plots.Chart) string {
	var svg bytes.Buffer
	if err := c.WriteSVG(&svg); err != nil {
		t.Fatal(err)
	}
	return svg.String()
}

// svgTexts parses an SVG strictly, and lists its text.
func svgTexts(svg string) (texts []string, err error) {
	for decoder := xml.NewDecoder(strings.NewReader(svg)); ; {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return texts, nil
		} else if err != nil {
			return nil, err
		}
		switch token := token.(type) {
		case xml.CharData:
			texts = append(texts, string(token))
		case xml.StartElement:
			for _, attribute := range token.Attr {
				if attribute.Name.Local != "href" && (strings.Contains(attribute.Value, "NaN") || strings.Contains(attribute.Value, "Inf")) {
					return nil, errors.New("a shape lies at " + attribute.Value)
				}
			}
		}
	}
}

func wantCaption(t *testing.T, c *plots.Chart, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(c.Caption(), part) {
			t.Errorf("the caption %q lacks %q", c.Caption(), part)
		}
	}
}
