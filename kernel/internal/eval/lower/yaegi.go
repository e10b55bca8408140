package lower

import (
	"io"
	"reflect"

	"github.com/traefik/yaegi/interp"

	"github.com/edgewise-graph/edgewise/kernel/internal/eval/forge"
)

// interpret is all that the kernel asks of yaegi: it turns the source of a
// function F, which may use the given symbols, into something to call.
func interpret(function string, symbols map[string]reflect.Value) (func([]reflect.Value) []reflect.Value, error) {
	interpreter := interp.New(interp.Options{Stdout: io.Discard, Stderr: io.Discard})
	if err := interpreter.Use(interp.Exports{"host/host": symbols}); err != nil {
		return nil, err
	}
	if _, err := interpreter.Eval("package cell\nimport . \"host\"\n" + function); err != nil {
		return nil, err
	}
	return forge.Caller(interpreter.Symbols("cell")["cell"]["F"]), nil
}
