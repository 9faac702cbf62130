"""Clusters by single linkage, with names that last."""

from __future__ import annotations

import dataclasses
import json
from collections.abc import Iterable
from typing import TYPE_CHECKING, Any

import numpy as np

from . import _wire
from ._convert import to_input
from ._errors import InputError, warn
from ._explain import explain
from ._files import DATE_KEYWORDS, File, extension_of, names_as_text, tables, threshold_as_text, write_file
from ._input import objects
from ._options import Reading, check_keywords, in_keywords
from ._worker import call

if TYPE_CHECKING:
    from numpy.typing import NDArray
    from typing_extensions import Unpack


@dataclasses.dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Clusters:
    """The answer of `cluster`. It does not refer to the input, and can be pickled."""

    __module__ = "arborescence"

    names: NDArray[Any]
    """The caller's name for each vertex, or its number."""
    labels: dict[float, NDArray[np.object_]]
    """By threshold, the name of each vertex's cluster."""
    clusters: dict[float, list[dict[str, Any]]]
    """By threshold, the clusters as the command's JSON describes them, the largest first."""
    news: list[str]
    """Which clusters are new, grew, merged or split since the previous table."""
    _files: dict[str, bytes]
    _csv_notes: list[str]

    def __repr__(self) -> str:
        counts = ", ".join(f"{len(clusters)} at {threshold}" for threshold, clusters in self.clusters.items())
        return f"<Clusters of {len(self.names)} vertices: {counts}>"

    def to_pandas(self) -> Any:
        """Return the command's table as a data frame: the column name, then cluster_4 and so on."""
        import pandas as pd

        return pd.DataFrame({"name": self.names, **{f"cluster_{t}": labels for t, labels in self.labels.items()}}).infer_objects()

    def write(self, file: File, format: str | None = None) -> None:
        """Write the table as tsv or csv, or the report as json. Without a format, a path's extension chooses it."""
        format = format or extension_of(file)
        if format not in self._files:
            raise InputError(f"clusters are written as tsv, csv or json, not as {format!r}")
        for note in self._csv_notes if format == "csv" else ():
            warn(note)
        write_file(file, self._files[format])


def cluster(
    graph: object,
    threshold: float | Iterable[float] | None = None,
    *,
    maximize: bool = False,
    previous: object = None,
    metadata: object = None,
    metadata_column: str | int | list[str] | list[int] | None = None,
    threads: int | None = None,
    **reading: Unpack[Reading],
) -> Clusters:
    """Put two vertices into one cluster if a chain of arcs joins them, in either direction, each weighing at most the threshold.

    Args:
        graph: As for `solve`.
        threshold: A number, or several. By default they are those of previous.
        maximize: Join by arcs that weigh at least the threshold.
        previous: An earlier result, its table as a data frame, or the path of that table. Its names carry over.
        metadata: The path of a table about the vertices, or a data frame. Each cluster's members are counted by its columns.
        metadata_column: Count only by this column, or by these.
        threads: The most threads to use, by default all cores. The answer does not depend on it.
        **reading: As for `solve`. Here `dates` goes with any graph, removes no arc, and gives each cluster a first and last date.
    """
    if threshold is None and previous is None:
        raise InputError("give a threshold, or previous")
    listed = [] if threshold is None else threshold if isinstance(threshold, Iterable) and not isinstance(threshold, str) else [threshold]
    thresholds = [threshold_as_text(number) for number in dict.fromkeys(listed)]
    keywords = check_keywords(reading)
    arcs = to_input(graph, {k: v for k, v in keywords.items() if k not in DATE_KEYWORDS}, threads)
    with tables(metadata, metadata_column, previous, keywords, threads) as paths:
        text = _wire.text(**arcs.shape(), **paths, names=names_as_text(arcs.names), thresholds=thresholds, maximize=bool(maximize))
        try:
            reply = call(_wire.Request(b"cluster", arcs.dtype, text, arcs.parts()))
        except _wire.FailureError as failure:
            raise explain(failure, arcs) from None
    for note in reply.result["notes"] or ():
        warn(in_keywords(note))

    positions = reply.take(np.dtype(np.int32))
    files = {format: reply.take(np.dtype(np.uint8)).tobytes() for format in ("json", "tsv", "csv")}
    clusters = {part["threshold"]: part["clusters"] for part in json.loads(files["json"])["thresholds"]}
    rows = positions.reshape(len(clusters), arcs.vertices)
    return Clusters(
        names=np.arange(arcs.vertices) if arcs.names is None else arcs.names,
        labels={t: objects([c["name"] for c in found])[row] for (t, found), row in zip(clusters.items(), rows, strict=True)},
        clusters=clusters,
        news=reply.result["news"] or [],
        _files=files,
        _csv_notes=reply.result["csv_notes"] or [],
    )
