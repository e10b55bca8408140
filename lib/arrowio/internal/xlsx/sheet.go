package xlsx

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/edgewise-graph/edgewise/internal/io/untyped"
	"github.com/edgewise-graph/edgewise/internal/render/phrase"
)

// Sheet is the cells of one sheet, and how they are laid out.
type Sheet struct {
	Name string
	untyped.Layout
	// Width is the number of values in most of its first rows, and Rows is how many of those have any.
	Width, Rows int

	book *Book
	rows [][]string
	top  int // the row that the layout counts from
}

func hasValue(row []string) bool {
	return slices.ContainsFunc(row, func(cell string) bool { return cell != "" })
}

// Sheet reads a sheet, after some rows that are passed over. It returns nil if that leaves no cell.
func (b *Book) Sheet(ctx context.Context, name string, skip int, hints untyped.Hints) (*Sheet, error) {
	rows, err := sheetRows(ctx, b.file, name)
	if err != nil {
		return nil, fmt.Errorf("sheet %q: %w", name, err)
	}
	top := slices.IndexFunc(rows[min(skip, len(rows)):], hasValue)
	if top < 0 {
		return nil, nil
	}
	s := &Sheet{Name: name, book: b, rows: rows, top: skip + top}
	sample, widest := slices.Clone(rows[s.top:min(len(rows), s.top+untyped.SampleRows)]), 0
	var values [][]string
	for _, row := range sample {
		if widest = max(widest, len(row)); hasValue(row) {
			values = append(values, slices.DeleteFunc(slices.Clone(row), func(cell string) bool { return cell == "" }))
		}
	}
	for i, row := range sample {
		sample[i] = append(slices.Clone(row), make([]string, widest-len(row))...)
	}
	s.Layout, s.Width, s.Rows = hints.Layout(untyped.Sample{Rows: sample}), untyped.UsualWidth(values), len(values)
	return s, nil
}

// Grid returns the table on the sheet.
func (s *Sheet) Grid(ctx context.Context) (*untyped.Grid, error) {
	first := s.top + s.First
	if err := s.fillMerged(ctx, first); err != nil {
		return nil, fmt.Errorf("sheet %q: %w", s.Name, err)
	}
	var b untyped.Builder
	var numbers, repeats []int
	for at := first; at < len(s.rows); at++ {
		if s.Certain && slices.Equal(s.rows[at], s.rows[s.top+s.Header]) {
			repeats = append(repeats, at+1)
		} else if hasValue(s.rows[at]) {
			if err := b.AddRow(s.rows[at]...); err != nil {
				return nil, err
			}
			numbers = append(numbers, at+1)
		}
	}
	grid, err := b.Grid(len(s.Names))
	if err != nil {
		return nil, err
	}
	names := grid.Names
	for i, name := range s.Names {
		names[i] = strings.TrimSpace(name)
	}
	grid.Shape, grid.Notes = s.Shape, s.Notes
	if grid.Names = names; len(repeats) > 0 {
		grid.Notes = append(grid.Notes, fmt.Sprintf("skipped %s where the header is repeated (first: row %d)", phrase.Count(len(repeats), "row"), repeats[0]))
	}
	name := s.Name // so that the cells are not kept
	grid.Locate = func(row int) string { return fmt.Sprintf("sheet %q, row %d", name, numbers[row]) }
	return grid, nil
}

// fillMerged gives the value of a cell that is merged downward to each row that it spans, from row first on.
func (s *Sheet) fillMerged(ctx context.Context, first int) error {
	spans, err := s.book.mergedSpans(s.Name)
	if err != nil {
		return err
	}
	var held int64
	for _, span := range spans {
		from, to, _ := strings.Cut(span, ":")
		column, top, err := excelize.CellNameToCoordinates(from)
		_, bottom, toErr := excelize.CellNameToCoordinates(cmp.Or(to, from))
		if err := cmp.Or(err, toErr, context.Cause(ctx)); err != nil {
			return err
		}
		if top <= first || top > len(s.rows) || column > len(s.rows[top-1]) {
			continue
		}
		for at := top; at < min(bottom, len(s.rows)); at++ {
			if row := s.rows[at]; hasValue(row) {
				s.rows[at] = append(row, make([]string, max(column-len(row), 0))...)
				s.rows[at][column-1] = s.rows[top-1][column-1]
				if err := untyped.Reserve(&held, 16*int64(len(s.rows[at])-len(row))); err != nil {
					return err
				}
			}
		}
	}
	return nil
}
