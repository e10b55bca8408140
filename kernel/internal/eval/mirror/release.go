package mirror

import (
	"go/types"
	"reflect"
	"runtime"

	"github.com/edgewise-graph/edgewise/kernel/internal/eval/symbols"
)

// checkLayout refuses the fields of a compiled struct, as in type T http.Server,
// unless they lie as the kernel's own do. The checker knows those of one
// release of Go and one system, and another may have built the kernel.
func checkLayout(t *types.Struct, made reflect.Type) {
	if t.NumFields() == 0 || t.Field(0).Pkg() == nil {
		return
	}
	pkg := t.Field(0).Pkg()
	if !symbols.Has(pkg.Path()) {
		return
	}
	for _, name := range pkg.Scope().Names() {
		pointer, listed := symbols.Lookup(pkg.Path(), name)
		if object, ok := pkg.Scope().Lookup(name).(*types.TypeName); ok && listed && object.Type().Underlying() == t && !sameLayout(made, pointer.Type().Elem()) {
			panic(Unsupported("a type defined as " + pkg.Name() + "." + name + ", whose fields are not the same in " + runtime.Version()))
		}
	}
}

func sameLayout(made, actual reflect.Type) bool {
	same := made.Size() == actual.Size() && made.NumField() == actual.NumField()
	for i := 0; same && i < made.NumField(); i++ {
		a, b := made.Field(i), actual.Field(i)
		same = a.Offset == b.Offset && a.Type.Kind() == b.Type.Kind() && (a.Name == b.Name || !b.IsExported())
	}
	return same
}
