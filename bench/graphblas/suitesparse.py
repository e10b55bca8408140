"""The SuiteSparse side of the benchmark: see works.go for the steps and peer.go for the protocol.

The timed code calls the C library directly, since python-graphblas adds tens of microseconds to each call.
"""

import sys
import time
from typing import Any

import graphblas as gb
import numpy as np

gb.init("suitesparse", blocking=False)

from suitesparse_graphblas import ffi, lib  # noqa: E402

NULL = ffi.NULL


def call(name: str, *args: Any) -> None:
    status = getattr(lib, name)(*args)
    if status != lib.GrB_SUCCESS:
        raise RuntimeError(f"{name} returned {status}")


def handle(x: Any) -> Any:
    return x.gb_obj[0]


def count(vector: Any, into: Any = ffi.new("GrB_Index*")) -> int:  # noqa: B008
    call("GrB_Vector_nvals", into, vector)
    return int(into[0])


def receive(dtype: Any) -> Any:
    length = int(np.frombuffer(sys.stdin.buffer.read(8), np.int64)[0])
    return np.frombuffer(sys.stdin.buffer.read(length * np.dtype(dtype).itemsize), dtype)


def send(items: Any, dtype: Any) -> None:
    sys.stdout.buffer.write(np.int64(len(items)).tobytes() + items.astype(dtype).tobytes())


class Works:
    def __init__(self) -> None:
        source, batch_step, self.damping, steps = receive(np.float64).tolist()
        self.source, self.steps = int(source), int(steps)
        offsets, targets, weights = receive(np.uint32), receive(np.uint32), receive(np.float64)
        self.by_degree = receive(np.uint32).astype(np.uint64)
        self.n = len(offsets) - 1
        self.a = gb.Matrix.from_csr(offsets, targets, weights, ncols=self.n)
        self.x = gb.Vector.from_dense(np.arange(self.n, dtype=np.float64))
        self.pattern = self.a.apply(gb.unary.one["BOOL"]).new()
        rows, columns, values = self.a.to_coo()
        picked = rows % int(batch_step) == 0
        self.batch = gb.Matrix.from_coo(rows[picked], columns[picked], values[picked], nrows=self.n, ncols=self.n)
        for matrix in (self.a, self.pattern, self.batch):
            matrix.wait()

    def vector(self, dtype: str) -> Any:
        return gb.Vector(dtype, self.n)

    def matrix_vector(self) -> Any:
        y, plus_times = self.vector("FP64"), lib.GrB_PLUS_TIMES_SEMIRING_FP64
        call("GrB_mxv", handle(y), NULL, NULL, plus_times, handle(self.a), handle(self.x), NULL)
        return y

    def masked_product(self, descriptor: Any) -> Any:
        c, batch = gb.Matrix("FP64", self.n, self.n), handle(self.batch)
        call("GrB_mxm", handle(c), batch, NULL, lib.GrB_PLUS_TIMES_SEMIRING_FP64, batch, handle(self.a), descriptor)
        return c

    def bfs(self, pull_above: float) -> Any:
        """SuiteSparse leaves the direction to its caller: pull while the frontier is a large share of the vertices."""
        vectors = self.vector("INT64"), self.vector("BOOL")
        level, frontier = map(handle, vectors)
        a, any_pair, depth = handle(self.pattern), lib.GxB_ANY_PAIR_BOOL, 0
        vectors[0].ss.config["sparsity_control"] = "bitmap"
        call("GrB_Vector_setElement_BOOL", frontier, True, self.source)
        while size := count(frontier):
            call("GrB_Vector_assign_INT64", level, frontier, NULL, depth, lib.GrB_ALL, self.n, lib.GrB_DESC_S)
            if size > pull_above * self.n:
                call("GrB_mxv", frontier, level, NULL, any_pair, a, frontier, lib.GrB_DESC_RSC)
            else:
                call("GrB_vxm", frontier, level, NULL, any_pair, frontier, a, lib.GrB_DESC_RSC)
            depth += 1
        return vectors[0]

    def shortest_paths(self, pull_above: float) -> Any:
        vectors = self.vector("FP64"), self.vector("FP64"), self.vector("BOOL")
        distance, changed, stale = map(handle, vectors)
        a, min_plus = handle(self.a), lib.GrB_MIN_PLUS_SEMIRING_FP64
        vectors[0].ss.config["sparsity_control"] = "bitmap"
        call("GrB_Vector_setElement_FP64", changed, 0, self.source)
        while size := count(changed):
            call("GrB_Vector_assign", distance, NULL, lib.GrB_MIN_FP64, changed, lib.GrB_ALL, self.n, NULL)
            if size > pull_above * self.n:
                call("GrB_mxv", changed, NULL, NULL, min_plus, a, changed, NULL)
            else:
                call("GrB_vxm", changed, NULL, NULL, min_plus, changed, a, NULL)
            call("GrB_Vector_eWiseMult_BinaryOp", stale, NULL, NULL, lib.GrB_GE_FP64, changed, distance, NULL)
            call("GrB_Vector_apply", changed, stale, NULL, lib.GrB_IDENTITY_FP64, changed, lib.GrB_DESC_RC)
        return vectors[0]

    def page_rank(self) -> Any:
        vectors = self.vector("FP64"), self.vector("FP64"), self.vector("FP64")
        rank, degree, share = map(handle, vectors)
        a, everywhere = handle(self.pattern), (lib.GrB_ALL, self.n, NULL)
        call("GrB_Vector_assign_FP64", rank, NULL, NULL, 1 / self.n, *everywhere)
        call("GrB_mxv", degree, NULL, NULL, lib.GxB_PLUS_PAIR_FP64, a, rank, NULL)
        call("GrB_Vector_apply_BinaryOp2nd_FP64", degree, NULL, NULL, lib.GrB_DIV_FP64, degree, self.damping, NULL)
        call("GrB_Vector_assign_FP64", degree, NULL, lib.GrB_MAX_FP64, 1, *everywhere)
        for _ in range(self.steps):
            call("GrB_Vector_eWiseMult_BinaryOp", share, NULL, NULL, lib.GrB_DIV_FP64, rank, degree, NULL)
            call("GrB_Vector_assign_FP64", rank, NULL, NULL, (1 - self.damping) / self.n, *everywhere)
            call("GrB_mxv", rank, NULL, lib.GrB_PLUS_FP64, lib.GxB_PLUS_SECOND_FP64, a, share, NULL)
        return vectors[0]

    def triangles(self, by_dots: bool) -> Any:
        matrices = [gb.Matrix(dtype, self.n, self.n) for dtype in ("INT64", "BOOL", "BOOL")]
        counts, upper, lower = map(handle, matrices)
        order = ffi.from_buffer("GrB_Index[]", self.by_degree)
        call("GrB_Matrix_extract", lower, NULL, NULL, handle(self.pattern), order, self.n, order, self.n, NULL)
        call("GrB_Matrix_select_INT64", upper, NULL, NULL, lib.GrB_TRIU, lower, 1, NULL)
        if by_dots:
            call("GrB_mxm", counts, upper, NULL, lib.GxB_PLUS_PAIR_INT64, upper, upper, lib.GrB_DESC_ST1)
        else:
            call("GrB_Matrix_select_INT64", lower, NULL, NULL, lib.GrB_TRIL, lower, -1, NULL)
            call("GrB_mxm", counts, upper, NULL, lib.GxB_PLUS_PAIR_INT64, upper, lower, lib.GrB_DESC_S)
        return matrices[0]


# Where SuiteSparse leaves a choice of method, each is timed and the fastest counts.
METHODS: dict[str, tuple[Any, list[tuple[Any, ...]]]] = {
    "matrix-vector": (Works.matrix_vector, [()]),
    "masked matrix-matrix": (Works.masked_product, [(lib.GrB_DESC_S,), (lib.GrB_DESC_ST1,)]),
    "BFS": (Works.bfs, [(1,), (0.02,), (0.002,)]),
    "SSSP": (Works.shortest_paths, [(1,), (0.1,)]),
    "PageRank": (Works.page_rank, [()]),
    "triangles": (Works.triangles, [(True,), (False,)]),
}


def main() -> None:
    gb.ss.config["nthreads"] = int(sys.argv[1])
    print("SuiteSparse:GraphBLAS", ".".join(map(str, gb.ss.about["library_version"])), flush=True)
    for line in sys.stdin.buffer:
        request = line.decode().strip()
        if request == "load":
            works = Works()
            print("ready", flush=True)
        elif request != "result":
            work, choices = METHODS[request]
            times = []
            for choice in choices:
                start = time.perf_counter()
                result = work(works, *choice)
                result.wait()
                times.append(time.perf_counter() - start)
            print(min(times), flush=True)
        else:
            *indexes, values = result.to_coo()
            send(indexes[0], np.uint32)
            send(indexes[1] if result.ndim == 2 else np.zeros(len(values)), np.uint32)
            send(values, np.float64)
            sys.stdout.buffer.flush()


if __name__ == "__main__":
    main()
