"""Graphs in plain Python and igraph, and the way back from a tree to the caller's own rows."""

import pickle

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import pytest

import arborescence as arb

ARCS = [("a", "b", 10), ("a", "c", 12), ("b", "c", 4), ("c", "b", 1)]
BEST = [("c", "b", 1), ("a", "c", 12)]
ENDS, WEIGHTS = np.array([[0, 0, 1, 2], [1, 2, 2, 1]]), np.array([10, 12, 4, 1])


def network(kind=nx.DiGraph):
    graph = kind()
    graph.add_weighted_edges_from(ARCS)
    return graph


FORMS = {
    "tuples": lambda: ARCS,
    "lists": lambda: list(map(list, ARCS)),
    "iterator": lambda: iter(ARCS),
    "view": lambda: network().edges(data="weight"),
    "view with attributes": lambda: network().edges(data=True),
    "view with keys": lambda: network(nx.MultiDiGraph).edges(keys=True, data="weight"),
    "dict": lambda: {"a": {"b": 10, "c": 12}, "b": {"c": 4}, "c": {"b": 1}},
    "dict with attributes": lambda: nx.to_dict_of_dicts(network()),
    "adjacency": lambda: network().adj,
    "edge_index": lambda: (np.array([list("aabc"), list("bccb")]), WEIGHTS),
    "igraph": lambda: igraph.Graph.TupleList(ARCS, directed=True, weights=True),
}


@pytest.mark.parametrize("form", FORMS)
def test_every_form_gives_the_same_tree(form):
    tree = arb.solve(FORMS[form](), root="a", certificate=True)
    assert (tree.weight, tree.arcs.tolist(), tree.to_dict()) == (13, [3, 1], {"b": "c", "c": "a"})
    assert arb.solve(FORMS[form](), root="a", no_arc=1).weight == arb.solve(FORMS[form](), root="a", forbid=[("c", "b")]).weight == 14
    arb.verify(FORMS[form](), tree, threads=2)


def test_the_vertices_of_a_list():
    assert arb.solve([(2, 1, 1), (0, 2, 12)]).parents.tolist() == [-1, 2, 0]
    assert arb.solve([(10**12, 7, 1)]).names.tolist() == [7, 10**12]
    assert arb.solve({"lone": {}, "a": {"b": 1}}, forest=True).roots.tolist() == ["lone", "a"]
    assert arb.solve([], forest=True).weight == arb.solve({}, forest=True).weight == 0


def test_a_view_has_its_graphs_direction_and_a_key_is_no_weight():
    assert arb.solve(nx.path_graph(3).edges, root=2).parents.tolist() == [1, 2, -1]
    assert arb.solve(network().in_edges(data="weight"), root="a").weight == 13
    for view in network(nx.MultiDiGraph).edges, network(nx.MultiDiGraph).edges(keys=True):
        assert arb.solve(view).weight == 2
    graph = network()
    graph.add_edge("c", "d")
    with pytest.raises(arb.InputError, match=r"\('c', 'd'\) has no attribute"):
        arb.solve(graph.edges(data="weight"))
    assert arb.solve(graph.edges(data="weight"), default_weight=100).weight == 113


def test_the_released_readings_stay():
    rows = [[0, 1, 5], [1, 2, 3], [7, 2, 4]]
    assert arb.solve(rows, root=0).weight == 4  # a matrix
    assert arb.solve(tuple(map(tuple, rows)), forest=True).weight == 13  # three arrays
    assert arb.solve(([0, 1], [1, 2])).weight == 2  # no edge_index
    with pytest.warns(arb.ArborescenceWarning, match="rows of a matrix"):
        assert arb.solve(list(map(tuple, rows)), forest=True).weight == 8
    assert arb.solve(map(tuple, rows), forest=True).weight == 8


def test_edge_index():
    for graph in (ENDS, WEIGHTS), (ENDS.tolist(), WEIGHTS.tolist()), (ENDS, WEIGHTS[:, None]):
        assert arb.solve(graph, vertices=4, forest=True).parents.tolist() == [-1, 2, 0, -1]
    with pytest.raises(arb.InputError, match="transpose"):
        arb.solve((ENDS.T, WEIGHTS))


def test_igraph():
    graph = igraph.Graph([(0, 1), (2, 1), (0, 2)], edge_attrs={"km": [5, 1, 2], "road": list("xyz")})
    tree = arb.solve(graph, weight="km", root=1)
    assert tree.to_dict() == {0: 2, 2: 1}
    assert sorted(tree.select(graph).es["road"]) == ["y", "z"]
    graph.add_edge(0, 1)
    with pytest.raises(arb.InputError, match="default_weight"):
        arb.solve(graph, weight="km")
    graph.vs["name"] = list("aab")
    with pytest.raises(arb.InputError, match="same name"):
        arb.solve(graph, unweighted=True)


def test_select_gives_the_rows_of_a_filtered_frame():
    frame = pd.DataFrame([("x", "y", 0), *ARCS], columns=["source", "target", "weight"]).assign(road=list("vwxyz"))
    filtered = frame[frame.weight > 0]
    tree = pickle.loads(pickle.dumps(arb.solve(filtered)))
    pd.testing.assert_frame_equal(tree.select(filtered), frame.loc[[4, 2]])
    with pytest.warns(arb.ArborescenceWarning, match="misalign"):
        assert tree.to_pandas().index.tolist() == [3, 1]
    for other in frame, filtered[:3], filtered[::-1]:
        with pytest.raises(arb.InputError, match="not the graph that was solved"):
            tree.select(other)
    renumbered = filtered.reset_index(drop=True)
    assert arb.solve(renumbered).to_pandas().join(renumbered.road).road.tolist() == ["z", "x"]


def test_select_keeps_keys_and_attributes():
    graph = nx.MultiDiGraph(name="roads")
    graph.add_node("a", colour="red")
    graph.add_edges_from([("a", "b", "slow", {"weight": 5}), ("a", "b", "fast", {"weight": 2, "toll": True}), ("z", "a", 0, {"weight": 1})])
    part = arb.solve(graph, root="a", reachable=True).select(graph)
    assert list(part.edges(keys=True, data=True)) == [("a", "b", "fast", {"weight": 2, "toll": True})]
    assert (part.name, dict(part.nodes(data=True))) == ("roads", {"a": {"colour": "red"}, "b": {}})


def test_select_on_plain_forms():
    tree = arb.solve(ARCS)
    assert tree.select(ARCS) == tree.select(FORMS["view"]()) == BEST
    assert tree.select(FORMS["dict"]()) == {"c": {"b": 1}, "a": {"c": 12}}
    assert tree.select(tuple(zip(*ARCS, strict=True))) == (["c", "a"], ["b", "c"], [1, 12])
    assert [part.tolist() for part in arb.solve((ENDS, WEIGHTS)).select((ENDS, WEIGHTS))] == [[[2, 0], [1, 2]], [1, 12]]
    with pytest.raises(arb.InputError, match="not the graph that was solved"):
        tree.select(ARCS[::-1])
    with pytest.raises(TypeError, match=r"tree\.arcs"):
        tree.select(np.ones((3, 3)))
