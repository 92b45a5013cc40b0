"""A model's rows against the checker's facts, and its formulas against the brute force."""

import pytest
import z3
from hypothesis import given, settings
from hypothesis import strategies as st
from pysat.formula import CNF
from pysat.solvers import Glucose4

from sparsehs import instance
from sparsehs_certificates.exchange.proved_bound import as_row
from sparsehs_certificates.result import WitnessChecker
from sparsehs_encodings.cuts import first_rows, point_of, subgraphs
from sparsehs_encodings.model import encoding_of
from sparsehs_encodings.writers import encoded
from tests.catalogue_cases import CASES

each_problem = pytest.mark.parametrize(
    ("name", "best", "brute", "cases"), CASES, ids=[row[0] for row in CASES]
)
pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")


@each_problem
@settings(max_examples=10)
@given(data=st.data(), random=st.randoms(use_true_random=True))
def test_each_row_is_the_fact_that_it_cites(name, best, brute, cases, data, random):
    plain, keywords = data.draw(cases)
    made = instance(name, plain, **keywords)
    encoding, checker = encoding_of(made.core), WitnessChecker(made).problem
    assert encoding.variables == checker.variables
    graphs = subgraphs(encoding)
    point = point_of([random.choice([0, 0.3, 0.9, 1]) for _ in range(encoding.variables)])
    lazy = [row for graph in graphs for row in graph.violated(point, fractional=True)]
    for row in encoding.rows + first_rows(graphs) + lazy:
        implied = row.citation[0] == "implied"
        fact = as_row(checker.given(*(row.citation[1][:2] if implied else row.citation), 3))
        if implied:
            assert sum(w for x, w in fact.terms if x not in row.literals) < fact.bound
        else:
            assert (dict(row.terms), row.need(3)) == (dict(fact.terms), fact.bound)


@each_problem
@settings(max_examples=12)
@given(data=st.data())
def test_a_formula_is_satisfiable_exactly_for_a_yes(name, best, brute, cases, data):
    plain, keywords = data.draw(cases)
    made = instance(name, plain, **keywords)
    values = list(brute(plain, **keywords))
    questions = {made: bool(values)}
    if best is not None:
        optimum = best(values, default=0)
        past = optimum + (0.01 if best is max else -0.01)
        questions = {made.with_k(optimum): bool(values), made.with_k(past): False}
    for question, answer in questions.items():
        clauses = CNF(from_string="\n".join(encoded(question, "cnf"))).clauses
        with Glucose4() as solver:
            solver.append_formula(clauses)
            assert solver.solve() == answer


def test_the_other_formats_say_the_same(tmp_path):
    import highspy

    made = instance("qubo", {("a", "a"): -3, ("a", "b"): 1, ("b", "b"): -0.5})
    for k, outcome in ((-3, z3.sat), (-3.5, z3.unsat)):
        solver = z3.Solver()
        solver.from_string("\n".join(encoded(made.with_k(k), "smt2")))
        assert solver.check() == outcome
    (tmp_path / "q.lp").write_text(text := "\n".join(encoded(made, "lp")))
    highs = highspy.Highs()
    highs.silent()
    highs.readModel(str(tmp_path / "q.lp"))
    highs.run()
    assert highs.getObjectiveValue() == pytest.approx(-6) and "units of 1/2" in text


def test_another_solvers_answer_is_certified(cli, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "c5.csv").write_text("from,to\na,b\nb,c\nc,d\nd,e\ne,a\n")

    def certified(problem, k):
        words = [problem, "c5.csv", "-k", k]
        assert cli("encode", *words, "--to", "cnf", "-o", "f.cnf").returncode == 0
        with Glucose4(bootstrap_with=CNF(from_file="f.cnf").clauses, with_proof=True) as solver:
            if solver.solve():
                lines = ["s SATISFIABLE", f"v {' '.join(map(str, solver.get_model()))} 0"]
            else:
                lines = [*solver.get_proof(), "0"]
        (tmp_path / "answer").write_text("\n".join(lines) + "\n")
        return cli("certify", *words, "answer")

    assert "the answer is yes" in certified("colouring", 3).stdout
    assert "the answer is no" in certified("colouring", 2).stdout
    assert "the answer is yes" in certified("feedback-vertex-set", 1).stdout
    assert "cannot be certified" in certified("feedback-vertex-set", 0).stderr
