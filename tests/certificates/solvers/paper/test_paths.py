"""Paths found on demand, and the methods that rest on them where ties abound."""

from random import Random

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from sparsehs_certificates.search import Search
from sparsehs_certificates.solvers.paper import path_rounding
from sparsehs_certificates.solvers.paper.lazy_paths import LazyPaths
from sparsehs_certificates.solving import solve
from sparsehs_problems.building import instance
from tests.cases import cases
from tests.oracle import families


@settings(max_examples=120)
@given(case=cases("spc"), data=st.data())
def test_light_paths_and_minimal_covers_agree_with_brute_force(case, data):
    vertices, wanted, balls = families(case)
    paths = LazyPaths.of(Search(case.core))
    if vertices and data.draw(st.booleans()):
        centre = data.draw(st.sampled_from(vertices))
        paths, wanted = paths.touching(centre), [p for p in wanted if p & balls[centre]]
    weights = {v: data.draw(st.sampled_from([0, 0.25, 0.5, 1])) for v in vertices}
    light = {path for path in wanted if sum(map(weights.get, path)) < 1}
    found = list(paths.light(weights))
    assert all(len(set(path)) == len(path) and frozenset(path) in light for path in found)
    assert bool(found) == bool(light)
    cover = paths.minimal_cover([v for v in vertices if weights[v] == 1], weights)
    assert all(cover & path for path in wanted)
    assert all(any(cover & path == {hub} for path in wanted) for hub in cover)


def test_a_grid_needs_no_list_of_its_paths():
    result = solve(instance("spc", nx.grid_2d_graph(20, 20), radius=8), method="approx")
    assert 0 < result.upper <= 3 * result.lower


@pytest.mark.parametrize("method", ["approx", "xp"])
def test_hd_among_a_billion_tied_paths(method):
    rungs = [((i, a), (i + 1, b)) for i in range(31) for a in "ab" for b in "ab"]
    result = solve(instance("hd", rungs, radius=30), method=method, time_limit=60)
    assert result.upper == 2


def test_paths_that_the_rounding_misses_join_the_lp(monkeypatch):
    monkeypatch.setattr(path_rounding, "optima", lambda _, relaxation: [relaxation.solve()])
    paths = LazyPaths.of(Search(instance("spc", nx.grid_2d_graph(4, 4), radius=1).core))
    relaxation = path_rounding.path_relaxation(paths)
    supports = []

    def support(point):
        supports.append(frozenset(point.weights))
        return supports[-1]

    *_, cover = path_rounding.rounded_covers(paths, relaxation, support, lambda *_: False)
    assert len(supports) > 1
    assert cover <= supports[-1]


@pytest.mark.parametrize("seed", range(8))
def test_xp_and_via_hd_agree_with_the_exact_engine(seed):
    random = Random(seed)
    edges = [(u, v, random.randint(0, 3)) for u, v in nx.gnm_random_graph(13, 24, seed).edges]
    highway = instance("hd", edges, radius=1.5)
    h = solve(highway, method="sat").value
    result = solve(highway, method="xp")
    assert (result.status, result.value) == ("optimal", h)
    assert solve(instance("spc", edges, radius=1.5), method="via-hd").upper <= h
