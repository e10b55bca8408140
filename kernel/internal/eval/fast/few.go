package fast

import (
	"slices"
	"unsafe"
)

// fewRegisters is registers without loops, for most calls: those with few
// parts, each at the start of a word, which can then be moved whole.
type fewRegisters struct {
	ints   [5]ref
	floats [2]ref
	// out has two integers and a float. An offset of 0 is no result.
	out [3]struct {
		offset    uintptr
		isPointer bool
	}
}

type fewFunction func(a, b, c, d, e word, x, y float64) (_, _ word, _ float64)

func fewRegistersFor(in, out []register) *fewRegisters {
	if slices.ContainsFunc(slices.Concat(in, out), func(r register) bool { return r.indirect || (uintptr(r.base)+r.offset)%wordSize != 0 }) {
		return nil
	}
	c := &fewRegisters{ints: [5]ref{zeroWord, zeroWord, zeroWord, zeroWord, zeroWord}, floats: [2]ref{zeroWord, zeroWord}}
	for _, r := range in {
		switch {
		case r.number < len(c.ints):
			c.ints[r.number] = r.ref
		case r.number >= mostInts && r.number-mostInts < len(c.floats):
			c.floats[r.number-mostInts] = r.ref
		default:
			return nil
		}
	}
	for _, r := range out {
		i := slices.Index([]int{0, 1, mostInts}, r.number)
		if i < 0 {
			return nil
		}
		c.out[i].offset, c.out[i].isPointer = r.offset, r.isPointer
	}
	return c
}

// As in registers.call, nothing may be called until the results are stored.
//
//go:norace
//go:nocheckptr
func (c *fewRegisters) call(f, callee pointer) {
	first, second, x := (*(*fewFunction)(pointer(&callee)))(
		*(*word)(c.ints[0].at(f)), *(*word)(c.ints[1].at(f)), *(*word)(c.ints[2].at(f)), *(*word)(c.ints[3].at(f)), *(*word)(c.ints[4].at(f)),
		*(*float64)(c.floats[0].at(f)), *(*float64)(c.floats[1].at(f)))
	if out := &c.out[0]; out.isPointer {
		*(*pointer)(unsafe.Add(f, out.offset)) = *(*pointer)(pointer(&first))
	} else if out.offset != 0 {
		*(*word)(unsafe.Add(f, out.offset)) = first
	}
	if out := &c.out[1]; out.isPointer {
		*(*pointer)(unsafe.Add(f, out.offset)) = *(*pointer)(pointer(&second))
	} else if out.offset != 0 {
		*(*word)(unsafe.Add(f, out.offset)) = second
	}
	if offset := c.out[2].offset; offset != 0 {
		*(*float64)(unsafe.Add(f, offset)) = x
	}
}
