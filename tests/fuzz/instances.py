"""Mutates instance files and reads them, to find tracebacks, hangs and losses. Not part of CI.

    python -m tests.fuzz.instances --seconds 120 --seed 1

A file must load or raise InputError within a CPU-second, and what loads must survive JSON.
"""

import argparse
import gzip
import random
import re
import signal
import sys
import tempfile
import time
import traceback
from contextlib import suppress
from pathlib import Path

from sparsehs_problems.errors import InputError
from sparsehs_problems.formats import load, load_positions, save
from sparsehs_problems.formats.loading import FORMATS
from sparsehs_problems.registry import known_problems
from tests.problems.formats.files import DEFINED, NETWORKS, OTHERS

SEEDS = {**NETWORKS, **OTHERS, **{name: source for name, (*_, source) in DEFINED.items()}}
TOKEN = re.compile(r"\w+|\W")
HOSTILE = [
    *"\"'[]{}<>,;:#%*~&|\\/-+.\n\r\t \x0b\x1c\x85\u2028\ufeff\u00b2\u0663\u00e9",
    *("", "0", "-1", "1/0", "1e999999999", "9" * 30, "9" * 5000, "nan", "1_0", "null", "true"),
    *("[]", "{}", '""', "[[1]]", "\\ud800", "&#0;", "&#x110000;", "sep=;\n", "[" * 50),
]
OPTIONS = {
    "format": FORMATS,
    "weight": ["length", "3", "1", "", "9"],
    "columns": [("1", "2"), ("2", "3"), ("source", "length")],
    "header": [True, False],
    "delimiter": [*",; \t]^\\"],
    "decimal": [*".,"],
    "encoding": ["utf-16", "utf-7", "cp1251", "hex", "idna"],
    "ignore_counts": [True],
    "unit_lengths": [True],
    "graph": [1, 2],
    "directed": [True, False],
}


def mutated(draw, source):
    tokens = TOKEN.findall(source)
    for _ in range(draw.choice([1, 1, 2, 3, 6])):
        start = draw.randrange(len(tokens) + 1)
        donor = TOKEN.findall(draw.choice([source, *SEEDS.values()]))
        place = draw.randrange(len(donor))
        patch = draw.choice([[], [draw.choice(HOSTILE)], donor[place : place + draw.randint(1, 9)]])
        tokens[start : start + draw.choice([0, 1, 1, 1, 3, 9, 999])] = patch
    data = "".join(tokens).encode(draw.choice(["utf-8"] * 12 + ["utf-16", "cp1252"]), "replace")
    if draw.random() < 0.05:
        data = gzip.compress(data, mtime=0)
    if data and draw.random() < 0.05:
        place = draw.randrange(len(data))
        data = data[:place] + draw.randbytes(1) + data[place + 1 :]
    return data


def exercise(path, problem, options):
    """Whether the file loaded."""
    with suppress(InputError):
        load_positions(path)
    try:
        instance = load(problem, path, **options)
    except InputError:
        return False
    save(instance, path.with_name("saved.json"))
    return True


def too_slow(*_):
    raise RuntimeError("no answer within a CPU-second")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seconds", type=float, default=60, help="CPU time to spend")
    parser.add_argument("--seed", type=int, default=0)
    arguments = parser.parse_args()
    draw = random.Random(arguments.seed)
    signal.signal(signal.SIGVTALRM, too_slow)
    faults, files, loaded = set(), 0, 0
    with tempfile.TemporaryDirectory() as folder:
        while time.process_time() < arguments.seconds:
            name = draw.choice(list(SEEDS))
            path = Path(folder, draw.choice([name, name, "unnamed"]))
            path.write_bytes(mutated(draw, SEEDS[name]))
            problem = draw.choice([None, draw.choice(list(known_problems()))])
            options = {key: draw.choice(x) for key, x in OPTIONS.items() if draw.random() < 0.05}
            if name in DEFINED and draw.random() < 0.7:
                problem = DEFINED[name][0]
                options |= DEFINED[name][1]
            if problem in ("spc", "hd"):
                options["radius"] = 1
            if problem in ("sparse-hs", "sparse-vc"):
                options["balls"] = path
            files += 1
            signal.setitimer(signal.ITIMER_VIRTUAL, 1)
            try:
                loaded += exercise(path, problem, options)
            except Exception as error:
                frame = traceback.extract_tb(error.__traceback__)[-1]
                if (place := f"{Path(frame.filename).name}:{frame.lineno}") not in faults:
                    faults.add(place)
                    print(place, repr(error), path.name, problem, options, path.read_bytes()[:600])
            signal.setitimer(signal.ITIMER_VIRTUAL, 0)
    print(f"{files} files, {loaded} loaded, {len(faults)} faults")
    return bool(faults)


if __name__ == "__main__":
    sys.exit(main())
