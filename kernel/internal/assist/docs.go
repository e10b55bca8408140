package assist

import (
	"go/ast"
	"go/doc"
	"go/parser"
	"go/printer"
	"go/token"
	"go/types"
	"io/fs"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"github.com/edgewise-graph/edgewise"
	"github.com/edgewise-graph/edgewise/kernel/internal/source"
)

// entry is what the source says of one name. Either part may be empty.
type entry struct{ declaration, text string }

// manual has a package's entries under "Name" and "Type.Name", and its own under "".
type manual map[string]entry

var manuals sync.Map // by import path

func packageDoc(importPath string) string { return manualOf(importPath)[""].text }

func findDoc(object types.Object, owner types.Type) entry {
	if object.Pkg() == nil {
		return manualOf("builtin")[object.Name()]
	}
	if isUsers(object.Pkg()) {
		return entry{}
	}
	m := manualOf(object.Pkg().Path())
	if method, ok := object.(*types.Func); ok && method.Signature().Recv() != nil {
		owner = method.Signature().Recv().Type()
	} else if Kind(object) != "property" {
		return m[object.Name()]
	}
	if t, ok := types.Unalias(pointee(owner)).(*types.Named); ok {
		return m[t.Obj().Name()+"."+object.Name()]
	}
	return entry{}
}

func manualOf(importPath string) manual {
	m, ok := manuals.Load(importPath)
	if !ok {
		m = readManual(importPath)
		manuals.Store(importPath, m)
	}
	return m.(manual)
}

// goRoot is where the standard library's source is, or "" without a toolchain.
var goRoot = sync.OnceValue(func() string {
	out, _ := exec.Command("go", "env", "GOROOT").Output()
	return strings.TrimSpace(string(out))
})

func parsePackage(fset *token.FileSet, importPath string) (files []*ast.File) {
	var root fs.FS = edgewise.Files
	dir, ours := strings.CutPrefix(importPath, source.Module+"/")
	if !ours {
		if goRoot() == "" {
			return nil
		}
		root = os.DirFS(filepath.Join(goRoot(), "src"))
	}
	names, _ := fs.Glob(root, path.Join(dir, "*.go"))
	for _, name := range slices.DeleteFunc(names, func(name string) bool { return strings.HasSuffix(name, "_test.go") }) {
		text, err := fs.ReadFile(root, name)
		if err != nil {
			continue
		}
		if file, err := parser.ParseFile(fset, name, text, parser.ParseComments); err == nil && file.Name.Name != "main" {
			files = append(files, file)
		}
	}
	return files
}

func readManual(importPath string) manual {
	fset := token.NewFileSet()
	var mode doc.Mode
	if importPath == "builtin" {
		mode = doc.AllDecls
	}
	pkg, err := doc.NewFromFiles(fset, parsePackage(fset, importPath), importPath, mode)
	if err != nil {
		return manual{}
	}
	m := manual{}
	add := func(key string, declaration ast.Node, comment string) {
		var text strings.Builder
		if declaration != nil {
			_ = (&printer.Config{Mode: printer.UseSpaces, Tabwidth: 4}).Fprint(&text, fset, declaration)
		}
		m[key] = entry{text.String(), string(pkg.Text(comment))}
	}
	add("", nil, pkg.Doc)
	funcs, values := pkg.Funcs, slices.Concat(pkg.Consts, pkg.Vars)
	for _, t := range pkg.Types {
		add(t.Name, t.Decl, t.Doc)
		funcs, values = append(funcs, t.Funcs...), slices.Concat(values, t.Consts, t.Vars)
		for _, method := range t.Methods {
			add(t.Name+"."+method.Name, method.Decl, method.Doc)
		}
		for _, field := range fieldsOf(t) {
			for _, name := range field.Names {
				add(t.Name+"."+name.Name, nil, field.Doc.Text()+field.Comment.Text())
			}
		}
	}
	for _, f := range funcs {
		add(f.Name, f.Decl, f.Doc)
	}
	for _, group := range values {
		for _, name := range group.Names {
			add(name, nil, group.Doc)
		}
	}
	return m
}

func fieldsOf(t *doc.Type) []*ast.Field {
	switch t := t.Decl.Specs[0].(*ast.TypeSpec).Type.(type) {
	case *ast.StructType:
		return t.Fields.List
	case *ast.InterfaceType:
		return t.Methods.List
	}
	return nil
}
