"""Tables in the shapes that typing programs export, and the matrices and lists that resemble them.

These draw their own samples and sizes. The graph that they are given only seeds that.
"""

import random
from collections.abc import Callable, Sequence
from pathlib import Path

import pandas as pd
from graphs import Graph, Written, producers

SIZES = [3, 4, 5, 7, 8, 9, 12, 20, 37, 38, 39, 60, 100, 150, 200]
GENES = ["adk", "fumC", "gyrB", "icd", "mdh", "purA", "recA"]


def seeded(g: Graph, path: Path) -> tuple[random.Random, int]:
    """Returns a source of chance, and a size that goes through SIZES with the number of the file."""
    number = int(path.name.partition("-")[0])
    return random.Random(f"{g.arcs} {path.name}"), SIZES[number % len(SIZES)]


def complete(names: Sequence[str], weight: Callable[[int, int], int]) -> Graph:
    n = len(names)
    return Graph(list(names), [(names[u], names[v], weight(u, v)) for u in range(n) for v in range(n) if u != v])


def add_matrix(kind: str, greatest: int, diagonal: bool, first: str) -> None:
    def draw(g: Graph, path: Path) -> tuple[pd.DataFrame, Graph]:
        rng, n = seeded(g, path)
        names = [first, *(f"town{v}" for v in range(1, n))]
        cells = [[rng.randint(1, greatest) if diagonal or u != v else 0 for v in range(n)] for u in range(n)]
        return pd.DataFrame(cells, index=names, columns=names), complete(names, lambda u, v: cells[u][v])

    @producers.add(f"{kind}-header-only.csv")
    def header_only(g: Graph, path: Path) -> Written:
        frame, graph = draw(g, path)
        frame.to_csv(path, index=False)
        return Written(graph, facts=["--format matrix", "--header yes"])

    @producers.add(f"{kind}-labels-only.csv")
    def labels_only(g: Graph, path: Path) -> Written:
        frame, graph = draw(g, path)
        frame.to_csv(path, header=False)
        return Written(graph, facts=["--format matrix", "--header no"])

    @producers.add(f"{kind}-numbered-rows.csv")
    def numbered_rows(g: Graph, path: Path) -> Written:
        frame, graph = draw(g, path)
        frame.reset_index(drop=True).to_csv(path)
        return Written(graph, facts=["--format matrix"])


add_matrix("distances", 3000, diagonal=False, first="town0")
add_matrix("small-distances", 5, diagonal=False, first="file")
add_matrix("trips", 3000, diagonal=True, first="depot")
add_matrix("flows", 100_000, diagonal=True, first="ST")


def add_list(titles: list[str], least: int) -> None:
    @producers.add(f"arcs-{'-'.join(titles)}.csv")
    def arcs(g: Graph, path: Path) -> Written:
        rng, n = seeded(g, path)
        rows = [(v, rng.randint(v + 1, n + 1), least + rng.randint(1, 99)) for v in range(1, n + 1)]
        pd.DataFrame(rows, columns=titles).to_csv(path, index=False)
        names = sorted({str(end) for row in rows for end in row[:2]})
        return Written(Graph(names, [(str(s), str(t), w) for s, t, w in rows]), facts=["--format csv"])


add_list(["st", "en", "w"], 0)
add_list(["ST", "ED", "time"], 0)
add_list(["file", "needs", "lines"], 0)
add_list(["from", "to", "bytes"], 1_500_000_000)
add_list(["from", "to", "fare"], 1950)

# Each shape takes a frame with a sample a row, in which 0 is no call, and writes it.
Shape = Callable[[pd.DataFrame, Path, random.Random], None]


def add_profiles(file: str, *facts: str, numbered: bool = False) -> Callable[[Shape], None]:
    def add(shape: Shape) -> None:
        @producers.add(file)
        def write(g: Graph, path: Path) -> Written:
            rng, n = seeded(g, path)
            loci = rng.choice([GENES, *([f"lmo{i:04}" for i in range(count)] for count in (max(n - 1, 7), max(n, 7), 40))])
            rows = [[rng.randint(1, 30) for _ in loci]]
            while len(rows) < n:
                rows.append([rng.randint(1, 99) if rng.random() < 0.15 else allele for allele in rng.choice(rows)])
            for row in rows[1:]:
                row[rng.randrange(len(loci))] *= rng.random() < 0.7
            names = [str(1000 + 3 * v) if numbered else f"iso{v}" for v in range(n)]
            shape(pd.DataFrame(rows, index=names, columns=loci), path, rng)
            graph = complete(names, lambda u, v: sum(a != b and a * b > 0 for a, b in zip(rows[u], rows[v], strict=True)))
            return Written(graph, facts=facts)

    return add


def numbers(frame: pd.DataFrame, rng: random.Random, least: int = 1) -> list[int]:
    return [least + rng.randint(0, 9) for _ in frame.index]


@add_profiles("chewbbaca.tsv")
def chewbbaca(frame: pd.DataFrame, path: Path, _: random.Random) -> None:
    frame.replace({0: "LNF", 7: "INF-7"}).add_suffix(".fasta").to_csv(path, sep="\t", index_label="FILE")


@add_profiles("enterobase.tsv")
def enterobase(frame: pd.DataFrame, path: Path, rng: random.Random) -> None:
    frame = frame.replace({0: -1})
    for title in ["HC1100 (cgST Cplx)", "HC5", "HC0 (indistinguishable)", "ST", "Collection Year"]:
        frame.insert(0, title, numbers(frame, rng, 2010))
    frame.to_csv(path, sep="\t", index_label="Name")


@add_profiles("pubmlst-scheme.tsv", numbered=True)
def scheme(frame: pd.DataFrame, path: Path, rng: random.Random) -> None:
    complexes = [rng.choice(["", "", 11, "ST-5 complex"]) for _ in frame.index]
    frame.replace({0: "N"}).assign(clonal_complex=complexes, species="N. lactamica").to_csv(path, sep="\t", index_label="ST")


@add_profiles("bigsdb.xlsx", numbered=True)
def bigsdb(frame: pd.DataFrame, path: Path, rng: random.Random) -> None:
    frame = frame.replace({0: rng.choice("XI")})
    for title, values in [("year", numbers(frame, rng, 2010)), ("country", "UK"), ("isolate", "M" + frame.index)]:
        frame.insert(0, title, values)
    frame.to_excel(path, index_label="id", startrow=1, startcol=1)


@add_profiles("seqsphere.csv")
def seqsphere(frame: pd.DataFrame, path: Path, rng: random.Random) -> None:
    frame = frame.replace({0: "? (not found)"})
    frame.insert(0, "Complex Type", numbers(frame, rng))
    frame.insert(0, "Perc. Good Targets", [rng.choice([100, 98.5]) for _ in frame.index])
    frame.to_csv(path, sep=";", decimal=",", index_label="Sample ID")


@add_profiles("mlst.tsv")
def mlst(frame: pd.DataFrame, path: Path, rng: random.Random) -> None:
    frame = frame.apply(lambda column: [f"{column.name}({allele or '-'})" for allele in column])
    frame.insert(0, "ST", numbers(frame, rng))
    frame.insert(0, "SCHEME", "ecoli")
    frame.to_csv(path, sep="\t", header=False)


@add_profiles("profiles-with-index.csv", numbered=True)
def with_index(frame: pd.DataFrame, path: Path, _: random.Random) -> None:
    frame.reset_index(names="sample").replace({0: float("nan")}).to_csv(path)


@add_profiles("profiles-without-corner.csv", "--format profiles")
def without_corner(frame: pd.DataFrame, path: Path, _: random.Random) -> None:
    frame.to_csv(path)


@add_profiles("profiles-without-header.tsv", "--format profiles", "--header no")
def without_header(frame: pd.DataFrame, path: Path, _: random.Random) -> None:
    frame.to_csv(path, sep="\t", header=False)


@add_profiles("profiles-with-unknown-column.csv", "--ignore-column Building")
def unknown_column(frame: pd.DataFrame, path: Path, rng: random.Random) -> None:
    frame.assign(Building=numbers(frame, rng)).to_csv(path, index_label="FILE")


@add_profiles("loci-in-rows.tsv", "--transpose")
def loci_in_rows(frame: pd.DataFrame, path: Path, _: random.Random) -> None:
    frame.T.to_csv(path, sep="\t", index_label="#GeneId")


@add_profiles("profiles-transposed.csv", "--transpose")
def transposed(frame: pd.DataFrame, path: Path, _: random.Random) -> None:
    frame.T.to_csv(path, index_label="FILE")
