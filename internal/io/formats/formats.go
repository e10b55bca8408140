// Package formats is the one table of file formats. Detection, the choice of a
// reader or writer, the help and the errors all come from it. The code that reads
// and writes a format registers itself under the same name, in package arrowio
// for a table and in package graphio for a graph.
package formats

import (
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/edgewise-graph/edgewise/internal/io/textfile"
)

// Kind says what a format holds, and so which package reads it. Kinds combine with |.
type Kind uint8

// The kinds.
const (
	Table     Kind = 1 << iota // read by arrowio
	Graph                      // read by graphio
	Adjacency                  // a vertex and its neighbors on each line, read by lab
	Any       = Table | Graph | Adjacency
)

// Format is a row of the table.
type Format struct {
	// Name is the value of arrowio.Format or graphio.Format.
	Name string
	Kind Kind
	// Extensions are in lower case.
	Extensions []string
	// Magic is the first bytes of a binary format.
	Magic string
	// Opening matches the start of a text format, where no other format would match.
	Opening  func(text []byte) bool
	ReadOnly bool
	// Delimited says that a graph format is delimited text too, and is read so if the user asks for columns.
	Delimited bool
	// Refusal is the error for a format that is known and not read. Such a row has no Kind.
	Refusal string
}

const (
	xmlProlog    = `(<[?!][^>]*>\s*)*<(\w+:)?`
	convertFirst = ", which is not read: convert it to GraphML or an edge list"
)

// All is the table. Of two rows that match a file, the earlier wins.
var All = []Format{
	{Name: "parquet", Kind: Table, Extensions: []string{".parquet", ".parq", ".pq"}, Magic: "PAR1"},
	{Name: "arrow", Kind: Table, Extensions: []string{".arrow", ".feather", ".ipc"}, Magic: "ARROW1\x00"},
	{Name: "arrows", Kind: Table, Extensions: []string{".arrows"}, Magic: "\xff\xff\xff\xff"},
	{Name: "csv", Kind: Table, Extensions: []string{".csv"}},
	{Name: "tsv", Kind: Table, Extensions: []string{".tsv", ".tab", ".txt"}},
	{Name: "jsonl", Kind: Table, Extensions: []string{".jsonl", ".ndjson"},
		Opening: opens(`(\[\s*)?\{\s*("([^"\\]|\\.)*"\s*:|\}\s*($|[{,\]]))|\[\s*([\["]|\]\s*$|[-\d][^\]\n]*,[^\]\n]*\]\s*(\n|$))`)},
	{Name: "xlsx", Kind: Table, Extensions: []string{".xlsx", ".xlsm"}, Magic: "PK\x03\x04"},

	{Name: "mtx", Kind: Graph, Extensions: []string{".mtx", ".mm"}, Opening: opens(`%%?MatrixMarket\s`)},
	{Name: "graphml", Kind: Graph, Extensions: []string{".graphml"}, Opening: opens(xmlProlog + `graphml[\s>]`)},
	{Name: "gexf", Kind: Graph, Extensions: []string{".gexf"}, Opening: opens(xmlProlog + `gexf[\s>]`)},
	{Name: "gml", Kind: Graph, Extensions: []string{".gml"}, Opening: opens(`(#.*\s+|(Creator|Version)\s.*\s+)*graph\s*\[`)},
	{Name: "pajek", Kind: Graph, Extensions: []string{".net", ".paj"}, Opening: opens(`(%.*\s+)*\*(vertices|network|partition|vector)\s`)},
	{Name: "dot", Kind: Graph, Extensions: []string{".dot", ".gv"},
		Opening: opens(`((//|#).*\s+|/\*(?s:.*?)\*/\s*)*(strict\s+)?(di)?graph\s*("[^"]*"|\w*)\s*\{`)},
	{Name: "json", Kind: Graph, Extensions: []string{".json", ".cyjs"}, Opening: opens(`\{(?s:.*?)"((nodes|links|edges)"\s*:\s*\[\s*[{\[\]]|elements"\s*:\s*\[\s*\{[^{]*"data"|adjacency"\s*:\s*\[\s*\[)`)},
	{Name: "metis", Kind: Graph, Extensions: []string{".graph", ".metis"}, ReadOnly: true},
	{Name: "dimacs", Kind: Graph, Extensions: []string{".gr", ".dimacs", ".col", ".clq", ".max", ".min", ".asn"}, ReadOnly: true,
		Opening: opens(`(c(\s.*)?\s+)*p\s+(sp|max|min|asn|edges?|col)\s+\d+\s+\d+`)},
	{Name: "gdf", Kind: Graph, Extensions: []string{".gdf"}, ReadOnly: true, Opening: opens(`nodedef>`)},
	{Name: "lgl", Kind: Graph, Extensions: []string{".lgl"}, ReadOnly: true, Opening: isLGL},
	{Name: "tgf", Kind: Graph, Extensions: []string{".tgf"}, ReadOnly: true, Opening: tgfOpening},
	{Name: "sif", Kind: Graph, Extensions: []string{".sif"}, ReadOnly: true, Delimited: true},
	{Name: "nt", Kind: Graph, Extensions: []string{".nt", ".nq"}, ReadOnly: true, Delimited: true,
		Opening: opens(`(#.*\s+)*(<\w+:[^<>\s]*>|_:\S+)[ \t]+<\w+:[^<>\s]*>[ \t]+[<"_].*\.[ \t]*(\n|$)`)},
	{Name: "adjlist", Kind: Adjacency, Extensions: []string{".adjlist"}, ReadOnly: true},

	{Magic: "\xd0\xcf\x11\xe0", Refusal: "it is an old .xls workbook, or one with a password: save it as plain .xlsx or as CSV"},
	{Magic: "PARE", Extensions: []string{".parquet"}, Refusal: "it is encrypted Parquet, which is not read: decrypt it with the tool that wrote it"},
	{Magic: "SQLite format 3\x00", Refusal: `it is a SQLite database: get a table of it with duck.Query("ATTACH 'FILE' AS db (TYPE sqlite, READ_ONLY); FROM db.TABLE"), and load that`},
	{Magic: "FEA1", Refusal: "it is Feather version 1, which is not read: in Python, read it with pyarrow.feather.read_table and write it again with write_feather"},
	{Opening: opens(`(#.*\s+)*(@(prefix|base)\s.*<|prefix\s+\w*:\s*<)`), Refusal: "it is RDF in Turtle, which is not read: convert it to N-Triples (.nt)"},
	{Opening: opens(`dl[\s,]+(n|nr|nm)\s*=`), Refusal: "it is in UCINET's DL format" + convertFirst},
	{Opening: opens(`\*(node|tie) data`), Refusal: "it is in NetDraw's VNA format" + convertFirst},
	{Opening: opens(`(#.*\s+)*LEDA\.GRAPH`), Refusal: "it is in LEDA's format" + convertFirst},
	{Opening: opens(`\(tlp\s`), Refusal: "it is in Tulip's format" + convertFirst},
	{Opening: opens(`>>(graph|sparse|digraph)6<<`), Refusal: "it is in the graph6 family of formats" + convertFirst},
	{Opening: opens(`version https://git-lfs`), Refusal: "it is a Git LFS pointer, not the data: run git lfs pull"},
	{Opening: opens(`<(\?xml|!doctype|html)`), Refusal: "it is a web page or other XML, not a table: if it was downloaded, get the raw file"},
}

// opens matches a pattern, in any case, after the blanks that start a text. It is compiled when first needed.
func opens(pattern string) func(text []byte) bool {
	compiled := sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`(?i)^\s*(?:` + pattern + `)`) })
	return func(text []byte) bool { return compiled().Match(text) }
}

// Is reports whether the format is of one of the kinds.
func (f Format) Is(kinds Kind) bool { return f.Kind&kinds != 0 }

func find(match func(Format) bool) (Format, bool) {
	if at := slices.IndexFunc(All, match); at >= 0 {
		return All[at], true
	}
	return Format{}, false
}

// OfPath tells a format from a path's extension, which that of a compression may follow.
func OfPath(path string, kinds Kind) (Format, bool) {
	extension, _ := textfile.Extension(path)
	return find(func(f Format) bool { return f.Is(kinds) && slices.Contains(f.Extensions, extension) })
}

// Named finds a format by its name or by an extension, with or without the dot.
func Named(name string) (Format, bool) {
	name = strings.ToLower(strings.TrimPrefix(name, "."))
	if f, ok := find(func(f Format) bool { return f.Is(Any) && f.Name == name }); ok {
		return f, true
	}
	return OfPath("."+name, Any)
}

// Read lists, for a message, the names of the formats of some kinds: "a, b or c".
func Read(kinds Kind) string {
	var names []string
	for _, f := range All {
		if f.Is(kinds) {
			names = append(names, f.Name)
		}
	}
	return choices(names)
}

// Written lists, for a message, an extension of each format of some kinds that is written.
func Written(kinds Kind) string {
	var names []string
	for _, f := range All {
		if f.Is(kinds) && !f.ReadOnly {
			names = append(names, f.Extensions[0][1:])
		}
	}
	return choices(names)
}

func choices(names []string) string {
	return strings.Join(names[:len(names)-1], ", ") + " or " + names[len(names)-1]
}
