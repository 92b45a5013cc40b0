"""OPB, WBO and WCNF files, against their meaning at every point."""

import random
from functools import partial

import pytest

from sparsehs import check_solution, load, solve
from sparsehs_problems.instance import caveats_of
from tests.pseudo_boolean import N, random_opb, random_wcnf

POINTS = [{v for v in range(1, N + 1) if bits >> v - 1 & 1} for bits in range(2**N)]
MAKERS = {
    "linear": random_opb,
    "products": partial(random_opb, products=True),
    "soft": partial(random_opb, soft=True, products=True),
    "old": random_wcnf,
    "new": partial(random_wcnf, old=False),
}


@pytest.mark.parametrize("unit", [1, 10**40 + 1])
@pytest.mark.parametrize("form", MAKERS)
def test_each_point_has_its_cost_and_the_least_is_certified(file, form, unit):
    draw = random.Random(unit)
    for _ in range(2):
        text, cost = MAKERS[form](draw, unit=unit)
        model = load(None, file("model", text))
        assert model.problem == ("max-sat" if form in ("old", "new") else "zero-one")
        for true in POINTS:
            check = check_solution(model, {model.variables[v - 1] for v in true})
            assert (check.upper if check else None) == cost(true), (text, true)
        result = solve(model)
        assert result.status == "optimal"
        assert result.value == min(cost(x) for x in POINTS if cost(x) is not None)


@pytest.mark.parametrize(
    ("name", "content", "value"),
    [
        ("f.opb", "max: +2 a +3*b;\n* one of them\n@one +1 a\n + 1 b <= 1;", 3),
        ("f.pbo", "min: 1 x1 1 x1 -1 ~x1 1 x2 ;\n1 x1 1 x2 > 1 ; -1 x2 < 0 ;", 3),
        ("f.opb", "min: ;\n", 0),
        ("f", "soft: ;\n[2] +1 x1 >= 1 ;\n[3] +1 x1 = 0 ;\n", 2),
        ("f", "soft: 2 ;\n[2] +1 x1 >= 1 ;\n[3] +1 x1 = 0 ;\n", None),
        ("f.wcnf", "5 0\n0 1 0\n2 -1 0\n", 5),
        ("f", "p wcnf 1 2\n9 1 0\n8 -1 0\n", 8),
        ("f", "p wcnf 1 2 8\n9 1 0\n8 -1 0\n", None),
    ],
)
def test_the_corners_of_the_formats(file, name, content, value):
    assert solve(load(None, file(name, content))).value == value


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        ("f.opb", "+1 x1 >= 1 ;\n+1 x2 >= 1", ':2: the last constraint does not end with ";"'),
        ("f.opb", "+1 x1 >= 1\n+1 x2 >= 1 ;", "expected a term"),
        ("f.opb", "+1.5 x1 >= 1 ;", ":1: expected a term"),
        ("f.opb", "+1e3 x1 >= 1 ;", "expected a term"),
        ("f.opb", "+1 x1 -x2 >= 1 ;", "expected a term"),
        ("f.opb", "+1 x1^2 >= 1 ;", "expected a term"),
        ("f.opb", "+1 x1 +1 x01 >= 2 ;", "leading zero"),
        ("f.opb", "+1 x1 != 1 ;", "expected a term"),
        ("f.opb", "min: +1 x1 +3 ;", "expected a term"),
        ("f.opb", "min: +1 x1 ;\nmin: +1 x2 ;", ':2: "min:" may only stand once'),
        ("f.opb", "[2] +1 x1 >= 1 ;", '"soft: ;"'),
        ("f.opb", "soft: ;\n[-2] +1 x1 >= 1 ;", "negative"),
        ("f.opb", "+1 x99999999 >= 1 ;", "past the limit"),
        ("f.opb", f"+{'9' * 1001} x1 >= 1 ;", "past the limit"),
        ("f", "* #variable= 1 #constraint= 2\n+1 x1 >= 1 ;", "declares 2 constraints"),
        ("f", "* #variable= 1 #constraint= 1\n+1 x2 >= 1 ;", "declares 1 variable,"),
        ("f.lp", "min: 1 x1;\n2 x1 >= 1;", "LP format"),
        ("f.wcnf", "h 1 0\n2 1 2", ":2: expected a weight"),
        ("f.wcnf", "h 1 0 2 0", "expected a weight"),
        ("f.wcnf", "h 1 -0", "expected a weight"),
        ("f.wcnf", "h 1 0\n0", "expected a weight"),
        ("f.wcnf", "-1 2 0", "negative"),
        ("f.wcnf", "1 99999999 0", "past the limit"),
        ("f.wcnf", "p wcnf 1 2 9\n9 1 0", "declares 2 clauses"),
        ("f.txt", "2 1 0\n3 -1 0", 'format="wcnf"'),
    ],
)
def test_refusals(refusal, name, content, message):
    problem = "max-sat" if name in ("f.wcnf", "f.txt") else "zero-one"
    assert message in refusal(name, content, problem)


def test_a_wrong_count_stands_in_the_statement(file):
    path = file("f", "* #variable= 1 #constraint= 2\n+1 x1 >= 1 ;")
    assert "2 constraints" in caveats_of(load("zero-one", path, ignore_counts=True))[0]
