package forge

import (
	"fmt"
	"reflect"
	"runtime"
	"unsafe"
)

type (
	sampleMap    map[int]int
	sampleStruct struct{ _ *int }
	sampleFunc   func(int) bool
	sampleArray  [2]int
	sampleSlice  []int
	sampleChan   chan int
	sampleInt    int
)

func (sampleMap) M()    {}
func (sampleStruct) M() {}
func (sampleFunc) M()   {}
func (sampleArray) M()  {}
func (sampleSlice) M()  {}
func (sampleChan) M()   {}
func (sampleInt) M()    {}

// Supported reports an error unless the runtime's data is laid out as this package expects.
func Supported() error {
	ok := entryPointSize > 0 && Compiled("forge.sampleInt", reflect.TypeFor[header]().PkgPath()) != nil
	for _, sample := range []any{sampleMap{}, sampleStruct{}, sampleFunc(nil), sampleArray{}, sampleSlice{}, sampleChan(nil), sampleInt(0), new(sampleInt)} {
		u := uncommonOf(reflect.TypeOf(sample))
		ok = ok && u != nil && u.count == 1 && u.exported == 1
	}
	signature := reflect.TypeFor[func(int)]()
	made := (*madeFunc)(closureOf(reflect.MakeFunc(signature, nil)))
	table := (*mapType)(unsafe.Pointer(headerOf(reflect.TypeFor[map[int]bool]())))
	ok = ok && made.signature == headerOf(signature) && table.element == headerOf(reflect.TypeFor[bool]()) &&
		headerOf(reflect.TypeFor[sampleStruct]()).flags&(flagDirect|flagNamed) == flagDirect|flagNamed
	if !ok {
		return fmt.Errorf("cells cannot run on %s for %s: build Edgewise with Go 1.26 for amd64 or arm64", runtime.Version(), runtime.GOARCH)
	}
	return nil
}
