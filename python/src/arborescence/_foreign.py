"""Other packages' arrays and numbers as NumPy's and Python's. Every input passes through here."""

from __future__ import annotations

import sys
from typing import Any

import numpy as np

_PLAIN = frozenset([int, float, bool, str, type(None)])


def is_a(value: object, module: str, *classes: str) -> bool:
    """Check for a class of another package without importing it. Who has such a value has done so."""
    loaded = sys.modules.get(module)
    return loaded is not None and isinstance(value, tuple(getattr(loaded, name, ()) for name in classes))


def is_sparse_tensor(value: object) -> bool:
    return is_a(value, "torch", "Tensor") and "sparse" in str(getattr(value, "layout", ""))


def plain(value: Any) -> Any:
    """Return a tensor as an array, and one of no dimensions as a number. Anything else stays as it is."""
    if is_a(value, "torch", "Tensor"):
        if is_sparse_tensor(value):
            raise TypeError("a sparse tensor can only be a whole graph; here, pass a dense one that has -inf or inf for no arc")
        value = value.detach().cpu()
        numpy_lacks = "bfloat16" in str(value.dtype) or "float8" in str(value.dtype)
        value = np.asarray(value.float() if numpy_lacks else value)
    if type(value) is np.ndarray and value.ndim == 0:
        return value[()] if value.dtype.kind in "mM" else value.item()
    return value


def as_stored(number: float, values: Any) -> float:
    """Return a number as a tensor like `values` would hold it. In bfloat16, -1e9 is -998244352."""
    while isinstance(values, (list, tuple)) and values:
        values = values[0]
    if not is_a(values, "torch", "Tensor") or not values.is_floating_point():
        return number
    torch = sys.modules["torch"]
    return torch.tensor(float(number), dtype=values.dtype).item() if abs(number) <= torch.finfo(values.dtype).max else number


def unwrap(values: Any) -> tuple[Any, Any]:
    """Return what np.asarray may be given, and the mask of the same shape or None.

    Tensors and masked arrays are found at any depth of lists. NumPy would refuse the former and drop the latter's masks.
    """
    if is_a(values, "numpy.ma", "MaskedArray"):
        return (0, True) if values is np.ma.masked else (values.data, np.ma.getmaskarray(values))
    if not isinstance(values, (list, tuple)):
        return plain(values), None
    if all(kind in _PLAIN or issubclass(kind, np.generic) for kind in set(map(type, values))):
        return values, None
    parts = [unwrap(item) for item in values]
    items = [item for item, _ in parts]
    if all(mask is None for _, mask in parts):
        return items, None
    return items, [np.zeros(np.shape(item), bool) if mask is None else mask for item, mask in parts]
