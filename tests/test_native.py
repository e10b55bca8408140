"""%%native cells, built by the real toolchain."""

import os
import shutil
import subprocess

import psutil
import pytest
from client import eventually, started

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
func reach(g *graph.Graph, from string) int { return g.BFS(from).NumRows() }
"""


@pytest.fixture(scope="module")
def kernel(kernel_name, tmp_path_factory):
    with started(kernel_name, cwd=tmp_path_factory.mktemp("work")) as kernel:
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
    done = subprocess.run([binary], input=cells, cwd=tmp_path, capture_output=True, text=True)
    assert (done.stdout, done.stderr) == ("5366\n", "")


def test_without_a_toolchain_all_else_works(edgewise, tmp_path):
    bare = {"env": os.environ | {"PATH": str(tmp_path)}, "capture_output": True, "text": True}
    done = subprocess.run([edgewise], input="%%native\nfunc f() {}\n\n6 * 7\n?strings.Fields\n", **bare)
    assert "go is not on PATH" in done.stderr
    assert done.stdout.startswith("42\nfunc strings.Fields(")
    done = subprocess.run([edgewise, "prepare"], **bare)
    assert done.returncode == 0 and "go is not on PATH" in done.stderr
