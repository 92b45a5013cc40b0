"""Solution files as they come, and as we write them."""

import gzip
import json
import random
from contextlib import suppress
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from sparsehs import InputError, check_solution, instance, load
from sparsehs_problems.instance import Instance
from sparsehs_problems.problem import PROBLEMS
from sparsehs_problems.solution_shapes import Cover
from sparsehs_problems.solutions.reading import read_solution
from sparsehs_problems.solutions.writing import write_solution
from tests.cases import cases
from tests.checker.tables import table

HS = instance("hitting-set", [[1, 2], [3, 4], [5, 6]], vertices=range(1, 8))
VC = instance("vertex-cover", [(1, 2), (3, 4)], vertices=range(1, 6))
SAT = instance("sat", [[1, 2], [-1, -3]])
LETTERS = instance("vertex-cover", ["cs", "vo"])
STATIONS = instance("vertex-cover", [("Baker Street", "Bank"), ("Heathrow 1, 2", "Oval")])
MATCHING = instance("dense-matching", ["ab", "bc", "cd"], radius=3)
HD = instance("hd", [(1, 2, 2), (2, 3, 2)], radius=1)
EVERY_R = instance("highway-dimension", [(1, 2, 2), (2, 3, 2)])
PB = instance("zero-one", constraints=[({"p": 1, "q": -1}, ">=", 1)])


class Unreadable(str):
    """Part of the message of an `InputError`. A plain string is part of a rejection's reason."""


@table(
    "case, content, expected",
    {
        "PACE 2019": (VC, "c a comment\ns vc 5 2\n1\n\n3\n", 2),
        "PACE 2019, size too small": (VC, "s vc 5 1\n1\n3\n", "claims the size 1, but 2 are"),
        "PACE 2019, cut short": (VC, "s vc 5 3\n1\n3\n", "claims the size 3, but 2 are"),
        "PACE 2019, a vertex twice": (VC, "s vc 5 3\n1\n3\n3\n", "size 3, but 2 differ"),
        "PACE 2019, another graph": (VC, "s vc 6 2\n1\n3\n", "for 6 vertices, but there are 5"),
        "PACE 2019, vertex 0": (VC, "s vc 5 2\n0\n3\n", '"0" is not a vertex'),
        "PACE 2019, broken": (VC, "c\ns vc 2\n1\n3\n", Unreadable(':2: expected "s vc')),
        "two answers": (VC, "s vc 5 1\n1\ns vc 5 1\n3\n", Unreadable(":3: a second status")),
        "PACE 2025": (HS, "c size\n3\n2\n4\n6", 3),
        "PACE 2025, the count is chosen too": (HS, "3\n1\n3\n5\n", 3),
        "PACE 2025, the count would repair it": (HS, "3\n1\n5\n7\n", "{3, 4}, is not hit"),
        "PACE 2025, a lost line that the count would repair": (HS, "3\n1\n5\n", "size 3, but 2"),
        "PACE 2025, size too small": (HS, "1\n2\n4\n6\n", 'format="list"'),
        "PACE 2025, size too large": (HS, "7\n2\n4\n6\n", "claims the size 7"),
        "PACE 2025, size is no element": (HS, "9\n2\n4\n", "claims the size 9"),
        "PACE 2025, nothing to hit": (instance("hitting-set"), "0\n", 0),
        "a list that no count explains": (HS, "1\n3\n5\n", 3),
        "a list on one line": (HS, "2 4 6\n", 3),
        "a list whose first entry is its length": (VC, "2\n3\n4\n", 3),
        "a count that breaks the order": (VC, "2\n1\n3\n", 2),
        "a count that is listed again": (VC, "2\n4\n2\n", 2),
        "commas and comments": (VC, "# mine\n% too\n1, 3;\n", 2),
        "a repeat in a list": (VC, "1 3 1\n", 2),
        "an empty list": (VC, "[]", "the edge 1 - 2 is not covered"),
        "an objective line": (VC, "o 4\no 2\ns OPTIMUM FOUND\nv 1 3\n", 2),
        "a false objective": (VC, "o 3\n1 3\n", "value 2, not the claimed 3"),
        "names that look like markers": (LETTERS, "c\nv o\n", 3),
        "names with spaces": (STATIONS, "Baker Street\nHeathrow 1, 2\n", 2),
        "quoted names": (STATIONS, '"Heathrow 1, 2", Baker Street\n', 2),
        "edges": (MATCHING, "b a\nc,d\n", 2),
        "edges with a count": (MATCHING, "3\na b\nc d\n", "claims the size 3"),
        "half an edge": (MATCHING, "a b\nc\n", Unreadable(":2: expected one edge or tuple")),
        "v lines": (SAT, "c log\ns SATISFIABLE\nv 1 -2\nv -3 0\n", None),
        "MiniSat": (SAT, "SAT\n-1 2 3 0\n", None),
        "the true variables": (SAT, "1\n", None),
        "a partial model": (SAT, "v 2 -3 0\n", None),
        "a model cut short": (SAT, "s SATISFIABLE\nv 1", "clause 2, (-1 -3), is not satisfied"),
        "no model": (SAT, "s SATISFIABLE\n", Unreadable("holds no answer")),
        "both signs": (SAT, "v 1 -1 2 -3 0\n", "both true and false"),
        "a variable too many": (SAT, "v 1 -3 4 0\n", "4 is not a literal"),
        "two models": (SAT, "v -1 -2 0\nv 2 0\n", Unreadable(":2: the assignment goes on")),
        "noise beside v lines": (SAT, "v 1 -3 0\n2\n", Unreadable(":2: this line is no comment")),
        "unsatisfiable": (SAT, "s UNSATISFIABLE\n", "check-proof"),
        "OPB variables": (PB, "s SATISFIABLE\nv x1 -x2\n", None),
        "named literals": (PB, "p ~q\n", None),
        "a constraint left open": (PB, "v x1\n", "constraint 1"),
        "JSON list": (VC, '[1, "3"]', 2),
        "JSON flags": (VC, '{"1": true, "2": false, "3": 1}', 2),
        "JSON literals": (SAT, '{"solution": [-1, 2, 3]}', None),
        "JSON edges": (MATCHING, '[["b", "a"]]', 1),
        "JSON hubs for each ball": (HD, '{"1": [2], "2": [1, 3], "3": [2]}', 2),
        "solve --json": (VC, '{"status":"optimal","lower":2,"upper":2,"solution":[1,3]}', 2),
        "false upper": (VC, '{"upper": 1, "solution": [1, 3]}', "worse than the claimed 1"),
        "false lower": (VC, '{"lower": 3, "solution": [1, 3]}', "past the claimed 3"),
        "false size": (VC, '{"size": 3, "solution": [1, 3]}', "claims the size 3"),
        "no solution": (VC, '{"status": "no", "solution": null}', "holds no solution"),
        "another key": (VC, '{"cover": [1, 3]}', Unreadable('no key "solution"')),
        "broken JSON": (VC, "[1, 3", Unreadable(":1: not JSON")),
        "a million brackets": (VC, "[" * 10**6, Unreadable("nested past the limit")),
        "a million words": (VC, "1 " * 1_100_000, Unreadable("past the limit")),
        "a later version": (
            VC,
            '{"format": "sparsehs-solution", "version": 2, "solution": [1, 3]}',
            Unreadable("version 2"),
        ),
        "a certificate": (VC, '{"format":"sparsehs-certificate"}\n', Unreadable("sparsehs check")),
        "UTF-16 and CRLF": (VC, "1\r\n3\r\n4\r\n".encode("utf-16"), 3),
        "gzip": (VC, gzip.compress(b"1 3", mtime=0), 2),
    },
)
def test_file(case, content, expected, tmp_path):
    path = tmp_path / "answer"
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    if isinstance(expected, Unreadable):
        with pytest.raises(InputError) as raised:
            check_solution(case, path)
        assert str(raised.value).startswith(str(path)) and expected in str(raised.value)
        return
    verdict = check_solution(case, path)
    if isinstance(expected, str):
        assert not verdict and expected in verdict.reason
    else:
        assert verdict and (verdict.lower if case is MATCHING else verdict.upper) == expected


def test_the_option_settles_an_ambiguous_file(tmp_path):
    (path := tmp_path / "answer").write_text("2\n4\n6\n")
    assert 'format="list"' in check_solution(HS, path).reason
    assert check_solution(HS, path, format="list").upper == 3
    path.write_text("2\n3\n4\n")
    assert "taken as part of the solution" in check_solution(VC, path).notes[0]
    assert "1 - 2 is not covered" in check_solution(VC, path, format="pace").reason


WORDS = [
    *'0123abcsvo#,;[]{}:-\n\n\n"',
    "vc",
    "-1",
    "x1",
    "~",
    "1.5",
    "1e999",
    "SAT",
    "9" * 5000,
    "²",
]
ATOMS = [*range(-1, 4), *"abp", None, True, 0.5, "1/2", float("nan"), 10**900]
KEYS = [*"12ab", "solution", "size", "value", "upper", "lower", "hubs", "centres", "start", "stop"]


def noise(rng, depth=3):
    shape = rng.randrange(4) if depth else 0
    if shape == 3:
        return {key: noise(rng, depth - 1) for key in rng.sample(KEYS, rng.randint(0, 4))}
    return [noise(rng, depth - 1) for _ in range(rng.randint(0, 4))] if shape else rng.choice(ATOMS)


@pytest.mark.parametrize("case", [HS, VC, SAT, MATCHING, HD, EVERY_R, PB], ids=lambda c: c.problem)
def test_noise_gets_a_verdict_or_a_message(case, tmp_path):
    rng, path = random.Random(0), tmp_path / "noise"
    verdicts = 0
    for _ in range(100):
        words = " ".join(rng.choices(WORDS, k=rng.randint(0, 6)))
        value = rng.choice((noise(rng), {"solution": noise(rng), rng.choice(KEYS): noise(rng, 1)}))
        path.write_text(rng.choice((words, json.dumps(value))))
        with suppress(InputError):
            verdict = check_solution(case, path)
            assert len(verdict.reason or verdict.statement) < 2000
            verdicts += 1
    assert verdicts


AWKWARD = [
    "c",
    "s",
    "v",
    "#",
    "%x",
    "a b",
    "a",
    "b",
    " a",
    "",
    "[",
    '"',
    "a,b",
    "x\ny",
    "SAT",
    "-1",
]
NAMES = st.sampled_from([*AWKWARD, *range(7), "1", (0, 1), 0.5])


@pytest.mark.parametrize("problem", PROBLEMS)
@settings(max_examples=25)
@given(data=st.data(), ending=st.sampled_from([".sol", ".sol", ".json", ".json.gz"]))
def test_what_is_written_reads_back(problem, data, ending, tmp_path):
    case = data.draw(cases(problem))
    core = case.core

    def names(count):
        drawn = st.lists(NAMES, min_size=count, max_size=count, unique_by=str)
        return tuple(data.draw(drawn | st.permutations(range(1, count + 1))))

    case = Instance(core, names(core.n), None, names(len(case.set_names)))
    witness = frozenset(v for v in range(core.variables) if data.draw(st.booleans()))
    if core.kind.solution == "covers":
        span = core.span or 1
        witness = (Cover(tuple(sorted(witness)), tuple(range(core.n)), span, span),)[: core.n]
    write_solution(case, witness, tmp_path / f"answer{ending}")
    assert read_solution(case, tmp_path / f"answer{ending}").witness == witness


@pytest.mark.parametrize(
    "case, text",
    [(HS, "2\n1\n3\n"), (VC, "s vc 5 2\n1\n3\n"), (SAT, "s SATISFIABLE\nv 1 -2 3 0\n")],
)
def test_competition_formats_are_written(case, text, tmp_path):
    write_solution(case, frozenset({0, 2}), tmp_path / "answer")
    assert (tmp_path / "answer").read_text() == text


def test_sample_of_version_one(tmp_path):
    sample = Path(__file__).parents[2] / "samples" / "solution.json"
    triangle = instance("vertex-cover", ["ab", "bc", "ca"])
    assert check_solution(triangle, sample).upper == 2
    write_solution(triangle, frozenset({0, 1}), tmp_path / "new.json")
    assert json.loads((tmp_path / "new.json").read_text()) == json.loads(sample.read_text())


PUBLIC = {
    "hitting/test": 2,
    **{
        f"hitting/bremen_subgraph_{n}": v
        for n, v in {20: 9, 50: 17, 100: 29, 200: 57, 300: 84}.items()
    },
    **{
        f"graphs/vc-exact_{n:03}": v
        for n, v in {1: 2586, 5: 129, 7: 4397, 32: 960, 38: 605, 92: 420}.items()
    },
}


@pytest.mark.parametrize("name", PUBLIC)
def test_public_solution_is_verified_and_not_without_its_last_line(name, data, tmp_path):
    problem, ending, answer = (
        ("hitting-set", ".hgr", ".sol") if "hitting" in name else ("vertex-cover", ".gr", ".out")
    )
    case, path = load(problem, data / (name + ending)), data / (name + answer)
    assert check_solution(case, path).upper == PUBLIC[name]
    (tmp_path / "cut").write_text(path.read_text().rstrip().rpartition("\n")[0])
    assert "claims the size" in check_solution(case, tmp_path / "cut").reason


def checked(case, content, tmp_path, **options):
    (tmp_path / "answer").write_text(content)
    return check_solution(case, tmp_path / "answer", **options)


EDGELESS = instance("vertex-cover", [], vertices="ab")
SOFT = instance("max-sat", [([1, 2], 5), ([-1], 3), ([-2], 4)])
PATH = [(1, 2), (2, 3)]


@pytest.mark.parametrize(
    "case",
    [
        EDGELESS,
        SOFT,
        instance("dense-matching", PATH),
        instance("sat", [[-1]]),
        instance("zero-one", constraints=[({"p": 1}, "<=", 0)]),
        instance("hd", [(1, 2, 1)], radius=5),
        instance("independent-set", PATH, k=0),
        instance("colouring", PATH),
        instance("subset-sum", [1, 2], target=0),
    ],
    ids=lambda case: case.problem,
)
@pytest.mark.parametrize("format", [None, "list"])
def test_a_file_without_an_answer_is_not_the_empty_set(case, format, tmp_path):
    logs = ["c solver 1.0\nc parsing...\n", "# Objective value = 0\n", "o 0\n", "o\n", "v\n"]
    for content in [*logs, "s SATISFIABLE\n", "SAT\n", "s OPTIMUM FOUND\nv\n", "\n", ", ;\n"]:
        with pytest.raises(InputError, match="holds no answer"):
            checked(case, content, tmp_path, format=format)
    with pytest.raises(InputError, match="holds no answer"):
        checked(case, "{}", tmp_path)


@pytest.mark.parametrize(
    "case, content",
    [
        (EDGELESS, "[]"),
        (EDGELESS, "0\n"),
        (EDGELESS, "s vc 2 0\n"),
        (SOFT, "[]\n"),
        (instance("sat", []), "s SATISFIABLE\nv 0\n"),
        (instance("steiner-tree", [(1, 2, 3)], terminals=[1]), "VALUE 0\n"),
    ],
)
def test_the_empty_set_can_be_stated(case, content, tmp_path):
    assert checked(case, content, tmp_path, strict=True)


@pytest.mark.parametrize(
    "case",
    [
        EDGELESS,
        instance("spc", [("a", "b", 1)], radius=5),
        instance("independent-set", PATH, k=0),
        instance("feedback-vertex-set", PATH),
        instance("subset-sum", [1, 2], target=0),
        instance("colouring", []),
    ],
    ids=lambda case: case.problem,
)
def test_an_empty_file_is_read_where_solve_gives_the_empty_set(case, tmp_path):
    verdict = checked(case, "", tmp_path)
    assert verdict and verdict.caveats == ("the file is empty, and is read as the empty set",)
    write_solution(case, frozenset(), tmp_path / "new")
    assert (tmp_path / "new").read_text() == "[]\n"
    assert check_solution(case, tmp_path / "new", strict=True, format="list")


@pytest.mark.parametrize(
    "case",
    [
        VC,
        SOFT,
        instance("sat", [[-1]]),
        instance("clique", PATH),
        instance("max-cut", PATH),
        instance("max-cut", PATH, k=1),
        instance("colouring", PATH),
    ],
    ids=lambda case: case.problem,
)
def test_any_other_empty_file_holds_no_answer(case, tmp_path):
    with pytest.raises(InputError, match="answer: the file holds no answer"):
        checked(case, "", tmp_path)


@pytest.mark.parametrize(
    "content", ["0,1\n1,\n2,0\n", "0,\n1,1\n2,\n", "0\t\n1\t\n2\t\n", "0 0\n1\n2 1\n", "1,,0\n"]
)
@pytest.mark.parametrize("problem", ["vertex-cover", "max-cut"])
def test_flags_with_gaps_are_not_names(problem, content, tmp_path):
    with pytest.raises(InputError, match=r"flags|its value|a 0 or 1"):
        checked(instance(problem, [(0, 1), (1, 2)]), content, tmp_path)


def test_an_empty_cell_moves_no_column(tmp_path):
    with pytest.raises(InputError, match=":2: the line has an empty cell"):
        checked(MATCHING, "a,b,\nc,,d\n", tmp_path)
    assert checked(VC, "1,\n3,\n", tmp_path, strict=True)
    assert checked(VC, "1,,3\n", tmp_path).caveats == ("an empty cell is skipped",)
    assert not checked(VC, "1\n#N/A\n3\n", tmp_path)


@pytest.mark.parametrize(
    "form",
    [
        "# size: N\n1 3\n",
        "c cost 9\nc cost N\n1 3\n",
        "% total weight = N\n1 3\n",
        "# Objective value = N\n1\n3\n",
        *(
            f'{{"solution": [1, 3], "{key}": N}}'
            for key in ("length", "Cost", "count", "objective")
        ),
    ],
)
def test_a_stated_value_is_compared(form, tmp_path):
    for format in [None] if "{" in form else [None, "list"]:
        assert checked(VC, form.replace("N", "2"), tmp_path, format=format, strict=True)
        verdict = checked(VC, form.replace("N", "1"), tmp_path, format=format)
        assert not verdict and "1, but the solution has 2" in verdict.reason


def test_other_comments_state_nothing(tmp_path):
    assert checked(VC, "c seed 7\nc size of the graph: 5\n1 3\n", tmp_path, strict=True)
    assert checked(SAT, "c size 7\nv 1 -2 -3 0\n", tmp_path, strict=True)


@pytest.mark.parametrize(
    "content", ["o 5\nv 1 -2 -3 0\n", '{"solution": [1], "value": 5}', '{"solution":[1], "size":5}']
)
def test_a_value_that_cannot_be_compared_is_a_caveat(content, tmp_path):
    verdict = checked(SAT, content, tmp_path)
    assert verdict and "5, which is not confirmed" in verdict.statement


def test_names_that_look_like_flags_are_written_without_doubt(tmp_path):
    pair = instance("clique", [(0, 1)])
    write_solution(pair, frozenset({0, 1}), tmp_path / "answer")
    assert check_solution(pair, tmp_path / "answer", strict=True).lower == 2
    assert "not as flags" in checked(pair, "[1, 0]", tmp_path).statement
