"""What a release has pickled opens whole. stored/make.py made the files."""

import pickle
from pathlib import Path

import numpy as np
import pytest
from stored.make import graphs

import arborescence as arb

pytestmark = pytest.mark.filterwarnings("ignore:.*each pair of vertices")

# The weight, names, roots and parents, and for each arc its index, source, target, weight and support.
TREES = {
    "plain": (13, [0, 1, 2], [0], [-1, 2, 0], [(3, 2, 1, 1), (1, 0, 2, 12)]),
    "proved": (14, [0, 1, 2], [0], [-1, 0, 1], [(0, 0, 1, 10), (2, 1, 2, 4)]),
    "named": (3.75, ["Ash", "Elm", "Oak", "Yew"], ["Ash"], [-1, 0, 1, -1], [(0, "Ash", "Elm", 3.5), (2, "Elm", "Oak", 0.25)]),
    "matrix": (10.0, [0, 1, 2], [0], [-1, 2, 0], [(7, 2, 1, 8.0), (2, 0, 2, 2.0)]),
    "support": (6, [0, 1, 2], [0], [-1, 2, 0], [(3, 2, 1, 1, 0.5), (1, 0, 2, 5, 0.5)]),
    "forest": (13, [0, 1, 2, 3], [0, 3], [-1, 2, 0, -1], [(3, 2, 1, 1), (1, 0, 2, 12)]),
    "file": (5, ["b", "a", "c"], ["a"], [1, -1, 0], [(0, "a", "b", 2, 1.0), (1, "b", "c", 3, 1.0)]),
}
# The problem, reading, weight, arcs, within and values.
CERTIFICATES = {
    "proved": ({"roots": [0], "forbid": [3]}, {}, 14, [-1, 0, 2], [-1, -1, -1], [0, 10, 4]),
    "named": ({"roots": [0], "reachable": True}, {"weight": "km"}, 3.75, [-1, 0, 2, -1], [-1] * 4, [0, 3.5, 0.25, 0]),
    "matrix": ({"maximize": True}, {"no_arc": [0]}, 10.0, [-1, 7, 2], [-1, 3, 3, -1], [0, 8, 4, -2]),
    "file": ({}, {"format": "csv", "reverse": True}, 5, [0, -1, 1], [-1, -1, -1], [2, 0, 3]),
    "certificate": ({}, {}, 13, [-1, 3, 1], [-1, 3, 3, -1], [0, 1, 4, 8]),
}


@pytest.fixture(params=sorted(Path(__file__).with_name("stored").glob("*.pickle")), ids=lambda path: path.stem)
def stored(request):
    return pickle.loads(request.param.read_bytes())


@pytest.mark.parametrize("name", TREES)
def test_a_tree(stored, name, tmp_path):
    weight, names, roots, parents, arcs = TREES[name]
    graph, keywords = graphs()[name]
    fresh = arb.solve(graph, **keywords)
    for tree in stored[name], pickle.loads(pickle.dumps(stored[name])):
        assert (type(tree), type(tree.weight), tree.weights.dtype) == (arb.Tree, type(weight), fresh.weights.dtype)
        assert (tree.weight, tree.names.tolist(), tree.roots.tolist(), tree.parents.tolist()) == (weight, names, roots, parents)
        columns = [tree.arcs, tree.sources, tree.targets, tree.weights] + [tree.support] * (tree.support is not None)
        assert list(zip(*columns, strict=True)) == list(tree.to_pandas().itertuples(name=None)) == arcs
        assert sorted(tree.to_networkx().edges(data="weight")) == sorted(arc[1:4] for arc in arcs)
        assert (tree.certificate is not None) == (name in CERTIFICATES)
        tree.write(tmp_path / "tree.json")
        shown = repr(tree), tree.to_string(), tree._repr_svg_(), (tmp_path / "tree.json").read_text()
        if name == "support":  # its two trees tie, and a release may choose either
            assert shown[1] == "0\n└── 2 (5, 50%)\n    └── 1 (1, 50%)\n"
        else:
            assert shown == (repr(fresh), fresh.to_string(), fresh._repr_svg_(), fresh.to_string("json"))


@pytest.mark.parametrize("name", CERTIFICATES)
def test_a_certificate(stored, name, tmp_path):
    proof = getattr(stored[name], "certificate", stored[name])
    arrays = [array.tolist() for array in (proof.arcs, proof.within, proof.values)]
    assert (proof.problem, proof.reading, proof.weight, *arrays) == CERTIFICATES[name]
    assert repr(proof) == f"<Certificate for the weight {proof.weight}, with {len(proof.values)} sets>"
    assert proof.values.dtype == {"named": np.float64, "matrix": np.float32}.get(name, np.int64)
    proof.write(tmp_path / "proof.json")
    for form in stored[name], proof, tmp_path / "proof.json":
        arb.verify(graphs()["plain" if name == "certificate" else name][0], form)
