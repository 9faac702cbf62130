"""Seeded random graphs, and what a producer's file is expected to hold."""

import random
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

Arc = tuple[str, str, float]

PLAIN = [a + b for a in "abcdefgh" for b in ("", "x", "y", "z")]
AWKWARD = [
    *["a b", "New York", "a,b", "a;b", "a|b", "a:b", 'say "hi"', "it's", "back\\slash", "end\\", "{x}", "[y]"],
    *["<b>&amp;", "#1", "%x", "=1+1", "Köln", "日本", "😀", "007", "7", "-3", "1.5", "1e5"],
    *["NA", "null", "inf", "source", "weight", "node", "graph", "*Arcs"],
]

NAMES: dict[str, Callable[[random.Random, int], list[str]]] = {
    "plain": lambda rng, n: rng.sample(PLAIN, n),
    "from 0": lambda _, n: [str(v) for v in range(n)],
    "from 1, shuffled": lambda rng, n: [str(v) for v in rng.sample(range(1, n + 1), n)],
    "scattered numbers": lambda rng, n: [str(v) for v in rng.sample(range(10**5), n)],
    "awkward": lambda rng, n: rng.sample(AWKWARD, n),
}

# igraph rounds to six digits in some formats, so no weight has more.
WEIGHTS: list[Callable[[random.Random], float]] = [
    lambda rng: rng.randint(1, 20),
    lambda rng: rng.randint(-5, 5),
    lambda rng: round(rng.uniform(0, 10), 3),
    lambda rng: float(f"{rng.uniform(-9, 9):.2f}e{rng.randint(-12, 12)}"),
]


@dataclass(frozen=True)
class Graph:
    """A graph without self-loops. An undirected one lists each edge once."""

    names: list[str]
    arcs: list[Arc]
    directed: bool = True
    numeric: bool = False  # producers get the names as integers

    def key(self, name: str) -> str | int:
        return int(name) if self.numeric else name

    def each_way(self) -> list[Arc]:
        return self.arcs if self.directed else self.arcs + [(t, s, w) for s, t, w in self.arcs]

    def has(self, characters: str) -> bool:
        """Whether any name has one of the characters."""
        return any(c in name for name in self.names for c in characters)

    def renamed(self, names: list[str]) -> "Graph":
        new = dict(zip(self.names, names, strict=True))
        return replace(self, names=names, arcs=[(new[s], new[t], w) for s, t, w in self.arcs])

    def numbered(self, first: int = 0) -> "Graph":
        return self.renamed([str(first + v) for v in range(len(self.names))])

    def unweighted(self) -> "Graph":
        return replace(self, arcs=[(s, t, 1) for s, t, _ in self.arcs])

    def without_zeros(self) -> "Graph":
        return replace(self, arcs=[arc for arc in self.arcs if arc[2] != 0])

    def as_listed(self) -> "Graph":
        """What a bare list of arcs holds: no lone vertices, and no word on direction."""
        used = {end for s, t, _ in self.arcs for end in (s, t)}
        return replace(self, names=[name for name in self.names if name in used], directed=True)


def draw(rng: random.Random, kind_of_names: str) -> Graph:
    n = rng.choice([3, 4, 5, 6, 9, 25])
    names, weight = NAMES[kind_of_names](rng, n), rng.choice(WEIGHTS)
    directed, density = rng.random() < 0.7, rng.choice([0.3, 0.6, 1])
    pairs = [(s, t) for s in range(n) for t in range(n) if s < t or (directed and s != t)]
    chosen = rng.sample(pairs, max(2, round(density * len(pairs))))
    arcs = [(names[s], names[t], weight(rng)) for s, t in chosen]
    return Graph(names, arcs, directed, numeric=kind_of_names not in ("plain", "awkward"))


@dataclass(frozen=True)
class Written:
    """What a producer says of the file that it wrote."""

    graph: Graph  # that the file holds
    # Flags that any user would give, such as --names for igraph's names.
    given: Sequence[str] = ()
    # Flags with their values that state a fact about the file, such as "--no-arc 0".
    # One is used only after arbor has named it.
    facts: Sequence[str] = ()
    # Set if no flag can help, since the producer lost something or the format is not
    # read. It is a pattern for the message that names that cause.
    cause: str = ""


@dataclass
class Producers:
    """The ways to write a graph. Each is named after its file."""

    all: dict[str, Callable[[Graph, Path], Written]] = field(default_factory=dict)

    def add(self, file: str) -> Callable[[Callable[[Graph, Path], Written]], None]:
        return lambda write: self.all.update({file: write})


producers = Producers()
