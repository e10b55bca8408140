package graphio

import (
	"regexp"
	"strings"
)

// writeGML puts the keys in the labels, where NetworkX looks for them.
func writeGML(p *printer) {
	p.rename(p.vertexFields, spellGMLKey, "id", "label", self)
	p.rename(p.edgeFields, spellGMLKey, "source", "target", self)
	p.keepParallelEdges()
	p.printf("graph [\n  directed %d\n", oneIf(p.directed))
	if p.hasParallelEdges() {
		p.printf("  multigraph 1\n") // NetworkX refuses them without it
	}
	for v := range p.vertices() {
		p.printf("  node [\n    id %d\n    label %s\n", v, p.quoteWithEntities(p.keys[v], true))
		endGMLList(p, p.vertexFields, v)
	}
	for e := range p.edges() {
		p.printf("  edge [\n    source %d\n    target %d\n", p.sources[e], p.targets[e])
		endGMLList(p, p.edgeFields, e)
	}
	p.printf("]\n")
}

func endGMLList(p *printer, fields []*field, row int) {
	for f, value := range values(fields, row) {
		switch v := value.(type) {
		case string:
			value = p.quoteWithEntities(v, true)
		case bool:
			p.note("GML has no booleans, so %q is written as 0 and 1", f.name)
			value = oneIf(v)
		case float64:
			text := strings.ToUpper(formatValue(v))
			if !strings.Contains(text, ".") { // a real must have a point
				text = strings.Replace(text, "E", ".0E", 1)
			}
			value = text
		}
		p.printf("    %s %v\n", f.name, value)
	}
	p.printf("  ]\n")
}

var notInGMLKey = regexp.MustCompile(`[^A-Za-z0-9_]`)

func spellGMLKey(name string) string {
	name = notInGMLKey.ReplaceAllString(name, "_")
	if name == "" || name[0] == '_' || name[0] <= '9' {
		name = "a" + name
	}
	return name
}

func oneIf(b bool) int {
	if b {
		return 1
	}
	return 0
}
