"""`sparsehs check` and `sparsehs check-solution`: exit codes, last lines and JSON."""

import json
import subprocess
import sys

import pytest

from tests.checker.edits import FOLDER


@pytest.fixture(autouse=True)
def files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    contents = {
        "roads.csv": "from,to,km,time\na,b,2,1\nb,c,2,5\nc,d,2,1\n",
        "turned.csv": "from,to,km\nd,c,2.0\nb,a,2\nc,b,2\n",
        "roads.json": json.dumps({"edges": [[*"ab", 2], [*"bc", 2], [*"cd", 2]], "radius": 3}),
        "best": "b\n",
        "valid": "b\nc\n",
        "wrong": "a\n",
        "forged": '["x\\ns VERIFIED"]',
    }
    for name, content in contents.items():
        (tmp_path / name).write_text(content)


@pytest.fixture
def solution(cli):
    options = ("--radius", 2, "--weight", "km")
    return lambda *words: cli("check-solution", "spc", "roads.csv", *words, *options)


def ends(done):
    return done.returncode, done.stdout.splitlines()[-1]


VERIFIED, REJECTED, UNREADABLE = (0, "s VERIFIED"), (1, "s NOT VERIFIED"), (2, "s NOT VERIFIED")


def test_certificate_against_instances(cli, solution):
    assert ends(solution("best", "--optimal", "--certificate", "c.gz")) == VERIFIED
    assert cli("check", "c.gz").stdout == (
        "c spc on 4 vertices and 3 edges at r = 2: the optimum is 1\ns VERIFIED\n"
    )
    assert ends(cli("check", "c.gz", "--instance", "turned.csv")) == VERIFIED
    assert ends(cli("check", "c.gz", "--instance", "roads.csv", "--weight", "km")) == VERIFIED
    assert ends(cli("check", "c.gz", "--instance", "roads.csv", "--weight", "time")) == REJECTED
    assert ends(cli("check", "c.gz", "--instance", "turned.csv", "--radius", 1)) == REJECTED
    assert "its radius is 2, not 3" in cli("check", "c.gz", "--instance", "roads.json").stdout
    assert ends(cli("check", "c.gz", "--instance", "missing")) == UNREADABLE
    assert ends(cli("check", "c.gz", "--radius", 1)) == UNREADABLE
    assert ends(cli("check", FOLDER / "arithmetic.cert", "--instance", "roads.csv")) == REJECTED


def test_certificate_as_json(cli):
    good = json.loads(cli("check", FOLDER / "spc.cert", "--json").stdout)
    assert (good["verified"], good["lower"], good["upper"]) == (True, 2, 2)
    for name, code in (("roads.csv", 1), ("missing", 2)):
        done = cli("check", name, "--json")
        bad = json.loads(done.stdout)
        assert (done.returncode, bad["verified"], set(bad)) == (code, False, {"verified", "reason"})
        assert name in bad["reason"]


def test_check_loads_no_solver():
    script = (
        "import sys; from sparsehs.cli import main; "
        f"main(['check', {str(FOLDER / 'spc.cert')!r}, '--instance', 'turned.csv']); "
        "print({'networkx', 'numpy', 'numba', 'z3', 'pysat', 'highspy'} & set(sys.modules))"
    )
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert done.stdout.splitlines()[-2:] == ["s NOT VERIFIED", "set()"]


def test_solution_verdicts(solution):
    assert ends(solution("valid")) == VERIFIED
    assert ends(solution("valid", "-k", 1)) == REJECTED
    assert ends(solution("missing")) == UNREADABLE
    beaten = solution("valid", "--optimal")
    assert ends(beaten) == REJECTED and beaten.stdout.startswith("c a better solution: [")


def test_wrong_solution_as_json_and_without_a_certificate(solution, tmp_path):
    done = solution("wrong", "--json", "--certificate", "out")
    assert json.loads(done.stdout) == {
        "verified": False,
        "reason": "no hub lies on the shortest path b - c - d of length 4",
        "violation": {"kind": "path", "vertices": ["b", "c", "d"], "length": "4"},
    }
    assert not (tmp_path / "out").exists()


def test_a_name_cannot_pass_for_the_verdict(solution):
    assert "s VERIFIED" not in solution("forged").stdout.splitlines()


def test_no_answer_hides_an_ignored_loop(cli, tmp_path):
    (tmp_path / "g.gr").write_text("p td 3 3\n1 2\n1 3\n3 3\n")
    ignoring = "the optimum is 1 (ignoring the loop at 1 vertex)"
    solved = cli("solve", "vertex-cover", "g.gr", "--certificate", "g.cert", "--solution", "g.sol")
    assert ignoring in solved.stdout and solved.stdout.endswith("check-solution rejects it: 3\n")
    answer = json.loads(cli("solve", "vertex-cover", "g.gr", "--json").stdout)
    assert answer["uncovered_loops"] == [3]
    assert ignoring in cli("check", "g.cert", "--instance", "g.gr").stdout
    checked = cli("check-solution", "vertex-cover", "g.gr", "g.sol")
    assert checked.returncode == 1
    assert checked.stdout == "c the loop at 3 is not covered\ns NOT VERIFIED\n"
    (tmp_path / "g.sol").write_text("s vc 3 2\n1\n3\n")
    words = ["g.gr", "g.sol", "--optimal", "--certificate", "g.cert"]
    assert cli("check-solution", "vertex-cover", *words).returncode == 0
    assert "the optimum is 2\ns VERIFIED" in cli("check", "g.cert", "--instance", "g.gr").stdout


def test_instances_that_differ_in_a_variable_are_told_apart(cli, tmp_path):
    one, other, proof = (tmp_path / name for name in ("one.opb", "other.opb", "one.cert"))
    one.write_text("min: +2 x1 ;\n+1 x1 +1 x2 >= 1 ;\n")
    other.write_text("min: +2 x1 ;\n+1 x1 +1 x3 >= 1 ;\n")
    cli("solve", "zero-one", one, "--certificate", proof)
    assert "it lacks the variable x3" in cli("check", proof, "--instance", other).stdout
