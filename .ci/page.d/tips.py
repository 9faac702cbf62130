"""Check that Biopython and ete3, with their default settings, find every vertex as a tip.

usage: tips.py ARBOR
"""

import io
import json
import subprocess
import sys

import ete3
from Bio import Phylo

NAMES = {
    "numbers": ["7", "007", "1.5", "100", "1e3", "-3", "0"],
    "words": ["farm-1", "Köln", "S.1", "SRR_1", "hCoV/UK/1|2020", "a b", "x#1"],
}

for kind, names in NAMES.items():
    weights = [0, 2, 0.5, 1e-7, 3, 1500]
    arcs = [{"source": names[v // 2], "target": names[v + 1], "weight": weight} for v, weight in enumerate(weights)]
    graph = json.dumps({"directed": True, "nodes": [{"id": name} for name in names], "edges": arcs})
    command = [sys.argv[1], "solve", "--format", "json", "--to", "newick", "--tips"]
    newick = subprocess.run(command, input=graph, capture_output=True, encoding="utf-8", check=True).stdout
    depths = {names[0]: 0}
    for arc in arcs:
        depths[arc["target"]] = depths[arc["source"]] + arc["weight"]

    biopython, ete = Phylo.read(io.StringIO(newick), "newick"), ete3.Tree(newick)
    found = {
        "Biopython": {tip.name: biopython.distance(tip) for tip in biopython.get_terminals()},
        "ete3": {tip.name: ete.get_distance(tip) for tip in ete},
    }
    for reader, tips in found.items():
        if tips.keys() != depths.keys() or any(abs(tips[name] - depths[name]) > 1e-9 for name in names):
            sys.exit(f"{reader} reads {kind} in {newick} as {tips}")
print("Biopython and ete3 read every vertex as a tip")
