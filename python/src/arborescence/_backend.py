"""What networkx loads for backend="arborescence". The backend's graphs are networkx's own."""

from __future__ import annotations

from collections.abc import Callable
from functools import wraps
from typing import Any

from . import networkx as _functions


def convert_from_nx(graph: Any, *_args: object, **_kwargs: object) -> Any:
    return graph


def convert_to_nx(result: Any, *_args: object, **_kwargs: object) -> Any:
    return result


def _uncached(function: Callable[..., Any]) -> Callable[..., Any]:
    """Take the graph out of its own cache of conversions. networkx would warn at each later call that it may be stale."""

    @wraps(function)
    def call(G: Any, *args: object, **kwargs: object) -> Any:
        (getattr(G, "__networkx_cache__", None) or {}).get("backends", {}).pop("arborescence", None)
        return function(G, *args, **kwargs)

    return call


maximum_branching = _uncached(_functions.maximum_branching)
minimum_branching = _uncached(_functions.minimum_branching)
minimal_branching = _uncached(_functions.minimal_branching)
maximum_spanning_arborescence = _uncached(_functions.maximum_spanning_arborescence)
minimum_spanning_arborescence = _uncached(_functions.minimum_spanning_arborescence)
