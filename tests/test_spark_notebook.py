"""The Spark notebook runs against a real server, which make test-spark starts."""

import os

import pytest
from conftest import ROOT
from test_notebooks import run_and_check

ADDRESS = os.environ.get("EDGEWISE_SPARK_ADDRESS")


@pytest.mark.skipif(not ADDRESS, reason="needs Spark: run make test-spark")
def test_spark_notebook(kernel_name, tmp_path, monkeypatch):
    monkeypatch.setenv("SPARK_REMOTE", ADDRESS)
    run_and_check(ROOT / "notebooks" / "09-spark.ipynb", kernel_name, tmp_path)
