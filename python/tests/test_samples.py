import io

import pytest

import arborescence as arb

PROFILES = "FILE\tx\ty\tz\na\t1\t1\tLNF\nb\t1\t2\t1\nc\tINF-3\t2\t1\n"


def test_profiles_with_dates(tmp_path, monkeypatch):
    arb.solve(io.StringIO(PROFILES))  # the worker starts in another directory
    monkeypatch.chdir(tmp_path)
    (tmp_path / "profiles.tsv").write_text(PROFILES)
    (tmp_path / "dates.csv").write_text("name,date\na,1/2/2020\nb,2/1/2020\nc,2021\n")
    for order, parents, weight in ("dmy", [1, -1, 1], 2), ("mdy", [-1, 0, 1], 3):
        tree = arb.solve("profiles.tsv", distance="directed", dates="dates.csv", date_order=order, certificate=True)
        assert (tree.parents.tolist(), tree.weight) == (parents, weight)
        arb.verify("profiles.tsv", tree)
    with pytest.raises(arb.ReadError, match="date_order"):
        arb.solve("profiles.tsv", dates="dates.csv")


def test_read_gives_the_distance_matrix():
    assert arb.read(io.StringIO(PROFILES)).weights.tolist() == [[0, 1, 2], [1, 0, 1], [2, 1, 0]]
    assert [tree.weight for tree in arb.rank(io.StringIO(PROFILES), 2, root="a")] == [2, 3]


def test_indices_beyond_32_bits():
    n = 50_000
    alignment = "".join(f">s{v}\n{'AAA' if v < n - 2 else 'CCA' if v < n - 1 else 'CCC'}\n" for v in range(n))
    tree = arb.solve(io.StringIO(alignment), root="s0", require=[(f"s{n - 2}", f"s{n - 1}")])
    assert (tree.weight, tree.arcs[-1]) == (3, (n - 2) * n + n - 1)
    assert tree.to_string("indices").split()[-1] == str(tree.arcs[-1])
    assert f'"index":{tree.arcs[-1]}' in tree.to_string("json").replace(" ", "")


def test_controls_are_recorded_in_the_certificate(tmp_path):
    path = tmp_path / "loci.csv"
    path.write_text("locus,a,b,c,d\nward,1,2,3,4\nx,1,1,2,ND\ny,1,2,2,ND\nz,1,ND,3,ND\n")
    controls = {"transpose": True, "ignore_column": "ward", "missing": iter(["ND"]), "min_sample_calls": 0.5, "min_locus_calls": 1}
    with pytest.warns(arb.ArborescenceWarning, match="left out 1 of"):
        tree = arb.solve(path, certificate=True, **controls)
    tree.certificate.write(tmp_path / "proof.json")
    with pytest.warns(arb.ArborescenceWarning, match="left out 1 of"):
        arb.verify(path, tmp_path / "proof.json")
    assert (len(tree.parents), tree.weight) == (3, 2)
    with pytest.raises(arb.ReadError, match="transpose=True"):
        arb.solve(path, missing="ND")
    with pytest.raises(arb.InputError, match="from 0 to 1"):
        arb.solve(path, min_locus_calls=float("nan"))


def test_name_column():
    assert arb.read(io.StringIO("FILE,x,y,lab\na,1,2,p\nb,1,3,q\n"), name_column=4, ignore_column=[1]).names.tolist() == ["p", "q"]
