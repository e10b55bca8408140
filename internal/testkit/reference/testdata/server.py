"""Answers one JSON request a line, by calling a function of a reference file."""

import functools
import json
import math
import runpy
import sys
import traceback

# igraph imports these if it can, which takes seconds; nothing here draws.
sys.modules.update(dict.fromkeys(["matplotlib", "plotly"]))


class Case:
    """A graph on the vertices 0..n-1, in each form that a reference may want.

    The forms are built once and shared, so do not change them. Every edge has
    a "weight", which is 1 in an unweighted graph.
    """

    def __init__(self, n, directed, weighted, text):
        self.n, self.directed, self.weighted = n, directed, weighted
        fields = text.split()
        self.pairs = list(zip(map(int, fields[0::3]), map(int, fields[1::3]), strict=True))
        self.weights = list(map(float, fields[2::3]))
        self.edges = [(u, v, w) for (u, v), w in zip(self.pairs, self.weights, strict=True)]

    def _empty(self, kind):
        import networkx

        return networkx.empty_graph(self.n, create_using=getattr(networkx, kind))

    @functools.cached_property
    def multi(self):
        """NetworkX, with every edge. An edge's key is its position."""
        g = self._empty("MultiDiGraph" if self.directed else "MultiGraph")
        g.add_edges_from((u, v, i, {"weight": w}) for i, (u, v, w) in enumerate(self.edges))
        return g

    def merged(self, combine):
        """NetworkX, with loops, and the weights of parallel edges combined two at a time."""
        g = self._empty("DiGraph" if self.directed else "Graph")
        for u, v, w in self.edges:
            g.add_edge(u, v, weight=combine(g[u][v]["weight"], w) if g.has_edge(u, v) else w)
        return g

    @functools.cached_property
    def summed(self):
        return self.merged(float.__add__)

    @functools.cached_property
    def lightest(self):
        return self.merged(min)

    @functools.cached_property
    def simple(self):
        """NetworkX, undirected, without loops, parallel edges or weights."""
        g = self._empty("Graph")
        g.add_edges_from((u, v) for u, v in self.pairs if u != v)
        return g

    @functools.cached_property
    def igraph(self):
        """igraph, with every edge, in order."""
        import igraph

        g = igraph.Graph(self.n, self.pairs, directed=self.directed)
        g.es["weight"] = self.weights
        return g

    def by_vertex(self, values, missing=None):
        """Turns a dictionary by vertex into a list."""
        return [values.get(u, missing) for u in range(self.n)]


def plain(value):
    """Returns value in the terms of JSON, with infinities and NaN as strings."""
    if hasattr(value, "tolist"):
        value = value.tolist()
    if isinstance(value, float):
        return value if math.isfinite(value) else str(value)
    if value is None or isinstance(value, int | str):
        return value
    if isinstance(value, dict):
        return {key: plain(item) for key, item in value.items()}
    return [plain(item) for item in (sorted(value) if isinstance(value, set) else value)]


def serve():
    replies, sys.stdout = sys.stdout, sys.stderr
    load = functools.cache(runpy.run_path)
    cases = {}
    for line in sys.stdin:
        request = json.loads(line)
        try:
            if "graph" in request:
                cases[request["case"]] = Case(**request["graph"])
            function = load(request["path"])[request["function"]]
            reply = {"value": plain(function(cases[request["case"]], *request["args"]))}
        except Exception:  # noqa: BLE001 - the Go test reports it
            reply = {"error": traceback.format_exc()}
        print(json.dumps(reply), file=replies, flush=True)


serve()
