package graphio

import "strconv"

// writeMatrixMarket writes the adjacency matrix: one triangle of an undirected
// graph's, and only the block that has entries of a bipartite graph's.
func writeMatrixMarket(p *printer) {
	rows, cols, firstColumn := len(p.keys), len(p.keys), 0
	valueField, symmetry := "pattern", "general"
	if p.weight != nil {
		valueField = "real"
	}
	// A square block would be read as the whole matrix of another graph.
	if p.numFirstSide > 0 && 2*p.numFirstSide != len(p.keys) {
		rows, cols, firstColumn = p.numFirstSide, len(p.keys)-p.numFirstSide, p.numFirstSide
		p.vertexFields = p.vertexFields[1:] // the shape tells the partitions
		if !p.directed {
			p.note("a rectangular matrix does not say that the graph is undirected: load it as such")
		}
	} else if !p.directed {
		symmetry = "symmetric"
	}
	p.leaveOut("Matrix Market")
	for v, key := range p.bareKeys {
		if v >= rows {
			v -= rows
		}
		if key != strconv.Itoa(v+1) {
			p.note("Matrix Market cannot hold the vertices' ids: they are numbered from 1, in the order of g.Vertices()")
			break
		}
	}
	if p.hasParallelEdges() {
		p.note("parallel edges are written as repeated entries, which most other tools add up")
	}
	p.printf("%%%%MatrixMarket matrix coordinate %s %s\n%d %d %d\n", valueField, symmetry, rows, cols, len(p.sources))
	for e := range p.edges() {
		i, j := int(p.sources[e]), int(p.targets[e])
		if symmetry == "symmetric" && i < j || firstColumn > 0 && i > j {
			i, j = j, i
		}
		if p.weight != nil {
			p.printf("%d %d %v\n", i+1, j-firstColumn+1, p.weight.value(e))
		} else {
			p.printf("%d %d\n", i+1, j-firstColumn+1)
		}
	}
}
