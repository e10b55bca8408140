"""References for components, cores, connectivity and whole-graph measures."""

import math
import warnings

import networkx as nx


def canonical(case, groups):
    """Numbers groups by falling size, and then by their lowest vertex."""
    ordered = sorted(groups, key=lambda group: (-len(group), min(group)))
    return case.by_vertex({u: number for number, group in enumerate(ordered) for u in group})


def strong_components(case):
    return canonical(case, case.igraph.connected_components("strong"))


def condensation(case):
    labels = strong_components(case)
    groups = [{u for u in range(case.n) if labels[u] == i} for i in range(len(set(labels)))]
    return sorted(nx.condensation(case.summed.to_directed(), groups).edges)


def cores(case):
    return case.igraph.as_undirected().simplify().coreness()


def articulation_points(case):
    return set(nx.articulation_points(case.simple))


def bridges(case):
    return sorted(case.igraph.as_undirected(mode="each").bridges())


def blocks(case):
    """The biconnected component of each edge, or -1 for a loop."""
    found = nx.biconnected_component_edges(case.simple)
    block = {frozenset(edge): i for i, edges in enumerate(found) for edge in edges}
    return [block.get(frozenset(pair), -1) for pair in case.pairs]


def is_bipartite(case):
    return nx.is_bipartite(case.multi)


def assortativity(case):
    if not case.edges:
        return math.nan
    with warnings.catch_warnings(action="ignore"):
        return nx.degree_assortativity_coefficient(case.multi)


def reciprocity(case):
    if case.directed and case.edges:
        return nx.overall_reciprocity(case.summed)
    return 1 if case.edges else math.nan
