// Package typedheader parses the headers of the bulk import files of Neo4j and
// Amazon Neptune, whose fields state a role or a type: ":START_ID(Person)",
// "since:int", "~from".
package typedheader

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
)

// Role is what a column is for.
type Role uint8

// The roles. Label is that of a vertex or, in Neptune, of an edge.
const (
	Property Role = iota
	ID
	Start
	End
	Label
	Type
	Ignore
)

// Field is one name of a header.
type Field struct {
	// Name is without the role or type. For a role with no name, it is the role's: "id", "label".
	Name string
	Role Role
	// Space is the id space of an ID, Start or End, or "". Ids of different spaces are different vertices.
	Space string
	// Type is that of a property, in lower case, or "" if none is stated. A list's ends in "[]".
	Type string
}

var roles = map[string]Role{
	":id": ID, ":start_id": Start, ":end_id": End, ":label": Label, ":type": Type, ":ignore": Ignore,
	"~id": ID, "~from": Start, "~to": End, "~label": Label,
}

var types = strings.Fields(`int long float double bool boolean byte short char string point
	date localtime time localdatetime datetime duration`)

// The parts are the name, the role or type, the id space or cardinality, and the mark of a list. Options may follow.
var field = regexp.MustCompile(`^(.*?):(\w+)(?:\(([^)]*)\))?(\[\])?(?:\{.*\})?$`)

// ParseField parses one name. Any that states nothing is a property of that name.
func ParseField(text string) Field {
	if !strings.ContainsAny(text, ":~") {
		return Field{Name: text}
	}
	if role, ok := roles[text]; ok && text[0] == '~' {
		return Field{Name: text[1:], Role: role}
	}
	parts := field.FindStringSubmatch(text)
	if parts == nil {
		return Field{Name: text}
	}
	name, kind := strings.ReplaceAll(parts[1], `\:`, ":"), strings.ToLower(parts[2])
	if role, ok := roles[":"+kind]; ok && (name == "" || parts[2] == strings.ToUpper(kind)) { // "rdf:type" is a plain name
		return Field{Name: cmp.Or(name, kind), Role: role, Space: parts[3]}
	}
	if name != "" && slices.Contains(types, kind) {
		return Field{Name: name, Type: kind + parts[4]}
	}
	return Field{Name: text}
}

// Header is the fields of a file.
type Header []Field

// Parse returns nil unless the names are those of a file of vertices or of edges.
func Parse(names []string) Header {
	if !slices.ContainsFunc(names, func(name string) bool { return strings.ContainsAny(name, ":~") }) {
		return nil
	}
	h := make(Header, len(names))
	for i, name := range names {
		h[i] = ParseField(name)
	}
	if h.Index(ID) < 0 && !h.IsEdges() {
		return nil
	}
	return h
}

// Index returns the first column with a role, or -1.
func (h Header) Index(role Role) int {
	return slices.IndexFunc(h, func(f Field) bool { return f.Role == role })
}

// IsEdges reports whether the file is one of edges.
func (h Header) IsEdges() bool { return h.Index(Start) >= 0 && h.Index(End) >= 0 }

// IsText reports whether a column's values are text even if they look like numbers.
func (f Field) IsText() bool {
	return f.Type == "string" || f.Type == "char" || strings.HasSuffix(f.Type, "[]")
}
