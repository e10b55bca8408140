package arrowio

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/edgewise-graph/edgewise/internal/build/edgecols"
	"github.com/edgewise-graph/edgewise/internal/io/infile"
	"github.com/edgewise-graph/edgewise/internal/render/phrase"
	"github.com/edgewise-graph/edgewise/lib/arrowio/internal/xlsx"
	"github.com/edgewise-graph/edgewise/lib/table"
)

func init() { codecs[XLSX] = codec{(*request).readXLSX, writeXLSX} }

func writeXLSX(ctx context.Context, w io.Writer, t *table.Table, _ Format, _ map[string]string) error {
	return xlsx.Write(ctx, w, xlsx.Table{Name: "Sheet1", Table: t})
}

func (r *request) readXLSX(f *infile.File, part *part) (*content, error) {
	book, err := xlsx.Open(f)
	if err != nil {
		return nil, err
	}
	defer book.Close()
	sheet, err := r.chooseSheet(book)
	if err != nil {
		return nil, err
	}
	grid, err := sheet.Grid(r.ctx)
	if err != nil {
		return nil, err
	}
	if r.Sheet == "" && len(book.Sheets) > 1 {
		grid.Notes = append(grid.Notes, fmt.Sprintf("read the sheet %q, of %s; choose another with Sheet", sheet.Name, phrase.Quoted(book.Sheets)))
	}
	return r.fromGrid(grid, part, nil)
}

// sheetsToTry returns the chosen sheet, or one named for what is wanted, or else all that are visible.
func (r *request) sheetsToTry(book *xlsx.Book) ([]string, error) {
	names := book.Sheets
	if r.Sheet != "" {
		at, err := edgecols.Find(names, "Sheet", r.Sheet)
		if err != nil {
			return nil, fmt.Errorf("no sheet %q among %s", r.Sheet, phrase.Quoted(names))
		}
		return names[at : at+1], nil
	}
	usual := []string{"edges", "links"}
	if r.vertexID != nil {
		usual = []string{"vertices", "nodes"}
	}
	if at := slices.IndexFunc(names, func(name string) bool { return slices.Contains(usual, strings.ToLower(name)) }); at >= 0 {
		return names[at : at+1], nil
	}
	return slices.DeleteFunc(slices.Clone(names), func(name string) bool { return len(names) > 1 && !book.IsVisible(name) }), nil
}

// chooseSheet takes the first sheet that is clearly the table. It passes over a cover sheet for any
// table, and over a doubtful table only for one whose header has the wanted names.
func (r *request) chooseSheet(book *xlsx.Book) (*xlsx.Sheet, error) {
	const longestCover = 5 // a longer column may be a table, though not one of edges
	names, err := r.sheetsToTry(book)
	if err != nil {
		return nil, err
	}
	var cover, doubtful *xlsx.Sheet
	for _, name := range names {
		s, err := book.Sheet(r.ctx, name, r.SkipLines, r.hints())
		if err != nil {
			return nil, err
		} else if s == nil {
			continue
		}
		_, unfit := r.planShape(s.Shape, nil)
		switch {
		case s.Header >= 0 && r.hints().Names(s.Names):
			return s, nil
		case s.Width == 1 && (r.edges != nil || r.vertexID == nil && s.Rows <= longestCover && s.InDoubt):
			cover = cmp.Or(cover, s)
		case doubtful != nil:
		case unfit != nil || s.InDoubt && r.edges != nil && s.Rows <= 4*longestCover:
			doubtful = s
		default:
			return s, nil
		}
	}
	if s := cmp.Or(doubtful, cover); s != nil {
		return s, nil
	}
	return nil, errEmpty
}
