"""What real solvers write is verified as it stands, and rejected once a value breaks it."""

import random
import re

import networkx as nx
import pytest

from sparsehs import InputError, check_solution, instance, load, solve
from sparsehs_certificates.exchange.importing import certify_answer
from sparsehs_certificates.exchange.proofs import opened
from sparsehs_encodings.writers import encoded
from tests.pseudo_boolean import N, random_opb, random_wcnf
from tests.solvers import SOLVERS

ROAD = [("a", "b", 2), ("b", "c", 2), ("c", "d", 2), ("d", "e", 1)]
SETS = instance("hitting-set", [[1, 2], [3], [2, 4]])
# In each, variable 1 of the formula cannot change alone in a best solution.
CASES = [
    instance("hitting-set", [["p"], ["q", "r"], ["r", "s"]]),
    instance("vertex-cover", [(7, 3), (7, 1), (7, 2), (1, 2)]),
    instance("clique", [("s", "v"), ("v", "c"), ("c", "s"), ("c", "o")]),
    instance("spc", [("b", "a", 2), ("b", "c", 2)], radius=1),
    instance("hd", ROAD, radius=2),
    instance("highway-dimension", ROAD[:2]),
    instance("sat", [[1], [-1, 2, 3], [-2, -3]]),
    instance("zero-one", constraints=[({"a": 3, "b": 1, "c": 1}, "==", 4)]),
    instance("colouring", nx.cycle_graph(5)),
    instance("tsp", [(1, 2, 1), (2, 3, "1.5"), (3, 4, 1), (4, 1, 1), (1, 3, 4), (2, 4, 4)]),
    instance("knapsack", [(2, 9), (4, 5), (3, 1)], capacity=6),
    instance("max-sat", [([1], 5), ([-1, 2], 2), ([-2], 1)]),
]


@pytest.fixture(scope="module")
def optima():
    return [solve(case).value for case in CASES]


def flipped(text, v):
    """The answer with the other value for variable v, in whichever format it is."""
    text = re.sub(r"(?s)\A.*c Answer", "c ", text)
    other = {"0": "1", "1": "0", "true": "false", "false": "true", "-": "", "": "-"}
    for pattern in (
        rf"(?m)^v [01]{{{v - 1}}}([01])[01]*$(?<=[01]{{2}})",
        rf"(?m)^v(?: .*?)? (-?)x?{v}\b",
        rf'(?m)(?:^|name=")x{v}(?:" index="\d+" value="| +)-?([01])\b',
        rf"(?m)([01]) +Integer +x{v}$",
        rf'"x{v}", "X": ([01])',
        rf"fun \w*x{v} \(\) Bool\s+(\w+)",
    ):
        if found := re.search(pattern, text):
            return text[: found.start(1)] + other[found[1]] + text[found.end(1) :]
    if sparse := re.search(r"# Columns -(\d+).*\n", text):
        return text.replace(sparse[0], f"# Columns -{int(sparse[1]) + 1}\nx{v} 1 0\n")
    if "SolutionInfo" in text:
        return text.replace('"Vars": [', f'"Vars": [{{"VarName": "x{v}", "X": 1}},')
    assert text.startswith("objective value"), text
    return f"{text}x{v} 1\n"


def pairs(formats):
    return [(name, x) for name in SOLVERS for x in SOLVERS[name][1].split() if x in formats]


@pytest.mark.parametrize(("name", "format"), pairs(["cnf", "opb", "lp", "smt2"]))
def test_answers_to_our_formulas(name, format, optima, tmp_path):
    model = tmp_path / f"model.{format}"
    for number, (case, best) in enumerate(zip(CASES, optima, strict=True)):
        asked = case if format == "lp" and number % 4 else case.with_k(best)
        model.write_text("\n".join(encoded(asked, format)) + "\n")
        answer = SOLVERS[name][0](model)
        check = check_solution(asked, answer)
        assert check and best in (check.lower, check.upper), (case, check, answer.read_text())
        assert check_solution(case, answer) or (case.problem, format) == ("max-sat", "cnf")
        result = certify_answer(asked, opened(answer))
        assert result.value == best
        if case.core.kind.solution == "covers":  # there some hubs can be spared, but not all
            broken = (flipped(answer.read_text(), v) for v in (1, 2, 3))
        else:
            broken = [flipped(answer.read_text(), 1)]
        wrong = tmp_path / "wrong"
        verdicts = [(wrong.write_text(text), check_solution(asked, wrong))[1] for text in broken]
        assert not all(verdicts) or (case.problem, format) == ("hd", "smt2"), case


@pytest.mark.parametrize(("name", "format"), pairs(["opb", "wbo", "wcnf"]))
def test_answers_to_competition_files(name, format, tmp_path):
    draw, model = random.Random(0), tmp_path / f"model.{format}"
    for number in range(10):
        if format == "wcnf":
            text, cost = random_wcnf(draw, old=name == "clasp" or number % 2)
        else:
            text, cost = random_opb(
                draw, soft=format == "wbo", products=(name, number) == ("scip", 0)
            )
        model.write_text(text)
        answer, case = SOLVERS[name][0](model), load(None, model)
        check = check_solution(case, answer, optimal=True)
        assert check, (text, check, answer.read_text())
        true = {v + 1 for v in check._examined[1] if v < N}
        assert cost(true) == check.upper
        v = next(v for v in range(1, N + 1) if cost(true ^ {v}) != check.upper)
        answer.write_text(flipped(answer.read_text(), v))
        assert not check_solution(case, answer, optimal=True)


HIGHS = "Model status\nOptimal\n\n# Primal solution values\nFeasible\nObjective 2\n# Columns 5\n"
GUROBI = "# Objective value = 2\nx1 0\nx2 1\nx3 1\nx4 -0\nk 2\n"
SCIP = "solution status: optimal solution found\nobjective value: 2\nx2 1 \t(obj:0)\nx3 1\nk 2\n"
CPLEX = (
    '<?xml version = "1.0"?>\n<CPLEXSolution version="1.2">\n'
    '<header objectiveValue="2" writeLevel="3"/>\n<variables><variable name="x2" value="1"/>\n'
    '<variable name="x3" value="1"/><variable name="k" value="2"/></variables></CPLEXSolution>\n'
)
GUROBI_JSON = (
    '{"SolutionInfo": {"ObjVal": "2"}, "Vars": [{"VarName": "x2", "X": "1"},'
    ' {"VarName": "x3", "X": 1}]}'
)
RIGHT = [
    "s SATISFIABLE\nv -x1 x2\nv x3 -x4\n",
    "o 3\nv 1110\no 2\ns OPTIMUM FOUND\nv 0110\n",
    "SAT\n-1 2 3 -4 5 -6 0\n",
    "sat\n((x1 false) (x2 true) (x3 true) (x4 false))\n",
    HIGHS + GUROBI.partition("\n")[2],
    GUROBI,
    GUROBI.partition("\n")[2],
    GUROBI.replace("2\n", "3\n"),
    "# Objective value = 2\n1 0\n2 1\n3 1\n4 0\n",
    "=obj= 2\nx2 1\nx3 1\n",
    SCIP,
    CPLEX,
    GUROBI_JSON,
]


@pytest.fixture
def checked(tmp_path):
    def check(text, case=SETS, encoding="utf-8", **options):
        (tmp_path / "answer").write_bytes(text.encode(encoding))
        return check_solution(case, tmp_path / "answer", **options)

    return check


@pytest.mark.parametrize("text", RIGHT)
def test_each_form_is_read_also_as_windows_saves_it(checked, text):
    assert checked(text).upper == checked(text.replace("\n", "\r\n"), encoding="utf-16").upper == 2


def test_a_value_near_an_integer_is_rounded_with_a_note(checked):
    check = checked(GUROBI.replace("x2 1", "x2 0.9999999999").replace("= 2", "= 1.9999999999"))
    assert check.upper == 2
    assert "x2 = 0.9999999999" in check.notes[0] and "1.9999999999 to 2" in check.notes[-1]


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        (GUROBI.replace("x2 1", "x2 0.5"), "x2 has the value 0.5"),
        (GUROBI.replace("x2 1", "x2 2"), "x2 has the value 2"),
        (GUROBI.replace("x3 1", "x3 1e-9"), "is not hit"),
        (GUROBI.replace("x4 -0\n", ""), "variable 4 has no value"),
        (GUROBI.replace("k 2", "k 3"), "objective 2, but k is 3"),
        (GUROBI.replace(" 2\n", " 1\n"), "worse than the claimed 1"),
        (GUROBI + "x2 0\n", "x2 has two values"),
        (GUROBI + "x5 0\n", '"x5" is no variable'),
        (GUROBI + "y 0\n", '"y" is no variable'),
        ("o 1\nv 0110\n", "worse than the claimed 1"),
        ("s SATISFIABLE\nv -x1 x2 x3\n", "variable 4 has no value"),
        ("s SATISFIABLE\nv -x1 x2 x3 -x4 x1\n", "both true and false"),
        ("Model status\nInfeasible\n\n# Primal solution values\nNone\n", "says Infeasible"),
        ("solution status: infeasible\nno solution available\n", "holds no solution"),
        ("unsat\n", "holds no solution"),
    ],
)
def test_wrong_answers(checked, text, reason):
    assert reason in checked(text).reason


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("v 011\n", "3 bits for 4 variables"),
        (HIGHS + "x2 1\nx3 1\n", "declares 5 columns, and has 2"),
        (SCIP + SCIP, ":7: a second objective"),
        (SCIP + "x1 nan\n", ':6: for "x1", the value "nan"'),
        (CPLEX[:-30], "not well-formed"),
        ("pseudo-Boolean proof version 2.0\nsol x2 x3\n", "VeriPB"),
        ("sat\n((define-fun x1 () Int 1))", "neither true nor false"),
        (GUROBI[:-3], ":6: expected a name and its value"),
        ("VER 1.0\nVAR 4\n", "VIPR"),
        ("Optimal - objective value 2.0\n 0 x2 1 0\n", "CBC"),
    ],
)
def test_unreadable_answers(checked, text, cause):
    with pytest.raises(InputError, match=cause):
        checked(text)


def test_names_that_look_like_variables_are_not_mistaken_for_them(checked):
    star, text = instance("vertex-cover", [("x2", "x1"), ("x2", "x3")]), "v x1 -x2 -x3\n"
    assert not checked(text, star) and checked(text, star, format="encoded")
    assert "read as the instance's name" in checked("v -x1 x2 -x3\n", star).statement


def test_a_false_cost_of_0_is_not_excused_by_k(checked):
    formula = instance("max-sat", [([1], 2), ([-1], 3)], k=5)
    assert checked("o 3\nv 1\n", formula) and not checked("o 0\nv 1\n", formula)


def test_a_wrong_further_variable_is_rejected(checked):
    formula = instance("max-sat", [([1, 2], 2)])
    right, wrong = (checked(f"v x1 -x2 {x}\n", formula) for x in ("-x3", "x3"))
    assert right and "breaks constraint" in wrong.reason


def test_the_opb_header_has_what_proof_logging_needs():
    header = next(encoded(SETS.with_k(2), "opb"))
    assert header == "* #variable= 4 #constraint= 4 #equal= 0 intsize= 3"


PACKING = instance(
    "zero-one", constraints=[({"x1": 1, "x2": 1}, "<=", 1)], minimise={"x1": 2, "x2": 3}
)
WEIGHTED = instance("max-sat", [([1], 1), ([-1], 3), ([-2], 4)])


@pytest.mark.parametrize(
    ("case", "text", "verified"),
    [
        (PACKING, "o 2\ns UNKNOWN\nv x1 -x2\n", True),
        (PACKING, "o 5\ns UNKNOWN\nv x1 x2\n", False),
        (PACKING, "o 0\ns UNKNOWN\n", False),
        (PACKING, "sat\n((|x1| true) (|x2| false))\n", True),
        (PACKING, "# Objective value = 3\nx1", False),
        (PACKING, "# Objective value = 2\nx1", True),
        (PACKING, "x1\nx9\n", False),
    ],
)
def test_answers_of_solvers_that_were_stopped(case, text, verified, checked):
    assert checked(text, case).verified == verified


@pytest.mark.parametrize(
    ("case", "text", "cause"),
    [
        (PACKING, "o 0\n", 'no "v" lines'),
        (WEIGHTED, "s OPTIMUM FOUND\no 1\n", 'no "v" lines'),
        (WEIGHTED, "1 1\n2 0\n", "a name and its value"),
        (WEIGHTED, "v 1 1\n", "bits as one word"),
        (PACKING, "x1 = 1\nx2 = 0\n", "no list of names"),
        (PACKING, "name,value\nx1,true\nx2,false\n", "no list of names"),
        (SETS, "NAME model\n C x2 1\n C x3 1\nENDATA\n", "no list of names"),
        (SETS, '<?xml version="1.0"?>\n<solution/>\n', "no list of names"),
        (PACKING, "sat\n((x1 1) (x2 0))\n", "neither true nor false"),
        (PACKING, "Model status\nOptimal\nObjective 7 8\n# Columns 0\n", "the objective"),
    ],
)
def test_what_is_not_read_is_neither_right_nor_wrong(case, text, cause, checked):
    with pytest.raises(InputError, match=cause):
        checked(text, case)
