"""Input that could be misread gets the right reading, a warning or an error."""

import datetime as dt
import io
import warnings

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

import arborescence as arb
from arborescence import parsers

MATRIX = np.array([[0, 10, 12], [99, 0, 4], [99, 1, 0]])
MASK = [False, False, True]


@pytest.mark.parametrize("mask", [MASK, tuple(MASK), np.array(MASK), list(np.array(MASK)), pd.Series(MASK), True, np.True_])
@pytest.mark.parametrize("graph", [MATRIX, nx.complete_graph(3), pd.DataFrame({"source": [0, 1], "target": [1, 2]})])
def test_a_mask_is_no_list_of_roots(graph, mask):
    with pytest.raises(arb.InputError, match="not booleans"):
        arb.solve(graph, root=mask)


def test_other_masks():
    with pytest.warns(arb.ArborescenceWarning, match="if it is a mask"):
        assert arb.solve(MATRIX, root=np.array(MASK, np.uint8)).roots.tolist() == [0, 1]
    for keyword in "require", "forbid":
        for mask in MASK, np.array(MASK), np.eye(3, dtype=bool), np.eye(2, dtype=bool):
            with pytest.raises((TypeError, arb.InputError), match=keyword):
                arb.solve(MATRIX, **{keyword: mask})
    with pytest.raises(arb.InputError, match="not a mask"):
        arb.solve(([0, 1, 2], [1, 2, 0], [1, 1, 1]), no_arc=MASK)
    assert arb.solve(([True], [False], [3]), root=True).weight == 3  # here it is a name


def test_a_number_and_its_text():
    frame = pd.read_csv(io.StringIO("source,target,weight\nroot,1,5\n1,2,3\n"))
    for graph in frame, (frame.source, frame.target), list(frame.itertuples(index=False)), nx.from_pandas_edgelist(frame):
        with pytest.warns(arb.ArborescenceWarning, match="took '1' and 1 as different"):
            assert len(arb.solve(graph, forest=True).roots) == 2
    for text, other in ("1.0", 1), ("a", b"a"), ("2024-03-01", np.datetime64("2024-03-01")):
        with pytest.warns(arb.ArborescenceWarning, match="as different"):
            arb.solve([(text, other, 1)])
    with pytest.warns(arb.ArborescenceWarning, match="as different"):
        tree = arb.solve([("1", 1, 1)])
    with pytest.warns(arb.ArborescenceWarning, match="does not tell them apart"):
        tree.to_string()


def test_a_matrix_with_numbers_for_labels_after_read_csv():
    frame = pd.DataFrame(np.arange(16).reshape(4, 4), index=[5, 6, 7, 8], columns=[5, 6, 7, 8])
    assert arb.solve(pd.read_csv(io.StringIO(frame.to_csv()), index_col=0)).to_dict() == {6: 5, 7: 5, 8: 5}


DAYS = np.array(["2024-01-01", "2024-02-01", "2024-03-01"], "M8[D]")
CLOCKS = [
    *(DAYS.astype(f"M8[{unit}]") for unit in ("M", "D", "s", "ns")),
    DAYS.tolist(),
    DAYS.astype("M8[s]").tolist(),
    pd.to_datetime(DAYS),
    list(pd.to_datetime(DAYS)),
    [np.array(day) for day in DAYS],
]


@pytest.mark.parametrize("sources", CLOCKS)
def test_a_time_is_the_same_in_every_unit(sources):
    for targets in CLOCKS:
        for root in targets[0], targets[:1]:
            assert arb.solve((sources[:2], targets[1:]), root=root).parents.tolist() == [-1, 0, 1]


def test_other_ends_that_are_equal():
    spans = np.array([1, 2, 3], "m8[s]")
    for graph in (
        pd.DataFrame({"source": DAYS[:2].astype("M8[s]"), "target": DAYS[1:].astype("M8[ns]")}),
        (spans[:2].astype("m8[ns]"), spans[1:].tolist()),
        ([np.array(0), np.array(1)], [np.array(1), 2.0]),
    ):
        assert arb.solve(graph).parents.tolist() == [-1, 0, 1]
    assert len(arb.solve((DAYS[:1], DAYS[:1] + np.timedelta64(1, "ns"))).names) == 2
    with pytest.raises(arb.InputError, match="index 1 lacks an end"):
        arb.solve((DAYS[:2], [DAYS[1], pd.NaT]))


def test_nodes_that_networkx_keeps_apart_stay_so():
    nodes = dt.date(2024, 1, 1), dt.datetime(2024, 1, 1)
    for root in nodes:
        with pytest.warns(arb.ArborescenceWarning, match="as different nodes"):
            assert arb.solve(nx.Graph([nodes]), root=root).roots.tolist() == [root]


def test_masks_inside_lists():
    masked = np.ma.masked_equal(MATRIX, 1)
    for graph in list(masked), [list(row) for row in masked], [MATRIX[0], [99, 0, 4], masked[2]]:
        assert arb.solve(graph, root=0).weight == 14
    assert arb.solve(([0, 0], [1, 1], [np.ma.masked, 5])).weight == 5
    scores = np.ma.masked_equal(MATRIX, 12)
    for batch in [scores, scores], (scores, scores[:2, :2]), [list(scores)]:
        assert arb.decode(batch)[0].tolist() == [-1, 0, 1]
        assert arb.decode_marginals(batch).probabilities[0, 0, 2] == 0
    with pytest.raises(arb.InputError, match="masked"):
        arb.solve(([0, np.ma.masked], [1, 2]))
    with pytest.raises(arb.InputError, match="masked"):
        arb.decode([scores], np.ma.masked_equal([3], 3))


def test_a_mask_that_is_narrower_than_the_scores():
    scores = MATRIX.T[None]
    with pytest.raises(arb.InputError, match="one for the root"):
        parsers.mst(scores, [[True, True]])
    with pytest.warns(arb.ArborescenceWarning, match="count as padding"):
        assert parsers.mst(scores, [[False, True]]).tolist() == [[0, 0, 0]]
    assert parsers.mst(np.pad(scores, [(0, 0), (0, 2), (0, 2)]), [[False, True, True, False]]).tolist() == [[0, 0, 1, 0, 0]]


def test_the_zeros_of_an_adjacency_matrix():
    adjacency = np.array([[0, 10, 12], [0, 0, 4], [0, 1, 0]])
    for graph in adjacency, adjacency.tolist(), adjacency > 0, pd.DataFrame(adjacency, list("abc"), list("abc")):
        with pytest.warns(arb.ArborescenceWarning, match="no_arc=0") as caught:
            assert arb.solve(graph).weight <= 1
        assert caught[0].filename == __file__
    assert (arb.solve(adjacency, no_arc=0).weight, arb.solve(adjacency, no_arc=[]).weight) == (13, 1)


@given(st.integers(0, 2**32), st.sampled_from([2, 3, 4, 40]), st.sampled_from([[0, 1], [0, 2, 3], [0, 2, np.inf]]), st.booleans())
def test_an_array_gets_the_warning_that_its_file_gets(seed, n, values, distances):
    random = np.random.default_rng(seed)
    places = random.integers(0, 4, n)
    cells = abs(places[:, None] - places) if distances else random.choice(values, (n, n))
    np.fill_diagonal(cells, 0)
    file = io.BytesIO()
    np.save(file, cells)
    file.seek(0)

    def warns(graph):
        with warnings.catch_warnings(record=True, action="always") as caught:
            arb.solve(graph, forest=True)
        return any("zeros" in str(warning.message) for warning in caught)

    assert warns(cells) == warns(file)
