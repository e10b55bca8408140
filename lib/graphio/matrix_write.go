package graphio

import (
	"bufio"
	"context"
	"fmt"
	"io"
	"math"
	"reflect"
	"strconv"

	"github.com/edgewise-graph/edgewise/lib/grb"
)

// WriteMatrix writes a matrix, vector or view as a general Matrix Market file
// of coordinates, with every digit and every stored zero. A vector is one
// column. Values of bool are a pattern if all are true, and otherwise 0 and 1.
func WriteMatrix(ctx context.Context, w io.Writer, x grb.Operand) error {
	all := grb.Submatrix(x, 0, math.MaxInt, 0, math.MaxInt)
	if err := all.Err(); err != nil {
		return err
	}
	var first reflect.Value
	for _, value := range all.All() {
		first = reflect.ValueOf(value)
		break
	}
	switch {
	case all.Err() != nil:
		return all.Err()
	case first.CanInt(), first.CanUint(), first.Kind() == reflect.Bool:
		m, err := copyOf[int64](ctx, all)
		if err != nil {
			return err
		}
		if allTrue, err := m.Reduce(grb.And); err == nil && allTrue == 1 && first.Kind() == reflect.Bool {
			return writeEntries(ctx, w, m, "pattern", func(line []byte, _ int64) []byte { return line })
		}
		return writeEntries(ctx, w, m, "integer", func(line []byte, x int64) []byte { return strconv.AppendInt(append(line, ' '), x, 10) })
	default:
		m, err := copyOf[float64](ctx, all)
		if err != nil {
			return err
		}
		return writeEntries(ctx, w, m, "real", func(line []byte, x float64) []byte {
			if math.IsInf(x, 1) {
				return append(line, " Inf"...) // not every reader takes a plus sign
			}
			return strconv.AppendFloat(append(line, ' '), x, 'g', -1, 64)
		})
	}
}

func copyOf[T any](ctx context.Context, x grb.Operand) (*grb.Matrix[T, uint32], error) {
	m, err := grb.NewMatrix[T, uint32](x.Shape())
	if err != nil {
		return nil, err
	}
	return m, grb.Assign(m, x, grb.Options{Context: ctx})
}

func writeEntries[T any](ctx context.Context, w io.Writer, m *grb.Matrix[T, uint32], field string, appendValue func([]byte, T) []byte) error {
	out := bufio.NewWriter(w)
	rows, cols := m.Shape()
	fmt.Fprintf(out, "%%%%MatrixMarket matrix coordinate %s general\n%d %d %d\n", field, rows, cols, m.NumEntries())
	var line []byte
	for at, value := range m.All() {
		if ctx.Err() != nil {
			return context.Cause(ctx)
		}
		line = append(strconv.AppendInt(line[:0], int64(at[0]+1), 10), ' ')
		line = append(appendValue(strconv.AppendInt(line, int64(at[1]+1), 10), value), '\n')
		if _, err := out.Write(line); err != nil {
			return err
		}
	}
	return out.Flush()
}
