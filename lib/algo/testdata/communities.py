"""References for finding communities, and for scoring and comparing partitions."""

import math
import random
import statistics

import igraph
import networkx as nx


def groups(labels):
    """The vertices under each label, in order of first appearance."""
    found = {}
    for u, label in enumerate(labels):
        found.setdefault(label, set()).add(u)
    return list(found.values())


def modularity(case, labels, resolution):
    if sum(case.weights) == 0:
        return 0
    return nx.community.modularity(case.multi, groups(labels), resolution=resolution)


def louvain_modularity(case, resolution):
    """What NetworkX reaches, on average. It has the directed form too."""
    if sum(case.weights) == 0:
        return 0
    g = case.summed
    runs = [nx.community.louvain_communities(g, resolution=resolution, seed=i) for i in range(3)]
    return statistics.mean(nx.community.modularity(g, run, resolution=resolution) for run in runs)


def igraph_modularity(case, method):
    random.seed(1)
    g = case.igraph
    found = g.community_leiden("modularity") if method == "Leiden" else g.community_multilevel()
    return g.modularity(found.membership)


def edge_cut(case, labels):
    return sum(weight for u, v, weight in case.edges if labels[u] != labels[v])


def conductance(case, labels):
    g = case.summed

    def of(group):
        rest = set(g) - group
        volume = nx.volume(g, group, "weight")
        defined = volume and nx.volume(g, rest, "weight")
        score = nx.conductance(g, group, rest, "weight") if defined else math.nan
        return [len(group), nx.cut_size(g, group, rest, "weight"), volume, score]

    return [of(group) for group in groups(labels)]


def agreement(_case, a, b):
    return [igraph.compare_communities(a, b, method) for method in ("nmi", "adjusted_rand")]
