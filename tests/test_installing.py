"""The recipe under "In a Go program" works as it is written, with no proxy to ask."""

import os
import re
import subprocess

from conftest import ROOT


def test_the_library_in_a_go_program(tmp_path):
    section = (ROOT / "docs" / "installing.md").read_text(encoding="utf-8").split("## In a Go program")[1]
    program, recipe = (re.search(rf"```{kind}\n(.*?)```", section, re.DOTALL)[1] for kind in ("go", "sh"))
    (tmp_path / "main.go").write_text(program)
    (tmp_path / "routes.csv").write_text("source,target\nann,hub\nbo,hub\n")
    run = subprocess.run(
        ["sh", "-ec", recipe.replace("/path/to/clone", str(ROOT))],
        cwd=tmp_path,
        env=os.environ | {"GOPROXY": "off", "GOSUMDB": "off"},
        capture_output=True,
        text=True,
    )
    assert run.returncode == 0, run.stderr
    assert re.search(r"hub +0\.574", run.stdout)
