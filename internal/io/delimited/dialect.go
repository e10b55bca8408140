package delimited

import (
	"bytes"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/edgewise-graph/edgewise/internal/io/untyped"
	"github.com/edgewise-graph/edgewise/internal/render/phrase"
)

const sampleSize = 128 << 10

// ErrNoRows is the error for text that has only blank lines.
var ErrNoRows = errors.New("it has no rows")

// dialect is how one file is written.
type dialect struct {
	separator byte
	comments  []string
	// Under a header, a line that starts like a comment is a row if it fits the columns.
	rowsMayLookLikeComments bool
	header                  []byte // its line, to know it if it comes again
	width                   int
	hasDictionaries         bool
	ignoresExtraFields      bool
	promisedRows            int
}

var separatorNames = map[string]string{"tab": "\t", `\t`: "\t", "space": " ", "spaces": " ", "whitespace": " ", "comma": ",", "semicolon": ";"}

func newDialect(opt Options) (*dialect, error) {
	d := &dialect{comments: []string{opt.Comment}}
	switch opt.Comment {
	case "":
		d.comments = []string{"#", "%", "//"}
	case "none":
		d.comments = nil
	}
	separator := opt.Separator
	if named, ok := separatorNames[strings.ToLower(separator)]; ok {
		separator = named
	}
	if len(separator) > 1 || strings.ContainsAny(separator, "\"\r\n\x000123456789") || separator >= "\x80" {
		return nil, fmt.Errorf(`the Separator cannot be %q: give one ASCII character, such as "," or "\t", or " " for runs of spaces`, opt.Separator)
	} else if separator != "" {
		d.separator = separator[0]
	}
	return d, nil
}

func (d *dialect) isComment(line []byte) bool {
	for _, mark := range d.comments {
		if len(line) >= len(mark) && line[0] == mark[0] && string(line[:len(mark)]) == mark {
			return true
		}
	}
	return false
}

var (
	separatorLine = regexp.MustCompile(`^"?sep=([,;|\t:])"?[,;]*[\r\n]`)             // Excel's
	tntpMetadata  = regexp.MustCompile(`^\s*<NUMBER OF (?s:.*?)<END OF METADATA>.*`) // of transport networks
	konectLine    = regexp.MustCompile(`^%\s*(sym|asym|bip)\b`)
	snapLine      = regexp.MustCompile(`^#\s*Undirected graph`)
	snapCounts    = regexp.MustCompile(`^#\s*Nodes:\s*\d+\s+Edges:\s*(\d+)`)
)

// skipPreamble passes over blank lines and comments at the start, and returns the comments.
func (d *dialect) skipPreamble(b *blocks) (comments []string, err error) {
	const mostKept = 1000
	for {
		text, err := b.peek(sampleSize)
		if err != nil || len(text) == 0 {
			return comments, err
		}
		if metadata := tntpMetadata.Find(text); metadata != nil {
			b.drop(len(metadata), countLines(metadata))
			continue
		}
		s := scanner{text: text}
		for ; s.at < len(text); s.skipLine() {
			line := bytes.Trim(s.restOfLine(), padding)
			if stated := separatorLine.FindSubmatch(text[s.at:min(s.at+200, len(text))]); stated != nil {
				d.separator = stated[1][0]
			} else if len(line) > 0 && !d.isComment(line) {
				b.drop(s.at, s.line)
				return comments, nil
			} else if len(line) > 0 {
				comments = append(comments[:min(len(comments), mostKept)], string(line))
			}
		}
		b.drop(s.at, s.line)
	}
}

// sniff works out the dialect and the names, and leaves b at the first row of data.
func (d *dialect) sniff(b *blocks, opt Options) (*untyped.Grid, error) {
	comments, err := d.skipPreamble(b)
	if err != nil {
		return nil, err
	}
	var sample *reading
	var text []byte
	grid := &untyped.Grid{}
	for size := sampleSize; ; size *= 8 {
		if text, err = b.peek(size); err != nil {
			return nil, err
		}
		if sample, grid.Notes = d.chooseSeparator(text, opt.Hints); sample.filled > 1 || b.ended || size*8 > longestRecord {
			break
		}
	}
	if sample.filled == 0 {
		return nil, whyNoRows(sample, text, b.lines, comments)
	}
	d.separator, grid.Semicolons = sample.separator, sample.separator == ';'
	evidence := untyped.Sample{Rows: sample.rows, Separator: d.separator, AboveIndex: sample.aboveIndex}
	if len(comments) > 0 {
		evidence.Comment = comments[len(comments)-1]
		evidence.Commented = d.commentedFields(evidence.Comment, sample.width)
	}
	layout := opt.Layout(evidence)
	grid.Shape, d.width = layout.Shape, len(layout.Names)
	if at := layout.Header; at >= 0 {
		if d.rowsMayLookLikeComments = opt.Comment == ""; layout.Certain {
			d.header = bytes.Clone((&scanner{text: text, at: sample.starts[at]}).restOfLine())
		}
		// Lines that look like comments may follow the header, and be rows.
		s := scanner{separator: d.separator, text: text, at: sample.starts[at], line: sample.lines[at]}
		_ = s.next() // it has been read once
		sample.starts[layout.First], sample.lines[layout.First] = s.at, s.line
	} else if doubt := slices.IndexFunc(comments, func(line string) bool { return d.looksLikeRow(line, d.width) }); doubt >= 0 && opt.Comment == "" && !layout.Commented {
		grid.Notes = append(grid.Notes, fmt.Sprintf(`%s is skipped as a comment; if it is data, set Comment to "none"`, phrase.Quote(comments[doubt])))
	}
	if d.hasDictionaries, err = findDictionaries(sample, layout); err != nil && opt.Edges && !opt.EndsChosen {
		return nil, err
	}
	grid.Notes = append(grid.Notes, layout.Notes...)
	if opt.Comment == "" && opt.Edges {
		d.believe(comments, grid)
	}
	b.drop(sample.starts[layout.First], sample.lines[layout.First])
	return grid, nil
}

func whyNoRows(sample *reading, text []byte, lines int, comments []string) error {
	if at := sample.starts[len(sample.rows)]; at < len(text) {
		s := scanner{separator: sample.separator, text: text, at: at}
		err := s.next()
		if err == nil {
			err = fmt.Errorf("it has over %s, which is the limit", phrase.Count(untyped.MostColumns, "field"))
		}
		return fmt.Errorf("line %d: %w", lines+sample.lines[len(sample.rows)]+1, err)
	}
	if len(comments) > 0 {
		return fmt.Errorf(`it has only comments, such as %s; if those are data, set Comment to "none"`, phrase.Quote(comments[0]))
	}
	return ErrNoRows
}

func (d *dialect) split(line string) []string {
	s := scanner{separator: d.separator, text: []byte(line)}
	if s.next() != nil {
		return nil
	}
	return s.cells()
}

func (d *dialect) looksLikeRow(comment string, width int) bool {
	return len(comment) > 1 && !strings.ContainsAny(comment[1:2], " \t#%/!") && len(d.split(comment)) == width
}

// commentedFields cuts a comment as the rows are cut, or else at its spaces.
func (d *dialect) commentedFields(comment string, width int) []string {
	comment = strings.TrimLeft(comment, "#%/")
	if fields := d.split(comment); len(fields) == max(width, 1) {
		return fields
	}
	return strings.Fields(comment)
}

// believe takes in what the comments of KONECT and SNAP state.
func (d *dialect) believe(comments []string, grid *untyped.Grid) {
	for _, line := range comments {
		kind := ""
		if stated := konectLine.FindStringSubmatch(line); stated != nil {
			kind = stated[1]
			if grid.Headerless && d.width == 4 {
				grid.Names, grid.Headerless = []string{"source", "target", "weight", "time"}, false
			}
		}
		if counts := snapCounts.FindStringSubmatch(line); counts != nil {
			d.promisedRows, _ = strconv.Atoi(counts[1])
		}
		if kind == "sym" || kind == "bip" || snapLine.MatchString(line) {
			grid.Undirected, grid.Bipartite = true, kind == "bip"
			grid.Notes = append(grid.Notes, fmt.Sprintf("the graph is undirected%s, as the comment %s says; set Comment to %q to pass over that",
				map[bool]string{true: " and bipartite"}[grid.Bipartite], phrase.Quote(line), line[:1]))
		}
	}
}
