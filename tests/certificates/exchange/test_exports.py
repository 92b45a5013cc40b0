"""Readers that share no code with the exports accept them, with the certificate's bound."""

import random
import shutil
import subprocess

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pysat.formula import CNF

from sparsehs import check_proof
from sparsehs_certificates.certificate import assemble
from sparsehs_certificates.exchange.proved_bound import read_bound
from sparsehs_certificates.exchange.to_lrat import as_lrat
from sparsehs_certificates.exchange.to_vipr import as_vipr
from sparsehs_certificates.records import instance_record
from sparsehs_certificates.solving import solve
from sparsehs_problems.building import instance
from sparsehs_problems.problem import PROBLEMS
from tests.cases import cases
from tests.drat import as_dimacs, as_text, random_refutation
from tests.vipr import proven


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("exports")


def exported(certificate, folder):
    """Checks both exports, also with viprchk and cake_lpr where they are installed."""
    certificate.write(folder / "c")
    bound = read_bound(folder / "c")
    lrat, vipr = as_lrat(bound, None), as_vipr(bound, None)
    for name, lines in {"cnf": lrat.cnf, "lrat": lrat.proof, "vipr": vipr.proof}.items():
        (folder / name).write_text("\n".join(lines) + "\n")
    assert check_proof(folder / "cnf", folder / "lrat", format="lrat")
    for words, success in (
        (["viprchk", "vipr"], "Successfully verified"),
        (["cake_lpr", "cnf", "lrat"], "s VERIFIED"),
    ):
        if shutil.which(words[0]):
            run = subprocess.run(words, cwd=folder, capture_output=True, text=True)
            assert success in run.stdout, run.stdout + run.stderr
    return proven("\n".join(vipr.proof)), lrat, vipr


@pytest.mark.parametrize("problem", PROBLEMS)
@settings(max_examples=12)
@given(data=st.data())
def test_every_bound_exports(problem, folder, data):
    result = solve(data.draw(cases(problem)), method=data.draw(st.sampled_from(["auto", "sat"])))
    if result.status in ("infeasible", "no"):
        claim = ["infeas"]
    elif PROBLEMS[problem].sense == "max":
        claim = ["range", "-inf", str(result.upper)]
    elif result.lower:
        claim = ["range", str(result.lower), "inf"]
    else:
        return
    assert exported(result.certificate, folder)[0] == claim


@pytest.mark.parametrize("method", ["sat", "lp"])
@pytest.mark.parametrize("problem", ["vertex-cover", "fair-vc", "clique"])
def test_searches_with_counters_cuts_and_branches_export(problem, method, folder):
    result = solve(instance(problem, nx.gnp_random_graph(16, 0.4, seed=3)), method=method)
    claim, _, vipr = exported(result.certificate, folder)
    assert str(result.value) in claim
    assert not vipr.solved_again


def test_each_rule_translates(folder):
    triangle = instance("vertex-cover", ["ab", "bc", "ac"])
    steps = [
        *(["given", number, "set", number] for number in (1, 2, 3)),
        ["given", 4, "ball", 1],
        ["clause", 5, [1, 2, 9], [1]],
        ["clause", 6, [2, -2], []],
        ["sum", 7, [5, 1, 6, 2], [-9, 1], 3],
        ["delete", [5, 6]],
        ["clause", 5, [2, 1], [1]],
        ["sum", 8, [5, 1, 2, 1, 3, 1], [], 2],
        ["define", 9, 4, [1, 1, 2, 1, 3, 1], 2],
        ["sum", 11, [8, 1, 10, 1], [], 1],
        ["clause", 12, [4], [11]],
        ["sum", 13, [9, 10**30, 4, 10**30], [], 1],
        ["clause", 14, [], [12, 13]],
    ]
    certificate = assemble(instance_record(triangle), {"lower": 2}, steps)
    claim, lrat, vipr = exported(certificate, folder)
    assert claim == ["range", "2", "inf"]
    assert lrat.solved_again
    assert {'% x1 = "a"', "set_1 G 1 2 0 1 1 1", "ball_1 L 0 4 0 1 1 1 2 1 5 -1"} <= {*vipr.proof}


def test_rat_steps_stay_in_lrat_and_are_replaced_for_vipr(folder):
    rng = random.Random(3)
    replaced = 0
    for _ in range(8):
        clauses, proof = random_refutation(rng)
        (folder / "f").write_bytes(as_dimacs(5, clauses))
        (folder / "p").write_bytes(as_text(proof))
        check = check_proof(folder / "f", folder / "p", certificate=True)
        claim, lrat, vipr = exported(check.certificate, folder)
        assert claim == ["infeas"]
        assert not lrat.solved_again
        written = CNF(from_string="\n".join(lrat.cnf)).clauses
        assert list(map(set, written)) == list(map(set, clauses))
        replaced += vipr.solved_again
    assert replaced
