"""Minimum spanning arborescences and optimum branchings of directed graphs.

>>> import arborescence as arb
>>> tree = arb.solve(([0, 0, 1, 2], [1, 2, 2, 1], [10, 12, 4, 1]), root=0)
>>> tree.weight, tree.parents.tolist()
(13, [-1, 2, 0])

`arborescence.networkx` and `arborescence.parsers` stand in for functions of other packages.
`arborescence.torch` has differentiable sums over trees.
"""

from ._batches import decode_ranked, decode_samples
from ._certificate import Certificate
from ._cluster import Clusters, cluster
from ._decode import decode
from ._errors import (
    ArborescenceWarning,
    Error,
    InfeasibleError,
    InputError,
    ReadError,
    TooLargeError,
    VerifyError,
    WeightOverflowError,
    WorkerError,
)
from ._read import Graph, read
from ._solve import rank, solve, verify
from ._support import Marginals, count, decode_marginals, marginals, sample
from ._tree import Tree
from ._version import __version__ as __version__

__all__ = [
    "ArborescenceWarning",
    "Certificate",
    "Clusters",
    "Error",
    "Graph",
    "InfeasibleError",
    "InputError",
    "Marginals",
    "ReadError",
    "TooLargeError",
    "Tree",
    "VerifyError",
    "WeightOverflowError",
    "WorkerError",
    "cluster",
    "count",
    "decode",
    "decode_marginals",
    "decode_ranked",
    "decode_samples",
    "marginals",
    "rank",
    "read",
    "sample",
    "solve",
    "verify",
]
