"""Pickle some trees with the installed release, for test_stored.py. Run it once for each release, and never replace a file.

usage: python make.py RELEASE.pickle
"""

import io
import pickle
import sys

import numpy as np
import pandas as pd

import arborescence as arb

ARCS = [0, 0, 1, 2], [1, 2, 2, 1], [10, 12, 4, 1]
ROADS = {"from": ["Ash", "Ash", "Elm", "Yew"], "to": ["Elm", "Oak", "Oak", "Ash"], "km": [3.5, 9, 0.25, 2]}
MATRIX = np.array([[0, 1.5, 2], [0, 0, 4], [0, 8, 0]], np.float32)
TIED = [0, 0, 1, 2], [1, 2, 2, 1], [5, 5, 1, 1]
TEXT = "source,target,weight\nb,a,2\nc,b,3\nc,a,7\n"


def graphs():
    """Return each graph by its name, with the keywords to solve it by."""
    return {
        "plain": (ARCS, {"root": 0}),
        "proved": (ARCS, {"root": 0, "forbid": [3], "certificate": True}),
        "named": (pd.DataFrame(ROADS), {"weight": "km", "root": "Ash", "reachable": True, "certificate": True}),
        "matrix": (MATRIX, {"maximize": True, "no_arc": 0, "certificate": True}),
        "support": (TIED, {"root": 0, "support": True}),
        "forest": (ARCS, {"vertices": 4, "forest": True}),
        "file": (io.StringIO(TEXT), {"format": "csv", "reverse": True, "support": True, "certificate": True}),
    }


if __name__ == "__main__":
    stored = {name: arb.solve(graph, **keywords) for name, (graph, keywords) in graphs().items()}
    stored["certificate"] = arb.solve(ARCS, certificate=True).certificate
    with open(sys.argv[1], "xb") as file:
        pickle.dump(stored, file)
