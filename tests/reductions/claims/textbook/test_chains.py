"""Textbook reductions by name, and one after another."""

import json
import pickle
from dataclasses import replace

import pytest

from sparsehs import InputError, audit, check_solution, instance, load, solve, verify
from sparsehs.cli import main
from sparsehs_problems.instance import shape_of
from sparsehs_reductions.claims.registry import CLAIMS, TEXTBOOK, named_reduction
from sparsehs_reductions.harness.loading import find_claim, portable

# Karp's 21 problems, each as the name after "-to-". His Knapsack is our Subset Sum.
KARP = """sat zero-one clique set-packing vertex-cover set-cover directed-feedback-vertex-set
feedback-arc-set directed-hamiltonian-cycle hamiltonian-cycle 3-sat colouring clique-cover
exact-cover hitting-set steiner-tree 3d-matching subset-sum job-sequencing partition
max-cut""".split()  # noqa: SIM905

YES, NO = instance("sat", [[1, 2], [-1]]), instance("sat", [[1], [-1]])


def chains():
    found = {"sat": []}
    for name in TEXTBOOK:
        source, target = name.split("-to-")
        found.setdefault(target, [*found[source], name])
    return found


def test_each_of_karps_problems_is_reached_from_sat():
    assert len(set(KARP)) == 21
    assert set(KARP) <= chains().keys()


@pytest.mark.parametrize("target", [name for name in KARP if name != "sat"])
def test_the_chain_composes_and_takes_a_witness_there_and_back(target):
    chain = named_reduction("+".join(chains()[target]))
    source = instance("sat", [[-1]])
    image = chain.build(source)
    assert image.problem == {"3-sat": "sat"}.get(target, target.removeprefix("directed-"))
    there = chain.forward(source, image, {1: False})
    assert check_solution(image, there).verified
    assert chain.backward(source, image, shape_of(image).usual(there)) == {1: False}


@pytest.mark.parametrize(
    "name",
    [
        "sat-to-clique+clique-to-vertex-cover+vertex-cover-to-feedback-arc-set",
        "sat-to-clique+clique-to-vertex-cover+vertex-cover-to-set-cover+set-cover-to-zero-one",
        "sat-to-3-sat+3-sat-to-nae-sat+nae-sat-to-set-splitting",
        "sat-to-3-sat+3-sat-to-colouring+colouring-to-exact-cover",
        "3-sat-to-directed-hamiltonian-cycle+directed-hamiltonian-cycle-to-hamiltonian-cycle"
        "+hamiltonian-cycle-to-hamiltonian-path",
    ],
)
def test_a_chain_from_formulas_holds_with_both_maps(name):
    odd = [instance("sat", []), instance("sat", [[]])]
    result = verify(name, instances=[YES, NO, *odd], witnesses=2)
    assert (result.claim, result.verdict) == (name, "holds")
    assert [line.split()[0] for line in str(result).splitlines() if " right on " in line] == [
        "forward",
        "backward",
    ]


def test_a_chain_through_numbers_holds():
    name = "exact-cover-to-subset-sum+subset-sum-to-partition+partition-to-max-cut+max-cut-to-qubo"
    assert verify(name, size=2, random=0, witnesses=2).verdict == "holds"


@pytest.mark.parametrize(
    ("name", "message"),
    [
        ("sat-to-clique+partition-to-knapsack", "leads to clique, not to partition"),
        ("sat-to-clique+", "on each side"),
        ("sat-to-clique+clique-to-vertex-cove", "clique-to-vertex-cover"),
        ("sat-to-clique+hd-approx", "not a reduction"),
        ("sat-to-3-sat+sat-to-sparse-vc", "parameter k"),
        ("3-sat-to-directed-hamiltonian-cycle+hamiltonian-cycle-to-tsp", "is for graphs"),
    ],
)
def test_steps_that_do_not_fit_are_bad_input(name, message):
    with pytest.raises(InputError, match=message):
        verify(name, size=1, random=0)


def test_a_chain_travels_to_a_worker():
    loaded = find_claim("sat-to-clique+clique-to-vertex-cover")
    assert loaded.built_in
    assert pickle.loads(portable(loaded)).build(YES) == loaded.claim.build(YES)


@pytest.mark.parametrize("name", ["sat-to-clique", "sat-to-clique+sat-to-clique", "a+b"])
def test_a_name_does_not_make_a_claim_built_in(name):
    assert not find_claim(replace(named_reduction("sat-to-clique"), name=name)).built_in


def test_audit_keeps_the_paper_and_the_textbook_apart():
    assert [result.claim for result in audit(time_limit=0, jobs=1)] == list(CLAIMS)
    assert [result.claim for result in audit(textbook=True, time_limit=0, jobs=1)] == list(TEXTBOOK)


def test_the_commands_list_and_audit_them(capsys):
    assert main(["claims", "--json"]) == 0
    listed = json.loads(capsys.readouterr().out)
    assert [row["claim"] for row in listed["claims"]] == list(CLAIMS)
    assert [row["claim"] for row in listed["textbook"]] == list(TEXTBOOK)
    assert main(["audit", "--textbook", "--time-limit", "0", "--jobs", "1", "--json"]) == 3
    assert [row["claim"] for row in json.loads(capsys.readouterr().out)["claims"]] == list(TEXTBOOK)
    assert main(["audit", "--textbook", "sat-to-clique"]) == 2


def test_reduce_takes_a_chain(tmp_path):
    formula, image = tmp_path / "no.cnf", tmp_path / "image.json"
    formula.write_text("p cnf 1 2\n1 0\n-1 0\n")
    assert main(["reduce", "sat-to-3-sat+3-sat-to-colouring", str(formula), "-o", str(image)]) == 0
    assert solve(load("colouring", image)).status == "no"
