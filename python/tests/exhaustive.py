"""Every solution of a small problem, by trying every choice of arcs. An arc is (source, target, weight)."""

from itertools import product

from hypothesis import strategies as st


@st.composite
def graphs(draw, weights=None, most_vertices=5):
    n = draw(st.integers(1, most_vertices))
    vertex = st.integers(0, n - 1)
    return n, draw(st.lists(st.tuples(vertex, vertex, st.integers(-9, 9) if weights is None else weights), min_size=n - 1, max_size=3 * n))


def columns(arcs):
    return tuple([arc[i] for arc in arcs] for i in range(3))


def branchings(n, arcs):
    """Yield each set of arcs that has no cycle and enters no vertex twice, as a tuple of indices ordered by target."""
    for into in product(*([None, *(i for i, arc in enumerate(arcs) if arc[1] == v)] for v in range(n))):
        heads = list(range(n))
        for _ in range(n):
            heads = [v if into[v] is None else arcs[into[v]][0] for v in heads]
        if all(into[v] is None for v in heads):
            yield tuple(i for i in into if i is not None)


def solutions(
    n, arcs, root=None, forest=False, branching=False, reachable=False, single_child=False, maximize=False, require=(), forbid=()
):
    """Return the weight of each solution, best first."""
    covered = set(range(n))
    if reachable:
        covered = set(root)
        for _ in range(n):
            covered |= {arc[1] for i, arc in enumerate(arcs) if arc[0] in covered and i not in forbid}
    found = [chosen for chosen in branchings(n, arcs) if set(require) <= set(chosen) and not set(forbid) & set(chosen)]
    if root is not None:
        found = [c for c in found if {arcs[i][1] for i in c} == covered - set(root) and all(arcs[i][0] in covered for i in c)]
    elif not branching:
        size = max(map(len, found), default=0) if forest else n - 1
        found = [chosen for chosen in found if len(chosen) == size]
    if single_child:
        found = [chosen for chosen in found if not chosen or sum(arcs[i][0] in root for i in chosen) == 1]
    weights = {chosen: sum(arcs[i][2] for i in chosen) for chosen in found}
    return dict(sorted(weights.items(), key=lambda item: item[1], reverse=maximize))
