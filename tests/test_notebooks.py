"""Every notebook runs, and prints the values that its cells' metadata expects, also when each cell is run twice."""

import copy
import html
import shutil

import nbformat
import pytest
from conftest import ROOT
from nbconvert.preprocessors import ExecutePreprocessor

# These need more than our kernel, and have tests of their own.
RUN_ELSEWHERE = {"gonb.ipynb", "09-spark.ipynb"}
NOTEBOOKS = sorted(p for p in (ROOT / "notebooks").glob("*.ipynb") if p.name not in RUN_ELSEWHERE)


def output_text(cell):
    parts = []
    for output in cell.outputs:
        data = output.get("data", {})
        parts += [output.get("text", ""), data.get("text/plain", "")]
        if "text/plain" not in data:
            parts.append(html.unescape(data.get("text/html", "")))
    return "\n".join(parts)


def run_and_check(path, kernel_name, folder, times=1):
    notebook = nbformat.read(shutil.copy(path, folder), as_version=4)
    notebook.cells = [copy.deepcopy(cell) for cell in notebook.cells for _ in range(times)]
    code = [cell for cell in notebook.cells if cell.cell_type == "code"]
    assert not any(cell.outputs for cell in code), "notebooks are committed without outputs"
    runner = ExecutePreprocessor(kernel_name=kernel_name, timeout=600)
    runner.preprocess(notebook, {"metadata": {"path": str(folder)}})
    expected = [(cell, text) for cell in code for text in cell.metadata.get("edgewise", {}).get("expect", [])]
    assert expected, "the notebook expects no value"
    for cell, text in expected:
        assert text in output_text(cell), cell.source


@pytest.mark.parametrize("path", NOTEBOOKS, ids=lambda path: path.stem)
def test_notebook(path, kernel_name, tmp_path):
    run_and_check(path, kernel_name, tmp_path, times=2)
