"""Each format, read by a solver's own parser, has just the solutions that brute force finds."""

import shutil
import subprocess

import highspy
import pytest
import z3
from hypothesis import given, settings
from hypothesis import strategies as st
from pysat.formula import CNF
from pysat.solvers import Solver

from sparsehs import language
from sparsehs_encodings import subprograms
from sparsehs_encodings.writers import WRITERS, encoded
from sparsehs_problems.building import instance
from sparsehs_problems.errors import InputError
from sparsehs_problems.instance import shape_of
from sparsehs_problems.problem import PROBLEMS
from tests.cases import cases
from tests.oracle import optimum, solutions, subsets

BY_BALL = ["hd", "highway-dimension"]


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("encoded")


def cnf_models(path, count):
    with Solver(bootstrap_with=CNF(from_file=str(path)).clauses) as solver:
        return {
            true
            for true in subsets(range(1, count + 1))
            if solver.solve([v if v in true else -v for v in range(1, count + 1)])
        }


def z3_models(path, count):
    solver = z3.SimpleSolver()
    if path.suffix == ".opb":
        reader = z3.Optimize()
        reader.from_file(str(path))
        solver.add(reader.assertions())
    else:
        solver.from_file(str(path))
    # Z3 names the variables of an OPB file by their numbers.
    x = {v: z3.Bool(v if path.suffix == ".opb" else f"x{v}") for v in range(1, count + 1)}
    found = set()
    while solver.check() == z3.sat:
        model = solver.model()
        true = frozenset(v for v in x if z3.is_true(model.eval(x[v], model_completion=True)))
        found.add(true)
        solver.add(z3.Or([z3.Not(x[v]) if v in true else x[v] for v in x]))
    return found


def highs(path):
    solver = highspy.Highs()
    solver.silent()
    assert solver.readModel(str(path)) != highspy.HighsStatus.kError
    return solver


def lp_models(path, count):
    solver = highs(path)
    if not count:
        solver.run()
        return {frozenset()} if solver.getModelStatus().name == "kOptimal" else set()
    model = solver.getLp()
    assert {kind.name for kind in model.integrality_} == {"kInteger"}
    assert (set(model.col_lower_), set(model.col_upper_)) == ({0}, {1})
    starts, rows, values = model.a_matrix_.start_, model.a_matrix_.index_, model.a_matrix_.value_
    columns = {int(name[1:]): range(*starts[j : j + 2]) for j, name in enumerate(model.col_names_)}
    ranges = list(zip(model.row_lower_, model.row_upper_, strict=True))

    def meets(true):
        sums = [0] * len(ranges)
        for entry in (entry for v in true for entry in columns[v]):
            sums[rows[entry]] += values[entry]
        return all(low <= total <= high for total, (low, high) in zip(sums, ranges, strict=True))

    return set(filter(meets, subsets(range(1, count + 1))))


READERS = {"cnf": cnf_models, "opb": z3_models, "smt2": z3_models, "lp": lp_models}


def written(case, format, folder):
    path = folder / f"f.{format}"
    path.write_text("\n".join(encoded(case, format)) + "\n")
    return path


@pytest.mark.parametrize("problem", [name for name in PROBLEMS if name not in BY_BALL])
@settings(max_examples=8)
@given(data=st.data(), k=st.integers(0, 3))
def test_the_models_are_the_solutions(problem, folder, data, k):
    sense = PROBLEMS[problem].sense
    case = data.draw(cases(problem, most=4)).with_k(None if sense == "exists" else k)
    names = shape_of(case).names
    expected = {
        frozenset(names.index(name) + 1 for name in solution)
        for solution, value in solutions(case).items()
        if (value >= k if sense == "max" else value <= k)
    }
    for format in WRITERS:
        assert READERS[format](written(case, format, folder), len(names)) == expected, format


@pytest.mark.parametrize("problem", BY_BALL)
@settings(max_examples=8)
@given(data=st.data())
def test_all_balls_together_are_satisfiable_from_the_optimum_on(problem, folder, data):
    case = data.draw(cases(problem, most=5))
    best = optimum(case)
    for k in {max(best - 1, 0), best}:
        for format in WRITERS:
            assert bool(READERS[format](written(case.with_k(k), format, folder), 0)) == (k == best)


@pytest.mark.parametrize("problem", [n for n, kind in PROBLEMS.items() if kind.sense != "exists"])
@settings(max_examples=4)
@given(data=st.data())
def test_an_lp_file_without_k_has_the_optimum(problem, folder, data):
    case = data.draw(cases(problem, most=5))
    solver = highs(written(case, "lp", folder))
    solver.run()
    solved = solver.getModelStatus().name == "kOptimal"
    assert (round(solver.getObjectiveValue()) if solved else None) == optimum(case)


@pytest.mark.parametrize("format", WRITERS)
def test_names_stay_in_their_comments(format, folder):
    hostile = ["a\n0\n(assert false)\nEnd", "\r+1 x1 >= 2 ;\u2028\x00", "é" * 1000]
    case = instance("vertex-cover", [hostile[:2], hostile[1:]], k=1)
    path = written(case, format, folder)
    assert READERS[format](path, 3) == {frozenset([2])}
    assert '1 = "a\\n0\\n(assert false)\\nEnd"\n' in path.read_text("ascii")
    assert max(map(len, path.read_text().splitlines())) <= 255


@pytest.mark.parametrize("format", WRITERS)
def test_the_name_of_a_problem_stays_in_its_comment(format, folder):
    @language.problem("a\n0\n(assert false)\nEnd\r+1 x1 >= 2 ;\u2028\x00\x7fé", minimise="size")
    def first(graph: language.Graph):
        chosen = language.subset(graph.vertices)
        language.require(chosen["a"])
        return chosen.size

    path = written(instance(first, ["ab"], k=1), format, folder)
    assert READERS[format](path, 2) == {frozenset([1])}
    assert all(map(str.isprintable, path.read_text("ascii").split("\n")))
    assert "a\\n0\\n(assert false)" in path.read_text()


@pytest.mark.parametrize(
    "case",
    [
        instance("sat", []),
        instance("sat", [[1, -1]]),
        instance("clique", []),
        instance("vertex-cover", [], vertices="ab"),
        instance("hd", [], vertices="a", radius=1),
        instance("max-cut", []),
    ],
    ids=repr,
)
def test_an_lp_file_has_a_row_even_if_the_instance_has_none(case, folder):
    path = written(case, "lp", folder)
    solver = highs(path)
    solver.run()
    assert solver.getNumRow() and solver.getModelStatus().name == "kOptimal"
    assert solver.getObjectiveValue() == 0
    if shutil.which("glpsol"):
        run = subprocess.run(["glpsol", "--lp", path], capture_output=True, text=True)
        assert run.returncode == 0 and "INTEGER OPTIMAL" in run.stdout


def test_refusals(monkeypatch):
    case = instance("highway-dimension", ["ab", "bc", "cd"])
    with pytest.raises(InputError, match="needs -k"):
        encoded(case, "cnf")
    with pytest.raises(InputError, match="negative"):
        encoded(case.with_k(-1), "lp")
    monkeypatch.setattr(subprograms, "MAX_ROWS", 3)
    with pytest.raises(InputError, match="past the limit of 3 constraints"):
        list(encoded(case.with_k(1), "cnf"))
