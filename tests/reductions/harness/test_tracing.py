"""The claim's code is watched alike with and without a coverage tool or a debugger."""

import io
import pdb
import runpy
import sys
from contextlib import contextmanager

import coverage
import pytest

from sparsehs import instance, verify
from sparsehs_reductions.harness.trials import tracing

CLAIM = """\
from sparsehs import Reduction, instance
from sparsehs.language import Graph, problem, subset

@problem("nothing", minimise="size")
def nothing(graph: Graph):
    return subset(graph.vertices).size  # in a definition

def halves(n):
    while n > 1:
        yield n if n % 2 else 0
        n //= 2

def depth(n):
    return 0 if n == 0 else depth(n - 1) + (1 if n % 2 else 2)

def varied(rounds):
    instance(nothing, [(1, 2)])
    for n in range(rounds):
        if sum(halves(n)) > depth(n % 4):
            try:
                n / (n % 3)
            except ZeroDivisionError:
                continue  # in a handler
    return rounds  # at the end

def build(source):
    numbers = [0 if x == 4242 else x for x in source.numbers]
    if len(numbers) > 99:
        numbers = []  # never
    return instance("partition", numbers)  # in build

claim = Reduction(source="partition", target="partition", build=build)
"""
CORES = ["ctrace", "pytrace", *(["sysmon"] if sys.version_info >= (3, 12) else [])]


def line(comment):
    return next(n for n, text in enumerate(CLAIM.splitlines(), 1) if text.endswith(comment))


@pytest.fixture
def file(tmp_path):
    (tmp_path / "claim.py").write_text(CLAIM)
    return str(tmp_path / "claim.py")


@contextmanager
def measuring(core, file, **options):
    measure = coverage.Coverage(data_file=None, config_file=False, include=[file], **options)
    measure.set_option("run:core", core)
    with measure.collect():
        yield measure


def debugged(commands, function, *arguments):
    """What the function returns, and what pdb says."""
    said = io.StringIO()
    script = io.StringIO("\n".join(commands) + "\n")
    debugger = pdb.Pdb(stdin=script, stdout=said, nosigint=True, readrc=False)
    try:
        return debugger.runcall(function, *arguments), said.getvalue()
    finally:
        debugger.clear_all_breaks()


def ran(function, *arguments):
    tracer = tracing.Tracer()
    tracer.call(function, *arguments)
    return tracer.ran()


@pytest.mark.parametrize("events", [150, 30_000])
@pytest.mark.parametrize("core", CORES)
def test_both_we_and_coverage_see_what_each_sees_alone(file, monkeypatch, core, events):
    monkeypatch.setattr(tracing, "MOST_EVENTS", events)
    varied, branch = runpy.run_path(file)["varied"], core != "sysmon"
    alone = ran(varied, 20)
    assert any(jump for ways in alone.values() for jump, _ in ways)
    with measuring(core, file, branch=branch) as plain:
        varied(20)
    varied = runpy.run_path(file)["varied"]
    with measuring(core, file, branch=branch) as beside:
        assert ran(varied, 20) == alone
    lines = set(beside.get_data().lines(file))
    assert lines == set(plain.get_data().lines(file))
    assert lines >= {line("in a definition"), line("in a handler"), line("at the end")}
    assert set(beside.get_data().arcs(file) or ()) == set(plain.get_data().arcs(file) or ())


def test_code_that_coverage_leaves_out_is_watched_too(file):
    varied = runpy.run_path(file)["varied"]
    alone = ran(varied, 20)
    with measuring("ctrace", "other.py"):
        assert ran(varied, 20) == alone


@pytest.mark.parametrize("events", [150, 30_000])
@pytest.mark.parametrize("place", ["in a definition", "in a handler", "at the end"])
@pytest.mark.parametrize("command", ["break", "tbreak"])
def test_a_breakpoint_stops_and_changes_nothing(file, monkeypatch, command, place, events):
    monkeypatch.setattr(tracing, "MOST_EVENTS", events)
    varied = runpy.run_path(file)["varied"]
    commands = [f"{command} {file}:{line(place)}", *["continue"] * 20]
    found, said = debugged(commands, ran, varied, 20)
    assert found == ran(varied, 20)
    assert said.count(place) == debugged(commands, varied, 20)[1].count(place) > 0


def test_a_debugger_that_the_claim_starts_stays(file):
    build = runpy.run_path(file)["build"]
    said = io.StringIO()
    script = io.StringIO(f"break {file}:{line('in build')}\ncontinue\ncontinue\n")
    debugger, before = pdb.Pdb(stdin=script, stdout=said, nosigint=True), sys.gettrace()
    try:
        ran(lambda: debugger.set_trace())
        ran(build, instance("partition", [1]))
    finally:
        sys.settrace(before)
        debugger.clear_all_breaks()
    assert "in build" in said.getvalue()


def test_a_rare_fault_is_found_beside_another_tracer(file):
    def found():
        result = verify(file, size=2, random=0, search=0.2)
        return result.verdict, result.instances, result.yes, result.counterexample.source.numbers

    alone = found()
    assert alone[0] == "refuted" and 4242 in alone[-1]
    with measuring("ctrace", file) as measure:
        assert found() == alone
    assert measure.analysis(file)[2][-1] == line("never")
    assert debugged([f"break {file}:{line('never')}", "continue"], found)[0] == alone
