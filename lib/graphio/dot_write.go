package graphio

import (
	"fmt"
	"regexp"
	"strings"
)

func writeDOT(p *printer) {
	p.keepParallelEdges()
	kind, operator := "graph", "--"
	if p.directed {
		kind, operator = "digraph", "->"
	}
	p.printf("%s {\n", kind)
	quoted := make([]string, len(p.keys))
	for v := range p.vertices() {
		quoted[v] = p.dot(p.keys[v])
		p.printf("  %s", quoted[v])
		endDOTStatement(p, p.vertexFields, v)
	}
	for e := range p.edges() {
		p.printf("  %s %s %s", quoted[p.sources[e]], operator, quoted[p.targets[e]])
		endDOTStatement(p, p.edgeFields, e)
	}
	p.printf("}\n")
}

func endDOTStatement(p *printer, fields []*field, row int) {
	var list []string
	for f, value := range values(fields, row) {
		list = append(list, p.dot(f.name)+"="+p.dot(formatValue(value)))
	}
	if len(list) > 0 {
		p.printf(" [%s]", strings.Join(list, ", "))
	}
	p.printf(";\n")
}

// DOT has no escape for a backslash, so an odd one out swallows what follows.
var swallowingBackslash = regexp.MustCompile(`(^|[^\\])(\\\\)*\\("|\r?\n|$)`)

func (p *printer) dot(text string) string {
	p.checkUTF8(text)
	if strings.Contains(text, `\`) && swallowingBackslash.MatchString(text) || strings.Contains(text, "\x00") {
		p.fail(fmt.Errorf("DOT cannot hold a NUL, or a backslash before a quote or at the end of a line, as in %s: save as GraphML or Parquet", clip(text)))
	}
	return `"` + strings.ReplaceAll(text, `"`, `\"`) + `"`
}
