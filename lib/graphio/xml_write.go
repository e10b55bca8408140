package graphio

import (
	"encoding/xml"
	"fmt"
	"strings"
)

const xmlDeclaration = `<?xml version="1.0" encoding="UTF-8"?>` + "\n"

var xmlTypes = map[fieldKind]string{textField: "string", integerField: "long", realField: "double", boolField: "boolean"}

// xml escapes a value for an element, or for an attribute in double quotes.
func (p *printer) xml(value any) string {
	text := formatValue(value)
	if _, isReal := value.(float64); isReal {
		return strings.TrimPrefix(strings.Replace(text, "Inf", "INF", 1), "+")
	}
	forbidden := func(r rune) bool {
		return r < ' ' && r != '\t' && r != '\n' && r != '\r' || r == 0xFFFE || r == 0xFFFF
	}
	p.checkUTF8(text)
	if strings.ContainsFunc(text, forbidden) {
		p.fail(fmt.Errorf("XML cannot hold the control characters in %s: save as Parquet or Arrow", clip(text)))
	}
	var out strings.Builder
	p.fail(xml.EscapeText(&out, []byte(text)))
	return out.String()
}
