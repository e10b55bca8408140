"""edgewise lab, from a binary away from the checkout."""

import json
import os
import shutil
import socket
import subprocess
import sys
import urllib.error
import urllib.request
from pathlib import Path

import psutil
import pytest
from client import eventually
from conftest import ROOT

TOKEN = "a-token-for-tests"


def get(port, path, token=TOKEN):
    request = urllib.request.Request(f"http://127.0.0.1:{port}{path}", headers={"Authorization": f"token {token}"})
    with urllib.request.build_opener(urllib.request.ProxyHandler({})).open(request, timeout=60) as response:
        return json.load(response)


def addresses(process):
    assert process.poll() is None, "JupyterLab has ended"
    return {c.laddr for c in psutil.Process(process.pid).net_connections() if c.status == "LISTEN"}


def test_lab_serves_the_kernels_and_keeps_edited_notebooks(edgewise, tmp_path):
    tools, tutorial = tmp_path / "tools", tmp_path / "my work" / "edgewise-tutorial"
    tools.mkdir()
    tutorial.mkdir(parents=True)
    (tutorial / "10-your-own-algorithm.ipynb").write_text("edited")
    (tools / "gonb").touch(0o755)
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    env = os.environ | {
        "PATH": os.pathsep.join([str(tools), str(Path(sys.executable).parent), os.environ["PATH"]]),
        "JUPYTER_TOKEN": TOKEN,
        "JUPYTER_DATA_DIR": str(tmp_path / "jupyter"),
    }
    binary = shutil.copy(edgewise, tools)
    lab = subprocess.Popen([binary, "lab", "my work", "--no-browser", "--port", str(port)], cwd=tmp_path, env=env)
    try:
        eventually(lambda: addresses(lab))
        assert addresses(lab) == {("127.0.0.1", port)}
        with pytest.raises(urllib.error.HTTPError, match="403"):
            get(port, "/api/contents", token="wrong")
        specs = get(port, "/api/kernelspecs")
        listed = get(port, "/api/contents/edgewise-tutorial")["content"]
    finally:
        lab.terminate()
        lab.wait(60)
    assert specs["default"] == "edgewise"
    assert specs["kernelspecs"]["edgewise"]["spec"]["argv"][0] == binary
    module = Path(specs["kernelspecs"]["gonb"]["spec"]["argv"][-1].removeprefix("--go_work="))
    assert (module / "lib" / "lab" / "load.go").exists() and (module / "go.mod").exists()
    assert {entry["name"] for entry in listed} == {path.name for path in (ROOT / "notebooks").glob("*.ipynb")}
    assert (tutorial / "10-your-own-algorithm.ipynb").read_text() == "edited"
    assert not (tmp_path / "jupyter" / "kernels").exists()
