"""Putting the worker's errors in the caller's terms."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from typing import Any, TypeVar

from ._errors import Error, InfeasibleError, InputError, ReadError, TooLargeError, VerifyError, WeightOverflowError, advised
from ._input import Input
from ._options import in_keywords
from ._wire import FailureError

_T = TypeVar("_T")

_CLASSES: dict[str, type[Error]] = {
    "input": InputError,
    "read": ReadError,
    "infeasible": InfeasibleError,
    "verify": VerifyError,
    "overflow": WeightOverflowError,
    "too large": TooLargeError,
}

# Messages name this many things. The exception holds them all.
_MOST_LISTED = 5


def explain(failure: FailureError, graph: Input | None = None, problem: Mapping[str, Any] | None = None) -> Error:
    """Return the exception for a failure. Given a problem, it says which keyword would help."""
    evidence, message = dict(failure.evidence), in_keywords(failure.reason, failure.remedies)
    advice = ""
    if "file" in evidence:
        message = evidence["file"] + (f":{evidence['line']}" if "line" in evidence else "") + f": {message}"
    elif graph and failure.kind == "infeasible":
        message = f"no solution: {message}: {_name_obstacle(evidence, graph)}"
        if problem is not None:
            advice = _advise(evidence, problem)
    elif graph:
        message = ": ".join([*_name_place(evidence, graph), message])
    if message.endswith("weight is NaN"):
        advice = "; if that means no arc, use no_arc=float('nan')"
    if "sentence" in evidence:
        message = f"sentence {evidence['sentence']}: {message}"
    error = advised(_CLASSES[failure.kind], message, advice)
    vars(error).update(evidence)
    return error


def _list(things: Sequence[_T], describe: Callable[[_T], str]) -> str:
    more = len(things) - _MOST_LISTED
    return ", ".join(map(describe, things[:_MOST_LISTED])) + (f" and {more} more" if more > 0 else "")


def _describe_arc(graph: Input, position: int) -> str:
    source, target = graph.names_of(graph.ends_of(position))
    return f"{source!r} -> {target!r} (index {graph.indices_of([position])[0]})"


def _name_obstacle(evidence: dict[str, Any], graph: Input) -> str:
    """Rewrite an InfeasibleError's evidence with the caller's names, and describe it."""
    conflict = evidence["conflict"] or []
    evidence["unreached"] = graph.names_of(evidence["unreached"] or [])
    evidence["sources"] = [graph.names_of(component) for component in evidence["sources"] or []]
    evidence["conflict"] = graph.indices_of(conflict).tolist()
    return (
        _list(conflict, lambda arc: _describe_arc(graph, arc))
        or _list(evidence["unreached"], repr)
        or _list(evidence["sources"], lambda component: "{" + _list(component, repr) + "}")
    )


def _advise(evidence: Mapping[str, Any], problem: Mapping[str, Any]) -> str:
    if evidence["conflict"]:
        return ". Require fewer arcs."
    if evidence["unreached"]:
        advice = ". Use reachable=True to leave them out, or forest=True in place of a root to cover every vertex."
    elif problem.get("single_child"):
        advice = ". Drop single_child to let the root have more children."
    else:
        advice = ". Use forest=True for a tree from each, or a root with reachable=True for the part that it reaches."
    return advice + (" An arc in require or forbid may be the cause." if problem.get("require") or problem.get("forbid") else "")


def _name_place(evidence: dict[str, Any], graph: Input) -> list[str]:
    """Rewrite the arc and vertex at fault in the caller's terms, and describe them.

    A certificate can name ones that the graph lacks.
    """
    places = []
    arc, vertex = evidence.get("arc"), evidence.get("vertex")
    if arc is not None and arc < graph.weights.size:
        evidence["arc"] = int(graph.indices_of([arc])[0])
        places.append(f"the arc {_describe_arc(graph, arc)}")
    if "set" in evidence:
        places.append(f"set {evidence['set']}")
    if vertex is not None and vertex < graph.vertices:
        (evidence["vertex"],) = graph.names_of([vertex])
        places.append(f"the vertex {evidence['vertex']!r}")
    return places
