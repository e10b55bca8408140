package graphio

import (
	"slices"
	"strconv"
)

// writeGEXF writes version 1.2, the newest that every tool reads.
func writeGEXF(p *printer) {
	edgeID := avoidGEXFNames(p)
	p.printf(xmlDeclaration + "<gexf xmlns=\"http://www.gexf.net/1.2draft\" version=\"1.2\">\n")
	p.printf("  <graph defaultedgetype=\"%s\" mode=\"static\">\n", p.direction())
	endVertex := declareGEXF(p, "node", p.vertexFields)
	endEdge := declareGEXF(p, "edge", p.edgeFields)
	p.printf("    <nodes>\n")
	for v := range p.vertices() {
		p.printf("      <node id=\"%s\"", p.xml(p.keys[v]))
		endVertex(v)
	}
	p.printf("    </nodes>\n    <edges>\n")
	for e := range p.edges() {
		p.printf("      <edge id=\"%s\" source=\"%s\" target=\"%s\"", edgeID(e), p.xml(p.keys[p.sources[e]]), p.xml(p.keys[p.targets[e]]))
		endEdge(e)
	}
	p.printf("    </edges>\n  </graph>\n</gexf>\n")
}

// avoidGEXFNames renames the attributes that NetworkX would refuse, or replace
// with what the tag says. It returns the id that an edge has in its tag.
func avoidGEXFNames(p *printer) (edgeID func(e int) string) {
	p.rename(p.vertexFields, nil, self)
	p.rename(p.edgeFields, nil, "key", "networkx_key", self)
	if label := findField(p.vertexFields, "label"); label != nil && label.kind != textField {
		p.rename(p.vertexFields, nil, "label")
	}
	if id := findField(p.edgeFields, "id"); id != nil && p.identifies(id, func(int) uint64 { return 0 }) {
		return func(e int) string { return p.xml(id.value(e)) }
	}
	p.rename(p.edgeFields, nil, "id")
	return strconv.Itoa
}

// declareGEXF declares the attributes of a class. The function that it returns
// writes one row's values and closes its element.
func declareGEXF(p *printer, class string, fields []*field) func(row int) {
	var inTag, declared []*field
	for _, f := range fields {
		if f == p.weight || f.name == "label" && f.kind == textField {
			inTag = append(inTag, f)
		} else {
			declared = append(declared, f)
		}
	}
	if len(declared) > 0 {
		p.printf("    <attributes class=\"%s\" mode=\"static\">\n", class)
		for id, f := range declared {
			p.printf("      <attribute id=\"%d\" title=\"%s\" type=\"%s\"/>\n", id, p.xml(f.name), xmlTypes[f.kind])
		}
		p.printf("    </attributes>\n")
	}
	return func(row int) {
		for f, value := range values(inTag, row) {
			p.printf(" %s=\"%s\"", f.name, p.xml(value))
		}
		if len(declared) == 0 {
			p.printf("/>\n")
			return
		}
		p.printf("><attvalues>")
		for f, value := range values(declared, row) {
			p.printf("<attvalue for=\"%d\" value=\"%s\"/>", slices.Index(declared, f), p.xml(value))
		}
		p.printf("</attvalues></%s>\n", class)
	}
}
