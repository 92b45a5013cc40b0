"""The tables in docs/paper.md against the claims' real ranges and the statements in Coq."""

import re

import pytest

from sparsehs import solve
from sparsehs_reductions.claims.registry import CLAIMS, paper_claim
from sparsehs_reductions.harness.planning import RunOptions, plan, stages_of
from tests.docs.pages import quoted, rows, text

TABLES = [row for row in rows("docs/paper.md") if quoted(row[0])]
RUNS = [row for row in TABLES if len(row) == 7]
ROWS = {quoted(row[0])[0]: row for row in RUNS}


def largest(claim, kind, deep):
    """Joined stars and further no-instances are no sizes of the domain."""
    parts = [part.coverage for part in plan(claim, RunOptions(deep=deep)).parts]
    apart = ("joined stars", "unsatisfiable", "graphs with no")
    return [p.sizes[1] for p in parts if p.kind == kind and not p.title.startswith(apart)]


def test_each_claim_has_one_row_in_the_order_of_the_paper():
    assert list(ROWS) == list(CLAIMS) and len(RUNS) == len(CLAIMS)


@pytest.mark.parametrize("name", [name for name in CLAIMS if not name.endswith("-printed")])
def test_a_row_gives_the_claims_ranges(name):
    claim, (title, _, instances, *ranges) = paper_claim(name), ROWS[name]
    usual, deep = (largest(claim, "exhaustive", deep) for deep in (False, True))
    assert ranges[:2] == [str(usual[0]), str(max(deep))]
    for cell, is_deep in zip(ranges[2:], (False, True), strict=True):
        draws = sum(stage.random for stage in stages_of(claim, RunOptions(deep=is_deep)))
        sizes = largest(claim, "sampled", is_deep)
        assert cell == (f"{draws} up to {sizes[0]}" if sizes else "")
    assert title.endswith("†") == any(hasattr(proof, "subject") for proof in claim.proofs)
    assert not claim.k or instances.endswith(f"k = {', '.join(map(str, claim.k))}")


def test_each_statement_and_hypothesis_in_coq_is_listed():
    statements = text("formal/Statements.v")
    listed = [name for row in TABLES if len(row) == 3 for name in quoted(row[0])]
    assert sorted(listed) == sorted(re.findall(r"(?m)^Definition (\w+)", statements))
    assumed = [name for row in rows("docs/theorem-6.md") for name in quoted(row[0])]
    assert assumed == re.findall(r"(?m)^    (\w+) : ", statements)


def test_the_two_files_that_a_reader_must_check_stay_short():
    assert (text("formal/Definitions.v") + text("formal/Statements.v")).count("\n") < 300


@pytest.mark.parametrize("name", [name for name in CLAIMS if re.fullmatch("sat-to.*[^d]", name)])
def test_a_reduction_from_sat_meets_twenty_no_instances_for_each_k(name):
    claim = paper_claim(name)
    (part,) = (p for p in plan(claim, RunOptions()).parts if "unsatisfiable" in p.coverage.title)
    trials = [trial for trial, _ in part.trials]
    formulas = {frozenset(map(frozenset, trial.source.clauses)) for trial in trials}
    assert len(formulas) == 20 and len(trials) == 20 * len(claim.k)
    assert {solve("sat", clauses).status for clauses in formulas} == {"no"}
    short = ([clause for clause in clauses if len(clause) < 3] for clauses in formulas)
    assert sum(solve("sat", clauses).status == "yes" for clauses in short) >= 10
