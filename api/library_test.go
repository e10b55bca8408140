// Package api has the listings of what Edgewise exports: library.txt and
// flags.txt for today, and under released those of the last release.
package api

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"slices"
	"strings"
	"testing"

	"golang.org/x/tools/go/packages"

	"github.com/edgewise-graph/edgewise/internal/testkit/promise"
	"github.com/edgewise-graph/edgewise/internal/testkit/testenv"
)

func TestLibrary(t *testing.T) {
	config := &packages.Config{Mode: packages.NeedName | packages.NeedFiles, Dir: testenv.Root(t)}
	all, err := packages.Load(config, "./...")
	if err != nil {
		t.Fatal(err)
	}
	var public []string
	for _, p := range all {
		if p.Name != "main" && len(p.GoFiles) > 0 && !strings.Contains(p.PkgPath+"/", "/internal/") {
			public = append(public, p.PkgPath)
		}
	}
	config.Mode |= packages.NeedTypes
	loaded, err := packages.Load(config, public...)
	if err != nil || packages.PrintErrors(loaded) > 0 {
		t.Fatal("the packages do not load: ", err)
	}
	var lines []string
	for _, p := range loaded {
		for _, line := range listing(p.Types) {
			lines = append(lines, strings.TrimPrefix(p.PkgPath, "github.com/edgewise-graph/edgewise/")+": "+line)
		}
	}
	promise.Check(t, "library.txt", lines)
}

func TestListingTellsBreaksFromAdditions(t *testing.T) {
	listOf := func(source string) []string {
		files := token.NewFileSet()
		file, err := parser.ParseFile(files, "", "package p;"+source, 0)
		if err != nil {
			t.Fatal(err)
		}
		p, err := new(types.Config).Check("p", files, []*ast.File{file}, nil)
		if err != nil {
			t.Fatal(err)
		}
		return listing(p)
	}
	for _, c := range []struct {
		before, after string
		breaks        bool
	}{
		{"func F(a int) {}", "func F(b int) {}", false},
		{"func F(int) {}", "func F(int, ...int) {}", true},
		{"func F[T any](T) {}", "func F[T comparable](T) {}", true},
		{"const C = 1", "const C = 2", true},
		{"type O struct{ A int }", "type O struct{ A, B int; c int }", false},
		{"type O struct{ A int }", "type e struct{ A int }; type O struct{ e }", true},
		{"type e struct{ A int }; type O struct{ e }", "type e struct{}; type O struct{ e }", true},
		{"type I interface{ A() }", "type I interface{ A(); B() }", true},
		{"type I interface{ A() }", "type I interface{ A(); b() }", true},
		{"type T int; func (T) M() {}", "type T int; func (*T) M() {}", true},
		{"type T int", "type T int; func (T) M() {}", false},
	} {
		after := listOf(c.after)
		if breaks := slices.ContainsFunc(listOf(c.before), func(line string) bool { return !slices.Contains(after, line) }); breaks != c.breaks {
			t.Errorf("from %s to %s: a break is %v", c.before, c.after, breaks)
		}
	}
}

// listing has a line for each thing that a program can rely on, so that a
// compatible change only adds lines.
func listing(p *types.Package) (lines []string) {
	s := speller{p}
	for _, name := range p.Scope().Names() {
		if !token.IsExported(name) {
			continue
		}
		switch object := p.Scope().Lookup(name).(type) {
		case *types.Const:
			lines = append(lines, fmt.Sprintf("const %s %s = %s", name, s.spell(object.Type()), object.Val().ExactString()))
		case *types.Var:
			lines = append(lines, "var "+name+" "+s.spell(object.Type()))
		case *types.Func:
			lines = append(lines, "func "+name+s.signature(object.Signature()))
		case *types.TypeName:
			lines = append(lines, s.declaration(object)...)
		}
	}
	return lines
}

type speller struct{ home *types.Package }

func (s speller) spell(t types.Type) string {
	if signature, ok := t.(*types.Signature); ok {
		return "func" + s.signature(signature)
	}
	return strings.ReplaceAll(types.TypeString(t, func(p *types.Package) string {
		if p == s.home {
			return ""
		}
		return p.Name()
	}), "interface{}", "any")
}

// signature leaves out the names of parameters, which callers do not see.
func (s speller) signature(f *types.Signature) string {
	list := func(tuple *types.Tuple) (names []string) {
		for v := range tuple.Variables() {
			names = append(names, s.spell(v.Type()))
		}
		return names
	}
	in, out := list(f.Params()), strings.Join(list(f.Results()), ", ")
	if f.Variadic() {
		in[len(in)-1] = "..." + strings.TrimPrefix(in[len(in)-1], "[]")
	}
	if f.Results().Len() > 1 {
		out = "(" + out + ")"
	}
	return strings.TrimSpace(s.typeParameters(f.TypeParams()) + "(" + strings.Join(in, ", ") + ") " + out)
}

func (s speller) typeParameters(list *types.TypeParamList) string {
	var all []string
	for p := range list.TypeParams() {
		all = append(all, p.Obj().Name()+" "+s.spell(p.Constraint()))
	}
	if all == nil {
		return ""
	}
	return "[" + strings.Join(all, ", ") + "]"
}

func (s speller) declaration(object *types.TypeName) (lines []string) {
	t, name := object.Type(), object.Name()
	head := "type " + name + s.typeParameters(t.(interface{ TypeParams() *types.TypeParamList }).TypeParams())
	if alias, ok := t.(*types.Alias); ok {
		lines = append(lines, head+" = "+s.spell(alias.Rhs()))
	}
	switch under := t.Underlying().(type) {
	case *types.Struct:
		lines = append(append(lines, head+" struct"), s.fields("field "+name+".", under)...)
	case *types.Interface:
		lines = append(lines, head+" interface { "+s.demands(under)+" }")
	default:
		lines = append(lines, head+" "+s.spell(under))
	}
	ofValue := types.NewMethodSet(t)
	for _, set := range []*types.MethodSet{ofValue, types.NewMethodSet(types.NewPointer(t))} {
		for method := range set.Methods() {
			receiver, f := name, method.Obj()
			if ofValue.Lookup(f.Pkg(), f.Name()) == nil {
				receiver = "*" + name
			}
			if f.Exported() {
				lines = append(lines, "method ("+receiver+") "+f.Name()+s.signature(f.Type().(*types.Signature)))
			}
		}
	}
	return lines
}

// fields marks those that come from a hidden embedded struct, since a literal cannot set them.
func (s speller) fields(prefix string, t *types.Struct) (lines []string) {
	for field := range t.Fields() {
		inner := field.Type()
		if pointer, ok := inner.(*types.Pointer); ok {
			inner = pointer.Elem()
		}
		if field.Exported() {
			lines = append(lines, prefix+field.Name()+" "+s.spell(field.Type()))
		} else if embedded, ok := inner.Underlying().(*types.Struct); ok && field.Embedded() {
			lines = append(lines, s.fields("promoted "+strings.TrimPrefix(prefix, "promoted "), embedded)...)
		}
	}
	return lines
}

// demands is all on one line, since one more method breaks the types that implement an interface.
func (s speller) demands(t *types.Interface) string {
	var all []string
	for method := range t.Methods() {
		if method.Exported() {
			all = append(all, method.Name())
		} else if !slices.Contains(all, "hidden methods") {
			all = append(all, "hidden methods")
		}
	}
	for i := 0; !t.IsMethodSet() && i < t.NumEmbeddeds(); i++ {
		all = append(all, s.spell(t.EmbeddedType(i)))
	}
	return strings.Join(all, "; ")
}
