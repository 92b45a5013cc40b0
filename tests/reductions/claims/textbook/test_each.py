"""Each textbook reduction holds, on odd instances too, and a fault in it is found."""

import inspect
import sys
from dataclasses import replace
from fractions import Fraction
from types import ModuleType

import networkx as nx
import pytest

from sparsehs import Range, Reduction, instance, solve, verify
from sparsehs_reductions.claims.registry import TEXTBOOK, named_reduction
from sparsehs_reductions.claims.textbook.formulas import LONG
from sparsehs_reductions.harness.planning import domain_of

# The least sizes at which a source has both answers, and a little more where that is cheap.
SIZES = {"sat": 2, "nae-sat": 2, "subset-sum": 2, "partition": 2, "set-cover": 2}
SIZES |= {"exact-cover": 2, "3d-matching": 1}


def small(reduction):
    size = SIZES.get(domain_of(reduction).problem, 3)
    return replace(reduction, default=Range(size=size, random=0, relabelled=0, witnesses=2))


@pytest.mark.parametrize("name", TEXTBOOK)
def test_it_holds_with_both_maps_and_meets_both_answers(name):
    reduction = named_reduction(name)
    result = verify(small(reduction))
    assert result.verdict == "holds", str(result)
    assert result.yes and result.no
    assert reduction.forward and reduction.backward and reduction.statement and reduction.reference


def test_long_clauses_are_split_into_3_sat():
    split = named_reduction("sat-to-3-sat")
    assert verify(replace(split, source=LONG, default=Range(size=5, random=0, relabelled=0)))
    assert max(map(len, split.build(instance("sat", [range(1, 10)])).clauses)) == 3


def formulas(problem):
    odd = [[], [[]], [[1, 1, -2]], [[1, -1]], [[1, 2, -1, 3, 3], [-2]], [[1], [1], []]]
    named = instance(problem, [[-1, 3], [-3, -1]], vertices=["true", (1, 2), 1])
    return [named, *(instance(problem, clauses) for clauses in odd)]


def graphs(problem, bounds=(None,), kind=nx.Graph, *, loops=True):
    named = nx.cycle_graph(["start", ("start",), "twin"], kind)
    odd = [kind(), nx.empty_graph(1, kind), nx.cycle_graph(2, kind), named]
    odd += [kind([(0, 0)]), kind([(0, 0), (0, 1), (1, 2), (2, 0)])] * loops
    return [instance(problem, graph, k=k) for graph in odd for k in bounds]


def families(problem, bounds=(None,)):
    odd = [([], []), ([], [0]), ([[]], []), ([[], [0], [0]], [0]), ([[0]], [0, 1])]
    odd.append(({"root": ["root", 1], "used": [1], (0, 1): ["root"]}, ["root", 1]))
    return [instance(problem, s, vertices=v, format="sets", k=k) for s, v in odd for k in bounds]


HALF = Fraction(1, 2)
NUMBERS = [[], [0], [0, 0], [-1, 1], [-3, 1, 2], [-3, 1, 1], [HALF, HALF], [HALF, 1, -HALF]]
SIGNED = [(0, 0, 5), (0, 1, -1), (1, 2, HALF)]
TRIPLES = [[], ["abc", "abc"], ["abc", "dbc"], [(0, 0, 0), (1, 1, 1)], ["abc", "dec", "aef"]]

# What the listings never make: nothing at all, repeats, loops, odd names, numbers and bounds.
ODD = {
    "sat": lambda: formulas("sat"),
    "3-sat": lambda: [*formulas("sat"), instance("sat", [[1], [1], [-1]])],
    "nae-sat": lambda: formulas("nae-sat"),
    "clique": lambda: graphs("clique", (-1, 0, 2, 4), loops=False),
    "vertex-cover": lambda: graphs("vertex-cover", (-1, 0, 4), loops=False),
    "set-cover": lambda: families("set-cover", (-1, HALF, 3)),
    "colouring": lambda: graphs("colouring", (-1, 0, 5 * HALF, 10**9)),
    "directed-hamiltonian-cycle": lambda: graphs("hamiltonian-cycle", kind=nx.DiGraph),
    "hamiltonian-cycle": lambda: graphs("hamiltonian-cycle"),
    "exact-cover": lambda: families("exact-cover"),
    "3d-matching": lambda: [instance("3d-matching", [*map(tuple, t)]) for t in TRIPLES],
    "subset-sum": lambda: [
        instance("subset-sum", a, target=t) for a in NUMBERS for t in (-2, 0, 1)
    ],
    "partition": lambda: [instance("partition", numbers) for numbers in NUMBERS],
    "max-cut": lambda: [instance("max-cut", e, k=k) for e in ([], SIGNED) for k in (-1, HALF, 1)],
}


@pytest.mark.parametrize("name", TEXTBOOK)
def test_it_holds_on_degenerate_instances(name):
    result = verify(name, instances=ODD[name.partition("-to-")[0]](), witnesses=2)
    assert result.verdict == "holds", str(result)


# In the module of each reduction, a piece of its construction and a wrong one in its place.
FAULTS = {
    "sat-to-3-sat": ("[*clause[:2], -y]", "[*clause[:2], y]"),
    "sat-to-zero-one": ("else Not(-x)", "else -x"),
    "3-sat-to-nae-sat": ("[-y, c, false]", "[-y, c, -c]"),
    "3-sat-to-1-in-3-sat": ("[-a, p, q]", "[a, p, q]"),
    "3-sat-to-max-sat": ("k=3 * len", "k=4 * len"),
    "nae-sat-to-set-splitting": ("[*pairs, *map(set, source.clauses)]", "pairs"),
    "sat-to-clique": (" and x != -y", ""),
    "clique-to-independent-set": ('set", nx.complement(source.graph())', 'set", source.graph()'),
    "clique-to-vertex-cover": ("len(graph) - bound(source)", "bound(source)"),
    "clique-to-set-packing": ("if v in pair", "if v == pair[0]"),
    "vertex-cover-to-hitting-set": ("map(set, source.edges)", "map(set, source.edges[1:])"),
    "vertex-cover-to-set-cover": ("if v in edge", "if v == edge[0]"),
    "set-cover-to-zero-one": ('">=", 1', '"==", 1'),
    "vertex-cover-to-dominating-set": ("[(u,), (v,), (u, v)]", "[(u,), (v,)]"),
    "vertex-cover-to-feedback-vertex-set": ("nx.add_cycle", "nx.add_path"),
    "vertex-cover-to-directed-feedback-vertex-set": (".to_directed(), k", ", k"),
    "vertex-cover-to-feedback-arc-set": ("source.graph().to_directed().edges", "source.edges"),
    "3-sat-to-colouring": ("[x, -x, NEITHER]", "[x, -x]"),
    "colouring-to-clique-cover": ("nx.complement(graph)", "graph"),
    "colouring-to-exact-cover": ("if v in edge", "if v == edge[0]"),
    "3-sat-to-directed-hamiltonian-cycle": ("way if literal > 0 else way[::-1]", "way"),
    "directed-hamiltonian-cycle-to-hamiltonian-cycle": ('(u, "out"), (v', '(u, "in"), (v'),
    "hamiltonian-cycle-to-hamiltonian-path": ("vertices) < 3", "vertices) < 2"),
    "hamiltonian-cycle-to-tsp": ("k=len(graph)", "k=len(graph) + 1"),
    "exact-cover-to-steiner-tree": ("weight=len(members)", "weight=1"),
    "exact-cover-to-3d-matching": ('("right", after)', '("right", here)'),
    "exact-cover-to-subset-sum": ("len(source.sets) + 1", "1"),
    "3d-matching-to-3-partition": ("number(3, x, y, -z, 0)", "number(3, x, y, z, 0)"),
    "subset-sum-to-partition": ("- 2 * source.data", "- source.data"),
    "partition-to-knapsack": ("capacity=half, k=half", "capacity=half + 1, k=half"),
    "partition-to-bin-packing": ("k=2", "k=3"),
    "partition-to-job-sequencing": ("(a, half, a)", "(a, half, 1)"),
    "partition-to-max-cut": ("4 * a * b", "4 * (a + b)"),
    "max-cut-to-qubo": ("+= 2 * weight", "+= weight"),
}


def with_fault(reduction, right, wrong):
    """Only `build` is taken from the changed module, and the maps are dropped.

    So it is the answers that must differ.
    """
    module = sys.modules[reduction.build.__module__]
    text = inspect.getsource(module)
    assert text.count(right) == 1
    changed = ModuleType(module.__name__)
    changed.__package__ = module.__package__
    exec(text.replace(right, wrong), vars(changed))
    build = getattr(changed, reduction.build.__name__)
    return replace(reduction, build=build, forward=None, backward=None)


@pytest.mark.parametrize("name", TEXTBOOK)
def test_a_fault_in_the_construction_is_refuted(name):
    faulty = with_fault(named_reduction(name), *FAULTS[name])
    if name == "sat-to-3-sat":  # shorter clauses never reach the fault
        faulty = replace(faulty, source=LONG, default=Range(size=4))
    result = verify(faulty, random=0)
    assert result.verdict == "refuted"
    assert "-instance, but its image is a" in result.counterexample.account


def test_all_eight_clauses_give_a_digraph_without_a_hamiltonian_cycle():
    clauses = [[a, b, c] for a in (1, -1) for b in (2, -2) for c in (3, -3)]
    build = named_reduction("3-sat-to-directed-hamiltonian-cycle").build
    assert solve(build(instance("sat", clauses)), time_limit=60).status == "no"
    assert solve(build(instance("sat", clauses[1:])), time_limit=60).status == "yes"


def test_steiner_tree_with_free_edges_at_the_elements_is_refuted():
    def build(source):
        terminals = ["root", *(("element", x) for x in source.vertices)]
        graph = nx.empty_graph(terminals)
        for name, members in zip(source.set_names, source.sets, strict=True):
            graph.add_edge("root", ("set", name), weight=len(members))
            graph.add_edges_from(((("set", name), ("element", x)) for x in members), weight=0)
        return instance("steiner-tree", graph, terminals=terminals, k=len(source.vertices))

    result = verify(Reduction(source="exact-cover", target="steiner-tree", build=build), random=0)
    assert result.verdict == "refuted"
    example = result.counterexample
    assert example.account == "the source is a no-instance, but its image is a yes-instance"
    first, second = example.source.sets
    assert (len(first), len(second), len(first & second)) == (2, 2, 1)
