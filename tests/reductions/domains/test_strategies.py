import pytest
from hypothesis import given, settings

from sparsehs import InputError, domains, strategies
from sparsehs_problems.problem import PROBLEMS
from sparsehs_reductions.domains.standard import is_connected
from tests import oracle


def drawn(strategy, count):
    found = []

    @settings(max_examples=count)
    @given(strategy)
    def collect(instance):
        found.append(instance)

    collect()
    return found


@pytest.mark.parametrize("problem", PROBLEMS)
def test_each_problem_has_a_strategy(problem):
    found = drawn(strategies.instances(problem, max_size=4), 8)
    assert {instance.problem for instance in found} == {problem}
    assert 0 < max(instance.core.n for instance in found) <= 4


def test_planar_2p1n_formulas_are_valid_and_often_unsatisfiable():
    found = drawn(strategies.planar_2p1n(min_variables=4, max_variables=7), 80)
    assert all(map(domains.planar_2p1n().contains, found))
    unsatisfiable = [f for f in found if oracle.optimum(f) is None]
    assert len(found) / 5 < len(unsatisfiable) < len(found) * 4 / 5
    assert {f.core.n for f in unsatisfiable} == {4, 5, 6, 7}


def test_exactly_3_sat_formulas_are_valid_and_often_unsatisfiable():
    found = drawn(strategies.formulas(min_width=3, max_variables=5), 40)
    assert all(map(domains.exact_3sat().contains, found))
    assert 4 < sum(oracle.optimum(f) is None for f in found) < 36


def test_networks_keep_to_their_options():
    found = drawn(strategies.networks("spc", connected=True, zeros=False, k=[2, 5]), 25)
    assert all(is_connected(n) and 0 not in n.lengths for n in found)
    assert {n.k for n in found} == {2, 5}


def test_tight_bounds_lie_at_the_optimum():
    found = drawn(strategies.graphs("clique", max_vertices=5, k="tight"), 20)
    assert {g.k - oracle.optimum(g.with_k(None)) for g in found} == {0, 1}


@pytest.mark.parametrize(
    "make",
    [
        lambda: strategies.graphs("sat"),
        lambda: strategies.graphs("clique", min_vertices=3, max_vertices=2),
        lambda: strategies.graphs("clique", k="some"),
        lambda: strategies.planar_2p1n(min_variables=1),
        lambda: strategies.formulas(min_width=3, max_variables=2),
        lambda: strategies.instances("sat", k=2),
    ],
)
def test_bad_options_are_refused_at_once(make):
    with pytest.raises(InputError):
        make()
