"""The names of vertices: when two are the same, and when they only look so."""

from __future__ import annotations

import contextlib
import datetime as dt
from collections.abc import Collection, Hashable, Sequence
from typing import Any

import numpy as np

from ._errors import warn
from ._foreign import plain

_ORDINARY = frozenset([int, float, str])
_NANOSECONDS = {"W": 604800 * 10**9, "D": 86400 * 10**9, "h": 3600 * 10**9, "m": 60 * 10**9, "s": 10**9, "ms": 10**6, "us": 10**3, "ns": 1}


def as_name(name: Any) -> Any:
    """Return a name without tensors, which a dict tells apart even if they hold the same number."""
    return tuple(map(as_name, name)) if type(name) is tuple else plain(name)


def key(name: Any) -> Hashable:
    """Return what a name is looked up by. A time is the same in every unit and class."""
    name = time = as_name(name)
    if isinstance(name, (dt.date, dt.timedelta)) and getattr(name, "tzinfo", None) is None:
        exact: Any = getattr(name, "asm8", name)  # pandas has nanoseconds
        time = np.timedelta64(exact) if isinstance(name, dt.timedelta) else np.datetime64(exact)
    if isinstance(time, (np.datetime64, np.timedelta64)):
        if time.dtype.kind == "M" and np.datetime_data(time.dtype)[0] in ("Y", "M"):
            time = time.astype("M8[D]")
        unit, multiple = np.datetime_data(time.dtype)
        if unit in _NANOSECONDS:
            return type(time), int(time.astype(np.int64)) * multiple * _NANOSECONDS[unit]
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
                warn(f"took {text!r} and {twin!r} as different vertices; if they are one, give all ends the same type")
                return
