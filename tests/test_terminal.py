"""The REPL through a real terminal, and exec."""

import os
import re
import subprocess
from contextlib import contextmanager
from pathlib import Path

import pexpect
import pytest

UP, LEFT, HOME = "\x1b[A", "\x1b[D", "\x01"


@contextmanager
def repl(edgewise, home):
    env = os.environ | {"TERM": "xterm", "XDG_STATE_HOME": str(home), "TMPDIR": str(home)}
    child = pexpect.spawn(edgewise, env=env, cwd=home, encoding="utf-8", timeout=120, dimensions=(40, 120))
    try:
        child.expect_exact("go> ")
        yield child
    finally:
        child.close(force=True)


def enter(child, keys, wanted):
    """Type a cell, and wait for its output and the next prompt."""
    child.send(keys + "\r")
    child.expect(wanted)
    match = child.match
    child.expect_exact("go> ")
    return match


@pytest.fixture
def child(edgewise, tmp_path):
    with repl(edgewise, tmp_path) as child:
        yield child


def test_editing_and_completion(child):
    enter(child, f"0 * 7{LEFT * 5}6{HOME}1000 + ", r"\n1420\r")
    enter(child, 'strings.Repe\t("ab", 2)', r"\nabab\r")
    child.send("strings.Has\t\t")
    child.expect(r"HasPrefix +HasSuffix")


def test_a_cell_of_several_lines_is_recalled_whole_in_a_later_run(edgewise, tmp_path):
    with repl(edgewise, tmp_path) as child:
        enter(child, "for i := range 2 {\r\tn := i + 1\r\tfmt.Println(n * 111)\r}", r"\n111\r\n222\r")
        child.sendeof()
        child.expect(pexpect.EOF)
        assert child.wait() == 0
    with repl(edgewise, tmp_path) as child:
        enter(child, UP, r"\n111\r\n222\r")


def test_ctrl_c_drops_the_input_or_stops_the_cell(child):
    child.send("x := 41\rfunc f() {\r")
    child.expect_exact("... ")
    child.sendintr()
    child.expect_exact("go> ")
    child.send('fmt.Println("sta" + "rted"); for {}\r')
    child.expect("started")
    child.sendintr()
    child.expect("interrupted")
    child.expect_exact("go> ")
    enter(child, "x + 1", r"\n42\r")


def test_tables_are_aligned_and_charts_are_files(child):
    table = enter(child, 'g := lab.Sample("flights"); g.Degree().Top(3)', r"(?s)(vertex +degree\r\n.*?ATL +346)\r")
    assert len({len(line) for line in table[1].splitlines()}) == 1
    path = enter(child, "plots.DegreeDistribution(g)", r"Chart written to (\S+\.html)\r")[1]
    assert Path(path).read_text().startswith("<!DOCTYPE html>")


def test_progress_is_drawn_in_place(child):
    child.send("graph.Kronecker(16).Betweenness()\r")
    child.expect(r"(\r\x1b\[K[^\n\r]*[█░]{20}[^\n\r]*){3}")
    child.sendintr()
    child.expect("interrupted")


def run(edgewise, *args, **options):
    return subprocess.run([edgewise, *args], capture_output=True, text=True, timeout=120, **options)


def test_piped_cells_go_on_after_a_failure(edgewise):
    done = run(edgewise, input="func f() int {\n\treturn 1\n}\nnowhere\nf() + 1")
    assert (done.returncode, done.stdout) == (1, "2\n")
    assert "undefined: nowhere" in done.stderr


def test_a_method_can_be_typed_after_its_type(edgewise):
    done = run(edgewise, input="type P struct{ X int }\nfunc (p P) Twice() int { return 2 * p.X }\nP{4}.Twice()\n")
    assert (done.stdout, done.stderr) == ("8\n", "")


def test_exec(edgewise, tmp_path):
    (tmp_path / "cell.go").write_text("for i := range 20000 { fmt.Println(i) }\r\n", encoding="utf-16")
    done = run(edgewise, "exec", "cell.go", cwd=tmp_path)
    assert (done.returncode, done.stdout.split()) == (0, [str(i) for i in range(20000)])
    assert run(edgewise, "exec", "-", input="6 * 7").stdout == "42\n"


@pytest.mark.parametrize("status", [0, 1, 3])
def test_exec_passes_arguments_and_the_exit_status(edgewise, tmp_path, status):
    code = 'func main() { fmt.Printf("%q", os.Args); os.Exit(strconv.Atoi(os.Args[1])); panic("late") }'
    (tmp_path / "cell.go").write_text(code)
    for source in [["cell.go"], ["-e", code]]:
        done = run(edgewise, "exec", *source, str(status), "--top", "a b", cwd=tmp_path)
        printed = f'["{source[0]}" "{status}" "--top" "a b"]'
        assert (done.returncode, done.stdout, done.stderr) == (status, printed, "")


def test_a_cell_reads_from_the_terminal(child):
    child.send('var n int; fmt.Print("How " + "many? "); fmt.Scanln(&n); n * 2\r')
    child.expect_exact("How many? ")
    enter(child, "21", r"\n42\r")


@pytest.mark.parametrize(
    "args, message",
    [(["-e", "\nnowhere"], "line 2, column 1"), (["absent.go"], "absent.go"), ([], "either a file or -e")],
)
def test_exec_fails(edgewise, args, message):
    done = run(edgewise, "exec", *args)
    assert (done.returncode, done.stdout) == (1, "")
    assert len(re.findall(message, done.stderr)) == 1
