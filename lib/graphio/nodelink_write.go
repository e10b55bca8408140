package graphio

import (
	"encoding/json"
	"math"
)

// writeNodeLink calls the list of links "edges", as NetworkX has since 3.6.
func writeNodeLink(p *printer) {
	p.rename(p.vertexFields, nil, "id", self)
	p.rename(p.edgeFields, nil, "source", "target", "undirected", self)
	p.keepParallelEdges()
	key := func(v uint32) string {
		if p.integerKeys {
			return p.keys[v]
		}
		return p.json(p.keys[v])
	}
	p.printf("{\"directed\": %t, \"multigraph\": %t, \"graph\": {},\n\"nodes\": [", p.directed, p.hasParallelEdges())
	for v := range p.vertices() {
		p.printf("%s\n  {\"id\": %s", ","[:min(v, 1)], key(uint32(v)))
		endJSONObject(p, p.vertexFields, v)
	}
	p.printf("],\n\"edges\": [")
	for e := range p.edges() {
		p.printf("%s\n  {\"source\": %s, \"target\": %s", ","[:min(e, 1)], key(p.sources[e]), key(p.targets[e]))
		endJSONObject(p, p.edgeFields, e)
	}
	p.printf("]}\n")
}

func endJSONObject(p *printer, fields []*field, row int) {
	for f, value := range values(fields, row) {
		p.printf(", %s: %s", p.json(f.name), p.json(value))
	}
	p.printf("}")
}

func (p *printer) json(value any) string {
	if text, isText := value.(string); isText {
		p.checkUTF8(text)
	}
	x, isReal := value.(float64)
	switch {
	case !isReal:
		text, err := json.Marshal(value)
		p.fail(err)
		return string(text)
	case math.IsNaN(x):
		p.note("JSON has no NaN, so it is written as null")
		return "null"
	case math.IsInf(x, 1): // parsers round these to infinity
		return "1e999"
	case math.IsInf(x, -1):
		return "-1e999"
	}
	return formatValue(x)
}
