// Package xlsx reads the sheets of an Excel workbook as untyped cells, and writes tables as sheets.
package xlsx

import (
	"context"
	"errors"
	"fmt"
	"io"
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/xuri/excelize/v2"

	"github.com/edgewise-graph/edgewise/internal/io/untyped"
	"github.com/edgewise-graph/edgewise/internal/sys/memory"
	"github.com/edgewise-graph/edgewise/lib/table"
)

// largestWorkbook is the limit on what an xlsx file unpacks to.
const largestWorkbook = 2 << 30

// Book is an open workbook.
type Book struct {
	// Sheets are the names of all its sheets.
	Sheets []string
	file   *excelize.File
}

// Open reads a workbook, which the caller must close.
func Open(from io.Reader) (*Book, error) {
	limit := min(largestWorkbook, memory.Available()/4+1)
	file, err := excelize.OpenReader(from, excelize.Options{UnzipSizeLimit: limit, UnzipXMLSizeLimit: limit})
	if err != nil {
		return nil, fmt.Errorf("it cannot be read as an xlsx workbook or a zip archive (%w); get the file again", err)
	}
	b := &Book{file.GetSheetList(), file}
	if len(b.Sheets) == 0 {
		b.Close()
		return nil, errors.New("it is a zip archive, not an xlsx workbook: unpack it first")
	}
	return b, nil
}

// Close releases the workbook.
func (b *Book) Close() { _ = b.file.Close() }

// IsVisible reports whether a sheet is shown in Excel.
func (b *Book) IsVisible(sheet string) bool {
	visible, _ := b.file.GetSheetVisible(sheet)
	return visible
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
