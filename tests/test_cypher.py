"""edgewise query gives the rows that Ladybug gives, on a multigraph with labels, types and nulls."""

import csv
import io
import random
import subprocess

import ladybug
import pandas as pd
import pytest

# Ladybug lets a match use an edge twice, so each query rules that out. It writes *TRAIL for Cypher's *.
QUERIES = [
    "MATCH (a:A)-[e:S]->(b:B) WHERE e.w > 2 OR a.x IS NULL RETURN a.n, b.n, e.i",
    "MATCH (a)-[e]-(b)-[f]-(c) WHERE e.i <> f.i RETURN a.n, count(*), count(DISTINCT c.n), min(f.w), sum(e.i)",
    "MATCH (a)-[e]->(b)-[f]->(c)-[g]->(a) WHERE e.i < f.i AND f.i < g.i RETURN a.n, b.n, c.n, e.w + g.w",
    "MATCH (a)-[:S]->(b), (a)-[:T]->(c) WHERE NOT (b)-[:S]->(c) RETURN DISTINCT b.n, c.x",
    "MATCH (a:A) OPTIONAL MATCH (a)-[e:T]->(b:B) WHERE b.x > 1 RETURN a.n, count(b), max(e.w), avg(b.x)",
    "MATCH p = (a:B)-[:S*TRAIL 1..4]->(b) RETURN a.n, b.n, length(p), count(*)",
    "MATCH (a)-[:T*TRAIL 2..3]-(b) RETURN DISTINCT a.n, b.n",
    "MATCH (a)-[e]->() WITH a, count(*) AS d WHERE d > 3 MATCH (a)<-[f:S|T]-(b) RETURN a.n, d, b.n, f.w % 2",
    "MATCH (a)-[e]->(b) WHERE a.x IN [1, 3] AND NOT e.w = 2 AND b.name ENDS WITH '1' RETURN a.n, toUpper(b.name)",
    "MATCH (a)-[e]->(b) RETURN e.i, CASE WHEN a.x < b.x THEN 'up' ELSE 'down' END ORDER BY e.w, e.i SKIP 3 LIMIT 9",
    "MATCH (a) WHERE EXISTS { MATCH (a)-[e:T]->(:A) WHERE e.w < 3 } RETURN a.n, coalesce(a.x, -1)",
]


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder, pick = tmp_path_factory.mktemp("cypher"), random.Random(1)
    vertices = [(n, "AB"[n % 2], n, f"v{n}", pick.choice([None, 1, 2, 3])) for n in range(16)]
    edges = [(*pick.sample(range(16), 2), pick.choice("ST"), i, pick.choice([None, 1, 2, 3, 4])) for i in range(70)]
    pd.DataFrame(vertices, columns=["id", "label", "n", "name", "x"]).convert_dtypes().to_parquet(folder / "v.parquet")
    pd.DataFrame(edges, columns=["source", "target", "type", "i", "w"]).convert_dtypes().to_parquet(
        folder / "e.parquet"
    )
    return folder


@pytest.fixture(scope="module")
def peer(folder):
    connection = ladybug.Connection(ladybug.Database(":memory:", buffer_pool_size=1 << 28, max_db_size=1 << 30))
    for label in "AB":
        connection.execute(f"CREATE NODE TABLE {label}(n INT64 PRIMARY KEY, name STRING, x INT64)")
        connection.execute(
            f"COPY {label} FROM (LOAD FROM '{folder}/v.parquet' WHERE label = '{label}' RETURN n, name, x)"
        )
    for kind in "ST":
        connection.execute(
            f"CREATE REL TABLE {kind}(FROM A TO A, FROM A TO B, FROM B TO A, FROM B TO B, i INT64, w INT64)"
        )
    for source, target, kind, i, w in pd.read_parquet(folder / "e.parquet").itertuples(index=False):
        ends = f"(a:{'AB'[source % 2]} {{n: {source}}}), (b:{'AB'[target % 2]} {{n: {target}}})"
        connection.execute(f"MATCH {ends} CREATE (a)-[:{kind} {{i: {i}, w: {'null' if pd.isna(w) else w}}}]->(b)")
    return connection


def query(edgewise, folder, *words):
    command = [edgewise, "query", "e.parquet", "--vertices", "v.parquet", "--partition", "label", *words]
    return subprocess.run(command, cwd=folder, capture_output=True, text=True, check=False)


def canonical(rows):
    def cell(value):
        try:
            return f"{float(value):.9g}"
        except (TypeError, ValueError):
            return value or ""

    return sorted([cell(value) for value in row] for row in rows)


@pytest.mark.parametrize("text", QUERIES)
def test_rows_are_those_of_ladybug(edgewise, folder, peer, text):
    done = query(edgewise, folder, text.replace("TRAIL ", ""))
    assert done.returncode == 0, done.stderr
    want = canonical(peer.execute(text.replace("toUpper", "upper").replace("S|T", "S|:T")).get_all())
    assert want
    assert canonical(list(csv.reader(io.StringIO(done.stdout)))[1:]) == want


def test_parameters_are_json_or_text(edgewise, folder):
    given = ["keys=[3, 9007199254740993]", "word=007", 'quoted="5"']
    text = "MATCH (v) WHERE key(v) IN $keys RETURN v, $keys[1] AS large, $word AS word, $quoted + '!' AS quoted"
    done = query(edgewise, folder, text, *(f"--param={pair}" for pair in given))
    assert done.stdout == "v,large,word,quoted\n3,9007199254740993,007,5!\n"


def test_an_error_has_a_caret(edgewise, folder):
    done = query(edgewise, folder, "MATCH (v) SET v.x = 1")
    assert (done.returncode, done.stdout) == (1, "")
    assert done.stderr.endswith("only reads the graph\n  MATCH (v) SET v.x = 1\n            ^\n")
