"""What networkx writes."""

import json
from dataclasses import replace
from pathlib import Path

import networkx as nx
from graphs import Graph, Written, producers


def convert(g: Graph, *, multi: bool = False, attribute: str = "weight") -> nx.Graph:
    kinds = (nx.MultiGraph, nx.MultiDiGraph) if multi else (nx.Graph, nx.DiGraph)
    graph = kinds[g.directed]()
    graph.add_nodes_from(map(g.key, g.names))
    graph.add_weighted_edges_from([(g.key(s), g.key(t), w) for s, t, w in g.arcs], weight=attribute)
    return graph


def as_iterated(graph: nx.Graph, g: Graph) -> Graph:
    """A list has each edge the way round that networkx yields it."""
    return replace(g, arcs=[(str(s), str(t), w) for s, t, w in graph.edges(data="weight")]).as_listed()


def add_attributed(extension: str, write: str) -> None:
    @producers.add(f"networkx.{extension}")
    def simple(g: Graph, path: Path) -> Written:
        getattr(nx, write)(convert(g), path)
        return Written(g)

    @producers.add(f"networkx-multigraph.{extension}.gz")
    def parallel(g: Graph, path: Path) -> Written:
        g = replace(g, arcs=[*g.arcs, (*g.arcs[0][:2], 99)])
        getattr(nx, write)(convert(g, multi=True), path)
        return Written(g)

    @producers.add(f"networkx-unweighted.{extension}")
    def unweighted(g: Graph, path: Path) -> Written:
        graph = convert(g, multi=True)
        for _, _, data in graph.edges(data=True):
            data.clear()
        getattr(nx, write)(graph, path)
        return Written(g.unweighted())


add_attributed("graphml", "write_graphml")
add_attributed("gexf", "write_gexf")
add_attributed("gml", "write_gml")
add_attributed("net", "write_pajek")


@producers.add("networkx-distance.gexf")
def gexf_attvalues(g: Graph, path: Path) -> Written:
    nx.write_gexf(convert(g, attribute="distance"), path)
    return Written(g)


@producers.add("networkx-edges.json")
def node_link(g: Graph, path: Path) -> Written:
    path.write_text(json.dumps(nx.node_link_data(convert(g))))
    return Written(g)


@producers.add("networkx-links.json")
def node_link_as_before(g: Graph, path: Path) -> Written:
    path.write_text(json.dumps(nx.node_link_data(convert(g, multi=True), edges="links"), indent=2))
    return Written(g)


@producers.add("networkx-adjacency.json")
def adjacency_json(g: Graph, path: Path) -> Written:
    path.write_text(json.dumps(nx.adjacency_data(convert(g))))
    return Written(g, cause="node-link")


@producers.add("networkx-cytoscape.json")
def cytoscape_json(g: Graph, path: Path) -> Written:
    path.write_text(json.dumps(nx.cytoscape_data(convert(g))))
    return Written(g, cause="node-link")


def add_edge_list(file: str, delimiter: str, data: bool | list[str]) -> None:
    @producers.add(file)
    def write(g: Graph, path: Path) -> Written:
        graph = convert(g)
        nx.write_edgelist(graph, path, delimiter=delimiter, data=data)
        g = as_iterated(graph, g)
        # networkx quotes nothing, so a name can break its row. A message must point to
        # such a row, unless the rows are bare names and so a sound adjacency list.
        broken = [line for line, (s, t, _) in enumerate(g.arcs, 1) if delimiter in s + t]
        causes = [rf"(FILE:|line ){line}\b" for line in broken] + ["adjacency"] * (bool(broken) and not data)
        facts = ["--header no", "--format edgelist" if delimiter == " " else "--format csv", f"--delimiter '{delimiter}'"]
        return Written(g if data else g.unweighted(), facts=facts, cause="|".join(causes))


add_edge_list("networkx.edgelist", " ", True)
add_edge_list("networkx-weighted.edgelist", " ", ["weight"])
add_edge_list("networkx-bare.txt", " ", False)
add_edge_list("networkx.csv", ",", True)
add_edge_list("networkx-weighted.tsv", "\t", ["weight"])


@producers.add("networkx.adjlist")
def adjacency_list(g: Graph, path: Path) -> Written:
    nx.write_adjlist(convert(g), path)
    return Written(g.unweighted(), cause="adjacency")


@producers.add("networkx-multiline.adjlist")
def multiline_adjacency_list(g: Graph, path: Path) -> Written:
    nx.write_multiline_adjlist(convert(g), path)
    return Written(g, cause="adjacency")
