package lower

import (
	"go/types"
	"reflect"

	"github.com/edgewise-graph/edgewise/kernel/internal/eval/forge"
)

// SetValue stores in a variable a value of its type that a cell has shown.
func (p *Program) SetValue(v *types.Var, value any) {
	storage := p.variable(v)
	switch {
	case value == nil:
	case types.IsInterface(v.Type()):
		storage.Set(reflect.ValueOf(value))
	default:
		storage.Set(forge.Retype(reflect.ValueOf(value), storage.Type()))
	}
}
