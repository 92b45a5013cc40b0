"""The low-level calls by which PySAT's CaDiCaL writes a proof, and what can go wrong with that."""

import io
import os
import subprocess
import sys
from itertools import combinations

import pysolvers
import pytest

from sparsehs_certificates.backends import cadical, trace
from sparsehs_certificates.result import conclude
from sparsehs_certificates.search import Search
from sparsehs_certificates.solvers import sat
from sparsehs_checker import lrat
from sparsehs_checker.dimacs import Formula
from sparsehs_encodings.linear import program
from sparsehs_problems.atomic import WriteError
from sparsehs_problems.building import instance
from sparsehs_problems.core import Core

CLOCK = Search(Core("sat", 0))


@pytest.fixture(params=["", "cadical195_set", "cadical195_new"])
def release(request, monkeypatch):
    """PySAT as it is, and without a call that LRAT needs."""
    monkeypatch.delattr(pysolvers, request.param, raising=False)
    cadical.tracing.cache_clear()
    assert not (request.param and cadical.tracing().lrat)
    yield
    cadical.tracing.cache_clear()


def pigeons(holes):
    places = [[p * holes + h + 1 for h in range(holes)] for p in range(holes + 1)]
    return places + [
        [-a, -b] for hole in zip(*places, strict=True) for a, b in combinations(hole, 2)
    ]


@pytest.mark.parametrize(
    "clauses",
    [
        pytest.param(pigeons(6), id="several slices"),
        pytest.param([[1], [-1, 2], [3, 4], [-2, -3], [-2, -4]], id="units come first"),
        pytest.param([[1, -1], [2, 2], [-2, 3], [-3, -2]], id="a tautology and a repeat"),
    ],
)
def test_clause_ids_of_the_trace_match_the_input(release, clauses):
    case = instance("sat", clauses)
    search = Search(case.core)
    search.refute(None, sat.decide(program(case.core), None, search))
    assert conclude(case, search).status == "no"


@pytest.mark.parametrize(
    "clauses",
    [
        [[1, -1], [2, 2], [3, -2, 3], [-3, -2]],
        [[1], [-1]],
        [[1, 2], [], [3]],
        [[6, -6], [5], *pigeons(3)],
    ],
)
def test_a_refutation_cites_the_formula_as_it_is(release, clauses):
    formula = Formula(12, clauses)
    steps = cadical.solve(formula, CLOCK)
    lrat.require_refuted(formula, steps)
    assert steps[-1][2] == []


def test_a_model_holds_only_the_variables_of_the_formula(release):
    assert cadical.solve(Formula(3, [[1], [-1, -2], [2, 3]]), CLOCK) == {1, 3}
    assert cadical.solve(Formula(0, []), CLOCK) == frozenset()


@pytest.mark.parametrize(
    "damage",
    [
        pytest.param(lambda text: text[: len(text) // 2], id="half is lost"),
        pytest.param(lambda text: b"", id="all is lost"),
        pytest.param(lambda text: text[:50] + text[2000:], id="the disk was full for a moment"),
    ],
)
def test_a_damaged_trace_is_an_io_error(monkeypatch, damage):
    def lrat_steps(file, *rest):
        file.seek(0)
        return plain(io.BytesIO(damage(file.read())), *rest)

    if not cadical.tracing().lrat:
        pytest.skip("this PySAT writes no LRAT")
    plain = trace.lrat_steps
    monkeypatch.setattr(trace, "lrat_steps", lrat_steps)
    with pytest.raises(WriteError, match="disk may have been full"):
        cadical.solve(Formula(30, pigeons(5)), CLOCK)


@pytest.mark.skipif(sys.platform != "linux", reason="limits the size of files")
def test_a_full_disk_is_no_rejection(command, tmp_path):
    import resource

    lines = [" ".join(map(str, [*clause, 0])) for clause in pigeons(7)]
    (tmp_path / "f.cnf").write_text("\n".join([f"p cnf 56 {len(lines)}", *lines]))
    done = subprocess.run(
        [*command, "solve", "sat", tmp_path / "f.cnf", "--method", "sat"],
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (20_000, 20_000)),
        env={**os.environ, "PYTHONDONTWRITEBYTECODE": "1"},
        capture_output=True,
        text=True,
    )
    assert (done.returncode, done.stdout) == (2, "")
    assert "temporary file" in done.stderr and "cannot be written" in done.stderr
