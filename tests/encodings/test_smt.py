"""The SMT encoding has exactly the solutions that brute force finds."""

import networkx as nx
import pytest
import z3
from hypothesis import given, settings
from hypothesis import strategies as st

from sparsehs_encodings import smt
from sparsehs_problems.building import instance
from sparsehs_problems.errors import InputError
from sparsehs_problems.instance import shape_of
from sparsehs_problems.problem import PROBLEMS
from tests import oracle
from tests.cases import cases


def models(commands, booleans, names):
    solver = z3.SimpleSolver()
    solver.from_string("".join(commands))
    variables = [z3.Bool(name) for name in booleans]
    found = set()
    while solver.check() == z3.sat:
        model = solver.model()
        values = [z3.is_true(model[variable]) for variable in variables]
        found.add(frozenset(name for name, value in zip(names, values, strict=True) if value))
        other = [f"(not {b})" if value else b for b, value in zip(booleans, values, strict=True)]
        solver.from_string(smt.clause(other))
    return found


@pytest.mark.parametrize("problem", [p for p in PROBLEMS if PROBLEMS[p].solution != "covers"])
@settings(max_examples=20)
@given(data=st.data(), at_least=st.sampled_from([smt.as_sum, smt.as_native]))
def test_the_models_are_the_solutions(problem, data, at_least):
    case = data.draw(cases(problem, most=5))
    sense = case.core.kind.sense
    k = None if sense == "exists" else data.draw(st.sampled_from([2, 1, 3, 0, -1, None]))
    expected = {
        solution
        for solution, value in oracle.solutions(case).items()
        if k is None or (value >= k if sense == "max" else value <= k)
    }
    encoding = smt.encode(case.core, at_least)
    bound = [] if k is None else smt.value_bound(case.core, encoding, k, at_least)
    assert (
        models([*smt.declared(encoding), *bound], encoding.choices, shape_of(case).names)
        == expected
    )


@settings(max_examples=30)
@given(cases("hd", most=5))
def test_the_models_of_a_ball_are_its_hitting_sets(case):
    paths, around = oracle.paths_and_balls(oracle.geometry(case), case.radius)
    balls = list(smt.balls(case.core))
    assert sorted(v for ball in balls for v in ball.centres) == list(case.vertices)
    for centres, _, _, encoding in balls:
        touching = [path for path in paths if path & around[centres[-1]]]
        expected = {h for h in oracle.subsets(case.vertices) if all(h & p for p in touching)}
        assert models(smt.declared(encoding), encoding.choices, case.vertices) == expected


def test_a_path_can_touch_a_ball_that_its_minimal_subpaths_miss():
    case = instance("hd", [(0, 1, 4), (1, 2, 1), (2, 3, 3)], radius=2)
    encoding = next(smt.balls(case.core)).encoding
    found = models(smt.declared(encoding), encoding.choices, case.vertices)
    assert {0, 3} in found
    assert {0} not in found


def is_satisfiable(script):
    solver = z3.SimpleSolver()
    solver.from_string(script)
    return solver.check() == z3.sat


@pytest.mark.parametrize("problem", PROBLEMS)
@settings(max_examples=8)
@given(data=st.data())
def test_the_script_turns_at_the_optimum(problem, data):
    case = data.draw(cases(problem, most=4))
    best, sense = oracle.optimum(case), case.core.kind.sense
    assert is_satisfiable(smt.smtlib(case.core, None)) == (best is not None)
    if best is not None and sense != "exists":
        assert is_satisfiable(smt.smtlib(case.core, best))
        assert not is_satisfiable(smt.smtlib(case.core, best + (1 if sense == "max" else -1)))


def test_tied_paths_are_not_listed(monkeypatch):
    diamonds = nx.Graph((end, (i, j)) for i in range(30) for j in "ab" for end in (i, i + 1))
    core = instance("spc", diamonds, radius=30).core  # 2^30 shortest paths join its ends
    assert smt.smtlib(core, 3).count("\n") < 40_000
    monkeypatch.setattr(smt, "MAX_COMMANDS", 1000)
    with pytest.raises(InputError, match="limit of 1000 commands"):
        smt.smtlib(core, 3)
