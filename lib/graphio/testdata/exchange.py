"""Checks our files in a folder, then writes the same graphs there with other tools and lists those files."""

import json
import os
import sys

import igraph
import networkx as nx
import numpy
import scipy.io

os.chdir(sys.argv[1])
ATTRIBUTES = ["weight", "kind", "count", "open"]
written = []


def model(kind):
    graph = nx.MultiDiGraph() if kind == "directed" else nx.MultiGraph()
    graph.add_nodes_from((key, {"size": size}) for size, key in enumerate(["a", "b c", "d&é", "lone"], 1))
    graph.add_edge("a", "b c", weight=0.5, kind="x", count=1, open=True)
    graph.add_edge("a", "b c", weight=1, kind='"<é>', count=-2, open=False)
    graph.add_edge("b c", "d&é", weight=2.0, kind="y z", count=2**30, open=True)
    graph.add_edge("d&é", "d&é", weight=1e-7, count=0, open=True)
    return graph


def values(graph, name):
    """The values of an attribute, which may have been renamed."""
    return [(u, v, data.get(name + "_2", data.get(name))) for u, v, data in graph.edges(data=True)]


def check_ours(kind, graph):
    with open(f"{kind}.json") as file:
        node_link = nx.node_link_graph(json.load(file))
    for ours in nx.read_graphml(f"{kind}.graphml"), nx.read_gexf(f"{kind}.gexf"), nx.read_gml(f"{kind}.gml"), node_link:
        assert ours.is_directed() == graph.is_directed()
        assert dict(ours.nodes(data="size")) == dict(graph.nodes(data="size"))
        assert [data.get("label_2", data.get("label")) for _, data in ours.nodes(data=True)] == [5, 6, 7, 8]
        for name in ATTRIBUTES:
            assert values(ours, name) == values(graph, name), name
        for name, want in {"key": ["k"] * 4, "id": [7, 7, 8, 9], "self": [3, 4, 5, 6]}.items():
            assert [value for _, _, value in values(ours, name)] == want, name
    assert values(nx.read_pajek(f"{kind}.net"), "weight") == values(graph, "weight")
    assert (scipy.io.mmread(f"{kind}.mtx").toarray() == nx.to_numpy_array(graph)).all()
    for name in f"{kind}.graphml", f"{kind}.gml", f"{kind}.net":
        ours = igraph.read(name)
        assert ours.is_directed() == graph.is_directed() and ours.vcount() == 4, name
        assert ours.get_edgelist() == [(0, 1), (0, 1), (1, 2), (2, 2)] and ours.es["weight"] == [0.5, 1, 2, 1e-7], name


def write_theirs(kind, graph):
    def path(name, attributes=ATTRIBUTES, names="vertex"):
        written.append({"file": f"{kind}-{name}", "kind": kind, "attributes": attributes, "names": names})
        return written[-1]["file"]

    nx.write_graphml(graph, path("networkx.graphml"))
    nx.write_graphml(graph, path("named.graphml.gz"), named_key_ids=True, infer_numeric_types=True, prettyprint=False)
    nx.write_graphml(graph, path("mac.graphml"), encoding="macintosh")
    nx.write_graphml(graph, path("wide.graphml"), encoding="utf-16")
    nx.write_gexf(graph, path("networkx.gexf"))
    nx.write_gexf(graph, path("old.gexf"), version="1.1draft")
    nx.write_gml(graph, path("networkx.gml"))
    nx.write_pajek(only_weights(graph), path("networkx.net", ["weight"]))
    for form in nx.node_link_data, nx.adjacency_data, nx.cytoscape_data:
        with open(path(f"{form.__name__}.json"), "w") as file:
            json.dump(form(graph), file)
    scipy.io.mmwrite(path("scipy.mtx"), nx.to_scipy_sparse_array(graph))

    other = igraph.Graph.from_networkx(graph, vertex_attr_hashable="name")
    del other.es["_nx_multiedge_key"]
    other.es["kind"] = [value or "" for value in other.es["kind"]]
    other.write_graphml(path("igraph.graphml", names="name"))
    other.write_gml(path("igraph.gml", names="name"))
    other.write_dot(path("igraph.dot", names="name"))
    other.write_pajek(path("igraph.net", ["weight"]))

    for _, _, data in graph.edges(data=True):
        data["weight"] = numpy.float64(data["weight"])
    del graph["a"]["b c"][1]["weight"]
    for extension in "graphml", "gexf", "gml":
        getattr(nx, f"write_{extension}")(graph, path(f"numpy.{extension}"))
    with open(path("links.json"), "w") as file:
        json.dump(nx.node_link_data(graph, edges="links"), file, indent=1)


def only_weights(graph):
    """NetworkX does not escape the quotes of attributes in Pajek."""
    plain = nx.create_empty_copy(graph, with_data=False)
    plain.add_weighted_edges_from(graph.edges(data="weight"))
    return plain


for kind in "directed", "undirected":
    check_ours(kind, model(kind))
    write_theirs(kind, model(kind))
json.dump(written, sys.stdout)
