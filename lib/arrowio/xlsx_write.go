package arrowio

import (
	"context"
	"fmt"
	"io"
	"math"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/xuri/excelize/v2"

	"github.com/edgewise-graph/edgewise/internal/render/phrase"
	"github.com/edgewise-graph/edgewise/lib/table"
)

// sheet is a table under its name in a workbook.
type sheet struct {
	name string
	*table.Table
}

func writeXLSX(ctx context.Context, w io.Writer, sheets ...sheet) error {
	book := excelize.NewFile()
	defer book.Close()
	if err := book.SetSheetName(book.GetSheetName(0), sheets[0].name); err != nil {
		return err
	}
	for _, s := range sheets {
		if s.NumRows() >= excelize.TotalRows || len(s.Names()) > excelize.MaxColumns {
			return fmt.Errorf("a sheet holds %s and %s, and this table has %s and %s: save it as CSV or Parquet", phrase.Count(excelize.TotalRows-1, "row"),
				phrase.Count(excelize.MaxColumns, "column"), phrase.Int(s.NumRows()), phrase.Int(len(s.Names())))
		}
		if _, err := book.NewSheet(s.name); err != nil {
			return err
		}
		if err := writeSheet(ctx, book, s); err != nil {
			return err
		}
	}
	return book.Write(w)
}

func writeSheet(ctx context.Context, book *excelize.File, s sheet) error {
	out, err := book.NewStreamWriter(s.name)
	if err != nil {
		return err
	}
	names, columns := s.Names(), s.Columns()
	values := make([]any, len(names))
	for i, name := range names {
		values[i] = name
	}
	if err := out.SetRow("A1", values); err != nil {
		return err
	}
	for row := range s.NumRows() {
		for i, column := range columns {
			values[i] = cellValue(column.Value(row))
			if text, ok := values[i].(string); ok && !fitsCell(text) {
				return notText(row, names[i], text)
			}
		}
		if err := out.SetRow(fmt.Sprint("A", row+2), values); err != nil {
			return err
		}
		if err := context.Cause(ctx); err != nil {
			return err
		}
	}
	return out.Flush()
}

// cellValue makes text of what a spreadsheet would round or refuse. A string is never a formula.
func cellValue(value any) any {
	const mostDigits = 1e15
	switch x := value.(type) {
	case nil, bool:
		return x
	case int64:
		if x > -mostDigits && x < mostDigits {
			return x
		}
	case float64:
		if !math.IsNaN(x) && !math.IsInf(x, 0) {
			return x
		}
	}
	return table.Text(value)
}

func fitsCell(text string) bool {
	isControl := func(r rune) bool { return r < ' ' && r != '\t' && r != '\n' && r != '\r' || r == 0xfffe || r == 0xffff }
	return utf8.ValidString(text) && !strings.ContainsFunc(text, isControl) &&
		(len(text) <= excelize.TotalCellChars || len(utf16.Encode([]rune(text))) <= excelize.TotalCellChars)
}
