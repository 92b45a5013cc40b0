"""Threads and Ctrl-C, where a fault would end the interpreter. So each test has one of its own."""

import subprocess
import sys
import threading

import pytest

from sparsehs import every_weighting
from sparsehs_certificates.backends.z3_contexts import main_context


def output_of(script):
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert (done.returncode, done.stderr) == (0, "")
    return done.stdout.split()


def test_z3_serves_several_threads():
    script = """
import gc, sparsehs, z3
from concurrent.futures import ThreadPoolExecutor
from sparsehs_reductions.claims.paper.theorem6.symbolic import proofs

def cycle(n):
    edges = [(v, (v + 1) % n) for v in range(n)]
    return sparsehs.solve("vertex-cover", edges, method="smt", jobs=1).value

def path(assuming):
    return sparsehs.every_weighting([(0, 1), (1, 2)], lambda o: o.hd < 2, assuming=assuming).verdict

def short(length, r):
    return z3.Sum(list(length.values())) <= z3.RealVal(2) * r

tasks = [(cycle, 9), (path, None), (path, short), (lambda _: proofs.lemma_9().verdict, 0)] * 3
gc.set_threshold(50)
with ThreadPoolExecutor(4) as pool:
    print(*pool.map(lambda task: task[0](task[1]), tasks))
"""
    assert output_of(script) == ["5", "holds", "holds", "holds"] * 3


def test_waiting_for_another_thread_keeps_the_time_limit():
    def ask():
        options = {"assuming": lambda length, r: r > 1, "time_limit": 0.01}
        verdicts.append(every_weighting([(0, 1)], lambda outcome: True, **options).verdict)

    verdicts = []
    with main_context():
        (thread := threading.Thread(target=ask)).start()
        thread.join()
    assert verdicts == ["undecided"]


@pytest.mark.skipif(sys.platform != "linux", reason="sends signals")
def test_ctrl_c_in_a_totalizer_ends_the_search_and_leaves_the_next_one_working():
    script = """
import os, signal, subprocess, pycard, sparsehs

def totalizer(*arguments):
    # Another process sends it, as this one's threads wait while PySAT runs.
    with subprocess.Popen(f"kill -INT {os.getpid()}", shell=True):
        while True:
            pycard.itot_del(plain(*arguments)[0])

signal.signal(signal.SIGINT, signal.default_int_handler)
plain, pycard.itot_new = pycard.itot_new, totalizer
edges = [(v, v + 1) for v in range(600)]
print(sparsehs.solve("vertex-cover", edges, k=300, method="sat", jobs=1).stopped)
try:
    signal.raise_signal(signal.SIGINT)
except KeyboardInterrupt:
    print("again")
"""
    assert output_of(script) == ["True", "again"]


def test_ctrl_c_while_a_solver_is_freed_does_not_free_it_twice():
    script = """
import gc, pysolvers
from sparsehs_certificates.backends.minisat import Glucose, Minicard

for kind, name in ((Glucose, "glucose41_del"), (Minicard, "minicard_del")):
    def free(solver, plain=getattr(pysolvers, name)):
        print("freed")
        plain(solver)
        raise KeyboardInterrupt
    setattr(pysolvers, name, free)
    try:
        with kind(bootstrap_with=[[1], [-1, 2]]) as solver:
            print(solver.solve_within(10))
    except KeyboardInterrupt:
        del solver
    gc.collect()
"""
    assert output_of(script) == ["True", "freed"] * 2
