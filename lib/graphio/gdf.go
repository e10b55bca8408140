package graphio

import (
	"regexp"
	"strings"

	"github.com/edgewise-graph/edgewise/internal/render/phrase"
)

func init() { codecs["gdf"] = codec{read: readGDF} }

// gdfColumn is a name and a type, in lower case, from a nodedef> or edgedef> line.
type gdfColumn struct {
	name, kind string
}

// readGDF reads the format of GUESS and Gephi: a table of vertices, and one of edges.
// As in Gephi, an edge is undirected unless its column "directed" says otherwise.
func readGDF(s *source) *document {
	l := &lineScanner{source: s, comment: '\n'}
	d := &document{source: s}
	var columns []gdfColumn
	attrs := &d.vertexAttrs
	for l.scan() {
		if mark := strings.ToLower(l.rest[:min(len(l.rest), len("nodedef>"))]); mark == "nodedef>" || mark == "edgedef>" {
			if attrs, l.rest = &d.vertexAttrs, l.rest[len(mark):]; mark == "edgedef>" {
				attrs = &d.edgeAttrs
			}
			columns = l.gdfColumns(attrs)
			continue
		}
		cells, row, ids := l.gdfCells(), 0, 1
		switch {
		case columns == nil:
			l.fail("expected a line that starts with nodedef>, found %s", clip(cells[0]))
		case len(cells) > len(columns):
			l.fail("it has %s, but the table has %s: put quotes around a field that holds a comma", phrase.Count(len(cells), "field"), phrase.Count(len(columns), "column"))
		case attrs == &d.vertexAttrs:
			row = d.declare(l.start, cells[0])
		case len(cells) < 2:
			l.fail("the target is missing")
		default:
			row, ids = d.addEdge(l.start, d.mention(l.start, cells[0]), d.mention(l.start, cells[1])), 2
		}
		for i := ids; i < len(cells); i++ {
			if c := columns[i]; ids == 2 && strings.EqualFold(c.name, "directed") {
				d.setDirection(row, strings.EqualFold(cells[i], "true") || cells[i] == "1")
			} else if cells[i] != "" {
				attrs.set(s, l.start, row, pair{c.name, c.value(cells[i])})
			}
		}
	}
	return d
}

func (c gdfColumn) value(cell string) any {
	switch {
	case strings.HasPrefix(c.kind, "varchar"):
		return cell
	case c.kind == "boolean":
		return untyped(strings.ToLower(cell))
	}
	return untyped(cell)
}

// gdfColumns reads definitions such as "size DOUBLE default 1.5", and gives attrs the defaults.
func (l *lineScanner) gdfColumns(attrs *attributes) (columns []gdfColumn) {
	for _, definition := range l.gdfCells() {
		words := append(strings.Fields(definition), "", "", "")
		c := gdfColumn{words[0], strings.ToLower(words[1])}
		if c.name == "" {
			l.fail("a column has no name")
		}
		if strings.EqualFold(words[2], "default") && !strings.EqualFold(c.name, "directed") {
			attrs.column(l.source, l.start, c.name).fallback = c.value(strings.Trim(strings.Join(words[3:], " "), `'" `))
		}
		columns = append(columns, c)
	}
	return columns
}

// gdfCell matches a field in either kind of quotes, or in none.
var gdfCell = regexp.MustCompile(`^[ \t]*(?:'(.*?)'|"(.*?)"|([^,]*?))[ \t]*(,|$)`)

func (l *lineScanner) gdfCells() (cells []string) {
	for {
		found := gdfCell.FindStringSubmatch(l.rest)
		cells, l.rest = append(cells, found[1]+found[2]+found[3]), l.rest[len(found[0]):]
		if found[4] == "" {
			return cells
		}
		if len(cells) > maxAttributes {
			l.fail("more than %d fields, which is the limit", maxAttributes)
		}
	}
}
