"""Each method against brute force, on degenerate instances too, and on real networks."""

from math import e, log

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from sparsehs_certificates.methods import METHODS
from sparsehs_certificates.solvers.paper.epsilon_nets import net_bound
from sparsehs_certificates.solving import solve
from sparsehs_problems.building import instance
from sparsehs_problems.errors import InputError
from sparsehs_problems.formats import load
from tests.cases import cases
from tests.oracle import families, geometry, highway_value, optimum

PAIRS = [(m, p) for m in ("2sat", "small-k", "approx", "xp", "via-hd") for p in METHODS[m].problems]
EXACT_UP_TO = {"2sat": 1, "small-k": 2}


def guarantee(method, case, best):
    if method == "xp" or best == 0:
        return best
    if method == "via-hd":
        return highway_value(case, geometry(case), case.radius)
    if method in EXACT_UP_TO:
        return best if best <= EXACT_UP_TO[method] else len(case.vertices)
    if case.problem == "hd":
        return net_bound(best)
    if "vc" in case.problem or case.problem == "vertex-cover":
        return 2 * best - (case.problem == "fair-vc")
    _, sets, balls = families(case)
    return e * best * (1 + log(max(len(sets), len(balls))))


@pytest.mark.parametrize(("method", "problem"), PAIRS)
@settings(max_examples=30)
@given(data=st.data())
def test_the_guarantee_holds_and_answers_are_right(method, problem, data):
    case = data.draw(cases(problem))
    best = optimum(case)
    result = solve(case, method=method)
    if best is None:
        assert result.status == "infeasible"
        assert solve(case.with_k(3), method=method).status == "no"
        return
    assert result.lower <= best <= result.upper
    assert result.upper <= guarantee(method, case, best)
    k = best + data.draw(st.integers(-1, 1))
    settles = method == "xp" or (method in EXACT_UP_TO and k <= EXACT_UP_TO[method])
    allowed = {"yes" if best <= k else "no"} | (set() if settles else {"bounded"})
    assert solve(case.with_k(k), method=method).status in allowed


@pytest.mark.parametrize(("method", "problem"), [p for p in PAIRS if p[1] in ("spc", "hd")])
def test_a_limit_of_zero_ends_the_search(method, problem):
    grid = instance(problem, nx.grid_2d_graph(6, 6), radius=2)
    result = solve(grid, method=method, time_limit=0)
    assert (result.status, result.upper) == ("bounded", None)


def test_a_limit_before_the_lp_leaves_a_cover():
    result = solve(instance("fair-vc", nx.petersen_graph()), method="approx", time_limit=0)
    assert (result.status, result.lower) == ("bounded", 0)
    assert result.upper <= 3


def test_a_method_names_those_that_fit():
    with pytest.raises(InputError, match=r"does not solve spc; these do: .*approx, via-hd"):
        solve(instance("spc", [(0, 1)], radius=1), method="xp")


@pytest.mark.parametrize(
    ("file", "weight", "radius", "lp", "best"),
    [
        ("london.connections.csv", "time", 5, 15, 17),
        ("london.connections.csv", "time", 10, 21, 23),
        ("Anaheim_net.tntp", None, 5280, 20, 22),
    ],
)
def test_spc_reaches_the_lp_bound_on_real_networks(data, file, weight, radius, lp, best):
    result = solve(
        load("spc", data / "roads" / file, radius=radius, weight=weight), method="approx"
    )
    assert result.lower == lp
    assert best <= result.upper <= 1.3 * best


def test_hd_of_sioux_falls(data):
    network = load("hd", data / "roads" / "SiouxFalls_net.tntp", radius=5)
    exact, rough = solve(network, method="xp"), solve(network, method="approx")
    assert (exact.status, exact.value) == ("optimal", 9)
    assert 8 <= rough.lower <= 9 <= rough.upper <= 11
