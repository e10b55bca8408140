package grb

import (
	"bufio"
	"encoding/json"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/edgewise-graph/edgewise/internal/testkit/testenv"
)

func must[T any](value T, err error) T {
	ok(err)
	return value
}

func ok(err error) {
	if err != nil {
		panic(err)
	}
}

// storages are the ways in which every case is stored, all to the same effect.
var storages = [][]Hint{nil, {Sparse, ByRow}, {Dense}, {ByColumn}}

func makeAs[T any, I Index](s *spec, hints []Hint) Operand {
	values := sliceAs[T]([]float64(s.Values))
	if s.Vector {
		v := must(NewVector[T, I](s.NumRows, hints...))
		ok(v.Build(s.Rows, values))
		return v
	}
	if s.NumRows*s.NumColumns > 10_000 && slices.Contains(hints, Dense) {
		hints = nil
	}
	m := must(NewMatrix[T, I](s.NumRows, s.NumColumns, hints...))
	if ok(m.Build(s.Rows, s.Columns, values)); s.Transposed {
		return Transpose(m)
	}
	return m
}

func (s *spec) make(g generator) Operand {
	if s == nil {
		return nil
	}
	makers := map[string][2]func(*spec, []Hint) Operand{
		"bool":    {makeAs[bool, uint32], makeAs[bool, uint64]},
		"int64":   {makeAs[int64, uint32], makeAs[int64, uint64]},
		"float64": {makeAs[float64, uint32], makeAs[float64, uint64]},
	}
	return makers[s.Type][oneIf(g.IntN(6) == 0)](s, pick(g, storages...))
}

func scalarResult[T any](c testCase, a, b Operand, semiring Semiring) any {
	if c.Kind == "dot" {
		return must(a.(interface {
			Dot(Operand, Semiring) (T, error)
		}).Dot(b, semiring))
	}
	return must(a.(interface{ Reduce(Operator) (T, error) }).Reduce(operators[c.Operator]))
}

// run returns the entries of the result as "row column value".
func (c testCase) run(g generator) []string {
	out, a, b := c.Out.make(g), c.A.make(g), c.B.make(g)
	opt := Options{Mask: c.Mask.make(g), Accumulate: operators[c.Accumulate], Replace: c.Replace, Rows: c.Rows, Columns: c.Columns}
	if c.Structural {
		opt.Mask = Structure(opt.Mask)
	}
	if c.Complement {
		opt.Mask = Complement(opt.Mask)
	}
	add, multiply, _ := strings.Cut(c.Operator, "_")
	op, semiring := operators[c.Operator], Semiring{operators[add], operators[multiply]}
	switch c.Kind {
	case "dot", "total":
		result := map[string]func(testCase, Operand, Operand, Semiring) any{"bool": scalarResult[bool], "int64": scalarResult[int64], "float64": scalarResult[float64]}
		return []string{fmt.Sprint("0 0 ", result[c.A.Type](c, a, b, semiring))}
	case "ewise_add":
		ok(Union(out, a, b, op, opt))
	case "ewise_mult":
		ok(Intersect(out, a, b, op, opt))
	case "kronecker":
		ok(Kronecker(out, a, b, op, opt))
	case "left":
		ok(Apply(out, a, op.Left(c.Scalar), opt))
	case "right":
		ok(Apply(out, a, op.Right(c.Scalar), opt))
	case "apply":
		ok(Apply(out, a, unaries[c.Operator], opt))
	case "select":
		test, positional := unaries[c.Operator]
		if !positional {
			test = Greater.Right(c.Scalar)
		}
		ok(Select(out, a, test, opt))
	case "reduce":
		ok(Reduce(out, a, op, opt))
	case "assign":
		ok(Assign(out, a, opt))
	case "fill":
		ok(Fill(out, c.Scalar, opt))
	case "extract":
		ok(Extract(out, a, opt))
	default:
		ok(Multiply(out, a, b, semiring, opt))
	}
	return entriesOf(out)
}

func entriesOf(x Operand) (entries []string) {
	v := viewOf(x)
	d := v.whole(unstoppable)
	for at, value := range valuesOf(d) {
		i, k := v.outward(at[0], at[1])
		entries = append(entries, fmt.Sprint(i, " ", k, " ", value))
	}
	if len(entries) != d.entries() {
		panic(fmt.Sprintf("%d entries are counted as %d", len(entries), d.entries()))
	}
	return entries
}

// sameEntry reads values as numbers, since Go and Python print them differently.
func sameEntry(got, want string, tolerance float64) bool {
	x, y := strings.Fields(got), strings.Fields(strings.ToLower(want))
	if x[0] != y[0] || x[1] != y[1] || x[2] == y[2] {
		return slices.Equal(x, y)
	}
	a, errA := strconv.ParseFloat(x[2], 64)
	b, errB := strconv.ParseFloat(y[2], 64)
	return errA == nil && errB == nil && (a == b || math.IsNaN(a) && math.IsNaN(b) || math.Abs(a-b) <= tolerance*min(math.Abs(a), math.Abs(b)))
}

func compareWithSuiteSparse(t *testing.T, cases []testCase, tolerance func(i int) float64) {
	t.Helper()
	var answers [][]string
	ok(json.Unmarshal(testenv.Python(t, must(json.Marshal(cases)), filepath.Join("testdata", "suitesparse.py")), &answers))
	failures := 0
	for i, c := range cases {
		for storage := range 1 + 2*oneIf(len(answers[i]) < 1000) {
			got := c.run(generator{Rand: rand.New(rand.NewPCG(uint64(i), uint64(storage)))})
			if !slices.EqualFunc(got, answers[i], func(got, want string) bool { return sameEntry(got, want, tolerance(i)) }) {
				t.Errorf("case %d: %.1500s\ngot  %.300s\nwant %.300s", i, must(json.Marshal(c)), strings.Join(got, "; "), strings.Join(answers[i], "; "))
				if failures++; failures == 5 {
					t.FailNow()
				}
				break
			}
		}
	}
}

func TestOperationsEqualSuiteSparse(t *testing.T) {
	g := generator{rand.New(rand.NewPCG(9, 9)), 9}
	var cases []testCase
	for i := range *randomCases {
		cases = append(cases, g.newCase(kinds[i%len(kinds)]))
	}
	// These are large enough to be shared among workers.
	g.most = 5000
	for _, kind := range strings.Fields("mxm mxv vxm ewise_add ewise_mult reduce total select mxm mxv vxm ewise_add") {
		cases = append(cases, g.newCase(kind))
	}
	exact := len(cases)
	files := must(filepath.Glob(filepath.Join(testenv.Shared(t, "data/mtx"), "*.mtx")))
	for _, file := range files {
		a := readMatrixMarket(file)
		transposed, square := *a, &spec{Type: "float64", NumRows: a.NumRows, NumColumns: a.NumRows}
		transposed.Transposed = true
		product := testCase{Kind: "mxm", Operator: "plus_times", Domain: "float64", Out: square, A: a, B: &transposed}
		masked := product
		if masked.Operator = "min_plus"; a.NumRows == a.NumColumns {
			masked.B, masked.Mask, masked.Structural = a, a, true
		}
		cases = append(cases, product, masked)
	}
	if len(files) == 0 {
		t.Error("found no Matrix Market files")
	}
	// Sums of a file's values may round differently in another order.
	compareWithSuiteSparse(t, cases, func(i int) float64 {
		if i < exact || cases[i].Operator != "plus_times" {
			return 0
		}
		return 1e-10
	})
}

// readMatrixMarket is just enough of a reader for the shared files.
func readMatrixMarket(path string) *spec {
	lines := bufio.NewScanner(strings.NewReader(string(must(os.ReadFile(path)))))
	lines.Scan()
	header := lines.Text()
	var s *spec
	var i, k int // the next position of an array
	add := func(i, k int, value float64) {
		s.Rows, s.Columns, s.Values = append(s.Rows, i), append(s.Columns, k), append(s.Values, value)
	}
	for lines.Scan() {
		fields := append(strings.Fields(lines.Text()), "1")
		if len(fields) == 1 || fields[0][0] == '%' {
			continue
		}
		if s == nil {
			s = &spec{Type: "float64", NumRows: must(strconv.Atoi(fields[0])), NumColumns: must(strconv.Atoi(fields[1]))}
			continue
		}
		if !strings.Contains(header, "array") {
			i, k, fields = must(strconv.Atoi(fields[0]))-1, must(strconv.Atoi(fields[1]))-1, fields[2:]
		}
		value := must(strconv.ParseFloat(fields[0], 64))
		symmetric := strings.Contains(header, "symmetric")
		if add(i, k, value); symmetric && i != k {
			add(k, i, value*float64(1-2*oneIf(strings.Contains(header, "skew"))))
		}
		if i++; i == s.NumRows {
			k++
			i = k * oneIf(symmetric)
		}
	}
	return s
}
