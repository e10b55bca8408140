package graphio

import "fmt"

func writeGraphML(p *printer) {
	p.keepParallelEdges()
	p.printf(xmlDeclaration + "<graphml xmlns=\"http://graphml.graphdrawing.org/xmlns\">\n")
	ids := map[*field]string{}
	declare := func(domain string, fields []*field) {
		for _, f := range fields {
			ids[f] = fmt.Sprint("d", len(ids))
			p.printf("  <key id=\"%s\" for=\"%s\" attr.name=\"%s\" attr.type=\"%s\"/>\n", ids[f], domain, p.xml(f.name), xmlTypes[f.kind])
		}
	}
	data := func(fields []*field, row int) {
		for f, value := range values(fields, row) {
			p.printf("<data key=\"%s\">%s</data>", ids[f], p.xml(value))
		}
	}
	declare("node", p.vertexFields)
	declare("edge", p.edgeFields)
	p.printf("  <graph edgedefault=\"%s\">\n", p.direction())
	for v := range p.vertices() {
		p.printf("    <node id=\"%s\">", p.xml(p.keys[v]))
		data(p.vertexFields, v)
		p.printf("</node>\n")
	}
	for e := range p.edges() {
		p.printf("    <edge source=\"%s\" target=\"%s\">", p.xml(p.keys[p.sources[e]]), p.xml(p.keys[p.targets[e]]))
		data(p.edgeFields, e)
		p.printf("</edge>\n")
	}
	p.printf("  </graph>\n</graphml>\n")
}
