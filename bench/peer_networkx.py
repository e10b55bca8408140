"""NetworkX, in the form that peer_networkit.py describes."""

from typing import Any

import networkx as nx
from peer_rustworkx import by_vertex, group_numbers


def build(n: int, edges: Any, form: str) -> Any:
    g = nx.empty_graph(n, nx.DiGraph if form == "directed" else nx.Graph)
    if form == "weighted":
        g.add_weighted_edges_from(edges.tolist())
    else:
        g.add_edges_from(edges[:, :2].tolist())
    return g


WORK = {
    "bfs": (nx.single_source_shortest_path_length, by_vertex),
    "sssp": (nx.single_source_dijkstra_path_length, by_vertex),
    "pagerank": (lambda g, tolerance: nx.pagerank(g, tol=tolerance / len(g)), by_vertex),
    "components": (lambda g, _: list(nx.connected_components(g)), group_numbers),
    "betweenness": (
        lambda g, sources: nx.betweenness_centrality_subset(g, sources, list(g)),
        lambda g, halves: 2 * by_vertex(g, halves),
    ),
    "triangles": (lambda g, _: nx.triangles(g), by_vertex),
    "louvain": (lambda g, _: nx.community.louvain_communities(g, seed=1), group_numbers),
    "core-number": (lambda g, _: nx.core_number(g), by_vertex),
    "strong-components": (lambda g, _: list(nx.strongly_connected_components(g)), group_numbers),
    "closeness": (lambda g, _: nx.closeness_centrality(g), by_vertex),
}
