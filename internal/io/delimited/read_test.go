package delimited

import (
	"bytes"
	"context"
	"encoding/csv"
	"fmt"
	"io"
	"reflect"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/edgewise-graph/edgewise/internal/io/infile"
	"github.com/edgewise-graph/edgewise/internal/io/untyped"
	"github.com/edgewise-graph/edgewise/lib/table"
)

// outcome is all that reading gives, with nil for a null.
type outcome struct {
	Names, Places, Notes []string
	Rows                 [][]any
	Err                  error
}

func readInBlocks(text io.Reader, size int, opt Options) (o outcome) {
	defer func(usual int) { blockSize = usual }(blockSize)
	blockSize = size
	f, err := infile.FromReader(text, "")
	if err != nil {
		return outcome{Err: err}
	}
	grid, err := Read(context.Background(), f, opt)
	if err != nil {
		return outcome{Err: err}
	}
	o = outcome{Names: grid.Names, Notes: grid.Notes, Rows: make([][]any, grid.Rows)}
	for _, column := range grid.Columns {
		for row, texts := 0, column.Text(); row < grid.Rows; row++ {
			o.Rows[row] = append(o.Rows[row], texts.Value(row))
		}
	}
	for row := range grid.Rows {
		o.Places = append(o.Places, grid.Locate(row))
	}
	return o
}

var withHeader = untyped.Hints{Header: "yes"}

func drawCell(t *rapid.T) string {
	return rapid.OneOf(
		rapid.Map(rapid.Uint32(), func(n uint32) string { return fmt.Sprint(n) }),
		rapid.StringMatching(`-?[0-9]{1,20}`),
		rapid.StringOfN(rapid.RuneFrom([]rune("a1 ,;\t\"\\\n#é")), 1, 6, -1),
	).Draw(t, "cell")
}

func TestAgreesWithEncodingCSV(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		var text bytes.Buffer
		w := csv.NewWriter(&text)
		w.Comma = rapid.SampledFrom([]rune{',', ';', '\t'}).Draw(t, "separator")
		_ = w.Write([]string{"source", "target"})
		want := [][]any{}
		for range rapid.IntRange(0, 40).Draw(t, "rows") {
			row := []string{drawCell(t), drawCell(t)}
			for i, cell := range row {
				if strings.TrimRight(cell, " \t") != cell {
					row[i] += "x" // encoding/csv leaves such padding without quotes
				}
			}
			_ = w.Write(row)
			want = append(want, []any{row[0], row[1]})
		}
		w.Flush()
		got := readInBlocks(&text, rapid.IntRange(1, 200).Draw(t, "block"), Options{})
		if !reflect.DeepEqual(got.Rows, want) {
			t.Fatalf("got %q, %v\nwant %q", got.Rows, got.Err, want)
		}
	})
}

func TestWhatIsWrittenComesBack(t *testing.T) {
	awkward := rapid.OneOf(rapid.StringOfN(rapid.RuneFrom([]rune("'=+-@1a \t\r\n\",#\\N\u00a0\ufeff\x1a")), 0, 4, -1), rapid.SampledFrom([]string{"source", "target", "-Inf"}))
	rapid.Check(t, func(t *rapid.T) {
		sources := rapid.SliceOfN(awkward, 1, 10).Draw(t, "sources")
		targets := rapid.SliceOfN(awkward, len(sources), len(sources)).Draw(t, "targets")
		edges, _ := table.New([]string{"source", "target"}, table.Strings(sources...), table.Strings(targets...))
		var text bytes.Buffer
		if err := Write(context.Background(), &text, edges, rapid.SampledFrom([]byte(",\t")).Draw(t, "separator")); err != nil {
			t.Fatal(err)
		}
		got := readInBlocks(bytes.NewReader(text.Bytes()), 16, Options{})
		for row := range sources {
			if len(got.Rows) != len(sources) || got.Rows[row][0] != sources[row] || got.Rows[row][1] != targets[row] {
				t.Fatalf("%q gives %q, %v", text.String(), got.Rows, got.Err)
			}
		}
	})
}

func TestFormulasStayText(t *testing.T) {
	formulas, _ := table.New([]string{"@x"}, table.Strings("=A1", "+a", "-2+3", "\t=1", "-2.5"))
	var text strings.Builder
	if err := Write(context.Background(), &text, formulas, ','); err != nil || text.String() != "\"'@x\"\n\"'=A1\"\n\"'+a\"\n\"'-2+3\"\n\"'\t=1\"\n-2.5\n" {
		t.Errorf("got %q, %v", text.String(), err)
	}
}

func TestLinesAreCountedAcrossBlocks(t *testing.T) {
	text := "u,v\r\n" + strings.Repeat("1,2\r\n\r\n\"a\r\nb\",3\r\n", 20_000) + "1,2,3\r\n"
	if got := readInBlocks(strings.NewReader(text), 1000, Options{}); !strings.HasPrefix(fmt.Sprint(got.Err), "line 80002: it has 3 fields") {
		t.Error(got.Err)
	}
}

type endless struct{}

func (endless) Read(p []byte) (int, error) { return copy(p, bytes.Repeat([]byte{'x'}, len(p))), nil }

func TestLimits(t *testing.T) {
	for _, text := range []io.Reader{io.MultiReader(strings.NewReader("u,v\n1,2\n3,4\n"), endless{}), strings.NewReader(strings.Repeat("x,", untyped.MostColumns+1))} {
		if got := readInBlocks(text, blockSize, Options{Hints: withHeader, Separator: ","}); !strings.Contains(fmt.Sprint(got.Err), "the limit") {
			t.Errorf("got %v", got.Err)
		}
	}
}

// FuzzBlocks holds that where the blocks are cut makes no difference.
func FuzzBlocks(f *testing.F) {
	for _, text := range []string{
		"1 2\n# \"x\n33 44\r\n4294967295 007\n5 6\n7 8\n9 10\n11 12\n", "u,v\n\"a\nb\" , \"c\\\"\"\n#a,b\n\"d\" e,f\r\r\n", "a b {'k': \"x y\"}\nb c {}\n",
	} {
		f.Add(text, uint8(3))
	}
	f.Fuzz(func(t *testing.T, text string, size uint8) { sameInAnyBlocks(t, text, int(size)+1) })
}

func TestBlocksMakeNoDifference(t *testing.T) {
	pieces := rapid.SampledFrom([]string{"1", "23", "0", "a", `"`, `"`, `\"`, `""`, ",", ",", " ", " ", "\t", "\n", "\n", "\r", "\r\n", "#", "# ", "{'k': 1}", "(1, 2)", "(", "1,2\n", "1 2\n"})
	rapid.Check(t, func(t *rapid.T) {
		start := rapid.SampledFrom([]string{"", "u,v,k\n", "1 2 3\n1 2 3\n", "1,2,3\n1,2,3\n"}).Draw(t, "start")
		sameInAnyBlocks(t, start+strings.Join(rapid.SliceOfN(pieces, 4, 40).Draw(t, "pieces"), ""), rapid.IntRange(1, 20).Draw(t, "block"))
	})
}

func sameInAnyBlocks(t rapid.TB, text string, size int) {
	opt := Options{Hints: untyped.Hints{Edges: true}}
	whole, cut := readInBlocks(strings.NewReader(text), 1<<16, opt), readInBlocks(strings.NewReader(text), size, opt)
	if fmt.Sprint(cut) != fmt.Sprint(whole) {
		t.Errorf("%q\nwhole: %q\ncut:   %q", text, whole, cut)
	}
}
