package grb

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
)

// spec is an operand as plain data. Values are small multiples of a half, so
// every sum is exact in any order.
type spec struct {
	Type                string
	Vector, Transposed  bool // a transposed operand is a view of these tuples
	NumRows, NumColumns int
	Rows, Columns       []int
	Values              numbers
}

type numbers []float64

// MarshalJSON writes an infinity as a number too large to be anything else.
func (n numbers) MarshalJSON() ([]byte, error) {
	return []byte(strings.NewReplacer(" ", ",", "+Inf", "1e999", "-Inf", "-1e999").Replace(fmt.Sprint([]float64(n)))), nil
}

// testCase is one operation. Names are those of python-graphblas.
type testCase struct {
	Kind, Operator, Domain          string
	Out, A, B, Mask                 *spec
	Structural, Complement, Replace bool
	Accumulate, AccumulateDomain    string
	Rows, Columns                   []int
	Line                            string // "row" or "column", if a vector stands for one
	Scalar                          float64
}

var (
	typeNames = []string{"bool", "int64", "float64"} // narrowest first
	operators = map[string]Operator{
		"plus": Plus, "times": Times, "min": Min, "max": Max, "any": Any, "lor": Or, "land": And, "lxor": Xor,
		"minus": Minus, "cdiv": Divide, "first": First, "second": Second, "pair": Pair,
		"eq": Equal, "ne": NotEqual, "lt": Less, "le": LessOrEqual, "gt": Greater, "ge": GreaterOrEqual,
	}
	unaries = map[string]Unary{
		"abs": Abs, "ainv": Negate, "minv": Reciprocal, "lnot": Not, "rowindex": RowIndex, "colindex": ColumnIndex,
		"tril": Lower, "triu": Upper, "diag": Diagonal, "offdiag": OffDiagonal,
	}
	semiringNames = strings.Fields(`plus_times min_plus max_times lor_land any_pair plus_pair min_first min_second
		plus_first plus_second max_plus min_times max_first max_second plus_plus plus_min min_max plus_minus`)
	binaryNames = strings.Fields("plus times min max lor land lxor minus cdiv first second pair eq ne lt le gt ge")
	kinds       = strings.Fields("mxm mxm mxv mxv vxm vxm outer dot ewise_add ewise_mult kronecker left right apply select reduce total assign assign fill extract")
)

var randomCases = flag.Int("cases", 2500, "how many random operations to compare with SuiteSparse")

type generator struct {
	*rand.Rand
	most int // the largest dimension
}

func pick[T any](g generator, items ...T) T { return items[g.IntN(len(items))] }

func (g generator) size() int {
	return g.most/2*oneIf(g.most > 100) + g.IntN(g.most) + oneIf(g.IntN(20) > 0)
}

func (g generator) spec(typeName string, rows, cols int, vector bool) *spec {
	s := &spec{Type: typeName, Vector: vector, NumRows: rows, NumColumns: cols}
	if vector {
		s.NumColumns = 1
	}
	all := rows * s.NumColumns
	count := int(float64(min(all, 3*g.most+60)) * pick(g, 0, 0.02, 0.1, 0.3, 0.3, 0.6, 0.6, 1))
	seen, same := map[int]bool{}, g.IntN(5) == 0
	for len(seen) < count {
		at := g.IntN(all)
		if seen[at] {
			continue
		}
		value := map[string]float64{"bool": float64(oneIf(g.IntN(4) > 0)), "int64": float64(g.IntN(7) - 2), "float64": float64(g.IntN(11)-4) / 2}[typeName]
		if seen[at] = true; same {
			value = 1
		}
		s.Rows, s.Columns, s.Values = append(s.Rows, at/s.NumColumns), append(s.Columns, at%s.NumColumns), append(s.Values, value)
	}
	return s
}

func (g generator) operand(typeName string, rows, cols int, vector bool) *spec {
	if g.IntN(5) == 0 {
		typeName = pick(g, typeNames...)
	}
	if vector || g.IntN(3) > 0 {
		return g.spec(typeName, rows, cols, vector)
	}
	s := g.spec(typeName, cols, rows, false)
	s.Transposed = true
	return s
}

// indexes returns nil for all, or some of the indexes below n, and how many.
func (g generator) indexes(n int, repeats bool) ([]int, int) {
	if n == 0 || g.IntN(3) == 0 {
		return nil, n
	}
	list := g.Perm(n)[:g.IntN(n+1)]
	if repeats {
		list = append(list, list[:len(list)/2]...)
	}
	return list, len(list)
}

// widestName is the rule of the package's documentation, written out again.
func widestName(specs ...*spec) string {
	rank := 0
	for _, s := range specs {
		if s != nil {
			rank = max(rank, slices.Index(typeNames, s.Type))
		}
	}
	return typeNames[rank]
}

func (g generator) newCase(kind string) testCase {
	c := testCase{Kind: kind, Operator: pick(g, binaryNames...), Scalar: float64(g.IntN(5) - 1)}
	t, m, k, n, vector := pick(g, typeNames...), g.size(), g.size(), g.size(), g.IntN(2) == 0
	switch kind {
	case "mxm":
		c.A, c.B, vector = g.operand(t, m, k, false), g.operand(t, k, n, false), false
	case "mxv":
		c.A, c.B, vector = g.operand(t, m, k, false), g.operand(t, k, 1, true), true
	case "vxm":
		c.A, c.B, vector = g.operand(t, k, 1, true), g.operand(t, k, m, false), true
	case "outer":
		c.A, c.B, vector = g.operand(t, m, 1, true), g.operand(t, n, 1, true), false
	case "dot":
		c.A, c.B = g.spec(t, m, 1, true), g.spec(t, m, 1, true)
	case "total":
		c.A, c.Operator = g.spec(t, m, n, vector), pick(g, "plus", "min", "max")
	case "reduce":
		c.A, c.Operator, vector = g.operand(t, m, n, false), pick(g, "plus", "times", "min", "max", "lor", "land", "lxor"), true
	case "kronecker":
		k = g.IntN(4)
		c.A, c.B, m, n, vector = g.operand(t, m, n, false), g.operand(t, k, 2, false), m*k, 2*n, false
	case "ewise_add", "ewise_mult":
		c.A, c.B = g.operand(t, m, n, vector), g.operand(t, m, n, vector)
	case "apply", "select", "left", "right":
		c.A = g.operand(t, m, n, vector)
	default:
		m, n, vector = g.choosePart(&c, t, m, n, vector)
	}
	if c.Out = g.spec(t, m, n, vector); kind == "dot" || kind == "total" {
		c.Out.Type = c.A.Type
	} else {
		g.chooseWrite(&c)
	}
	g.chooseOperator(&c)
	return c
}

// choosePart sets up assign, fill or extract, and returns the output's shape.
func (g generator) choosePart(c *testCase, t string, m, n int, vector bool) (int, int, bool) {
	var rows, cols int
	if c.Rows, rows = g.indexes(m, c.Kind != "assign"); !vector {
		c.Columns, cols = g.indexes(n, c.Kind != "assign")
	}
	if !vector && c.Kind != "fill" && m*n > 0 {
		switch c.Line = pick(g, "", "", "row", "column"); c.Line {
		case "row":
			c.Rows, rows = []int{g.IntN(m)}, cols
		case "column":
			c.Columns = []int{g.IntN(n)}
		}
	}
	switch c.Kind {
	case "extract":
		c.A = g.operand(t, m, n, vector)
		return rows, cols, vector || c.Line != ""
	case "assign":
		c.A = g.operand(t, rows, cols, vector || c.Line != "")
	}
	return m, n, vector
}

func (g generator) chooseWrite(c *testCase) {
	if g.IntN(3) > 0 {
		c.Mask = g.spec(pick(g, typeNames...), c.Out.NumRows, c.Out.NumColumns, c.Out.Vector)
		c.Structural, c.Complement, c.Replace = g.IntN(2) == 0, g.IntN(2) == 0, g.IntN(2) == 0
	}
	if g.IntN(2) == 0 {
		c.Accumulate = pick(g, "plus", "plus", "min", "minus", "times", "first", "second", "lor", "lt")
	}
}

// chooseOperator also works out the types in which the operators compute.
func (g generator) chooseOperator(c *testCase) {
	c.Domain = widestName(c.Out, c.A, c.B)
	result := c.Domain
	switch c.Kind {
	case "mxm", "mxv", "vxm", "outer", "dot":
		c.Operator = pick(g, semiringNames...)
		_, multiply, _ := strings.Cut(c.Operator, "_")
		read, special := map[string]*spec{"first": c.A, "second": c.B, "pair": nil}[multiply]
		if special {
			c.Domain = widestName(c.Out, read)
		}
		result = c.Domain
	case "left", "right", "fill":
		c.Domain, result = "float64", "float64"
	case "apply":
		c.Operator = pick(g, "abs", "ainv", "minv", "lnot", "rowindex", "colindex")
		switch c.Operator {
		case "minv":
			c.Domain = "float64"
		case "lnot":
			c.Domain = "bool"
		case "ainv":
			c.Domain = widestName(c.Out, c.A, &spec{Type: "int64"})
		}
		if result = c.Domain; strings.HasSuffix(c.Operator, "index") {
			if c.Operator, result = pick(g, "rowindex", c.Operator), "int64"; c.A.Vector {
				c.Operator = "rowindex"
			}
		}
	case "select":
		if c.Operator = pick(g, "tril", "triu", "diag", "offdiag", "valuegt"); c.A.Vector {
			c.Operator = "valuegt"
		}
	}
	if name, _, _ := strings.Cut(c.Operator, "_"); operators[name].isLogical() && !slices.Contains([]string{"assign", "fill", "extract"}, c.Kind) {
		result = "bool"
	}
	c.AccumulateDomain = widestName(c.Out, &spec{Type: result})
}
