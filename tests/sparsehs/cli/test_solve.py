import json
import signal
import subprocess
import sys

import pytest

from tests.conftest import ROOT

TOWN = ROOT / "examples" / "town.csv"

REFERENCE = [
    ("spc", "roads/SiouxFalls_net.tntp", "3", 4),
    ("spc", "roads/SiouxFalls_net.tntp", "5", 6),
    ("hd", "roads/SiouxFalls_net.tntp", "5", 9),
    ("highway-dimension", "roads/SiouxFalls_net.tntp", None, 9),
    ("spc", "roads/london.connections.csv", "10", 23),
    ("spc", "roads/london.connections.csv", "20", 22),
    ("hd", "roads/london.connections.csv", "10", 35),
    ("spc", "roads/Anaheim_net.tntp", "5280", 22),
    ("vertex-cover", "graphs/dolphins.gml", None, 34),
    ("fair-vc", "graphs/dolphins.gml", None, 8),
    ("open-fair-vc", "graphs/dolphins.gml", None, 7),
    ("hitting-set", "hitting/bremen_subgraph_20.hgr", None, 9),
    ("hitting-set", "hitting/bremen_subgraph_50.hgr", None, 17),
    ("hitting-set", "hitting/bremen_subgraph_100.hgr", None, 29),
    ("hitting-set", "hitting/bremen_subgraph_200.hgr", None, 57),
    ("clique", "graphs/anna.col", None, 11),
]


@pytest.fixture
def grid(tmp_path):
    """At r = 18 its paths cannot be listed, and its optimum is out of reach."""
    path = tmp_path / "grid.csv"
    pairs = [(v, v + 1) for v in range(400) if (v + 1) % 20] + [(v, v + 20) for v in range(380)]
    path.write_text("from,to\n" + "".join(f"{u},{v}\n" for u, v in pairs))
    return path


@pytest.mark.parametrize(("problem", "file", "radius", "value"), REFERENCE)
def test_values_that_general_solvers_found(cli, data, problem, file, radius, value):
    done = cli("solve", problem, data / file, "--json", *(["--radius", radius] if radius else []))
    answer = json.loads(done.stdout)
    assert (done.returncode, answer["status"]) == (0, "optimal")
    assert answer["lower"] == answer["upper"] == value


def test_london_passes_the_checker_on_its_own(cli, data, tmp_path):
    certificate = tmp_path / "london.cert"
    london = data / "roads/london.connections.csv"
    done = cli("solve", "spc", london, "--radius", 5, "--certificate", certificate)
    assert done.stdout.startswith("optimal: 17 hubs in the fullest ball, ")
    words = [sys.executable, "-S", "-m", "sparsehs_checker", certificate]
    checked = subprocess.run(words, cwd=ROOT / "checker", capture_output=True, text=True)
    assert checked.stdout.endswith("the optimum is 17\ns VERIFIED\n")


def test_a_certified_no_is_an_answer_and_has_no_solution_to_write(cli, tmp_path):
    done = cli("solve", "spc", TOWN, "--radius", 2, "-k", 0, "--solution", tmp_path / "none")
    assert (done.returncode, done.stdout.split()[0]) == (0, "no")
    assert "no solution to write" in done.stderr
    assert not (tmp_path / "none").exists()


@pytest.mark.parametrize("problem", ["spc", "hd"])
def test_what_is_written_checks(cli, tmp_path, problem):
    case = (problem, TOWN, "--radius", 2)
    solution, certificate = tmp_path / "solution.json", tmp_path / "answer.cert.gz"
    assert cli("solve", *case, "--solution", solution, "--certificate", certificate).returncode == 0
    assert cli("check", certificate, "--instance", TOWN).returncode == 0
    assert cli("check-solution", problem, TOWN, solution, *case[2:], "--optimal").returncode == 0


def test_an_unwritable_output_is_refused_before_the_search(cli, grid, tmp_path):
    done = cli("solve", "spc", grid, "--radius", 18, "--certificate", tmp_path / "no" / "x.cert")
    assert done.returncode == 2
    assert "cannot be written" in done.stderr


@pytest.mark.parametrize("limit", [0, 1])
def test_a_time_limit_leaves_certified_bounds(cli, grid, tmp_path, limit):
    certificate = tmp_path / "grid.cert"
    options = ("--time-limit", limit, "--certificate", certificate, "--json")
    done = cli("solve", "spc", grid, "--radius", 18, *options)
    answer, checked = (
        json.loads(done.stdout),
        json.loads(cli("check", certificate, "--json").stdout),
    )
    assert (done.returncode, answer["status"], checked["verified"]) == (3, "bounded", True)
    assert (checked["lower"], checked.get("upper")) == (answer["lower"], answer["upper"])


@pytest.mark.skipif(sys.platform == "win32", reason="needs a terminal and a signal")
def test_progress_shows_both_bounds_and_ctrl_c_keeps_them(command, grid):
    import os
    import pty
    import re

    ours, theirs = pty.openpty()
    words = [*command, "solve", "spc", grid, "--radius", "18", "--json"]
    # A test run in a shell's background ignores Ctrl-C, and the command would inherit that.
    heeding = {"preexec_fn": lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)}
    with subprocess.Popen(words, stdout=subprocess.PIPE, stderr=theirs, **heeding) as process:
        os.close(theirs)
        shown = b""
        while not re.search(rb"lower [1-9]\d*, upper \d", shown):
            shown += os.read(ours, 1000)
        process.send_signal(signal.SIGINT)
        answer = json.loads(process.stdout.read())
    os.close(ours)
    assert (process.returncode, answer["status"]) == (3, "bounded")
    assert 0 < answer["lower"] < answer["upper"]


def test_an_approximation_is_an_answer(cli, tmp_path):
    complete = tmp_path / "k5.csv"
    complete.write_text("from,to\n" + "".join(f"{u},{v}\n" for u in range(5) for v in range(u)))
    done = cli("solve", "vertex-cover", complete, "--method", "approx")
    assert done.returncode == 0
    assert done.stdout.startswith("bounded: lower 3, upper 4, within a factor of 1.34\n")


def test_small_inputs_load_no_compiled_code():
    script = f"""
import sys
from sparsehs.cli import main
main(["solve", "highway-dimension", {str(TOWN)!r}])
sys.exit(bool({{"numpy", "llvmlite", "numba"}} & set(sys.modules)))
"""
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert (done.returncode, done.stdout.split(":")[0]) == (0, "optimal")
