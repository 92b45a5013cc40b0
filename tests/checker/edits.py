"""Edits certificates at random, and decides by brute force whether a verdict is true."""

import json
from functools import cache
from pathlib import Path

from sparsehs_certificates.records import recorded_instance
from sparsehs_checker import Rejected, check_lines
from tests.checker.models import assignments, is_maximised, model_optimum
from tests.oracle import optimum, patch_solutions

FOLDER = Path(__file__).parent.parent / "samples" / "certificates"
SAMPLES = {path.stem: path.read_text().splitlines() for path in sorted(FOLDER.glob("*.cert"))}
ODD_VALUES = [None, True, "1", "", [], [[]], {}, 0, -1, 2**64, 10**4299, -(10**4299)]


def places(value):
    """Each (container, key) inside a JSON value."""
    for key in value if isinstance(value, dict) else range(len(value)):
        yield value, key
        if isinstance(value[key], list | dict):
            yield from places(value[key])


def change_number(rng, values, within=None):
    found = [(box, key) for box, key in places(within or values[1:]) if type(box[key]) is int]
    if found:
        box, key = rng.choice(found)
        box[key] = rng.choice([box[key] + 1, box[key] - 1, -box[key], rng.randint(0, 6)])


def change_entry(rng, values, within=None):
    found = [(box, key) for box, key in places(within or values[1:]) if type(box) is list]
    if found:
        box, key = rng.choice(found)
        box[key : key + 1] = json.loads(json.dumps([box[key]] * rng.choice((0, 0, 2))))


def change_claim(rng, values):
    old = values[2] if isinstance(values[2], dict) else {}
    step = rng.choice((-1, 1))
    moved = {key: value + step for key, value in old.items() if type(value) is int}
    values[2] = rng.choice([moved, moved, {"feasible": step > 0}, {**old, "k": rng.randint(0, 4)}])


def change_instance(rng, values):
    rng.choice((change_number, change_entry))(rng, values, [values[1]])


def change_type(rng, values):
    box, key = rng.choice(list(places(values)))
    box[key] = json.loads(json.dumps(rng.choice(ODD_VALUES)))


def drop_step(rng, values):
    del values[rng.randrange(3, len(values))]


def move_step(rng, values):
    step = values.pop(rng.randrange(3, len(values)))
    values.insert(rng.randint(3, len(values)), step)


def borrow_step(rng, values):
    values.insert(rng.randrange(3, len(values)), json.loads(rng.choice(any_sample(rng)[3:])))


def swap_instance(rng, values):
    other = json.loads(any_sample(rng)[1])
    renamed = {**values[1], "problem": other["problem"]} if isinstance(values[1], dict) else other
    values[1] = rng.choice((other, renamed))


def truncate(rng, values):
    values[rng.randrange(3, len(values)) :] = [["end"]] * rng.randint(0, 1)


EDITS = [
    *(change_number, change_claim, change_instance) * 3,
    *(change_entry, change_type, drop_step, move_step, borrow_step, swap_instance, truncate),
]


def any_sample(rng):
    return rng.choice(list(SAMPLES.values()))


def edited(rng, lines):
    values = [json.loads(line) for line in lines]
    for edit in rng.choices(EDITS, k=rng.choice((1, 1, 2, 3))):
        if len(values) > 3:
            edit(rng, values)
    return [json.dumps(value) for value in values]


@cache
def true_optimum(line):
    record = json.loads(line)
    if record["problem"] == "model":
        return model_optimum(record)
    return optimum(recorded_instance(record))


def is_small(record):
    if record["problem"] == "model":
        return assignments(record) <= 1024
    return record["problem"] != "arithmetic" and record["n"] <= 9


def accepted_and_true(lines):
    """Whether the checker accepts the lines. Fails if it accepts something false."""
    try:
        verdict = check_lines(lines)
    except Rejected as rejection:
        assert str(rejection).isprintable()
        return False
    record = verdict.instance
    assert verdict.statement.isprintable()
    if not is_small(record):
        return True  # beyond the oracle
    if record["problem"] == "patch":
        assert verdict.feasible == bool(patch_solutions(record)), lines
        return True
    best = true_optimum(json.dumps(record))
    assert verdict.feasible in (None, best is not None), lines
    if best is not None:
        assert verdict.lower is None or verdict.lower <= best, lines
        assert verdict.upper is None or best <= verdict.upper, lines
    if verdict.k is not None:
        sign = (
            -1 if record["problem"] in ("clique", "dense-matching") or is_maximised(record) else 1
        )
        assert verdict.answer in (None, best is not None and sign * best <= sign * verdict.k), lines
    return True
