"""Jupyter's comm and widget protocols, through a real client that acts as JupyterLab does."""

import array
import uuid

import pytest
from client import Outcome, started

VIEW = "application/vnd.jupyter.widget-view+json"


@pytest.fixture(scope="module")
def kernel(kernel_name):
    with started(kernel_name) as kernel:
        kernel.run('g := lab.Sample("flights")')
        yield kernel


def send(kernel, kind, content, metadata=None):
    message = kernel.client.session.msg(kind, content, metadata=metadata)
    kernel.client.shell_channel.send(message)
    return message["header"]["msg_id"]


def tell(kernel, kind, comm, data=None, **content):
    request = send(kernel, kind, {"comm_id": comm, "data": data or {}, **content})
    return Outcome({}, list(kernel.messages(request)))


def run_cell(kernel, code, **metadata):
    outcome = kernel.finish(send(kernel, "execute_request", {"code": code}, metadata))
    assert outcome.reply["status"] == "ok", outcome.reply
    return outcome


def opened(outcome):
    """The ids of the models that were opened, by the name of their class."""
    return {content["data"]["state"]["_model_name"]: content["comm_id"] for content in outcome.of("comm_open")}


def comms(kernel, target=None):
    return kernel.reply(kernel.client.comm_info(target))["comms"]


def ask(kernel, comm, **request):
    outcome = tell(kernel, "comm_msg", comm, {"method": "custom", "content": {"id": "a", "request": request}})
    (message,) = (message for message in outcome.messages if message["msg_type"] == "comm_msg")
    content = message["content"]["data"]["content"]
    assert content["id"] == "a"
    return content, message["buffers"]


def choose(kernel, comm, value):
    return tell(kernel, "comm_msg", comm, {"method": "update", "state": {"value": value}, "buffer_paths": []})


def updates(outcome, comm):
    sent = [content["data"] for content in outcome.of("comm_msg") if content["comm_id"] == comm]
    return {name: value for data in sent if data["method"] == "update" for name, value in data["state"].items()}


def test_a_view_is_a_widget_and_then_a_static_picture(kernel):
    outcome = kernel.run("view := plots.Explore(g)\nview")
    (opening,) = (message for message in outcome.messages if message["msg_type"] == "comm_open")
    assert opening["metadata"] == {"version": "2.1.0"}
    assert opening["content"]["target_name"] == "jupyter.widget"
    assert opening["content"]["data"]["state"]["_model_module"] == "anywidget"
    live, still = (content["data"] for content in outcome.of("display_data")[-2:])
    comm = live[VIEW]["model_id"]
    assert comm == opening["content"]["comm_id"]
    assert "<img" in still["text/html"] and "<svg" in still["image/svg+xml"] and "305 vertices" in still["text/plain"]

    found, buffers = ask(kernel, comm, op="search", query="atl")
    assert found["reply"]["keys"] == ["ATL"]
    (vertex,) = array.array("I", bytes(buffers[found["reply"]["points"]["ids"]["buffer"]]))
    ask(kernel, comm, op="pick", vertex=vertex)
    assert kernel.run('view.Selection().Strings("vertex")').result == "[ATL]"
    assert "no vertex 305" in ask(kernel, comm, op="pick", vertex=305)[0]["error"]
    assert "malformed" in ask(kernel, comm, op=3)[0]["error"]


def test_a_view_answers_while_a_cell_runs(kernel):
    comm = opened(kernel.run("plots.Explore(g)"))["AnyModel"]
    request = kernel.begin('fmt.Println("started"); for { time.Sleep(time.Millisecond) }')
    assert ask(kernel, comm, op="start")[0]["reply"]["vertices"] == 305
    assert next(kernel.messages(request))["content"] == {"execution_state": "busy"}
    kernel.manager.interrupt_kernel()
    assert "interrupted" in kernel.finish(request).error


def test_a_reloaded_page_gets_every_model_back(kernel):
    models = opened(kernel.run('plots.Slider("k", 1, 9, func(k float64) any { return k * k })'))
    choose(kernel, models["AnyModel"], 7)
    control = uuid.uuid4().hex
    assert tell(kernel, "comm_open", control, target_name="jupyter.widget.control").of("comm_close") == []
    (answer,) = tell(kernel, "comm_msg", control, {"method": "request_states"}).of("comm_msg")
    states = answer["data"]["states"]
    assert (answer["comm_id"], answer["data"]["method"]) == (control, "update_states")
    assert set(models.values()) <= set(states) == set(comms(kernel, "jupyter.widget"))
    assert states[models["AnyModel"]]["state"]["value"] == 7
    assert states[models["OutputModel"]]["state"]["outputs"][0]["data"] == {"text/plain": "49"}
    assert comms(kernel)[control] == {"target_name": "jupyter.widget.control"}
    tell(kernel, "comm_close", control)
    assert control not in comms(kernel)
    one = tell(kernel, "comm_msg", models["AnyModel"], {"method": "request_state"})
    assert updates(one, models["AnyModel"]) == states[models["AnyModel"]]["state"]


def test_an_unknown_comm_is_closed_and_its_messages_are_ignored(kernel):
    outcome = tell(kernel, "comm_open", "foreign", {"method": 5, "state": []}, target_name="other")
    assert [content["comm_id"] for content in outcome.of("comm_close")] == ["foreign"]
    for method in ("custom", "update", "request_state"):
        assert tell(kernel, "comm_msg", "foreign", {"method": method}).of("comm_msg") == []
    assert "foreign" not in comms(kernel)


def test_running_a_cell_again_or_deleting_it_closes_its_widgets(kernel):
    code = 'plots.Dropdown("d", []string{"a", "b"}, func(string) any { return plots.Explore(g) })'
    first = {content["comm_id"] for content in run_cell(kernel, code, cellId="one").of("comm_open")}
    assert len(first) == 4
    assert run_cell(kernel, "1", cellId="two").of("comm_close") == []
    again = run_cell(kernel, code, cellId="one")
    assert {content["comm_id"] for content in again.of("comm_close")} == first
    dropdown, *_, inner = (content["comm_id"] for content in again.of("comm_open"))
    assert [content["comm_id"] for content in choose(kernel, dropdown, 1).of("comm_close")] == [inner]
    assert len(run_cell(kernel, "1", cellId="two", deletedCells=["one"]).of("comm_close")) == 4
    assert not {dropdown, inner, *first} & set(comms(kernel))


def test_a_control_runs_its_function_as_a_cell(kernel):
    outcome = kernel.run("""
        var calls []string
        lab.Show(plots.Dropdown("from", []string{"ATL", "nowhere", "panic", "error", "loop"}, func(key string) any {
            calls = append(calls, key)
            fmt.Println("at", key)
            switch key {
            case "panic": panic("oh dear")
            case "error": return errors.New("no luck")
            case "loop": for {}
            }
            return g.Neighbors(key).NumRows()
        }))""")
    models = opened(outcome)
    control, area = models["AnyModel"], models["OutputModel"]
    printed, returned = updates(outcome, area)["outputs"]
    assert printed == {"output_type": "stream", "name": "stdout", "text": "at ATL\n"} and outcome.stdout == ""
    assert returned["data"]["text/plain"] == kernel.run('g.Neighbors("ATL").NumRows()').result
    (still,) = outcome.of("update_display_data")
    assert still["transient"] == outcome.of("display_data")[-1]["transient"]
    assert still["data"]["text/plain"].startswith("from: ATL\nat ATL\n")

    for value, text in {1: "nowhere", 2: "oh dear", 3: "no luck"}.items():
        changed = choose(kernel, control, value)
        failure = updates(changed, area)["outputs"][-1]
        assert failure["output_type"] == "error" and text in failure["evalue"]
        assert changed.of("comm_msg")[0]["data"]["method"] == "echo_update"
        assert updates(changed, control) == {"shown": value}
    for value in (5, -1, 0.5, "ATL", None):
        assert updates(choose(kernel, control, value), control) == {"value": 3}
    assert kernel.run("calls").result == "[ATL nowhere panic error]"

    request = send(kernel, "comm_msg", {"comm_id": control, "data": {"method": "update", "state": {"value": 4}}})
    next(kernel.messages(request))
    kernel.manager.interrupt_kernel()
    stopped = Outcome({}, list(kernel.messages(request)))
    assert updates(stopped, area)["outputs"][-1]["evalue"] == "interrupted"
    assert updates(choose(kernel, control, 0), area)["outputs"] == [printed, returned]
