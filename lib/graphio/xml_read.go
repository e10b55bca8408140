package graphio

import (
	"encoding/xml"
	"errors"
	"io"
	"iter"
	"strconv"
	"strings"
)

// xmlReader walks the elements of GraphML and GEXF. It expands no entity that
// the document defines, and opens nothing that it refers to.
type xmlReader struct {
	*source
	decoder *xml.Decoder
	depth   int
}

// element is a start tag. Namespaces are ignored.
type element struct {
	name   string
	attrs  []xml.Attr
	offset int
}

func (e element) lookup(name string) (string, bool) {
	for _, a := range e.attrs {
		if a.Name.Local == name {
			return a.Value, true
		}
	}
	return "", false
}

func (e element) attr(name string) string {
	value, _ := e.lookup(name)
	return value
}

// readXML calls read inside the root element, which must have a name.
func readXML(s *source, root string, read func(*xmlReader)) {
	start := skipSpace(s.text, 0)
	x := &xmlReader{source: s, decoder: xml.NewDecoder(strings.NewReader(s.text))}
	x.decoder.CharsetReader = func(_ string, decoded io.Reader) (io.Reader, error) { return decoded, nil }
	found := false
	for e := range x.children() {
		if e.name != root || found {
			s.failAt(e.offset, "expected one <%s> element, found <%s>", root, e.name)
		}
		found = true
		read(x)
	}
	if !found {
		s.failAt(start, "there is no <%s> element", root)
	}
}

// token returns the next token and where it starts, or nil at the end.
func (x *xmlReader) token() (xml.Token, int) {
	offset := int(x.decoder.InputOffset())
	x.reached(offset)
	token, err := x.decoder.Token()
	if syntax, ok := errors.AsType[*xml.SyntaxError](err); ok {
		if strings.Contains(syntax.Msg, "unexpected EOF") {
			x.failAtEnd("the XML ends inside an element")
		}
		x.failAt(int(x.decoder.InputOffset()), "not valid XML: %s", syntax.Msg)
	} else if err != nil && !errors.Is(err, io.EOF) {
		x.failAt(offset, "%w", err)
	}
	switch token.(type) {
	case xml.StartElement:
		x.depth++
		x.checkNesting(offset, x.depth)
	case xml.EndElement:
		x.depth--
	}
	return token, offset
}

// children yields the children of the current element. What the caller leaves
// unread of one is skipped.
func (x *xmlReader) children() iter.Seq[element] {
	return func(yield func(element) bool) {
		for depth := x.depth; x.depth >= depth; {
			token, offset := x.token()
			start, ok := token.(xml.StartElement)
			if token == nil || ok && x.depth == depth+1 && !yield(element{start.Name.Local, start.Attr, offset}) {
				return
			}
		}
	}
}

// content reads the rest of the current element and returns its text. nested,
// if not nil, is called on each child, and must read it whole.
func (x *xmlReader) content(nested func(element)) string {
	var text strings.Builder
	for depth := x.depth; x.depth >= depth; {
		switch token, offset := x.token(); t := token.(type) {
		case xml.CharData:
			if x.depth == depth {
				text.Write(t)
			}
		case xml.StartElement:
			if nested != nil {
				nested(element{t.Name.Local, t.Attr, offset})
			}
		}
	}
	return text.String()
}

// typed converts the text of an attribute to its declared type. Blank text is
// no value, unless the type is text.
func (x *xmlReader) typed(offset int, name, typeName, text string) any {
	trimmed := strings.TrimSpace(text)
	var value any
	var ok bool
	switch strings.ToLower(typeName) {
	case "boolean", "bool":
		b, err := strconv.ParseBool(trimmed)
		value, ok = b, err == nil
	case "int", "integer", "long", "short", "byte", "biginteger":
		value, ok = parseNumber(trimmed) // Gephi writes 1.0 under such types
	case "float", "double", "bigdecimal":
		value, ok = parseFloat(trimmed)
	case undeclared:
		return untyped(text)
	default:
		return text
	}
	if trimmed == "" {
		return nil
	}
	if !ok {
		x.failAt(offset, "the attribute %s is declared as %s, and its value is %s", clip(name), typeName, clip(text))
	}
	return value
}

// undeclared is the type of an attribute that has values and no declaration.
const undeclared = "<undeclared>"

// xmlKey is the declaration of an attribute.
type xmlKey struct {
	name, typeName string
	fallback       any
}

func (x *xmlReader) readKey(name, typeName string) xmlKey {
	key := xmlKey{name: name, typeName: typeName}
	for e := range x.children() {
		if e.name == "default" {
			key.fallback = x.typed(e.offset, name, typeName, x.content(nil))
		}
	}
	return key
}
