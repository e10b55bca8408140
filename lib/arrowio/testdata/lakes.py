"""Makes lake tables with their own writers, and prints the live edges of each as those read them."""

import json
import pathlib
import sys

import pyarrow as pa
from deltalake import DeltaTable, write_deltalake
from pyiceberg.catalog.sql import SqlCatalog
from pyiceberg.types import StringType

folder = pathlib.Path(sys.argv[1])
first = pa.table({"source": ["a", "b", "c"], "target": ["b", "c", "d"], "day": [1, 1, 2]})
second = pa.table({"source": ["x"], "target": ["y"], "day": [1]})
live = {}


def record(name, table):
    live[name] = sorted(f"{row['source']} {row['target']} {row['day']}" for row in table.to_pylist())


def delta(name, change, partition="day", **options):
    write_deltalake(folder / name, first, partition_by=[partition], **options)
    write_deltalake(folder / name, second, mode="append")
    change(DeltaTable(folder / name))
    record(name, DeltaTable(folder / name).to_pyarrow_table())


def forget_first_commit(table):
    table.create_checkpoint()
    (folder / "delta-old" / "_delta_log" / f"{0:020}.json").unlink()


delta("delta-appended", lambda table: None)
delta("delta-deleted", lambda table: table.delete("source = 'a'"), configuration={"delta.enableChangeDataFeed": "true"})
delta("delta-updated", lambda table: table.update({"source": "'a b%/é'"}, predicate="source = 'a'"), "source")
delta("delta-compacted", lambda table: (table.optimize.compact(), table.create_checkpoint()))
delta("delta-overwritten", lambda table: write_deltalake(table, second, mode="overwrite"))
delta("delta-old", forget_first_commit)

catalog = SqlCatalog("test", uri="sqlite:///:memory:", warehouse=folder.as_uri())
catalog.create_namespace("db")


def iceberg(name, change):
    table = catalog.create_table(("db", name), first.schema, location=(folder / name).as_uri())
    with table.update_spec() as spec:
        spec.add_identity("day")
    table.append(first)
    table.append(second)
    change(table)
    record(name, table.scan().to_arrow())


iceberg("iceberg-appended", lambda table: None)
iceberg("iceberg-deleted", lambda table: table.delete("source = 'a'"))
iceberg("iceberg-evolved", lambda table: table.update_schema().add_column("note", StringType()).commit())
json.dump(live, sys.stdout)
