"""Each row of docs/networkx.md runs, and Edgewise's call gives what NetworkX's does."""

import json
import re
import subprocess

import igraph as ig
import networkx as nx
import pandas as pd
import pytest
from conftest import ROOT

ROWS = [
    [cell.strip().strip("`") for cell in re.split(r"(?<!\\)\|", line)[1:-1]]
    for line in (ROOT / "docs" / "networkx.md").read_text(encoding="utf-8").splitlines()
    if line.startswith("| `")
]

PRELUDE = """
g, d := lab.Must(lab.Load("graph.graphml")), lab.Must(lab.Load("directed.graphml"))
func keep(row int, x any) {
    switch x := x.(type) {
    case *graph.Graph:
        keep(row, []int{x.NumVertices(), x.NumEdges()})
    case table.Tabular:
        lab.Save(fmt.Sprint(row, ".parquet"), x)
    default:
        os.WriteFile(fmt.Sprint(row, ".json"), json.Marshal(x), 0o644)
    }
}
"""


@pytest.fixture(scope="module")
def folder(edgewise, tmp_path_factory):
    """A folder with the graphs, and with Edgewise's answer to each row."""
    folder = tmp_path_factory.mktemp("networkx")
    undirected = nx.les_miserables_graph()
    directed = nx.DiGraph(list(undirected.edges) + [(v, u) for u, v in list(undirected.edges)[::7]])
    nx.write_graphml(undirected, folder / "graph.graphml")
    nx.write_graphml(directed, folder / "directed.graphml")
    nx.to_pandas_edgelist(undirected).to_csv(folder / "edges.csv", index=False)
    code = PRELUDE + "".join(f"keep({i}, {row[2]})\n" for i, row in enumerate(ROWS))
    run = subprocess.run([edgewise, "exec", "-e", code], cwd=folder, capture_output=True, text=True)
    assert run.returncode == 0, run.stderr
    return folder


def named(path):
    graph = ig.Graph.Read_GraphML(path)
    graph.vs["name"] = graph.vs["id"]
    return graph


def in_the_form_of(want, table):
    """Our table, as the kind of value that NetworkX returned."""
    if isinstance(want, pd.DataFrame):
        return table
    if isinstance(want, dict):
        return dict(zip(table["vertex"], table.iloc[:, 1], strict=True))
    if isinstance(want, set):
        return set(table["vertex"])
    if isinstance(want[0], set):
        groups = table.columns[1] if table.columns[0] == "vertex" else table.columns[0]
        return [set(rows["vertex"]) for _, rows in table.groupby(groups)]
    if isinstance(want[0], list):
        return [list(rows["vertex"]) for _, rows in table.groupby(table.columns[0])]
    return list(table["vertex"])


def comparable(value):
    if isinstance(value, nx.Graph):
        return [value.number_of_nodes(), value.number_of_edges()]
    if isinstance(value, pd.DataFrame):
        return sorted((*sorted(row[:2]), *row[2:]) for row in value.itertuples(index=False))
    if isinstance(value, list) and isinstance(value[0], set | list):
        return sorted(tuple(sorted(item) if isinstance(item, set) else item) for item in value)
    return value


@pytest.mark.parametrize("i", range(len(ROWS)), ids=[row[2] for row in ROWS])
def test_row(i, folder, monkeypatch):
    monkeypatch.chdir(folder)
    theirs, igraphs, _, remark = ROWS[i]
    names = {"nx": nx, "ig": ig, "pd": pd, "h": named("graph.graphml"), "k": named("directed.graphml")}
    names |= {"G": nx.read_graphml("graph.graphml"), "D": nx.read_graphml("directed.graphml")}
    want = eval(theirs, names)
    if igraphs:
        eval(igraphs, names)
    if (folder / f"{i}.json").exists():
        got = json.loads((folder / f"{i}.json").read_text())
    else:
        got = in_the_form_of(want, pd.read_parquet(f"{i}.parquet"))
    if "*differs*" in remark:
        assert len(got) > 0
    elif isinstance(want, float | dict):
        assert got == pytest.approx(want, rel=1e-4, abs=1e-9)
    else:
        assert comparable(got) == comparable(want)
