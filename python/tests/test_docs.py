import doctest
import re
import shutil

import pytest

import arborescence as arb
import arborescence.networkx
import arborescence.parsers


@pytest.mark.parametrize("page", ["docs/python.md", "python/src/arborescence/__init__.py"])
def test_examples(page, repository, tmp_path, monkeypatch):
    shutil.copytree(repository / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)
    text = (repository / page).read_text(encoding="utf-8").replace("```\n", "\n")
    examples = doctest.DocTestParser().get_doctest(text, {}, page, page, 0)
    failed, tried = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE).run(examples)
    assert tried > 0
    assert failed == 0


def test_every_public_name_is_documented(repository):
    words = set(re.findall(r"\w+", (repository / "docs/python.md").read_text(encoding="utf-8")))
    names = [*arb.__all__, *arborescence.networkx.__all__, *arborescence.parsers.__all__, *arb.solve.__kwdefaults__]
    for public in arb.Tree, arb.Graph, arb.Certificate:
        names += [name for name in [*vars(public), *public.__dataclass_fields__] if not name.startswith("_")]
    assert set(names) - words == set()
