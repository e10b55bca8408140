package forge

import (
	"reflect"
	"unsafe"
)

type (
	sampleInt       int
	sampleMap       map[int]int
	sampleStruct    struct{ _ *int }
	sampleFunc      func()
	sampleArray     [2]int
	sampleSlice     []int
	sampleChan      chan int
	sampleInterface interface{ M() }
)

func (sampleInt) M()    {}
func (sampleMap) M()    {}
func (sampleStruct) M() {}
func (sampleFunc) M()   {}
func (sampleArray) M()  {}
func (sampleSlice) M()  {}
func (sampleChan) M()   {}

// samples has a type of this package for each layout of descriptor.
var samples = []reflect.Type{
	reflect.TypeFor[sampleInt](), reflect.TypeFor[*sampleInt](), reflect.TypeFor[sampleMap](),
	reflect.TypeFor[sampleStruct](), reflect.TypeFor[sampleFunc](), reflect.TypeFor[sampleArray](),
	reflect.TypeFor[sampleSlice](), reflect.TypeFor[sampleChan](), reflect.TypeFor[sampleInterface](),
}

// descriptorSizes are measured, since they change between releases of Go: the
// uncommon part of each sample starts with the same reference to this package's path.
var descriptorSizes = func() map[reflect.Kind]uintptr {
	const longest = 32 * word
	common := unsafe.Sizeof(header{})
	at := func(t reflect.Type, offset uintptr) *uncommon {
		return (*uncommon)(unsafe.Add(unsafe.Pointer(headerOf(t)), offset))
	}
	path, sizes := at(samples[0], common).pkgPath, map[reflect.Kind]uintptr{}
	for _, t := range samples {
		methods := uint16(1)
		if t.Kind() == reflect.Interface {
			methods = 0
		}
		for size := common; size < longest && sizes[t.Kind()] == 0; size += word {
			if u := at(t, size); u.pkgPath == path && u.count == methods && u.exported == methods {
				sizes[t.Kind()] = size
			}
		}
	}
	return sizes
}()

// descriptorSize is the length of a type's descriptor up to its uncommon part.
func descriptorSize(kind reflect.Kind) uintptr {
	return max(descriptorSizes[kind], unsafe.Sizeof(header{}))
}
