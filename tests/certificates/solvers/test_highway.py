"""The tiling gives the value that SAT gives, with saved runs and clusters too, and is checked."""

import json
import os
import random
import shutil
import signal
from itertools import islice

import networkx as nx
import numpy as np
import pytest

from sparsehs import CertificationError, InputError, instance, solve
from sparsehs_certificates.search import Stopped
from sparsehs_certificates.solvers.highway import engine, upper_bound
from sparsehs_certificates.solvers.highway.check_time import CheckTime
from sparsehs_certificates.solvers.highway.descent import HubSearch
from sparsehs_certificates.solvers.highway.packing import WHOLE, packings
from sparsehs_certificates.solvers.highway.upper_bound import Refined
from sparsehs_certificates.solvers.hitting_set.csr import packed
from sparsehs_certificates.solvers.hitting_set.network import Network
from sparsehs_problems.solution_shapes import Cover
from tests.conftest import ROOT


def grid(side):
    edges = nx.grid_2d_graph(side, side).edges
    return instance("highway-dimension", [(u, v, 1 + (3 * u[0] + v[1]) % 4) for u, v in edges])


CASE = grid(4)


@pytest.fixture(scope="module")
def value():
    return solve(CASE, method="sat").value


def random_network(seed, bits):
    """Lengths that differ in their last bits, so that any rounding changes the shortest paths."""
    draw = random.Random(seed)
    edges = nx.gnm_random_graph(11, 17, seed).edges
    return [(u, v, (draw.randrange(4) << bits) + draw.randrange(2)) for u, v in edges]


@pytest.mark.parametrize("bits", [0, 58, 70, 115, 130])
@pytest.mark.parametrize("seed", range(2))
def test_lengths_of_one_word_or_two_or_more_are_exact(bits, seed):
    case = instance("highway-dimension", random_network(seed, bits))
    assert Network(case.core, None).fits == (bits < 120)
    tiled = solve(case, method="lp", jobs=1)
    assert (tiled.status, tiled.value) == ("optimal", solve(case, method="sat").value)


def test_with_few_candidates_for_hubs_the_value_is_the_same(monkeypatch):
    exact, narrowed, candidates = solve(grid(6), jobs=1).value, [], upper_bound.candidates

    def noted(atlas, paths):
        narrowed.append(candidates(atlas, paths))
        return narrowed[-1]

    monkeypatch.setattr(upper_bound, "ROOMY", 1)
    monkeypatch.setattr(upper_bound, "FINER", 1)
    monkeypatch.setattr(upper_bound, "candidates", noted)
    assert solve(grid(6), method="lp", jobs=1).value == exact
    assert min(map(len, narrowed)) < 36


@pytest.mark.parametrize("radius", [None, 4])
def test_no_cover_is_planned_that_the_check_has_no_time_for(monkeypatch, radius):
    edges = list(grid(6).graph().edges(data="weight"))
    case = instance("hd", edges, radius=radius) if radius else grid(6)
    exact = solve(case, method="lp", jobs=1).value
    monkeypatch.setattr(CheckTime, "ceiling", lambda *_: 2)
    result = solve(case, method="lp", jobs=1, time_limit=600)
    assert result.status == "bounded" and result.lower <= exact < result.upper
    covers = [json.loads(line) for line in result.certificate.lines if line.startswith('["cover"')]
    assert max(low for *_, low, _ in covers) <= 2


def test_a_time_limit_leaves_a_radius_beyond_the_network_as_it_is():
    result = solve("hd", [(1, 2, 1000)], radius=2000, method="lp", time_limit=600)
    assert (result.status, result.value) == ("optimal", 0)


@pytest.mark.parametrize("seed", range(6))
def test_local_search_and_packing_enclose_the_optimum(seed):
    draw = random.Random(seed)
    sets = [draw.sample(range(14), draw.randint(1, 5)) for _ in range(60)]
    search, hubs = HubSearch(packed(sets), 14), np.arange(14)
    for count in (60, 25, 1, 0):
        search.begin(np.arange(count), hubs, seed)
        hubs = search.settle(2000, 0, lambda: None)
        assert all(set(members) & set(hubs) for members in sets[:count])
        assert len(hubs) == solve("hitting-set", sets[:count]).value
    weights, most = list(islice(packings(packed(sets), 14), 20))[-1]
    assert packed(sets).transposed(14).totals(weights).max() <= WHOLE
    assert 0.98 * most <= weights.sum() / WHOLE <= solve("hitting-set", sets).value


def test_a_stopped_run_goes_on_where_it_was(tmp_path, monkeypatch, value):
    refine, done = engine.refine, []

    def counted(core, boxes, *rest):
        if len(done) == 2:
            done.append(None)
            raise Stopped
        done.append((boxes[0].cover[1:], boxes[0].split))
        return refine(core, boxes, *rest)

    monkeypatch.setattr(engine, "refine", counted)
    assert solve(CASE, jobs=1, resume=tmp_path / "run").status == "bounded"
    resumed = solve(CASE, jobs=1, resume=tmp_path / "run")
    assert (resumed.status, resumed.value) == ("optimal", value)
    assert len(set(done)) == len(done) > 3


def test_a_released_run_needs_no_further_work(tmp_path, monkeypatch, value):
    saved = shutil.copy(ROOT / "tests/samples/highway-run-v1.journal", tmp_path)
    monkeypatch.setattr(engine, "refine", None)
    monkeypatch.setattr(engine, "prove", None)
    resumed = solve(CASE, jobs=1, resume=saved)
    assert (resumed.status, resumed.value) == ("optimal", value)


def test_wrong_work_is_rejected_by_the_checker(monkeypatch):
    def careless(core, boxes, *_):
        found = [[box._replace(cover=box.cover._replace(hubs=()), split=0)] for box in boxes]
        return Refined(found, Cover((), (0,), 1, 1))

    monkeypatch.setattr(engine, "refine", careless)
    with pytest.raises(CertificationError, match="misses a shortest path"):
        solve(CASE, method="lp", jobs=1)


def test_worker_processes(monkeypatch, value):
    monkeypatch.setattr(engine, "SOLO", 0)
    assert solve(CASE, method="lp", jobs=2).value == value


def test_a_cluster_loses_a_worker_midway(local_cluster):
    victim, uppers = next(iter(local_cluster.workers.values())).pid, set()

    def progress(lower, upper):
        if upper not in uppers and len(uppers) == 2:
            os.kill(victim, signal.SIGKILL)
        uppers.add(upper)

    result = solve(grid(6), scheduler=local_cluster.scheduler_address, progress=progress)
    assert len(uppers) > 3
    assert (result.status, result.value) == ("optimal", solve(grid(6), jobs=1).value)


def test_other_problems_cannot_resume(tmp_path):
    with pytest.raises(InputError, match="only hd and highway-dimension"):
        solve("vertex-cover", [(1, 2)], resume=tmp_path / "run")
