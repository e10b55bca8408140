package grb

import "math"

type opcode uint8

const (
	noOperator opcode = iota
	custom
	first
	second
	anyOf
	pair
	plus
	minus
	times
	divide
	minimum
	maximum
	magnitude // of the first operand
	or
	and
	xor
	equal
	notEqual
	less
	lessOrEqual
	greater
	greaterOrEqual
)

// Operator is a function of two values. One that has an identity is a monoid,
// and can reduce.
type Operator struct {
	name     string
	code     opcode
	identity any // nil unless it is a monoid

	// Of a user's operator:
	function any // a func(T, T) T
	domain   scalarType
}

// The built-in monoids. On bool, Plus and Max are Or, and Times and Min are And.
// Min and Max pass over a NaN. Any picks one of its operands: here, the first.
var (
	Plus  = Operator{name: "Plus", code: plus, identity: 0}
	Times = Operator{name: "Times", code: times, identity: 1}
	Min   = Operator{name: "Min", code: minimum, identity: math.Inf(1)}
	Max   = Operator{name: "Max", code: maximum, identity: math.Inf(-1)}
	Any   = Operator{name: "Any", code: anyOf, identity: 0}
	Or    = Operator{name: "Or", code: or, identity: false}
	And   = Operator{name: "And", code: and, identity: true}
	Xor   = Operator{name: "Xor", code: xor, identity: false}
)

// The other built-in operators. Pair is 1 whatever its operands. An integer
// divided by 0 is the largest or smallest int64, and 0/0 is 0.
var (
	Minus          = Operator{name: "Minus", code: minus}
	Divide         = Operator{name: "Divide", code: divide}
	First          = Operator{name: "First", code: first}
	Second         = Operator{name: "Second", code: second}
	Pair           = Operator{name: "Pair", code: pair}
	Equal          = Operator{name: "Equal", code: equal}
	NotEqual       = Operator{name: "NotEqual", code: notEqual}
	Less           = Operator{name: "Less", code: less}
	LessOrEqual    = Operator{name: "LessOrEqual", code: lessOrEqual}
	Greater        = Operator{name: "Greater", code: greater}
	GreaterOrEqual = Operator{name: "GreaterOrEqual", code: greaterOrEqual}
)

// NewOperator makes an operator of a function. Operands are converted to T.
// An operation calls it from one goroutine at a time.
func NewOperator[T any](f func(x, y T) T) Operator {
	if f == nil {
		return Operator{}
	}
	domain := typeOf[T]{}
	return Operator{name: "an operator on " + domain.goType().String(), code: custom, function: f, domain: domain}
}

// WithIdentity declares op a monoid: associative, commutative, and with a value
// that leaves every other unchanged.
func (op Operator) WithIdentity(identity any) Operator {
	op.identity = identity
	return op
}

// String names the operator.
func (op Operator) String() string { return op.name }

func (op Operator) isLogical() bool { return op.code >= or }

func (op Operator) reads() (x, y bool) {
	return op.code != pair && op.code != second, op.code != pair && op.code != first
}

// domainFor returns the type in which op computes, given those that it meets.
func (op Operator) domainFor(types ...scalarType) scalarType {
	switch op.code {
	case noOperator:
		failf("the operator is missing: give one such as grb.Plus")
	case custom:
		return op.domain
	case or, and, xor:
		return boolType
	}
	return widest(types...)
}

// result gives d the type that op returns.
func (op Operator) result(d data) data {
	if op.isLogical() {
		return boolType.convert(d, d.isWide())
	}
	return d
}

func (op Operator) mustBeMonoid() {
	if op.identity == nil && op.code != noOperator {
		failf("%v is not a monoid, so it cannot reduce: use one such as grb.Plus, or declare yours with WithIdentity", op)
	}
}

// Semiring is the two operators of a product. Add must be a monoid.
type Semiring struct{ Add, Multiply Operator }

// The usual semirings. These, and all others that add by Plus, Min, Max, Any, Or
// or And and multiply by Times, Plus, First, Second or Pair, have loops of their own.
var (
	PlusTimes  = Semiring{Plus, Times}
	PlusPair   = Semiring{Plus, Pair}
	PlusFirst  = Semiring{Plus, First}
	PlusSecond = Semiring{Plus, Second}
	MinPlus    = Semiring{Min, Plus}
	MinFirst   = Semiring{Min, First}
	MinSecond  = Semiring{Min, Second}
	MaxTimes   = Semiring{Max, Times}
	OrAnd      = Semiring{Or, And}
	AnyPair    = Semiring{Any, Pair}
)
