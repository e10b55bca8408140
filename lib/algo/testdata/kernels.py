"""What NetworkX and igraph say about components, triangles and centrality."""

import networkx as nx


def degree(case, weight):
    return case.by_vertex(dict(case.multi.degree(weight=weight)))


def components(case):
    groups = sorted(nx.connected_components(case.simple), key=lambda c: (-len(c), min(c)))
    return case.by_vertex({u: label for label, group in enumerate(groups) for u in group})


def pagerank(case, personalization):
    jumps = dict(enumerate(personalization)) if personalization else None
    ranks = nx.pagerank(case.summed, personalization=jumps, tol=1e-13 / (case.n + 1), max_iter=999)
    return case.by_vertex(ranks)


def triangles(case):
    return case.by_vertex(nx.triangles(case.simple))


def clustering(case):
    """The local coefficients, and then the global one."""
    g = case.igraph.as_undirected().simplify()
    return [*g.transitivity_local_undirected(mode="zero"), g.transitivity_undirected(mode="zero")]


def closeness(case, weight):
    return case.by_vertex(nx.closeness_centrality(case.lightest, distance=weight))


def harmonic(case, weight):
    return case.by_vertex(nx.harmonic_centrality(case.lightest, distance=weight))


def betweenness(case, weight, normalized):
    values = nx.betweenness_centrality(case.lightest, weight=weight, normalized=normalized)
    return case.by_vertex(values)


def edge_betweenness(case, weight):
    values = nx.edge_betweenness_centrality(case.multi, weight=weight)
    by_position = {key: value for (_, _, key), value in values.items()}
    return [by_position[i] for i in range(len(case.edges))]
