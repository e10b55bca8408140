package graphio_test

import (
	"encoding/json"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/edgewise-graph/edgewise/internal/testkit/testenv"
	"github.com/edgewise-graph/edgewise/lib/graphio"
	"github.com/edgewise-graph/edgewise/lib/grb"
)

func readMatrixText(t *testing.T, text string, into grb.Operand) error {
	return graphio.ReadMatrix(t.Context(), strings.NewReader(text), into, graphio.MatrixOptions{Name: "in"})
}

func writeMatrixText(t *testing.T, x grb.Operand) string {
	t.Helper()
	var out strings.Builder
	if err := graphio.WriteMatrix(t.Context(), &out, x); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func TestMatricesKeepEveryEntry(t *testing.T) {
	for _, c := range []struct {
		into           grb.Operand
		in, want, note string
	}{
		{new(grb.FloatMatrix), "coordinate real symmetric\n2 2 2\n1 1 0\n2 1 0.1\n", "real general\n2 2 3\n1 1 0\n1 2 0.1\n2 1 0.1\n", ""},
		{new(grb.FloatMatrix), "array real general\n1 3\nnan\ninf\n-inf\n", "real general\n1 3 3\n1 1 NaN\n1 2 Inf\n1 3 -Inf\n", ""},
		{new(grb.FloatMatrix), "coordinate pattern general\n1 2 2\n1 2\n1 2\n", "real general\n1 2 1\n1 2 2\n", "added up"},
		{new(grb.FloatMatrix), "coordinate real general\n0 0 0\n", "real general\n0 0 0\n", ""},
		{new(grb.IntMatrix), "array integer skew-symmetric\n2 2\n9007199254740993\n", "integer general\n2 2 2\n1 2 -9007199254740993\n2 1 9007199254740993\n", ""},
		{new(grb.IntMatrix), "coordinate real general\n1 1 1\n1 1 1e3\n", "integer general\n1 1 1\n1 1 1000\n", ""},
		{new(grb.BoolMatrix), "coordinate pattern general\n2 3 1\n2 3\n", "pattern general\n2 3 1\n2 3\n", ""},
		{new(grb.BoolMatrix), "array real general\n2 1\n0\n0.5\n", "integer general\n2 1 2\n1 1 0\n2 1 1\n", ""},
	} {
		notes := captureNotes(t)
		if err := readMatrixText(t, banner+c.in, c.into); err != nil {
			t.Fatal(err)
		}
		if got := writeMatrixText(t, c.into); got != banner+"coordinate "+c.want {
			t.Errorf("%q came back as %q", c.in, got)
		}
		if got := notes.String(); !strings.Contains(got, c.note) || c.note == "" && got != "" {
			t.Errorf("%q: the notes are %q", c.in, got)
		}
	}
}

func TestVectorsAndViewsAreWritten(t *testing.T) {
	v, _ := grb.NewIntVector(3)
	if err := v.Set(2, 7); err != nil {
		t.Fatal(err)
	}
	if got := writeMatrixText(t, grb.Transform(v, grb.Divide.Right(2.0))); got != banner+"coordinate real general\n3 1 1\n3 1 3.5\n" {
		t.Errorf("got %q", got)
	}
	words, _ := grb.NewMatrix[string, uint32](1, 1)
	if err := words.Set(0, 0, "x"); err != nil {
		t.Fatal(err)
	}
	for _, x := range []grb.Operand{nil, words, grb.Mask(v, words)} {
		var out strings.Builder
		if err := graphio.WriteMatrix(t.Context(), &out, x); err == nil || out.Len() > 0 {
			t.Errorf("%v was written as %q", x, out.String())
		}
	}
}

func TestBadMatrixLeavesTheOldOne(t *testing.T) {
	floats, _ := grb.NewFloatMatrix(7, 7)
	ints, _ := grb.NewIntMatrix(7, 7)
	for _, c := range []struct {
		into     grb.Operand
		in, want string
	}{
		{floats, "coordinate integer general\n1 1 1\n1 1 9007199254740993\n", "in, line 3: 9007199254740993 is too large"},
		{floats, "coordinate real general\n2 2 2\n1 1 1\n", "may be cut short"},
		{ints, "coordinate real general\n1 1 1\n1 1 0.5\n", "in, line 3: 0.5 is not"},
		{ints, "coordinate real general\n1 1 1\n1 1 nan\n", "NaN is not"},
		{ints, fmt.Sprintln("coordinate integer skew-symmetric\n2 2 1\n2 1", math.MinInt64), "is not a 64-bit whole number"},
		{grb.Transpose(ints), "coordinate real general\n1 1 0\n", "cannot read into a *grb.View"},
	} {
		if err := readMatrixText(t, banner+c.in, c.into); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%q: got %v, want %q", c.in, err, c.want)
		}
		if rows, _ := c.into.Shape(); rows != 7 {
			t.Errorf("%q: the matrix now has %d rows", c.in, rows)
		}
	}
}

// SciPy reads each shared file, and what we write of it.
func TestMatricesEqualSciPy(t *testing.T) {
	const script = `
import io, json, sys, scipy.io, scipy.sparse
def entries(source):
    m = scipy.io.mmread(source)
    if scipy.sparse.issparse(m):
        return m.shape, sorted(zip(m.row.tolist(), m.col.tolist(), m.data.tolist()))
    return m.shape, [(i, j, x) for i, row in enumerate(m.tolist()) for j, x in enumerate(row)]
json.dump([entries(path) == entries(io.StringIO(text)) for path, text in json.load(sys.stdin)], sys.stdout)`
	paths, _ := filepath.Glob(filepath.Join(testenv.Shared(t, "data/mtx"), "*.mtx"))
	var pairs [][2]string
	for _, path := range paths {
		text, err := os.ReadFile(path)
		m := new(grb.FloatMatrix)
		if err == nil {
			err = readMatrixText(t, string(text), m)
		}
		if err != nil {
			t.Fatal(path, err)
		}
		pairs = append(pairs, [2]string{path, writeMatrixText(t, m)})
	}
	request, _ := json.Marshal(pairs)
	var same []bool
	if err := json.Unmarshal(testenv.Python(t, request, "-c", script), &same); err != nil || len(same) == 0 {
		t.Fatalf("%d files were compared: %v", len(same), err)
	}
	if i := slices.Index(same, false); i >= 0 {
		t.Errorf("%s came back changed", paths[i])
	}
}
