package main

import (
	"encoding/json"
	"go/ast"
	"go/doc"
	"go/parser"
	"go/token"
	"strings"

	"golang.org/x/tools/go/packages"
)

// comments maps "Name" and "Type.Member" to their doc comments.
type comments map[string]string

func docs(p *packages.Package) ([]byte, error) {
	positions := token.NewFileSet()
	var files []*ast.File
	for _, name := range p.GoFiles {
		file, err := parser.ParseFile(positions, name, nil, parser.ParseComments)
		if err != nil {
			return nil, err
		}
		files = append(files, file)
	}
	// Unexported types are read too: their methods may be promoted.
	read, err := doc.NewFromFiles(positions, files, p.PkgPath, doc.AllDecls)
	if err != nil {
		return nil, err
	}
	c := comments{"": strings.TrimSpace(read.Doc)}
	c.members(read.Funcs, append(read.Consts, read.Vars...))
	for _, t := range read.Types {
		c.add("", t.Name, t.Doc)
		c.members(t.Funcs, append(t.Consts, t.Vars...))
		for _, method := range t.Methods {
			c.add(t.Name+".", method.Name, method.Doc)
		}
		switch definition := t.Decl.Specs[0].(*ast.TypeSpec).Type.(type) {
		case *ast.StructType:
			c.fields(t.Name, definition.Fields)
		case *ast.InterfaceType:
			c.fields(t.Name, definition.Methods)
		}
	}
	text, err := json.MarshalIndent(c, "", "")
	return append(text, '\n'), err
}

// add keeps the first of texts that says anything.
func (c comments) add(prefix, name string, texts ...string) {
	for _, text := range texts {
		if text != "" && token.IsExported(name) {
			c[prefix+name] = strings.TrimSpace(text)
			return
		}
	}
}

func (c comments) members(functions []*doc.Func, values []*doc.Value) {
	for _, f := range functions {
		c.add("", f.Name, f.Doc)
	}
	for _, group := range values {
		for _, spec := range group.Decl.Specs {
			value := spec.(*ast.ValueSpec)
			for _, name := range value.Names {
				c.add("", name.Name, value.Doc.Text(), value.Comment.Text(), group.Doc)
			}
		}
	}
}

func (c comments) fields(owner string, list *ast.FieldList) {
	for _, field := range list.List {
		for _, name := range field.Names {
			c.add(owner+".", name.Name, field.Doc.Text(), field.Comment.Text())
		}
	}
}
