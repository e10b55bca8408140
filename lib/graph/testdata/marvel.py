"""Projects a table of heroes and comics on the heroes, as a product of sparse matrices."""

import csv
import json
import sys

import numpy as np
from scipy import sparse

with open(sys.argv[1], encoding="utf-8", newline="") as file:
    pairs = {tuple(row) for row in list(csv.reader(file))[1:]}
heroes, comics = (np.unique(side, return_inverse=True)[1] for side in zip(*pairs, strict=True))
appears = sparse.csr_array((np.ones(len(pairs)), (heroes, comics)))
shared = sparse.triu(appears @ appears.T, k=1)
cast = appears.sum(axis=0)
newman = sparse.triu(appears @ sparse.diags_array(1 / np.maximum(cast - 1, 1)) @ appears.T, k=1)
figures = {
    "heroes": appears.shape[0],
    "comics": appears.shape[1],
    "pairs": shared.nnz,
    "shared": shared.sum(),
    "most": shared.max(),
    "newman": newman.sum(),
}
json.dump({name: float(x) for name, x in figures.items()}, sys.stdout)
