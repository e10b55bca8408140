package check

import (
	"fmt"
	"go/types"
	"maps"
	"slices"
	"strings"
)

// SlotKey is the key in the file's Symbols of a pointer to the variable through
// which later native cells call a function.
func SlotKey(function string) string { return "&" + function }

// exports writes the declarations that later native cells use, and the
// variable Symbols for the kernel. It notes in objects what the keys stand for.
func (f *nativeFile) exports(objects map[string]types.Object) string {
	var text, table strings.Builder
	list := func(key, expression string) { fmt.Fprintf(&table, "\t%q: _reflect.ValueOf(%s),\n", key, expression) }
	for _, name := range slices.Sorted(maps.Keys(f.declared)) {
		switch object := f.declared[name].(type) {
		case *types.Const:
			fmt.Fprintf(&text, "const %s%s = %[2]s\n", exportPrefix, name)
		case *types.Var:
			fmt.Fprintf(&text, "var %s%s = &%[2]s\n", exportPrefix, name)
			objects[name] = object
			list(name, "&"+name)
		case *types.Func:
			if !isPlainFunction(object) {
				text.WriteString(f.forwarder(object))
				continue
			}
			fmt.Fprintf(&text, "var %s%s = %[2]s\n", exportPrefix, name)
			objects[name] = object
			list(name, name)
			list(SlotKey(name), "&"+exportPrefix+name)
		case *types.TypeName:
			declared, passed := f.typeParameters(typeParametersOf(object.Type()))
			fmt.Fprintf(&text, "type %s%s%s = %[2]s%[4]s\n", exportPrefix, name, declared, passed)
			named, ok := object.Type().(*types.Named)
			if i, isInterface := object.Type().Underlying().(*types.Interface); !ok || isInterface && !i.IsMethodSet() {
				continue
			}
			if declared == "" {
				objects[name] = object
				list(name, "(*"+name+")(nil)")
			}
			for method := range named.Methods() {
				if !method.Exported() {
					text.WriteString(f.forwarder(method))
				}
				if key := name + "." + method.Name(); declared == "" {
					objects[key] = method
					list(key, "("+f.spell(method.Signature().Recv().Type())+")."+method.Name())
				}
			}
		}
	}
	return text.String() + "\nvar Symbols = map[string]_reflect.Value{\n" + table.String() + "}\n"
}

// forwarder writes an exported twin of a method or a generic function.
func (f *nativeFile) forwarder(function *types.Func) string {
	s := function.Signature()
	declared, passed := f.typeParameters(s.TypeParams())
	head, call := exportPrefix+function.Name()+declared, function.Name()+passed
	if s.Recv() != nil {
		f.typeParameters(s.RecvTypeParams())
		head, call = "(_r "+f.spell(s.Recv().Type())+") "+head, "_r."+call
	}
	var arguments []string
	for i := range s.Params().Len() {
		arguments = append(arguments, fmt.Sprint("_p", i))
	}
	if call += "(" + strings.Join(arguments, ", "); s.Variadic() {
		call += "..."
	}
	if s.Results().Len() > 0 {
		call = "return " + call
	}
	return "func " + head + f.signature(s) + " { " + call + ") }\n"
}
