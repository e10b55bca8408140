package grb

// Multiply sets out to the product of a and b over a semiring: matrix times
// matrix, matrix times vector, or vector times matrix. Two vectors give their
// outer product; see [Vector.Dot] for the inner one.
//
// Work is done only for positions that the mask allows. The terms of each sum
// are added in the order of their index, whichever method is chosen.
func Multiply(out, a, b Operand, semiring Semiring, opts ...Options) error {
	return operate(out, opts, func(o *operation) data {
		left, right := viewOf(a), viewOf(b)
		inner := right.rows
		if right.vector {
			inner = right.cols
		}
		if left.cols != inner && (!left.vector || !right.vector) {
			failf("%w: cannot multiply %v by %v", ErrShape, left.extent, right.extent)
		}
		switch j := o.job; {
		case left.vector && right.vector:
			o.resultIs(extent{rows: left.cols, cols: right.cols})
			return o.timesMatrix(left.whole(j).transposed(j), oriented{data: right.whole(j).sparse(j)}, semiring)
		case right.vector:
			o.resultIs(vectorExtent(left.rows))
			return o.timesVector(orient(j, left), right.whole(j), semiring, false)
		case left.vector:
			o.resultIs(vectorExtent(right.cols))
			return o.timesVector(orient(j, right).transpose(), left.whole(j), semiring, true)
		default:
			o.resultIs(extent{rows: left.rows, cols: right.cols})
			return o.timesMatrix(orient(j, left).byRows(j), orient(j, right), semiring)
		}
	})
}

// oriented is a matrix in sparse form, stored as it is or as its transpose.
type oriented struct {
	data
	flipped bool
}

func orient(j job, v *View) oriented {
	if v.transposeOf != nil {
		return orient(j, v.transposeOf).transpose()
	}
	return oriented{data: v.whole(j).sparse(j)}
}

func (m oriented) transpose() oriented { return oriented{m.data, !m.flipped} }

func (m oriented) size() (rows, cols int) {
	if rows, cols = m.shape(); m.flipped {
		return cols, rows
	}
	return rows, cols
}

func (m oriented) hasRows() bool { return !m.flipped || m.cache().isBuilt() }

func (m oriented) byRows(j job) data {
	if m.flipped {
		return m.transposed(j)
	}
	return m.data
}

// workFor is the number of entries in the rows that the selector's columns
// name. It is an estimate if the rows are not at hand.
func (m oriented) workFor(j job, selector data) int {
	if m.hasRows() {
		return m.byRows(j).rowWork(selector)
	}
	rows, _ := m.size()
	return share(m.entries(), selector.entries(), rows)
}

// share is total×part/whole, without overflow.
func share(total, part, whole int) int {
	return int(min(float64(total)*float64(part)/float64(max(whole, 1)), 1<<60))
}

func (s *store[T, I]) rowWork(selector data) (work int) {
	p := patternOf[I](selector)
	if p.dense { // a vector
		for i := range p.cols {
			lo, hi := s.span(i)
			work += (hi - lo) * oneIf(p.has(i))
		}
	}
	for _, i := range p.indices {
		lo, hi := s.span(int(i))
		work += hi - lo
	}
	return work
}

// ring is a semiring with the type that it computes in.
type ring struct {
	Semiring
	domain scalarType
	// vectorFirst says that the vector, not the matrix, is the left operand.
	vectorFirst bool
}

func newRing(s Semiring, out, left, right scalarType) ring {
	s.Add.mustBeMonoid()
	types := []scalarType{out}
	readsLeft, readsRight := s.Multiply.reads()
	if readsLeft {
		types = append(types, left)
	}
	if readsRight {
		types = append(types, right)
	}
	add, multiply := s.Add.domainFor(types...), s.Multiply.domainFor(types...)
	switch {
	case s.Multiply.code == custom:
		return ring{Semiring: s, domain: multiply}
	case s.Add.code == custom, add == multiply, s.Multiply.code == first, s.Multiply.code == second, s.Multiply.code == pair:
		return ring{Semiring: s, domain: add}
	}
	return ring{Semiring: s, domain: widest(add, multiply)}
}

// operands converts the left and right operands, but not values that are never read.
func (r ring) operands(left, right data) (data, data) {
	readsLeft, readsRight := r.Multiply.reads()
	if !readsLeft {
		left = r.domain.blank(left)
	}
	if !readsRight {
		right = r.domain.blank(right)
	}
	return inDomain(r.domain, left, right)
}

// stopsEarly reports whether the first term can settle a sum.
func (r ring) stopsEarly() bool {
	return r.Add.code == anyOf || r.domain == boolType && r.Add.code.onBool() == maximum
}

// timesVector chooses between pulling, which sums a row of the matrix for each
// allowed output, and pushing, which spreads a column for each entry of u.
func (o *operation) timesVector(m oriented, u data, s Semiring, vectorFirst bool) data {
	left, right := m.scalar(), u.scalar()
	if vectorFirst {
		left, right = right, left
	}
	r := newRing(s, o.scalar, left, right)
	r.vectorFirst, o.inMask = vectorFirst, true
	j := o.calling(s.Add, s.Multiply)

	outputs, inputs := m.size()
	pushWork := m.entries()
	if u.entries() < inputs {
		pushWork = m.transpose().workFor(j, u)
	}
	// A push writes where a pull only reads, and uses the cores less well.
	pushCost, pullCost := 3*pushWork, share(m.entries(), o.mask.allowed(outputs), outputs)
	if r.stopsEarly() {
		pullCost /= 6
	}
	pullCost += outputs + inputs
	pull := pullCost < pushCost
	if pull == m.flipped && !m.cache().worthBuilding(max(pullCost-pushCost, pushCost-pullCost), m.entries()) {
		pull = !pull
	}
	if !pull {
		m = m.transpose()
	}
	matrix := m.byRows(j)
	if vectorFirst {
		u, matrix = r.operands(u, matrix)
	} else {
		matrix, u = r.operands(matrix, u)
	}
	if pull {
		return s.Add.result(matrix.pull(j, u, r, o.mask))
	}
	return s.Add.result(matrix.push(j, u, r, o.mask, pushWork))
}

// timesMatrix chooses between adding up rows of b for each row of a, and one dot
// product for each position in the mask.
func (o *operation) timesMatrix(a data, b oriented, s Semiring) data {
	r := newRing(s, o.scalar, a.scalar(), b.scalar())
	r.vectorFirst, o.inMask = true, true
	j := o.calling(s.Add, s.Multiply)
	cost := func(m oriented, work int) int { return work + transposeCost*m.entries()*oneIf(!m.hasRows()) }

	rowsWork := b.workFor(j, a)
	m := o.mask
	if m.of != nil {
		m.of = m.of.sparse(j)
	}
	if columns := b.transpose(); m.of != nil && !m.complement {
		if work := columns.workFor(j, m.of); cost(columns, work) < cost(b, 2*rowsWork) {
			x, y := r.operands(a, columns.byRows(j))
			return s.Add.result(x.multiplyByDots(j, y, r, m, work))
		}
	}
	x, y := r.operands(a, b.byRows(j))
	return s.Add.result(x.multiplyByRows(j, y, r, m, rowsWork))
}
