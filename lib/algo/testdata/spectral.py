"""References for the centralities that are eigenvectors or sums of walks."""

import networkx as nx
import numpy as np


def matrix(case, weighted):
    return nx.to_numpy_array(case.multi, weight="weight" if weighted else None)


def radius(case, weighted):
    return float(max(abs(np.linalg.eigvals(matrix(case, weighted))), default=0))


def eigenvector(case, weighted):
    """None where there are no scores."""
    if case.n == 0:
        return []
    if case.directed and case.edges and nx.is_directed_acyclic_graph(case.summed):
        return None
    g = nx.from_numpy_array(matrix(case, weighted), create_using=nx.DiGraph)
    return case.by_vertex(nx.eigenvector_centrality(g, 100_000, 1e-12, weight="weight"))


def katz(case, weighted, alpha, normalized):
    g = nx.from_numpy_array(matrix(case, weighted), create_using=nx.DiGraph)
    scores = nx.katz_centrality(g, alpha, tol=1e-12, normalized=normalized, weight="weight")
    return case.by_vertex(scores)


def hits(case):
    if case.n < 2 or not case.edges:
        return [[1 / case.n for _ in range(case.n)]] * 2
    start = dict.fromkeys(range(case.n), 1.0)
    return [case.by_vertex(scores) for scores in nx.hits(case.summed, 10_000, 1e-13, start)]
