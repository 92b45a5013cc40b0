"""The user states the question, and a strict verdict has no caveat."""

import json
from fractions import Fraction
from pathlib import Path

import pytest

from sparsehs import InputError, check, check_solution, instance, load, solve
from sparsehs.language import Graph, problem, require, subset

TRIANGLE = [["a", "b"], ["b", "c"], ["a", "c"]]
DOMINATION = {"problem": "dominating-set", "k": 1, "edges": [[1, 2], [3, 4]]}
FILES = {
    "tri.txt": "a b\nb c\na c\n",
    "cover.json": json.dumps({"problem": "vertex-cover", "k": 1, "edges": TRIANGLE}),
    "matching.json": json.dumps({"problem": "dense-matching", "k": 1, "edges": TRIANGLE}),
    "roads.json": json.dumps({"problem": "spc", "radius": 0.5, "edges": TRIANGLE}),
    "bound.json": json.dumps({"k": 1, "edges": TRIANGLE}),
    "domination.json": json.dumps(DOMINATION),
    "weighted.col": "p edge 3 2\nn 2 100\ne 1 2\ne 2 3\n",
    "middle.txt": "2\n",
}


@pytest.fixture(autouse=True)
def files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name, content in FILES.items():
        Path(name).write_text(content)


@problem("sized")
def sized(graph: Graph, k: int = 0, strict: bool = False):
    size = subset(graph.vertices).size
    require(size > k if strict else size >= k)


def certificate(name, data=TRIANGLE, **options):
    solve(name, data, **options).certificate.write("c")
    return "c"


@pytest.mark.parametrize(
    ("name", "options", "line", "chosen"),
    [
        ("vertex-cover", {"k": -1}, "", "instance problem k"),
        ("vertex-cover", {"k": -1}, "--problem vertex-cover -k -1", "instance"),
        ("vertex-cover", {"k": -1}, "--instance tri.txt", "problem k"),
        ("vertex-cover", {"k": -1}, "--instance tri.txt --problem vertex-cover", "k"),
        ("vertex-cover", {"k": -1}, "--instance tri.txt --problem vertex-cover -k -1", ""),
        ("vertex-cover", {"k": 1}, "--instance cover.json", ""),
        ("vertex-cover", {"k": 1}, "--instance bound.json", "problem"),
        ("vertex-cover", {}, "--instance cover.json -k 2", ""),
        ("colouring", {"k": 2}, "--instance tri.txt --problem colouring", "k"),
        ("colouring", {"k": 2}, "--instance tri.txt -k 2", "problem"),
        ("dense-matching", {}, "--instance tri.txt --problem dense-matching", ""),
        ("spc", {"radius": 0.5}, "--problem spc", "instance radius"),
        ("spc", {"radius": 0.5}, "--instance roads.json", ""),
        ("spc", {"radius": 0.5}, "--instance bound.json --problem spc", "radius"),
        ("spc", {"radius": 0.5}, "--instance bound.json --problem spc --radius 1/2", ""),
    ],
)
def test_what_the_certificate_alone_chose(cli, name, options, line, chosen):
    words = ["check", certificate(name, **options), *line.split()]
    done = cli(*words, "--json")
    assert (done.returncode, json.loads(done.stdout)["from_certificate"]) == (0, chosen.split())
    assert cli(*words, "--strict").returncode == (1 if chosen else 0)


def test_a_k_of_the_certificate_is_not_the_users(cli):
    certificate("vertex-cover", k=-1)
    words = ["check", "c", "--instance", "tri.txt", "--problem", "vertex-cover", "--expect", "no"]
    assert cli(*words).stdout.startswith("c the certificate alone chose k = -1\n")
    assert "the instance, the problem vertex-cover and k = -1" in cli("check", "c").stderr
    for more in ("--strict", "-k 2", "--no-k"):
        assert cli(*words, *more.split()).returncode == 1
    triangle = instance("vertex-cover", TRIANGLE)
    assert check("c", instance=triangle, expect="no").from_certificate == ("k",)
    assert not check("c", instance=triangle, strict=True)
    assert not check("c", instance=triangle, k=2) and not check("c", k=2)
    assert check("c", instance=triangle, k=-1, strict=True)


@pytest.mark.parametrize("given", [True, False])
@pytest.mark.parametrize(
    ("name", "k", "answer"),
    [
        ("vertex-cover", 1, False),
        ("vertex-cover", 2, True),
        ("clique", 4, False),
        ("colouring", Fraction(5, 2), False),
        ("max-cut", Fraction(3, 2), True),
        ("max-cut", Fraction(5, 2), False),
    ],
)
def test_an_optimum_answers_any_k(name, k, answer, given):
    subject = instance(name, TRIANGLE) if given else None
    assert check(certificate(name), instance=subject, k=k).answer is answer


def test_a_problem_without_a_value_answers_no_k(cli):
    certificate("hamiltonian-cycle")
    words = ["check", "c", "--expect", "yes"]
    for line in ("-k 1", "-k 1 --instance tri.txt", "--instance bound.json"):
        assert cli(*words, *line.split()).returncode == 1
    assert cli(*words, "--instance", "bound.json", "--no-k").returncode == 0
    assert not check(certificate("sat", [[1]]), k=1)


def test_a_k_that_is_an_argument_of_a_definition():
    certificate(sized, k=3)
    assert check("c", problem=sized).from_certificate == ("instance", "k")
    assert check("c", problem=sized, k=3) and not check("c", problem=sized, k=4)
    Path("data.json").write_text(json.dumps({"k": 4, "data": {"graph": {"edges": TRIANGLE}}}))
    assert solve(load(sized, "data.json")).status == "no"


def test_the_default_radius_is_not_the_certificates(cli):
    words = ["check", certificate("dense-matching", radius=0), "--instance", "matching.json"]
    done = cli(*words, "--expect", "no")
    assert done.returncode == 1 and "its radius is 0, not 2" in done.stdout
    assert cli(*words, "--expect", "no", "--radius", 0).returncode == 0


def test_a_files_k_survives_a_conversion(cli):
    words = ["--instance", "domination.json", "--expect"]
    certificate("hitting-set", DOMINATION["edges"], k=2)
    assert cli("check", "c", *words, "yes").returncode == 1
    solve(load("hitting-set", "domination.json")).certificate.write("c")
    assert cli("check", "c", *words, "no", "--strict").returncode == 0
    Path("program.json").write_text('{"problem": "zero-one", "k": 0, "clauses": [["x"]]}')
    assert solve(load("zero-one", "program.json", minimise={"x": 1})).status == "no"


def test_only_a_graph_is_converted_to_its_neighbourhoods():
    Path("sets.json").write_text('{"problem": "dominating-set", "sets": [[1, 2], [2, 3]]}')
    assert solve(load("hitting-set", "sets.json")).caveats


@pytest.mark.parametrize(
    "line",
    [
        "solve vertex-cover {}",
        "check-solution vertex-cover {} middle.txt",
        "check-solution vertex-cover {} middle.txt --optimal",
        "check c --problem vertex-cover --instance {}",
    ],
)
def test_a_strict_verdict_has_no_caveat(cli, line):
    certificate("vertex-cover", [(1, 2), (2, 3)])
    Path("plain.col").write_text("p edge 3 2\ne 1 2\ne 2 3\n")
    assert cli(*line.format("plain.col").split(), "--strict").returncode == 0
    words = line.format("weighted.col").split()
    done = cli(*words, "--strict", "--json")
    assert (cli(*words).returncode, done.returncode) == (0, 1)
    assert json.loads(done.stdout)["caveats"] == ["vertex weights are ignored"]


def test_strictness_in_python():
    weighted = load("vertex-cover", "weighted.col")
    with pytest.raises(InputError, match="vertex weights are ignored"):
        solve(weighted, strict=True)
    assert solve("vertex-cover", TRIANGLE, strict=True).value == 2
    assert not check_solution(weighted, {2}, strict=True)
    assert not check(solve(weighted).certificate, instance=weighted, strict=True)


def test_a_definition_keeps_its_argument_named_strict():
    assert [solve(sized, TRIANGLE, k=3, strict=x).status for x in (False, True)] == ["yes", "no"]
