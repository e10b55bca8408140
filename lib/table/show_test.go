package table_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/edgewise-graph/edgewise/lib/table"
)

func TestTextLinesUpWideLettersAndDecimalPoints(t *testing.T) {
	shown := must(table.FromRows([]string{"city", "share"}, [][]any{{"東京", 0.5}, {"Sa\u0303o", 12.125}, {nil, nil}}))
	want := "Shares\n" +
		"city   share\n" +
		"────  ──────\n" +
		"東京   0.500\n" +
		"Sa\u0303o   12.125\n" +
		"null    null\n" +
		"(3 rows)\n" +
		"note: made up"
	if got := shown.WithCaption("Shares").WithNotes("made up").String(); got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}

func TestNoFloatIsShownAsZeroUnlessItIs(t *testing.T) {
	for want, values := range map[string][]float64{
		"0.0000123":   {0.5, 0.0000123456},
		"1.00000e-12": {1, 1e-12},
		"1.00000e+20": {1e20},
		"+Inf":        {1, math.Inf(1), math.NaN()},
		"1234567.9":   {1234567.89},
	} {
		checkSays(t, single(values), want)
	}
}

func TestWhatIsCutOffIsCounted(t *testing.T) {
	long := single(make([]int, 1500))
	checkSays(t, long, "(1,500 rows, of which the first 10 and last 5 are shown)")
	if rows := strings.Count(long.HTML(), "<tr"); rows != 17 {
		t.Errorf("got %d rows, want a header, 15 values and a gap", rows)
	}
	wide := single([]string{strings.Repeat("long", 100)})
	for i := range 40 {
		wide = must(wide.WithColumn(fmt.Sprint("column", i), []int{i}))
	}
	checkSays(t, wide, "longlon…")
	checkSays(t, wide, "30 columns not shown: column10, ")
	checkSays(t, wide.HTML(), "11 columns not shown: column29, ")
	checkSays(t, must(table.New(nil)), "(0 rows)")
}

func TestAColumnShowsItsValues(t *testing.T) {
	checkSays(t, table.Strings("ab", "c"), "string\n──────\nab\nc\n(2 rows)")
}

func TestUsersTextStaysText(t *testing.T) {
	const text = "<img src=x onerror=alert(1)>\x1b[2J\n\u202e$x$"
	shown := must(table.New([]string{text}, foreign{text, []any{text}})).WithCaption(text).WithNotes(text)
	if page := shown.HTML(); strings.Contains(page, "<img") || strings.Contains(page, "$x$") || strings.Count(page, "&lt;img") != 5 {
		t.Errorf("got %s", page)
	}
	if lines := shown.String(); strings.ContainsAny(lines, "\x1b\u202e") || strings.Count(lines, "\n") != 5 {
		t.Errorf("got %q", lines)
	}
}
