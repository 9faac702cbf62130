"""What igraph writes, and what Graphviz makes of igraph's DOT."""

import subprocess
from dataclasses import replace
from pathlib import Path

import igraph
from graphs import Graph, Written, producers

BY_NAME = ["--names", "name"]


def convert(g: Graph, attribute: str = "weight") -> igraph.Graph:
    number = {name: v for v, name in enumerate(g.names)}
    return igraph.Graph(
        len(g.names),
        [(number[s], number[t]) for s, t, _ in g.arcs],
        directed=g.directed,
        vertex_attrs={"name": g.names},
        edge_attrs={attribute: [w for _, _, w in g.arcs]},
    )


def as_iterated(g: Graph) -> Graph:
    """igraph lists an undirected edge from its lesser vertex."""
    arcs = [(g.names[e.source], g.names[e.target], e["weight"]) for e in convert(g).es]
    return replace(g, arcs=arcs, directed=True)


def add_named(extension: str) -> None:
    @producers.add(f"igraph.{extension}")
    def write(g: Graph, path: Path) -> Written:
        convert(g).write(str(path))
        return Written(g, given=BY_NAME)


for extension in ["graphml", "graphmlz", "gml"]:
    add_named(extension)


@producers.add("igraph-ids.gml")
def gml_ids(g: Graph, path: Path) -> Written:
    convert(g).write_gml(str(path))
    return Written(g.numbered())


@producers.add("igraph.net")
def pajek(g: Graph, path: Path) -> Written:
    convert(g).write_pajek(str(path))
    return Written(g)


@producers.add("igraph-two-mode.net")
def pajek_two_mode(g: Graph, path: Path) -> Written:
    first_mode = {g.arcs[0][0]}
    g = replace(g, arcs=[(s, t, w) for s, t, w in g.arcs if (s in first_mode) != (t in first_mode)])
    graph = convert(g)
    graph.vs["type"] = [name not in first_mode for name in g.names]
    graph.write_pajek(str(path))
    return Written(g)


def as_in_dot(g: Graph) -> Graph:
    """igraph doubles a backslash in DOT, and to Graphviz that is two."""
    return g.renamed([name.replace("\\", "\\\\") for name in g.names])


@producers.add("igraph.dot")
def dot(g: Graph, path: Path) -> Written:
    convert(g).write_dot(str(path))
    return Written(as_in_dot(g), given=BY_NAME)


def add_graphviz(file: str, *command: str) -> None:
    @producers.add(file)
    def write(g: Graph, path: Path) -> Written:
        convert(g, "cost").write_dot(str(path))  # a layout minds what "weight" holds
        path.write_bytes(subprocess.run([*command, path], check=True, capture_output=True).stdout)
        return Written(as_in_dot(g), given=BY_NAME)


add_graphviz("graphviz-canon.gv", "dot", "-Tcanon")
add_graphviz("graphviz-layout.dot", "neato", "-Tdot")
add_graphviz("graphviz.xdot", "neato", "-Txdot")


@producers.add("igraph.edges")
def edge_list(g: Graph, path: Path) -> Written:
    convert(g).write_edgelist(str(path))
    return Written(as_iterated(g).numbered().unweighted().as_listed(), facts=["--format edgelist", "--header no"])


def printable(g: Graph) -> Graph:
    """In ncol and LGL, igraph allows only printable ASCII in a name."""
    return g.renamed([ascii(name)[1:-1].replace(" ", "_") for name in g.names])


@producers.add("igraph.ncol")
def ncol(g: Graph, path: Path) -> Written:
    g = printable(g)
    convert(g).write_ncol(str(path))
    # igraph writes an undirected edge from either end.
    given = [] if g.directed else ["--undirected"]
    listed = replace(g.as_listed(), directed=g.directed)
    return Written(listed, given, ["--format edgelist", "--header no"])


@producers.add("igraph.lgl")
def lgl(g: Graph, path: Path) -> Written:
    g = g.renamed([name.replace("#", "_") for name in printable(g).names])
    convert(g).write_lgl(str(path))
    return Written(g, cause="LGL")


@producers.add("igraph-adjacency.txt")
def adjacency(g: Graph, path: Path) -> Written:
    convert(g).write_adjacency(str(path), attribute="weight")
    return Written(g.numbered().without_zeros(), facts=["--no-arc 0", "--format matrix"])


@producers.add("igraph.dimacs")
def dimacs(g: Graph, path: Path) -> Written:
    convert(g).write_dimacs(str(path), source=0, target=1, capacity="weight")
    return Written(g.numbered(1), cause='problem "max"')
