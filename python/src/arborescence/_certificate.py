"""Certificates of optimality, and the file that the arbor command keeps one in."""

from __future__ import annotations

import dataclasses
import json
import os
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

import numpy as np

from ._errors import ReadError
from ._options import Reading, as_flags

if TYPE_CHECKING:
    from numpy.typing import NDArray

_VERSION = 1


@dataclasses.dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Certificate:
    """A solution with the dual solution that proves it optimal: nested vertex sets, each with a value.

    Vertices and arcs go by their position in the graph as read. Set v is the single vertex v, and
    each later set is the union of those that name it in `within`.
    """

    __module__ = "arborescence"

    problem: Mapping[str, Any]
    """What was solved: those that apply of roots, reachable, single_child, forest, branching, maximize, require and forbid."""
    reading: Mapping[str, Any]
    """The keywords by which the graph was read."""
    weight: int | float
    arcs: NDArray[np.int64]
    """The arc that enters each vertex, or -1."""
    within: NDArray[np.int64]
    """The smallest set that contains each set, or -1."""
    values: NDArray[Any]
    """The value of each set."""

    def __repr__(self) -> str:
        return f"<Certificate for the weight {self.weight}, with {len(self.values)} sets>"

    def write(self, path: str | os.PathLike[str]) -> None:
        """Write the file that `verify` and the command `arbor verify` take."""
        arrays = {name: getattr(self, name).tolist() for name in ("arcs", "within", "values")}
        proof = {"problem": dict(self.problem), "weight": self.weight, **arrays}
        text = json.dumps(
            {"version": _VERSION, "weight_type": self.values.dtype.name, "reading": as_flags(self.reading), "certificate": proof}
        )
        with open(path, "w", encoding="utf-8") as file:
            file.write(text + "\n")


def load(path: str | os.PathLike[str]) -> Certificate:
    """Read a certificate file. This checks its form, not the proof."""
    try:
        with open(path, "rb") as file:
            return _from_json(json.load(file))
    except (AttributeError, KeyError, OverflowError, TypeError, ValueError) as cause:
        reason = f"it lacks {cause}" if isinstance(cause, KeyError) else cause
        error = ReadError(f"{os.fsdecode(path)}: not a certificate that this version reads: {reason}")
        error.file = os.fsdecode(path)
        raise error from None


def _from_json(file: dict[str, Any]) -> Certificate:
    if file["version"] != _VERSION:
        raise ValueError(f"it has version {file['version']}")
    if file["weight_type"] not in ("int64", "float64", "float32"):
        raise ValueError("weight_type is not int64, float64 or float32")
    proof, reading = file["certificate"], file.get("reading", {})
    # An unknown field could be a condition that would go unchecked. The worker checks the problem's.
    unknown = [
        *(file.keys() - {"version", "weight_type", "reading", "certificate"}),
        *(proof.keys() - {"problem", "weight", "arcs", "within", "values"}),
        *(reading.keys() - as_flags({key: reading[key] for key in reading.keys() & Reading.__annotations__}).keys()),
    ]
    if unknown:
        raise ValueError(f"the field {unknown[0]} is unknown")
    return Certificate(
        problem=dict(proof["problem"]),
        reading=reading,
        weight=_numbers([proof["weight"]], file["weight_type"]).item(),
        arcs=_numbers(proof["arcs"], "int64"),
        within=_numbers(proof["within"], "int64"),
        values=_numbers(proof["values"], file["weight_type"]),
    )


def _numbers(items: list[Any] | None, dtype: str) -> NDArray[Any]:
    if not set(map(type, items or ())) <= ({int} if dtype == "int64" else {int, float}):
        raise ValueError(f"a number is no {dtype}")
    return np.array(items or (), dtype)
