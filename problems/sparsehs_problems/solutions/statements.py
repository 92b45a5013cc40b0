"""Numbers that an answer states of itself in a comment or under a key, and whether they hold."""

import re
from collections.abc import Iterable, Iterator, Mapping
from fractions import Fraction
from typing import Any

from ..caveats import Caveat
from ..exact import NUMBER, Exact, exact, spelled
from ..instance import Instance, shape_of
from ..tables.labels import words_of
from ..wording import short
from .submissions import Statement, Submission, false_claim

VALUES = ("value", "objective", "obj", "objective value", "obj value", "obj val", "objval")
SIZES = ("size", "count", "cardinality")
MEASURES = ("length", "weight", "cost", "distance")  # the value, unless that is something else
QUESTION = ("k", "radius")
FILLERS = {"the", "total", "solution", "tour", "tree", "cut", "cover", "set", "num", "number", "of"}
ROUNDING = Fraction(1, 10**9)  # the relative error of a sum in floating point

FIGURE = r"[+-]?(?:\d{1,3}(?:,\d{3})++|\d++)(?:\.\d++)?(?:[eE][+-]?\d{1,3})?(?:/[1-9]\d*+)?"
COMMENT = re.compile(rf"(?:c\s|[#%]++)([A-Za-z_\s]{{1,60}}+)[=:]?\s*+({FIGURE})\.?", re.ASCII)
PHRASE = re.compile(rf"([A-Za-z_\s]{{1,60}}+)[=:]?\s*+({FIGURE})[a-z]*+", re.ASCII)
PRAISE = re.compile(r"\A(?:(?:c|best|final|found|optimal|minimum|maximum|min|max) )++")
# LKH puts a penalty before the length, as in "Cost = 0_7542".
LENGTH = re.compile(
    rf"(?:length|cost|weight|distance|objective|value)(?:\s++(?:is|of))?[\s=:]*+(?:0_)?"
    rf"({FIGURE})(?![\w%]|\.\d)",
    re.ASCII | re.I,
)
BRACKETED = re.compile(rf"\(\s*+({FIGURE})\s*+\)", re.ASCII)
OF_A_TOUR = re.compile(r"tour|solution|optim|length|^\(", re.I)
OF_ANOTHER = re.compile(
    r"\b(?:bound|known|previous|initial|start|gap|limit|seed|average|mean|edge|run|time)", re.I
)
LKH_NAME = re.compile(r"\.(?:0_)?([0-9]+)\.tour\Z")


def figure(text: str) -> Exact:
    return exact(text.replace(",", ""), "the stated number")


def label_of(text: str) -> str:
    words = (word for word in words_of(text) if word not in FILLERS)
    return " ".join(words).replace("color", "colour")


def value_name(instance: Instance) -> str:
    return label_of(instance.core.kind.value_name)


def is_label(instance: Instance, label: str) -> bool:
    return bool(label) and label in (*VALUES, *SIZES, *MEASURES, "profit", value_name(instance))


def in_comments(instance: Instance, comments: Iterable[str]) -> tuple[Statement, ...]:
    """The last counts, as solvers log their progress. Among other words, it may speak of more."""
    last = {}
    for line in comments:
        if (alone := COMMENT.fullmatch(line.strip())) and is_label(instance, label_of(alone[1])):
            last[label_of(alone[1]), True] = alone[2]
        else:
            phrases = PHRASE.findall(line[:200])
            last |= {(PRAISE.sub("", label_of(words)), False): x for words, x in phrases}
    known = (key for key in last if is_label(instance, key[0]))
    return tuple(Statement(label, figure(last[label, own]), own) for label, own in known)


def in_record(instance: Instance, record: Mapping[str, Any]) -> Iterator[Statement]:
    """A list under a key such as "bins" states no number."""
    for key, stated in record.items():
        label = label_of(key)
        is_known = label in QUESTION or is_label(instance, label)
        if is_known and not isinstance(stated, list | dict | None):
            is_number = NUMBER.fullmatch(str(stated).strip())
            yield Statement(label, exact(stated, f'"{key}"') if is_number else None)


def in_tour(name: str, comments: Iterable[str]) -> Iterator[Statement]:
    """From the NAME and the COMMENT lines of a TSPLIB tour, which are free text."""
    if named := LKH_NAME.search(name):
        yield Statement("length", figure(named[1]))
    for phrase in (x for comment in comments for x in re.split(r"[,;]\s", comment)):
        is_own = OF_ANOTHER.search(phrase) is None
        yield from (Statement("length", figure(x), is_own) for x in LENGTH.findall(phrase))
        # After an author's name, it may be a year.
        is_own = is_own and OF_A_TOUR.search(phrase) is not None and " by " not in phrase
        yield from (Statement("length", figure(x), is_own) for x in BRACKETED.findall(phrase))


def compared(instance: Instance, submission: Submission, value: Exact) -> Iterator[Caveat]:
    """Raises `Wrong` for a false statement, and gives a caveat for each that it cannot judge."""
    has_value = instance.core.kind.sense != "exists"
    statements = list(submission.statements)
    if not has_value:
        if submission.value is not None and instance.core.kind.constraints != "formula":
            raise false_claim(f"the file claims a value, and {instance.problem} has none")
        claims = (submission.value, submission.lower, submission.upper)
        statements += [Statement("value", x) for x in claims if x is not None]
    solution = shape_of(instance).named(submission.witness) if statements else None
    for label, number, is_own in dict.fromkeys(statements):
        if number is None:
            yield Caveat(f"the file's {label} is no number, and is not compared")
            continue
        if label in VALUES and number == 0 and not has_value:
            continue  # solvers print it for a formula without an objective
        if label == "k" and has_value and instance.k in (None, number):
            if value > number if instance.core.kind.sense == "min" else value < number:
                yield Caveat(f"the solution does not meet the file's k = {short(spelled(number))}")
            continue
        meanings, is_clear = meant(instance, label, solution, value if has_value else None)
        if any(agrees(number, meaning) for meaning in meanings):
            continue
        stated = f"the file states the {label} {short(spelled(number))}"
        if meanings and is_clear and is_own:
            raise false_claim(f"{stated}, but the solution has {short(spelled(meanings[0]))}")
        yield Caveat(f"{stated}, which is not confirmed")


def meant(
    instance: Instance, label: str, solution: Any, value: Exact | None
) -> tuple[list[Exact], bool]:
    """The numbers that a label may stand for, and whether it can stand for nothing else."""
    kind, name = instance.core.kind, value_name(instance)
    shape = shape_of(instance).whole.shape
    is_listed = shape in ("subset", "tour", "order")
    values = [] if value is None else [value]
    entries: list[Exact] = [len(solution)] if is_listed else []
    if label in VALUES or label == name:
        return values, True
    if label in QUESTION:
        asked = getattr(instance, label)
        return [asked] if isinstance(asked, int | Fraction) else [], False
    if label == "profit":
        return values, False
    if label in SIZES:
        if not is_listed:
            return values, shape == "partition"
        # The size of a cut is its value.
        return (entries + values if label == "size" and name == "weight" else entries), True
    # The weight of a knapsack is not its value.
    is_value = name in ("", "size", *MEASURES) or (label == "cost" and kind.sense == "min")
    if label == "length" and not (shape == "tour" and values):
        return values + entries, is_value and bool(values)
    return values, is_value


def agrees(stated: Exact, true: Exact) -> bool:
    """A decimal may be rounded, or come from floating point."""
    places = len(spelled(stated).partition(".")[2])
    if not places:
        return stated == true
    return round(true, places) == stated or abs(Fraction(true) / stated - 1) <= ROUNDING
