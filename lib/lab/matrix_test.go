package lab_test

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/edgewise-graph/edgewise/lib/lab"
)

func TestMatrixIsSavedAndLoaded(t *testing.T) {
	m := lab.Must(lab.LoadMatrix(strings.NewReader("%%MatrixMarket matrix coordinate real general\n2 3 1\n2 3 0.1\n")))
	path := filepath.Join(t.TempDir(), "m.mtx.gz")
	if err := lab.Save(path, m); err != nil {
		t.Fatal(err)
	}
	if x, err := lab.Must(lab.LoadMatrix(path)).At(1, 2); x != 0.1 {
		t.Errorf("got %v, %v", x, err)
	}
	if err := lab.Save(path+".csv", m); err == nil || !strings.Contains(err.Error(), "saved as mtx") {
		t.Errorf("saving as CSV gave %v", err)
	}
	for _, source := range []any{nil, 7, path + ".missing", filepath.Dir(path), (*strings.Reader)(nil)} {
		if _, err := lab.LoadMatrix(source); err == nil {
			t.Errorf("%#v was loaded", source)
		}
	}
}
