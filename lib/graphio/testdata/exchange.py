"""Check the files ours.* in a folder, then write the same graph there with other tools."""

import json
import os
import sys

import igraph
import networkx as nx
import scipy.io

os.chdir(sys.argv[1])
graph = nx.DiGraph()
graph.add_nodes_from((key, {"size": size}) for size, key in enumerate(["a", "b c", "d&e", "lone"], 1))
graph.add_edge("a", "b c", weight=0.5, kind="x")
graph.add_edge("b c", "d&e", weight=2.0, kind="y")
graph.add_edge("d&e", "d&e", weight=1e-7, kind="z")

with open("ours.json") as file:
    node_link = nx.node_link_graph(json.load(file))
for ours in nx.read_graphml("ours.graphml"), nx.read_gexf("ours.gexf"), nx.read_gml("ours.gml"), node_link:
    assert ours.is_directed()
    assert dict(ours.nodes(data="size")) == dict(graph.nodes(data="size"))
    for name in "weight", "kind":
        assert sorted(ours.edges(data=name)) == sorted(graph.edges(data=name))
assert sorted(nx.read_pajek("ours.net").edges(data="weight")) == sorted(graph.edges(data="weight"))
assert (scipy.io.mmread("ours.mtx").toarray() == nx.to_numpy_array(graph)).all()
for name in "ours.graphml", "ours.gml", "ours.net":
    ours = igraph.read(name)
    assert ours.is_directed() and ours.vcount() == 4, name
    assert (ours.get_edgelist(), ours.es["weight"]) == ([(0, 1), (1, 2), (2, 2)], [0.5, 2, 1e-7]), name

nx.write_graphml(graph, "networkx.graphml")
nx.write_gexf(graph, "networkx.gexf")
nx.write_gml(graph, "networkx.gml")
nx.write_pajek(graph, "networkx.net")
with open("networkx.json", "w") as file:
    json.dump(nx.node_link_data(graph), file)
for extension in "graphml", "gml", "net":
    igraph.Graph.from_networkx(graph, vertex_attr_hashable="title").write(f"igraph.{extension}")
scipy.io.mmwrite("scipy.mtx", nx.to_scipy_sparse_array(graph))
print(*(name for name in os.listdir() if not name.startswith("ours")))
