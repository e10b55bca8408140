package graphio

import (
	"slices"
	"strings"

	"github.com/edgewise-graph/edgewise/internal/render/phrase"
)

type dotReader struct {
	*dotLexer
	d         *document
	strict    map[[2]uint32]int // the row of each pair, in a strict graph
	subgraphs map[string]*dotScope
	made      int // edges and values, which defaults and subgraphs multiply
}

// dotScope is a graph or subgraph: its defaults, and the vertices in it.
type dotScope struct {
	node, edge []pair
	cluster    string
	depth      int
	members    []uint32
}

// dotEnd is one side of an edge operator.
type dotEnd struct {
	vertices []uint32
	port     string
}

func readDOT(s *source) *document {
	r := &dotReader{dotLexer: &dotLexer{source: s}, d: &document{source: s}, subgraphs: map[string]*dotScope{}}
	r.advance()
	if r.accept("strict") {
		r.strict = map[[2]uint32]int{}
	}
	if r.d.directed = r.accept("digraph"); !r.d.directed && !r.accept("graph") {
		r.unexpected("\"graph\" or \"digraph\"")
	}
	if r.token.isID {
		r.d.title = r.id("")
	}
	r.readBlock(&dotScope{})
	if r.accept(";"); !r.is("") {
		r.failAt(r.token.offset, "%s follows the graph: a file can hold only one", clip(r.token.text))
	}
	// Graphviz has this default too.
	r.d.defaultToOne(r.d.edgeAttrs.byName["weight"], untyped("1"))
	r.d.declared = nil // an edge declares its ends
	return r.d
}

func (r *dotReader) readBlock(scope *dotScope) {
	r.checkNesting(r.token.offset, scope.depth)
	r.expect("{")
	for !r.accept("}") {
		switch {
		case r.accept(";"):
		case r.accept("node"):
			scope.node = r.readAttributes(scope.node)
		case r.accept("edge"):
			scope.edge = r.readAttributes(scope.edge)
		case r.accept("graph"):
			for _, p := range r.readAttributes(nil) {
				r.d.setGraphValue(p)
			}
		case r.token.isID && r.followedByEquals():
			r.d.setAside("the graph's own attribute " + clip(r.id("")))
			r.advance()
			r.id("a value")
		default:
			r.readStatement(scope)
		}
	}
}

func (r *dotReader) followedByEquals() bool {
	r.skipComments()
	return strings.HasPrefix(r.text[r.at:], "=")
}

// readAttributes returns defaults, overridden by the lists that follow.
func (r *dotReader) readAttributes(defaults []pair) []pair {
	pairs := slices.Clone(defaults)
	for r.accept("[") {
		for !r.accept("]") {
			name, value := r.id("an attribute or ]"), "true"
			if r.accept("=") {
				value = r.id("a value")
			}
			takePair(&pairs, name)
			if pairs = append(pairs, pair{name, untyped(value)}); len(pairs) > maxAttributes {
				r.failAt(r.token.offset, "more than %d different attributes, which is the limit", maxAttributes)
			}
			_ = r.accept(",") || r.accept(";")
		}
	}
	return pairs
}

// readStatement reads vertices, a subgraph, or a chain of edges between such.
func (r *dotReader) readStatement(scope *dotScope) {
	offset := r.token.offset
	operator, other := "--", "->"
	if r.d.directed {
		operator, other = other, operator
	}
	chain := []dotEnd{r.readEnd(scope)}
	for r.accept(operator) {
		chain = append(chain, r.readEnd(scope))
	}
	if r.is(other) {
		r.failAt(r.token.offset, "edges in this kind of graph are written %s, not %s", operator, other)
	}
	own := r.readAttributes(nil)
	if len(chain) == 1 {
		r.spend(offset, len(chain[0].vertices)*len(own))
		for _, v := range chain[0].vertices {
			r.d.vertexAttrs.set(r.source, offset, int(v), own...)
		}
	}
	for i, to := range chain[1:] {
		from, pairs := chain[i], slices.Clip(own)
		if from.port != "" {
			pairs = append(pairs, pair{"tailport", from.port})
		}
		if to.port != "" {
			pairs = append(pairs, pair{"headport", to.port})
		}
		r.spend(offset, len(from.vertices)*len(to.vertices)*(1+len(pairs)+len(scope.edge)))
		for _, u := range from.vertices {
			for _, v := range to.vertices {
				r.d.edgeAttrs.set(r.source, offset, r.edge(scope, offset, u, v), pairs...)
			}
		}
	}
}

// spend checks now and then that what short statements expand to will fit.
func (r *dotReader) spend(offset, items int) {
	const batch, bytesEach = 1 << 20, 128
	if r.made += items; r.made >= batch {
		r.reserve(offset, phrase.Int(r.made)+" more edges and attribute values", r.made, bytesEach)
		r.made = 0
	}
}

// edge returns the row of a new edge or, in a strict graph, of the earlier one.
func (r *dotReader) edge(scope *dotScope, offset int, u, v uint32) int {
	ends := [2]uint32{u, v}
	if !r.d.directed {
		ends = [2]uint32{min(u, v), max(u, v)}
	}
	row, repeated := r.strict[ends]
	if repeated {
		r.d.note("the graph is strict, so an edge that is stated again counts once")
		return row
	}
	row = r.d.addEdge(offset, u, v)
	r.d.edgeAttrs.set(r.source, offset, row, scope.edge...)
	if r.strict != nil {
		r.strict[ends] = row
	}
	return row
}

func (r *dotReader) readEnd(scope *dotScope) dotEnd {
	var end dotEnd
	if r.is("subgraph") || r.is("{") {
		end.vertices = r.readSubgraph(scope)
	} else {
		for more := true; more; more = r.accept(",") {
			end.vertices = append(end.vertices, r.readVertex(scope))
			for r.accept(":") {
				end.port = strings.TrimPrefix(end.port+":"+r.id("a port"), ":")
			}
		}
	}
	if scope.depth > 0 {
		scope.members = append(scope.members, end.vertices...)
	}
	return end
}

func (r *dotReader) readVertex(scope *dotScope) uint32 {
	offset, known := r.token.offset, r.d.numVertices
	v := r.d.mention(offset, r.id("a statement or }"))
	if int(v) == known {
		r.spend(offset, len(scope.node))
		r.d.vertexAttrs.set(r.source, offset, int(v), scope.node...)
	}
	if scope.cluster != "" {
		r.d.vertexAttrs.set(r.source, offset, int(v), pair{"cluster", scope.cluster})
	}
	return v
}

// readSubgraph returns the vertices of a subgraph, which a name can reopen.
func (r *dotReader) readSubgraph(outer *dotScope) []uint32 {
	name := ""
	if r.accept("subgraph") && r.token.isID {
		name = r.id("")
	}
	scope := r.subgraphs[name]
	if scope == nil {
		scope = &dotScope{node: outer.node, edge: outer.edge, cluster: outer.cluster}
		if strings.HasPrefix(name, "cluster") {
			scope.cluster = name
		}
		if name != "" {
			r.subgraphs[name] = scope
		}
	}
	if name == "" || r.is("{") {
		scope.depth = outer.depth + 1
		r.readBlock(scope)
	}
	slices.Sort(scope.members)
	scope.members = slices.Compact(scope.members)
	return slices.Clone(scope.members)
}
