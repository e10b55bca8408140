"""Writes the same edges as text, xlsx and JSON Lines with other tools, and reads ours with them."""

import csv
import datetime
import decimal
import json
import pathlib
import sys
import uuid
from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

import duckdb
import igraph
import networkx
import numpy
import pandas
import polars
import pyarrow as pa
import pyarrow.csv

PAIRS = [(3, 1), (1, 2), (2, 3), (3, 4), (0, 4), (4, 1), (5, 3), (3, 5)]
IDS: dict[str, list[Any]] = {
    "numbers": [70, 11, 23, 2**40, 45, 59],
    "words": ["ann", "bo", "cy", "dee", "ed", "flo"],
    "awkward": ["Doe, J", "007", "Zoë Li", 'the "Doc"', "a;b|c", "o'neil"],
}
# A writer is a file's name, the function that writes it, and the option that a note or an error may ask for.
Writer = tuple[str, Callable[[str], Any], dict[str, str]]
HAS_HEADER = {"Header": "yes"}


def copy(frame: pandas.DataFrame, options: str, path: str) -> None:
    duckdb.from_df(frame).query("edges", f"copy edges to '{path}' {options}")


def frame_writers(frame: pandas.DataFrame, doubt: dict[str, str], *, excel: bool) -> Iterator[Writer]:
    """Each tool at its defaults and usual options."""
    shuffled = frame.set_axis([40, 7, 12, 3, 90, 1, 8, 5])
    usual: dict[str, dict[str, Any]] = {
        "default.csv": {},
        "zipped.csv.zip": {},
        "packed.csv.xz": {},
        "tabs.tsv": {"sep": "\t"},
        "spaces.txt": {"sep": " "},
        "quoted.csv": {"quoting": csv.QUOTE_ALL},
        "r-table.txt": {"sep": " ", "index_label": False, "quoting": csv.QUOTE_NONNUMERIC},
    }
    for name, options in usual.items():
        yield f"pandas-{name}", partial(frame.to_csv, **options), {}
    yield "pandas-sorted.csv", shuffled.to_csv, {}
    yield "pandas-reset.csv", frame.reset_index().to_csv, {}
    yield "pandas-twice.csv", frame.rename_axis("Unnamed: 0").reset_index().to_csv, {}
    yield "pandas-sorted.parquet", shuffled.to_parquet, {}
    yield "pandas-plain.csv", partial(frame.to_csv, index=False), doubt
    yield "pandas-excel.csv", partial(frame.to_csv, index=False, sep=";", decimal=",", encoding="utf-8-sig"), doubt
    yield "pandas.jsonl", partial(frame.to_json, orient="records", lines=True), {}
    yield "pandas.json", partial(frame.to_json, orient="records", indent=2), {}
    if excel:
        yield "pandas.xlsx", frame.to_excel, {}
        yield "pandas-plain.xlsx", partial(frame.to_excel, index=False), doubt
    other = polars.from_pandas(frame)
    yield "polars.csv", other.write_csv, doubt
    yield "polars-index.csv", other.with_row_index().write_csv, {}
    yield "polars.tsv", partial(other.write_csv, separator="\t", quote_style="non_numeric"), doubt
    yield "polars.jsonl", other.write_ndjson, {}
    yield "polars.json", other.write_json, {}
    yield "pyarrow.csv", partial(pyarrow.csv.write_csv, pa.Table.from_pandas(frame)), doubt
    yield "pyarrow-index.csv", partial(pyarrow.csv.write_csv, pa.Table.from_pandas(shuffled)), doubt
    for name, options_text in {
        ".csv": "",
        "-bars.csv": "(delimiter '|')",
        ".json": "",
        "-array.json": "(array)",
    }.items():
        yield f"duckdb{name}", partial(copy, frame, options_text), doubt


def nameless_writers(rows: list[tuple[Any, ...]], kind: str) -> Iterator[Writer]:
    """Tables whose columns were given no names."""
    frame, doubt = pandas.DataFrame(rows), HAS_HEADER if kind == "numbers" else {}
    other = polars.DataFrame(rows, orient="row")
    yield "pandas.csv", frame.to_csv, {}
    yield "pandas.xlsx", frame.to_excel, {}
    yield "pandas-plain.csv", partial(frame.to_csv, index=False), doubt
    yield "pandas-bare.csv", partial(frame.to_csv, index=False, header=False), {}
    yield "pandas-values.json", partial(frame.to_json, orient="values"), {}
    if kind != "numbers":
        yield "pandas-index-only.csv", partial(frame.to_csv, header=False), {}
    yield "polars.csv", other.write_csv, {}
    yield "polars.jsonl", other.write_ndjson, {}
    for stem, first in (("_c", 0), ("column", 0), ("f", 0), ("X", 1)):
        named = frame.set_axis([f"{stem}{first + i}" for i in frame.columns], axis=1)
        yield f"{stem}.csv", partial(named.to_csv, index=False), {}


def graph_writers(rows: list[tuple[Any, ...]], kind: str) -> Iterator[Writer]:
    g = networkx.DiGraph()
    g.add_weighted_edges_from(rows)
    networkx.set_edge_attributes(g, "x, y", "kind")
    for name, delimiter in {"spaces": " ", "commas": ",", "tabs": "\t"}.items():
        if (kind != "awkward" or name == "tabs") and (kind != "tuples" or name != "tabs"):
            yield f"networkx-{name}.edgelist", partial(networkx.write_edgelist, g, delimiter=delimiter), {}
            yield f"networkx-{name}.txt", partial(networkx.write_weighted_edgelist, g, delimiter=delimiter), {}
    if kind in ("numbers", "words"):
        other = igraph.Graph.TupleList([(str(u), str(v), w) for u, v, w in rows], directed=True, weights=True)
        yield "igraph.ncol", other.write_ncol, {}
        yield "igraph.lgl", other.write_lgl, {}
    if kind == "numbers":
        yield "numpy.txt", partial(numpy.savetxt, X=rows), {"NormalizeIDs": "yes"}


def list_writers(rows: list[tuple[Any, ...]]) -> Iterator[Writer]:
    frame = pandas.DataFrame(rows, columns=["source", "target"]).groupby("source", as_index=False).agg(list)
    yield "pandas.csv", frame.to_csv, {}
    yield "pandas.xlsx", frame.to_excel, {}
    yield "pandas.parquet", frame.to_parquet, {}
    yield "pandas.feather", frame.to_feather, {}
    yield "numpy.csv", pa.Table.from_pandas(frame).to_pandas().to_csv, {}
    yield "polars.jsonl", polars.from_pandas(frame).write_ndjson, {}
    yield "duckdb.csv", partial(copy, frame, ""), {}


def with_every_type(frame: pandas.DataFrame, *, nested: bool) -> pandas.DataFrame:
    day = datetime.datetime(2024, 2, 29, 12, 30, 1)
    values = {"flag": True, "count": 7, "ratio": 1e-7, "time": day, "date": day.date(), "text": 'a\n"b", c'}
    values |= {"money": decimal.Decimal("1.10"), "uuid": str(uuid.UUID(int=5)), "clock": day.time()}
    if nested:
        values |= {"span": datetime.timedelta(hours=30), "tags": ["a", "b"], "place": {"x": 1.5}, "bytes": b"ab"}
    columns = {name: [None if row == 2 else value for row in range(len(frame))] for name, value in values.items()}
    return frame.assign(**columns, kind=pandas.Categorical(["x", "y"] * (len(frame) // 2)))


def all_writers() -> Iterator[tuple[str, list[tuple[Any, ...]], Iterator[Writer]]]:
    for kind, ids in IDS.items():
        rows: list[tuple[Any, ...]] = [(ids[u], ids[v], 0.5 + i) for i, (u, v) in enumerate(PAIRS)]
        pairs = [row[:2] for row in rows]
        calls = pandas.DataFrame(rows, columns=["caller", "callee", "weight"])
        doubt = {} if kind == "numbers" else HAS_HEADER
        yield f"{kind}-weights", rows, frame_writers(calls, {}, excel=False)
        yield f"{kind}-pairs", pairs, frame_writers(calls.drop(columns="weight"), doubt, excel=True)
        yield f"{kind}-nameless", rows, nameless_writers(rows, kind)
        yield f"{kind}-graph", rows, graph_writers(rows, kind)
        yield f"{kind}-lists", pairs, list_writers(pairs)
    usual = calls.rename(columns={"caller": "source", "callee": "target"})
    flat = frame_writers(with_every_type(usual, nested=False), {}, excel=True)
    yield "types", rows, (w for w in flat if "spaces" not in w[0])  # runs of spaces cannot hold a null
    nested = frame_writers(with_every_type(usual, nested=True), {}, excel=False)
    # The CSV writers of Polars and pyarrow refuse nested values, and Polars' JSON writers bytes.
    yield (
        "nested",
        rows,
        (w for w in nested if w[0].startswith(("pandas", "duckdb")) and not w[0].endswith(("spaces.txt", ".parquet"))),
    )
    tuples = [((u, "a b"), (v, "a b"), 0.5 + i) for i, (u, v) in enumerate(PAIRS)]
    yield "tuples", tuples, graph_writers(tuples, "tuples")


def write(folder: pathlib.Path) -> None:
    """Prints, for each file, its edges and the option that it may need."""
    files = []
    for group, rows, writers in all_writers():
        for name, writer, option in writers:
            path = str(folder / f"{group}-{name}")
            writer(path)
            files.append({"Path": path, "Edges": sorted(" > ".join(map(str, row)) for row in rows), "Option": option})
    json.dump(files, sys.stdout)


def read(folder: pathlib.Path) -> None:
    """Each tool finds the rows of want.json in our files."""
    want = sorted(map(tuple, json.loads((folder / "want.json").read_text())))

    def check(name: str, frame: pandas.DataFrame) -> None:
        got = sorted(frame[["source", "target", "weight"]].itertuples(index=False, name=None))
        assert got == want, (name, got, want)

    for name, separator in (("g.csv", ","), ("g.tsv", "\t"), ("g.csv.gz", ",")):
        path = folder / name
        check(name, pandas.read_csv(path, sep=separator))
        check(name, polars.read_csv(path, separator=separator).to_pandas())
        check(name, duckdb.sql(f"from '{path}'").df())
        check(name, pyarrow.csv.read_csv(path, parse_options=pyarrow.csv.ParseOptions(delimiter=separator)).to_pandas())
    check("jsonl", pandas.read_json(folder / "g.jsonl", lines=True))
    check("jsonl", polars.read_ndjson(folder / "g.jsonl").to_pandas())
    check("jsonl", duckdb.sql(f"from '{folder}/g.jsonl'").df())
    check("xlsx", pandas.read_excel(folder / "g.xlsx"))
    frame = pandas.read_csv(folder / "g.csv")
    g = networkx.from_pandas_edgelist(frame, edge_attr=True, create_using=networkx.DiGraph)
    check("networkx", networkx.to_pandas_edgelist(g))
    assert igraph.Graph.DataFrame(frame, use_vids=False).ecount() == len(want)


read(pathlib.Path(sys.argv[1]))
write(pathlib.Path(sys.argv[1]))
