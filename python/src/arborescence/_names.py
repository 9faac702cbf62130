"""The names of vertices: when two are the same, and when they only look so."""

from __future__ import annotations

import contextlib
import datetime as dt
from collections.abc import Collection, Hashable, Sequence
from typing import Any

import numpy as np

from ._errors import warn
from ._foreign import plain

_ORDINARY = frozenset([int, float, str, bytes, bool, np.int32, np.int64, np.float64, np.str_])
_TIME = object()  # marks the key of a time, so that it equals no name of the caller
_NANOSECONDS = {"W": 604800 * 10**9, "D": 86400 * 10**9, "h": 3600 * 10**9, "m": 60 * 10**9, "s": 10**9, "ms": 10**6, "us": 10**3, "ns": 1}


def _is_ordinary(name: Any) -> bool:
    return type(name) in _ORDINARY or (type(name) is tuple and _ORDINARY.issuperset(map(type, name)))


def as_name(name: Any) -> Any:
    """Return a name without tensors, which a dict tells apart even if they hold the same number."""
    if _is_ordinary(name):
        return name
    return tuple(map(as_name, name)) if type(name) is tuple else plain(name)


def key(name: Any) -> Hashable:
    """Return what a name is looked up by. A time is the same in every unit and class."""
    if _is_ordinary(name):
        ordinary: Hashable = name
        return ordinary
    name = time = as_name(name)
    if isinstance(name, (dt.date, dt.timedelta)) and getattr(name, "tzinfo", None) is None:
        exact: Any = getattr(name, "asm8", name)  # pandas has nanoseconds
        time = np.timedelta64(exact) if isinstance(name, dt.timedelta) else np.datetime64(exact)
    if isinstance(time, (np.datetime64, np.timedelta64)):
        if time.dtype.kind == "M" and np.datetime_data(time.dtype)[0] in ("Y", "M"):
            time = time.astype("M8[D]")
        unit, multiple = np.datetime_data(time.dtype)
        if unit in _NANOSECONDS:
            return _TIME, time.dtype.kind, int(time.astype(np.int64)) * multiple * _NANOSECONDS[unit]
    found: Hashable = name
    return found


def keys(names: Sequence[Any]) -> Sequence[Hashable]:
    """Return the key of each name. If all are their own, that is the same list."""
    return names if set(map(type, names)) <= _ORDINARY else list(map(key, names))


def is_missing(name: object) -> bool:
    try:
        return name is None or bool(name != name)
    except TypeError:  # pandas.NA
        return True


def warn_of_lookalikes(names: Collection[Hashable]) -> None:
    """Warn of a text and another name that read the same. After read_csv, one column may have "1" where the other has 1."""
    others = {key(name): name for name in names if not isinstance(name, str)} if str in set(map(type, names)) else {}
    readers: list[Any] = [int, float, str.encode]
    if any(isinstance(name, (dt.date, np.datetime64)) for name in others.values()):
        readers.append(dt.datetime.fromisoformat)
    for text in (name for name in names if isinstance(name, str)) if others else ():
        for read in readers:
            with contextlib.suppress(ValueError, KeyError):
                twin = others[key(read(text))]
                warn(f"took {text!r} and {twin!r} as different vertices; if they are the same name, give all ends one type")
                return


def warn_of_twins(nodes: Sequence[Hashable]) -> None:
    """Warn of nodes that another package's graph keeps apart, though they are or look the same."""
    seen: dict[Hashable, Hashable] = {}
    node_keys = keys(nodes)
    for node, node_key in zip(nodes, node_keys, strict=True) if node_keys is not nodes else ():
        if node_key in seen:
            warn(f"the graph has {seen[node_key]!r} and {node!r} as different nodes; if they are one, build it from plain values")
            return
        seen[node_key] = node
    warn_of_lookalikes(nodes)
