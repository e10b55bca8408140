package graphio

import "slices"

// writeGEXF writes version 1.2, the newest that every tool reads.
func writeGEXF(p *printer) {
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
		p.printf("      <edge id=\"%d\" source=\"%s\" target=\"%s\"", e, p.xml(p.keys[p.sources[e]]), p.xml(p.keys[p.targets[e]]))
		endEdge(e)
	}
	p.printf("    </edges>\n  </graph>\n</gexf>\n")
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
