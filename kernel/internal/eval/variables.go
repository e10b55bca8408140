package eval

import (
	"go/constant"
	"go/types"
	"time"

	"github.com/edgewise-graph/edgewise/kernel/internal/eval/check"
	"github.com/edgewise-graph/edgewise/kernel/internal/eval/lower"
)

func definedSoFar(cell *check.Cell, script lower.Script) func() []*types.Var {
	return func() (defined []*types.Var) {
		for _, v := range cell.Variables {
			if script.Defined(v) {
				defined = append(defined, v.Global)
			}
		}
		return defined
	}
}

// variables gives the values of the top-level variables and constants, with the
// variables that the running cell has defined so far in place of earlier ones.
func (s *Session) variables() map[string]any {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	objects := s.env.Names()
	if s.defined != nil {
		for _, v := range s.defined() {
			objects = append(objects, v)
		}
	}
	values := map[string]any{}
	for _, object := range objects {
		delete(values, object.Name())
		switch object := object.(type) {
		case *types.Const:
			if value := constantValue(object); value != nil {
				values[object.Name()] = value
			}
		case *types.Var:
			if _, large := object.Type().Underlying().(*types.Array); large {
				continue // it would be copied
			}
			if value, err := s.program.Value(object); err == nil {
				values[object.Name()] = value
			}
		}
	}
	return values
}

// constantValue returns nil for a constant that no plain Go value holds.
func constantValue(c *types.Const) any {
	switch value := constant.Val(c.Val()).(type) {
	case bool, string:
		return value
	case int64:
		if c.Type().String() == "time.Duration" {
			return time.Duration(value)
		}
		return value
	}
	if c.Val().Kind() == constant.Float {
		value, _ := constant.Float64Val(c.Val())
		return value
	}
	return nil
}
