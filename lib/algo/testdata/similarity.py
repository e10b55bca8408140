"""References for the similarity of vertices."""

import networkx as nx


def scores(case, measure, source):
    """The score of the source against each vertex, and 0 against itself."""
    index = nx.jaccard_coefficient if measure == "jaccard" else nx.adamic_adar_index
    pairs = [(source, v) for v in range(case.n) if v != source]
    return case.by_vertex({v: score for _, v, score in index(case.simple, pairs)}, 0)
