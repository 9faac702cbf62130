"""The package's exceptions and its warning."""

from __future__ import annotations

import os
import sys
import warnings
from collections.abc import Callable, Hashable, Sequence
from functools import wraps
from typing import ParamSpec, TypeVar

_P = ParamSpec("_P")
_T = TypeVar("_T")
_E = TypeVar("_E", bound="Error")

# Each class sets __module__, so that tracebacks and pickles use its public name.


class Error(Exception):
    """The base of this package's exceptions."""

    __module__ = "arborescence"

    sentence: int | None = None
    """The first sentence at fault, when `decode` was given a batch."""

    __slots__ = ("_advice",)  # apart from the evidence, which is all that vars() shows
    _advice: str
    """The end of the message, if that names keywords of `solve` or `decode`."""


class InputError(Error, ValueError):
    """The graph or a keyword makes no sense."""

    __module__ = "arborescence"

    arc: int | None = None
    """The index of the arc at fault, if one is."""


class ReadError(InputError):
    """A file does not hold a graph, or could hold more than one."""

    __module__ = "arborescence"

    file: str = ""
    line: int | None = None
    """The line at fault, from 1, if one is."""


class InfeasibleError(Error, ValueError):
    """The problem has no solution. One of the lists holds the evidence."""

    __module__ = "arborescence"

    unreached: Sequence[Hashable] = ()
    """The vertices that the roots do not reach."""
    sources: Sequence[Sequence[Hashable]] = ()
    """The vertices of each strongly connected component that no arc enters."""
    conflict: Sequence[int] = ()
    """The indices of required arcs that no solution can contain together."""


class VerifyError(Error):
    """A certificate proves nothing. Its attributes say where, or are None."""

    __module__ = "arborescence"

    arc: int | None = None
    vertex: Hashable | None = None
    set: int | None = None
    """An index into the certificate's `within` and `values`."""


class WeightOverflowError(Error, OverflowError):
    """The total weight does not fit its type."""

    __module__ = "arborescence"


class TooLargeError(Error, MemoryError):
    """The input exceeds a stated limit, or the memory."""

    __module__ = "arborescence"


class WorkerError(Error, RuntimeError):
    """The solver's process could not start, or ended in a call. The next call starts another."""

    __module__ = "arborescence"


class ArborescenceWarning(UserWarning):
    """A note, such as how a file was read that could be read otherwise."""

    __module__ = "arborescence"


def advised(kind: type[_E], message: str, advice: str) -> _E:
    """Return an error whose message ends in advice on keywords."""
    error = kind(message + advice)
    error._advice = advice
    return error


def without_advice(function: Callable[_P, _T]) -> Callable[_P, _T]:
    """Decorate a function that lacks the keywords which errors advise."""

    @wraps(function)
    def call(*args: _P.args, **kwargs: _P.kwargs) -> _T:
        try:
            return function(*args, **kwargs)
        except Error as error:
            error.args = (str(error).removesuffix(getattr(error, "_advice", "")),)
            raise

    return call


def warn(message: str) -> None:
    """Warn at the first line outside this package."""
    package = os.path.dirname(__file__)
    level, frame = 1, sys._getframe()
    while frame.f_back and os.path.dirname(frame.f_code.co_filename) == package:
        level, frame = level + 1, frame.f_back
    warnings.warn(message, ArborescenceWarning, stacklevel=level)
