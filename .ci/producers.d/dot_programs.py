"""Random programs in the DOT language, and the graph that Graphviz finds in them."""

import random
import subprocess
from dataclasses import dataclass
from pathlib import Path

from graphs import Graph

# Several spell the same name: a, "a" and <a>; "a" + "b" and ab; "x\"y" and <x"y>.
IDS = [
    *["a", "b", "c", "d", "ab", "A", "_1", "é", "1", "01", "-2", "1.", ".5", '"a"', "<a>", '"a" + "b"', '"a"+<b>', '"a\\\nb"'],
    *['"a b"', '""', '"node"', '"->"', '"/*"', '"#"', r'"a\\b"', r'"a\b"', r'"x\"y"', '<x"y>', r'"e\\"', r"<e\>", "<<i>b</i>>"],
]
GAPS = [" "] * 8 + ["\n", "\t", " /* a -> z */ ", " // z\n", "\n# z\n"]


@dataclass
class Author:
    """Writes one program. Few names and keys make statements meet."""

    rng: random.Random
    arrow: str
    ids: list[str]

    def keyword(self, word: str) -> str:
        return self.rng.choice([word, word, word.upper(), word.title()])

    def join(self, *parts: str) -> str:
        return "".join(part + self.rng.choice(GAPS) for part in parts)

    def maybe(self, text: str, chance: float = 0.5) -> str:
        return text if self.rng.random() < chance else ""

    def attributes(self, least: int = 0) -> str:
        rng = self.rng
        choices = [
            *[f"weight={rng.randint(2, 99)}", f'"weight" = "{rng.randint(2, 99)}.5"', f"weight=<{rng.randint(2, 99)}>"],
            *['weight=""', f"key={rng.choice('xy')}", "color=red", 'tooltip="a ] b"', "dir=back"],
        ]
        lists = [[rng.choice(choices) + rng.choice(", ;") for _ in range(rng.randint(0, 2))] for _ in range(rng.randint(least, 2))]
        return "".join(self.join("[", *items, "]") for items in lists)

    def vertices(self) -> str:
        ports = ["", "", "", "", ":p", ':"q":ne']
        return ", ".join(self.rng.choice(self.ids) + self.rng.choice(ports) for _ in range(self.rng.choice([1, 1, 1, 2, 3])))

    def operand(self, depth: int) -> str:
        if depth > 2 or self.rng.random() < 0.7:
            return self.vertices()
        heading = self.join(self.keyword("subgraph"), self.maybe(self.rng.choice(["s", '"s"', "t"]), 0.8))
        return self.maybe(heading, 0.7) + self.body(depth + 1, self.rng.randint(0, 3))

    def statement(self, depth: int) -> str:
        kind = self.rng.random()
        if kind < 0.25:
            return self.join(self.keyword(self.rng.choice(["edge", "edge", "edge", "node", "graph"])), self.attributes(1))
        if kind < 0.3:
            return self.join("weight", "=", "7")
        operands = [self.join(self.operand(depth)) for _ in range(self.rng.choice([1, 2, 2, 2, 3]))]
        return self.join(self.arrow).join(operands) + self.attributes()

    def body(self, depth: int, statements: int) -> str:
        return self.join("{", *[self.statement(depth) + self.maybe(";") for _ in range(statements)], "}")


def draw(rng: random.Random) -> str:
    kind, arrow = rng.choice([("digraph", "->"), ("graph", "--")])
    author = Author(rng, arrow, rng.sample(IDS, rng.randint(3, 8)))
    heading = author.join(author.maybe(author.keyword("strict"), 0.3), author.keyword(kind), author.maybe("s"))
    return heading + author.body(0, rng.randint(1, 10))


LISTING = r"""
BEG_G { printf("%d", isDirect($)); }
N { printf("\036%s", $.name); }
E { printf("\036%s\037%s\037%s", $.tail.name, $.head.name, $.weight); }
"""


def read_with_gvpr(path: Path) -> Graph:
    listing = subprocess.run(["gvpr", "-q", LISTING, path], check=True, capture_output=True).stdout.decode()
    directed, *items = [item.split("\x1f") for item in listing.split("\x1e")]
    if directed not in (["0"], ["1"]):
        raise ValueError(f"gvpr finds no graph in {path.read_text()}")
    arcs = [(item[0], item[1], float(item[2] or 1)) for item in items if len(item) == 3]
    return Graph([item[0] for item in items if len(item) == 1], arcs, directed == ["1"])
