package expr

import (
	"cmp"
	"context"
	"maps"
	"slices"

	"github.com/edgewise-graph/edgewise/internal/host/ambient"
	"github.com/edgewise-graph/edgewise/internal/render/phrase"
	"github.com/edgewise-graph/edgewise/lib/graph/internal/cypher/store"
	"github.com/edgewise-graph/edgewise/lib/graph/internal/cypher/syntax"
	"github.com/edgewise-graph/edgewise/lib/graph/internal/cypher/value"
)

// Expr is a compiled expression. Workers share it.
type Expr struct {
	Eval func(*Frame) value.Value
	// Kind is that of the values that are not null, and Element that of a list's. Either may be Any.
	Kind, Element value.Kind
	// Reads lists the slots that the value depends on.
	Reads []int
	// Constant says that Eval takes no frame, and Heavy that it searches the graph.
	Constant, Heavy bool

	// The rest is the shape of the expression, for the planner.
	Role Role
	// Slot is that of a variable, or of the vertex whose key or property this is.
	Slot int
	// Property is the place of that property among those of the vertices.
	Property int
	// Operator, Left and Right are set in a comparison and in IN.
	Operator    string
	Left, Right *Expr
	// Holds, if it is set, tells faster than Eval whether the condition is true of the one vertex or edge that it reads.
	Holds func(id int) bool

	reader *value.Reader // set if this is a property of a variable
}

// Role tells the expressions that can find a vertex from the others.
type Role uint8

// The roles.
const (
	Computed Role = iota
	Variable
	KeyOfVariable
	PropertyOfVariable
)

// InSlot returns the variable that a slot holds.
func InSlot(slot int, kind, element value.Kind) *Expr {
	return &Expr{Eval: func(f *Frame) value.Value { return f.Row[slot] }, Kind: kind, Element: element, Reads: []int{slot}, Role: Variable, Slot: slot}
}

func constant(v value.Value) *Expr {
	e := &Expr{Eval: func(*Frame) value.Value { return v }, Kind: v.Kind, Constant: true}
	if items := v.Items(); v.Kind == value.List && len(items) > 0 && !slices.ContainsFunc(items, func(item value.Value) bool { return item.Kind != items[0].Kind }) {
		e.Element = items[0].Kind
	}
	return e
}

// Scope is what names mean at one place in a query.
type Scope struct {
	Variables map[string]*Expr
	// Given returns what stands for a whole expression, such as an aggregate, or nil. It may be nil.
	Given func(*syntax.Node) *Expr
	// Hidden are the variables that DISTINCT or an aggregate has done away with.
	Hidden map[string]*Expr
}

// Inner returns a copy of the scope, to which names can be added.
func (s Scope) Inner() Scope {
	outer := s.Variables
	s.Variables = map[string]*Expr{}
	maps.Copy(s.Variables, outer)
	return s
}

// RefuseHidden fails if a name is that of a hidden variable.
func (s Scope) RefuseHidden(name syntax.Name) {
	if s.Hidden[name.Text] != nil {
		syntax.Fail(name.Pos, "%s cannot be used here, since the rows are grouped: make it a column of its own, or aggregate it", phrase.Quote(name.Text))
	}
}

// Compiler compiles the expressions of one query, and gives out its slots.
type Compiler struct {
	Context    context.Context
	Graph      *store.Graph
	Source     string
	Parameters map[string]any
	// Subquery compiles a pattern to a function that counts its matches, or only up to one.
	Subquery func(scope Scope, pattern *syntax.Match, upToOne bool) func(*Frame) int64
	// Collect compiles a pattern to the list of its Result for each match.
	Collect func(scope Scope, pattern *syntax.Match) *Expr

	slots      int
	reads      []int // every read of a slot so far
	subqueries int
	notes      []string
}

// NewSlot adds a slot to the row.
func (c *Compiler) NewSlot() int {
	c.slots++
	return c.slots - 1
}

// NewFrame makes a frame for all that has been compiled.
func (c *Compiler) NewFrame() *Frame { return c.NewFrameFor(c.Context) }

// NewFrameFor is NewFrame for work that stops when another context ends.
func (c *Compiler) NewFrameFor(ctx context.Context) *Frame {
	return &Frame{Row: make([]value.Value, c.slots), Weight: 1, Shares: 1, ctx: ctx}
}

// Read records that an expression is used.
func (c *Compiler) Read(e *Expr) *Expr {
	c.reads = append(c.reads, e.Reads...)
	return e
}

// Watch returns a function that lists the slots which are read from now on.
func (c *Compiler) Watch() (read func() []int) {
	start := len(c.reads)
	return func() []int { return slices.Compact(slices.Sorted(slices.Values(c.reads[start:]))) }
}

// Note tells the user something, once.
func (c *Compiler) Note(text string) {
	if !slices.Contains(c.notes, text) {
		c.notes = append(c.notes, text)
		ambient.Note(c.Context, text)
	}
}

// Compile checks an expression. It works out at once any part that depends on no variable.
func (c *Compiler) Compile(scope Scope, n *syntax.Node) *Expr {
	if scope.Given != nil {
		if e := scope.Given(n); e != nil {
			return c.Read(e)
		}
	}
	if n.Form == syntax.Variable {
		return c.Read(c.variable(scope, n))
	}
	read, firstLocal, subqueries := c.Watch(), c.slots, c.subqueries
	e := c.compile(scope, n)
	e.Reads = slices.DeleteFunc(read(), func(slot int) bool { return slot >= firstLocal })
	if e.Heavy = c.subqueries > subqueries; len(e.Reads) == 0 && !e.Heavy && !e.Constant {
		var v value.Value
		// A part that fails may never be reached, as in CASE, so it is left to fail when it runs.
		if Catch(func() { v = e.Eval(c.NewFrame()) }) == nil {
			return constant(v)
		}
	}
	return e
}

func (c *Compiler) variable(scope Scope, n *syntax.Node) *Expr {
	e := scope.Variables[n.Name]
	if e == nil {
		scope.RefuseHidden(syntax.Name{Text: n.Name, Pos: n.Pos})
		syntax.Fail(n.Pos, "no variable %s%s", phrase.Quote(n.Name), phrase.Suggest(n.Name, slices.Sorted(maps.Keys(scope.Variables))))
	}
	return e
}

func (c *Compiler) compile(scope Scope, n *syntax.Node) *Expr {
	switch n.Form {
	case syntax.Literal:
		v, _ := value.FromGo(n.Value) // a literal is of a type that it takes
		return constant(v)
	case syntax.Parameter:
		v, err := value.FromGo(c.parameter(n))
		CheckAt(n.Pos, err)
		return constant(v)
	case syntax.Property:
		return c.property(c.Compile(scope, n.Args[0]), n.Names[0])
	case syntax.HasLabel:
		return c.hasLabel(scope, n)
	case syntax.Index:
		return c.index(scope, n)
	case syntax.Slice:
		return c.slice(scope, n)
	case syntax.List, syntax.Map:
		return c.collection(scope, n)
	case syntax.Picked:
		return c.picked(scope, n)
	case syntax.Call:
		return c.call(scope, n)
	case syntax.Unary:
		return c.unary(scope, n)
	case syntax.Binary:
		return c.binary(scope, n)
	case syntax.Case:
		return c.choice(scope, n)
	case syntax.Loop:
		return c.loop(scope, n)
	case syntax.Reduce:
		return c.reduce(scope, n)
	}
	return c.subquery(scope, n)
}

func (c *Compiler) parameter(n *syntax.Node) any {
	given, found := c.Parameters[n.Name]
	if !found {
		hint := phrase.Suggest(n.Name, slices.Sorted(maps.Keys(c.Parameters)))
		syntax.Fail(n.Pos, "no value is given for $%s%s", n.Name, cmp.Or(hint, ": give it in QueryOptions.Parameters, with --param, or in %%cypher as a variable"))
	}
	return given
}

// Want compiles an expression whose value must be null or of one of some kinds.
func (c *Compiler) Want(scope Scope, n *syntax.Node, kinds ...value.Kind) *Expr {
	return checked(n.Pos, c.Compile(scope, n), kinds...)
}

func checked(pos int, e *Expr, kinds ...value.Kind) *Expr {
	if e.Kind != value.Any || e.Constant {
		checkKind(pos, e.Kind, kinds)
		return e
	}
	guarded := *e
	guarded.Eval = func(f *Frame) value.Value {
		v := e.Eval(f)
		checkKind(pos, v.Kind, kinds)
		return v
	}
	return &guarded
}

func checkKind(pos int, kind value.Kind, wanted []value.Kind) {
	if kind == value.Null || slices.Contains(wanted, kind) {
		return
	}
	list := wanted[0].String()
	for i, other := range wanted[1:] {
		if i == len(wanted)-2 {
			list += " or " + other.String()
		} else {
			list += ", " + other.String()
		}
	}
	hint := ""
	if kind == value.String && slices.Contains(wanted, value.Time) {
		hint = ": read text as a time with date(...) or datetime(...)"
	} else if kind == value.String && slices.Contains(wanted, value.List) {
		hint = ": make a list of text with split(...)"
	}
	syntax.Fail(pos, "expected %s, but this is %s%s", list, kind, hint)
}

func (c *Compiler) subquery(scope Scope, n *syntax.Node) *Expr {
	c.subqueries++
	scope.Given = nil
	if n.Name == "collect" {
		list := c.Collect(scope, n.Match)
		return &Expr{Kind: value.List, Element: list.Element, Eval: func(f *Frame) value.Value { return shallow(n.Pos, list.Eval(f)) }}
	}
	if n.Name == "pattern" {
		requireKnown(scope, n.Match.Paths[0])
	}
	count := c.Subquery(scope, n.Match, n.Name != "count")
	if n.Name == "count" {
		return &Expr{Kind: value.Int, Eval: func(f *Frame) value.Value { return value.Of(value.Int, count(f)) }}
	}
	return &Expr{Kind: value.Bool, Eval: func(f *Frame) value.Value { return value.OfBool(count(f) > 0) }}
}

func requireKnown(scope Scope, path *syntax.Path) {
	require := func(name syntax.Name) {
		if name.Text != "" && scope.Variables[name.Text] == nil {
			syntax.Fail(name.Pos, "a pattern in a condition cannot bring in %s: leave the name out, or write EXISTS { pattern }", phrase.Quote(name.Text))
		}
	}
	for _, v := range path.Vertices {
		require(v.Name)
	}
	for _, e := range path.Edges {
		require(e.Name)
	}
}
