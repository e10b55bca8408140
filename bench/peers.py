"""Runs the Python-callable peers for the benchmark in this folder.

peers.py serve                 answer one JSON request a line
peers.py parquet EDGES OUT IDS write the edges as Parquet, with "integer" or "string" ids
peers.py pipeline PEER FILE    print the ten ids of highest PageRank in a Parquet file
"""

import functools
import importlib
import json
import os
import signal
import sys
import time
import traceback
from typing import Any

import numpy as np

# igraph and NetworKit import these if they can, which would count against them.
sys.modules.update(dict.fromkeys(["matplotlib", "plotly", "seaborn", "IPython", "ipywidgets"]))  # type: ignore[arg-type]


def read_edges(path: str) -> tuple[int, Any]:
    """Returns the number of vertices, and rows of source, target and weight."""
    words: Any = np.memmap(path, dtype="<u4", mode="r")
    return int(words[0]), np.asarray(words[1:]).reshape(-1, 3)


def library(peer: str) -> Any:
    return importlib.import_module(f"peer_{peer}")


@functools.lru_cache(maxsize=4)
def build(peer: str, path: str, form: str) -> Any:
    return library(peer).build(*read_edges(path), form)


def measure(request: dict[str, Any]) -> dict[str, Any]:
    """Times one piece of work as the Go side does, and saves its last answer."""
    graph = build(request["peer"], request["edges"], request["form"])
    call, convert = library(request["peer"]).WORK[request["work"]]
    times = []
    for argument in request["arguments"]:
        runs: list[float] = []
        while len(runs) < request["runs"] and sum(runs) < request["budget"] / len(request["arguments"]):
            signal.setitimer(signal.ITIMER_REAL, request["limit"] + 2 * min(runs, default=0))
            start = time.perf_counter()
            answer = call(graph, argument)
            runs.append(time.perf_counter() - start)
            signal.setitimer(signal.ITIMER_REAL, 0)
        times.append(min(runs))
    np.asarray(convert(graph, answer), dtype="<f8").tofile(request["answer"])
    return {"seconds": sum(times) / len(times)}


def answer_in_child(request: dict[str, Any]) -> None:
    """Forks, so that the time limit ends the call and spares the graph."""
    if request["work"] not in library(request["peer"]).WORK:
        print(json.dumps({"absent": True}), flush=True)
        return
    use_threads = getattr(library(request["peer"]), "use_threads", lambda _: None)
    use_threads(1)  # OpenMP's threads would not survive the fork
    build(request["peer"], request["edges"], request["form"])
    child = os.fork()
    if child == 0:
        try:
            use_threads(request["threads"])
            print(json.dumps(measure(request)), flush=True)
        except Exception:
            print(json.dumps({"error": traceback.format_exc()}), flush=True)
        os._exit(0)
    code = os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])
    if code != 0:
        print(json.dumps({"stopped": True} if code == -signal.SIGALRM else {"error": f"exit code {code}"}), flush=True)


def write_parquet(path: str, out: str, ids: str) -> None:
    import pyarrow as pa
    import pyarrow.parquet as pq

    n, edges = read_edges(path)
    columns = [pa.array(edges[:, end].astype(np.int64)) for end in (0, 1)]
    if ids == "string":
        names = pa.array([f"user-{u}" for u in range(n)])
        columns = [names.take(column) for column in columns]
    pq.write_table(pa.table(columns, names=["source", "target"]), out)


def pipeline(peer: str, path: str) -> None:
    import pyarrow as pa
    import pyarrow.parquet as pq

    table = pq.ParquetFile(path).read()
    coded = pa.chunked_array(table["source"].chunks + table["target"].chunks).dictionary_encode().combine_chunks()
    ends = coded.indices.to_numpy().reshape(2, -1).T
    graph = library(peer).build(len(coded.dictionary), ends, "directed")
    call, convert = library(peer).WORK["pagerank"]
    ranks = np.asarray(convert(graph, call(graph, 1e-8)))
    top = np.argpartition(-ranks, 10)[:10]
    print("vertex,pagerank")
    for u in top[np.argsort(-ranks[top])]:
        print(f"{coded.dictionary[int(u)]},{ranks[u]}")


if __name__ == "__main__":
    if sys.argv[1] == "serve":
        for line in sys.stdin:
            answer_in_child(json.loads(line))
    elif sys.argv[1] == "parquet":
        write_parquet(*sys.argv[2:])
    else:
        pipeline(*sys.argv[2:])
