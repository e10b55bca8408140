package assist

import (
	"fmt"
	"go/token"
	"go/types"
	"slices"
	"strings"

	"github.com/edgewise-graph/edgewise/internal/render/phrase"
	"github.com/edgewise-graph/edgewise/kernel/internal/eval"
)

const lineWidth = 96

// Help explains the name at the cursor, or else the call or literal around it.
// It returns "" if there is nothing to explain.
func Help(session *eval.Session, code string, cursor int) string {
	start, end := wordAround(code, cursor)
	p := scanPrefix(code[:start])
	r := resolverAfter(session, p.parsable())
	if word := code[start:end]; word != "" && p.unfinished == nil {
		if keys := r.keysAt(p); keys != nil {
			if field := named(fieldsAndMethods(keys), word); field != nil {
				return explain(field, keys)
			}
		}
		whole := scanPrefix(code[:end])
		if text := r.explain(whole.operandBefore(len(whole.tokens))); text != "" {
			return text
		}
	}
	brackets := p.open
	if start == end && p.last() == token.RPAREN && p.unfinished == nil {
		brackets = append(brackets, p.tokens[len(p.tokens)-1].opener)
	}
	for _, bracket := range slices.Backward(brackets) {
		if text := r.explain(p.operandBefore(bracket)); text != "" {
			return text
		}
	}
	return ""
}

// Describe explains a name, an import path, or the type of an expression.
func Describe(session *eval.Session, name string) (string, error) {
	r := resolverAfter(session, "")
	if text := r.explain(name); text != "" {
		return text, nil
	}
	if t, ok := pointee(r.typeOf(name)).(*types.Named); ok {
		return explain(t.Obj(), nil), nil
	}
	candidates := r.everything()
	operand, last, selects := cutSelector(name)
	if selects {
		candidates = describeAll(r.members(operand))
	}
	var known []string
	for _, c := range candidates {
		known = append(known, c.Text)
	}
	return "", fmt.Errorf("%s is not defined%s", name, phrase.Suggest(last, known))
}

func (r *resolver) explain(expr string) string {
	object := r.object(expr)
	if object == nil {
		return ""
	}
	var owner types.Type
	if operand, _, ok := cutSelector(expr); ok {
		owner = r.typeOf(operand)
	}
	return explain(object, owner)
}

// explain gives an object's declaration and doc comment. owner is the type
// through which a field was reached.
func explain(object types.Object, owner types.Type) string {
	if name, ok := object.(*types.PkgName); ok {
		return explainPackage(name.Imported())
	}
	found := findDoc(object, owner)
	if found.declaration == "" {
		found.declaration = types.ObjectString(object, qualify)
	}
	sections := []string{found.declaration, found.text}
	switch object := object.(type) {
	case *types.Func:
		if options := optionsOf(object.Signature()); options != nil {
			sections = append(sections, explain(options.Obj(), nil))
		}
	case *types.TypeName:
		methods := slices.DeleteFunc(fieldsAndMethods(object.Type()), func(o types.Object) bool { return Kind(o) != "function" })
		sections = append(sections, list("Methods", methods))
	case *types.Var:
		if t, ok := pointee(object.Type()).(*types.Named); ok && !object.IsField() {
			sections = append(sections, explain(t.Obj(), nil))
		}
	}
	return join(sections)
}

func explainPackage(pkg *types.Package) string {
	byKind := map[string][]types.Object{}
	for _, name := range pkg.Scope().Names() {
		if object := pkg.Scope().Lookup(name); object.Exported() {
			byKind[Kind(object)] = append(byKind[Kind(object)], object)
		}
	}
	return join([]string{
		fmt.Sprintf("package %s // import %q", pkg.Name(), pkg.Path()), packageDoc(pkg.Path()),
		list("Functions", byKind["function"]), list("Types", byKind["class"]), list("Values", byKind["instance"]),
	})
}

func list(title string, objects []types.Object) string {
	if len(objects) == 0 {
		return ""
	}
	text, width := title+":", lineWidth
	for _, object := range objects {
		if width += len(object.Name()) + 2; width > lineWidth {
			text, width = text+"\n  ", len(object.Name())+4
		}
		text += "  " + object.Name()
	}
	return text
}

func join(sections []string) string {
	var kept []string
	for _, section := range sections {
		if section = strings.TrimSpace(section); section != "" {
			kept = append(kept, section)
		}
	}
	return strings.Join(kept, "\n\n") + "\n"
}
