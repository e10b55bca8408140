"""References for forests, flows, matchings and colorings."""

import networkx as nx


def forest_weight(case, maximum):
    edges = nx.maximum_spanning_edges if maximum else nx.minimum_spanning_edges
    g = nx.MultiGraph()
    g.add_weighted_edges_from(case.edges)
    return sum(data["weight"] for *_, data in edges(g))


def flow_value(case, source, target):
    return case.igraph.maxflow_value(source, target, "weight")


def matching_size(case):
    evens = [u % 2 == 0 for u in range(case.n)]
    return len(case.igraph.maximum_bipartite_matching(evens)) if case.n else 0


def largest_first_colors(case):
    return case.by_vertex(nx.greedy_color(case.simple))
