import csv
import gzip
import io
import json
import os
import pickle
import shlex
import subprocess
import sys
import warnings
import xml.etree.ElementTree as ET
from pathlib import Path

import networkx as nx
import numpy as np
import pytest

import arborescence as arb

FORMATS = "tsv", "csv", "json", "dot", "graphml", "newick", "indices", "parents", "tree", "svg"


def reference_answers():
    """Yield the rows of the command's own cases, and of the shared files where those exist."""
    repository = Path(__file__).parents[2]
    for table in repository / "cmd/arbor/testdata/cases/answers.tsv", repository.parent / "shared/data/answers.tsv":
        if table.exists():
            for row in csv.DictReader(table.read_text().splitlines(), delimiter="\t"):
                yield pytest.param(table.parent / row["file"], row, id=f"{row['file']} {row['flags']}")


def as_keywords(flags):
    keywords = {}
    for flag in f" {flags}".split(" --")[1:]:
        name, *values = shlex.split(flag)
        name = "maximize" if name == "max" else name.replace("-", "_")
        keywords[name] = keywords.get(name, []) + values if name in ("root", "no_arc") else (values or [True])[0]
    return keywords


@pytest.mark.filterwarnings("ignore::arborescence.ArborescenceWarning")
@pytest.mark.parametrize(("file", "row"), list(reference_answers()))
def test_reference_answers(file, row):
    if row["exit"] != "0":
        with pytest.raises(arb.InfeasibleError if row["exit"] == "3" else arb.InputError):
            arb.solve(file, **as_keywords(row["flags"]))
        return
    tree = arb.solve(file, certificate=True, **as_keywords(row["flags"]))
    assert tree.weight == pytest.approx(float(row["weight"]), rel=1e-9)
    assert row["trees"] in ("-", str(len(tree.roots)))
    arb.verify(file, tree)


@pytest.mark.filterwarnings("ignore:parents does not show")
@pytest.mark.parametrize("format", FORMATS)
@pytest.mark.parametrize(
    ("name", "flags"),
    [
        ("outbreak.csv", "--undirected --root Farm"),
        ("outbreak.csv", "--root Gym --reachable --no-arc 4 --no-arc 3"),
        ("scores.csv", "--max --branching"),
        ("deliveries.atsp", "--root 2"),
    ],
)
def test_a_tree_is_written_as_the_command_writes_it(arbor, repository, name, flags, format):
    file = repository / "examples" / name
    ours, theirs = arb.solve(file, **as_keywords(flags)).to_string(format), arbor("solve", file, *flags.split(), "--to", format)
    if format == "dot":  # where 1 and "1" are one name
        ours, theirs = ours.replace('"', ""), theirs.replace('"', "")
    assert ours == theirs


def test_where_a_tree_is_written(outbreak, tmp_path):
    tree = arb.solve(outbreak)
    for name, format in ("a.csv", "csv"), ("a.GV", "dot"), ("a.nwk", "newick"), ("a", "tsv"):
        tree.write(tmp_path / name)
        assert (tmp_path / name).read_text() == tree.to_string(format)
    tree.write(tmp_path / "a.json.gz")
    assert json.loads(gzip.decompress((tmp_path / "a.json.gz").read_bytes()))["weight"] == tree.weight
    text, binary = io.StringIO(), io.BytesIO()
    tree.write(text)
    tree.write(binary, "tsv")
    assert text.getvalue() == binary.getvalue().decode() == tree.to_string("tsv")
    for name, format in ("a.png", None), ("a.csv", "png"):
        with pytest.raises(arb.InputError, match="png"):
            tree.write(tmp_path / name, format)
    assert not (tmp_path / "a.png").exists()
    assert (tmp_path / "a.csv").read_text() == tree.to_string("csv")


def test_a_tree_converts_pickles_and_draws_itself():
    graph = ["a", "a", "far"], [("b", 1), "<c>", "a"], np.array([0.5, 2, 1], np.float32)
    tree = pickle.loads(pickle.dumps(arb.solve(graph, root="a", reachable=True, certificate=True)))
    arb.verify(graph, tree)
    assert repr(tree) == "<Tree of weight 2.5, with 2 arcs and the root 'a'>"
    assert tree.to_pandas().to_dict("index") == {
        0: {"source": "a", "target": ("b", 1), "weight": 0.5},
        1: {"source": "a", "target": "<c>", "weight": 2},
    }
    assert nx.to_dict_of_dicts(tree.to_networkx()) == {"a": {("b", 1): {"weight": 0.5}, "<c>": {"weight": 2}}, ("b", 1): {}, "<c>": {}}
    assert {"a", "('b', 1)", "<c>"} <= set(ET.fromstring(tree._repr_svg_()).itertext())
    with pytest.warns(arb.ArborescenceWarning, match="same name"):
        arb.solve(([1], ["1"], [1])).to_string()


def test_read(outbreak, repository):
    graph = pickle.loads(pickle.dumps(arb.read(outbreak)))
    assert (graph.format, graph.root, len(graph.names), len(graph.weights)) == ("csv", None, 12, 26)
    assert (graph.names[graph.sources[0]], graph.names[graph.targets[0]], graph.weights[0]) == ("Market", "Bakery", 2)
    graph.weights[:] *= 2
    assert arb.solve(graph).weight == 2 * arb.solve(outbreak).weight

    matrix = arb.read(io.StringIO(",a,b\na,,7\nb,NA,\n"), format="matrix")
    assert (matrix.sources, matrix.weights[0, 1], matrix.weights[1, 0] is np.ma.masked) == (None, 7, True)
    assert arb.solve(matrix).roots.tolist() == ["a"]


def test_the_names_in_a_file():
    numbered = arb.read(io.BytesIO(b"3 3 2\n2 1 5\n1 0 5\n0 2 1\n"), format="library-checker")
    assert (numbered.root, arb.solve(numbered).weight) == (2, 10)
    assert arb.solve(numbered, root="0").weight == arb.solve(numbered, root=0).weight == 6
    text = "from,to,weight\n007,7,1\n7,007,2\n7,caf\u00e9,1\ncaf\u00e9,007,1\n"
    for root, name in (7, "7"), ("007", "007"), ("cafe\u0301", "caf\u00e9"):
        assert arb.solve(io.StringIO(text), root=root).roots.tolist() == [name]


def test_paths_mean_what_they_mean_to_the_caller(outbreak, tmp_path, monkeypatch):
    arb.solve(outbreak)  # the worker starts before the directory changes
    monkeypatch.chdir(tmp_path)
    name = os.fsdecode(b"caf\xe9.csv.gz")
    Path(name).write_bytes(gzip.compress(outbreak.read_bytes()))
    assert arb.solve(name).weight == 26
    with pytest.raises(FileNotFoundError):
        arb.solve("absent.csv")
    script = "import arborescence; print(arborescence.solve('/dev/stdin').weight)"
    assert subprocess.check_output([sys.executable, "-c", script], input=outbreak.read_bytes()) == b"26\n"


def test_notes_and_errors_speak_of_keywords(tmp_path):
    file = tmp_path / "arcs.csv"
    file.write_text("1,2,5\n2,3,4\n1,3,7\n")
    with pytest.warns(arb.ArborescenceWarning, match=r"arcs\.csv: ") as caught:
        arb.read(file)
    assert "use format='matrix'" in str(caught[0].message)
    assert caught[0].filename == __file__
    assert "use undirected=True" in str(caught[-1].message)

    file.write_text("source,target,weight\na,b,1\nb,c,--weight\nc,d,2\n")
    with pytest.raises(arb.ReadError, match=r'arcs\.csv:3: .*"--weight"') as caught:
        arb.read(file)
    assert (caught.value.file, caught.value.line) == (str(file), 3)
    with pytest.raises(arb.TooLargeError, match="max_vertices"):
        arb.read(file, unweighted=True, max_vertices=2)
    for keywords in {"format": "png"}, {"delimiter": "ab"}, {"decimal": ";"}, {"header": 0}, {"unweighted": True, "weight": "w"}:
        with pytest.raises(arb.InputError, match=rf"(?<!-){next(iter(keywords))}"):
            arb.read(file, **keywords)


def test_no_message_about_the_readers_samples_names_a_flag(repository):
    samples = [*repository.glob("examples/*"), *repository.glob("graphio/testdata/*/*.*"), *repository.parent.glob("shared/reading/*.*")]
    messages = []
    for file in filter(Path.is_file, samples):
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always")
            for keywords in {}, {"weight": "absent"}, {"sheet": 9}:
                try:
                    arb.read(file, **keywords)
                except arb.Error as error:
                    messages.append(str(error))
        messages += [str(warning.message) for warning in caught]
    assert messages
    assert [message for message in messages if any(f" --{letter}" in message for letter in "abcdefghijklmnopqrstuvwxyz")] == []


def test_every_reading_flag_is_a_keyword(arbor):
    flags = {word[2:].replace("-", "_") for word in arbor("info", "--help").split() if word.startswith("--")}
    assert flags - {"help", "json", "threads"} == arb._options.Reading.__annotations__.keys() - {"vertices"}
