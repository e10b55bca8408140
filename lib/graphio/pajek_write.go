package graphio

import "slices"

// Pajek has a place for these attributes alone.
var (
	pajekVertexParameters = []string{"x_fact", "y_fact", "ic", "bc", "bw", "lc", "la", "lr", "lphi", "fos", "font", "phi", "r", "q"}
	pajekEdgeParameters   = []string{"w", "c", "p", "s", "a", "ap", "l", "lp", "lr", "lphi", "lc", "la", "fos", "font"}
)

func writePajek(p *printer) {
	axes := pajekAxes(p)
	vertexParameters, edgeParameters := fieldsNamed(p.vertexFields, pajekVertexParameters), fieldsNamed(p.edgeFields, pajekEdgeParameters)
	shape := pajekShape(p)
	p.leaveOut("Pajek", slices.Concat(axes, shape, vertexParameters, edgeParameters)...)

	p.printf("*Vertices %d\n", len(p.keys))
	for v := range p.vertices() {
		p.printf("%d %s", v+1, p.pajek(p.keys[v]))
		for _, value := range values(slices.Concat(axes, shape), v) {
			p.printf(" %s", formatValue(value))
		}
		endPajekLine(p, vertexParameters, v)
	}
	if p.directed {
		p.printf("*Arcs\n")
	} else {
		p.printf("*Edges\n")
	}
	for e := range p.edges() {
		p.printf("%d %d", p.sources[e]+1, p.targets[e]+1)
		if p.weight != nil {
			p.printf(" %v", p.weight.value(e))
		}
		endPajekLine(p, edgeParameters, e)
	}
}

func endPajekLine(p *printer, parameters []*field, row int) {
	for f, value := range values(parameters, row) {
		if text, isText := value.(string); isText {
			value = p.pajek(text)
		}
		p.printf(" %s %s", f.name, formatValue(value))
	}
	p.printf("\n")
}

// pajek quotes text, and gives a note for the first that it has to change.
func (p *printer) pajek(text string) string {
	quoted := p.quoteWithEntities(text, false)
	if len(quoted) > len(text)+2 && !p.escaped {
		p.escaped = true
		p.note("Pajek cannot hold quotes, backslashes or line ends, so text such as %s is written as %s; "+
			"Edgewise reads that back, but NetworkX does not", clip(text), clip(quoted[1:len(quoted)-1]))
	}
	return quoted
}

// pajekAxes returns the coordinates, if every vertex has at least two.
func pajekAxes(p *printer) []*field {
	var axes []*field
	for _, name := range []string{"x", "y", "z"} {
		f := findField(p.vertexFields, name)
		if f == nil || f.kind != realField && f.kind != integerField || !everyVertex(p, f, func(value any) bool { return value != nil }) {
			break
		}
		axes = append(axes, f)
	}
	if len(axes) < 2 {
		return nil
	}
	return axes
}

// pajekShape returns the attribute "shape", if Pajek knows all its values.
func pajekShape(p *printer) []*field {
	f := findField(p.vertexFields, "shape")
	if f == nil || !everyVertex(p, f, func(value any) bool { return value == nil || slices.Contains(pajekShapes, formatValue(value)) }) {
		return nil
	}
	return []*field{f}
}

func everyVertex(p *printer, f *field, holds func(value any) bool) bool {
	for v := range p.keys {
		if !holds(f.value(v)) {
			return false
		}
	}
	return true
}

func fieldsNamed(fields []*field, names []string) []*field {
	return slices.DeleteFunc(slices.Clone(fields), func(f *field) bool { return !slices.Contains(names, f.name) })
}
