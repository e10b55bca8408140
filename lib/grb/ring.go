package grb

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

// ignoresNaN reports whether a NaN in the vector adds nothing to a sum.
func (r ring) ignoresNaN() bool {
	takesVector := r.Multiply.code == second && !r.vectorFirst || r.Multiply.code == first && r.vectorFirst
	return (r.Add.code == minimum || r.Add.code == maximum) && (r.Multiply.code == plus || r.Multiply.code == times || takesVector)
}
