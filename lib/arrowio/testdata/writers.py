"""Writes three edges with every column type that each tool has, and checks what we make of them."""

import datetime as dt
import decimal
import pathlib
import sys
import uuid

import duckdb
import pandas as pd
import polars as pl
import pyarrow as pa
import pyarrow.feather
import pyarrow.parquet as pq

# The rows are not in the order of a graph's edges. Every attribute is null in the second.
ENDS = {"source": ["c", "a", "b"], "target": ["a", "b", "c"]}
TIME = dt.datetime(2024, 3, 1, 9, 30)
SPAN = dt.timedelta(minutes=90)
MONEY = decimal.Decimal("1.50")


def rows(value):
    return [value, None, value]


def by_pyarrow():
    kinds = {
        "naive": (TIME, pa.timestamp("us")),
        "seconds": (TIME, pa.timestamp("s", "UTC")),
        "zoned": (TIME, pa.timestamp("ns", "Asia/Tokyo")),
        "date": (TIME.date(), pa.date32()),
        "date64": (TIME.date(), pa.date64()),
        "clock": (TIME.time(), pa.time32("s")),
        "clock64": (TIME.time(), pa.time64("us")),
        "span": (SPAN, pa.duration("s")),
        "spans": ([SPAN, None], pa.list_(pa.duration("ms"))),
        "half": (1.5, pa.float16()),
        "huge": (2**64 - 1, pa.uint64()),
        "view": ("longer than twelve bytes", pa.string_view()),
        "bytes": (b"\xff", pa.binary_view()),
        "fixed": (b"ab", pa.binary(2)),
        "uuid": (uuid.UUID(int=5).bytes, pa.uuid()),
        "json": ('{"k":1}', pa.json_()),
        "pair": ([1, 2], pa.list_(pa.int8(), 2)),
        "grid": ([[1, 2], [], None], pa.large_list(pa.list_(pa.int32()))),
        "map": ([("k", SPAN)], pa.map_(pa.string(), pa.duration("us"))),
        "record": ({"at": TIME, "x": float("inf")}, pa.struct({"at": pa.timestamp("ms"), "x": pa.float64()})),
        "kinds": (["x"], pa.list_(pa.dictionary(pa.int8(), pa.string()))),
        "nothing": (None, pa.null()),
        "nothings": ([None], pa.list_(pa.null())),
    }
    kinds |= {f"decimal{bits}": (MONEY, getattr(pa, f"decimal{bits}")(7, 2)) for bits in (32, 64, 128)}
    return pa.table(ENDS | {name: pa.array(rows(value), kind) for name, (value, kind) in kinds.items()})


def only_in_arrow():
    return pa.table(
        ENDS
        | {
            "interval": pa.array(rows((1, 2, 3_000_000)), pa.month_day_nano_interval()),
            "backwards": pa.array(rows((-1, 0, 1)), pa.month_day_nano_interval()),
            "runs": pa.array(rows("x"), pa.run_end_encoded(pa.int32(), pa.string())),
            "views": pa.array(rows([1, 2]), pa.list_view(pa.int64())),
            "empty": pa.array(rows({}), pa.struct([])),
            "union": pa.UnionArray.from_sparse(
                pa.array([0, 0, 1], pa.int8()), [pa.array(rows(1)), pa.array(rows("x"))]
            ),
        }
    )


def by_pandas():
    columns = {
        "naive": pd.to_datetime(rows(TIME)),
        "zoned": pd.to_datetime(rows(TIME), utc=True).tz_convert("Asia/Tokyo"),
        "span": pd.to_timedelta(rows(SPAN)),
        "date": rows(TIME.date()),
        "month": pd.PeriodIndex(rows("2024-03"), freq="M"),
        "range": pd.arrays.IntervalArray.from_tuples(rows((1, 2))),
        "kind": pd.Categorical(rows("x")),
        "grade": pd.Categorical(rows(5), ordered=True),
        "count": pd.array(rows(3), "Int16"),
        "open": pd.array(rows(True), "boolean"),
        "money": rows(MONEY),
        "tags": rows(["p"]),
    }
    return pd.DataFrame(ENDS | columns)


def by_polars():
    kinds = {
        "naive": (TIME, pl.Datetime),
        "zoned": (TIME, pl.Datetime("ms", "Asia/Tokyo")),
        "span": (SPAN, pl.Duration),
        "clock": (TIME.time(), pl.Time),
        "kind": ("x", pl.Categorical),
        "choice": ("x", pl.Enum(["y", "x"])),
        "wide": (-(2**120), pl.Int128),
        "narrow": (-7, pl.Int128),
        "widest": (2**128 - 1, pl.UInt128),
        "wides": ([2**100, None], pl.List(pl.Int128)),
        "money": (MONEY, pl.Decimal(7, 2)),
        "bytes": (b"\xff", pl.Binary),
        "tags": (["p"], pl.List(pl.String)),
        "kinds": (["x"], pl.List(pl.Categorical)),
        "pair": ([1, 2], pl.Array(pl.Int8, 2)),
        "person": ({"name": "longer than twelve bytes", "n": 1}, pl.Struct({"name": pl.String, "n": pl.Int128})),
        "nothing": (None, pl.Null),
    }
    return pl.DataFrame(ENDS | {name: pl.Series(rows(value), dtype=kind) for name, (value, kind) in kinds.items()})


def by_duckdb():
    values = {
        "naive": "timestamp '2024-03-01 09:30'",
        "utc": "timestamptz '2024-03-01 09:30Z'",
        "nanos": "timestamp_ns '2024-03-01 09:30'",
        "clock": "time '09:30'",
        "interval": "interval '1 month 2 days 3 milliseconds'",
        "intervals": "[interval 1 day]",
        "json": """'{"k":1}'::json""",
        "jsons": """{'in': '{"k":1}'::json}""",
        "choice": "'x'::enum('y', 'x')",
        "uuid": "uuid '00000000-0000-0000-0000-000000000005'",
        "huge": "18446744073709551615::ubigint",
        "hugeint": "7::hugeint",
        "money": "1.5::decimal(7, 2)",
        "bytes": r"'\xff'::blob",
        "lookup": "map {'k': 1}",
        "either": "union_value(n := 1)::union(n int, s text)",
    }
    columns = ", ".join(f"if(source = 'a', null, {value}) as \"{name}\"" for name, value in values.items())
    ends = "(values ('c', 'a'), ('a', 'b'), ('b', 'c')) t(source, target)"
    return duckdb.sql(f"select *, {columns}, nullif(source, 'a').len()::tinyint as tiny from {ends}")


def write(folder):
    table = by_pyarrow()
    pq.write_table(table, folder / "pyarrow.parquet")
    pq.write_table(
        table, folder / "pyarrow-v2.parquet", data_page_version="2.0", write_page_checksum=True, row_group_size=1
    )
    for codec in "none", "gzip", "brotli", "lz4", "zstd":
        pq.write_table(table, folder / f"pyarrow-{codec}.parquet", compression=codec, use_dictionary=False)
    pq.write_table(
        table, folder / "pyarrow-item.parquet", use_compliant_nested_type=False, store_decimal_as_integer=True
    )
    pq.write_table(
        table.select(["source", "target", "naive", "record"]),
        folder / "pyarrow-spark.parquet",
        flavor="spark",
        store_schema=False,
    )
    far = pa.table(ENDS | {"far": rows(dt.datetime(9999, 12, 31))})
    pq.write_table(far, folder / "pyarrow-int96.parquet", use_deprecated_int96_timestamps=True)
    pyarrow.feather.write_feather(table, folder / "pyarrow.arrow", chunksize=2)
    pyarrow.feather.write_feather(only_in_arrow(), folder / "pyarrow-rare.arrow")
    by_pandas().to_parquet(folder / "pandas.parquet")
    by_pandas().to_feather(folder / "pandas.arrow")
    by_polars().write_parquet(folder / "polars.parquet")
    by_polars().write_parquet(folder / "polars-lz4.parquet", compression="lz4", row_group_size=1)
    by_polars().write_ipc(folder / "polars.arrow")
    by_polars().write_ipc(folder / "polars-oldest.arrow", compression="lz4", compat_level=pl.CompatLevel.oldest())
    by_polars().write_ipc_stream(folder / "polars.arrows")
    by_duckdb().write_parquet(str(folder / "duckdb.parquet"))
    by_duckdb().query("t", f"copy t to '{folder}/duckdb-v2.parquet' (parquet_version v2, compression zstd)")


def check(folder):
    """Each tool finds its own values in our copy of its file, and every tool opens every copy."""
    for theirs in folder.glob("*.*"):
        parquet, arrow = (folder / "ours" / f"{theirs.name}.{kind}" for kind in ("parquet", "arrow"))
        if theirs.name.startswith("duckdb"):
            query = "select typeof(columns(* exclude tiny)), columns(*)::text from '{}' order by source"
            assert duckdb.sql(query.format(parquet)).fetchall() == duckdb.sql(query.format(theirs)).fetchall(), theirs
        elif theirs.name.startswith("polars"):
            want = by_polars().with_columns(pl.col("widest").cast(pl.String)).sort("source").to_dict(as_series=False)
            for got in pl.read_parquet(parquet), pl.read_ipc(arrow):
                assert got.to_dict(as_series=False) == want, (theirs, got.to_dicts())
        elif "rare" not in theirs.name and "int96" not in theirs.name:
            want = (pq.read_table if theirs.suffix == ".parquet" else pyarrow.feather.read_table)(theirs)
            for got in pq.read_table(parquet), pyarrow.feather.read_table(arrow):
                for name in want.column_names:
                    values = want[name].to_pylist()
                    assert got[name].to_pylist() == [values[1], values[2], values[0]], (theirs, name, got[name])
        assert len(duckdb.sql(f"select columns(*)::text from '{parquet}'").fetchall()) == 3, theirs
        assert pq.read_table(parquet).num_rows == pyarrow.feather.read_table(arrow).num_rows == 3, theirs
        if "duckdb" not in theirs.name and "rare" not in theirs.name:  # these two fail on intervals
            assert len(pd.read_parquet(parquet)) == len(pl.read_parquet(parquet)) == len(pl.read_ipc(arrow)) == 3, (
                theirs
            )


globals()[sys.argv[1]](pathlib.Path(sys.argv[2]))
