package fast

import "unsafe"

// instruction is a step or a test, and what follows it. The commonest have a
// kind of their own, which costs half of what a call of a closure does.
type instruction struct {
	kind        kind
	next, taken *instruction // taken follows a test that holds
	to, a, b    ref
	// The word at a is a pointer, and that at b an index.
	scale, displacement int
	step                Step
	test                test
}

type kind uint8

const (
	jump kind = iota
	finish
	callStep
	callStepAt // a is the site
	moveByte
	moveWord
	loadWord
	storeWord
	addInts
	subtractInts
	multiplyInts
	addFloats
	subtractFloats
	multiplyFloats

	callTest
	ifLess
	ifLessFloat
	ifBelow // unsigned
	ifEqual
	ifTrue
	ifFlag // a points to the bool
)

func (i *instruction) element(f pointer) *word {
	return (*word)(unsafe.Add(*(*pointer)(i.a.at(f)), *(*int)(i.b.at(f))*i.scale+i.displacement))
}

func (i *instruction) run(f pointer) {
	for {
		switch i.kind {
		case finish:
			return
		case callStep:
			i.step(f)
		case callStepAt:
			(*frame)(f).Site = *(*int)(i.a.at(f))
			i.step(f)
		case moveByte:
			*(*byte)(i.to.at(f)) = *(*byte)(i.a.at(f))
		case moveWord:
			*(*word)(i.to.at(f)) = *(*word)(i.a.at(f))
		case loadWord:
			*(*word)(i.to.at(f)) = *i.element(f)
		case storeWord:
			*i.element(f) = *(*word)(i.to.at(f))
		case addInts:
			*(*int)(i.to.at(f)) = *(*int)(i.a.at(f)) + *(*int)(i.b.at(f))
		case subtractInts:
			*(*int)(i.to.at(f)) = *(*int)(i.a.at(f)) - *(*int)(i.b.at(f))
		case multiplyInts:
			*(*int)(i.to.at(f)) = *(*int)(i.a.at(f)) * *(*int)(i.b.at(f))
		case addFloats:
			*(*float64)(i.to.at(f)) = *(*float64)(i.a.at(f)) + *(*float64)(i.b.at(f))
		case subtractFloats:
			*(*float64)(i.to.at(f)) = *(*float64)(i.a.at(f)) - *(*float64)(i.b.at(f))
		case multiplyFloats:
			*(*float64)(i.to.at(f)) = *(*float64)(i.a.at(f)) * *(*float64)(i.b.at(f))
		case callTest:
			if i.test(f) {
				i = i.taken
				continue
			}
		case ifLess:
			if *(*int)(i.a.at(f)) < *(*int)(i.b.at(f)) {
				i = i.taken
				continue
			}
		case ifLessFloat:
			if *(*float64)(i.a.at(f)) < *(*float64)(i.b.at(f)) {
				i = i.taken
				continue
			}
		case ifBelow:
			if *(*word)(i.a.at(f)) < *(*word)(i.b.at(f)) {
				i = i.taken
				continue
			}
		case ifEqual:
			if *(*word)(i.a.at(f)) == *(*word)(i.b.at(f)) {
				i = i.taken
				continue
			}
		case ifTrue:
			if *(*bool)(i.a.at(f)) {
				i = i.taken
				continue
			}
		case ifFlag:
			if **(**bool)(i.a.at(f)) {
				i = i.taken
				continue
			}
		}
		i = i.next
	}
}
