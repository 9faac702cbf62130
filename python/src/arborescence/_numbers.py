"""Turning the caller's numbers into weights, without changing any."""

from __future__ import annotations

import math
import numbers
import sys
from collections.abc import Iterable
from typing import TYPE_CHECKING, Any

import numpy as np

from ._errors import InputError, advised
from ._foreign import as_stored, is_a, plain, unwrap
from ._wire import FLOAT32, FLOAT64, INT64

if TYPE_CHECKING:
    from numpy.typing import NDArray

# Every integer up to this is a float64.
_EXACT = 2**53
_MOST = 2**63 - 1


def weight_type(array: NDArray[Any]) -> np.dtype[Any]:
    """Return the worker's type for an array that `weights` has returned."""
    if array.dtype.kind != "f":
        return INT64
    return FLOAT32 if array.itemsize <= 4 else FLOAT64


def weights(values: Any, no_arc: object = None) -> tuple[NDArray[Any], NDArray[np.bool_] | None]:
    """Return the values as an array that converts exactly to its weight_type, and which are no arc.

    An ordinary array is returned as it is, with its own type, strides and byte order.
    """
    data, mask = unwrap(values)
    array = _as_array(data)
    if array.dtype.kind not in "biufO":
        raise TypeError(f"weights must be real numbers, not {array.dtype}")
    absent = None if mask is None else np.asarray(mask)
    if array.dtype.kind == "O":
        array = _plain_numbers(array, absent)
    for value in no_arc_values(no_arc):
        found = _equal(array, as_stored(value, values))
        absent = found if absent is None else absent | found
    if array.dtype.kind == "O" or array.itemsize > 8 or (array.dtype.kind == "u" and array.itemsize == 8):
        array = _narrow(array if absent is None else np.where(absent, 0, array))
    return array, absent


def as_floats(array: NDArray[Any]) -> NDArray[np.float64]:
    """Return integers as floats, unless that would change one."""
    floats = array.astype(np.float64)
    _check_unchanged(array[np.abs(floats) >= _EXACT].tolist())
    return floats


def no_arc_values(no_arc: Any) -> list[int | float]:
    """Return the keyword no_arc as a list of numbers. A certificate file has them as text."""
    if no_arc is None:
        return []
    no_arc = unwrap(no_arc)[0]
    if hasattr(no_arc, "tolist"):
        no_arc = no_arc.tolist()
    if isinstance(no_arc, list) and len(no_arc) > 1 and all(isinstance(value, (bool, np.bool_)) for value in no_arc):
        raise InputError("no_arc takes the weights that mean no arc, not a mask; for that, pass the weights as a masked array")
    several = isinstance(no_arc, Iterable) and not isinstance(no_arc, str)
    values: list[int | float] = []
    for value in no_arc if several else [no_arc]:
        whole = isinstance(value, numbers.Integral) or (isinstance(value, str) and value.lstrip("+-").isdigit())
        try:
            values.append(int(value) if whole else float(value))
        except (TypeError, ValueError):
            raise InputError(f"no_arc takes numbers, not {value!r}") from None
    return values


def _as_array(values: Any) -> NDArray[Any]:
    try:
        array = np.asarray(values)
    except ValueError as error:
        raise InputError(f"the weights are not an array: {error}") from None
    # A list or a pandas object makes floats of its integers if it also holds a float or a gap.
    # That can change only large ones.
    is_pandas = is_a(values, "pandas", "DataFrame", "Series", "Index") or is_a(values, "pandas.api.extensions", "ExtensionArray")
    if array.dtype.kind != "f" or not (is_pandas or isinstance(values, (list, tuple))):
        return array
    if is_pandas and all(dtype.kind == "f" for dtype in (values.dtypes if array.ndim == 2 else [values.dtype])):
        return array
    if (np.isfinite(array) & (np.abs(array) >= np.float64(_EXACT))).any():
        return np.array(values.astype(object) if is_pandas else values, dtype=object)
    return array


def _plain_numbers(array: NDArray[Any], masked: NDArray[np.bool_] | None) -> NDArray[Any]:
    """Return an array of objects with Python's numbers for NumPy's, and NaN for None and pandas.NA."""
    missing = getattr(sys.modules.get("pandas"), "NA", None)
    items = (array if masked is None else np.where(masked, 0, array)).ravel().tolist()
    items = [item if type(item) in (int, float) else plain(item) for item in items]
    for i, item in enumerate(items):
        if item is None or item is missing:
            items[i] = math.nan
        elif isinstance(item, np.generic) and item.dtype.kind in "biuf":
            items[i] = item.item()
        elif not isinstance(item, numbers.Real) and not is_a(item, "decimal", "Decimal"):
            raise TypeError(f"weights must be real numbers, not {item!r}")
    return np.array(items, dtype=object).reshape(array.shape)


def _equal(array: NDArray[Any], value: float) -> NDArray[np.bool_]:
    """Compare in the array's own type, so that 1e30 finds the float32 that it was stored as."""
    if value != value:
        return np.asarray(array != array)
    if array.dtype.kind == "O":
        return np.asarray(array == value)
    if array.dtype.kind == "f":
        fits = abs(value) == math.inf or abs(value) <= float(np.finfo(array.dtype).max)
    else:
        least, most = (0, 1) if array.dtype.kind == "b" else (np.iinfo(array.dtype).min, np.iinfo(array.dtype).max)
        fits = least <= value <= most and value == int(value)
    return np.asarray(array == array.dtype.type(value)) if fits else np.zeros(array.shape, bool)


def _narrow(array: NDArray[Any]) -> NDArray[Any]:
    """Check an array of a type that can hold more than the worker's: uint64, longdouble or object."""
    if array.dtype.kind == "u":
        _check_range([int(array.max(initial=0))])
        return array
    if array.dtype.kind == "f":
        with np.errstate(over="ignore"):
            floats = array.astype(np.float64)
        _check_unchanged(array[floats != array])
        return floats
    items = array.ravel().tolist()
    if all(isinstance(item, numbers.Integral) for item in items):
        _check_range(items)
        return array.astype(np.int64)
    _check_unchanged(items)
    return array.astype(np.float64)


def _check_range(integers: Iterable[int]) -> None:
    for integer in integers:
        if not -_MOST - 1 <= integer <= _MOST:
            raise advised(InputError, f"the weight {integer} does not fit an int64", "; if it means no arc, say so with no_arc")


def _check_unchanged(items: Iterable[Any]) -> None:
    for item in items:
        try:
            unchanged = item != item or float(item) == item
        except OverflowError:
            unchanged = False
        if not unchanged:
            raise InputError(f"the weight {item!s} would change as a float64; if rounding will do, convert the weights to floats")
