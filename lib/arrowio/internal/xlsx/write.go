package xlsx

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"math"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/xuri/excelize/v2"

	"github.com/edgewise-graph/edgewise/internal/host/ambient"
	"github.com/edgewise-graph/edgewise/internal/render/markup"
	"github.com/edgewise-graph/edgewise/internal/render/phrase"
	"github.com/edgewise-graph/edgewise/lib/table"
)

// Table is a table under its name in a workbook.
type Table struct {
	Name string
	*table.Table
}

// Write writes a workbook with a sheet for each table.
func Write(ctx context.Context, w io.Writer, sheets ...Table) error {
	book := excelize.NewFile()
	defer book.Close()
	if err := book.SetSheetName(book.GetSheetName(0), sheets[0].Name); err != nil {
		return err
	}
	for _, s := range sheets {
		if s.NumRows() >= excelize.TotalRows || len(s.Names()) > excelize.MaxColumns {
			return fmt.Errorf("a sheet holds %s and %s, and this table has %s and %s: save it as CSV or Parquet", phrase.Count(excelize.TotalRows-1, "row"),
				phrase.Count(excelize.MaxColumns, "column"), phrase.Int(s.NumRows()), phrase.Int(len(s.Names())))
		}
		if _, err := book.NewSheet(s.Name); err != nil {
			return err
		}
		if err := writeSheet(ctx, book, s); err != nil {
			return err
		}
	}
	return book.Write(w)
}

func writeSheet(ctx context.Context, book *excelize.File, s Table) error {
	out, err := book.NewStreamWriter(s.Name)
	if err != nil {
		return err
	}
	names, columns := s.Names(), s.Columns()
	values := make([]any, len(names))
	changed, example := 0, ""
	for row := -1; row < s.NumRows(); row++ {
		for i, column := range columns {
			if values[i] = names[i]; row >= 0 {
				values[i] = cellValue(column.Value(row))
			}
			text, isText := values[i].(string)
			if isText && strings.ContainsFunc(text, isForbidden) && utf8.ValidString(text) {
				changed, example, text = changed+1, cmp.Or(example, text), markup.Visible(text, isForbidden)
				values[i] = text
			}
			if isText && !fitsCell(text) {
				return fmt.Errorf("row %s: column %s holds %s, which a cell cannot; save as Parquet or Arrow", phrase.Int(row+1), phrase.Quote(names[i]), phrase.Quote(text))
			}
		}
		if err := cmp.Or(out.SetRow(fmt.Sprint("A", row+2), values), context.Cause(ctx)); err != nil {
			return err
		}
	}
	if changed > 0 {
		ambient.Note(ctx, fmt.Sprintf("xlsx cannot hold control characters, so they are spelled out in %s of the sheet %s, as in %s; Parquet and Arrow keep them",
			phrase.Count(changed, "cell"), s.Name, phrase.Quote(example)))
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

func isForbidden(r rune) bool {
	return r < ' ' && r != '\t' && r != '\n' && r != '\r' || r == 0xfffe || r == 0xffff
}

func fitsCell(text string) bool {
	return utf8.ValidString(text) && (len(text) <= excelize.TotalCellChars || len(utf16.Encode([]rune(text))) <= excelize.TotalCellChars)
}
