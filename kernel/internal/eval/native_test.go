package eval

import (
	"errors"
	"fmt"
	"go/types"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/edgewise-graph/edgewise/kernel/internal/eval/machine"
)

// These stand for what the toolchain makes of nativeCell.
type pair struct{ u, v int }

func (p pair) sum() int { return p.u + p.v }

func tally(pairs []pair) map[pair]int {
	counts := map[pair]int{}
	for _, p := range pairs {
		counts[p]++
	}
	return counts
}

const nativeCell = `import "hash/adler32"
type pair struct{ u, v int }
func (p pair) sum() int { return p.u + strconv.Atoi("1") }
func tally(pairs []pair) map[pair]int { _ = adler32.New(); os.Chdir("."); return nil }`

func TestNativeValuesWorkInCells(t *testing.T) {
	n := newNotebook(t)
	native, err := n.CheckNative(nativeCell)
	if err != nil {
		t.Fatal(err)
	}
	if want := []string{"hash/adler32", "os", "strconv"}; !slices.Equal(native.Imports, want) {
		t.Errorf("imports %v", native.Imports)
	}
	for _, part := range []string{`_unwrap(strconv.Atoi("1"))`, `_check1(os.Chdir("."))`} {
		if !strings.Contains(native.Source, part) {
			t.Errorf("no %s in\n%s", part, native.Source)
		}
	}
	if n.BindNative(native, nil) == nil {
		t.Error("bound without symbols")
	}
	err = n.BindNative(native, map[string]reflect.Value{
		"pair": reflect.ValueOf((*pair)(nil)), "pair.sum": reflect.ValueOf(pair.sum), "tally": reflect.ValueOf(tally),
	})
	if err != nil {
		t.Fatal(err)
	}
	got := n.run(`var pairs []pair
		for i := range 100 { pairs = append(pairs, pair{i % 50, 1}) }
		counts := tally(pairs)
		fmt.Printf("%d %d %T", counts[pair{u: 7, v: 1}], pairs[3].sum(), pairs[0])`)
	if got != "2 4 eval.pair" {
		t.Errorf("got %s", got)
	}
	if _, err := n.try(t.Context(), "func (pair) more() {}"); err == nil || !strings.Contains(err.Message, "in its %%native cell") {
		t.Errorf("got %v", err)
	}
}

func TestNativeCellsSeeNoOrdinaryOnes(t *testing.T) {
	n := newNotebook(t)
	n.run("x := 1")
	for code, want := range map[string]string{"func f() int { return x }": "pass it as an argument", "fmt.Println()": "only declarations"} {
		var failure *Error
		if _, err := n.CheckNative(code); !errors.As(err, &failure) || !strings.Contains(failure.Message, want) {
			t.Errorf("%s: got %v", code, err)
		}
	}
}

func TestScopeOfAnUnfinishedCell(t *testing.T) {
	n := newNotebook(t)
	n.run("type P struct{ X int }\nearlier := P{}")
	code := "func (p P) M() {}\nfunc f(hidden int) {}\nn := strconv.Atoi(`1`)\nfor _, word := range []string{} { fmt.Println(wo"
	scope := n.ScopeAt(code, len(code))
	var names []string
	for _, object := range scope.Objects() {
		names = append(names, object.Name())
	}
	if want := []string{"P", "earlier", "f", "n", "word"}; !slices.Equal(names, want) {
		t.Errorf("got %v", names)
	}
	if found, object := scope.Describe("url.Parse(word).Host"); found.Type != types.Typ[types.String] || object.Name() != "Host" {
		t.Errorf("got %v and %v", found.Type, object)
	}
	if _, err := n.try(t.Context(), "earlier.M()"); err == nil || len(n.Names()) != 2 {
		t.Error("looking at a cell has defined something")
	}
}

func TestLowerCaseMethodsAreNotMismatchedSilently(t *testing.T) {
	err := func() (failure any) {
		defer func() { failure = recover() }()
		n := newNotebook(t)
		n.run("type mine struct{}\nfunc (mine) sum() int { return 0 }\nx := mine{}")
		x, _ := n.Value("x")
		machine.CheckBoundary(reflect.TypeOf(x), reflect.TypeFor[interface{ sum() int }]())
		return nil
	}()
	if !strings.Contains(fmt.Sprint(err), "give it a capital letter") {
		t.Fatalf("got %v", err)
	}
}
