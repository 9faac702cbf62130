from decimal import Decimal
from fractions import Fraction

import networkx as nx
import numpy as np
import pandas as pd
import pytest
import scipy.sparse

import arborescence as arb

SOURCES, TARGETS, WEIGHTS = ARCS = [0, 0, 1, 2], [1, 2, 2, 1], [10, 12, 4, 1]
MATRIX = [[0, 10, 12], [99, 0, 4], [99, 1, 0]]
DTYPES = [order + code for order in "<>" for code in ("i1", "u1", "i2", "u2", "i4", "u4", "i8", "u8", "f2", "f4", "f8")] + ["g", "O"]
BIG = 2**53 + 1  # the first integer that is no float64


class Tensor:
    """Offers nothing but the array protocol."""

    def __init__(self, values):
        self.values = values

    def __array__(self, dtype=None, copy=None):
        return np.array(self.values, dtype)


def layouts(values, dtype):
    array = np.array(values, dtype)
    frozen = array.copy()
    frozen.flags.writeable = False
    return frozen, np.asfortranarray(array), array.repeat(3, -1)[..., ::3], np.flip(np.flip(array).copy()), Tensor(array)


@pytest.mark.parametrize("dtype", DTYPES)
def test_every_dtype_and_layout(dtype):
    three = zip(*(layouts(column, dtype) for column in ARCS), strict=True)
    for graph in *layouts(MATRIX, dtype), *three:
        tree = arb.solve(graph, root=0)
        assert (tree.weight, tree.parents.tolist()) == (13, [-1, 2, 0])
        assert type(tree.weight) is (float if np.dtype(dtype).kind == "f" else int)


@pytest.mark.parametrize("dtype", [">i2", "<i8", ">f4", "<f8"])
def test_arrays_that_are_sent_in_pieces(dtype):
    n = 500
    matrix = np.random.default_rng(1).integers(2, 30_000, (n, n)).astype(dtype).T
    matrix[np.arange(n - 1), np.arange(1, n)] = 1  # the best tree is this path
    matrix[0, 2:] = 0
    for graph in matrix, (*np.divmod(np.arange(n * n), n), matrix.ravel()):
        tree = arb.solve(graph, root=0, no_arc=0)
        assert tree.arcs.tolist() == [v * n + v + 1 for v in range(n - 1)]
    assert (matrix[0, 2:] == 0).all()


@pytest.mark.parametrize(
    ("weights", "no_arc"),
    [
        ([BIG + 1, BIG, BIG + 2], None),
        (np.array([BIG + 1, BIG, 2**64 - 1], np.uint64), 2**64 - 1),
        ([BIG + 1, BIG, np.inf], np.inf),
        ([BIG + 1, np.int64(BIG), None], np.nan),
        (pd.Series([BIG + 1, BIG, None], dtype="Int64"), np.nan),
        (np.ma.masked_equal([BIG + 1, BIG, 0], 0), None),
        ([BIG + 1, BIG, BIG - 1], [float(BIG - 1), 0.5, 1e300]),
    ],
)
def test_integers_stay_exact(weights, no_arc):
    tree = arb.solve(([0, 0, 0], [1, 1, 1], weights), no_arc=no_arc)
    assert (tree.weight, tree.arcs.tolist()) == (BIG, [1])


@pytest.mark.parametrize(
    "weights",
    [
        [BIG, 0.5],
        [np.int64(BIG), 0.5],
        [2**63, 1],
        [2**63, -1],
        [10**400, 0.5],
        np.array([2**63, 1], np.uint64),
        [Fraction(1, 3), 1],
        [Decimal("0.1"), 1],
        *([np.array([1, 2], np.longdouble) / 3] if np.finfo(np.longdouble).nmant > 52 else []),
    ],
)
def test_a_conversion_that_changes_a_weight_is_refused(weights):
    with pytest.raises(arb.InputError, match=r"would change|does not fit"):
        arb.solve(([0, 0], [1, 1], weights))


def test_conversions_that_change_nothing():
    assert arb.solve(([0, 1, 2], [1, 2, 3], [Fraction(1, 4), Decimal("0.5"), True])).weight == 1.75
    assert arb.solve(([0, 1], [1, 2], np.array([2**31 - 1] * 2, np.int32))).weight == 2**32 - 2
    assert arb.solve(~np.eye(3, dtype=bool), no_arc=False).weight == 2
    assert arb.solve((SOURCES, TARGETS)).weight == 2
    assert arb.solve(np.array([[0, 1e30], [2, 0]], np.float32), no_arc=1e30, maximize=True).weight == 2


@pytest.mark.parametrize(
    ("graph", "error", "says"),
    [
        (np.zeros((4, 3)), arb.InputError, "must be square.*three arrays"),
        ([(0, 1, 5), (1, 2)], arb.InputError, "index 1 is"),
        ([[1, 2], [3]], arb.InputError, "not an array"),
        (np.zeros((2, 2), complex), TypeError, "real numbers"),
        (([0], [1], ["5"]), TypeError, "real numbers"),
        (([0], [1], np.array(["5"], object)), TypeError, "real numbers"),
        (([0], [1, 2], [1]), arb.InputError, "one length"),
        (([0, -1], [1, 2], [1, 1]), arb.InputError, "index 1 has the end -1"),
        ((np.array([0, -1], ">i2"), [1, 2], [1, 1]), arb.InputError, "index 1 has the end -1"),
        (([0, 0.5], [1, 2], [1, 1]), arb.InputError, "has the end 0.5"),
        (([0], [2**32 + 1], [1]), arb.TooLargeError, "ids with gaps"),
        ((["a", None], ["b", "a"], [1, 1]), arb.InputError, "index 1 lacks an end"),
        (np.broadcast_to(0, (50_000, 50_000)), arb.TooLargeError, "limit"),
        (scipy.sparse.csr_array((2, 3)), arb.InputError, "must be square"),
        ({"a": ["b"]}, TypeError, "a list at 'a'"),
        (None, TypeError, "not NoneType"),
    ],
)
def test_bad_graphs(graph, error, says):
    with pytest.raises(error, match=says):
        arb.solve(graph)


def test_names_of_any_kind():
    with pytest.warns(arb.ArborescenceWarning, match="as different vertices"):
        tree = arb.solve(([(0, 1), 1, 1], [1, "1", 2.5], [1, 2, 3]), root=(0, 1))
    assert tree.names.tolist() == [(0, 1), 1, "1", 2.5]
    assert tree.roots.tolist() == [(0, 1)]
    assert arb.solve((np.array(["a", "b"]), np.array(["long", "a"]), [1, 2]), root=("a", "b")).targets.tolist() == ["long"]
    assert arb.solve(ARCS, root=np.array([0, 1])).roots.tolist() == [0, 1]
    assert arb.solve(ARCS, vertices=4, forest=True).roots.tolist() == [0, 3]


@pytest.mark.parametrize("kind", ["array", "matrix"])
@pytest.mark.parametrize("layout", ["coo", "csr", "csc", "lil", "dok", "dia", "bsr"])
def test_what_a_sparse_matrix_lacks_is_no_arc(layout, kind):
    matrix = getattr(scipy.sparse, f"coo_{kind}")((WEIGHTS, (SOURCES, TARGETS)), shape=(4, 4))
    matrix = matrix.tobsr((2, 2)) if layout == "bsr" else matrix.asformat(layout)
    tree = arb.solve(matrix, forest=True)
    assert (tree.weight, tree.parents.tolist()) == (13, [-1, 2, 0, -1])
    assert matrix.tocoo().data[tree.arcs].tolist() == [1, 12]


def test_a_sparse_matrix_keeps_stored_zeros_and_adds_up_repeats():
    matrix = scipy.sparse.coo_array(([2, 0, 3], ([0, 1, 0], [1, 2, 1])), shape=(3, 3))
    tree = arb.solve(matrix)
    assert (tree.weights.tolist(), tree.arcs.tolist(), matrix.data.tolist()) == ([5, 0], [0, 1], [2, 0, 3])


def test_a_frame_of_arcs():
    frame = pd.DataFrame({"km": WEIGHTS, "To": [70, 10**12, 10**12, 70], "From": [-5, -5, 70, 10**12]}, index=list("wxyz"))
    with pytest.warns(arb.ArborescenceWarning, match="took 'km' as the weight"):
        tree = arb.solve(frame, root=-5)
    assert (tree.weight, tree.names.tolist(), frame.index[tree.arcs].tolist()) == (13, [-5, 70, 10**12], ["z", "x"])
    assert arb.solve(frame, source="To", target="From", unweighted=True).weight == 2
    frame["minutes"] = [1, 9, 1, 9]
    with pytest.raises(arb.InputError, match="choose the weight"):
        arb.solve(frame)
    assert arb.solve(frame, weight="minutes").weight == 2
    with pytest.raises(arb.InputError, match="no column 'cost'"):
        arb.solve(frame, weight="cost")


@pytest.mark.parametrize("dtype", ["object", "string", "category"])
def test_a_frame_of_names(dtype):
    frame = pd.DataFrame({"u": pd.Series(list("aabc"), dtype=dtype), "v": pd.Series(list("bccb"), dtype=dtype), "weight": WEIGHTS})
    with pytest.warns(arb.ArborescenceWarning, match="took 'u' as the source"):
        assert arb.solve(frame).sources.tolist() == ["c", "a"]
    frame.loc[2, "v"] = None
    with pytest.raises(arb.InputError, match="index 2 lacks an end"):
        arb.solve(frame, source="u", target="v")


def test_a_square_frame_is_a_matrix_whatever_the_order_of_its_columns():
    frame = pd.DataFrame(MATRIX, index=list("abc"), columns=list("abc"))[list("cab")]
    tree = arb.solve(frame, root="a")
    assert (tree.weight, tree.sources.tolist(), tree.targets.tolist()) == (13, ["c", "a"], ["b", "c"])
    with pytest.raises(arb.InputError, match="would change"):
        arb.solve(pd.DataFrame({"a": [0, BIG], "b": [0.5, 0]}, index=["a", "b"]))
    with pytest.raises(arb.InputError, match="matrix or a list of arcs"):
        arb.solve(pd.DataFrame(MATRIX))


@pytest.mark.parametrize("kind", [nx.DiGraph, nx.MultiDiGraph, nx.Graph, nx.MultiGraph])
def test_networkx_graphs(kind):
    graph = kind()
    graph.add_weighted_edges_from([("a", "b", 5), ("c", "b", 1), ("a", "c", 2)], weight="km")
    graph.add_node("lone")
    tree = arb.solve(graph, weight="km", root=["a", "lone"], certificate=True)
    assert (tree.weight, tree.sources.tolist(), tree.targets.tolist()) == (3, ["c", "a"], ["b", "c"])
    assert [list(graph.edges(data="km"))[i][2] for i in tree.arcs] == [1, 2]
    assert arb.solve(graph, weight="km", forest=True, forbid=tree.arcs[:1]).weight == 7
    arb.verify(graph, tree)
    with pytest.warns(arb.ArborescenceWarning, match="'km'"):
        assert arb.solve(graph, forest=True).weight == 2
    graph.add_edge("b", "lone")
    with pytest.raises(arb.InputError, match="default_weight"):
        arb.solve(graph, weight="km")
    assert arb.solve(graph, weight="km", default_weight=10).weight == 13


def test_an_undirected_edge_is_required_by_its_direction():
    graph = nx.path_graph(3)
    assert arb.solve(graph, require=[(2, 1)]).roots.tolist() == [2]
    with pytest.raises(arb.InputError, match="runs both ways"):
        arb.solve(graph, require=[1])
