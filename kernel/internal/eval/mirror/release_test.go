package mirror

import (
	"go/types"
	"reflect"
	"slices"
	"testing"

	"github.com/edgewise-graph/edgewise/kernel/internal/eval/symbols"
)

// The type data is written by one release of Go. This holds it against the one that runs the test.
func TestTypeDataDescribesThisRelease(t *testing.T) {
	importer, m := symbols.NewImporter(), new(Types)
	for _, path := range symbols.Paths() {
		pkg, err := importer.Import(path)
		if err != nil {
			t.Fatal(err)
		}
		for _, name := range pkg.Scope().Names() {
			object, isType := pkg.Scope().Lookup(name).(*types.TypeName)
			pointer, listed := symbols.Lookup(path, name)
			if !isType || !listed || object.IsAlias() {
				continue
			}
			actual := pointer.Type().Elem()
			if got := m.Inner(object.Type()); got != actual {
				t.Errorf("%s.%s is taken for %v", path, name, got)
			}
			switch known := object.Type().Underlying().(type) {
			case *types.Interface: // its methods are called by position
				var want, got []string
				for method := range known.Methods() {
					got = append(got, method.Name())
				}
				for i := range actual.NumMethod() {
					want = append(want, actual.Method(i).Name)
				}
				if !slices.Equal(got, want) {
					t.Errorf("%s.%s has the methods %v, not %v", path, name, want, got)
				}
			case *types.Struct:
				for field := range known.Fields() {
					if _, ok := actual.FieldByName(field.Name()); !ok && field.Exported() {
						t.Errorf("%s.%s lacks the field %s", path, name, field.Name())
					}
				}
			}
		}
	}
}

func TestATypeDefinedAsAStructThatHasChangedIsRefused(t *testing.T) {
	pkg, err := symbols.NewImporter().Import("image")
	if err != nil {
		t.Fatal(err)
	}
	point := pkg.Scope().Lookup("Point").Type().Underlying().(*types.Struct)
	checkLayout(point, reflect.TypeFor[struct{ X, Y int }]())
	defer func() {
		if _, refused := recover().(Unsupported); !refused {
			t.Error("fields in another order are accepted")
		}
	}()
	checkLayout(point, reflect.TypeFor[struct{ Y, X int }]())
}
