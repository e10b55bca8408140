package lab

import (
	"fmt"
	"io"
	"path/filepath"

	"github.com/edgewise-graph/edgewise/internal/host/ambient"
	"github.com/edgewise-graph/edgewise/internal/io/infile"
	"github.com/edgewise-graph/edgewise/lib/graphio"
	"github.com/edgewise-graph/edgewise/lib/grb"
)

// LoadMatrix reads a Matrix Market file as a matrix. source is a path or an
// io.Reader. For values of int64 or bool, see [graphio.ReadMatrix].
func LoadMatrix(source any) (*grb.FloatMatrix, error) {
	var f *infile.File
	var err error
	switch from := source.(type) {
	case string:
		f, err = infile.Open(infile.Home(from))
	case io.Reader:
		f, err = infile.FromReader(from, "")
	default:
		err = fmt.Errorf("a matrix is read from a path or an io.Reader, not from a %T; grb.FromGraph takes a graph", source)
	}
	if err != nil {
		return nil, err
	}
	defer f.Close()
	m := new(grb.FloatMatrix)
	if err := graphio.ReadMatrix(ambient.Context(), f, m, graphio.MatrixOptions{Name: filepath.Base(f.Name)}); err != nil {
		return nil, err
	}
	return m, nil
}
