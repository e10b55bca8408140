"""rustworkx, in the form that peer_networkit.py describes."""

from typing import Any

import numpy as np
import rustworkx as rx


def build(n: int, edges: Any, form: str) -> Any:
    g = rx.PyDiGraph() if form == "directed" else rx.PyGraph()
    g.add_nodes_from(range(n))
    for part in np.array_split(edges, 64):
        g.add_edges_from(list(zip(*part.T.tolist(), strict=True)))
    return g


def by_vertex(g: Any, values: Any) -> Any:
    found = np.full(len(g), np.inf)
    found[list(values.keys())] = list(values.values())
    return found


def group_numbers(g: Any, groups: Any) -> Any:
    return by_vertex(g, {u: number for number, group in enumerate(groups) for u in group})


WORK = {
    "bfs": (lambda g, source: rx.bfs_layers(g, [source]), group_numbers),
    "sssp": (
        lambda g, source: (source, rx.dijkstra_shortest_path_lengths(g, source, float)),
        lambda g, found: by_vertex(g, {found[0]: 0, **found[1]}),
    ),
    "components": (lambda g, _: rx.connected_components(g), group_numbers),
    "core-number": (lambda g, _: rx.core_number(g), by_vertex),
    "strong-components": (lambda g, _: rx.strongly_connected_components(g), group_numbers),
    "closeness": (lambda g, _: rx.closeness_centrality(g), by_vertex),
}
