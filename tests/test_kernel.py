"""The kernel, through a real Jupyter client."""

import json
import os
import signal
import socket
import subprocess
import time
from pathlib import Path

import psutil
import pytest
import zmq
from client import Kernel, eventually, started
from jupyter_client import BlockingKernelClient, KernelManager
from jupyter_client.session import Session

ENDLESS = 'fmt.Println("started")\nfor {}'


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("work")


@pytest.fixture(scope="module")
def kernel(kernel_name, folder):
    with started(kernel_name, cwd=folder) as kernel:
        kernel.run('g := lab.Sample("flights")')
        yield kernel


def alive(kernel):
    return kernel.run("g.NumEdges()").result == "5366"


def until_exists(path):
    return f'for {{ if _, err := os.Stat("{path}"); err == nil {{ break }}; time.Sleep(10 * time.Millisecond) }}'


def test_output_keeps_its_order(kernel):
    outcome = kernel.run('fmt.Println("a")\nlab.Show(g)\nfmt.Println("b")\ng.Degree().Top(1)')
    assert [m["msg_type"] for m in outcome.messages[2:]] == ["stream", "display_data", "stream", "execute_result"]
    assert "<table" in outcome.of("execute_result")[0]["data"]["text/html"]


def test_silent_cells_print_nothing_and_are_not_counted(kernel):
    count = kernel.run("1").reply["execution_count"]
    outcome = kernel.run('fmt.Println("a"); 2', silent=True, user_expressions={"n": "3 + 4", "bad": "nowhere"})
    assert [m["msg_type"] for m in outcome.messages] == ["status"]
    assert outcome.reply["execution_count"] == count
    assert outcome.reply["user_expressions"]["n"]["data"]["text/plain"] == "7"
    assert outcome.reply["user_expressions"]["bad"]["status"] == "error"


def test_a_failure_aborts_the_cells_sent_with_it(kernel, folder):
    first = kernel.begin(f'fmt.Println("started")\n{until_exists("go-on")}\npanic("no")')
    second = kernel.client.execute("1")
    time.sleep(0.2)
    (folder / "go-on").touch()
    failed, aborted = kernel.reply(first), kernel.reply(second)
    assert [failed["status"], aborted["status"]] == ["error", "aborted"]
    assert aborted["execution_count"] == failed["execution_count"]
    assert alive(kernel)


@pytest.mark.parametrize(
    "code, message",
    [
        ('lab.Load("absent.csv")', "absent.csv"),
        ('g.BFS("ATLX")', "ATL"),
        ("%who\n\nx := nowhere", "line 3, column 6"),
        ("%time x := nowhere", "line 1, column 12"),
        ("%whoo", 'did you mean "%who"'),
        ("?lab.Lod", 'did you mean "Load"'),
        ("!exit 3", "exit status 3"),
        ("%cd absent", "absent"),
        ("os.Exit(2)", "Exit"),
        ('log.Fatal("bad")', "Fatal"),
        ("func deep(n int) int { return deep(n+1) + 1 }\ndeep(0)", "recursion"),
        ('go func() { panic("aside") }()\ntime.Sleep(time.Minute)', "aside"),
    ],
)
def test_a_cell_fails_and_the_kernel_lives(kernel, code, message):
    assert message in kernel.attempt(code).error
    assert alive(kernel)


@pytest.mark.parametrize("code", [ENDLESS, "!echo started; sleep 1000 | cat"])
def test_interrupt(kernel, code):
    assert kernel.interrupt(code).reply["ename"] == "interrupted"
    assert alive(kernel)
    eventually(lambda: not psutil.Process(kernel.manager.provisioner.pid).children(recursive=True))


def test_interrupt_by_signal(kernel_name):
    with started(kernel_name) as kernel:
        request = kernel.begin(ENDLESS)
        kernel.manager.signal_kernel(signal.SIGINT)
        assert kernel.finish(request).reply["ename"] == "interrupted"
        # An idle kernel survives one too. It may arrive late, and stop the next cell.
        kernel.manager.signal_kernel(signal.SIGINT)
        eventually(lambda: kernel.attempt("time.Sleep(100 * time.Millisecond)").reply["status"] == "ok")


def test_a_long_call_shows_progress_in_place(kernel):
    kernel.run("big := graph.Kronecker(16)")
    request = kernel.client.execute("big.Betweenness()")
    bars = []
    for message in kernel.messages(request):
        if "transient" in message["content"]:
            bars.append(message)
            if len(bars) == 3:
                kernel.manager.interrupt_kernel()
    assert kernel.reply(request)["ename"] == "interrupted"
    assert [bar["msg_type"] for bar in bars[:3]] == ["display_data", "update_display_data", "update_display_data"]
    assert len({bar["content"]["transient"]["display_id"] for bar in bars}) == 1
    assert "<progress" in bars[0]["content"]["data"]["text/html"]


def test_a_loop_of_the_users_own_shows_progress(kernel):
    outcome = kernel.run('for range lab.Progress("Waiting", 10) { time.Sleep(150 * time.Millisecond) }')
    assert "Waiting" in outcome.of("display_data")[0]["data"]["text/plain"]
    assert outcome.of("update_display_data")[-1]["data"]["text/plain"] == ""


def test_reads_of_standard_input_are_prompts(kernel):
    request = kernel.client.execute(
        'var n int; fmt.Print("How many? "); fmt.Scan(&n)\n'
        "lines := bufio.NewScanner(os.Stdin); lines.Scan()\n"
        "rest := io.ReadAll(os.Stdin)\n"
        'fmt.Sprintf("%d %q %q", n, lines.Text(), rest)',
        allow_stdin=True,
    )
    for answer in ["42", "two words", "é", "", "\x04"]:
        assert kernel.client.get_stdin_msg(timeout=60)["parent_header"]["msg_id"] == request
        kernel.client.input(answer)
    outcome = kernel.finish(request)
    assert (outcome.stdout, outcome.result) == ("How many? ", r'42 "two words" "é\n\n"')
    assert not kernel.client.stdin_channel.msg_ready()


def test_a_prompt_can_be_interrupted_or_forbidden(kernel):
    ask = "var word string; fmt.Scanln(&word); word"
    request = kernel.client.execute(ask, allow_stdin=True)
    kernel.client.get_stdin_msg(timeout=60)
    kernel.manager.interrupt_kernel()
    assert kernel.finish(request).reply["ename"] == "interrupted"
    assert "EOF" in kernel.attempt(ask, allow_stdin=False).error
    request = kernel.client.execute(ask, allow_stdin=True)
    kernel.client.get_stdin_msg(timeout=60)
    kernel.client.input("again")
    assert kernel.finish(request).result == "again"


def test_a_child_process_sees_the_end_of_input(kernel):
    for program in ["cat", "true"]:
        kernel.run(f'child := exec.Command("{program}"); child.Stdin = os.Stdin; child.Run()', allow_stdin=True)
        request = kernel.client.execute("var word string; fmt.Scanln(&word); word", allow_stdin=True)
        kernel.client.get_stdin_msg(timeout=60)
        kernel.client.input(program)
        assert kernel.finish(request).result == program


def test_a_timed_value_is_shown_as_any_other(kernel):
    timed, plain = (kernel.run(f"{command}g.Degree()").of("execute_result")[0]["data"] for command in ["%time ", ""])
    assert timed == plain


def test_the_last_value_is_not_changed_by_what_a_client_asks_aside(kernel):
    kernel.run("g.Degree()")
    kernel.run("1", silent=True, user_expressions={"n": "2"})
    assert kernel.run("_.Top(3).NumRows()").result == "3"


def test_a_million_lines_are_cut_off(kernel):
    outcome = kernel.run("for i := range 1_000_000 { fmt.Println(i) }")
    assert outcome.stdout.split() == [str(i) for i in [*range(10_000), *range(999_990, 1_000_000)]]
    assert "989,990 lines left out" in outcome.stream("stderr")
    assert len(outcome.messages) < 1000


def test_a_long_slice_is_cut_off(kernel):
    assert kernel.run("make([]int, 10_000_000)").result.endswith("cut off after 1,000 of 10,000,000 elements")


def test_a_bad_signature_is_ignored(kernel, folder):
    with zmq.Context() as context, context.socket(zmq.DEALER) as shell:
        shell.connect(f"tcp://{kernel.client.ip}:{kernel.client.shell_port}")
        shell.send_multipart([b"not a message"])
        Session(key=b"wrong").send(shell, "execute_request", {"code": "!touch unsigned"})
        right = Session(key=kernel.client.session.key)
        right.send(shell, "execute_request", {"code": "!touch signed"})
        assert right.recv(shell, mode=0)[1]["content"]["status"] == "ok"
    assert (folder / "signed").exists() and not (folder / "unsigned").exists()


def test_a_repeated_message_runs_once(kernel, folder):
    with zmq.Context() as context, context.socket(zmq.DEALER) as shell:
        shell.connect(f"tcp://{kernel.client.ip}:{kernel.client.shell_port}")
        session = Session(key=kernel.client.session.key)
        frames = session.serialize(session.msg("execute_request", {"code": "!echo ran >> runs"}))
        shell.send_multipart(frames)
        shell.send_multipart(frames)
        session.send(shell, "kernel_info_request", {})
        assert [session.recv(shell, mode=0)[1]["msg_type"] for _ in range(2)] == ["execute_reply", "kernel_info_reply"]
    assert (folder / "runs").read_text() == "ran\n"


def test_a_message_over_the_limit_is_refused_and_logged(kernel_name, tmp_path):
    with (tmp_path / "log").open("w") as log, started(kernel_name, stderr=log) as kernel:
        outcome = kernel.attempt("//" + "x" * (64 << 20))
        assert "64 MiB" in outcome.error and outcome.of("error") and outcome.reply["execution_count"] == 0
        assert kernel.run("6 * 7").result == "42"
    assert "64 MiB" in (tmp_path / "log").read_text()


def test_a_silent_connection_and_a_stalled_subscriber_hold_nobody_up(kernel):
    address = (kernel.client.ip, kernel.client.iopub_port)
    with socket.create_connection(address), zmq.Context() as context, context.socket(zmq.SUB) as stalled:
        stalled.rcvhwm, stalled.rcvbuf = 1, 4096
        stalled.subscribe(b"")
        stalled.connect("tcp://{}:{}".format(*address))
        eventually(lambda: kernel.run("1") and stalled.poll(50))
        for _ in range(20):
            assert len(kernel.run('fmt.Print(strings.Repeat("x", 1_000_000))').stdout) == 1_000_000


def test_a_client_reconnects_during_a_long_cell(kernel_name, tmp_path):
    with started(kernel_name, cwd=tmp_path) as first:
        request = first.begin(f'fmt.Println("started")\n{until_exists("go-on")}\nanswer := 42\nanswer')
        first.client.stop_channels()
        client = BlockingKernelClient(connection_file=first.manager.connection_file)
        client.load_connection_file()
        client.start_channels()
        client.wait_for_ready(timeout=60)
        assert client.hb_channel.is_beating()
        (tmp_path / "go-on").touch()
        second = Kernel(first.manager, client)
        assert any(message["msg_type"] == "execute_result" for message in second.messages(request))
        assert second.run("answer + 1").result == "43"
        client.stop_channels()


def test_heartbeat(kernel):
    with zmq.Context() as context, context.socket(zmq.REQ) as heart:
        heart.connect(f"tcp://{kernel.client.ip}:{kernel.client.hb_port}")
        heart.send(b"ping")
        assert heart.poll(60_000) and heart.recv() == b"ping"


def test_shutdown_during_a_cell(kernel_name):
    with started(kernel_name) as kernel:
        kernel.begin(ENDLESS)
        reply = kernel.client.shutdown(restart=True, reply=True, timeout=60)
        assert reply["content"] == {"status": "ok", "restart": True}
        assert kernel.manager.provisioner.process.wait(60) == 0


def test_restart_over_ipc(kernel_name, tmp_path_factory):
    manager = KernelManager(kernel_name=kernel_name, transport="ipc", ip=str(tmp_path_factory.mktemp("s") / "k"))
    manager.start_kernel()
    kernel = Kernel(manager, manager.client())
    try:
        kernel.client.start_channels()
        kernel.run("x := 1")
        manager.restart_kernel(now=True)
        kernel.client.wait_for_ready(timeout=60)
        assert "undefined: x" in kernel.attempt("x").error
    finally:
        kernel.client.stop_channels()
        manager.shutdown_kernel(now=True)


@pytest.mark.parametrize(
    "text, message", [("{", "not a Jupyter connection file"), ("{}", "shell_port"), ('{"transport": "udp"}', "udp")]
)
def test_a_bad_connection_file(edgewise, tmp_path, text, message):
    (tmp_path / "c.json").write_text(text)
    done = subprocess.run([edgewise, "kernel", "c.json"], cwd=tmp_path, capture_output=True, text=True)
    assert done.returncode == 1 and message in done.stderr and "c.json" in done.stderr


def test_install_honours_the_data_folder(edgewise, kernel_name):
    spec = json.loads(Path(os.environ["JUPYTER_DATA_DIR"], "kernels", kernel_name, "kernel.json").read_text())
    assert Path(spec["argv"][0]).samefile(edgewise)


@pytest.mark.parametrize(
    "code, wanted",
    [
        ("g.PageR", ["PageRank"]),
        ("g.pagerank", ["PageRank"]),
        ("g.PageRank().To|\nx := 1", ["Top"]),
        ('h := lab.Sample("flights")\nh.NumE', ["NumEdges"]),
        ("func f(b *strings.Builder) {\n\tb.WriteS", ["WriteString"]),
        ("h := g.Reverse()\nfor i := 0; i < h.NumE", ["NumEdges"]),
        ("func f(b *strings.Builder) {\n\tif b.Le", ["Len"]),
        ("type P struct{ lat, lon float64 }\nps := []P{}\nfor _, p := range ps { p.l", ["lat", "lon"]),
        ("g.PageRank(", ["graph.PageRankOptions{"]),
        ('lab.Load("f", lab.LoadOptions{Source: "a", Sou', []),
        ('lab.Load("f", lab.LoadOptions{Source: "a", Un', ["Undirected: ", "Unweighted: "]),
        ("strco", ["strconv"]),
        ('"🙂é" + strings.ToUpperS', ["ToUpperSpecial"]),
        ("%time g.PageR", ["PageRank"]),
        ("%%native\nfunc f(g *graph.Graph) { g.NumE", ["NumEdges"]),
        ("%wh", ["%who"]),
        ("%timeit g.PageR", ["PageRank"]),
        ("%load data/r", ["routes 1.csv"]),
        ('lab.Load("da', ["data/"]),
        ('lab.Load("data/ro|")', ["routes 1.csv"]),
        ("!head data/r", ["routes 1.csv"]),
        ("// g.PageR", []),
    ],
)
def test_completion(kernel, folder, code, wanted):
    (folder / "data").mkdir(exist_ok=True)
    (folder / "data" / "routes 1.csv").touch()
    reply = kernel.complete(code)
    assert reply["matches"] == wanted
    typed = code[reply["cursor_start"] : reply["cursor_end"]]
    assert all(match.lower().startswith(typed.lower()) for match in wanted)
    assert reply["cursor_end"] == len(code.split("|")[0])


@pytest.mark.parametrize(
    "code, wanted",
    [
        ("g.Page|Rank()", "func (g *Graph) PageRank("),
        ("g.PageRank(", "Damping"),
        ("g.PageRank()", "Damping"),
        ('lab.Load("routes.csv", ', "type LoadOptions struct"),
        ("graph.PageRankOptions{Damp|ing: 1}", "field Damping float64\n\n"),
        ("g.PageRank().Top|(3)", "Top("),
        ("g", "Methods:"),
        ("strings.Fields", "white space"),
    ],
)
def test_help_at_the_cursor(kernel, code, wanted):
    assert wanted in kernel.inspect(code)


def test_help_is_the_doc_comment(kernel):
    doc = subprocess.run(["go", "doc", "./lib/lab.Sample"], cwd=Path(__file__).parent.parent, capture_output=True)
    comment = " ".join(line for line in doc.stdout.decode().splitlines() if line.startswith("    ")).split()
    assert comment and " ".join(comment) in " ".join(kernel.run("?lab.Sample").stdout.split())
    assert kernel.run("lab.Sample?").stdout == kernel.run("?lab.Sample").stdout
    assert "Sample" in kernel.run("?lab").stdout
    assert "%%native" in kernel.run("%help").stdout


def test_commands_mix_with_code(kernel):
    outcome = kernel.run("done := false\n!echo hello\n%time n := len(\n[]int{1, 2})\nok := n == 2 &&\n!done\nok")
    assert outcome.stdout.startswith("hello\nWall time: ")
    assert outcome.result == "true"


def test_who_and_reset(kernel_name):
    with started(kernel_name) as kernel:
        kernel.run('g := lab.Sample("flights")\nn := 3\nfunc twice(x int) int { return 2 * x }')
        g, n, twice = [line.split() for line in kernel.run("%who").stdout.splitlines()]
        assert g[:2] == ["g", "*graph.Graph"] and g[-2:] == ["5,366", "edges"]
        assert n == ["n", "int", "3"] and twice[0] == "twice"
        kernel.run("%reset")
        assert "undefined: g" in kernel.attempt("g").error


@pytest.mark.parametrize("drop", ["big = nil", "%reset"])
def test_dropping_a_value_frees_its_memory(kernel_name, drop):
    with started(kernel_name) as kernel:
        process = psutil.Process(kernel.manager.provisioner.pid)
        kernel.run("big := bytes.Repeat([]byte{1}, 400<<20)\nlen(big)")
        assert process.memory_info().rss > 400 << 20
        kernel.run(drop)
        eventually(lambda: process.memory_info().rss < 200 << 20)
