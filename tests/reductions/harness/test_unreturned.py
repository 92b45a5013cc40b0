"""A claim's code that hangs or exits is named, and never passes for a claim that holds."""

import json
import os
import sys
import time
from contextlib import suppress

import pytest

from sparsehs import InputError, Promise, Property, domains, instance, verify
from sparsehs_certificates.solving import solve
from sparsehs_reductions.harness import searching
from tests.reductions.harness.claims import as_sets, reduction

SMALL = {"size": 2, "random": 0}
SEARCH = {**SMALL, "search": 0.05}
EDGE = instance("vertex-cover", [(0, 1)], k=1)
GRAPHS = domains.graphs("vertex-cover", k="all")


def hang():
    time.sleep(1000)


def leave():
    sys.exit(0)


def line_of(fault):
    return fault.__code__.co_firstlineno + 1


def faulty(function, fault, when):
    """A correct claim, but for the one function that calls `fault` on some instances."""

    def passing(graph, value):
        if when(graph):
            fault()
        return value

    def mapped(graph, image, witness):
        return passing(graph, witness)

    if function == "check":
        return Property(
            source=GRAPHS,
            check=lambda case: passing(case.source, bool(case.source.edges)),
            yes="edges",
            no="none",
        )
    changes = {
        "build": {"build": lambda graph: passing(graph, as_sets(graph))},
        "forward": {"forward": mapped},
        "backward": {"backward": mapped},
        'the promise "p"': {"promises": [Promise("p", lambda case: passing(case.source, True))]},
        'the filter "f"': {"source": GRAPHS.where("f", lambda graph: passing(graph, True))},
    }
    return reduction(**changes[function])


FUNCTIONS = ["build", "forward", "backward", "check", 'the promise "p"', 'the filter "f"']


def on_an_empty_set(fault):
    def build(source):
        if not all(source.sets):
            fault()
        return source

    return reduction(source="hitting-set", build=build)


def is_edge(graph):
    return graph == EDGE


def is_large(graph):
    return len(graph.vertices) > 4


@pytest.fixture(autouse=True)
def impatient(monkeypatch):
    monkeypatch.setattr(searching, "SECONDS", 0.1)


@pytest.fixture(autouse=True, scope="module")
def solvers_loaded():
    verify(reduction(), **SEARCH)


@pytest.mark.parametrize("function", FUNCTIONS)
def test_code_that_hangs_in_the_search_is_named(function):
    result = verify(faulty(function, hang, is_large), **SEARCH, instance_time_limit=0.3)
    call = result.unreturned
    assert (result.verdict, call.function, call.seconds) == ("undecided", function, 0.3)
    assert (call.file, call.line) == (__file__, line_of(hang))
    assert is_large(call.source) and result.unsettled.source == call.source
    assert f"{function} did not return" in result.reason and not result.unreached


@pytest.mark.parametrize("jobs", [1, 2])
@pytest.mark.parametrize("limit", ["instance_time_limit", "time_limit"])
def test_either_limit_names_it_in_the_listing(jobs, limit):
    seconds = 1 if jobs == 1 else 5  # a worker has to start first
    claim = faulty("build", hang, is_edge)
    result = verify(claim, instances=[EDGE], jobs=jobs, **{limit: seconds})
    assert result.verdict == "undecided" and "build did not return" in result.reason
    assert (result.unreturned.source, result.unreturned.line) == (EDGE, line_of(hang))
    assert result.coverage[0].unreturned == 1 and not result.coverage[0].complete


def test_a_filter_that_hangs_in_the_sample_is_named():
    claim = faulty('the filter "f"', hang, is_large)
    result = verify(claim, size=2, random=50, instance_time_limit=0.3)
    assert result.verdict == "undecided" and is_large(result.unreturned.source)
    assert 'the filter "f" did not return' in result.reason


def test_the_command_says_it_in_text_and_in_json(cli, tmp_path):
    (tmp_path / "own.py").write_text(
        "from sparsehs import Reduction, instance\n"
        "def build(graph):\n"
        "    while graph.k == len(graph.edges) == 1: pass\n"
        "    return instance('hitting-set', graph.edges, k=graph.k)\n"
        "claim = Reduction(source='vertex-cover', target='hitting-set', build=build)\n"
    )
    options = "--size 2 --random 0 --jobs 1 --instance-time-limit 0.3"
    words = ["verify", tmp_path / "own.py", *options.split()]
    text, data = cli(*words), cli(*words, "--json", "--out", tmp_path / "out")
    assert (text.returncode, data.returncode) == (3, 3)
    said = "build did not return within the time limit of 0.3 s, and was stopped at own.py:3"
    assert said in " ".join(text.stdout.split())
    found = json.loads(data.stdout)
    assert found["unreturned"] == {
        "function": "build",
        "source": found["unsettled"]["source"],
        "k": None,
        "seconds": 0.3,
        "file": str(tmp_path / "own.py"),
        "line": 3,
    }


def test_code_that_is_only_slow_is_waited_for():
    slow = []

    def once(graph):
        if is_large(graph) and not slow:
            slow.append(graph)
        return graph in slow

    result = verify(faulty("build", lambda: time.sleep(0.8), once), **SEARCH)
    assert slow and result and result.unreturned is None


@pytest.mark.parametrize("function", ["build", "check"])
def test_what_takes_our_solver_too_long_is_passed_over(monkeypatch, function):
    waits = iter([1000])

    def stuck(given, **options):
        if is_large(given):
            time.sleep(next(waits, 0))
        return solve(given, **options)

    def check(case):
        return case.solve(case.source).status == "yes"

    monkeypatch.setattr("sparsehs_reductions.case.solve", stuck)
    solving = Property(source=GRAPHS, check=check, yes="yes", no="no")
    result = verify(solving if function == "check" else reduction(), **SEARCH)
    assert result and "more took too long" in str(result) and result.unreturned is None


def test_code_that_catches_the_stop_is_still_named():
    def careless():
        with suppress(BaseException):
            hang()

    result = verify(faulty("build", careless, is_edge), **SMALL, instance_time_limit=0.3)
    assert result.verdict == "undecided" and result.unreturned.function == "build"


def test_a_worker_that_is_lost_in_the_search_leaves_the_claim_open():
    result = verify(faulty("build", lambda: os._exit(0), is_large), **SEARCH, jobs=2)
    assert result.verdict == "undecided" and is_large(result.unsettled.source)


def test_a_map_that_hangs_cannot_hide_a_counterexample():
    def forward(graph, image, cover):
        return hang() if graph.edges else cover

    claim = reduction(build=lambda graph: as_sets(graph).with_k(0), forward=forward)
    assert verify(claim, instances=[EDGE]).counterexample.fault == "answers"


def test_a_hang_while_shrinking_is_told_beside_the_counterexample():
    sizes = []  # of the instances that failed

    def build(graph):
        if len(graph.vertices) > 5 and not sizes:
            sizes.append(len(graph.vertices))
            raise ValueError("too large")
        if len(sizes) == 1:
            sizes.append(None)
            hang()
        return as_sets(graph)

    result = verify(reduction(build=build), **SEARCH)
    assert (result.verdict, result.unreturned.function) == ("refuted", "build")
    assert "stopped   build did not return" in str(result)


def test_a_hang_on_degenerate_input_is_a_caveat_unless_that_counts():
    claim = on_an_empty_set(hang)
    lenient = verify(claim, **SEARCH)
    assert lenient and "build did not return" in str(lenient) and lenient.degenerate
    strict = verify(claim, **SMALL, degenerate=True, instance_time_limit=0.3)
    assert (strict.verdict, strict.unreturned.function) == ("undecided", "build")


def test_a_saved_pass_does_not_vouch_for_code_that_hangs(tmp_path):
    flag = tmp_path / "flag"
    claim = faulty("forward", hang, lambda graph: is_edge(graph) and flag.exists())
    options = {**SMALL, "resume": tmp_path / "run", "instance_time_limit": 0.3}
    assert verify(claim, **options)
    flag.touch()
    again = verify(claim, **options)
    assert again.resumed and (again.verdict, again.unreturned.source) == ("undecided", EDGE)


@pytest.mark.parametrize("function", FUNCTIONS)
@pytest.mark.parametrize(
    ("when", "options"),
    [
        (is_edge, SMALL),
        (is_large, {"size": 2, "random": 50}),
        (is_large, SEARCH),
        (is_large, {**SEARCH, "jobs": 2}),
    ],
    ids=["listing", "sample", "search", "workers"],
)
def test_an_exit_is_an_error_at_its_line(function, when, options):
    with pytest.raises(InputError, match=r"sys\.exit\(0\)") as error:
        verify(faulty(function, leave, when), **options)
    assert (error.value.file, error.value.line) == (__file__, line_of(leave))


@pytest.mark.parametrize(
    ("claim", "options"),
    [
        (reduction(proofs=[lambda deep: leave()]), {**SMALL, "jobs": 2}),
        (on_an_empty_set(leave), SEARCH),
        (
            reduction(build=lambda graph: as_sets(graph).with_k(0), forward=lambda *_: leave()),
            {"instances": [EDGE]},
        ),
    ],
    ids=["a proof", "degenerate input", "beside a counterexample"],
)
def test_an_exit_is_an_error_where_an_exception_is_none(claim, options):
    with pytest.raises(InputError, match=r"sys\.exit\(0\)") as error:
        verify(claim, **options)
    assert error.value.line == line_of(leave)
