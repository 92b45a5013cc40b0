"""Mutates formulas and proofs, to find tracebacks, hangs and wrong verdicts. Not part of CI.

    python -m tests.fuzz.proofs --seconds 120 --seed 1

What is verified must be unsatisfiable for a solver, and must export and become a certificate.
"""

import argparse
import gzip
import random
import re
import signal
import tempfile
import time
from collections import Counter
from pathlib import Path

from pysat.solvers import Solver

from sparsehs import InputError, check_proof
from sparsehs_certificates.drat import lrat_blocks
from sparsehs_certificates.exchange.proofs import read_formula
from sparsehs_certificates.exchange.proved_bound import read_bound
from sparsehs_certificates.exchange.to_lrat import as_lrat
from sparsehs_certificates.exchange.to_vipr import as_vipr
from sparsehs_checker import Rejected, lrat
from tests.drat import as_binary, as_dimacs, as_frat, as_text, binary_lrat, random_refutation
from tests.vipr import proven

TOKEN = re.compile(rb"[0-9]+|.", re.DOTALL)
HOSTILE = [
    *(bytes([byte]) for byte in b"\0\x01\x80\xff\n\r\t\x0b -+_acdp%sv01olfrx*"),
    *(b"", b"-0", b"9" * 18, b"9" * 5000, b"2147483648", b"\xff" * 8 + b"\x7f", b"\xff\xfe"),
]


def mutated(draw, data):
    tokens = TOKEN.findall(data)
    for _ in range(draw.choice([1, 1, 2, 4])):
        start, donor = draw.randrange(len(tokens) + 1), draw.randrange(len(tokens) + 1)
        patch = draw.choice(
            [[], [draw.choice(HOSTILE)], tokens[donor : donor + draw.randint(1, 9)]]
        )
        tokens[start : start + draw.choice([0, 1, 1, 1, 3, 20])] = patch
    return gzip.compress(b"".join(tokens), mtime=0) if draw.random() < 0.03 else b"".join(tokens)


def read_lrat(reader, data, size):
    """The steps, and then the rejection if there is one."""
    steps = []
    try:
        steps.extend(reader(data[at : at + size] for at in range(0, len(data), size)))
    except Rejected as rejection:
        steps.append(str(rejection))
    return steps


def compare_lrat_readers(data, size):
    """The reader for long proofs must give what the checker's own gives."""
    for name in ("text_steps", "binary_steps"):
        quick, plain = (read_lrat(getattr(x, name), data, size) for x in (lrat_blocks, lrat))
        assert quick == plain, data


def exercise(folder, cnf, proof, **options):
    """The outcome, and the proof in LRAT if it is verified."""
    paths = folder / "cnf", folder / "proof"
    for path, data in zip(paths, (cnf, proof), strict=True):
        path.write_bytes(data)
    try:
        check = check_proof(*paths, **options)
    except InputError:
        return "unreadable", None
    if not check:
        # Hints that the elaboration found must never fail: those steps have no line.
        assert not re.search(r"as [DF]RAT\): clause", check.reason), check.reason
        return "rejected", None
    with Solver(bootstrap_with=read_formula(paths[0], **options).clauses) as solver:
        assert not solver.solve()
    check_proof(*paths, certificate=True, **options).certificate.write(folder / "certificate")
    bound = read_bound(folder / "certificate")
    assert proven("\n".join(as_vipr(bound, None).proof)) == ["infeas"]
    return "verified", as_lrat(bound, None).proof


def main(seconds, seed):
    draw, outcomes = random.Random(seed), Counter()
    folder = Path(tempfile.mkdtemp())
    print(f"the last input stays in {folder}")
    while time.process_time() < seconds:
        clauses, steps = random_refutation(draw, 4)
        cnf = as_dimacs(4, clauses)
        _, lines = exercise(folder, cnf, as_text(steps))
        for proof in (
            as_text(steps),
            as_binary(steps),
            b"%RUPD32 4 26".ljust(256) + b"\n" + as_text(steps[:-1]),
            as_frat(clauses, steps),
            as_frat(clauses, steps, binary=True),
            "\n".join([*lines, ""]).encode(),
            binary_lrat(lines),
        ):
            assert exercise(folder, cnf, proof)[0] == "verified"
            for _ in range(20):
                signal.setitimer(signal.ITIMER_VIRTUAL, 5)  # ends the process on a hang
                pair = (
                    (mutated(draw, cnf), proof)
                    if draw.random() < 0.3
                    else (cnf, mutated(draw, proof))
                )
                outcomes[exercise(folder, *pair, ignore_counts=draw.random() < 0.2)[0]] += 1
                compare_lrat_readers(pair[1], draw.choice([7, 50, 9999]))
    print(dict(outcomes))


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seconds", type=float, default=60)
    parser.add_argument("--seed", type=int, default=0)
    main(**vars(parser.parse_args()))
