"""The roundings on their own, at fractional points where their guarantees can fail."""

from random import Random

import networkx as nx
import pytest

from sparsehs_certificates.search import Search
from sparsehs_certificates.solvers.paper.approximations import round_relaxation
from sparsehs_certificates.solvers.paper.epsilon_nets import draw_net, net_bound
from sparsehs_certificates.solvers.paper.membership import membership_bound, round_membership
from sparsehs_certificates.solvers.paper.relaxation import LpOptimum, Relaxation
from sparsehs_certificates.solvers.paper.threshold import heavy_vertices
from sparsehs_certificates.solvers.pruning import sparseness
from sparsehs_certificates.solving import solve
from sparsehs_problems.building import instance
from sparsehs_problems.core import Core

SEARCH = Search(Core("sparse-hs", 0))


def disturb(monkeypatch, primal_factor, dual_noise):
    optimise, random = Relaxation.optimise, Random(0)

    def inexact(self, forced):
        primal, duals = optimise(self, forced)
        noisy = [y + random.uniform(-dual_noise, dual_noise) for y in duals]
        return [x * primal_factor for x in primal], noisy

    monkeypatch.setattr(Relaxation, "optimise", inexact)


def test_weights_just_below_one_half_still_give_a_cover(monkeypatch):
    disturb(monkeypatch, 1 - 2e-7, 0)
    hubs, point = round_relaxation(Search(instance("vertex-cover", nx.cycle_graph(5)).core))
    assert max(point.weights.values()) < 0.5
    assert hubs == set(range(5))


def test_light_vertices_stay_out():
    path = instance("vertex-cover", nx.path_graph(3)).core
    assert heavy_vertices(path, {0: 0.49, 1: 0.51, 2: 0.49}) == {1}


@pytest.mark.parametrize("noise", [1e-9, 1e-3, 0.3])
@pytest.mark.parametrize("problem", ["vertex-cover", "fair-vc"])
def test_wrong_duals_weaken_the_bound_but_never_falsify_it(monkeypatch, problem, noise):
    case = instance(problem, nx.karate_club_graph())
    exact = solve(case, method="approx").lower
    disturb(monkeypatch, 1, noise)
    lower = solve(case, method="approx").lower
    assert lower <= exact
    assert noise > 1e-9 or lower == exact


def test_fixing_high_degrees_proves_more_than_the_plain_lp():
    # All weights at 1/2 put 3 in each ball of K6, whose optimum is 5.
    result = solve(instance("fair-vc", nx.complete_graph(6)), method="approx")
    assert (result.status, result.value) == ("optimal", 5)


@pytest.mark.parametrize("seed", range(3))
def test_membership_rounding_thins_out_a_uniform_point(seed):
    random = Random(seed)
    family = [random.sample(range(400), 100) for _ in range(150)]
    point = LpOptimum(dict.fromkeys(range(400), 1 / 100), 1, 1)
    hubs = round_membership(SEARCH, family, family, point)
    assert all(hubs.intersection(members) for members in family)
    assert sparseness(family, hubs) < membership_bound(1, 150) < 100


def test_membership_rounding_spares_a_ball_that_every_set_meets():
    # Taking the first vertex of each set would put 60 hubs in the ball.
    sets = [range(60 * i, 60 * i + 60) for i in range(60)]
    ball = range(0, 3600, 60)
    hubs = round_membership(
        SEARCH, sets, [ball], LpOptimum(dict.fromkeys(range(3600), 1 / 60), 1, 1)
    )
    assert all(hubs.intersection(members) for members in sets)
    assert sparseness([ball], hubs) < membership_bound(1, 60)


def test_a_net_for_intervals_does_not_grow_with_their_number():
    intervals = [range(start, start + 500) for start in range(1001)]
    net = draw_net(SEARCH, intervals, LpOptimum(dict.fromkeys(range(1500), 1 / 500), 3, 3))
    assert all(net.intersection(interval) for interval in intervals)
    assert len(net) <= net_bound(3) < 500


def test_without_a_small_net_the_whole_support_is_taken():
    singles = [[v] for v in range(100)]
    net = draw_net(SEARCH, singles, LpOptimum(dict.fromkeys(range(100), 1), 1, 1))
    assert net == set(range(100))
