package forge

import (
	"fmt"
	"reflect"
	"runtime"
	"unsafe"
)

// Supported reports an error unless the runtime's data is laid out as this package expects.
func Supported() error {
	ok := entryPointSize > 0 && len(descriptorSizes) == len(samples) &&
		Compiled("forge.sampleInt", reflect.TypeFor[header]().PkgPath()) != nil
	signature := reflect.TypeFor[func(int)]()
	made := (*madeFunc)(closureOf(reflect.MakeFunc(signature, nil)))
	table := (*mapType)(unsafe.Pointer(headerOf(reflect.TypeFor[map[int]bool]())))
	ok = ok && made.signature == headerOf(signature) && table.element == headerOf(reflect.TypeFor[bool]()) &&
		headerOf(reflect.TypeFor[sampleStruct]()).flags&(flagDirect|flagNamed) == flagDirect|flagNamed
	if !ok {
		return fmt.Errorf("cells cannot run on %s for %s: build Edgewise with Go 1.26 or 1.27 for amd64 or arm64", runtime.Version(), runtime.GOARCH)
	}
	return nil
}
