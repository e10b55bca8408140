package arrowio

import (
	"context"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/xuri/excelize/v2"

	"github.com/edgewise-graph/edgewise/internal/build/edgecols"
	"github.com/edgewise-graph/edgewise/internal/io/infile"
	"github.com/edgewise-graph/edgewise/internal/io/untyped"
	"github.com/edgewise-graph/edgewise/internal/render/phrase"
	"github.com/edgewise-graph/edgewise/internal/sys/memory"
	"github.com/edgewise-graph/edgewise/lib/table"
)

func init() {
	codecs[XLSX] = codec{(*request).readXLSX, func(ctx context.Context, w io.Writer, t *table.Table, _ Format, _ map[string]string) error {
		return writeXLSX(ctx, w, sheet{"Sheet1", t})
	}}
}

// largestWorkbook is the limit on what an xlsx file unpacks to.
const largestWorkbook = 2 << 30

func (r *request) readXLSX(f *infile.File, part *part) (*content, error) {
	limit := min(largestWorkbook, memory.Available()/4+1)
	book, err := excelize.OpenReader(f, excelize.Options{UnzipSizeLimit: limit, UnzipXMLSizeLimit: limit})
	if err != nil {
		return nil, fmt.Errorf("it cannot be read as an xlsx workbook (%w); if it is a zip archive, unpack it first", err)
	}
	defer book.Close()
	sheets := book.GetSheetList()
	if len(sheets) == 0 {
		return nil, errors.New("it is a zip archive, not an xlsx workbook: unpack it first")
	}
	sheet, rows, err := r.chooseSheet(book, sheets)
	if err != nil {
		return nil, err
	}
	grid, err := r.gridOf(rows, sheet)
	if err != nil {
		return nil, err
	}
	if r.Sheet == "" && len(sheets) > 1 {
		grid.Notes = append(grid.Notes, fmt.Sprintf("read the sheet %q, of %s; choose another with Sheet", sheet, phrase.Quoted(sheets)))
	}
	return r.fromGrid(grid, part, nil)
}

func hasValue(row []string) bool {
	return slices.ContainsFunc(row, func(cell string) bool { return cell != "" })
}

// chooseSheet takes the chosen sheet, or one named for what is wanted, or the first that has cells.
func (r *request) chooseSheet(book *excelize.File, sheets []string) (sheet string, rows [][]string, err error) {
	if r.Sheet != "" {
		at, err := edgecols.Find(sheets, "Sheet", r.Sheet)
		if err != nil {
			return "", nil, fmt.Errorf("no sheet %q among %s", r.Sheet, phrase.Quoted(sheets))
		}
		sheets = sheets[at : at+1]
	}
	usual := []string{"edges", "links"}
	if r.vertexID != nil {
		usual = []string{"vertices", "nodes"}
	}
	if at := slices.IndexFunc(sheets, func(name string) bool { return slices.Contains(usual, strings.ToLower(name)) }); at >= 0 {
		sheets = sheets[at : at+1]
	}
	for _, sheet := range sheets {
		if visible, _ := book.GetSheetVisible(sheet); !visible && len(sheets) > 1 {
			continue
		}
		if rows, err = sheetRows(r.ctx, book, sheet); err != nil {
			return "", nil, fmt.Errorf("sheet %q: %w", sheet, err)
		}
		if slices.ContainsFunc(rows[min(r.SkipLines, len(rows)):], hasValue) {
			return sheet, rows, nil
		}
	}
	return "", nil, errEmpty
}

// sheetRows reads each cell both as it is stored and as it is shown, which tells dates from numbers.
func sheetRows(ctx context.Context, book *excelize.File, sheet string) (rows [][]string, err error) {
	stored, err := book.Rows(sheet)
	if err != nil {
		return nil, err
	}
	defer stored.Close()
	shown, err := book.Rows(sheet)
	if err != nil {
		return nil, err
	}
	defer shown.Close()
	properties, err := book.GetWorkbookProps()
	if err != nil {
		return nil, err
	}
	var held int64
	for stored.Next() && shown.Next() {
		row, err := stored.Columns(excelize.Options{RawCellValue: true})
		looks, lookErr := shown.Columns()
		if err := errors.Join(err, lookErr, context.Cause(ctx), untyped.Reserve(&held, 32*int64(len(row)))); err != nil {
			return nil, err
		}
		for i := range min(len(row), len(looks)) {
			row[i] = cellText(row[i], looks[i], properties.Date1904 != nil && *properties.Date1904)
		}
		if rows = append(rows, row); len(rows) > excelize.TotalRows {
			return nil, excelize.ErrMaxRows
		}
	}
	return rows, stored.Error()
}

var (
	dateLook = regexp.MustCompile(`^\d+[-/]\d+([-/]\d+)?( .*)?$|^\d+\.\d+\.\d\d(\d\d)?( .*)?$|\d:\d\d|Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec`)
	codeLook = regexp.MustCompile(`^0\d+$`)
)

func cellText(stored, shown string, from1904 bool) string {
	number, err := strconv.ParseFloat(stored, 64)
	switch {
	case err != nil || stored == shown:
		return stored
	case shown == "TRUE" || shown == "FALSE" || codeLook.MatchString(shown):
		return shown
	case dateLook.MatchString(shown):
	case len(stored) > 15 && strings.Contains(stored, "."): // Excel stores 1.1 as 1.1000000000000001
		return table.Text(number)
	default:
		return stored
	}
	when, err := excelize.ExcelDateToTime(number, from1904)
	if err != nil || number < 1 {
		return shown
	}
	return strings.TrimSuffix(when.Round(time.Second).Format(time.DateTime), " 00:00:00")
}

func (r *request) gridOf(rows [][]string, sheet string) (*untyped.Grid, error) {
	first := r.SkipLines + slices.IndexFunc(rows[r.SkipLines:], hasValue)
	sample, width := slices.Clone(rows[first:min(len(rows), first+untyped.SampleRows)]), 0
	for _, row := range sample {
		width = max(width, len(row))
	}
	for i, row := range sample {
		sample[i] = append(slices.Clone(row), make([]string, width-len(row))...)
	}
	layout := r.hints().Layout(sample)
	var names []string
	if first += layout.First; layout.HasHeader {
		names, first = rows[first], first+1
	}
	var b untyped.Builder
	var numbers []int
	for at := first; at < len(rows); at++ {
		if !hasValue(rows[at]) {
			continue
		}
		if err := b.AddRow(rows[at]...); err != nil {
			return nil, err
		}
		numbers = append(numbers, at+1)
	}
	grid, err := b.Grid(len(names))
	if err != nil {
		return nil, err
	}
	for i, name := range names {
		grid.Names[i] = strings.TrimSpace(name)
	}
	grid.Headerless, grid.Matrix, grid.Notes = !layout.HasHeader, layout.Matrix, layout.Notes
	grid.Locate = func(row int) string { return fmt.Sprintf("sheet %q, row %d", sheet, numbers[row]) }
	return grid, nil
}
