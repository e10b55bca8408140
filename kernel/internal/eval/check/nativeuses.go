package check

import (
	"fmt"
	"go/ast"
	"go/types"
	"maps"
	"slices"
	"strings"
)

// natives is what native cells have left for later ones.
type natives struct {
	// homes has the cell that compiled each function, variable, constant and type.
	homes map[types.Object]*Native
	// imports maps names to the paths of packages that the kernel lacks.
	imports map[string]string
	uses    []nativeUse
	notes   []string // not yet told
}

// nativeUse is the use of a definition by another, which is called user, in cell.
type nativeUse struct {
	cell *Native
	user string
	used types.Object
	// home is the cell that used was bound to. It is nil for a call that follows later native definitions.
	home *Native
}

func (n *Native) recordUses(declarations []ast.Decl) {
	c := n.cell
	record := func(user string, root ast.Node) {
		for node := range ast.Preorder(root) {
			name, _ := node.(*ast.Ident)
			used := c.Info.Uses[name]
			use := nativeUse{n, user, used, c.env.natives.homes[used]}
			switch _, imported := used.(*types.PkgName); {
			case used == nil, imported, used.Name() == user:
				continue
			case c.declared[used.Name()] == used:
				use.home = n
			case use.home == nil:
				continue
			case isPlainFunction(used):
				use.home = nil
			}
			if !slices.Contains(n.uses, use) {
				n.uses = append(n.uses, use)
			}
		}
	}
	for _, d := range declarations {
		if f, ok := d.(*ast.FuncDecl); ok && f.Recv != nil {
			record(receiverName(f), f)
		} else if ok {
			record(f.Name.Name, f)
		}
	}
	for _, spec := range specsOf[*ast.TypeSpec](declarations) {
		record(spec.Name.Name, spec)
	}
}

func isPlainFunction(object types.Object) bool {
	f, ok := object.(*types.Func)
	return ok && f.Signature().TypeParams().Len() == 0
}

// overrideNatives hides from native cells the functions that this one defines again in place.
func (c *Cell) overrideNatives() {
	for _, object := range c.declared {
		if _, isType := object.(*types.TypeName); !isType {
			delete(c.env.natives.homes, object)
		}
	}
}

// NativeNotes tells, once, of the earlier definitions that compiled code keeps, or that a native cell has left others with.
func (e *Env) NativeNotes() (notes []string) {
	notes, e.natives.notes = e.natives.notes, nil
	keepers := map[string][]string{}
	e.natives.uses = slices.DeleteFunc(e.natives.uses, func(use nativeUse) bool {
		if e.natives.homes[e.names[use.user]] != use.cell {
			return true
		}
		name := use.used.Name()
		home := e.natives.homes[e.names[name]]
		if home != nil && (home == use.home || use.home == nil && e.names[name] == use.used) {
			return false
		}
		keepers[name] = append(keepers[name], use.user)
		return true
	})
	for _, name := range slices.Sorted(maps.Keys(keepers)) {
		users := strings.Join(slices.Compact(slices.Sorted(slices.Values(keepers[name]))), ", ")
		notes = append(notes, fmt.Sprintf("the earlier %s is still compiled into %s; a %%%%native cell sees a new definition when it is run again", name, users))
	}
	return notes
}
