import copy
import inspect
import math
import os
import re
import subprocess
import sys

import networkx as nx
import numpy as np
import pytest
from exhaustive import graphs, solutions
from hypothesis import given
from hypothesis import strategies as st
from networkx.algorithms.tree import branchings
from networkx.algorithms.tree.tests import test_branchings as their_tests

import arborescence as arb
from arborescence import networkx as ours

PROBLEMS = {
    "maximum_branching": {"branching": True, "maximize": True},
    "minimum_branching": {"branching": True},
    "minimal_branching": {"forest": True},
    "maximum_spanning_arborescence": {"maximize": True},
    "minimum_spanning_arborescence": {},
}
INCLUDED, EXCLUDED, OPEN = nx.EdgePartition.INCLUDED, nx.EdgePartition.EXCLUDED, nx.EdgePartition.OPEN

# With a backend, networkx's tests also demand the very edges that networkx would choose.
# These meet graphs with several best answers. Without that demand they pass: see the next test.
TIES = {"test_arborescence_iterator_min", "test_branchings_with_default_weights"}


def test_networkx_tests_pass_against_the_backend(tmp_path):
    environment = {**os.environ, "NETWORKX_TEST_BACKEND": "arborescence", "NETWORKX_FALLBACK_TO_NX": "True"}
    command = [sys.executable, "-m", "pytest", "-p", "no:cacheprovider", "-rA", "--tb=line", "--pyargs", their_tests.__name__]
    report = subprocess.run(command, env=environment, cwd=tmp_path, capture_output=True, text=True, check=False).stdout
    outcomes = {name: outcome for outcome, name in re.findall(r"^([A-Z]+) \S*::(\w+)", report, re.MULTILINE)}
    assert outcomes.keys() == {name for name in vars(their_tests) if name.startswith("test_")}, report
    assert {name for name, outcome in outcomes.items() if outcome != "PASSED"} <= TIES, report


@pytest.mark.parametrize("test", [name for name in vars(their_tests) if name.startswith("test_")])
def test_networkx_tests_pass_against_our_functions(test, monkeypatch):
    for name in ours.__all__:
        monkeypatch.setattr(branchings, name, getattr(ours, name))
        monkeypatch.setattr(nx, name, getattr(ours, name), raising=False)
        monkeypatch.setattr(nx.algorithms.tree, name, getattr(ours, name))
    getattr(their_tests, test)()


@pytest.mark.parametrize("name", ours.__all__)
def test_signatures(name):
    def parameters(function):
        return [(p.name, p.kind, p.default) for p in inspect.signature(function).parameters.values() if not p.name.startswith("backend")]

    assert parameters(getattr(ours, name)) == parameters(getattr(branchings, name))


@pytest.mark.parametrize("name", PROBLEMS)
def test_the_backend_is_called_and_sees_changes(name, monkeypatch):
    calls = []
    monkeypatch.setattr(ours, "_solve", lambda *args, solve=ours._solve, **problem: calls.append(problem) or solve(*args, **problem))
    sign = -1 if name.startswith("min") else 1
    graph = nx.DiGraph([(0, 1, {"weight": 0})])
    for weight in sign, 2 * sign:
        graph[0][1]["weight"] = weight
        assert getattr(branchings, name)(graph, backend="arborescence").size("weight") == weight
    assert calls == [PROBLEMS[name]] * 2


def build(n, arcs, states):
    graph = nx.MultiDiGraph() if len({arc[:2] for arc in arcs}) < len(arcs) else nx.DiGraph()
    graph.add_nodes_from(f"v{v}" for v in range(n))
    for index, (source, target, weight) in enumerate(arcs):
        attributes = {"index": index, "cost": weight, "state": states.get(index, OPEN)}
        if weight == 1:  # the default
            del attributes["cost"]
        graph.add_edge(f"v{source}", f"v{target}", **attributes)
    constraints = {"require": INCLUDED, "forbid": EXCLUDED}
    return graph, {key: [i for i in range(len(arcs)) if states.get(i) == state] for key, state in constraints.items()}


def indices(result):
    return tuple(index for _, _, index in sorted(result.edges(data="index"), key=lambda edge: edge[1]))


partitions = st.dictionaries(st.integers(0, 9), st.sampled_from([INCLUDED, EXCLUDED]), max_size=3)


@given(graphs(), partitions, st.sampled_from(list(PROBLEMS)))
def test_functions_agree_with_exhaustive_search(case, states, name):
    graph, constraints = build(*case, states)
    before = copy.deepcopy(graph)
    expected = solutions(*case, **PROBLEMS[name], **constraints)
    if not expected:
        with pytest.raises(nx.NetworkXException, match=r"^No "):
            getattr(ours, name)(graph, attr="cost", partition="state")
        return
    result = getattr(ours, name)(graph, attr="cost", preserve_attrs=True, partition="state")
    assert result.size("cost") == expected[indices(result)] == next(iter(expected.values()))
    assert (type(result), list(result)) == (type(graph), list(graph))
    assert nx.utils.graphs_equal(graph, before)


@given(graphs(most_vertices=4), partitions, st.booleans())
def test_the_iterator_agrees_with_exhaustive_search(case, states, minimum):
    graph, constraints = build(*case, states)
    expected = solutions(*case, maximize=not minimum, **constraints)
    partition = tuple([edge for edge in graph.edges if graph.edges[edge]["state"] == state] for state in (INCLUDED, EXCLUDED))
    iterator = ours.ArborescenceIterator(graph, "cost", minimum, partition)
    graph.clear()
    if not expected:
        with pytest.raises(nx.NetworkXException, match="spanning arborescence in G"):
            iter(iterator)
        return
    results = list(iterator)
    assert [result.size("cost") for result in results] == list(expected.values())
    assert {indices(result) for result in results} == expected.keys()


def outcome(function, graph, **keywords):
    try:
        result = function(graph.copy(), **keywords)
    except nx.NetworkXException as error:
        return type(error), str(error)
    return type(result), result.graph, list(result.nodes(data=True)), nx.to_dict_of_dicts(result)


@pytest.mark.parametrize("name", PROBLEMS)
@pytest.mark.parametrize("kind", [nx.DiGraph, nx.MultiDiGraph, nx.Graph, nx.MultiGraph])
@pytest.mark.parametrize("keywords", [{}, {"preserve_attrs": True}, {"attr": "other", "default": -4}])
def test_results_and_exceptions_look_like_networkx(name, kind, keywords):
    graph = kind([("a", "b", {"weight": 2, "other": 7}), ("b", "c", {"other": -3}), ("a", "c", {"weight": -0.5})], name="graph")
    graph.nodes["a"]["colour"] = "red"
    for case in graph, kind(), nx.empty_graph(1, kind), nx.empty_graph(2, kind):
        assert outcome(getattr(ours, name), case, **keywords) == outcome(getattr(branchings, name), case, **keywords)


def test_a_graph_that_networkx_wrongly_rejects():
    # The only arborescence is the dear path from 0. The cheap path back covers all but vertex 0.
    graph = nx.DiGraph()
    nx.add_path(graph, range(9), weight=10)
    nx.add_path(graph, range(8, 0, -1), weight=1)
    with pytest.raises(nx.NetworkXException):
        nx.minimum_spanning_arborescence(graph.copy())
    assert ours.minimum_spanning_arborescence(graph).size("weight") == 80


def test_differences_from_networkx():
    graph = nx.DiGraph([(0, 1, {"weight": -3, "state": INCLUDED})])
    assert list(nx.maximum_branching(graph, partition="state").edges) == []
    assert list(ours.maximum_branching(graph, partition="state").edges) == [(0, 1)]
    with pytest.raises(nx.NetworkXException):
        next(ours.ArborescenceIterator(graph, init_partition=([(1, 0)], [])))
    with pytest.raises(arb.InputError, match="NaN"):
        ours.maximum_branching(nx.DiGraph([(0, 1, {"weight": float("nan")})]))
    with pytest.raises(nx.NetworkXException) as caught:
        ours.minimum_spanning_arborescence(nx.DiGraph([("a", "c"), ("b", "c")]))
    assert caught.value.__cause__.sources == [["a"], ["b"]]


def test_the_iterator_starts_again():
    iterator = iter(ours.ArborescenceIterator(nx.complete_graph(3, nx.DiGraph)))
    next(iterator)
    assert [len(list(iterator)) for _ in range(2)] == [9, 9]


@pytest.mark.parametrize("name", PROBLEMS)
@pytest.mark.parametrize("unused", [math.nan, math.inf, -math.inf, None, 10**30])
def test_weights_that_no_answer_has_may_be_anything(name, unused):
    weight = -1 if name.startswith("min") else 1
    graph = nx.DiGraph([(0, 1, {"weight": weight}), (1, 1, {"weight": unused})])
    assert [list(tree.edges) for tree in ours.ArborescenceIterator(graph)] == [[(0, 1)]]
    graph.add_edge(1, 0, weight=unused, state=EXCLUDED)
    assert list(getattr(ours, name)(graph, partition="state").edges) == [(0, 1)]


@pytest.mark.parametrize("large", [2**62, 1e308, np.float32(2e38)])
def test_a_total_that_overflows_is_no_error(large):
    def graph(sign):
        sizes = {(0, 1): large, (1, 2): large, (2, 3): large, (0, 2): large // 2, (0, 3): large // 4}
        return nx.DiGraph([(u, v, {"weight": sign * size}) for (u, v), size in sizes.items()])

    for name in PROBLEMS:
        assert list(getattr(ours, name)(graph(-1 if name.startswith("min") else 1)).edges) == [(0, 1), (1, 2), (2, 3)]
    for sign in 1, -1:
        trees = ours.ArborescenceIterator(graph(sign), minimum=sign < 0)
        assert [[*tree.pred[2], *tree.pred[3]] for tree in trees] == [[1, 2], [0, 2], [1, 0], [0, 0]]


@pytest.mark.parametrize("function", [ours.minimum_spanning_arborescence, lambda graph: list(ours.ArborescenceIterator(graph))])
def test_messages_advise_no_keyword_of_solve(function):
    for weight in math.nan, 10**30:
        with pytest.raises(arb.InputError, match=r"(NaN|int64)$"):
            function(nx.DiGraph([(0, 1, {"weight": weight})]))
    with pytest.raises(nx.NetworkXException) as caught:
        function(nx.DiGraph([("a", "c"), ("b", "c")]))
    assert str(caught.value.__cause__).endswith("{'a'}, {'b'}")
