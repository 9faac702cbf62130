"""The files that a result is written to, and the tables that go with a graph."""

from __future__ import annotations

import contextlib
import io
import numbers
import os
from collections.abc import Iterator, Mapping
from typing import IO, TYPE_CHECKING, Any

from ._errors import InputError, warn
from ._foreign import is_a
from ._options import as_go_options

if TYPE_CHECKING:
    from numpy.typing import NDArray

File = str | os.PathLike[str] | IO[Any]

DATE_KEYWORDS = "dates", "date_column", "date_order"


def extension_of(file: File) -> str:
    """Return the extension that chooses a file's format."""
    name = os.fsdecode(file).lower() if isinstance(file, (str, os.PathLike)) else ""
    extension = os.path.splitext(name.removesuffix(".gz"))[1][1:]
    return "tsv" if extension in ("", "txt") else extension


def write_file(file: File, contents: bytes) -> None:
    if not isinstance(file, (str, os.PathLike)):
        is_text = isinstance(file, io.TextIOBase) or hasattr(file, "encoding")
        file.write(contents.decode() if is_text else contents)
        return
    if os.fsdecode(file).lower().endswith(".gz"):
        import gzip

        contents = gzip.compress(contents, mtime=0)
    with open(file, "wb") as opened:
        opened.write(contents)


def names_as_text(names: NDArray[Any] | None) -> list[str] | None:
    if names is None:
        return None
    texts = list(map(str, names.tolist()))
    if len(set(texts)) < len(texts):
        warn("some vertices have the same name as text, such as 1 and '1', so the output does not tell them apart")
    return texts


def threshold_as_text(threshold: object) -> str:
    if isinstance(threshold, bool) or not isinstance(threshold, numbers.Real):
        raise TypeError(f"a threshold is a number, not {threshold!r}")
    return str(threshold)


@contextlib.contextmanager
def tables(
    metadata: object, columns: object, previous: object, reading: Mapping[str, Any], threads: int | None
) -> Iterator[dict[str, Any]]:
    """Yield the worker's arguments for the tables. Those that are no files lie in a temporary folder meanwhile."""
    if columns is not None and metadata is None:
        raise InputError("metadata_column needs metadata")
    heeded = {k: v for k, v in reading.items() if k in (*DATE_KEYWORDS, "name_column", "encoding") or k.startswith("max_")}
    listed = [] if columns is None else columns if isinstance(columns, (list, tuple)) else [columns]
    with contextlib.ExitStack() as stack:
        yield {
            "metadata": _path("metadata", metadata, stack),
            "previous": _path("previous", previous, stack),
            "columns": list(map(str, listed)),
            "options": as_go_options(heeded, threads),
        }


def _path(keyword: str, table: Any, stack: contextlib.ExitStack) -> str:
    if table is None:
        return ""
    if isinstance(table, (str, os.PathLike)):
        return os.path.abspath(table)  # the worker has its own current directory
    import tempfile

    path = os.path.join(stack.enter_context(tempfile.TemporaryDirectory()), f"{keyword}.tsv")
    if is_a(table, "pandas", "DataFrame"):
        only_counts_rows = table.index.name is None and table.index.dtype.kind == "i"
        table.to_csv(path, sep="\t", index=not only_counts_rows, index_label=table.index.name or "name")
    elif keyword == "previous" and is_a(table, "arborescence", "Clusters"):
        table.write(path)
    else:
        raise TypeError(f"{keyword} takes a path or a pandas frame, not {type(table).__name__}")
    return path
