"""NetworKit. Each work is a timed call, and what turns its answer into a value for each vertex."""

from typing import Any

import networkit as nk
import numpy as np

use_threads = nk.setNumberOfThreads


def build(n: int, edges: Any, form: str) -> Any:
    ends = tuple(edges[:, end].astype(np.uint64) for end in (0, 1))
    if form == "weighted":
        return nk.GraphFromCoo((edges[:, 2].astype(float), ends), n=n, weighted=True)
    return nk.GraphFromCoo(ends, n=n, directed=form == "directed")


def pagerank(g: Any, tolerance: float) -> Any:
    ranks = nk.centrality.PageRank(g, tol=tolerance, distributeSinks=nk.centrality.SinkHandling.DistributeSinks)
    ranks.norm = nk.centrality.Norm.L1_NORM
    return ranks.run()


def distances(_: Any, search: Any) -> Any:
    found = np.array(search.getDistances())
    return np.where(found > 1e300, np.inf, found)


def scores(_: Any, centrality: Any) -> Any:
    return centrality.scores()


def labels(_: Any, detector: Any) -> Any:
    return detector.getPartition().getVector()


def triangles(g: Any, clustering: Any) -> Any:
    return [round(c * g.degree(u) * (g.degree(u) - 1) / 2) for u, c in enumerate(clustering.scores())]


WORK = {
    "bfs": (lambda g, source: nk.distance.BFS(g, source, storePaths=False).run(), distances),
    "sssp": (lambda g, source: nk.distance.Dijkstra(g, source, storePaths=False).run(), distances),
    "pagerank": (pagerank, scores),
    "components": (lambda g, _: nk.components.ConnectedComponents(g).run(), labels),
    "triangles": (lambda g, _: nk.centrality.LocalClusteringCoefficient(g, turbo=True).run(), triangles),
    "louvain": (lambda g, _: nk.community.PLM(g).run(), labels),
    "leiden": (lambda g, _: nk.community.ParallelLeiden(g).run(), labels),
    "core-number": (lambda g, _: nk.centrality.CoreDecomposition(g).run(), scores),
    "strong-components": (lambda g, _: nk.components.StronglyConnectedComponents(g).run(), labels),
    "closeness": (
        lambda g, _: nk.centrality.Closeness(g, True, nk.centrality.ClosenessVariant.GENERALIZED).run(),
        scores,
    ),
}
