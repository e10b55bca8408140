"""What NetworkX and igraph say about traversals and paths."""

import math

import networkx as nx


def hops(case, sources, limit):
    found = nx.multi_source_dijkstra_path_length(case.lightest, set(sources), cutoff=limit, weight=lambda *_: 1)
    return case.by_vertex(found, -1)


def preorder(case, source):
    return list(nx.dfs_preorder_nodes(case.lightest, source, sort_neighbors=sorted))


def is_acyclic(case):
    return nx.is_directed_acyclic_graph(case.multi)


def distances(case, source):
    """None stands for a negative cycle."""
    try:
        found = nx.single_source_bellman_ford_path_length(case.lightest, source)
    except nx.NetworkXUnbounded:
        return None
    return case.by_vertex(found, math.inf)


def all_pairs(case):
    return [d for row in case.igraph.distances(weights=case.weights or None) for d in row]


def diameter(case, weighted):
    return case.igraph.diameter(weights=(weighted and case.weights) or None)
