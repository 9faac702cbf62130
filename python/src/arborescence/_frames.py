"""Graphs that come as a pandas data frame."""

from __future__ import annotations

import sys
from collections.abc import Hashable
from typing import Any

import numpy as np

from ._arrays import from_matrix, from_names
from ._errors import InputError, warn
from ._input import Input, objects
from ._numbers import weights


def from_frame(
    frame: Any,
    *,
    source: Hashable = None,
    target: Hashable = None,
    weight: Hashable = None,
    unweighted: bool = False,
    no_arc: object = None,
) -> Input:
    """Read a frame as a matrix if its rows and columns have the same labels, and else as an arc a row."""
    columns = list(frame.columns)
    if len(set(columns)) < len(columns):
        raise InputError(f"the frame repeats a column's label: {columns}")
    chosen = {"source": source, "target": target, "weight": weight}
    for keyword, label in chosen.items():
        if label is not None and label not in columns:
            raise InputError(f"{keyword}: the frame has no column {label!r}; its columns are {columns}")
    if unweighted and weight is not None:
        raise InputError("unweighted does not go with weight")
    if all(label is None for label in chosen.values()) and len(frame) == len(columns) and set(frame.index) == set(columns):
        return _from_square(frame, unweighted, no_arc)
    # read_csv makes numbers of the rows' labels, and leaves the same labels of the columns as text.
    as_text = {str(label): label for label in frame.index} if len(frame) == len(columns) > 3 else {}
    if as_text and all(label is None for label in chosen.values()) and as_text.keys() == set(columns):
        return _from_square(frame.rename(columns=as_text), unweighted, no_arc)

    source, target = _choose_ends(columns, source, target, weight)
    if weight is None and not unweighted:
        weight = _choose_weight(frame, [label for label in columns if label not in (source, target)])
    values, absent = weights(np.ones(len(frame), np.int8) if weight is None else frame[weight], no_arc)
    graph = _from_columns(frame[source].to_numpy(), frame[target].to_numpy(), values, absent)
    graph.renumbered = frame.index.dtype.kind in "iuf" and not frame.index.equals(sys.modules["pandas"].RangeIndex(len(frame)))
    return graph


def _from_columns(sources: Any, targets: Any, values: Any, absent: Any) -> Input:
    if sources.dtype.kind + targets.dtype.kind not in ("ii", "uu"):
        return from_names(sources, targets, values, absent)
    # The same numbering as from_names gives, without a step in Python for each arc.
    ends, names = sys.modules["pandas"].factorize(np.stack([sources, targets], axis=1).ravel())
    return Input(len(names), values, absent, (ends[0::2], ends[1::2]), names)


def _from_square(frame: Any, unweighted: bool, no_arc: object) -> Input:
    labels = list(frame.index)
    if labels in ([0, 1], [0, 1, 2]):  # pandas.DataFrame([(0, 1, 5), (1, 2, 3), (0, 2, 4)])
        raise InputError("this frame could be a matrix or a list of arcs; pass frame.to_numpy(), or source=0 and target=1")
    if unweighted:
        raise InputError("unweighted does not go with a matrix")
    graph = from_matrix(frame.loc[:, frame.index], no_arc=no_arc)
    graph.names = objects(labels)
    return graph


def _labelled(columns: list[Hashable], *words: str) -> Hashable:
    return next((label for word in words for label in columns if str(label).lower() == word), None)


def _choose_ends(columns: list[Hashable], source: Hashable, target: Hashable, weight: Hashable) -> tuple[Hashable, Hashable]:
    free = [label for label in columns if label not in (source, target, weight)]
    source = _labelled(free, "source", "from", "src", "parent") if source is None else source
    target = _labelled(free, "target", "to", "dst", "child") if target is None else target
    if source is None and target is None:
        free = [label for label in free if str(label).lower() != "weight"]
        if len(free) >= 2:
            if free[:2] != [0, 1]:
                warn(f"took {free[0]!r} as the source and {free[1]!r} as the target; source and target say otherwise")
            return free[0], free[1]
    if source is None or target is None or source == target:
        raise InputError(f"choose two columns with source and target; the frame has {columns}")
    return source, target


def _choose_weight(frame: Any, others: list[Hashable]) -> Hashable:
    label = _labelled(others, "weight")
    if label is not None or not others:
        return label
    numeric = [label for label in others if frame[label].dtype.kind in "iuf"]
    if len(numeric) != 1:
        raise InputError(f"choose the weight among {others} with weight, or use unweighted=True")
    if len(others) > 1 or _labelled(numeric, "2", "w", "cost", "distance", "length", "score") is None:  # it could be a date or an id
        warn(f"took {numeric[0]!r} as the weight; weight or unweighted says otherwise")
    return numeric[0]
