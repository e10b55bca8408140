package eval

import (
	"go/types"
	"maps"
	"slices"

	"github.com/edgewise-graph/edgewise/kernel/internal/eval/symbols"
)

// Names lists, by name, what the cells have defined.
func (s *Session) Names() []types.Object {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	return s.env.Names()
}

// Outdated lists the names that have been defined again since object, which still uses the earlier definitions.
func (s *Session) Outdated(object types.Object) []string {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	return s.env.Outdated(object)
}

// Package finds a package by the name that a cell would use or by its path. It
// returns nil if there is none.
func (s *Session) Package(nameOrPath string) *types.Package {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	return s.env.Package(nameOrPath)
}

// PackageNames lists the packages that a cell can name without importing them.
func (s *Session) PackageNames() []string {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	return s.env.PackageNames()
}

// PackagePaths lists the packages that a cell can import.
func PackagePaths() []string { return symbols.Paths() }

// Scope is what can be named at some point of an unfinished cell.
type Scope struct {
	session *Session
	visible map[string]types.Object
}

// ScopeAt reads code up to the byte offset, and passes over its errors.
func (s *Session) ScopeAt(code string, offset int) *Scope {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	return &Scope{s, s.env.Visible(code, min(max(offset, 0), len(code)))}
}

// Objects lists local names, the cell's definitions and those of earlier cells.
func (s *Scope) Objects() []types.Object {
	var objects []types.Object
	for _, name := range slices.Sorted(maps.Keys(s.visible)) {
		objects = append(objects, s.visible[name])
	}
	return objects
}

// Describe gives the type of an expression or type, such as "g.PageRank()" or
// "lab.LoadOptions", and the object that it names, if any. A call that gives a
// value and an error has the value's type. Type is nil if it does not check.
func (s *Scope) Describe(expression string) (types.TypeAndValue, types.Object) {
	s.session.mutex.Lock()
	defer s.session.mutex.Unlock()
	return s.session.env.Describe(expression, s.visible)
}
