package expr

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/edgewise-graph/edgewise/lib/graph/internal/cypher/syntax"
	"github.com/edgewise-graph/edgewise/lib/graph/internal/cypher/value"
)

func not(v value.Value) value.Value {
	if v.Kind == value.Bool {
		v.N ^= 1
	}
	return v
}

func (c *Compiler) unary(scope Scope, n *syntax.Node) *Expr {
	switch n.Name {
	case "NOT":
		operand := c.Want(scope, n.Args[0], value.Bool).Eval
		return &Expr{Kind: value.Bool, Eval: func(f *Frame) value.Value { return not(operand(f)) }}
	case "IS NULL", "IS NOT NULL":
		operand, null := c.Compile(scope, n.Args[0]).Eval, n.Name == "IS NULL"
		return &Expr{Kind: value.Bool, Eval: func(f *Frame) value.Value { return value.OfBool(operand(f).IsNull() == null) }}
	}
	sign := value.Of(value.Int, 1)
	if n.Name == "-" {
		sign.N = -1
	}
	return arithmetic(n.Pos, '*', c.Want(scope, n.Args[0], value.Int, value.Float, value.Duration), constant(sign))
}

func (c *Compiler) binary(scope Scope, n *syntax.Node) *Expr {
	switch n.Name {
	case "AND", "OR", "XOR":
		return logic(n.Name, c.Want(scope, n.Args[0], value.Bool), c.Want(scope, n.Args[1], value.Bool))
	case "IN":
		return c.in(scope, n)
	}
	operand := c.Compile
	if (n.Name == "<>" || relations[n.Name] != 0) && isID(n.Args[0]) && isID(n.Args[1]) {
		operand = c.identity
	}
	left, right := operand(scope, n.Args[0]), operand(scope, n.Args[1])
	switch n.Name {
	case "+", "-", "*", "/", "%", "^":
		return arithmetic(n.Pos, n.Name[0], left, right)
	case "=", "<>", "<", "<=", ">", ">=":
		if n.Name != "=" && n.Name != "<>" && left.Kind == value.Vertex && right.Kind == value.Vertex {
			syntax.Fail(n.Pos, "vertices have no order: compare their keys, as in key(a) %s key(b)", n.Name)
		}
		c.noteMismatch(n, left.Kind, right.Kind)
		e := &Expr{Kind: value.Bool, Eval: comparison(n.Name, left.Eval, right.Eval), Operator: n.Name, Left: left, Right: right}
		if left.reader != nil && right.Constant && right.Kind > value.Path && n.Name != "<>" {
			at, to, holds := left.reader.At, right.Eval(nil), relations[n.Name]
			e.Holds = func(id int) bool { return value.Compare(at(id), to)&holds != 0 }
		}
		return e
	}
	c.noteMismatch(n, left.Kind, value.String)
	test := textTest(n, right)
	return &Expr{Kind: value.Bool, Eval: func(f *Frame) value.Value {
		if a, b := left.Eval(f), right.Eval(f); a.Kind == value.String && b.Kind == value.String {
			return value.OfBool(test(a.Str(), b.Str()))
		}
		return value.Value{}
	}}
}

func isID(n *syntax.Node) bool {
	return n.Form == syntax.Call && (n.Name == "id" || n.Name == "elementid") && len(n.Args) == 1 && !n.Distinct
}

// identity compiles id(x), for a comparison only: anywhere else its number would be mistaken for a key.
func (c *Compiler) identity(scope Scope, n *syntax.Node) *Expr {
	of := c.Want(scope, n.Args[0], value.Vertex, value.Edge)
	e := reading(value.Reader{Kind: value.Int, At: func(id int) value.Value { return value.Of(value.Int, id) }}, of, Computed)
	e.Reads, e.Heavy = of.Reads, of.Heavy
	return e
}

// noteMismatch tells of a comparison that Cypher allows, but that cannot be what was meant.
func (c *Compiler) noteMismatch(n *syntax.Node, a, b value.Kind) {
	if a == value.Any || b == value.Any || a.Family() == b.Family() {
		return
	}
	advice := "convert one with toInteger, toFloat or toString"
	if a == value.Vertex || b == value.Vertex {
		advice = "the key of a vertex v is key(v)"
	} else if a.Family() == value.Time || b.Family() == value.Time {
		advice = "read text with date(...) or datetime(...)"
	}
	c.Note(fmt.Sprintf("%s compares %s with %s, and those never match: %s", n.Text(c.Source), a, b, advice))
}

func logic(operator string, left, right *Expr) *Expr {
	if operator == "XOR" {
		return &Expr{Kind: value.Bool, Eval: func(f *Frame) value.Value { return not(value.Equal(left.Eval(f), right.Eval(f))) }}
	}
	decisive := value.OfBool(operator == "OR").Scalar
	return &Expr{Kind: value.Bool, Eval: func(f *Frame) value.Value {
		a := left.Eval(f)
		if a.Scalar == decisive {
			return a
		}
		if b := right.Eval(f); b.Scalar == decisive || b.IsNull() {
			return b
		}
		return a
	}}
}

func arithmetic(pos int, operator byte, left, right *Expr) *Expr {
	e := &Expr{Eval: func(f *Frame) value.Value {
		v, err := value.Arithmetic(operator, left.Eval(f), right.Eval(f))
		CheckAt(pos, err)
		return v
	}}
	if left.Kind >= value.Int && right.Kind >= value.Int && operator != '^' {
		e.Kind = max(left.Kind, right.Kind)
	}
	return e
}

var relations = map[string]value.Relation{"=": value.Level, "<": value.Below, "<=": value.Below | value.Level, ">": value.Above, ">=": value.Above | value.Level}

type evaluator = func(*Frame) value.Value

func comparison(operator string, left, right evaluator) evaluator {
	switch operator {
	case "=":
		return func(f *Frame) value.Value { return value.Equal(left(f), right(f)) }
	case "<>":
		return func(f *Frame) value.Value { return not(value.Equal(left(f), right(f))) }
	}
	holds := relations[operator]
	return func(f *Frame) value.Value {
		if relation := value.Compare(left(f), right(f)); relation != value.Unknown {
			return value.OfBool(relation&holds != 0)
		}
		return value.Value{}
	}
}

func textTest(n *syntax.Node, right *Expr) func(text, part string) bool {
	if test := map[string]func(a, b string) bool{"STARTS WITH": strings.HasPrefix, "ENDS WITH": strings.HasSuffix, "CONTAINS": strings.Contains}[n.Name]; test != nil {
		return test
	}
	compile := func(pattern string) *regexp.Regexp {
		re, err := regexp.Compile(pattern)
		CheckAt(n.Args[1].Pos, err)
		re.Longest()
		return re
	}
	if right.Constant && right.Kind == value.String {
		re := compile(right.Eval(nil).Str())
		compile = func(string) *regexp.Regexp { return re }
	}
	return func(text, pattern string) bool {
		at := compile(pattern).FindStringIndex(text)
		return at != nil && at[1]-at[0] == len(text)
	}
}

func (c *Compiler) in(scope Scope, n *syntax.Node) *Expr {
	left := c.Compile(scope, n.Args[0])
	var list *Expr
	if left.Kind == value.Vertex && n.Args[1].Form == syntax.Parameter {
		list = c.vertexList(n.Args[1])
	} else {
		list = c.Want(scope, n.Args[1], value.List)
	}
	c.noteMismatch(n, left.Kind, list.Element)
	e := &Expr{Kind: value.Bool, Operator: "IN", Left: left, Right: list}
	if list.Constant && list.Kind == value.List && !slices.ContainsFunc(list.Eval(nil).Items(), needsEqual) && len(list.Eval(nil).Items()) > 0 {
		var set value.Set
		for _, item := range list.Eval(nil).Items() {
			set.Add(item)
		}
		e.Eval = func(f *Frame) value.Value {
			v := left.Eval(f)
			if v.IsNull() {
				return v
			}
			_, found := set.Find(v)
			return value.OfBool(found)
		}
		return e
	}
	e.Eval = func(f *Frame) value.Value {
		v, among := left.Eval(f), list.Eval(f)
		if among.IsNull() {
			return among
		}
		f.Tick(len(among.Items()))
		result := value.OfBool(false)
		for _, item := range among.Items() {
			if same := value.Equal(v, item); same.IsTrue() {
				return same
			} else if same.IsNull() {
				result = same
			}
		}
		return result
	}
	return e
}

// needsEqual reports whether = can differ from a look-up in a set for v, as it does where there is a null or NaN.
func needsEqual(v value.Value) bool {
	return v.Kind == value.List || v.Kind == value.Map || !value.Equal(v, v).IsTrue()
}

func (c *Compiler) choice(scope Scope, n *syntax.Node) *Expr {
	var subject *Expr
	var tests, results []*Expr
	if n.Args[0] != nil {
		subject = c.Compile(scope, n.Args[0])
	}
	for pair := range slices.Chunk(n.Args[2:], 2) {
		if subject == nil {
			tests = append(tests, c.Want(scope, pair[0], value.Bool))
		} else {
			tests = append(tests, c.Compile(scope, pair[0]))
		}
		results = append(results, c.Compile(scope, pair[1]))
	}
	if subject == nil {
		subject = constant(value.OfBool(true))
	}
	otherwise := c.optional(scope, n.Args[1], value.Value{})
	return &Expr{Kind: commonKind(append(results, otherwise)), Eval: func(f *Frame) value.Value {
		v := subject.Eval(f)
		for i, test := range tests {
			if value.Equal(v, test.Eval(f)).IsTrue() {
				return results[i].Eval(f)
			}
		}
		return otherwise.Eval(f)
	}}
}

// optional compiles an expression that may be left out. If kinds are given, it must be of one.
func (c *Compiler) optional(scope Scope, n *syntax.Node, absent value.Value, kinds ...value.Kind) *Expr {
	switch {
	case n == nil:
		return constant(absent)
	case kinds == nil:
		return c.Compile(scope, n)
	}
	return c.Want(scope, n, kinds...)
}

// commonKind is the kind that all the expressions have, or Any.
func commonKind(all []*Expr) value.Kind {
	if len(all) == 0 || slices.ContainsFunc(all, func(e *Expr) bool { return e.Kind != all[0].Kind }) {
		return value.Any
	}
	return all[0].Kind
}
