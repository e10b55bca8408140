"""Writes files as other tools do, and checks that ours hold the same values."""

import datetime
import decimal
import pathlib
import random
import sys
import uuid

import duckdb
import igraph
import networkx
import openpyxl
import pandas
import polars
import pyarrow as pa
import pyarrow.csv
import pyarrow.dataset
import pyarrow.feather
import pyarrow.parquet as pq


def types():
    day = datetime.datetime(2024, 2, 29, 12, 30, 1, 5000)
    return pa.table(
        {
            "source": [3, 1, 2],
            "target": [1, 2, 3],
            "time": pa.array([day, None, day.replace(year=1960)], pa.timestamp("ms", "UTC")),
            "date": [day.date(), day.date(), None],
            "money": pa.array([decimal.Decimal("12345678901234567890.12"), None, -1], pa.decimal128(25, 2)),
            "tags": [["a", "b"], [], None],
            "place": [None, {"x": 1.5, "y": [1]}, {"x": None, "y": []}],
            "pairs": pa.array([[("k", 1)], None, []], pa.map_(pa.string(), pa.int32())),
            "bytes": [b"\xff\x00", b"", None],
            "huge": pa.array([2**64 - 1, 1, None], pa.uint64()),
            "uuid": pa.array([uuid.UUID(int=5).bytes, None, uuid.UUID(int=6).bytes], pa.uuid()),
            "kind": pa.array(["x", None, "x"]).dictionary_encode(),
            "small": pa.array([1, None, -3], pa.int8()),
            "nothing": [None, None, None],
        }
    )


def write_edges(folder):
    """The same 3,000 edges, as each tool saves them. Prints the edges."""
    rng = random.Random(1)
    rows = [(rng.randrange(900), rng.randrange(i // 8 + 1), rng.randrange(1, 99) / 4) for i in range(3000)]
    for row in rows:
        print(*row)
    frame = pandas.DataFrame(rows, columns=["source", "target", "weight"])
    table = pa.Table.from_pandas(frame)

    def ids(first, second=None):
        text = [table[end] if pa.types.is_primitive(first) else table[end].cast("string") for end in (0, 1)]
        return pa.table([text[0].cast(first), text[1].cast(second or first), table[2]], table.column_names)

    kinds = {"text": ids(pa.string()), "mixed": ids(pa.int32(), pa.int64()), "unsigned": ids(pa.uint64())}
    kinds |= {str(kind): ids(kind) for kind in (pa.large_string(), pa.string_view(), pa.binary(), pa.float64())}
    for name, each in kinds.items():
        pyarrow.feather.write_feather(each, folder / f"{name}.arrow", chunksize=700)
        if name != "string_view":
            pq.write_table(each, folder / f"{name}.parquet", row_group_size=1100)
    for name in ("text", "mixed"):
        small = {"data_page_size": 500, "write_batch_size": 100, "dictionary_pagesize_limit": 900}
        pq.write_table(kinds[name], folder / f"{name}-fallback.parquet", **small)
        pq.write_table(kinds[name], folder / f"{name}-v2.parquet", data_page_version="2.0", compression="zstd", **small)
        required = pa.schema([field.with_nullable(False) for field in kinds[name].schema])
        pq.write_table(kinds[name].cast(required), folder / f"{name}-plain.parquet", use_dictionary=False)
    coded = [
        pa.record_batch([b[0].dictionary_encode(), b[1].dictionary_encode(), b[2]], table.column_names)
        for b in kinds["text"].to_batches(700)
    ]
    with pa.ipc.new_stream(folder / "dictionaries.arrows", coded[0].schema) as stream:
        for batch in coded:
            stream.write_batch(batch)
    pq.write_table(pa.Table.from_batches(coded), folder / "dictionaries.parquet", row_group_size=700)
    days = table.append_column("day", pa.array([i % 3 for i in range(3000)]))
    pyarrow.dataset.write_dataset(
        days, folder / "hive", format="parquet", partitioning=["day"], partitioning_flavor="hive"
    )
    pyarrow.csv.write_csv(kinds["text"], folder / "pyarrow.csv")
    frame.to_csv(folder / "pandas.csv.gz")
    frame.to_csv(folder / "european.csv", sep=";", decimal=",", encoding="utf-16", index=False)
    frame.to_json(folder / "pandas.json", orient="records")
    frame.to_excel(folder / "pandas.xlsx", index=False, startrow=2, startcol=1)
    other = polars.from_arrow(kinds["text"])
    other.write_parquet(folder / "polars.parquet")
    other.write_ipc(folder / "polars.arrow", compression="zstd")
    other.write_ipc_stream(folder / "polars.arrows")
    other.write_ndjson(folder / "polars.jsonl")
    for name in ("duckdb.parquet", "duckdb.csv.zst", "duckdb.json"):
        duckdb.from_arrow(table).query("edges", f"copy edges to '{folder / name}'")
    multi = networkx.from_pandas_edgelist(frame, edge_attr=True, create_using=networkx.MultiDiGraph)
    networkx.write_edgelist(multi, folder / "networkx.edgelist")
    networkx.write_weighted_edgelist(multi, folder / "networkx.edgelist.bz2")
    igraph.Graph.TupleList([(str(u), str(v), w) for u, v, w in rows], True, weights=True).write_ncol(
        str(folder / "igraph.ncol")
    )


def read(path):
    if path.suffix == ".parquet":
        return pq.read_table(path)
    return (pa.ipc.open_file if path.suffix == ".arrow" else pa.ipc.open_stream)(path).read_all()


def same(*paths):
    """Each pair of files has the same rows in any order, and the same types unless they are built-in ones."""
    for theirs, ours in zip(paths[::2], paths[1::2], strict=True):
        want, got = read(theirs), read(ours)
        assert got.column_names == want.column_names, ours
        if "source" in want.column_names:
            want, got = want.sort_by("source"), got.sort_by("source")
        for name in want.column_names:
            a, b = want[name], got[name]
            if b.type in (pa.int64(), pa.float64(), pa.large_string()):
                a = a.cast(b.type)
            assert a.type == b.type and a.equals(b), (ours, name, a, b)


def read_ours(folder):
    """Each tool finds the names and the numbers of table.parquet in our other files."""
    want = pq.read_table(folder / "table.parquet").to_pylist()
    assert want[0] == {"name": "=1+1", "id": 2**53 + 1, "x": 0.1}, want
    for got in (
        polars.read_parquet(folder / "table.parquet").to_dicts(),
        polars.read_ipc(folder / "table.arrow").to_dicts(),
        polars.read_ipc_stream(folder / "table.arrows").to_dicts(),
        polars.read_ndjson(folder / "table.jsonl").to_dicts(),
    ):
        assert got == want, got
    rows = [tuple(row.values()) for row in want]
    assert duckdb.sql(f"from '{folder}/table.parquet'").fetchall() == rows
    guarded = [("'=1+1", *rows[0][1:]), *rows[1:]]
    assert duckdb.sql(f"from '{folder}/table.csv'").fetchall() == guarded
    assert polars.read_csv(folder / "table.csv").rows() == guarded
    sheet = openpyxl.load_workbook(folder / "table.xlsx").active
    assert (sheet["A2"].data_type, sheet["A2"].value, sheet["B2"].value, sheet["C2"].value) == (
        "s",
        "=1+1",
        str(2**53 + 1),
        0.1,
    )
    assert polars.read_ipc(folder / "graph.arrow")["keys"].list.len().to_list() == [4]


def write_types(folder):
    pq.write_table(types(), folder / "types.parquet")
    pyarrow.feather.write_feather(types(), folder / "types.arrow", chunksize=2)
    pq.write_table(pa.table({"u": [1.0, 2.0, 3.0], "v": [2.0, 1.0, None]}), folder / "doubles.parquet")
    pq.write_table(pa.table({"u": [-1, 2], "v": [2**40, None]}), folder / "wide.parquet")
    pq.write_table(pa.table({"u": ["a", None], "v": ["b", "c"]}), folder / "null.parquet")
    pq.write_table(pa.table({"u": types()["uuid"][:1], "v": types()["uuid"][2:]}), folder / "uuid.parquet")
    pq.write_table(pa.table({"u": types()["huge"][:1], "v": types()["huge"][1:2]}), folder / "huge.parquet")
    book = openpyxl.Workbook()
    book.active.append(["About these data"])
    sheet = book.create_sheet("Edges")
    for row in (
        ["Routes"],
        [],
        ["From", "To", "Weight", "Day", "Open"],
        [7, "007", 0.12345, datetime.date(2024, 2, 29), True],
    ):
        sheet.append(row)
    sheet["C4"].number_format = "0%"
    book.save(folder / "book.xlsx")


globals()[sys.argv[1]](*map(pathlib.Path, sys.argv[2:]))
