import json
import pickle
import re

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from scipy import sparse
from scipy.cluster.hierarchy import fcluster, linkage
from scipy.spatial.distance import squareform

import arborescence as arb


def groups(labels):
    return {frozenset(np.flatnonzero(labels == label).tolist()) for label in set(labels)}


def by_scipy(distances, threshold):
    either_way = np.minimum(distances, distances.T)
    return groups(fcluster(linkage(squareform(either_way, checks=False), "single"), threshold, "distance"))


@pytest.mark.parametrize("dtype", [np.int64, np.float64, np.float32])
def test_every_kind_of_input_agrees_with_scipy(dtype, tmp_path):
    n = 150
    distances = np.random.default_rng(1).integers(1, 3000, (n, n)).astype(dtype)
    source, target = np.indices((n, n)).reshape(2, -1)
    frame = pd.DataFrame({"source": source, "target": target, "weight": distances.ravel()})
    frame.to_csv(tmp_path / "arcs.csv", index=False)
    np.save(tmp_path / "matrix.npy", distances)
    graph = nx.from_numpy_array(distances, create_using=nx.DiGraph)
    for given in distances, (source, target, distances.ravel()), frame, sparse.csr_array(distances), graph, *tmp_path.iterdir():
        found = arb.cluster(given, [4, 7.5, 15])
        for threshold, labels in found.labels.items():
            assert groups(labels[np.argsort(found.names.astype(int))]) == by_scipy(distances, threshold)
    assert groups(arb.cluster(-distances, -7, maximize=True).labels[-7]) == by_scipy(distances, 7)


@pytest.mark.parametrize("distance", ["hamming", "directed"])
@pytest.mark.parametrize("kind", ["tsv", "fasta"])
def test_samples_agree_with_scipy(distance, kind, tmp_path):
    random = np.random.default_rng(2)
    profiles = [np.ones(90, int)]
    for _ in range(200):
        profile = profiles[random.integers(len(profiles))].copy()
        changed = random.integers(90, size=random.choice([0, 1, 3, 20]))
        profile[changed] = random.integers(5, size=len(changed))
        profiles.append(profile)
    path = tmp_path / f"samples.{kind}"
    if kind == "tsv":
        pd.DataFrame(profiles).add_prefix("locus").add_prefix("s", axis=0).to_csv(path, sep="\t", index_label="FILE")
    else:
        path.write_text("".join(f">s{i}\n{''.join('NACGT'[allele] for allele in profile)}\n" for i, profile in enumerate(profiles)))
    u, v = np.array(profiles)[:, None], np.array(profiles)[None]
    distances = ((u != v) & (v > 0) & ((u > 0) | (distance == "directed"))).sum(axis=2)
    for threshold, labels in arb.cluster(path, [0, 2, 10], distance=distance).labels.items():
        assert groups(labels) == by_scipy(distances, threshold)


@pytest.fixture
def lab(repository):
    return repository / "examples/lab"


def test_names_carry_over_as_in_the_command(lab, arbor, tmp_path):
    first = arb.cluster(lab / "week1.tsv", [4, 7])
    first.write(tmp_path / "first.csv")
    table = arbor("cluster", lab / "week2.tsv", "--previous", tmp_path / "first.csv")
    for previous in pickle.loads(pickle.dumps(first)), first.to_pandas(), tmp_path / "first.csv":
        second = arb.cluster(lab / "week2.tsv", previous=previous)
        assert second.to_pandas().to_csv(sep="\t", index=False, lineterminator="\n") == table
    assert "clusters at 7: 1 new, 1 grew, 1 merged, 38 unchanged" in second.news


def test_metadata_and_dates(lab):
    frame = pd.read_csv(lab / "samples.csv", index_col="sample")
    for metadata in frame, frame.reset_index(), lab / "samples.csv":
        found = arb.cluster(arb.read(lab / "week2.tsv"), 7, metadata=metadata, metadata_column="source", dates=lab / "samples.csv")
        largest = found.clusters[7][0]
        rows = frame.loc[largest["members"]]
        assert largest["counts"] == {"source": rows["source"].value_counts().to_dict()}
        assert (largest["first_date"], largest["last_date"]) == (rows["collected"].min(), rows["collected"].max())


def page_data(text):
    return json.loads(re.search('type="application/json">(.*?)</script>', text)[1])


def test_the_page_is_that_of_the_command(lab, arbor, tmp_path):
    profiles, table = lab / "week2.tsv", lab / "samples.csv"
    for reading, flags, graph in ({}, [], None), ({"dates": table}, ["--dates", table], profiles):
        arb.solve(profiles, **reading).write(tmp_path / "tree.html", metadata=table, color="region", threshold=7, graph=graph)
        ours = page_data((tmp_path / "tree.html").read_text(encoding="utf-8"))
        theirs = page_data(arbor("solve", profiles, *flags, "--metadata", table, "--color", "region", "--threshold", "7", "--to", "html"))
        for data in ours, theirs:
            del data["about"], data["slider"]["links"]  # equal links may come in any order
        assert ours == theirs
        assert ours["directed"] == bool(reading)


def test_a_directed_tree_needs_its_graph_for_clusters(outbreak):
    tree = arb.solve(outbreak)
    with pytest.warns(arb.ArborescenceWarning, match="graph="):
        assert page_data(tree.to_string("html"))["slider"] is None
    with pytest.raises(arb.InputError, match="not what the tree was solved from"):
        tree.to_string("html", graph=np.ones((12, 12), int))


def test_direction_is_honest():
    distances = np.array([[0, 90, 99], [90, 0, 1], [99, 1, 0]])
    assert arb.solve(distances, support=True, either_way=True).support.tolist() == pytest.approx([1, 1])
    tree = arb.solve(distances, support=True)
    assert tree.support.max() < 0.7
    assert tree.to_string() == "1\n├── 0 (90, 100%)\n└── 2 (1, 100%)\n"
    assert "90 (100%)" in tree._repr_svg_()
    with pytest.warns(arb.ArborescenceWarning, match="either_way"):
        tree.to_string("tsv")
    assert arb.solve(distances, root=0).to_string("newick", tips=True) == "(0:0,(1:0,2:1):90);\n"


def test_a_notebook_shows_every_vertex_of_a_large_tree():
    tree = arb.solve((np.zeros(300, int), np.arange(1, 301), np.ones(300)), root=0)
    assert tree._repr_svg_().count("<circle") == 301
    assert "Folded" in tree.to_string("svg")


def test_mistakes(outbreak):
    tree = arb.solve(outbreak)
    for error, message, call in [
        (arb.InputError, "give a threshold", lambda: arb.cluster(outbreak)),
        (arb.InputError, "no finite", lambda: arb.cluster(outbreak, np.inf)),
        (TypeError, "is a number", lambda: arb.cluster(outbreak, "4,7")),
        (arb.InputError, "no table of clusters", lambda: arb.cluster(outbreak, 1, previous=pd.DataFrame({"a": [1], "b": [2]}))),
        (arb.InputError, "needs support", lambda: arb.solve(outbreak, either_way=True)),
        (arb.InputError, "newick", lambda: tree.to_string("svg", tips=True)),
        (arb.InputError, "html or svg", lambda: tree.to_string("csv", layout="radial")),
        (TypeError, "colour", lambda: tree.to_string("svg", colour="source")),
    ]:
        with pytest.raises(error, match=message):
            call()
