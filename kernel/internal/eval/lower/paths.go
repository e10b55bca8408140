package lower

import (
	"fmt"
	"go/types"
	"reflect"
	"sort"
	"strings"

	"github.com/edgewise-graph/edgewise/kernel/internal/eval/fast"
	"github.com/edgewise-graph/edgewise/kernel/internal/eval/machine"
)

// finish gives the function to the fast path, or else to yaegi.
func (f *function) finish() *machine.Code {
	if !f.YaegiAlone {
		compiled, err := fast.Compile(fast.Source{
			Code: f.code, Body: f.body.String(), Symbols: f.symbols, Shortcuts: f.shortcuts,
			Parameters: variables(f.parameters), Captured: len(f.captured), Results: variables(f.outputs), Locals: variables(f.locals),
		})
		if err == nil {
			f.code.Fast = compiled
			return f.code
		}
		f.Declined = err
	}
	var err error
	if f.code.Body, err = interpret(f.source(), f.symbols); err != nil {
		panic(err)
	}
	return f.code
}

func variables(locals []local) (list []fast.Variable) {
	for _, l := range locals {
		list = append(list, fast.Variable{Name: l.name, Type: l.typ})
	}
	return list
}

// source is the function as yaegi reads it.
func (f *function) source() string {
	list := func(locals []local, format string) string {
		var text strings.Builder
		for _, l := range locals {
			fmt.Fprintf(&text, format, l.name, f.typeName(l.typ))
		}
		return text.String()
	}
	// yaegi starts a call with zeroed variables, so their declarations are skipped.
	prologue := "goto begin\n" + list(f.locals, "var %s %s\n") + "begin:;\n"
	if f.polls {
		prologue = "var stopped *bool\n" + prologue + "stopped = f.Stopped\n"
	}
	return fmt.Sprintf("func F(f %s%s) (%s) {\n%s%sreturn\n}\n",
		f.typeName(frameType), list(f.parameters, ", %s %s"), list(f.outputs, "%s %s, "), prologue, f.body.String())
}

// quick writes a hosted operation for which the fast path has a shortcut. The
// body still says what the operation means, and the two must agree.
type quick struct {
	f        *function
	shortcut fast.Shortcut
}

var genericShortcuts = map[string]fast.Shortcut{
	"slices.SortFunc": fast.Sort(sort.Slice), "slices.SortStableFunc": fast.Sort(sort.SliceStable),
}

func (f *function) quick(shortcut fast.Shortcut) quick { return quick{f, shortcut} }

// function marks a function that is about to be called.
func (q quick) function(function operand) operand {
	q.f.shortcuts[function.text] = q.shortcut
	return function
}

func (q quick) hostCall(args []operand, resultTypes []types.Type, body hostBody) []operand {
	return q.f.invoke(q.function(q.f.hostFunction(args, resultTypes, body)).text, args, false, resultTypes...)
}

func (q quick) host(t types.Type, body func(a values) reflect.Value, args ...operand) operand {
	return q.hostCall(args, []types.Type{t}, func(a values) values { return values{body(a)} })[0]
}
