package check

import (
	"fmt"
	"go/ast"
	"go/types"
	"maps"
	"slices"
	"strings"

	"github.com/edgewise-graph/edgewise/internal/host/tripwire"
)

// To the checker all cells are one package, and to the compiler each native cell
// is its own. So each cell exports its names under a prefix, and a lower-case
// field of another cell is reached through a struct of the same layout.

const exportPrefix = tripwire.ExportPrefix

func (f *nativeFile) isHidden(object types.Object) bool {
	return object.Pkg() == f.env.pkg && !object.Exported()
}

func (f *nativeFile) isHiddenElsewhere(member types.Object) bool {
	return f.isHidden(member) && f.env.Place(member.Pos()).Source != f.Source
}

func (f *nativeFile) editName(name *ast.Ident) {
	object := f.Info.Uses[name]
	if object == nil {
		object = f.Info.Defs[name]
	}
	if imported, ok := object.(*types.PkgName); ok {
		f.imports[name.Name] = imported.Imported().Path()
		return
	}
	if method, ok := object.(*types.Func); ok && method.Signature().Recv() != nil {
		// An interface always has the exported twin, so that the types of any cell can satisfy it.
		if f.isHiddenElsewhere(method) || f.isHidden(method) && types.IsInterface(method.Signature().Recv().Type()) {
			f.wrap(name, exportPrefix, "")
		}
		return
	}
	home := f.env.natives.homes[object]
	if home == nil {
		return
	}
	switch object := object.(type) {
	case *types.TypeName: // it keeps its name, which an embedded field takes
		f.aliases[name.Name] = object
	case *types.Var:
		f.wrap(name, "(*"+f.qualifier(home.Path)+exportPrefix, ")")
	default:
		f.wrap(name, f.qualifier(home.Path)+exportPrefix, "")
	}
}

func (f *nativeFile) aliasesOfEarlierTypes() string {
	var text strings.Builder
	for _, name := range slices.Sorted(maps.Keys(f.aliases)) {
		declared, passed := f.typeParameters(typeParametersOf(f.aliases[name].Type()))
		fmt.Fprintf(&text, "type %s%s = %s%s\n", name, declared, f.typeName(f.aliases[name]), passed)
	}
	return text.String()
}

// editSelection spells out the way to a hidden field through any embedded ones.
func (f *nativeFile) editSelection(x *ast.SelectorExpr) {
	selection := f.Info.Selections[x]
	if selection == nil || selection.Kind() != types.FieldVal || !f.isHiddenElsewhere(selection.Obj()) {
		return
	}
	var before, after string
	holder, addressable := selection.Recv(), f.Info.Types[x.X].Addressable()
	for step, i := range selection.Index() {
		_, indirect := holder.Underlying().(*types.Pointer)
		fields := pointee(holder).Underlying().(*types.Struct)
		field := fields.Field(i)
		if f.isHiddenElsewhere(field) {
			form := "_cast[%s]("
			if indirect {
				form = "_view[%s]("
			} else if addressable {
				form = "_view[%s](&"
			}
			before, after = fmt.Sprintf(form, f.twin(fields))+before, after+")"
		}
		if step < len(selection.Index())-1 {
			after += "." + field.Name()
		}
		holder, addressable = field.Type(), addressable || indirect
	}
	f.wrap(x.X, before, after)
}

func (f *nativeFile) setsHiddenField(literal *ast.CompositeLit) bool {
	t := f.Info.TypeOf(literal)
	if t == nil {
		return false
	}
	fields, ok := pointee(t).Underlying().(*types.Struct)
	for i := 0; ok && i < len(literal.Elts); i++ {
		var field types.Object = fields.Field(i)
		if pair, keyed := literal.Elts[i].(*ast.KeyValueExpr); keyed {
			field = f.Info.Uses[pair.Key.(*ast.Ident)]
		}
		if f.isHiddenElsewhere(field) {
			return true
		}
	}
	return false
}

func (f *nativeFile) editLiteral(literal *ast.CompositeLit) {
	if !f.setsHiddenField(literal) {
		return
	}
	t := f.Info.TypeOf(literal)
	if _, implied := t.Underlying().(*types.Pointer); implied {
		f.wrap(literal, "_pointer(", ")")
	}
	f.wrap(literal, "_cast[", ")")
	brace := f.offset(literal.Lbrace)
	if literal.Type == nil {
		f.before[brace] += f.spell(pointee(t))
	}
	f.before[brace] += "](" + f.twin(pointee(t).Underlying().(*types.Struct))
}

// twin spells a struct of this cell with the layout and field names of fields.
func (f *nativeFile) twin(fields *types.Struct) string {
	var parts []string
	for field := range fields.Fields() {
		parts = append(parts, field.Name()+" "+f.spell(field.Type()))
	}
	return "struct{" + strings.Join(parts, "; ") + "}"
}
