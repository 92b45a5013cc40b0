"""A user's code can neither write among the results nor choose the exit code."""

import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

NOISY = """
import atexit, ctypes, io, os, subprocess, sys
from sparsehs import Reduction, instance
from sparsehs.language import Graph, problem, subset

def noise(when):
    print(f"{when} print")
    print(f"{when} dunder", file=sys.__stdout__, flush=True)
    os.write(1, f"{when} descriptor\\n".encode())
    os.system(f"echo {when} child")

noise("import")
atexit.register(print, "at exit")
ctypes.CDLL(None).puts(b"from C")
sys.stdout = io.TextIOWrapper(sys.stdout.detach(), line_buffering=True)

@problem("noisy", minimise="size")
def noisy(graph: Graph):
    noise("running")
    return subset(graph.vertices).size

def build(source):
    noise("running")
    return instance("independent-set", source.graph(), k=len(source.vertices) - source.k)

claim = Reduction(source="vertex-cover", target="independent-set", build=build)
"""
WAYS = ("print", "dunder", "descriptor", "child")
NOISE = {f"{when} {way}" for when in ("import", "running") for way in WAYS} | {"at exit", "from C"}

EXITS = """import sys
from sparsehs.language import Graph, problem

@problem("exits", minimise="size")
def exits(graph: Graph):
    sys.exit()
"""

on_posix = pytest.mark.skipif(os.name != "posix", reason="calls the C library")


@pytest.fixture(autouse=True)
def files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("noisy.py").write_text(NOISY)
    Path("exits.py").write_text(EXITS)
    Path("early.py").write_text("import sys\nsys.exit(0)\n")
    Path("g.txt").write_text("a b\nb c\n")


@on_posix
@pytest.mark.parametrize(
    "line",
    [
        "solve noisy.py:noisy g.txt --json",
        "reduce noisy.py:claim g.txt -k 1 -o image.json --json",
        "verify noisy.py:claim --size 2 --random 0 --search 0 --no-proofs --jobs 2 --json",
    ],
)
def test_json_stands_alone(command, line):
    done = subprocess.run([*command, *line.split()], capture_output=True, text=True)
    assert done.returncode == 0 and json.loads(done.stdout)
    assert all(noise in done.stderr for noise in NOISE)


@on_posix
@pytest.mark.parametrize("output", ["-", "/dev/stdout"])
def test_a_formula_stands_alone(command, output):
    words = [*command, "encode", "noisy.py:noisy", "g.txt", "-k", "1", "-o"]
    subprocess.run([*words, "f.cnf"], capture_output=True, check=True)
    done = subprocess.run([*words, output], capture_output=True, text=True)
    assert done.stdout == Path("f.cnf").read_text()


def test_an_error_reaches_a_pipe_while_the_output_is_a_file(command):
    with open("out", "w") as output:
        words = [*command, "solve", "clique", "missing"]
        done = subprocess.run(words, stdout=output, stderr=subprocess.PIPE, text=True)
    assert done.stderr.startswith("sparsehs: error: missing")


def test_a_caller_gets_its_output_back():
    script = "from sparsehs.cli import main; print(1); main(['problems', '--json']); print(2)"
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    before, listing, after = map(json.loads, done.stdout.splitlines())
    assert (before, list(listing), after) == (1, ["problems"], 2)


@pytest.mark.parametrize(
    ("file", "place"), [("exits.py", "exits.py:6"), ("early.py", "early.py:2")]
)
@pytest.mark.parametrize(
    ("line", "verdict"),
    [
        ("solve {} g.txt", []),
        ("encode {} g.txt -k 1", []),
        ("draw g.txt --problem {} -o g.svg", []),
        ("check-solution {} g.txt g.txt", ["s NOT VERIFIED"]),
        ("certify {} g.txt g.txt -k 1", ["s NOT VERIFIED"]),
    ],
)
def test_an_exit_is_an_error_at_the_users_line(cli, file, place, line, verdict):
    done = cli(*line.format(file).split())
    assert (done.returncode, done.stdout.splitlines()[-1:]) == (2, verdict)
    assert f"{place}: " in done.stderr


def test_an_exit_is_no_verdict_on_a_certificate(cli):
    Path("returns.py").write_text(EXITS.replace("sys.exit()", "return 0"))
    assert cli("solve", "returns.py", "g.txt", "--certificate", "c").returncode == 0
    done = cli("check", "c", "--problem", "exits.py")
    assert done.returncode == 2
    assert "exits.py:6: " in done.stderr
