import dataclasses
import json
import pickle

import numpy as np
import pytest
from exhaustive import columns, graphs, solutions
from hypothesis import given
from hypothesis import strategies as st

import arborescence as arb

SMALL = [0, 0, 1, 2], [1, 2, 2, 1], [10, 12, 4, 1]
NAMED = list("aabcd"), list("bccbc"), [10, 12, 4, 1, 2]


@st.composite
def problems(draw):
    weights = draw(st.sampled_from([st.integers(-9, 9), st.integers(-(2**60), 2**60), st.integers(-99, 99).map(lambda w: w / 4)]))
    n, arcs = draw(graphs(weights))
    roots = draw(st.lists(st.integers(0, n - 1), min_size=1, max_size=2))
    kinds = [{}, {"forest": True}, {"branching": True}, {"root": roots}, {"root": roots, "reachable": True}]
    problem = dict(draw(st.sampled_from([*kinds, {"root": roots[:1], "single_child": True}])), maximize=draw(st.booleans()))
    for keyword in "require", "forbid":
        if arcs and draw(st.integers(0, 2)) == 0:
            problem[keyword] = draw(st.lists(st.integers(0, len(arcs) - 1), max_size=2))
    return n, arcs, problem


@pytest.mark.filterwarnings("ignore:the minimum branching is empty")
@given(problems(), st.sampled_from(["auto", "ggst"]))
def test_solve_and_verify_agree_with_exhaustive_search(case, algorithm):
    n, arcs, problem = case
    expected = solutions(n, arcs, **problem)
    if not expected:
        with pytest.raises(arb.InfeasibleError):
            arb.solve(columns(arcs), vertices=n, **problem)
        return
    tree = arb.solve(columns(arcs), vertices=n, certificate=True, algorithm=algorithm, **problem)
    assert tree.weight == expected[tuple(tree.arcs)] == next(iter(expected.values()))
    assert list(zip(tree.sources, tree.targets, tree.weights, strict=True)) == [arcs[i] for i in tree.arcs]
    arb.verify(columns(arcs), tree)


@given(problems(), st.none() | st.integers(0, 7))
def test_rank_agrees_with_exhaustive_search(case, count):
    n, arcs, problem = case
    expected = solutions(n, arcs, **problem)
    if expected:
        trees = list(arb.rank(columns(arcs), count, vertices=n, certificate=True, **problem))
        assert [tree.weight for tree in trees] == [expected[tuple(tree.arcs)] for tree in trees] == list(expected.values())[:count]
        assert len({tuple(tree.arcs) for tree in trees}) == len(trees)
        for tree in trees[-2:]:
            arb.verify(columns(arcs), tree)
    elif count != 0:
        with pytest.raises(arb.InfeasibleError):
            next(arb.rank(columns(arcs), count, vertices=n, **problem))


def test_rank_is_lazy_and_deaf_to_later_changes():
    matrix = 1 + np.arange(900).reshape(30, 30) % 17  # far too many trees to list
    expected = [tree.weight for tree in arb.rank(matrix, 20)]
    trees = arb.rank(matrix)
    matrix[:] = 1000
    assert [next(trees).weight for _ in expected] == expected


def test_graphs_of_no_vertex_and_of_one():
    assert arb.solve(([], [], []), forest=True).parents.tolist() == []
    assert arb.solve(np.zeros((0, 0)), forest=True).weight == 0
    assert arb.solve([[5]]).roots.tolist() == [0]


def test_a_pair_forbids_all_parallel_arcs_and_requires_the_best():
    graph = list("aaaac"), list("bbbcb"), [3, 1, 2, 1, 9]
    assert arb.solve(graph, forbid=[("a", "b")]).arcs.tolist() == [4, 3]
    assert arb.solve(graph, require=[("a", "b")], maximize=True).arcs.tolist() == [0, 3]
    assert arb.solve(graph, require=[("a", "b")], forbid=np.array([1])).arcs.tolist() == [2, 3]
    assert arb.solve(graph, require=[("a", "b")], no_arc=1, forest=True).arcs.tolist() == [2]
    assert arb.solve([[0, 1], [5, 0]], require=[(1, 0)]).arcs.tolist() == [2]


@pytest.mark.parametrize(
    ("problem", "evidence", "says"),
    [
        ({"root": "a"}, {"unreached": ["d"]}, "'d'. Use reachable=True"),
        ({}, {"sources": [["a"], ["d"]]}, "{'a'}, {'d'}. Use forest=True"),
        ({"forest": True, "require": [2, ("c", "b")]}, {"conflict": [2, 3]}, r"'b' -> 'c' \(index 2\)"),
    ],
)
def test_no_solution_comes_with_evidence(problem, evidence, says):
    with pytest.raises(arb.InfeasibleError, match=says) as caught:
        arb.solve(NAMED, **problem)
    error = pickle.loads(pickle.dumps(caught.value))
    assert vars(error) == {"unreached": [], "sources": [], "conflict": [], **evidence}


@pytest.mark.parametrize(
    ("keywords", "error", "says"),
    [
        ({"root": 3}, arb.InputError, "root: the graph has no vertex 3"),
        ({"root": -1}, arb.InputError, "no vertex -1"),
        ({"root": "0"}, arb.InputError, "no vertex '0'"),
        ({"root": []}, arb.InputError, "root is empty"),
        ({"root": 0, "forest": True}, arb.InputError, "choose their own roots"),
        ({"branching": True, "forest": True}, arb.InputError, "exclude each other"),
        ({"reachable": True}, arb.InputError, "need a root"),
        ({"root": [0, 1], "single_child": True}, arb.InputError, "one root"),
        ({"require": [4]}, arb.InputError, "require: the graph has no arc 4"),
        ({"require": [(0, 2)], "no_arc": 12}, arb.InputError, "index 1 means no arc"),
        ({"forbid": [(1, 0)]}, arb.InputError, r"no arc \(1, 0\)"),
        ({"forbid": (0, 1)}, TypeError, "list of arcs"),
        ({"forbid": np.array([True, False, False, False])}, TypeError, "list of arcs"),
        ({"algorithm": "quick"}, arb.InputError, "quick"),
        ({"threads": 0}, arb.InputError, "threads"),
        ({"no_arc": "none"}, arb.InputError, "no_arc takes numbers"),
        ({"maximise": True}, TypeError, "unexpected keyword argument 'maximise'"),
        ({"undirected": True}, TypeError, "undirected does not apply to three arrays"),
    ],
)
def test_bad_keywords(keywords, error, says):
    with pytest.raises(error, match=says):
        arb.solve(SMALL, **keywords)


def test_a_bad_weight_is_named():
    with pytest.raises(arb.InputError, match=r"'b' -> 'c' \(index 1\).*NaN.*no_arc") as caught:
        arb.solve((["a", "b"], ["b", "c"], [1, np.nan]))
    assert caught.value.arc == 1


def test_a_total_that_does_not_fit():
    with pytest.raises(arb.WeightOverflowError):
        arb.solve(([0, 1], [1, 2], [2**62, 2**62]))


def test_an_empty_minimum_branching_warns_at_the_caller():
    with pytest.warns(arb.ArborescenceWarning, match="forest=True") as caught:
        arb.solve(SMALL, branching=True)
    assert caught[0].filename == __file__


def test_verify_rejects():
    tree = arb.solve(NAMED, forest=True, certificate=True)
    with pytest.raises(arb.VerifyError, match="'a' -> 'c'") as caught:
        arb.verify((*NAMED[:2], [10, -12, 4, 1, 2]), tree.certificate)
    assert caught.value.arc == 1
    with pytest.raises(arb.VerifyError, match="float64"):
        arb.verify((*NAMED[:2], np.array(NAMED[2], float)), tree)
    with pytest.raises(arb.VerifyError):
        arb.verify(SMALL, tree)
    for change in {"weight": tree.weight + 0.5}, {"weight": tree.weight + 1}, {"arcs": tree.certificate.arcs + 99}:
        with pytest.raises(arb.VerifyError):
            arb.verify(NAMED, dataclasses.replace(tree.certificate, **change))
    tree.arcs[0] = 1
    with pytest.raises(arb.VerifyError, match="other arcs"):
        arb.verify(NAMED, tree)
    with pytest.raises(arb.InputError, match="certificate=True"):
        arb.verify(SMALL, arb.solve(SMALL))


def test_certificates_go_to_and_from_the_command(arbor, outbreak, tmp_path):
    ours, theirs = tmp_path / "ours.json", tmp_path / "theirs.json"
    arbor("solve", outbreak, "--reverse", "--no-arc", "3", "--header", "yes", "--forest", "--max", "--certificate", theirs)
    arb.verify(outbreak, theirs)
    with pytest.raises(arb.VerifyError):
        arb.verify(outbreak, theirs, reverse=False)
    graph = arb.read(outbreak, reverse=True, no_arc=3, header=True, max_arcs=100)
    arb.solve(graph, forest=True, maximize=True, certificate=True).certificate.write(ours)
    assert "verified" in arbor("verify", outbreak, ours)
    assert json.loads(ours.read_text()) == json.loads(theirs.read_text())


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ('"version": 1', '"version": 2'),
        ('"version": 1', '"version": 1, "more": 1'),
        ('"reading": {', '"reading": {"max_arcs": 1'),
        ('"problem": {', '"problem": {"more": true, '),
        ('"weight": 13', '"weight": 13.5'),
        ('"values"', '"value"'),
        ("{", "["),
    ],
)
def test_a_malformed_certificate_file(old, new, tmp_path):
    file = tmp_path / "proof.json"
    arb.solve(SMALL, root=0, certificate=True).certificate.write(file)
    arb.verify(SMALL, file)
    file.write_text(file.read_text().replace(old, new))
    with pytest.raises(arb.InputError):
        arb.verify(SMALL, file)
