"""A graph in the one form that the worker takes, with the caller's names and indices."""

from __future__ import annotations

import dataclasses
import numbers
import operator
import re
from collections.abc import Hashable, Iterable, Iterator, Sequence
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np

from . import _wire
from ._errors import InputError, TooLargeError
from ._foreign import plain
from ._names import key, keys
from ._numbers import weight_type

if TYPE_CHECKING:
    from numpy.typing import NDArray

# The solver's limits, checked here before gigabytes are sent or a number wraps round.
_MOST_VERTICES, _MOST_ARCS = 2**30 - 1, 2**31 - 1


def arc_type(weight: np.dtype[Any]) -> np.dtype[Any]:
    """Return the layout of Go's arbor.Arc."""
    return np.dtype([("source", np.int32), ("target", np.int32), ("weight", weight)])


def objects(items: Sequence[Hashable]) -> NDArray[np.object_]:
    """Return names as an array, in which a tuple is one name and not a row."""
    return np.fromiter(items, object, len(items))


@dataclasses.dataclass(eq=False)
class Input:
    """A list of arcs, or a matrix if it has no ends.

    The worker knows a vertex by its number, and an arc by its position in weights.ravel().
    """

    vertices: int
    weights: NDArray[Any]
    absent: NDArray[np.bool_] | None = None
    """Like weights, and true where there is no arc."""
    ends: tuple[NDArray[Any], NDArray[Any]] | None = None
    """The number of each arc's source and target."""
    names: NDArray[Any] | None = None
    """None if the vertices go by their numbers."""
    indices: NDArray[Any] | None = None
    """The caller's index for the arc at each position, if the two differ."""
    root: int | None = None
    """The root that a file names."""
    from_file: bool = False
    computed_from: tuple[dict[str, Any], bytes] | None = None
    """For weights that the worker computes: how it reads the file, and the contents unless it has a path.
    Then weights has only the shape and the type of the matrix."""
    renumbered: bool = False
    """The arcs are the rows of a frame whose index has other numbers than their positions."""

    def __post_init__(self) -> None:
        if self.vertices > _MOST_VERTICES:
            raise TooLargeError(
                f"{self.vertices} vertices, and the limit is {_MOST_VERTICES}; if the numbers are ids with gaps, pass a data frame"
            )
        if self.weights.size > _MOST_ARCS and not self.computed_from:
            raise TooLargeError(f"{self.weights.size} arcs or cells, and the limit is {_MOST_ARCS}")

    @property
    def dtype(self) -> np.dtype[Any]:
        return weight_type(self.weights)

    def copy(self) -> Input:
        """Return an Input that later changes to the caller's arrays do not reach."""
        if self.computed_from:
            return self
        return dataclasses.replace(
            self,
            weights=self.weights.copy(),
            absent=None if self.absent is None else self.absent.copy(),
            ends=self.ends and (self.ends[0].astype(np.int32), self.ends[1].astype(np.int32)),
        )

    def shape(self) -> dict[str, object]:
        """Return the arguments that go with `parts`."""
        return {"vertices": self.vertices, "matrix": self.ends is None, "file": self.computed_from and self.computed_from[0]}

    def parts(self) -> list[bytes | _wire.Stream]:
        """Return the arrays of a request."""
        if self.computed_from:
            return [self.computed_from[1]]
        if self.ends is None:
            return [_wire.part(self.weights, self.dtype), b"" if self.absent is None else _wire.part(self.absent, np.dtype(bool))]
        size = len(self.weights) * (8 + self.dtype.itemsize)
        return [_wire.Stream(size, self._packed_arcs) if size > _wire.PIECE else b"".join(a.tobytes() for a in self._packed_arcs())]

    def _packed_arcs(self) -> Iterator[NDArray[Any]]:
        assert self.ends
        layout, count = arc_type(self.dtype), len(self.weights)
        step = _wire.PIECE // layout.itemsize
        buffer = np.empty(min(step, count), layout)
        for start in range(0, count, step):
            arcs, span = buffer[: count - start], slice(start, start + step)
            arcs["source"], arcs["target"], arcs["weight"] = self.ends[0][span], self.ends[1][span], self.weights[span]
            if self.absent is not None:
                arcs[self.absent[span]] = 0  # a loop, which no tree uses, keeps the others in place
            yield arcs

    # From the worker's numbers to the caller's terms.

    def names_of(self, vertices: Sequence[int]) -> list[Hashable]:
        return list(vertices) if self.names is None else self.names[list(vertices)].tolist()

    def indices_of(self, positions: Sequence[int] | NDArray[Any]) -> NDArray[np.int64]:
        positions = np.array(positions, np.int64)
        return positions if self.indices is None else self.indices[positions]

    def ends_of(self, position: int) -> tuple[int, int]:
        if self.ends is None:
            return divmod(position, self.vertices)
        return int(self.ends[0][position]), int(self.ends[1][position])

    # From the caller's terms to the worker's numbers.

    def find_vertex(self, name: Any) -> int | None:
        """Return the number of the vertex with this name, or None."""
        if self.names is None:
            is_whole = isinstance(name, numbers.Integral) or (isinstance(name, (float, np.floating)) and name.is_integer())
            return int(name) if is_whole and 0 <= int(name) < self.vertices else None
        if self.from_file:
            return self._find_text(self.names, str(name))
        try:
            # The name itself comes first, since a networkx graph can have two nodes with one key.
            return self._numbers[name] if name in self._numbers else self._numbers_by_key.get(key(name))
        except TypeError:  # it has no hash
            return None

    def _find_text(self, names: NDArray[Any], text: str) -> int | None:
        """A file holds text, so there 7 and "7" are one name, and the encoding of accents does not matter."""
        if names.dtype.kind == "i":
            return self._numbers.get(int(text)) if re.fullmatch("0|-?[1-9][0-9]*", text) else None
        if text in self._numbers or text.isascii():
            return self._numbers.get(text)
        from unicodedata import normalize

        return next((number for name, number in self._numbers.items() if normalize("NFC", str(name)) == normalize("NFC", text)), None)

    def vertex(self, name: Any, keyword: str) -> int:
        name = plain(name)
        number = self.find_vertex(name)
        if isinstance(name, (bool, np.bool_)) and (number is None or str(self.names_of([number])[0]) != str(name)):
            raise InputError(f"{keyword} takes vertices, not booleans; for a mask, pass the vertices at which it is true")
        if number is None:
            some = ", ".join(map(repr, self.names_of(range(min(self.vertices, 5)))))
            raise InputError(f"{keyword}: the graph has no vertex {name!r}; it has {self.vertices}" + (some and f", such as {some}"))
        return number

    @cached_property
    def _numbers(self) -> dict[Hashable, int]:
        assert self.names is not None
        return dict(zip(self.names.tolist(), range(self.vertices), strict=True))

    @cached_property
    def _numbers_by_key(self) -> dict[Hashable, int]:
        return dict(zip(keys(list(self._numbers)), self._numbers.values(), strict=True))

    def find_arcs(self, arcs: Iterable[Any], keyword: str) -> list[list[int]]:
        """Return the positions that each of the caller's arcs stands for: an index, or a pair of vertices."""
        arcs = [plain(arc) for arc in plain(arcs)]
        if not arcs:
            return []
        wanted = [self._parse_arc(arc, keyword) for arc in arcs]
        by_index = self._find_indices([w for w in wanted if isinstance(w, int)])
        by_ends = self._find_cells([w[0] * self.vertices + w[1] for w in wanted if not isinstance(w, int)])
        found = []
        for arc, w in zip(arcs, wanted, strict=True):
            positions = by_index.get(w, []) if isinstance(w, int) else by_ends.get(w[0] * self.vertices + w[1], [])
            if not positions:
                raise InputError(f"{keyword}: the graph has no arc {arc!r}")
            found.append(positions)
        return found

    def _parse_arc(self, arc: Any, keyword: str) -> int | tuple[int, int]:
        if isinstance(arc, numbers.Integral) and not isinstance(arc, bool):
            return operator.index(arc)
        if isinstance(arc, (tuple, list, np.ndarray)) and len(arc) == 2:
            return self.vertex(arc[0], keyword), self.vertex(arc[1], keyword)
        raise TypeError(f"{keyword} takes a list of arcs, each an index or a pair (source, target), not {arc!r}")

    def _find_indices(self, indices: list[int]) -> dict[int, list[int]]:
        if self.indices is None:
            return {index: [index] for index in indices if 0 <= index < self.weights.size}
        return _positions(self.indices, indices)

    def _find_cells(self, cells: list[int]) -> dict[int, list[int]]:
        """Find arcs by source * vertices + target."""
        if self.ends is None or not cells:
            return {cell: [cell] for cell in cells}
        return _positions(self.ends[0].astype(np.int64) * self.vertices + self.ends[1].astype(np.int64), cells)


def _positions(keys: NDArray[Any], wanted: list[int]) -> dict[int, list[int]]:
    found: dict[int, list[int]] = {}
    for position in np.flatnonzero(np.isin(keys, wanted)).tolist():
        found.setdefault(int(keys[position]), []).append(position)
    return found
