package delimited

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"sort"
	"sync"

	"github.com/edgewise-graph/edgewise/internal/host/progress"
	"github.com/edgewise-graph/edgewise/internal/io/infile"
	"github.com/edgewise-graph/edgewise/internal/io/textfile"
	"github.com/edgewise-graph/edgewise/internal/io/untyped"
	"github.com/edgewise-graph/edgewise/internal/render/phrase"
	"github.com/edgewise-graph/edgewise/internal/sys/parallel"
)

// Options are what the user said of a file. Empty ones are worked out.
type Options struct {
	untyped.Hints
	Separator, Comment, Encoding string
	SkipLines                    int
	// Wanted marks the columns to read. If it is nil, or gives nil, all are.
	Wanted func(untyped.Shape) []bool
	// OnlyChosen says that the user chose each wanted column, so that fields beyond the last may be passed over.
	OnlyChosen bool
}

// Read parses a file on all cores. Its errors name the line, but not the file.
func Read(ctx context.Context, f *infile.File, opt Options) (*untyped.Grid, error) {
	d, err := newDialect(opt)
	if err != nil {
		return nil, err
	}
	text, err := textfile.NewReader(f, opt.Encoding)
	if err != nil {
		return nil, err
	}
	r := &reader{dialect: d, file: f, blocks: blocks{r: text}}
	if err := r.skipLines(opt.SkipLines); err != nil {
		return nil, err
	}
	if r.grid, err = d.sniff(&r.blocks, opt); err != nil {
		return nil, err
	}
	if opt.Wanted != nil && !d.hasDictionaries {
		r.wanted = opt.Wanted(r.grid.Shape)
		// Under a header whose last column is wanted, an extra field is rather a separator within a value.
		d.ignoresExtraFields = opt.OnlyChosen && r.wanted != nil && (r.grid.Headerless || !r.wanted[d.width-1])
	}
	if r.wanted == nil {
		r.wanted = slices.Repeat([]bool{true}, d.width)
	}
	r.grid.Columns = make([]*untyped.Column, d.width)
	for i, wanted := range r.wanted {
		if wanted {
			r.grid.Columns[i] = &untyped.Column{}
		}
	}
	if err := r.readRows(ctx); err != nil {
		return nil, err
	}
	r.grid.Locate, r.grid.Notes = locator(r.places), slices.Concat(text.Notes(), r.grid.Notes, r.notes(opt))
	if d.hasDictionaries {
		return r.grid, spreadDictionaries(r.grid)
	}
	return r.grid, nil
}

// reader has each core take the next block, parse it, and then wait for its turn to add it.
type reader struct {
	*dialect
	file   *infile.File
	wanted []bool
	task   *progress.Task

	taking sync.Mutex
	blocks
	last chan error // gets the outcome of the last block taken

	// These belong to the core whose turn it is.
	grid     *untyped.Grid
	places   []place
	tallies  [oddities]tally
	consumed int64
	held     int64 // bytes, roughly, since memory was last checked
}

var errAbandoned = errors.New("the parser stopped")

func (r *reader) readRows(ctx context.Context) error {
	r.task = progress.Start(ctx, "reading "+r.file.Name, r.file.Size)
	defer r.task.Finish()
	r.last = make(chan error, 1)
	r.last <- nil
	parallel.Run(parallel.Workers(), func(int) {
		p := &parser{dialect: r.dialect, wanted: r.wanted, runs: make([]untyped.Run, r.width)}
		for r.readBlock(ctx, p) {
		}
	})
	return <-r.last
}

func (r *reader) readBlock(ctx context.Context, p *parser) (more bool) {
	var before chan error
	var text []byte
	var consumed int64
	var readErr error
	mine, outcome := make(chan error, 1), errAbandoned
	defer func() { mine <- outcome }()
	func() {
		r.taking.Lock()
		defer r.taking.Unlock()
		before, r.last = r.last, mine
		if readErr = context.Cause(ctx); readErr == nil {
			text, readErr = r.next(p.text, r.dialect)
		}
		consumed = r.file.Consumed()
	}()
	parseErr := p.parse(text)
	switch outcome = <-before; {
	case outcome != nil:
	case parseErr != nil:
		outcome = fmt.Errorf("line %d: %w", r.lines+p.line+1, parseErr)
	case errors.Is(readErr, errTooLong):
		outcome = fmt.Errorf("line %d: %w", r.lines+1, readErr)
	case readErr != nil:
		outcome = readErr
	case len(text) > 0:
		outcome = r.add(p, consumed)
	}
	return outcome == nil && len(text) > 0
}

func (r *reader) add(p *parser, consumed int64) error {
	for _, at := range p.places {
		r.places = append(r.places, place{r.grid.Rows + at.row, r.lines + at.line + 1})
	}
	for kind, t := range p.tallies {
		if r.tallies[kind].count == 0 {
			r.tallies[kind].firstLine = r.lines + t.firstLine + 1
		}
		r.tallies[kind].count += t.count
	}
	r.grid.Rows, r.lines = r.grid.Rows+p.rows, r.lines+p.line
	r.task.Add(consumed - r.consumed)
	r.consumed = consumed
	expected := 0
	if r.file.Size > 0 {
		// Pages that stay untouched cost nothing, and growing costs a copy, so this errs on the high side.
		const readAhead = 256 << 10
		expected = int(float64(r.grid.Rows) * 1.05 * float64(r.file.Size) / float64(max(consumed-readAhead, consumed/2, 1)))
		if r.file.Disk() == nil || consumed == r.file.Size {
			expected = min(expected, 64*r.grid.Rows)
		}
	}
	for i, column := range r.grid.Columns {
		if column != nil {
			if err := column.Take(&p.runs[i], expected); err != nil {
				return err
			}
		}
	}
	return untyped.Reserve(&r.held, int64(len(p.text)+8*p.rows*r.width))
}

func (r *reader) notes(opt Options) (notes []string) {
	for kind, t := range r.tallies {
		if t.count > 0 && (oddity(kind) != skippedComment || opt.Comment == "") {
			where := fmt.Sprintf("line %d", t.firstLine)
			if t.count > 1 {
				where = "first: " + where
			}
			notes = append(notes, fmt.Sprintf(oddityNotes[kind], phrase.Count(t.count, "line"), where))
		}
	}
	if r.grid.Rows < r.promisedRows {
		notes = append(notes, fmt.Sprintf("a comment speaks of %s, but there are %s: the file may be cut short", phrase.Count(r.promisedRows, "edge"), phrase.Int(r.grid.Rows)))
	}
	return notes
}

func locator(places []place) func(row int) string {
	return func(row int) string {
		at := places[sort.Search(len(places), func(i int) bool { return places[i].row > row })-1]
		return fmt.Sprintf("line %d", at.line+row-at.row)
	}
}
