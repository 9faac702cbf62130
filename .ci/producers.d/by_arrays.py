"""What NumPy and SciPy write."""

from dataclasses import replace
from pathlib import Path

import numpy as np
import scipy.io
import scipy.sparse
from graphs import Graph, Written, producers
from numpy.typing import NDArray


def dense(g: Graph, absent: float) -> NDArray[np.generic]:
    """A matrix with zeros on its diagonal. It holds integers if it can."""
    weights = {(s, t): w for s, t, w in g.each_way()}
    return np.array([[0 if s == t else weights.get((s, t), absent) for t in g.names] for s in g.names])


def sparse(g: Graph) -> scipy.sparse.coo_array:
    sources, targets, weights = zip(*g.numbered().each_way(), strict=True)
    cells = [int(s) for s in sources], [int(t) for t in targets]
    return scipy.sparse.coo_array((weights, cells), shape=(len(g.names),) * 2)


def add_dense(label: str, absent: float) -> None:
    def written(g: Graph) -> Written:
        facts = [f"--no-arc {absent}", "--format matrix", "--header no"]
        return Written(g.numbered().without_zeros() if absent == 0 else g.numbered(), facts=facts)

    @producers.add(f"numpy-{label}.npy")
    def binary(g: Graph, path: Path) -> Written:
        np.save(path, dense(g, absent))
        return written(g)

    @producers.add(f"numpy-{label}.txt")
    def text(g: Graph, path: Path) -> Written:
        np.savetxt(path, dense(g, absent))
        return written(g)

    @producers.add(f"numpy-{label}.csv")
    def short_text(g: Graph, path: Path) -> Written:
        np.savetxt(path, dense(g, absent), delimiter=",", fmt="%s")
        return written(g)


add_dense("zero", 0)
add_dense("nan", np.nan)
add_dense("inf", np.inf)


@producers.add("numpy-arcs.txt")
def arcs_as_floats(g: Graph, path: Path) -> Written:
    g = g.numbered().as_listed()
    np.savetxt(path, [(int(s), int(t), w) for s, t, w in g.arcs], fmt="%.15g")
    return Written(g, facts=["--format edgelist", "--header no"])


@producers.add("numpy-dense.npz")
def dense_archive(g: Graph, path: Path) -> Written:
    np.savez(path, dense(g, np.inf))
    return Written(g.numbered(), cause="no sparse matrix")


def add_sparse(kind: str, cause: str = "") -> None:
    @producers.add(f"scipy-{kind}.npz")
    def write(g: Graph, path: Path) -> Written:
        scipy.sparse.save_npz(path, getattr(scipy.sparse, kind)(sparse(g)), compressed=g.directed)
        return Written(g.numbered(), cause=cause)


for kind in ["csr_array", "csr_matrix", "csc_array", "coo_array", "coo_matrix"]:
    add_sparse(kind)
add_sparse("bsr_array", cause='"bsr"')
add_sparse("dia_array", cause='"dia"')


@producers.add("scipy-repeats.npz")
def repeated_entries(g: Graph, path: Path) -> Written:
    matrix = sparse(replace(g, arcs=g.arcs + g.arcs[::2]))
    scipy.sparse.save_npz(path, matrix)
    matrix.sum_duplicates()
    arcs = [(str(s), str(t), w.item()) for s, t, w in zip(*matrix.coords, matrix.data, strict=True)]
    return Written(replace(g.numbered(), arcs=arcs, directed=True))


@producers.add("scipy-sparse.mtx")
def market_coordinates(g: Graph, path: Path) -> Written:
    g = g.without_zeros() if any(w for _, _, w in g.arcs) else g  # SciPy may call a lone zero symmetric
    scipy.io.mmwrite(path, sparse(g))
    return Written(g.numbered(1))


@producers.add("scipy-dense.mtx")
def market_array(g: Graph, path: Path) -> Written:
    scipy.io.mmwrite(path, dense(g, 0))
    return Written(g.numbered(1).without_zeros(), facts=["--no-arc 0"])
