package eval

import (
	"flag"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"
)

var rerunSeeds = flag.Uint64("seeds", 1, "how many ways each differential program is cut into cells")

// piece is a declaration or a statement of a program.
type piece struct {
	text string
	node ast.Node
}

// analyst works through a program as one does in a notebook: in small cells,
// going back to earlier ones, and changing things and changing them back.
type analyst struct {
	*notebook
	random  *rand.Rand
	pieces  []piece  // the declarations
	cells   []string // those that make up the program, in order
	repeats []string // those that define no variable, and so may run at any time
	log     strings.Builder
}

// testReruns holds a program to the compiler's output however its cells are cut and repeated.
func testReruns(t *testing.T, program testCase, want string) {
	declarations, statements := parts(program)
	for seed := range *rerunSeeds {
		t.Run(fmt.Sprint(program.name, "/reruns ", seed), func(t *testing.T) {
			a := &analyst{notebook: newNotebook(t), random: rand.New(rand.NewPCG(seed, uint64(len(program.text))))}
			if a.random.IntN(4) == 0 {
				a.UseYaegiAlone()
			}
			a.declare(piecesOf(t, "package p;", declarations, ""))
			for _, cell := range a.cut(piecesOf(t, "package p;func _(){", statements, "}")) {
				a.wander()
				a.cells = append(a.cells, cell)
				a.must(cell)
			}
			a.compare(want)
			for _, cell := range a.cells {
				a.must(cell)
			}
			a.compare(want)
		})
	}
}

func piecesOf(t *testing.T, head, text, tail string) (pieces []piece) {
	text = head + text + tail
	file, err := parser.ParseFile(token.NewFileSet(), "", text, parser.SkipObjectResolution)
	if err != nil {
		t.Fatal(err)
	}
	add := func(n ast.Node) { pieces = append(pieces, piece{text[n.Pos()-1:n.End()-1] + "\n", n}) }
	if tail != "" {
		for _, statement := range file.Decls[0].(*ast.FuncDecl).Body.List {
			add(statement)
		}
		return pieces
	}
	for _, d := range file.Decls {
		add(d)
	}
	return pieces
}

// declare runs the declarations in cells as small as will compile, with some methods put off to the end.
func (a *analyst) declare(pieces []piece) {
	var late []piece
	for _, p := range pieces {
		switch {
		case isMethod(p) && genericReceiver.MatchString(p.text): // it must be in its type's cell
			owner := "type " + genericReceiver.FindStringSubmatch(p.text)[1] + "["
			a.pieces[slices.IndexFunc(a.pieces, func(p piece) bool { return strings.HasPrefix(p.text, owner) })].text += p.text
		case isMethod(p) && a.random.IntN(3) == 0:
			late = append(late, p)
		default:
			a.pieces = append(a.pieces, p)
		}
	}
	a.pieces = append(a.pieces, late...)
	cell, variables := "", false
	for i, p := range a.pieces {
		cell, variables = cell+p.text, variables || strings.HasPrefix(p.text, "var")
		if m := declaredName.FindStringSubmatch(p.text); m != nil && a.random.IntN(3) == 0 {
			drafts := []string{"type %s struct{ draft bool }", "var %s struct{ draft bool }", "func %s(draft complex64) {}"}
			a.must(fmt.Sprintf(drafts[a.random.IntN(len(drafts))], m[1]))
		}
		if last := i == len(a.pieces)-1; last {
			a.must(cell)
		} else if a.random.IntN(3) == 0 || !a.compiles(cell) {
			continue
		}
		if a.cells = append(a.cells, cell); !variables {
			a.repeats = append(a.repeats, cell)
		}
		cell, variables = "", false
	}
}

var (
	genericReceiver = regexp.MustCompile(`^func \((?:\w+ )?\*?(\w+)\[`)
	declaredName    = regexp.MustCompile(`^(?:func|type|var|const) (\w+)`)
	numberConstant  = regexp.MustCompile(`^const \w+ (\w+ )?= [\d.]+\n`)
	noteOnNames     = regexp.MustCompile(`note: .* (the earlier|points to) .*\n`)
)

func isMethod(p piece) bool {
	f, ok := p.node.(*ast.FuncDecl)
	return ok && f.Recv != nil
}

// cut keeps together what follows a defer or a label, which reach to the end of a cell.
func (a *analyst) cut(statements []piece) []string {
	cells, whole := []string{""}, false
	for _, p := range statements {
		if !whole && a.random.IntN(2) == 0 {
			cells = append(cells, "")
		}
		cells[len(cells)-1] += p.text
		whole = whole || strings.Contains(p.text, "goto ") || strings.Contains(p.text, "defer ")
		if _, labelled := p.node.(*ast.LabeledStmt); labelled {
			whole = true
		}
	}
	return cells
}

// wander runs cells that together leave the program's meaning as it is.
func (a *analyst) wander() {
	if len(a.repeats) > 0 {
		a.must(a.repeats[a.random.IntN(len(a.repeats))])
	}
	for range min(2, len(a.pieces)) {
		p := a.pieces[a.random.IntN(len(a.pieces))]
		f, function := p.node.(*ast.FuncDecl)
		switch m := declaredName.FindStringSubmatch(p.text); {
		case function:
			a.must(p.text[:f.Body.Pos()-f.Pos()] + "{ panic(`a draft`) }")
			a.must(p.text)
		case numberConstant.MatchString(p.text):
			a.must(strings.TrimSpace(p.text) + " + 1")
			for _, user := range a.pieces {
				if _, function := user.node.(*ast.FuncDecl); function && strings.Contains(user.text, m[1]) {
					a.compiles(user.text)
				}
			}
			a.must(p.text)
		case m != nil && strings.HasPrefix(p.text, "type"):
			a.compiles(fmt.Sprintf("func (%s) late%d() {}", m[1], a.random.Uint32())) // not every type can have methods
		}
	}
}

func (a *analyst) attempt(cell string) error {
	_, err := a.Run(a.t.Context(), cell+"\n{}", Output{Stdout: a, Stderr: a})
	if err == nil {
		fmt.Fprintf(&a.log, "%s\n---\n", strings.TrimSpace(cell))
	}
	return err
}

func (a *analyst) compiles(cell string) bool {
	err := a.attempt(cell)
	if err != nil && (!strings.HasPrefix(err.Error(), "compile error") || strings.Contains(err.Error(), "type checker failed")) {
		a.t.Fatalf("%s%s\n%v", &a.log, cell, err)
	}
	return err == nil
}

func (a *analyst) must(cell string) {
	if err := a.attempt(cell); err != nil {
		a.t.Fatalf("%s%s\n%v", &a.log, cell, err)
	}
}

func (a *analyst) compare(want string) {
	if got := strings.TrimSpace(noteOnNames.ReplaceAllString(a.take(), "")); got != want {
		a.t.Fatalf("%s%s", &a.log, firstDifference(got, want))
	}
}
