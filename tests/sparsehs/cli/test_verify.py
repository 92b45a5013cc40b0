"""The commands verify, audit, claims and reduce."""

import io
import json
import os
import signal
import subprocess
import sys
from pathlib import Path

import pytest

from sparsehs import load
from sparsehs_certificates.solving import solve
from sparsehs_checker import check_file
from sparsehs_reductions.claims.registry import CLAIMS

ROOT = Path(__file__).parents[3]
WRONG = ROOT / "examples" / "cover_to_dominating_set.py"

IDENTITY = """
import os, sys, time
from sparsehs import Range, Reduction

def forward(graph, image, cover):
    if len(graph.edges) == 2 and os.environ.get("STALL"):
        print("stalled", file=sys.stderr, flush=True)
        time.sleep(1000)
    print("chatter")
    return cover

mine = Reduction(
    source="vertex-cover",
    target="vertex-cover",
    build=lambda graph: graph,
    forward=forward,
    default=Range(size=3, random=0),
)
"""


@pytest.fixture
def mine(tmp_path):
    (tmp_path / "mine.py").write_text(IDENTITY)
    return f"{tmp_path / 'mine.py'}:mine"


def test_theorem_1_runs_on_all_256_formulas_for_three_values_of_k(cli):
    words = "verify sat-to-sparse-vc --random 0 --witnesses 1 --no-proofs --jobs 1 --json"
    done = cli(*words.split())
    result = json.loads(done.stdout)
    assert (done.returncode, done.stderr) == (0, "")
    keys = ("claim", "verdict", "scope", "instances", "yes", "no")
    assert [result[key] for key in keys] == ["sat-to-sparse-vc", "holds", "exhaustive", 768, 765, 3]


def test_satisfiable_formulas_alone_decide_nothing(cli):
    small = ["--size", 2, "--random", 0]
    done = cli("verify", "sat-to-fair-vc", *small, "--no-proofs", "--jobs", 1)
    assert done.returncode == 3 and "only yes-instances" in done.stdout


def test_a_refutation_is_a_folder_that_the_checker_reads(cli, mine, tmp_path):
    out = tmp_path / "evidence"
    assert cli("verify", WRONG, "--out", out, "--jobs", 1).returncode == 1
    for side, answer in (("source", "yes"), ("image", "no")):
        files = out / "counterexample" / side
        done = cli("check", f"{files}.cert", "--instance", f"{files}.json")
        assert done.returncode == 0 and f"the answer is {answer}" in done.stdout
    assert "its image is a no-instance" in (out / "counterexample" / "account.txt").read_text()

    (out / "notes.txt").write_text("mine")
    assert cli("verify", mine, "--out", out, "--jobs", 1).returncode == 0
    left = "no notes.txt report.html report.txt verification.json yes"
    assert sorted(os.listdir(out)) == left.split()


def test_the_sample_folder_opens():
    folder = ROOT / "tests" / "samples" / "evidence-v1"
    summary = json.loads((folder / "verification.json").read_text())
    assert (summary["format"], summary["version"]) == ("sparsehs-evidence", 1)
    assert all((folder / name).is_file() for name in summary["files"])
    sides = [folder / "counterexample" / side for side in ("source", "image")]
    assert [check_file(f"{side}.cert").answer for side in sides] == [True, False]
    assert [load(None, f"{side}.json").problem for side in sides] == ["vertex-cover", "hitting-set"]


def test_what_a_users_code_prints_stays_out_of_the_json(cli, mine):
    done = cli("verify", mine, "--json", "--jobs", 1)
    assert json.loads(done.stdout)["claim"] == "mine" and "chatter" in done.stderr


def test_a_graph6_stream_is_tried_with_each_k(cli, mine, monkeypatch):
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(b"BW\nBw\n")))
    result = json.loads(cli("verify", mine, "--instances", "-", "--json", "--jobs", 1).stdout)
    assert (result["scope"], result["yes"], result["no"]) == ("sampled", 5, 3)


@pytest.mark.parametrize(("stop", "code"), [(signal.SIGKILL, -9), (signal.SIGINT, 3)])
def test_a_stopped_run_goes_on_from_its_folder(command, mine, tmp_path, stop, code):
    words = [*command, "verify", mine, "--out", tmp_path / "out", "--json", "--jobs", "1"]
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
    with subprocess.Popen(
        words,
        env={**os.environ, "STALL": "1"},
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
        **pipes,
    ) as first:
        assert "stalled\n" in first.stderr
        first.send_signal(stop)
        assert "holds" not in first.communicate()[0]
    assert first.returncode == code
    result = json.loads(subprocess.run(words, check=True, **pipes).stdout)
    assert 0 < result["resumed"] < result["instances"]
    assert not (tmp_path / "out" / "run.journal").exists()


def test_an_edited_file_reuses_nothing(cli, mine, tmp_path):
    words = ["verify", mine, "--resume", tmp_path / "run", "--json", "--jobs", 1]
    assert [json.loads(cli(*words).stdout)["resumed"] > 0 for _ in range(2)] == [False, True]
    (tmp_path / "mine.py").write_text(IDENTITY.replace("return cover", "return ()"))
    assert cli(*words).returncode == 1


def test_progress_shows_on_a_terminal(cli, mine, monkeypatch):
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    monkeypatch.setattr(sys.stderr, "fileno", lambda: 2)
    monkeypatch.setattr(os, "get_terminal_size", lambda _: os.terminal_size((80, 24)))
    assert "\r0s  mine: " in cli("verify", mine, "--jobs", 1).stderr.replace("\r1s", "\r0s")


@pytest.mark.parametrize(
    ("text", "name", "cause"),
    [
        ("x = (", "x", "bad.py:1: SyntaxError"),
        ("\nimport no_such_module", "x", "bad.py:2: ModuleNotFoundError"),
        ("x = 1", "x", '"x" is a int, not a Reduction'),
        (IDENTITY, "mien", 'did you mean "mine"?'),
    ],
)
def test_a_bad_file_is_named_with_its_line(cli, tmp_path, text, name, cause):
    (tmp_path / "bad.py").write_text(text)
    done = cli("verify", f"{tmp_path / 'bad.py'}:{name}")
    assert done.returncode == 2 and cause in done.stderr


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ("verify sat-to-spares-vc", 'did you mean "sat-to-sparse-vc"?'),
        ("verify theorem-99", 'no claim is about "theorem-99"'),
        ("audit hd-xpp", 'did you mean "hd-xp"?'),
        ("verify missing.py:x", "missing.py: cannot be read"),
        ("verify sparse-vc-to-2sat -k 2 --jobs 1", "is for k = 1"),
        ("verify hd-xp --size -1", "not 0 or a positive integer"),
    ],
)
def test_bad_usage(cli, words, cause):
    done = cli(*words.split())
    assert done.returncode == 2 and cause in done.stderr


def test_audit_counts_a_refuted_claim_as_decided(cli, tmp_path):
    name = "sat-to-dense-matching-printed"
    done = cli("audit", name, "--jobs", 1, "--out", tmp_path)
    assert done.returncode == 0
    assert done.stdout.splitlines()[1].split()[:3] == [name, "refuted", "counterexample"]
    assert check_file(str(tmp_path / name / "counterexample" / "image.cert")).answer is False


def test_audit_gives_each_claim_one_row_of_a_narrow_terminal(cli):
    lines = cli("audit", "--time-limit", 0, "--jobs", 1).stdout.splitlines()
    assert len(lines) <= 40 and max(map(len, lines)) <= 80
    assert [line.split()[0] for line in lines[1 : len(CLAIMS) + 1]] == list(CLAIMS)


def test_a_theorem_stands_only_if_its_repair_is_proved(cli):
    words = ["verify", "theorem-8", "--size", 1, "--random", 0, "--witnesses", 1, "--jobs", 1]
    done = cli(*words)
    assert done.returncode == 1 and "Theorem 8 stands" in done.stdout
    tested = cli(*words, "--no-proofs").stdout
    assert "which holds on the instances tried" in tested and "stands" not in tested


def test_audit_out_of_time_lists_every_claim_as_undecided(cli):
    done = cli("audit", "--time-limit", 0, "--json")
    rows = json.loads(done.stdout)["claims"]
    assert done.returncode == 3
    assert {row["claim"]: row["verdict"] for row in rows} == dict.fromkeys(CLAIMS, "undecided")


def test_each_claim_is_listed_with_its_place_in_the_paper(cli):
    rows = json.loads(cli("claims", "--json").stdout)["claims"]
    assert [row["claim"] for row in rows if row["statement"] and row["reference"]] == list(CLAIMS)


def test_reduce_writes_an_image_with_the_same_answer(cli, tmp_path):
    (tmp_path / "f.cnf").write_text("p cnf 3 2\n1 2 3 0\n-1 2 -3 0\n")
    image = tmp_path / "image.json"
    assert (
        cli("reduce", "sat-to-sparse-vc", tmp_path / "f.cnf", "-k", 3, "-o", image).returncode == 0
    )
    assert (load(None, image).k, len(load(None, image).vertices)) == (3, 10)
    assert solve(load(None, image)).status == "yes"


@pytest.mark.parametrize(
    ("claim", "name", "text", "cause"),
    [
        ("sat-to-sparse-vc", "f.cnf", "p cnf 2 1\n1 2 0\n", "takes only exactly-3-SAT formulas"),
        ("clique-to-hd", "g.g6", "Bw\n", "needs -k"),
        ("hd-xp", "g.g6", "Bw\n", "is not a reduction"),
    ],
)
def test_reduce_refuses(cli, tmp_path, claim, name, text, cause):
    (tmp_path / name).write_text(text)
    done = cli("reduce", claim, tmp_path / name, "-o", tmp_path / "image.json")
    assert done.returncode == 2 and cause in done.stderr
    assert not (tmp_path / "image.json").exists()
