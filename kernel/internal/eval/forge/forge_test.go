package forge

import (
	"fmt"
	"reflect"
	"runtime"
	"strings"
	"testing"
)

// These need nothing but the standard library, so that they are quick to run
// on another processor or with another release of Go.

func TestCompiledCodeCallsForgedMethods(t *testing.T) {
	if err := Supported(); err != nil {
		t.Fatal(err)
	}
	type plain = struct{ X, Y float64 }
	point := Declare(Declaration{Name: "main.Point", PkgPath: "main", Shape: reflect.TypeFor[plain](), Methods: 2})
	Define(point, reflect.TypeFor[plain]())
	scaled := func(p plain, by float64, unit string) string { return fmt.Sprint(p.X*by, unit, p.Y*by, unit) }
	text := func(p plain) string { return scaled(p, 1, "m") }
	err := SetMethods(point, []Method{
		{"Scaled", reflect.TypeFor[func(float64, string) string](),
			reflect.ValueOf(func(p *plain, by float64, unit string) string { return scaled(*p, by, unit) }), reflect.ValueOf(scaled)},
		{"String", reflect.TypeFor[func() string](), reflect.ValueOf(func(p *plain) string { return text(*p) }), reflect.ValueOf(text)},
	})
	if err != nil {
		t.Fatal(err)
	}
	runtime.GC()

	p := Retype(reflect.ValueOf(plain{1, 2}), point)
	got := fmt.Sprintf("%T %[1]v %s %s", p.Interface(), p.Interface().(interface{ Scaled(float64, string) string }).Scaled(3, "km"),
		point.Method(1).Func.Call([]reflect.Value{p})[0])
	if want := "main.Point 1m2m 3km6km 1m2m"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestGoroutinesAreToldApart(t *testing.T) {
	var deeper func(n int) uintptr
	deeper = func(n int) uintptr {
		if n == 0 {
			_, used := Here()
			return used
		}
		return deeper(n-1) + uintptr(strings.Count("", "x"))
	}
	if near, far := deeper(0), deeper(1000); far < near+1000*8 || far > 1<<20 {
		t.Errorf("the stack is %d bytes deep, and %d after 1000 calls", near, far)
	}

	SetTag("mine")
	parent, inherited := Self(), make(chan bool)
	go func() { inherited <- Tag() == "mine" && Self() != parent }()
	if !<-inherited {
		t.Error("a new goroutine lacks the tag, or has its parent's identity")
	}
}
