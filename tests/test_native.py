"""%%native cells, built by the real toolchain."""

import os
import shutil
import subprocess

import psutil
import pytest
from client import eventually, started

OFFLINE = os.environ | {"GOPROXY": "off"}

HAZARDS = """%%native
func spin() {
	fmt.Println("started")
	for {}
}
func spinAside() int {
	var wg sync.WaitGroup
	for range 3 { wg.Go(spin) }
	wg.Wait()
	return 1
}
func fib(n int) int {
	if n < 2 { return n }
	return fib(n-1) + fib(n-2)
}
func deep(n int) int { return deep(n+1) + 1 }
func at(values []int, i int) int { return values[i] }
func failAside() {
	var wg sync.WaitGroup
	wg.Add(1)
	go func(i int) { defer wg.Done(); _ = []int{}[i] }(7)
	wg.Wait()
}
func leave() { os.Exit(3) }
func fatal() { log.Fatalf("no %d", 5) }
func greet() { fmt.Println("b"); log.Print("logged"); println("built", "in") }
func slow() { for range lab.Progress("Waiting", 10) { time.Sleep(150 * time.Millisecond) } }
func reach(g *graph.Graph, from string) int { return g.BFS(from).NumRows() }
"""


@pytest.fixture(scope="module")
def kernel(kernel_name, tmp_path_factory):
    with started(kernel_name, cwd=tmp_path_factory.mktemp("work"), env=OFFLINE) as kernel:
        kernel.run('g := lab.Sample("flights")')
        kernel.run(HAZARDS)
        yield kernel


def alive(kernel):
    return kernel.run("fib(20) + g.NumEdges()").result == str(6765 + 5366)


def test_functions_and_types_on_a_live_graph_can_be_defined_again(kernel):
    cell = """%%native
type Tally struct{ N int }
func (t Tally) Twice() int { return 2 * t.N }
func tally(g *graph.Graph) Tally { return Tally{g.NumEdges() + EXTRA} }
func version() int { return EXTRA }
"""
    kernel.run(cell.replace("EXTRA", "0"))
    assert kernel.run("func later() int { return version() }\ntally(g).Twice()").result == "10732"
    kernel.run(cell.replace("EXTRA", "1"))
    assert kernel.run("tally(g).N").result == "5367"
    assert kernel.run("later()").result == "1"


def test_native_functions_and_sql_work_together(kernel):
    kernel.run("%%sql alaska\nSELECT source, target FROM g.edges WHERE source = 'ADK'")
    assert kernel.run('reach(lab.Load(alaska), "ADK")').result == "2"
    endless = 'fmt.Println("started")\n%%sql\nSELECT sum(hash(range)) FROM range(1e15::BIGINT)'
    assert kernel.interrupt(endless).reply["ename"] == "interrupted"
    assert kernel.run('duck.Query("FROM alaska").NumRows()').result == "1"
    assert alive(kernel)


def test_a_native_cell_sees_earlier_ones(kernel):
    kernel.run("""%%native
const scale = 10
var calls int
type pair struct{ u, v int }
func (p pair) area() int { return p.u * p.v }
func (p *pair) grow(by ...int) { p.u += by[0] }
type shape interface{ area() int }
type named struct { *pair; label string }
type stack[T any] struct{ items []T }
func (s *stack[_]) size() int { return len(s.items) }
func largest[T ~int | ~string](values ...T) T { return slices.Max(values) }
func origin() named { return named{&pair{1, 2}, "origin"} }
func step() int { calls++; return 1 }
func isPair(x any) bool { _, ok := x.(pair); return ok }
""")
    kernel.run("""%%native
type square struct{ side int }
func (s square) area() int { return s.side * s.side }
type tagged struct{ pair }
var first = step()
func report() string {
	pairs := []*pair{{3, 4}, &pair{v: 5}}
	pairs[1].grow(2)
	byName := map[string]pair{"a": {6, 7}}
	t := tagged{pair: byName["a"]}
	t.u++
	s := stack[pair]{items: []pair{t.pair}}
	total := 0
	for _, pair := range []shape{pairs[0], pairs[1], square{3}, t} { total += pair.area() }
	calls += scale
	_, isShape := any(square{}).(shape)
	return fmt.Sprintf("%d %d %d %+v %d %d %d %s %v %v", total, byName["a"].v, origin().v, s.items[0], s.size(),
		largest(step(), 0), calls, origin().label, isPair(t.pair), isShape)
}
""")
    assert kernel.run("report()").result == "80 7 2 {u:7 v:7} 1 1 12 origin true true"
    assert kernel.run("var s shape = square{2}\ns.area() + calls").result == "16"
    assert "capital letter" in kernel.attempt("type o int\nfunc (o) area() int { return 0 }\nany(o(1)).(shape)").error
    assert "cell that declares it" in kernel.attempt("%%native\nfunc (pair) more() {}").error

    kernel.run("func counted() int { return calls }")
    again = kernel.run("%%native\nconst scale = 0\nfunc step() int { return 9 }")
    assert again.stream("stderr").startswith("note: the earlier scale is still compiled into report;")
    assert " 9 22 " in kernel.run("report()").result
    assert "counted still uses the earlier calls" in kernel.run("%%native\nvar calls int").stream("stderr")
    assert "earlier step" in kernel.run("func step() int { return 0 }").stream("stderr")
    assert "sees only other" in kernel.attempt("%%native\nvar next = step()").error


def test_gonum(kernel):
    refused = kernel.attempt('import "gonum.org/v1/gonum/stat"').error
    assert "import it in a %%native cell" in refused
    kernel.run("""%%native
import (
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat"
)
func median(values []float64) float64 { return stat.Quantile(0.5, stat.Empirical, values, nil) }
func diagonal(values ...float64) *mat.DiagDense { return mat.NewDiagDense(len(values), values) }
""")
    assert kernel.run("median([]float64{1, 2, 9}) + diagonal(3, 4).At(1, 1)").result == "6"
    assert "%%native" in kernel.attempt("stat.Mean(nil, nil)").error
    kernel.run("%%native\nfunc mean(values ...float64) float64 { return stat.Mean(values, nil) }")
    assert kernel.run("mean(1, 2, 9)").result == "4"


def test_modules_of_the_users_own(kernel, tmp_path):
    def write(module, code, more=""):
        folder = tmp_path / module.split("/")[1]
        (folder / "notebooks").mkdir(parents=True, exist_ok=True)
        (folder / "go.mod").write_text(f"module {module}\ngo 1.22\n{more}")
        (folder / "code.go").write_text(code)

    parse = 'package units\nimport "strconv"\nfunc Parse(s string) (int, error) { return strconv.Atoi(s) }\n'
    write("example.com/units/v2", parse)
    fees = 'package fees\nimport "example.com/units/v2"\n//go:noinline\n'
    fees += "func Of(s string) (int, error) { return units.Parse(s + `0`) }\n"
    uses = "require example.com/units/v2 v2.1.0\nreplace example.com/units/v2 => ../units\n"
    write("example.com/fees", fees, uses)
    write("example.com/apart", "package apart\nconst N = 3\n")
    cell = '%%native\nimport (\n"example.com/fees"\n"example.com/apart"\n)\n'
    cell += "func fee(s string) int { return fees.Of(s) + apart.N }"

    kernel.run(f"%cd {tmp_path}/fees/notebooks")
    assert "example.com/apart" in kernel.attempt(cell).error
    kernel.run(f"%require ../../apart\n{cell}")
    kernel.run(f"%cd {tmp_path}")
    assert kernel.run('fee("4")').result == "43"
    assert "invalid syntax" in kernel.attempt('fee("x")').error
    write("example.com/fees", fees.replace("`0`", "`1`"), uses)
    assert "example.com/fees has changed" in kernel.attempt(cell).error


def test_main_runs_and_gives_the_exit_status(edgewise):
    cell = "%%native\npackage main\nfunc main() { fmt.Println(os.Args[1]); os.Exit(4) }"
    done = subprocess.run([edgewise, "exec", "-e", cell, "word"], capture_output=True, text=True)
    assert (done.returncode, done.stdout, done.stderr) == (4, "word\n", "")


def test_a_compiled_loop_shows_progress(kernel):
    assert "Waiting" in kernel.run("slow()").of("display_data")[0]["data"]["text/plain"]


def test_output_keeps_its_order(kernel):
    outcome = kernel.run('fmt.Println("a"); greet(); fmt.Println("c")')
    assert outcome.stdout == "a\nb\nc\n"
    assert outcome.stream("stderr").endswith(" logged\nbuilt in\n")


@pytest.mark.parametrize("code", ["spin()", "spinAside()", 'fmt.Println("started"); fib(200)'])
def test_interrupt_leaves_nothing_running(kernel, code):
    assert kernel.interrupt(code).reply["ename"] == "interrupted"
    assert alive(kernel)
    process = psutil.Process(kernel.manager.provisioner.pid)
    eventually(lambda: process.cpu_percent(interval=0.5) < 3)


@pytest.mark.parametrize(
    "code, message",
    [
        ("at(nil, 2)", "index out of range [2] with length 0\n  line 17 of a %%native cell, in at"),
        ("failAside()", "[7] with length 0\n  in a goroutine, at line 21 of a %%native cell"),
        ("deep(0)", "stack overflow"),
        ("leave()", "os.Exit(3)"),
        ("fatal()", "no 5"),
        ('reach(g, "ATLX")', "ATLX"),
        ("%%native\n\nfunc f() int { return nowhere }", "line 3, column 23"),
        ("%%native\nfunc f() { lab.Show(1) }", "light packages"),
        ('%%native\nimport "go/token"\nfunc f() { token.Nowhere() }', "token.Nowhere"),
        ("%%native\nfunc f() { go slices.Sort([]int{}) }", "within a function literal"),
        ('%%native\nvar broken = func() int { panic("early") }()', "early"),
    ],
)
def test_a_cell_fails_and_the_kernel_lives(kernel, code, message):
    assert message in kernel.attempt(code).error
    assert alive(kernel)


def test_a_binary_away_from_the_checkout(edgewise, tmp_path):
    binary = shutil.copy(edgewise, tmp_path)
    cells = '%%native\nfunc edges(g *graph.Graph) int { return g.NumEdges() }\n\nedges(lab.Sample("flights"))\n'
    env = os.environ | {"GOTOOLCHAIN": "none-such"}  # the kernel names its own
    done = subprocess.run([binary], input=cells, cwd=tmp_path, env=env, capture_output=True, text=True)
    assert (done.stdout, done.stderr) == ("5366\n", "")


def test_without_a_toolchain_all_else_works(edgewise, tmp_path):
    bare = {"env": os.environ | {"PATH": str(tmp_path)}, "capture_output": True, "text": True}
    done = subprocess.run([edgewise], input="%%native\nfunc f() {}\n\n6 * 7\n?strings.Fields\n", **bare)
    assert "go is not on PATH" in done.stderr
    assert done.stdout.startswith("42\nfunc strings.Fields(")
    done = subprocess.run([edgewise, "prepare"], **bare)
    assert done.returncode == 0 and "go is not on PATH" in done.stderr
