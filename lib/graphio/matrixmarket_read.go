package graphio

import (
	"slices"
	"strings"

	"github.com/edgewise-graph/edgewise/internal/render/phrase"
)

// matrixMarket holds a Matrix Market file's entries as they are stored: a
// symmetric or skew-symmetric one has one triangle.
type matrixMarket struct {
	array      bool
	field      string // real, integer or pattern
	symmetry   string // general, symmetric or skew-symmetric
	rows, cols int
	i, j       []uint32 // counted from 0
	reals      []float64
	integers   []int64
	offsets    []int
}

func parseMatrixMarket(s *source) *matrixMarket {
	l := &lineScanner{source: s}
	m := &matrixMarket{}
	m.readBanner(l)
	l.comment = '%'
	if !l.scan() {
		s.failAtEnd("the line with the matrix's size is missing")
	}
	m.rows, m.cols = l.vertexCount("the number of rows"), l.vertexCount("the number of columns")
	if m.symmetry != "general" && m.rows != m.cols {
		l.fail("a %s matrix must be square, and this one is %d × %d", m.symmetry, m.rows, m.cols)
	}
	entries := m.rows * m.cols
	switch {
	case !m.array:
		entries = l.count("the number of entries")
	case m.symmetry == "symmetric":
		entries = (entries + m.rows) / 2
	case m.symmetry == "skew-symmetric":
		entries = (entries - m.rows) / 2
	}
	l.end()

	room := min(entries, len(s.text)/2) // the header's count is only a claim
	s.reserve(l.start, phrase.Count(room, "entry"), room, 64)
	m.i, m.j, m.offsets = make([]uint32, 0, room), make([]uint32, 0, room), make([]int, 0, room)
	i, j := m.firstRow(0), 0 // of an array, which is stored by columns
	for len(m.i) < entries {
		if l.done() && !l.scan() {
			s.failAtEnd("the header promises %s, and the file has %s", phrase.Count(entries, "entry"), phrase.Int(len(m.i)))
		}
		if !m.array {
			m.readEntry(l, l.index("the row", m.rows), l.index("the column", m.cols))
			l.end()
			continue
		}
		m.readEntry(l, uint32(i), uint32(j))
		if i++; i == m.rows {
			j++
			i = m.firstRow(j)
		}
	}
	if !l.done() || l.scan() {
		l.fail("there are more entries than the %s that the header promises", phrase.Int(entries))
	}
	return m
}

func (m *matrixMarket) readBanner(l *lineScanner) {
	l.scan()
	banner := strings.Fields(strings.ToLower(strings.TrimLeft(l.rest, "%")))
	if len(banner) < 4 || banner[0] != "matrixmarket" || banner[1] != "matrix" {
		l.fail("expected a banner such as \"%%%%MatrixMarket matrix coordinate real general\", found %s", clip(l.rest))
	}
	oneOf := func(what, word string, known ...string) string {
		if !slices.Contains(known, word) {
			l.fail("the %s %s is not supported: it must be one of %s", what, clip(word), strings.Join(known, ", "))
		}
		return word
	}
	banner = append(banner, "general")
	m.array = oneOf("layout", banner[2], "coordinate", "array") == "array"
	switch m.field = oneOf("field", banner[3], "real", "double", "integer", "unsigned-integer", "pattern"); m.field {
	case "double":
		m.field = "real"
	case "unsigned-integer":
		m.field = "integer"
	}
	if m.symmetry = oneOf("symmetry", banner[4], "general", "symmetric", "skew-symmetric", "hermitian"); m.symmetry == "hermitian" {
		m.symmetry = "symmetric" // the same for real values
	}
	if m.field == "pattern" && (m.array || m.symmetry == "skew-symmetric") {
		l.fail("a pattern matrix has no values, so it cannot be an array or skew-symmetric")
	}
}

// firstRow is the first row that an array stores of column j.
func (m *matrixMarket) firstRow(j int) int {
	switch m.symmetry {
	case "symmetric":
		return j
	case "skew-symmetric":
		return j + 1
	}
	return 0
}

func (m *matrixMarket) readEntry(l *lineScanner, i, j uint32) {
	if i == j && m.symmetry == "skew-symmetric" {
		l.fail("a skew-symmetric matrix has no entry on its diagonal")
	}
	m.i, m.j, m.offsets = append(m.i, i), append(m.j, j), append(m.offsets, l.start)
	switch m.field {
	case "real":
		m.reals = append(m.reals, l.number("the value"))
	case "integer":
		m.integers = append(m.integers, l.integer("the value"))
	}
}

func (m *matrixMarket) value(k int) float64 {
	if m.field == "integer" {
		return float64(m.integers[k])
	}
	return m.reals[k]
}

// readMatrixMarket makes entry (i, j) an edge from i to j.
func readMatrixMarket(s *source) *document {
	m := parseMatrixMarket(s)
	d := &document{source: s, directed: m.symmetry != "symmetric", numVertices: m.rows}
	if m.rows != m.cols {
		d.numVertices += m.cols
		d.sides = &sides{names: [2]string{"row", "column"}, numFirst: m.rows, restart: true}
		for k := range m.j {
			m.j[k] += uint32(m.rows)
		}
	}
	if m.field == "pattern" {
		d.sources, d.targets, d.offsets = m.i, m.j, m.offsets
		return d
	}
	d.weights = make([]float64, 0, len(m.i))
	zeros := 0
	for k, offset := range m.offsets {
		weight := m.value(k)
		if m.array && weight == 0 {
			zeros++
			continue
		}
		if m.field == "integer" && (int64(weight) != m.integers[k] || weight == 1<<63) {
			d.note("some integers are too large to be exact as weights, and are rounded")
		}
		d.addEdge(offset, m.i[k], m.j[k])
		d.weights = append(d.weights, weight)
		if m.symmetry == "skew-symmetric" {
			d.addEdge(offset, m.j[k], m.i[k])
			d.weights = append(d.weights, -weight)
		}
	}
	if zeros > 0 {
		d.note("a zero in a dense matrix is no edge: there are %s", phrase.Int(zeros))
	}
	return d
}
