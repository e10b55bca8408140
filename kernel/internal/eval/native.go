package eval

import (
	"reflect"

	"github.com/edgewise-graph/edgewise/kernel/internal/eval/check"
)

// Native is a checked %%native cell.
type Native struct {
	// Source is the Go file to compile, of package main and without a main
	// function. The cell's own text ends it, after a line directive that names
	// it "cell". It declares Symbols, the map that BindNative takes.
	Source string
	// Imports are the paths that the cell uses.
	Imports []string
	checked *check.Native
}

// CheckNative checks a cell of declarations, and changes nothing.
func (s *Session) CheckNative(code string) (*Native, error) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	checked, err := s.env.CheckNative(code)
	if err != nil {
		return nil, notCompiled("compile error", err, code)
	}
	return &Native{checked.Source, checked.Imports, checked}, nil
}

// BindNative defines the names of a compiled cell for the cells after it.
func (s *Session) BindNative(n *Native, symbols map[string]reflect.Value) error {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if err := s.program.Bind(n.checked, symbols); err != nil {
		return notCompiled("refused", err, "")
	}
	return nil
}
