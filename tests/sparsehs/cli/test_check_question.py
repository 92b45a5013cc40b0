"""A script can tell which question was answered, and how far."""

import csv
import json
from pathlib import Path

import networkx as nx
import pytest

from sparsehs import InputError, check, check_solution, instance, load, solve
from tests.checker.tables import table

PATH = {"problem": "vertex-cover", "n": 3, "edges": [[1, 2], [2, 3]]}


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def written(name, content):
    Path(name).write_text(content, encoding="utf-8")
    return name


def certificate(problem, k=None):
    solve(problem, PATH["edges"], k=k).certificate.write("c")
    return "c"


def question(done):
    record = json.loads(done.stdout)
    return [record[key] for key in ("problem", "k", "answer", "status")]


def expectations_met(cli, *words):
    codes = {x: cli("check", *words, "--expect", x).returncode for x in ("yes", "no", "optimal")}
    assert set(codes.values()) <= {0, 1}
    return {word for word, code in codes.items() if code == 0}


@pytest.mark.parametrize(
    ("claim", "steps", "keys", "met"),
    [
        ({"lower": 0, "k": 1}, [], [1, None, "bounded"], set()),
        ({"upper": 2}, [["solution", [1, 3]]], [None, None, "bounded"], set()),
        ({"upper": 2, "k": 2}, [["solution", [1, 3]]], [2, True, "yes"], {"yes"}),
        ({"lower": 0, "k": -1}, [], [-1, False, "no"], {"no"}),
    ],
)
def test_a_true_claim_may_show_little(cli, claim, steps, keys, met):
    lines = [{"format": "sparsehs-certificate", "version": 1}, PATH, claim, *steps, ["end"]]
    path = written("c", "".join(json.dumps(line) + "\n" for line in lines))
    done = cli("check", path, "--json")
    assert (done.returncode, question(done)) == (0, ["vertex-cover", *keys])
    assert expectations_met(cli, path) == met
    assert {word for word in ("yes", "no", "optimal") if check(path, expect=word)} == met


@pytest.mark.parametrize(
    ("problem", "k", "status"),
    [("vertex-cover", 0, "no"), ("vertex-cover", 1, "yes"), ("clique", 3, "no")],
)
def test_an_optimum_answers_the_question_of_the_file(cli, problem, k, status):
    file = written("q.json", json.dumps({**PATH, "problem": problem, "k": k}))
    words = [certificate(problem), "--instance", file]
    assert question(cli("check", *words, "--json")) == [problem, k, status == "yes", status]
    assert expectations_met(cli, *words) == {status, "optimal"}
    assert expectations_met(cli, *words, "--no-k") == {"optimal"}


def test_another_problem_meets_no_expectation(cli):
    words = [certificate("clique", 1), "--instance", written("q", json.dumps({**PATH, "k": 1}))]
    done = cli("check", *words, "--json")
    assert question(done) == ["clique", 1, True, "yes"]
    assert json.loads(done.stdout)["caveats"] == ["the file states vertex-cover, not clique"]
    assert expectations_met(cli, *words) == set()
    with pytest.raises(InputError, match="unknown expectation"):
        check("c", expect="true")


WEIGHTS = "vertex weights are ignored"
GML = "graph [ node [ id 1 ] node [ id 2 weight 9 ] edge [ source 1 target 2 ] ]"
GRAPHML = (
    '<graphml><graph><node id="1"/><node id="2"><data key="cost">9</data></node>'
    '<edge source="1" target="2"/></graph></graphml>'
)
NODES = '{"nodes": [{"id": 1}, {"id": 2, "weight": 9}], "edges": [[1, 2]]}'


@table(
    "problem, content, options, caveat",
    {
        "DIMACS weights": ("vertex-cover", "p edge 2 1\nn 2 9\ne 1 2\n", "", WEIGHTS),
        "METIS weights": ("vertex-cover", "2 1 10\n1 2\n9 1\n", "--format metis", WEIGHTS),
        "GML weights": ("vertex-cover", GML, "", WEIGHTS),
        "GraphML weights": ("vertex-cover", GRAPHML, "", WEIGHTS),
        "JSON weights": ("vertex-cover", NODES, "", WEIGHTS),
        "a key": ("vertex-cover", '{"edges": [[1, 2]], "costs": {}}', "", 'the key "costs"'),
        "a column": ("hitting-set", "set,element,cost\nS,2,9\n", "", 'the columns "cost"'),
        "counts": ("vertex-cover", "p td 2 2\n1 2\n", "--ignore-counts", "but the file has 1"),
        "a problem": ("fair-vc", json.dumps(PATH), "", "states vertex-cover, not fair-vc"),
        "domination": ("vertex-cover", "p ds 2 1\n1 2\n", "", "dominating-set, not vertex-cover"),
        "balls": ("hitting-set", '{"sets": [[2]], "balls": [[2]]}', "", "the file's balls"),
        "one-way arcs": ("spc", "p sp 2 1\na 1 2 2\n", "--radius 1", "directions are ignored"),
        "lengths": ("spc", "1 2 9\n", "--radius 0.5 --unit-lengths", "all lengths are 1"),
        "several graphs": ("vertex-cover", "Bg\nBw\n", "", "this is the first"),
        "perhaps counts": ("vertex-cover", "3 2\n2 1\n", "", "as an edge and not as counts"),
        "perhaps a header": ("vertex-cover", "n1,n2\nA,B\n", "", "not as a header"),
    },
)
def test_every_statement_says_what_changed_the_question(cli, problem, content, options, caveat):
    file, common = written("input", content), [*options.split(), "--json"]
    solved = cli("solve", problem, file, "--certificate", "c", "--solution", "s.json", *common)
    k = ["-k", json.loads(solved.stdout)["upper"]]
    model = " ".join(map(str, range(1, 5 if "n1" in content else 4)))
    runs = [
        solved,
        cli("check", "c", "--instance", file, *common),
        cli("check-solution", problem, file, "s.json", *common),
        cli("check-solution", problem, file, "s.json", "--optimal", *k, *common),
        cli("certify", problem, file, written("m", f"v {model} 0\n"), "-k", 9, *common),
    ]
    assert [json.loads(done.stdout)["statement"].count(caveat) for done in runs] == [1] * 5


@pytest.mark.parametrize(
    ("problem", "content"),
    [
        ("vertex-cover", "p edge 2 1\nn 1 1\nn 2 1\nv 1 0 0\na 1 2\n"),
        ("highway-dimension", "p sp 2 2\na 1 2 3\na 2 1 3\n"),
        ("hitting-set", "p ds 2 1\n1 2\n"),
        ("clique", "p edge 2 2\ne 1 2\ne 2 2\n"),
    ],
)
def test_what_changes_nothing_is_no_caveat(problem, content):
    assert "(" not in solve(load(problem, written("input", content))).statement


def test_caveats_in_python():
    graph = nx.path_graph(3)
    graph.nodes[1]["weight"] = 9
    weighted = instance("vertex-cover", graph)
    result = solve(weighted)
    checks = [check(result.certificate, instance=weighted), check_solution(weighted, {1})]
    assert all(one.statement.endswith(f"({WEIGHTS})") for one in (result, *checks))
    assert {one.caveats for one in checks} == {(WEIGHTS,)}
    assert "without a length" in solve("spc", [(1, 2, 5), (2, 3)], radius=1).statement


@pytest.mark.parametrize(
    ("answer", "code"), [("v 01", 1), ("v 10", 0), ("10", 0), ("v 011", 2), ("v 1 -0", 2)]
)
def test_bits_are_no_literal(cli, answer, code):
    formula = written("f.cnf", "p cnf 2 1\n1 0\n")
    assert cli("check-solution", "sat", formula, written("s", answer)).returncode == code


def test_flags_are_no_names(cli):
    path = instance("vertex-cover", [(0, 1), (1, 2)])
    for solution in ([0, 0, 1], written("s", "0 0 1\n"), written("s.json", "[0, 0, 1]")):
        with pytest.raises(InputError, match="a 0 or 1 for each name"):
            check_solution(path, solution)
    with pytest.raises(InputError, match="a 0 or 1 for each name"):
        check_solution(path, written("pairs", "0 0\n1 0\n2 1\n"))
    assert check_solution(path, "s", format="list").upper == 2
    assert not check_solution(path, {0: 0, 1: 0, 2: 1})
    assert "as encode numbers it" in check_solution(path, written("s", "v 010\n")).statement


def test_the_advised_solution_format_gives_the_right_verdict():
    sets = instance("hitting-set", [[1, 2], [3, 4]])
    assert 'format="list"' in check_solution(sets, written("s", "1\n2\n4\n")).reason
    assert check_solution(sets, "s", format="list").upper == 3
    cover = instance("vertex-cover", [(1, 3), (2, 3), (4, 5)], k=2)
    assert 'format="pace"' in check_solution(cover, written("s", "2\n3\n4\n")).reason
    assert check_solution(cover, "s", format="pace").upper == 2


def test_minus_zero_ends_no_clause(cli):
    done = cli("check-proof", written("f", "p cnf 1 2\n1 0\n-0\n"), written("p", "0\n"))
    assert done.returncode == 2 and 'f:3: "-0"' in done.stderr


@pytest.mark.parametrize("problem", ["vertex-cover", "dense-matching", "hd"])
@pytest.mark.parametrize("names", [["=1+1", "@a"], ["x,=1", "-b"], ["=c", "'=c"]])
def test_a_solution_stays_text_in_a_spreadsheet(cli, problem, names):
    edges = [[name, f"+{name}{end}"] for name in names for end in "pq"]
    words = [problem, written("g.json", json.dumps(edges))]
    options = ["--radius", 0.5] * (problem == "hd")
    assert cli("solve", *words, *options, "--solution", "s.csv").returncode == 0
    cells = [cell for row in csv.reader(Path("s.csv").read_text().splitlines()) for cell in row]
    assert cells and not any(cell.startswith(tuple("=+-@")) for cell in cells)
    assert cli("check-solution", *words, "s.csv", *options, "--optimal").returncode == 0


def test_a_solution_may_spell_a_name_in_another_unicode_form():
    assert check_solution(instance("vertex-cover", [("Zo\u00eb", "a")]), {"Zoe\u0308"})
