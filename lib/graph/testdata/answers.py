"""What NetworkX says of the graphs that the tests give other keys."""

import networkx as nx
from networkx.algorithms import bipartite


def projections(case, side):
    """Each weighting of one side's projection, reading the edges as a bipartite table."""
    g = nx.Graph()
    for u, v, w in case.edges:
        g.add_edge((0, u), (1, v), weight=w + g.get_edge_data((0, u), (1, v), {"weight": 0})["weight"])
    own = [vertex for vertex in g if vertex[0] == side]

    def product(g, a, b):
        return sum(g[a][m]["weight"] * g[b][m]["weight"] for m in nx.common_neighbors(g, a, b))

    def weights(project, *args):
        edges = project(g, own, *args).edges(data="weight") if own else []
        return {f"{min(a[1], b[1])} {max(a[1], b[1])}": w for a, b, w in edges}

    return {
        "count": weights(bipartite.weighted_projected_graph),
        "newman": weights(bipartite.collaboration_weighted_projected_graph),
        "jaccard": weights(bipartite.overlap_weighted_projected_graph),
        "product": weights(bipartite.generic_weighted_projected_graph, product),
    }


def pagerank(case):
    return case.by_vertex(nx.pagerank(case.multi, tol=1e-11 / case.n, max_iter=1000))


def components(case, strong=False):
    """The least vertex of each vertex's component."""
    found = (
        nx.strongly_connected_components(case.summed.to_directed(as_view=True))
        if strong
        else nx.connected_components(case.simple)
    )
    return case.by_vertex({u: least for group in found for least in [min(group)] for u in group})


def by_vertex(case):
    """A number for each vertex, or NaN where a result has no row."""
    g, points = case.lightest, set(nx.articulation_points(case.simple))
    alpha = 0.5 / (1 + max(d for _, d in case.multi.degree()))
    counted = nx.from_scipy_sparse_array(nx.to_scipy_sparse_array(case.multi, weight=None), create_using=type(g))
    values = {
        "Degree": dict(case.multi.degree()),
        "Strength": dict(case.multi.degree(weight="weight")),
        "PageRank": dict(enumerate(pagerank(case))),
        "Katz": nx.katz_centrality_numpy(counted, alpha, weight="weight") if case.n > 1 else {0: 1},
        "Closeness": nx.closeness_centrality(g),
        "Harmonic": nx.harmonic_centrality(g),
        "Betweenness": nx.betweenness_centrality(g),
        "Triangles": nx.triangles(case.simple),
        "Clustering": nx.clustering(case.simple),
        "CoreNumber": nx.core_number(case.simple),
        "ArticulationPoints": {u: u in points for u in g},
        "BFS": nx.single_source_shortest_path_length(g, 0),
        "ShortestPaths": nx.single_source_dijkstra_path_length(g, 0),
    }
    return {name: [float(x) for x in case.by_vertex(v, "nan")] for name, v in values.items()}


def figures(case):
    """Single numbers. The groups are the vertices modulo 3, and the pair is the first and last."""
    g, last = case.summed, case.n - 1
    groups = [range(i, case.n, 3) for i in range(3)]
    loose = nx.MultiGraph([(u, v, {"weight": w}) for u, v, w in case.edges if u != v])
    lengths = dict(nx.all_pairs_shortest_path_length(g))
    found = {
        "GlobalClustering": nx.transitivity(case.simple),
        "EdgeCut": sum(w for u, v, w in case.edges if u % 3 != v % 3),
        "SpanningForest": nx.minimum_spanning_tree(loose).size("weight"),
        "Bridges": len(list(nx.bridges(loose))),
        "BiconnectedComponents": len(list(nx.biconnected_components(case.simple))),
        "Condensation": nx.condensation(g.to_directed()).size(),
        "Diameter": max(max(row.values()) for row in lengths.values()),
        "AllPairs": sum(sum(row.values()) for _, row in nx.all_pairs_dijkstra_path_length(case.lightest)),
    }
    if g.size("weight") > 0:
        found["Modularity"] = nx.community.modularity(g, groups)
    if last > 0:
        found["MaxFlow"] = nx.maximum_flow_value(g, 0, last, capacity="weight")
        found["Jaccard"] = next(iter(nx.jaccard_coefficient(case.simple, [(0, last)])))[2]
        found["AdamicAdar"] = next(iter(nx.adamic_adar_index(case.simple, [(0, last)])))[2]
    return found


def edge_betweenness(case):
    found = nx.edge_betweenness_centrality(case.lightest)
    return {f"{u} {v}": x for (u, v), x in found.items()}
