package graphio

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"math"

	"github.com/edgewise-graph/edgewise/internal/argument"
	"github.com/edgewise-graph/edgewise/internal/host/ambient"
	"github.com/edgewise-graph/edgewise/internal/render/phrase"
	"github.com/edgewise-graph/edgewise/lib/grb"
)

// MatrixOptions change how a matrix is read.
type MatrixOptions struct {
	// Name is what errors call the file.
	Name string
}

// ReadMatrix replaces the shape and entries of a [grb.FloatMatrix], [grb.IntMatrix]
// or [grb.BoolMatrix] with those of a Matrix Market file, in any text that [Read]
// takes. A stored zero stays stored, an entry of a pattern is 1, and a symmetric
// matrix gets both triangles. Repeated entries are added up, with a note.
//
// A value that the type cannot hold is an error, except that any number but 0
// is true. After an error the matrix is as it was.
func ReadMatrix(ctx context.Context, r io.Reader, into grb.Operand, opts ...MatrixOptions) error {
	opt, err := argument.Options(opts)
	if err != nil {
		return err
	}
	name := cmp.Or(opt.Name, "the input")
	switch into := into.(type) {
	case *grb.FloatMatrix:
		return readMatrix(ctx, r, name, into, (*matrixMarket).float)
	case *grb.IntMatrix:
		return readMatrix(ctx, r, name, into, (*matrixMarket).integer)
	case *grb.BoolMatrix:
		return readMatrix(ctx, r, name, into, func(m *matrixMarket, k int, _ int64) (bool, error) {
			return m.field == "pattern" || m.value(k) != 0, nil
		})
	}
	return fmt.Errorf("cannot read into a %T: give a *grb.FloatMatrix, *grb.IntMatrix or *grb.BoolMatrix", into)
}

// readMatrix takes a function that gives entry k of the file, times sign.
func readMatrix[T any](ctx context.Context, r io.Reader, name string, into *grb.Matrix[T, uint32], value func(m *matrixMarket, k int, sign int64) (T, error)) error {
	if into == nil {
		return errors.New("the matrix to read into is nil")
	}
	s, notes, err := openSource(ctx, r, name)
	if err != nil {
		return err
	}
	var rows, cols []int
	var values []T
	m, err := parse(s, func(s *source) *matrixMarket {
		m := parseMatrixMarket(s)
		mirror := map[string]int64{"symmetric": 1, "skew-symmetric": -1}[m.symmetry]
		room := len(m.i) * int(1+mirror*mirror)
		s.reserve(0, phrase.Count(room, "entry"), room, 48)
		rows, cols, values = make([]int, 0, room), make([]int, 0, room), make([]T, 0, room)
		add := func(k int, i, j uint32, sign int64) {
			x, err := value(m, k, sign)
			if err != nil {
				s.failAt(m.offsets[k], "%w", err)
			}
			rows, cols, values = append(rows, int(i)), append(cols, int(j)), append(values, x)
		}
		for k, i := range m.i {
			if add(k, i, m.j[k], 1); mirror != 0 && i != m.j[k] {
				add(k, m.j[k], i, mirror)
			}
		}
		return m
	})
	if err != nil {
		return err
	}
	read, err := grb.NewMatrix[T, uint32](m.rows, m.cols)
	if err == nil {
		err = read.Build(rows, cols, values, grb.Plus)
	}
	if err == nil {
		err = into.Reshape(m.rows, m.cols)
	}
	if err == nil {
		err = grb.Assign(into, read, grb.Options{Context: context.WithoutCancel(ctx)})
	}
	if err != nil {
		return fmt.Errorf("%s: %w", name, err)
	}
	if repeats := len(values) - read.NumEntries(); repeats > 0 {
		notes = append(notes, "entries at the same position are added up, which leaves "+phrase.Int(repeats)+" fewer")
	}
	for _, note := range notes {
		ambient.Note(ctx, name+": "+note)
	}
	return nil
}

func (m *matrixMarket) float(k int, sign int64) (float64, error) {
	if m.field == "pattern" {
		return 1, nil
	}
	x := m.value(k)
	if m.field == "integer" && (x == 1<<63 || int64(x) != m.integers[k]) {
		return 0, fmt.Errorf("%d is too large to be exact as a float64: read the file into a grb.IntMatrix with graphio.ReadMatrix", m.integers[k])
	}
	return float64(sign) * x, nil
}

func (m *matrixMarket) integer(k int, sign int64) (int64, error) {
	if m.field == "integer" && (sign == 1 || m.integers[k] != math.MinInt64) {
		return sign * m.integers[k], nil
	}
	x, _ := m.float(k, sign) // the one integer that gets here is exact
	if x != math.Trunc(x) || x < -1<<63 || x >= 1<<63 {
		return 0, fmt.Errorf("%v is not a 64-bit whole number: read the file into a grb.FloatMatrix", x)
	}
	return int64(x), nil
}
