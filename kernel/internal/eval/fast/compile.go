// Package fast runs the flat functions of package lower as chains of typed Go
// closures, with no reflection on the common path. It reads the text that yaegi
// would read, and declines a function that has anything it does not know.
//
// A call's variables lie in one block of memory, its frame. Each statement
// becomes an instruction, mostly the call of a closure that knows the types and
// offsets of its operands.
package fast

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"reflect"
	"unsafe"

	"github.com/edgewise-graph/edgewise/kernel/internal/eval/machine"
)

// Variable is a parameter, result or local of a flat function.
type Variable struct {
	Name string
	Type reflect.Type
}

// Source is a flat function. Its body may also name f, its *machine.Frame, and
// stopped, which is f.Stopped. It must assign each result, and each local that it
// reads, except that one which it never assigns is zero.
type Source struct {
	Code *machine.Code
	Body string
	// The last Captured of the parameters are pointers to captured variables.
	Parameters, Results, Locals []Variable
	Captured                    int
	// Symbols are the constants. A nil pointer stands for the type that it points to.
	Symbols map[string]reflect.Value
	// Shortcuts replace calls of the symbols of the same names.
	Shortcuts map[string]Shortcut
}

// A Shortcut does an operation in place of the function that does it for yaegi.
// It returns nil if it does not cover the operands.
type Shortcut func(*Operation) Step

// Operation is a call for which there is a shortcut.
type Operation struct {
	compiler      *compiler
	args, results []place
	// slow calls the function. A shortcut leaves its errors and rare cases to that.
	slow Step
}

// Step is a statement, run on a frame.
type Step func(f pointer)

type (
	pointer = unsafe.Pointer
	test    func(f pointer) bool
)

type compiler struct {
	Source
	layout
	function     *Function
	names        map[string]place
	labels       map[string]*instruction
	instructions []*instruction
	current      *instruction
}

// declined is the panic value for what only yaegi can run.
type declined string

func decline(format string, args ...any) { panic(declined(fmt.Sprintf(format, args...))) }

// Compile returns an error if the function must be left to yaegi.
func Compile(source Source) (function *Function, err error) {
	file, err := parser.ParseFile(token.NewFileSet(), "", "package p\nfunc _() {\n"+source.Body+"}", parser.SkipObjectResolution)
	if err != nil {
		return nil, err
	}
	defer func() {
		switch value := recover().(type) {
		case nil:
		case declined:
			function, err = nil, fmt.Errorf("the fast path does not cover %s", string(value))
		default:
			panic(value)
		}
	}()
	function = &Function{code: source.Code, guarded: source.Code.Forwards}
	c := &compiler{Source: source, function: function, names: map[string]place{}, labels: map[string]*instruction{}}
	c.declareVariables()
	start := c.label()
	c.current = c.label()
	start.next = c.current
	c.statements(file.Decls[0].(*ast.FuncDecl).Body.List)
	c.add(instruction{kind: finish})
	c.skipJumps()
	c.joinSites()
	function.start = start.next
	c.finishFrame(function)
	function.entry = entryFor(function)
	return function, nil
}

// declareVariables puts the results and parameters first, so that a caller
// knows their places from the signature alone.
func (c *compiler) declareVariables() {
	c.allocate(reflect.TypeFor[frame]())
	declare := func(list []Variable) (places []place) {
		for _, v := range list {
			c.names[v.Name] = c.allocate(v.Type)
			places = append(places, c.names[v.Name])
		}
		return places
	}
	c.function.results = declare(c.Results)
	c.function.parametersAt = c.size
	own := len(c.Parameters) - c.Captured
	c.function.parameters = declare(c.Parameters[:own])
	c.function.capturedAt = c.size
	declare(c.Parameters[own:])
	declare(c.Locals)
	var header frame
	c.names["f"] = place{typ: reflect.TypeFor[*machine.Frame](), ref: ref{offset: unsafe.Offsetof(header.self)}}
	c.names["stopped"] = place{typ: reflect.TypeFor[*bool](), ref: ref{offset: unsafe.Offsetof(header.Stopped)}}
}
