package fast

import (
	"math"
	"unsafe"
)

// Go passes the parts of arguments and results in integer and floating-point
// registers, in order. So a function whose parts fit can be called as one that
// takes and returns all of those registers; it ignores the ones it has no use for.
const mostInts, mostFloats = 9, 4

type anyFunction func(a, b, c, d, e, f, g, h, i word, w, x, y, z float64) (_, _, _, _, _, _, _, _, _ word, _, _, _, _ float64)

// register is a part of an argument or result. The floats follow the integers.
type register struct {
	place
	size      uintptr
	isPointer bool
	number    int
}

// registersFor returns a call of compiled code, at a small fraction of
// reflection's cost, or nil if some value would be passed on the stack. The
// results must be direct places in the frame.
func registersFor(args, results []place) *registers {
	in, inFits := assignRegisters(args)
	out, outFits := assignRegisters(results)
	if !inFits || !outFits {
		return nil
	}
	return &registers{in, out, fewRegistersFor(in, out)}
}

type registers struct {
	in, out []register
	few     *fewRegisters // nil unless it will do
}

func assignRegisters(values []place) (list []register, fits bool) {
	ints, floats := 0, 0
	for _, v := range values {
		parts, ok := partsOf(v.typ, 0)
		if !ok {
			return nil, false
		}
		for _, p := range parts {
			r := register{place: v.part(nil, p.offset), size: p.size, isPointer: p.class == pointerClass, number: ints}
			if p.class == floatClass {
				r.number = mostInts + floats
				floats++
			} else {
				ints++
			}
			list = append(list, r)
		}
	}
	return list, ints <= mostInts && floats <= mostFloats
}

// The collector cannot see the pointers among the results until they are
// stored. So nothing may be called in between, not even by the race detector.
//
//go:norace
//go:nocheckptr
func (c *registers) call(f, callee pointer) {
	if c.few != nil {
		c.few.call(f, callee)
		return
	}
	var r [mostInts]word
	var x [mostFloats]float64
	c.load(f, &r, &x)
	r[0], r[1], r[2], r[3], r[4], r[5], r[6], r[7], r[8], x[0], x[1], x[2], x[3] =
		(*(*anyFunction)(pointer(&callee)))(r[0], r[1], r[2], r[3], r[4], r[5], r[6], r[7], r[8], x[0], x[1], x[2], x[3])
	for i := range c.out {
		out := &c.out[i]
		var from pointer
		if out.number < mostInts {
			from = pointer(&r[out.number])
		} else {
			from = pointer(&x[out.number-mostInts])
		}
		switch to := unsafe.Add(f, out.offset); {
		case out.isPointer:
			*(*pointer)(to) = *(*pointer)(from)
		case out.size == 1:
			*(*uint8)(to) = *(*uint8)(from)
		case out.size == 2:
			*(*uint16)(to) = *(*uint16)(from)
		case out.size == 4:
			*(*uint32)(to) = *(*uint32)(from)
		default:
			*(*word)(to) = *(*word)(from)
		}
	}
}

func (c *registers) load(f pointer, r *[mostInts]word, x *[mostFloats]float64) {
	for i := range c.in {
		in := &c.in[i]
		p := in.find(f)
		var bits word
		switch in.size {
		case 1:
			bits = word(*(*uint8)(p))
		case 2:
			bits = word(*(*uint16)(p))
		case 4:
			bits = word(*(*uint32)(p))
		default:
			bits = *(*word)(p)
		}
		if in.number < mostInts {
			r[in.number] = bits
		} else {
			x[in.number-mostInts] = math.Float64frombits(uint64(bits))
		}
	}
}
