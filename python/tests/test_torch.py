"""arborescence.torch, and tensors everywhere else. `scripts/test-python torch` runs these."""

import itertools
import math
import re

import networkx as nx
import numpy as np
import pytest

import arborescence as arb
from arborescence import parsers
from arborescence.networkx import minimum_spanning_arborescence

torch = pytest.importorskip("torch")
from arborescence.torch import entropy, log_partition, marginals  # noqa: E402

each_function = pytest.mark.parametrize("function", [log_partition, marginals, entropy])
both_roots = pytest.mark.parametrize("single_child", [False, True])
DEVICES = ["cpu", *["cuda"] * torch.cuda.is_available()]


def normal(*shape, seed=1):
    return torch.from_numpy(np.random.default_rng(seed).normal(size=shape))


def with_gradient(function, scores, *arguments, **keywords):
    """Return a function's result, and the gradient of a fixed random sum of it."""
    scores = scores.detach().clone().requires_grad_()
    result = function(scores, *arguments, **keywords)
    return result.detach(), torch.autograd.grad(result, scores, normal(*result.shape, seed=2).to(result))[0]


def enumerated(function, scores, single_child):
    """Compute one of the three functions from all trees of a sentence, for autograd to differentiate."""
    n = len(scores)
    choices = np.array([(0, *heads) for heads in itertools.product(range(n), repeat=n - 1)])
    tops = choices
    for _ in range(n):
        tops = np.take_along_axis(choices, tops, 1)
    trees = choices[(tops == 0).all(1) & ((choices == 0).sum(1) <= (2 if single_child else n))]
    used = torch.from_numpy((trees[:, None, :] == np.arange(n)[:, None]) & (np.arange(n) > 0))
    # Masks count apart from the scores, which they would swallow.
    masked = scores.detach() < -1e29
    masks = (used & masked).sum((1, 2))
    used = used[masks == masks.min()].double()
    totals = (used * (scores - (scores * masked).detach())).sum((1, 2))
    logs = totals.log_softmax(0)
    results = {
        log_partition: totals.logsumexp(0) - 1e30 * masks.min().double(),
        marginals: (logs.exp()[:, None, None] * used).sum(0),
        entropy: -(logs.exp() * logs).sum(),
    }
    return results[function]


def sentences(kind):
    for seed, n in enumerate([2, 3, 4, 5, 5, 6, 6]):
        scores = normal(n, n, seed=seed)
        if kind == "cycles":  # beyond the range of float64
            scores[1:3, 1:3] += 2000
            scores[3:, 3:] += 5000
        elif kind == "masks":  # of which every tree needs some
            scores[0] = scores[:3, 3:] = -1e30
        else:
            scores *= kind
        yield scores


@each_function
@both_roots
@pytest.mark.parametrize("kind", [1, 100, 1000, "cycles", "masks"])
def test_values_and_gradients_equal_enumeration(function, single_child, kind):
    for scores in sentences(kind):
        expected = with_gradient(lambda s: enumerated(function, s, single_child), scores)
        torch.testing.assert_close(with_gradient(function, scores, single_child=single_child), expected, rtol=1e-9, atol=1e-9)


@each_function
@both_roots
@pytest.mark.parametrize("scale", [1, 100])
def test_gradcheck(function, single_child, scale):
    scores = scale * normal(3, 7, 7)
    scores[0, 2, 3] = scores[1, 0, 1] = -math.inf
    assert torch.autograd.gradcheck(lambda s: function(s, [7, 4, 1], single_child, single_child), scores.requires_grad_())


def test_second_derivatives():
    scores = normal(2, 4, 4).requires_grad_()
    assert torch.autograd.gradgradcheck(lambda s: log_partition(s, [4, 3]), scores)
    for function in marginals, entropy:
        (gradient,) = torch.autograd.grad(function(scores).square().sum(), scores, create_graph=True)
        with pytest.raises(NotImplementedError, match="differentiated once"):
            gradient.square().sum().backward()


@each_function
@pytest.mark.parametrize("mask", [-math.inf, -1e30])
def test_a_padded_batch_is_its_sentences(function, mask):
    lengths = [45, 0, 1, 2, 30, 17] * 4  # enough for the shared memory
    scores = torch.full((len(lengths), 45, 45), math.nan, dtype=torch.float64)
    for i, n in enumerate(lengths):
        scores[i, :n, :n] = normal(n, n, seed=i)
    scores[:, 3, 4:9] = mask
    scores.requires_grad_()
    result = function(scores.transpose(1, 2), torch.tensor(lengths), True, True)
    (gradient,) = torch.autograd.grad(result.square().sum(), scores)
    assert (gradient[~(scores > -1e29)] == 0).all()
    assert (gradient[:, :, 0] == 0).all()
    assert (gradient.diagonal(dim1=1, dim2=2) == 0).all()
    listed = function([scores[i, :n, :n] for i, n in enumerate(lengths)], single_child=True)
    torch.testing.assert_close(listed.transpose(1, 2) if function is marginals else listed, result)
    for i, n in enumerate(lengths):
        (alone,) = torch.autograd.grad(function(scores[i, :n, :n], single_child=True).square().sum(), scores)
        torch.testing.assert_close(gradient[i], alone[i])


def test_gradients_that_are_not_finite():
    scores = normal(2, 5, 5)
    scores[:, 1, 2] = -math.inf
    direction = normal(2, 5, 5, seed=2)
    direction[:, 1, 2] = math.inf  # as from log(0), and of no account
    direction[1, 2, 1] = math.inf  # as from a GradScaler, which must get to see it
    (gradient,) = torch.autograd.grad(marginals(scores.requires_grad_()), scores, direction)
    assert gradient.isfinite().flatten(1).all(1).tolist() == [True, False]
    assert gradient[:, 1, 2].tolist() == [0, 0]


@each_function
@pytest.mark.parametrize("device", DEVICES)
@pytest.mark.parametrize("dtype", [torch.float16, torch.bfloat16, torch.float32])
def test_dtype_and_device(function, device, dtype):
    scores = normal(2, 5, 5).to(device, dtype)
    expected = with_gradient(function, scores.double(), [5, 3])
    with torch.autocast(device, dtype=torch.bfloat16):
        found = with_gradient(function, scores, [5, 3])
    torch.testing.assert_close(found, tuple(x.to(dtype) for x in expected), rtol=0.02, atol=0.02)


@pytest.mark.skipif(not hasattr(torch, "compile"), reason="torch 1 has no compiler")
@pytest.mark.filterwarnings("ignore::DeprecationWarning", "ignore::FutureWarning")  # of torch about itself
@each_function
def test_compile(function):
    def layer(scores, lengths):
        with torch.autocast("cpu", dtype=torch.bfloat16):
            return 2 * function(scores @ scores, lengths, single_child=True)

    torch.compiler.reset()
    compiled = torch.compile(layer, fullgraph=True)
    for lengths in [5, 3], [2, 7, 4]:
        arguments = normal(len(lengths), max(lengths), max(lengths)).float(), torch.tensor(lengths)
        torch.testing.assert_close(with_gradient(compiled, *arguments), with_gradient(layer, *arguments), rtol=0.05, atol=0.05)


def test_errors():
    scores = torch.zeros(2, 3, 3)
    scores[1, 1, 2] = math.nan
    with pytest.raises(arb.InputError, match=r"sentence 1: row 1, column 2: .*NaN$"):
        log_partition(scores)
    scores[1, :, 2] = -math.inf
    with pytest.raises(arb.InfeasibleError, match="sentence 1"):
        entropy(scores)
    with pytest.raises(arb.InputError, match="lengths must be integers"):
        marginals(scores, torch.ones(2, 3, dtype=torch.bool))
    with pytest.raises(arb.InputError, match="shape"):
        marginals(scores[:, 1:])
    with pytest.raises(TypeError, match="floats"):
        marginals(torch.zeros(3, 3, dtype=torch.int64))
    assert log_partition(torch.zeros(0, 3, 3)).shape == (0,)


def test_the_recipe_learns(repository):
    (recipe,) = re.findall(r"```python\n(.*?)```", (repository / "docs/training.md").read_text(encoding="utf-8"), re.DOTALL)
    names = {}
    exec(recipe, names)
    assert 0 <= names["losses"][-1] < names["losses"][0] / 20
    assert names["accuracy"] > 0.95


@pytest.mark.parametrize("device", DEVICES)
@pytest.mark.parametrize("dtype", [torch.bfloat16, torch.float16, torch.float64])
def test_every_function_takes_any_tensor(device, dtype):
    def whole(values):
        return torch.tensor(values, device=device)

    def real(values):
        return torch.tensor(values, dtype=dtype, device=device, requires_grad=True)

    cells = [[0, 10, 12], [99, 0, 4], [99, 1, 0]]
    matrix, ends, weights = real(cells), whole([[0, 0, 1, 2], [1, 2, 2, 1]]), real([10, 12, 4, 1])
    triples = list(zip(*ends, weights, strict=True))
    network = nx.DiGraph()
    network.add_weighted_edges_from((int(u), int(v), w) for u, v, w in triples)
    forms = matrix, list(matrix), (ends, weights), (real(ends.tolist()), weights)
    for graph in *forms, (*ends, weights), (*map(list, ends), list(weights)), triples, network:
        assert arb.solve(graph, root=whole(0)).weight == 13
        for forbid in whole([[2, 1]]), real([[2, 1]]), [(whole(2), whole(1))], [whole([2, 1])]:
            assert arb.solve(graph, root=whole([0]), forbid=forbid).weight == 14
    for forbid in whole([3]), [whole(3)]:
        assert arb.solve((ends, weights), root=0, forbid=forbid).weight == 14
    assert arb.solve((ends, weights), root=0, no_arc=real(1)).weight == 14
    assert minimum_spanning_arborescence(network).size("weight") == 13
    assert (
        arb.count(matrix, root=0) == len(list(arb.rank(matrix, root=0))) == len(arb.sample(matrix, whole(3), seed=1, temperature=real(2)))
    )
    arb.solve((ends, weights)).select((ends, weights))[1].sum().backward()
    assert weights.grad.tolist() == [0, 1, 0, 1]
    with pytest.raises(arb.InputError, match="not booleans"):
        arb.solve(matrix, root=whole([False, False, True]))

    assert arb.decode(matrix[None], whole([3])).tolist() == [[-1, 0, 0]]
    assert arb.decode([matrix, matrix[:2, :2]]).tolist() == [[-1, 0, 0], [-1, 0, -1]]
    assert arb.decode_ranked(matrix, 2)[1].tolist() == [22, 14]
    assert arb.decode_samples(matrix, 1, seed=1, temperature=0)[1].tolist() == [22]
    assert arb.decode_marginals(matrix).probabilities[0, 1] > 0.99
    assert parsers.chu_liu_edmonds(matrix.T) == ([-1, 0, 0], 22)
    assert parsers.chuliu_edmonds_one_root(matrix.T).tolist() == [0, 0, 1]
    assert parsers.decode_mst(matrix[None], whole(3))[0].tolist() == [-1, 0, 0]
    heads = parsers.mst(matrix.T[None], whole([[False, True, True]]))
    assert (heads.device, heads.tolist()) == (matrix.device, [[0, 0, 1]])


def test_no_arc_finds_what_bfloat16_made_of_it():
    with pytest.raises(arb.InfeasibleError):
        arb.decode(torch.full((2, 2), -1e9, dtype=torch.bfloat16), no_arc=-1e9)


@pytest.mark.filterwarnings("ignore:Sparse")  # of torch about itself
def test_a_sparse_tensor_is_a_sparse_matrix():
    matrix = torch.tensor([[0, 10, 12], [0, 0, 4], [0, 1, 0.0]], requires_grad=True)
    for sparse in matrix.to_sparse(), matrix.detach().to_sparse_csr():
        assert arb.solve(sparse).weight == 13
        with pytest.raises(TypeError, match="whole graph"):
            arb.decode(sparse)


def test_tensors_as_the_nodes_of_networkx():
    graph = nx.DiGraph()
    graph.add_edges_from(zip(*torch.tensor([[0, 1], [1, 2]]), strict=True))
    with pytest.warns(arb.ArborescenceWarning, match=r"tensor\(1\) and tensor\(1\) as different nodes"):
        assert len(arb.solve(graph, forest=True).roots) == 2
