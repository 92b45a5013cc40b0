"""What holds for every command: help, suggestions, exit codes and JSON."""

import json
import re
import shutil
import subprocess
import sys
from importlib import import_module

import pytest

from sparsehs.cli import COMMANDS, EXAMPLES
from sparsehs_certificates.exchange.proofs import FORMATS
from sparsehs_encodings.writers import WRITERS
from tests.docs.pages import ROOT, run_line

OUTSIDE = ("cadical", "geng")
SPC = "spc examples/town.csv --radius 3"


@pytest.fixture(autouse=True)
def beside_the_examples(tmp_path, monkeypatch):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize("name", ["", *COMMANDS])
def test_the_examples_in_each_help_work(cli, name):
    module = import_module(f"sparsehs.cli.{name.replace('-', '_')}") if name else None
    examples = module.EXAMPLES if module else EXAMPLES
    helped = cli(*name.split(), "--help")
    assert helped.returncode == 0 and any(f"sparsehs {name}" in line for line in examples)
    assert all(f"\n  {line}\n" in helped.stdout for line in examples)
    for line in examples:
        program = line.split()[0]
        if program in OUTSIDE and not shutil.which(program):
            return  # later lines may need what this one writes
        expected = {20} if program == "cadical" and "|" not in line else {0}
        if "sparsehs audit" in line:
            line, expected = f"{line} --jobs 1 --time-limit 0", {3}
        elif "-printed" in line:
            line, expected = f"{line} --jobs 1", {1}
        elif "sparsehs verify" in line:
            line, expected = f"{line} --jobs 1 --time-limit 0.5", {0, 3}
        done = run_line(cli, line)
        assert done.returncode in expected, (line, done.stdout, done.stderr)


def test_help_is_also_a_command_and_the_answer_to_no_command(cli):
    assert cli("help").stdout == cli("--help").stdout == cli().stderr
    assert cli("help", "solve").stdout == cli("solve", "--help").stdout
    assert cli().returncode == 2


def test_choices_that_are_spelled_out_for_speed_are_the_real_ones(cli):
    assert f"{{{','.join(WRITERS)}}}" in cli("encode", "--help").stdout
    assert f"{{{','.join(FORMATS)}}}" in cli("certify", "--help").stdout


def test_help_loads_nothing_but_the_command_line():
    code = (
        "import contextlib, sys; from sparsehs.cli import COMMANDS, main\n"
        "for name in COMMANDS:\n"
        "    with contextlib.suppress(SystemExit): main([name, '--help'])\n"
        "print(*sys.modules, file=sys.stderr)"
    )
    loaded = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True).stderr
    ours = {name for name in loaded.split() if re.match(r"sparsehs(?!\.cli)", name)}
    light = {f"sparsehs_problems.{x}" for x in ("display", "errors", "messages", "wording")}
    assert ours == {"sparsehs", "sparsehs_problems", *light}
    assert not {"numpy", "networkx", "pysat", "z3", "dataclasses"} & set(loaded.split())


@pytest.mark.parametrize(
    ("line", "meant"),
    [
        ("slove", "solve"),
        ("check_solution", "check-solution"),
        ("solve vertexcover examples/town.csv", "vertex-cover"),
        ("solve SPC examples/town.csv", "spc"),
        (f"solve {SPC} --method aprox", "approx"),
        ("solve spc examples/town.csv --raduis 3", "--radius"),
        (f"solve {SPC} --timelimit=3", "--time-limit"),
        ("verify sat-to-sparse", "sat-to-sparse-vc"),
        ("audit hd-xpp", "hd-xp"),
        ("reduce clique-to-h examples/town.csv -o image.json", "clique-to-hd"),
    ],
)
def test_a_mistyped_name_gets_a_suggestion(cli, line, meant):
    done = cli(*line.split())
    assert (done.returncode, done.stdout) == (2, "")
    assert done.stderr.endswith(f'did you mean "{meant}"?\n')


SOLVED = "status lower upper solution"
VERDICT = "claim verdict scope instances yes no"
UNSATISFIABLE = "examples/unsatisfiable.cnf"
SETS = "hitting-set examples/sets.hgr examples/sets.sol"


@pytest.mark.parametrize(
    ("line", "code", "keys", "values"),
    [
        (f"solve {SPC}", 0, SOLVED, {"status": "optimal", "lower": 5, "upper": 5}),
        (f"solve {SPC} -k 5", 0, SOLVED, {"status": "yes"}),
        (f"solve {SPC} -k 4", 0, SOLVED, {"status": "no", "solution": None}),
        (f"solve {SPC} --time-limit 0", 3, SOLVED, {"status": "bounded"}),
        ("solve hitting-set empty.json", 0, SOLVED, {"status": "infeasible"}),
        ("check good.cert", 0, "lower upper", {"verified": True}),
        ("check cut.cert", 1, "reason", {"verified": False}),
        ("check missing.cert", 2, "reason", {"verified": False}),
        (f"check-solution {SETS} --optimal", 0, "", {"verified": True, "lower": 2, "upper": 2}),
        (f"check-solution {SETS} -k 1", 1, "reason", {"verified": False}),
        (f"check-proof {UNSATISFIABLE} examples/unsatisfiable.drat", 0, "", {"verified": True}),
        ("check-proof examples/formula.cnf examples/unsatisfiable.drat", 1, "reason", {}),
        ("verify fair-vc-to-spc --size 4 --random 0 --jobs 1", 0, VERDICT, {"verdict": "holds"}),
        ("verify sat-to-dense-matching-printed --no-proofs --jobs 1", 1, VERDICT, {"no": 0}),
        ("verify hd-xp --time-limit 0 --jobs 1", 3, VERDICT, {"verdict": "undecided"}),
        ("audit hd-xp --time-limit 0 --jobs 1", 3, "claims", {}),
    ],
)
def test_json_is_one_object_with_the_exit_code_of_the_text(cli, tmp_path, line, code, keys, values):
    certificate = (ROOT / "tests" / "samples" / "certificates" / "spc.cert").read_text()
    (tmp_path / "good.cert").write_text(certificate)
    (tmp_path / "cut.cert").write_text(certificate.replace('["end"]\n', ""))
    (tmp_path / "empty.json").write_text('{"sets": [[1], []]}')
    done = cli(*line.split(), "--json")
    assert done.returncode == cli(*line.split()).returncode == code
    printed = json.loads(done.stdout)
    assert set(keys.split()) <= printed.keys() and values.items() <= printed.items()
    assert all(set(VERDICT.split()) <= claim.keys() for claim in printed.get("claims", ()))
