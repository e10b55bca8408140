"""Writes data frames with indexes and durations into a folder."""

import sys
from decimal import Decimal

import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq

calls = pd.DataFrame({"caller": ["a", "b"], "callee": ["b", "c"]})
spans = pd.to_timedelta(["90s", "10min", "-1500us"]).as_unit("ns")
frames = {
    "named": calls.set_index("caller"),
    "spaced": pd.DataFrame({"callee": [7, 8]}, pd.RangeIndex(2, 5, 2, name="caller")),
    "falling": pd.DataFrame({"callee": [7, 8]}, pd.RangeIndex(5, 0, -3, name="caller")),
    "usual": pd.DataFrame({"target": [7, 8], "n": [3, 4]}, pd.RangeIndex(2, name="source")),
    "target": pd.DataFrame({"source": [7, 8]}, pd.RangeIndex(2, name="target")),
    "counted": calls.rename_axis("row"),
    "duration": pd.DataFrame({"source": list("aba"), "target": list("bcc"), "weight": spans}),
    "decimal": pd.DataFrame({"price": [Decimal("9.50"), Decimal("10.00")]}),
}
tables = {name: pa.Table.from_pandas(frame) for name, frame in frames.items()}
tables["sliced"] = tables["counted"].slice(0, 1)
for name, table in tables.items():
    pq.write_table(table, f"{sys.argv[1]}/{name}.parquet")
    with pa.ipc.new_file(f"{sys.argv[1]}/{name}.arrow", table.schema) as file:
        file.write_table(table)
