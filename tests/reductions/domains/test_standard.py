"""The listings against counts that share no code with them."""

import shutil
import subprocess
from collections import Counter
from fractions import Fraction
from itertools import combinations, permutations, product
from random import Random

import networkx as nx
import pytest

from sparsehs import InputError, domains, instance
from sparsehs_reductions.domains.standard import domain_named
from sparsehs_reductions.generators.instances import relabelled
from sparsehs_reductions.generators.radius import distinct_radii
from tests import oracle


def count(domain, size):
    return sum(1 for _ in domain.every(size))


def test_graphs_are_counted_as_in_oeis_a000088_and_a001349():
    assert [count(domains.graphs("clique"), n) for n in range(8)] == [1, 1, 2, 4, 11, 34, 156, 1044]
    connected = domains.graphs("clique", connected=True)
    assert [count(connected, n) for n in range(7)] == [1, 1, 1, 2, 6, 21, 112]


@pytest.mark.skipif(not shutil.which("nauty-labelg"), reason="needs nauty")
def test_nauty_finds_no_two_graphs_alike():
    graphs = [
        nx.to_graph6_bytes(g.graph(), header=False) for g in domains.graphs("clique").every(6)
    ]
    forms = subprocess.run(["nauty-labelg", "-q"], input=b"".join(graphs), capture_output=True)
    assert len(set(forms.stdout.split())) == 156


def test_simpler_instances_come_first():
    sizes = [len(graph.edges) for graph in domains.graphs("clique").every(5)]
    assert sizes == sorted(sizes)


def test_planar_2p1n_formulas_are_counted_and_their_classes_hold_them_all():
    labelled = {n: list(domains.planar_2p1n(labelled=4).every(n)) for n in (2, 3, 4)}
    assert [len(formulas) for formulas in labelled.values()] == [2, 27, 1566]
    assert sum(oracle.optimum(f) is None for f in labelled[4]) == 15

    def form(clauses, order):
        renamed = ([order[abs(x) - 1] * (x // abs(x)) for x in clause] for clause in clauses)
        return tuple(sorted(tuple(sorted(clause)) for clause in renamed))

    classes = [
        {form(f.clauses, order) for order in permutations(range(1, 5))}
        for f in domains.planar_2p1n().every(4)
    ]
    assert sum(map(len, classes)) == 1566
    assert set().union(*classes) == {form(f.clauses, range(1, 5)) for f in labelled[4]}


def test_exactly_3_sat_is_counted_as_by_burnside():
    clauses = [
        frozenset(zip(variables, signs, strict=True))
        for variables in combinations(range(4), 3)
        for signs in product((0, 1), repeat=3)
    ]
    fixed = 0
    for order, flips in product(permutations(range(4)), product((0, 1), repeat=4)):
        moves = [(c, frozenset((order[v], s ^ flips[v]) for v, s in c)) for c in clauses]
        ways = [1] + [0] * 8  # to choose whole cycles, by the number of clauses
        for cycle in nx.connected_components(nx.Graph(moves)):
            ways = [
                w + (ways[i - len(cycle)] if i >= len(cycle) else 0) for i, w in enumerate(ways)
            ]
        fixed += sum(ways)
    assert count(domains.exact_3sat(), 4) * 384 == fixed
    assert len({frozenset(f.clauses) for f in domains.exact_3sat().every(3)}) == 256


def test_set_systems_with_balls_are_counted_as_by_brute_force():
    subsets = [s for size in (1, 2, 3) for s in combinations(range(3), size)]
    families = [f for size in range(3) for f in combinations(subsets, size)]
    classes = {
        min(
            tuple(tuple(sorted(tuple(sorted(order[v] for v in s)) for s in f)) for f in pair)
            for order in permutations(range(3))
        )
        for pair in product(families, repeat=2)
    }
    assert count(domains.set_systems("sparse-hs", max_sets=2), 3) == len(classes)


def test_weighted_graphs_are_counted_as_in_oeis_a004102():
    networks = domains.networks("highway-dimension", lengths=(1, 2), connected=False)
    assert [count(networks, n) for n in range(1, 6)] == [1, 3, 10, 66, 792]


def test_the_listed_radii_give_every_outcome_that_has_a_path():
    network = instance("highway-dimension", [(0, 1, 2), (1, 2, 3), (2, 3, "1/2")])
    rows = nx.all_pairs_dijkstra_path_length(network.graph())
    lengths = sorted({d for _, row in rows for d in row.values()})

    def outcomes(radii):
        return {tuple((d <= r, d <= 2 * r) for d in lengths) for r in radii}

    radii = distinct_radii(network)
    assert outcomes(radii) == outcomes(Fraction(i, 16) for i in range(4, 88))
    assert len(outcomes(radii)) == len(radii)


@pytest.mark.parametrize("name", ["sparse-vc", "spc", "mmsc", "3-sat", "planar-2p1n"])
def test_a_relabelled_copy_is_another_instance_with_the_same_optimum(name):
    random = Random(0)
    changed = Counter()
    for given in list(domain_named(name, None).every(3))[-12:]:
        copy = relabelled(given, random, negate=True)
        assert oracle.optimum(copy) == oracle.optimum(given)
        changed[copy != given] += 1
    assert changed[True] > changed[False]


@pytest.mark.parametrize(
    "clauses",
    [
        [[1, 2], [1, 2], [-1, 2]],
        [[1], [1], [-1]],
        [[1, 1, 2], [2, -1, -2]],
        [[1, 2, 3], [1, 2, 3], [-1, -2, -3]],
    ],
    ids=["three times positive", "unit clauses", "a variable twice in a clause", "not planar"],
)
def test_what_is_no_planar_2p1n_formula(clauses):
    assert not domains.planar_2p1n().contains(instance("sat", clauses))


def test_a_domain_refuses_a_problem_of_another_kind():
    with pytest.raises(InputError, match="only of spc"):
        domains.networks("clique", lengths=[3])
    with pytest.raises(InputError, match="not negative"):
        domains.networks("spc", lengths=[1, -1])
    with pytest.raises(InputError, match='did you mean "3-sat"'):
        domain_named("3sat", None)
