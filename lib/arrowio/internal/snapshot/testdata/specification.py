"""Prints the edges of the snapshot on standard input, and writes snapshots into a folder."""

import json
import sys

import pyarrow as pa


def crc32c(data):
    crc = 0xFFFFFFFF
    for byte in data:
        crc ^= byte
        for _ in range(8):
            crc = crc >> 1 ^ (0x82F63B78 if crc & 1 else 0)
    return crc ^ 0xFFFFFFFF


data = sys.stdin.buffer.read()
table = pa.ipc.open_file(data).read_all()
table.validate(full=True)
stated = table.schema.metadata[b"edgewise.checksum"]
assert stated == b"crc32c:%08x" % crc32c(data.replace(stated, b"crc32c:00000000"))
(g,) = table.to_pylist()
for u, key in enumerate(g["keys"]):
    for slot in range(g["offsets"][u], g["offsets"][u + 1]):
        print(key, g["keys"][g["targets"][slot]], g["weights"][slot], g["edge.via"][g["edge_ids"][slot]])


def write(name, version="1", directed=True, target=1, keys=(10, 20), kind="uint32"):
    columns = {"offsets": ([0, 1, 1], "uint64"), "targets": ([target], kind), "keys": (list(keys), "int64")}
    table = pa.table(
        {n: pa.array([values], pa.large_list(pa.type_for_alias(t))) for n, (values, t) in columns.items()},
        metadata={"edgewise.snapshot": version, "edgewise.graph": json.dumps({"directed": directed})},
    )
    with pa.ipc.new_file(f"{sys.argv[1]}/{name}.arrow", table.schema) as file:
        file.write_table(table)


write("good")
write("newer", version="2")
write("outside", target=7)
write("one-way", directed=False)
write("unsorted-keys", keys=(20, 10))
write("signed", kind="int32")
