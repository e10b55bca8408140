package fast

import "unsafe"

// transfer joins operands to places in the frame of a function that is called.
// Words without pointers are kept apart, since their loops can be inlined.
type transfer struct {
	words  []wordLink
	others []link
}

type wordLink struct {
	ref
	there uintptr
}

type link struct {
	place
	there uintptr
	copy  func(to, from pointer)
}

func transferOf(callee *layout, operands []place) *transfer {
	t := new(transfer)
	for _, p := range operands {
		if there := callee.allocate(p.typ).offset; isWord(p.typ) && !p.indirect {
			t.words = append(t.words, wordLink{p.ref, there})
		} else {
			t.others = append(t.others, link{p, there, moverFor(p.typ).copy})
		}
	}
	return t
}

func (t *transfer) pass(f, callee pointer) {
	t.passWords(f, callee)
	t.passOthers(f, callee)
}

func (t *transfer) passWords(f, callee pointer) {
	for _, w := range t.words {
		*(*word)(unsafe.Add(callee, w.there)) = *(*word)(w.at(f))
	}
}

func (t *transfer) passOthers(f, callee pointer) {
	for i := range t.others {
		l := &t.others[i]
		l.copy(unsafe.Add(callee, l.there), l.find(f))
	}
}

func (t *transfer) fetchWords(f, callee pointer) {
	for _, w := range t.words {
		*(*word)(w.at(f)) = *(*word)(unsafe.Add(callee, w.there))
	}
}

func (t *transfer) fetchOthers(f, callee pointer) {
	for i := range t.others {
		l := &t.others[i]
		l.copy(l.at(f), unsafe.Add(callee, l.there))
	}
}
