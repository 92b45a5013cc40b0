"""Saved runs, worker processes and clusters give what a plain run gives, and are not believed."""

import errno
import os
import signal
import socket
import threading
from contextlib import suppress
from dataclasses import dataclass

import pytest

from sparsehs import Domain, InputError, instance, verify
from sparsehs_certificates.runtime import workers
from sparsehs_certificates.runtime.journal import Journal
from sparsehs_problems.atomic import WriteError
from sparsehs_reductions.harness.verdicts.reporting import as_json
from tests.reductions.harness.claims import as_sets, reduction, same

WRONG = reduction(build=lambda graph: as_sets(graph, graph.edges[:2]))


def findings(result):
    return {**as_json(result), "seconds": 0, "resumed": 0}


def test_a_saved_run_is_used_only_for_the_same_claim_and_options(tmp_path):
    saved = tmp_path / "run"
    first = verify(reduction(), size=2, resume=saved)
    wider = verify(reduction(), resume=saved)
    assert (first.resumed, wider.resumed) == (0, first.instances)
    assert findings(wider) == findings(verify(reduction()))
    assert verify(reduction(), resume=saved, witnesses=3).resumed == 0
    changed = verify(reduction(backward=lambda graph, image, hitting: ()), resume=saved)
    assert (changed.verdict, changed.resumed) == ("refuted", 0)


def test_a_forged_saved_run_cannot_make_a_wrong_reduction_hold(tmp_path, monkeypatch):
    monkeypatch.setattr("sparsehs_reductions.harness.identity", lambda *_: "the same")
    assert verify(reduction(), resume=tmp_path / "run")
    assert findings(verify(WRONG, resume=tmp_path / "run")) == findings(verify(WRONG))


@pytest.mark.parametrize(
    "forge",
    [
        lambda entry: {**entry, "answer": not entry["answer"]},
        lambda entry: {**entry, "certificates": {}},
        lambda entry: {**entry, "certificates": {**entry["certificates"], "more": ["[]"]}},
        lambda entry: [entry],
    ],
)
def test_an_entry_that_the_checker_does_not_bear_out_is_done_again(tmp_path, monkeypatch, forge):
    put = Journal.put
    monkeypatch.setattr(Journal, "put", lambda self, key, value: put(self, key, forge(value)))
    first, again = (verify(reduction(), size=2, resume=tmp_path / "run") for _ in range(2))
    assert again.resumed == 0 and findings(again) == findings(first)


def test_processes_find_the_same_least_counterexample():
    assert findings(verify(WRONG, jobs=2)) == findings(verify(WRONG))


def test_the_users_own_classes_reach_the_workers():
    @dataclass(frozen=True)
    class Town:
        number: int

    def paths(n):
        return [instance("vertex-cover", [(Town(i), Town(i + 1)) for i in range(n)], k=1)]

    claim = reduction(source=Domain(problem="vertex-cover", title="paths", every=paths))
    assert verify(claim, jobs=2)


def test_a_claim_that_cannot_be_sent_runs_here():
    lock = threading.Lock()
    assert verify(reduction(build=lambda graph: lock and as_sets(graph)), jobs=2)


def test_an_instance_that_kills_its_worker_is_named():
    def build(graph):
        return os._exit(9) if len(graph.edges) == graph.k == 1 else as_sets(graph)

    result = verify(reduction(build=build), size=2, jobs=2)
    assert result.verdict == "undecided" and "worker was lost" in result.reason
    assert result.unsettled.source == instance("vertex-cover", [(0, 1)], k=1)


def test_a_cluster_loses_a_worker_midway(local_cluster, tmp_path):
    here = os.getpid()
    ours = [nanny.pid for nanny in local_cluster.workers.values()]

    def forward(graph, image, cover):
        if len(graph.edges) == 2 and os.getpid() != here and os.getppid() in ours:
            # Created atomically, so that two workers cannot both take themselves for the first.
            with suppress(FileExistsError):
                (tmp_path / "killed").touch(exist_ok=False)
                os.kill(os.getppid(), signal.SIGKILL)
        return same(graph, image, cover)

    result = verify(reduction(forward=forward), scheduler=local_cluster.scheduler_address)
    assert (tmp_path / "killed").exists()
    assert findings(result) == findings(verify(reduction()))


def test_a_scheduler_that_does_not_answer_is_bad_input(monkeypatch):
    pytest.importorskip("distributed")
    monkeypatch.setattr(workers, "CONNECT_SECONDS", 0.2)
    with socket.socket() as reserved:
        reserved.bind(("127.0.0.1", 0))
        with pytest.raises(InputError, match="cannot reach a Dask scheduler"):
            verify(reduction(), scheduler=f"tcp://127.0.0.1:{reserved.getsockname()[1]}")


@pytest.mark.parametrize("error", [WriteError("no room"), OSError(errno.ENOSPC, "no room")])
def test_a_full_disk_refutes_nothing(error):
    def build(graph):
        raise error

    with pytest.raises(type(error), match="no room"):
        verify(reduction(build=build))
