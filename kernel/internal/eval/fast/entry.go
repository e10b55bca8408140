package fast

import (
	"reflect"
	"unsafe"

	"github.com/edgewise-graph/edgewise/kernel/internal/eval/forge"
)

// Compiled code passes only registers, so one Go function can stand for all
// whose parts have the same classes. These are the usual ones: comparisons,
// predicates, the bodies of range loops, and the methods that sort and heap call.
var entries = map[string]func(results string) entry{
	"":     entryTaking[struct{}],
	"I":    entryTaking[word],
	"F":    entryTaking[float64],
	"P":    entryTaking[pointer],
	"II":   entryTaking[two[word, word]],
	"IF":   entryTaking[two[word, float64]],
	"FF":   entryTaking[two[float64, float64]],
	"PI":   entryTaking[two[pointer, word]],
	"PP":   entryTaking[two[pointer, pointer]],
	"IIF":  entryTaking[three[word, word, float64]],
	"PII":  entryTaking[three[pointer, word, word]],
	"PIP":  entryTaking[three[pointer, word, pointer]],
	"PPP":  entryTaking[three[pointer, pointer, pointer]],
	"PIPI": entryTaking[four[pointer, word, pointer, word]],
}

// An entry makes the function value through which compiled code calls a closure.
type entry = func(*closure) pointer

func entryFor(fn *Function) entry {
	in, inFits := classesOf(typesOf(fn.parameters)...)
	out, outFits := classesOf(typesOf(fn.results)...)
	if taking := entries[in]; inFits && outFits && taking != nil {
		if typed := taking(out); typed != nil {
			return typed
		}
	}
	return func(c *closure) pointer { return forge.FunctionValue(reflect.MakeFunc(c.typ, c.Call)) }
}

func typesOf(places []place) (list []reflect.Type) {
	for _, p := range places {
		list = append(list, p.typ)
	}
	return list
}

func entryTaking[In any](results string) entry {
	switch results {
	case "":
		return typedEntry[In, struct{}]
	case "I":
		return typedEntry[In, word]
	case "F":
		return typedEntry[In, float64]
	case "P":
		return typedEntry[In, pointer]
	case "PI":
		return typedEntry[In, two[pointer, word]]
	case "PP":
		return typedEntry[In, two[pointer, pointer]]
	}
	return nil
}

//go:noinline
func typedEntry[In, Out any](c *closure) pointer {
	function := func(in In) Out {
		fn := c.function
		f := fn.take()
		*(*In)(unsafe.Add(pointer(f), fn.parametersAt)) = in
		c.run(f, 0)
		out := *(*Out)(unsafe.Add(pointer(f), resultsAt))
		fn.release(f)
		return out
	}
	return *(*pointer)(pointer(&function))
}
