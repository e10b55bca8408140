package lower

import (
	"go/types"
	"reflect"
	"strings"
)

// invoke calls a function, and holds the results in temporaries.
func (f *function) invoke(function string, args []operand, spread bool, resultTypes ...types.Type) []operand {
	var in, out []string
	for _, arg := range args {
		in = append(in, f.usable(arg).text)
	}
	if spread {
		in[len(in)-1] += "..."
	}
	call := function + "(" + strings.Join(in, ", ") + ")"
	results := make([]operand, len(resultTypes))
	for i, t := range resultTypes {
		results[i] = f.temp(t)
		out = append(out, results[i].text)
	}
	switch {
	case len(out) == 0:
		f.emit("%s", call)
	case len(out) == 1 && is[*types.Signature](resultTypes[0]):
		f.emit("%s = (%s)", out[0], call) // or yaegi replaces the variable with the value
	default:
		f.emit("%s = %s", strings.Join(out, ", "), call)
	}
	return results
}

type (
	value    = reflect.Value
	values   = []reflect.Value
	hostBody = func(a values) values
)

// hostFunction makes compiled code into a function of the given types.
func (f *function) hostFunction(args []operand, resultTypes []types.Type, body hostBody) operand {
	var in, out []*types.Var
	for _, arg := range args {
		in = append(in, newVariable(arg.typ))
	}
	for _, t := range resultTypes {
		out = append(out, newVariable(t))
	}
	signature := types.NewSignatureType(nil, nil, nil, types.NewTuple(in...), types.NewTuple(out...), false)
	return f.fixed(signature, reflect.MakeFunc(f.inner(signature), body))
}

// hostCall runs compiled code on the operands.
func (f *function) hostCall(args []operand, resultTypes []types.Type, body hostBody) []operand {
	return f.invoke(f.hostFunction(args, resultTypes, body).text, args, false, resultTypes...)
}

// host is hostCall with one result.
func (f *function) host(t types.Type, body func(a values) reflect.Value, args ...operand) operand {
	return f.hostCall(args, []types.Type{t}, func(a values) values { return values{body(a)} })[0]
}
