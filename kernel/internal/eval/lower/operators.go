package lower

import (
	"go/ast"
	"go/token"
	"go/types"
	"reflect"

	"github.com/edgewise-graph/edgewise/kernel/internal/eval/fast"
	"github.com/edgewise-graph/edgewise/kernel/internal/eval/machine"
)

func (f *function) unary(x *ast.UnaryExpr) operand {
	t := f.typeOf(x)
	if literal, ok := ast.Unparen(x.X).(*ast.CompositeLit); ok && x.Op == token.AND {
		return f.literal(literal, t)
	}
	v := f.value(x.X)
	switch {
	case x.Op == token.AND:
		return f.address(v)
	case x.Op == token.ADD:
		return v
	case isBasic(t, types.IsComplex):
		return f.host(t, func(a values) reflect.Value { return reflect.ValueOf(-a[0].Complex()).Convert(a[0].Type()) }, v)
	}
	return f.converted(f.operation(v.typ, "%s%s", x.Op, f.varying(f.usable(v))), t)
}

func (f *function) binary(x *ast.BinaryExpr) operand {
	t := f.typeOf(x)
	switch x.Op {
	case token.LAND, token.LOR:
		result, no, end := f.temp(boolType), f.newName("L"), f.newName("L")
		f.branch(x, false, no)
		f.emit("%s = true\ngoto %s", result, end)
		f.label(no)
		f.emit("%s = false", result)
		f.label(end)
		return f.converted(result, t)
	case token.EQL, token.NEQ, token.LSS, token.LEQ, token.GTR, token.GEQ:
		left, right := x.X, x.Y
		if f.info.Types[left].IsNil() {
			left, right = right, left
		}
		return f.converted(f.comparison(x.Op, f.value(left), right, x.OpPos), t)
	}
	left := f.valueAs(x.X, t)
	return f.arithmetic(x.Op, left, x.Y, x.OpPos)
}

// branch jumps to label if the condition has the given value.
func (f *function) branch(condition ast.Expr, when bool, label string) {
	condition = ast.Unparen(condition)
	if f.early[condition] == nil && f.info.Types[condition].Value == nil {
		switch x := condition.(type) {
		case *ast.UnaryExpr:
			if x.Op == token.NOT {
				f.branch(x.X, !when, label)
				return
			}
		case *ast.BinaryExpr:
			if x.Op == token.LAND || x.Op == token.LOR {
				decisive, past := x.Op == token.LOR, label
				if decisive != when {
					past = f.newName("L")
					defer f.label(past)
				}
				f.branch(x.X, decisive, past)
				f.branch(x.Y, when, label)
				return
			}
		}
	}
	f.jumpIf(f.value(condition), when, label)
}

func (f *function) jumpIf(condition operand, when bool, label string) {
	if condition = f.varying(f.converted(condition, boolType)); condition.form == memory {
		condition = f.copied(condition)
	}
	if when {
		f.emit("if %s { goto %s }", condition, label)
		return
	}
	past := f.newName("L")
	f.emit("if %s { goto %s }\ngoto %s", condition, past, label)
	f.label(past)
}

func (f *function) comparison(op token.Token, left operand, other ast.Expr, pos token.Pos) operand {
	if f.info.Types[other].IsNil() {
		return f.operation(boolType, "%s %s nil", f.varying(f.usable(left)), op)
	}
	left = f.usable(left)
	var right operand
	if value := f.info.Types[other].Value; value != nil && is[*types.Basic](left.typ) {
		right = f.constant(value, left.typ)
	} else {
		right = f.value(other)
	}
	switch {
	case types.IsInterface(left.typ) || types.IsInterface(right.typ):
		left, right = f.assignable(left, anyType), f.assignable(right, anyType)
	case types.AssignableTo(right.typ, left.typ):
		right = f.assignable(right, left.typ)
	default:
		left = f.assignable(left, right.typ)
	}
	if isBasic(left.typ, types.IsOrdered|types.IsBoolean) {
		return f.operation(boolType, "%s %s %s", f.varying(left), op, f.usable(right))
	}
	if !is[*types.Pointer](left.typ) {
		f.at(pos)
	}
	return f.quick(fast.Equal(op == token.EQL)).host(boolType, func(a values) reflect.Value {
		return reflect.ValueOf((a[0].Interface() == a[1].Interface()) == (op == token.EQL))
	}, left, right)
}

func (f *function) arithmetic(op token.Token, left operand, other ast.Expr, pos token.Pos) operand {
	t, known := left.typ, f.info.Types[other].Value != nil
	left = f.usable(left)
	var right operand
	switch {
	case (op == token.SHL || op == token.SHR) && known:
		right = f.valueAs(other, types.Typ[types.Uint64])
	case op == token.SHL || op == token.SHR:
		if right = f.varying(f.simple(f.value(other))); !isBasic(right.typ, types.IsUnsigned) {
			f.failIf(pos, machine.NegativeShift, "%s < %s", right, f.zero(right.typ))
		}
	default:
		right = f.usable(f.valueAs(other, t))
	}
	if (op == token.QUO || op == token.REM) && isBasic(t, types.IsInteger) && !known {
		right = f.varying(f.simple(right))
		f.failIf(pos, machine.DivideByZero, "%s == %s", right, f.zero(t))
	}
	if isBasic(t, types.IsComplex) {
		return f.host(t, func(a values) reflect.Value {
			if a[0].Kind() == reflect.Complex64 {
				return reflect.ValueOf(complexOperation(op, complex64(a[0].Complex()), complex64(a[1].Complex()))).Convert(a[0].Type())
			}
			return reflect.ValueOf(complexOperation(op, a[0].Complex(), a[1].Complex())).Convert(a[0].Type())
		}, left, right)
	}
	if isBasic(t, types.IsString) {
		f.guardSum(left, right, pos)
	}
	if right.form == fixed || op == token.SHL || op == token.SHR {
		left = f.varying(left)
	}
	return f.operation(t, "%s %s %s", left, op, right)
}

func complexOperation[T complex64 | complex128](op token.Token, a, b T) T {
	switch op {
	case token.ADD:
		return a + b
	case token.SUB:
		return a - b
	case token.MUL:
		return a * b
	}
	return a / b
}
