package eval

import (
	"go/types"
	"reflect"

	"github.com/edgewise-graph/edgewise/kernel/internal/eval/check"
	"github.com/edgewise-graph/edgewise/kernel/internal/eval/forge"
	"github.com/edgewise-graph/edgewise/kernel/internal/eval/symbols"
)

// Native is a checked %%native cell. The cell's own text ends its Source, after
// a line directive that names it "cell". The file declares Symbols, the map that BindNative takes.
type Native = check.Native

// NativeImports lists the packages that a native cell names and the kernel lacks.
func (s *Session) NativeImports(code string) []string {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	return s.env.NativeImports(code)
}

// CheckNative checks a cell of declarations, and defines nothing. exports have
// the types of the packages that NativeImports lists.
func (s *Session) CheckNative(code string, exports ...symbols.Export) (*Native, error) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	checked, err := s.env.CheckNative(code, exports)
	if err != nil {
		return nil, notCompiled("compile error", err, code)
	}
	return checked, nil
}

// BindNative defines the names of a compiled cell for the cells after it.
func (s *Session) BindNative(n *Native, compiled map[string]reflect.Value) error {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if err := s.program.Bind(n, compiled); err != nil {
		return notCompiled("refused", err, "")
	}
	if s.slots == nil {
		s.slots = map[types.Object][]reflect.Value{}
	}
	for name, object := range n.Symbols {
		if pointer, ok := compiled[check.SlotKey(name)]; ok {
			for _, earlier := range s.slots[object] {
				earlier.Set(forge.Retype(compiled[name], earlier.Type()))
			}
			s.slots[object] = append(s.slots[object], pointer.Elem())
		}
	}
	return nil
}

// NativeNotes tells, once, of earlier definitions that are still in use, where a native cell has a part.
func (s *Session) NativeNotes() []string {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	return s.env.NativeNotes()
}
