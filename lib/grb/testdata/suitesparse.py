"""Answer the cases of suitesparse_test.go with SuiteSparse:GraphBLAS: JSON in, JSON out."""

import json
import sys
from typing import Any

import graphblas as gb
import numpy as np

Case = dict[str, Any]
DTYPES = {"bool": "BOOL", "int64": "INT64", "float64": "FP64"}


def load(spec: Case) -> Any:
    dtype = DTYPES[spec["Type"]]
    values = np.array(spec["Values"] or []).astype(spec["Type"])
    rows, columns = (np.array(spec[key] or [], dtype=np.uint64) for key in ("Rows", "Columns"))
    if spec["Vector"]:
        return gb.Vector.from_coo(rows, values, dtype, size=spec["NumRows"])
    matrix = gb.Matrix.from_coo(rows, columns, values, dtype, nrows=spec["NumRows"], ncols=spec["NumColumns"])
    return matrix.T if spec["Transposed"] else matrix


def typed(family: Any, name: str, dtype: str) -> Any:
    """Look an operator up, by the name that the C specification gives it for the type."""
    if name in ("lor", "land", "lxor") or name.startswith(("lor_", "land_")):
        dtype = "bool"
    elif dtype == "bool":
        on_bool = {"plus": "lor", "max": "lor", "times": "land", "min": "land", "minus": "lxor"}
        name = "_".join(on_bool.get(part, part) for part in name.split("_"))
    return getattr(family, name)[DTYPES[dtype]]


def expression(case: Case, a: Any, b: Any) -> Any:
    kind, name, domain = case["Kind"], case["Operator"], case["Domain"]
    if kind in ("mxm", "mxv", "vxm", "outer"):
        semiring = typed(gb.semiring, name, domain)
        return a.outer(b, semiring.binaryop) if kind == "outer" else getattr(a, kind)(b, semiring)
    if kind in ("ewise_add", "ewise_mult", "kronecker"):
        return getattr(a, kind)(b, typed(gb.binary, name, domain))
    if kind in ("left", "right"):
        scalar = gb.Scalar.from_value(case["Scalar"], "FP64").dup(DTYPES[domain])
        return a.apply(typed(gb.binary, name, domain), **{kind: scalar})
    if kind == "apply":
        if name in ("rowindex", "colindex"):
            return a.apply(getattr(gb.indexunary, name)["INT64"], 0)
        return a.apply(getattr(gb.unary, name)[DTYPES[domain]])
    if kind == "select":
        if name.startswith("value"):
            return a.dup("FP64").select(name, float(case["Scalar"]))
        return a.select(name, {"tril": -1, "triu": 1}.get(name, 0))
    if kind == "reduce":
        return a.reduce_rowwise(typed(gb.monoid, name, domain))
    if kind == "extract":
        return a[part(case, a.ndim)]
    raise ValueError(kind)


def part(case: Case, dimensions: int) -> Any:
    rows, columns = (
        slice(None) if case[key] is None else np.array(case[key], dtype=np.uint64) for key in ("Rows", "Columns")
    )
    if case["Line"] == "row":
        rows = case["Rows"][0]
    if case["Line"] == "column":
        columns = case["Columns"][0]
    return rows if dimensions == 1 else (rows, columns)


def answer(case: Case) -> list[str]:
    out, a, b = (case[key] and load(case[key]) for key in ("Out", "A", "B"))
    kind = case["Kind"]
    if kind in ("total", "dot"):
        if kind == "dot":
            semiring = typed(gb.semiring, case["Operator"], case["Domain"])
            value = a.inner(b, semiring).new().get(semiring.monoid.identity)
        else:
            monoid = typed(gb.monoid, case["Operator"], case["Domain"])
            value = (a.reduce if a.ndim == 1 else a.reduce_scalar)(monoid, allow_empty=False).new().value
        return [f"0 0 {np.array(value).astype(case['A']['Type'])}"]

    options: dict[str, Any] = {}
    if case["Mask"]:
        mask = load(case["Mask"])
        mask = mask.S if case["Structural"] else mask.V
        options = {"mask": ~mask if case["Complement"] else mask, "replace": case["Replace"]}
    if case["Accumulate"]:
        options["accum"] = typed(gb.binary, case["Accumulate"], case["AccumulateDomain"])
    if kind == "fill":
        out(**options)[part(case, out.ndim)] << case["Scalar"]
    elif kind == "assign" and case["Line"]:
        # As a matrix of one row or column, so that the mask covers the whole output.
        line = a._as_matrix().dup()
        out(**options)[part(case | {"Line": ""}, 2)] << (line.T if case["Line"] == "row" else line)
    elif kind == "assign":
        out(**options)[part(case, out.ndim)] << a
    else:
        out(**options) << expression(case, a, b)
    *indexes, values = out.to_coo()
    columns = indexes[1] if out.ndim == 2 else np.zeros(len(values), dtype=int)
    return [
        f"{i} {j} {value}" for i, j, value in zip(indexes[0].tolist(), columns.tolist(), values.tolist(), strict=True)
    ]


def main() -> None:
    gb.ss.config["nthreads"] = 1
    gb.ss.config["jit_c_control"] = "off"
    json.dump([answer(case) for case in json.load(sys.stdin)], sys.stdout)


if __name__ == "__main__":
    main()
