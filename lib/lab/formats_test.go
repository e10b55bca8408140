package lab_test

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/edgewise-graph/edgewise/internal/io/formats"
	"github.com/edgewise-graph/edgewise/internal/testkit/testenv"
	"github.com/edgewise-graph/edgewise/lib/lab"
)

func TestEveryRowOfTheFormatTable(t *testing.T) {
	var manual []byte
	for _, page := range lab.Must(filepath.Glob(filepath.Join(testenv.Root(t), "docs", "*.md"))) {
		manual = append(manual, lab.Must(os.ReadFile(page))...)
	}
	g := lab.Must(lab.Load(tableOf("source,target,weight\n1,2,0.5\n2,3,4\n")))
	_, unknown := lab.Load("x", options{Format: "foo"})
	for _, f := range formats.All {
		if f.Refusal != "" {
			continue
		}
		if !strings.Contains(unknown.Error(), " "+f.Name) {
			t.Errorf("%s is not offered: %v", f.Name, unknown)
		}
		if !bytes.Contains(manual, []byte("`"+f.Extensions[0]+"`")) {
			t.Errorf("no page of docs has `%s`", f.Extensions[0])
		}
		if _, err := lab.Load(strings.NewReader("?"), options{Format: f.Name}); strings.Contains(fmt.Sprint(err), "unknown") {
			t.Errorf("%s has no reader: %v", f.Name, err)
		}
		for _, extension := range f.Extensions {
			path := filepath.Join(t.TempDir(), "g"+extension)
			if err := lab.Save(path, g); (err != nil) != f.ReadOnly {
				t.Errorf("%s: ReadOnly is %v, and saving gives %v", extension, f.ReadOnly, err)
			}
			if f.ReadOnly {
				continue
			}
			sources := []any{path}
			if f.Magic != "" || f.Opening != nil {
				sources = append(sources, bytes.NewReader(lab.Must(os.ReadFile(path))))
			}
			for _, source := range sources {
				if back, err := lab.Load(source); err != nil || describe(back) != describe(g) {
					t.Errorf("%s from a %T: got %v, %v", extension, source, back, err)
				}
			}
		}
	}
}

func TestMagicBytes(t *testing.T) {
	for text, want := range map[string]string{
		"PARENT,CHILD\na,b\n":      "a b | a>b",
		"PAR1,PAR2\n1,2\n":         "1 2 | 1>2",
		"PARE\x20\x00\x00\x00\x9c": "encrypted Parquet",
		"FEA1\x00\x00\x00\x00":     "Feather version 1",
	} {
		g, err := lab.Load(strings.NewReader(text))
		if err == nil && describe(g) != want || err != nil && !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, %v", text, g, err)
		}
	}
}
