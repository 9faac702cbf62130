"""The messages to and from the worker. internal/worker/wire.go describes their layout."""

from __future__ import annotations

import json
import struct
from collections.abc import Callable, Iterator, Sequence
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

if TYPE_CHECKING:
    from numpy.typing import NDArray

_REQUEST = struct.Struct("=c?14sQQ")
_REPLY = struct.Struct("=B??13xQQ")
_SIZE = struct.Struct("=Q")
_FAILED = 2

INT64, FLOAT64, FLOAT32 = np.dtype(np.int64), np.dtype(np.float64), np.dtype(np.float32)
_CODES = {INT64: b"q", FLOAT64: b"d", FLOAT32: b"f", None: b"-"}

# Large arrays are converted in pieces of about this many bytes, which stay in the cache.
PIECE = 1 << 18


class Stream(NamedTuple):
    """An array that is sent in pieces, and so never copied whole."""

    size: int
    """In bytes."""
    pieces: Callable[[], Iterator[NDArray[Any]]]
    """Yields C-contiguous arrays. Each may overwrite the one before."""


def part(array: NDArray[Any], dtype: np.dtype[Any]) -> bytes | Stream:
    """Return an array of any layout as the worker takes it: in C order, as dtype."""
    size = array.size * dtype.itemsize
    if size <= PIECE:
        return array.astype(dtype, copy=False).tobytes()
    rows = max(1, len(array) * PIECE // size)

    def pieces() -> Iterator[NDArray[Any]]:
        for start in range(0, len(array), rows):
            yield np.ascontiguousarray(array[start : start + rows], dtype)

    return Stream(size, pieces)


def text(**arguments: object) -> bytes:
    """Encode the arguments of an operation."""
    return json.dumps(arguments).encode()


class Request:
    """An operation, with its type of weight, its arguments and its arrays."""

    __slots__ = ("_code", "_operation", "_text", "body", "last", "size", "streamed")

    def __init__(self, operation: bytes, dtype: np.dtype[Any] | None, text: bytes, arrays: Sequence[bytes | Stream]) -> None:
        self._operation, self._code, self._text = operation, _CODES[dtype], text
        body: list[Any] = []
        total, last, streamed = 0, 0, False
        for array in arrays:
            if isinstance(array, bytes):
                size = len(array)
            else:
                size, streamed = array.size, True
            padding = -size & 7
            body += _SIZE.pack(size), array, b"\0" * padding
            last, total = total, total + 8 + size + padding
        self.body, self.size, self.streamed = body, total, streamed
        self.last = last
        """Where the last array starts in the body."""

    def head(self, shared: bool) -> bytes:
        """Return what comes before the body."""
        return _REQUEST.pack(self._code, shared, self._operation, len(self._text), self.size) + self._text

    def pieces(self) -> Iterator[memoryview]:
        """Yield the bytes of the body."""
        for item in self.body:
            if isinstance(item, bytes):
                yield memoryview(item)
            else:
                for piece in item.pieces():
                    yield piece.reshape(-1).view(np.uint8).data


class FailureError(Exception):
    """The worker's account of an error, in its own numbers. _explain makes it an exception for users."""

    def __init__(self, kind: str, reason: str, remedies: list[Any] | None, evidence: dict[str, Any]) -> None:
        super().__init__(reason)
        self.kind, self.reason, self.remedies, self.evidence = kind, reason, remedies, evidence


class Reply:
    """A result and some arrays, to be taken in order."""

    __slots__ = ("_at", "_body", "failed", "result", "spent")

    def __init__(self, read: Callable[[int], bytes], fill: Callable[[memoryview, bool], None]) -> None:
        """Read a reply, or raise EOFError. A small one takes one call of read.

        fill gets the rest of a large one, and is told whether its last array is in the shared memory.
        """
        data = b""
        while len(data) < _REPLY.size:
            more = read(16384)
            if not more:
                raise EOFError
            data = data + more if data else more.lstrip(b"\0")  # the worker's beats
        status, self.spent, in_place, text_size, body_size = _REPLY.unpack_from(data)
        self.failed: bool = status == _FAILED
        self._at: int = _REPLY.size + text_size
        self._body: Any = data
        if len(data) < self._at + body_size:
            self._body = whole = np.empty(self._at + body_size, np.uint8).data
            whole[: len(data)] = data
            fill(whole[len(data) :], in_place)
        self.result: Any = json.loads(bytes(self._body[_REPLY.size : self._at])) if text_size else None

    def take(self, dtype: np.dtype[Any]) -> NDArray[Any]:
        """Return the next array. It is a view, to be copied if it is kept."""
        (size,) = _SIZE.unpack_from(self._body, self._at)
        start = self._at + 8
        self._at = start + size + (-size & 7)
        return np.frombuffer(self._body, dtype, size // dtype.itemsize, start)

    def keep(self, dtype: np.dtype[Any]) -> NDArray[Any]:
        """Return the next array, which is nearly all of the reply, for keeping. A large reply is memory of its own already."""
        array = self.take(dtype)
        return array if array.flags.writeable and array.flags.aligned else array.copy()
