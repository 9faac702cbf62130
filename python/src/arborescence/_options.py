"""The keywords that say how to read a graph, and their spelling in Go and in messages."""

from __future__ import annotations

import operator
import os
import re
from collections.abc import Hashable, Iterable, Mapping
from typing import Any, TypedDict

from ._errors import InputError
from ._numbers import no_arc_values


class Reading(TypedDict, total=False):
    """The reading flags of the command, and `vertices` for three arrays."""

    format: str | None
    source: Hashable
    target: Hashable
    weight: Hashable
    default_weight: float | None
    no_arc: float | Iterable[float] | None
    names: str | None
    sheet: str | int | None
    distance: str | None
    name_column: str | int | None
    ignore_column: str | int | Iterable[str | int] | None
    missing: str | int | Iterable[str | int] | None
    transpose: bool
    min_sample_calls: float | None
    min_locus_calls: float | None
    dates: str | os.PathLike[str] | None
    date_column: str | int | None
    date_order: str | None
    unweighted: bool
    undirected: bool
    reverse: bool
    largest_component: bool
    header: bool | None
    delimiter: str | None
    decimal: str | None
    encoding: str | None
    max_vertices: int | None
    max_arcs: int | None
    max_line_bytes: int | None
    max_nesting: int | None
    max_decompressed_bytes: int | None
    vertices: int | None


_SWITCHES = "unweighted", "undirected", "reverse", "largest_component", "transpose"
_LISTS = "ignore_column", "missing"
_SHARES = "min_sample_calls", "min_locus_calls"
_CHARACTERS = {"tab": "\t", "\\t": "\t", "space": " "}


def check_keywords(reading: Mapping[str, Any]) -> dict[str, Any]:
    """Return the keywords that are not at their default."""
    given = {}
    for keyword, value in reading.items():
        if keyword not in Reading.__annotations__:
            raise TypeError(f"unexpected keyword argument {keyword!r}")
        if value is not None and (keyword not in _SWITCHES or value):
            given[keyword] = no_arc_values(value) if keyword == "no_arc" else _texts(value) if keyword in _LISTS else value
    return given


def _texts(value: object) -> list[str]:
    """Return one value or several as a list, which unlike an iterator can be used again."""
    if isinstance(value, Iterable) and not isinstance(value, str):
        return [str(item) for item in value]
    return [str(value)]


def as_flags(reading: Mapping[str, Any]) -> dict[str, Any]:
    """Return the keywords that decide what a file means, as a certificate file records them."""
    flags: dict[str, Any] = {}
    for keyword, value in reading.items():
        if keyword in _SWITCHES:
            flags[keyword] = bool(value)
        elif keyword == "no_arc":
            flags[keyword] = [str(number) for number in value]
        elif keyword in _LISTS:
            flags[keyword] = _texts(value)
        elif keyword in _SHARES:
            flags[keyword] = float(value)
            if not 0 <= flags[keyword] <= 1:
                raise InputError(f"{keyword} takes a share from 0 to 1, not {value!r}")
        elif keyword == "dates":
            if not isinstance(value, (str, os.PathLike)):
                raise TypeError(f"dates takes the path of a file, not {type(value).__name__}")
            flags[keyword] = os.path.abspath(value)  # the worker has its own current directory
        elif keyword == "header":
            if value not in ("yes", "no") and not isinstance(value, bool):  # to pandas, header=0 means yes
                raise InputError(f"header takes True or False, not {value!r}")
            flags[keyword] = "yes" if value in (True, "yes") else "no"
        elif keyword != "vertices" and not keyword.startswith("max_"):
            flags[keyword] = str(value)
    return flags


def as_go_options(reading: Mapping[str, Any], threads: int | None) -> dict[str, Any]:
    """Return a graphio.Options. Go matches the names of its fields in any case."""
    if "vertices" in reading:
        raise TypeError("vertices does not apply to a file")
    options = {keyword.replace("_", ""): value for keyword, value in as_flags(reading).items()}
    for keyword in options.keys() & {"delimiter", "decimal"}:
        character = _CHARACTERS.get(options[keyword], options[keyword])
        if len(character) != 1:
            raise InputError(f"{keyword} takes one character, not {character!r}")
        options[keyword] = ord(character)
    limits = {keyword[4:].replace("_", ""): operator.index(value) for keyword, value in reading.items() if keyword.startswith("max_")}
    return {**options, "limits": limits, "threads": thread_count(threads)}


def thread_count(threads: int | None) -> int:
    """Return the keyword threads for the worker, to which 0 means all cores."""
    if threads is None:
        return 0
    if operator.index(threads) < 1:
        raise InputError(f"threads takes a positive number, or None for all cores, not {threads}")
    return operator.index(threads)


def in_keywords(text: str, remedies: Iterable[Mapping[str, Any]] | None = None) -> str:
    """Return a graphio.Note as a sentence that speaks of keywords, not flags."""
    # Some texts name flags themselves. What stands in double quotes is from the file, and stays.
    text = re.sub(r'"(?:[^"\\]|\\.)*"|(?<![\w-])--([a-z][a-z-]*)', _respell, text)
    for remedy in remedies or ():
        text += f"; {remedy['When']}, use " + ", ".join(_keyword(s["Option"], s["Value"]) for s in remedy["Settings"])
    return text


def _respell(match: re.Match[str]) -> str:
    if not match[1] or match[1].replace("-", "_") not in Reading.__annotations__:
        return match[0]
    return match[1].replace("-", "_")


def _keyword(flag: str, value: str) -> str:
    keyword = flag.replace("-", "_")
    if keyword in _SWITCHES:
        return f"{keyword}=True"
    if not value:
        return keyword
    if keyword == "header":
        return f"header={value == 'yes'}"
    if keyword in ("no_arc", "default_weight", *_SHARES) or keyword.startswith("max_"):
        return f"{keyword}={value}" if value[-1].isdigit() else f"{keyword}=float({value!r})"
    return f"{keyword}={value!r}"
