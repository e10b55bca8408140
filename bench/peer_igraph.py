"""igraph, in the form that peer_networkit.py describes."""

from typing import Any

import igraph
import numpy as np


def build(n: int, edges: Any, form: str) -> Any:
    g = igraph.Graph(n, np.ascontiguousarray(edges[:, :2], dtype=np.int64), directed=form == "directed")
    if form == "weighted":
        g.es["weight"] = edges[:, 2].astype(float).tolist()
    return g


def same(_: Any, values: Any) -> Any:
    return values


def labels(_: Any, clustering: Any) -> Any:
    return clustering.membership


def triangles(g: Any, clustering: Any) -> Any:
    degrees = np.array(g.degree())
    return np.round(clustering * degrees * (degrees - 1) / 2)


WORK = {
    "bfs": (lambda g, source: g.distances(source)[0], same),
    "sssp": (lambda g, source: g.distances(source, weights="weight", algorithm="dijkstra")[0], same),
    "pagerank": (lambda g, _: g.pagerank(), same),  # PRPACK has no tolerance to set
    "components": (lambda g, _: g.connected_components(), labels),
    "betweenness": (lambda g, sources: g.betweenness(sources=sources), lambda _, halves: 2 * np.array(halves)),
    "triangles": (lambda g, _: g.transitivity_local_undirected(mode="zero"), triangles),
    "louvain": (lambda g, _: g.community_multilevel(), labels),
    "leiden": (lambda g, _: g.community_leiden(objective_function="modularity"), labels),
    "core-number": (lambda g, _: g.coreness(), same),
    "strong-components": (lambda g, _: g.connected_components("strong"), labels),
    "closeness": (lambda g, _: g.closeness(), same),
}
