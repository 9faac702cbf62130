"""solve, rank and verify."""

from __future__ import annotations

import os
from collections.abc import Iterator, Mapping
from typing import TYPE_CHECKING, Any

import numpy as np

from . import _wire
from ._certificate import Certificate, load
from ._convert import to_input
from ._errors import InputError, VerifyError, warn
from ._explain import explain
from ._job import Job, as_count
from ._options import Reading, check_keywords, thread_count
from ._problem import Arcs, Roots, pose
from ._read import Graph
from ._tree import Tree
from ._worker import call

if TYPE_CHECKING:
    from typing_extensions import Unpack


def solve(
    graph: object,
    *,
    root: Roots = None,
    forest: bool = False,
    branching: bool = False,
    reachable: bool = False,
    single_child: bool = False,
    maximize: bool = False,
    require: Arcs = None,
    forbid: Arcs = None,
    certificate: bool = False,
    support: bool = False,
    temperature: float = 0,
    either_way: bool = False,
    algorithm: str = "auto",
    threads: int | None = None,
    **reading: Unpack[Reading],
) -> Tree:
    """Find the cheapest set of arcs that reaches every vertex from a root.

    Args:
        graph: A square array whose row i and column j is the arc i→j; a tuple of three arrays
            (source, target, weight); (edge_index, weights); a list of (source, target, weight); a dict of
            dicts; a SciPy sparse matrix; a pandas frame; a networkx or igraph graph; a path or
            an open file; or a `Graph` from `read`. It is never modified.
        root: A vertex, or a list of them. By default it is the one that a file names, or else the best.
        forest: Cover all vertices with the fewest trees.
        branching: Allow any number of trees.
        reachable: Leave out the vertices that the roots do not reach.
        single_child: Let exactly one arc leave the root.
        maximize: Find the greatest weight, not the least.
        require: Arcs that the tree must contain, each an index or a pair (source, target).
        forbid: Arcs that it must not contain.
        certificate: Give the tree a proof of optimality, for `verify`.
        support: Give each of the tree's arcs its share of the optimal solutions, as `tree.support`.
        temperature: Above 0, the support is the arc's probability as `marginals` defines it.
        either_way: For the support, count an arc and its reverse as one link. With symmetric weights
            and no root, only that figure means anything.
        algorithm: The solver, as for the command's --algorithm.
        threads: The most threads to use, by default all cores. The answer does not depend on it.
        **reading: How to read the graph. `no_arc` is a weight, or a list of them, that means no
            arc. `source`, `target` and `weight` choose columns or attributes. `vertices` is the
            number of vertices of three arrays. A file takes all the keywords of `read`.

    Raises:
        InfeasibleError: There is no solution.
        InputError: The graph or a keyword makes no sense.
    """
    if temperature != 0 and not support:
        raise InputError("temperature needs support=True")
    if either_way and not support:
        raise InputError("either_way needs support=True")
    job = new_job(
        graph, reading, algorithm, threads, certificate,
        root=root, forest=forest, branching=branching, reachable=reachable, single_child=single_child,
        maximize=maximize, require=require, forbid=forbid,
    )  # fmt: skip
    tree = job.solve_with_support(temperature, bool(either_way)) if support else job.solve()
    if branching and not maximize and len(tree.parents) and not len(tree.arcs):
        warn("the minimum branching is empty, since no arc lowers its weight; forest=True finds the fewest trees that cover all vertices")
    return tree


def rank(
    graph: object,
    count: int | None = None,
    *,
    root: Roots = None,
    forest: bool = False,
    branching: bool = False,
    reachable: bool = False,
    single_child: bool = False,
    maximize: bool = False,
    require: Arcs = None,
    forbid: Arcs = None,
    certificate: bool = False,
    algorithm: str = "auto",
    threads: int | None = None,
    **reading: Unpack[Reading],
) -> Iterator[Tree]:
    """Yield the solutions of a problem, best first. The keywords are those of `solve`.

    With a count, the first step finds that many trees, or all if there are fewer. Without one,
    trees are found as they are asked for, which is up to four times the work.

    Each certificate proves its tree best under the further required and forbidden arcs that it lists.
    """
    count = None if count is None else as_count(count)
    job = new_job(
        graph, reading, algorithm, threads, certificate,
        root=root, forest=forest, branching=branching, reachable=reachable, single_child=single_child,
        maximize=maximize, require=require, forbid=forbid,
    )  # fmt: skip
    job.graph = job.graph.copy()
    return job.rank(count)


def new_job(graph: object, reading: Mapping[str, Any], algorithm: str, threads: int | None, certify: bool, **problem: Any) -> Job:
    reading = check_keywords(reading)
    arcs = to_input(graph, reading, threads)
    recorded = dict(graph._reading) if isinstance(graph, Graph) else reading
    return Job(arcs, pose(arcs, **problem), str(algorithm), thread_count(threads), bool(certify), recorded)


def verify(
    graph: object, certificate: Tree | Certificate | str | os.PathLike[str], *, threads: int | None = None, **reading: Unpack[Reading]
) -> None:
    """Prove that a solution is feasible and optimal, with code that shares nothing with the solvers.

    The certificate states the problem and how to read the graph: check that they are what you mean.

    Args:
        graph: As for `solve`.
        certificate: A tree that was solved with certificate=True, its certificate, or the path of a certificate file.
        threads: The most threads to use, by default all cores.
        **reading: Keywords to use in place of those that the certificate records.

    Raises:
        VerifyError: The certificate proves nothing.
    """
    proof = certificate.certificate if isinstance(certificate, Tree) else certificate
    if proof is None:
        raise InputError("there is no certificate; solve with certificate=True")
    if not isinstance(proof, Certificate):
        proof = load(os.fspath(proof))
    arcs = to_input(graph, reading if isinstance(graph, Graph) else {**proof.reading, **reading}, threads)
    if proof.values.dtype != arcs.dtype:
        raise VerifyError(f"the certificate is for {proof.values.dtype} weights, and the graph has {arcs.dtype} weights")
    weight = np.array(proof.weight, arcs.dtype)
    if weight.item() != proof.weight:
        raise VerifyError(f"the weight {proof.weight} is no {arcs.dtype}")
    arrays = [
        weight.tobytes(),
        _wire.part(proof.arcs, _wire.INT64),
        _wire.part(proof.within, _wire.INT64),
        _wire.part(proof.values, arcs.dtype),
    ]
    text = _wire.text(**arcs.shape(), problem=dict(proof.problem), threads=thread_count(threads))
    try:
        call(_wire.Request(b"verify", arcs.dtype, text, arcs.parts() + arrays))
    except _wire.FailureError as failure:
        raise explain(failure, arcs) from None
    if isinstance(certificate, Tree):
        positions = proof.arcs[proof.arcs >= 0]
        # A tree solved from a path has the file's indices, and one from a Graph has the Graph's.
        same_arcs = any(np.array_equal(certificate.arcs, indices) for indices in (positions, arcs.indices_of(positions)))
        if certificate.weight != proof.weight or not same_arcs:
            raise VerifyError("the certificate holds, but it is for other arcs than the tree's")
