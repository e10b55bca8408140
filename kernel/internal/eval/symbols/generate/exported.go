package main

import (
	"fmt"
	"go/types"
	"strings"
)

// exported spells out all that a cell can see of a package. Hidden fields of
// other modules are left out: they differ between systems and between patch releases of Go.
func exported(p *types.Package) (lines []string) {
	for _, name := range p.Scope().Names() {
		object := p.Scope().Lookup(name)
		if !object.Exported() {
			continue
		}
		fields, isStruct := object.Type().Underlying().(*types.Struct)
		_, isType := object.(*types.TypeName)
		if constant, ok := object.(*types.Const); ok && p.Path() != "runtime" && p.Path() != "os" {
			lines = append(lines, name+" = "+constant.Val().ExactString())
		}
		if !isType || !isStruct {
			lines = append(lines, object.String())
		}
		if !isType {
			continue
		}
		if isStruct && strings.HasPrefix(p.Path(), module) {
			// A cell that declares a type like this one gets the hidden fields too.
			for field := range fields.Fields() {
				lines = append(lines, name+" has "+field.String())
			}
		}
		lines = append(lines, fmt.Sprint(name, " is comparable: ", types.Comparable(object.Type())))
		for method := range types.NewMethodSet(types.NewPointer(object.Type())).Methods() {
			if method.Obj().Exported() {
				lines = append(lines, name+": "+method.Obj().String())
			}
		}
		for i := 0; isStruct && i < fields.NumFields(); i++ {
			if fields.Field(i).Exported() {
				lines = append(lines, name+": "+fields.Field(i).String())
			}
		}
	}
	for i, line := range lines {
		lines[i] = strings.ReplaceAll(line, "interface{}", "any")
	}
	return lines
}
