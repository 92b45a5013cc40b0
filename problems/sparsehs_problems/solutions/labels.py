"""The labels that an answer gives to classes, such as colours: which are missing, which alike."""

import re
import unicodedata
from collections.abc import Hashable, Iterator, Set
from contextlib import suppress
from decimal import Decimal
from itertools import pairwise
from math import inf
from numbers import Rational, Real
from typing import Any

from ..caveats import Caveat
from ..errors import InputError
from ..exact import exact
from ..kinds.names import is_flag
from ..python.reading import is_from
from ..tables.spreadsheet_cells import unguarded

# As programming languages, databases and spreadsheets print it.
NO_VALUE = re.compile(
    r"|[+-]?nan(?:\(\w*\))?|-?1\.#(?:ind|qnan)|n/?a|<na>|nat|none|null|nil|undefined|missing|\?|\\n"
    r"|#(?:n/?a|n/a n/a|null!|value!|ref!|div/0!|num!|name\?)"
    r"|[+-]?inf(?:inity)?|uncolou?red|unassigned|error",
    re.IGNORECASE,
)
NUMPY_SCALAR = re.compile(r"(?:np|numpy)\.\w++\((.*)\)")
# Beside control and format characters, these print as nothing: joiners, fillers and selectors.
BLANK = re.compile("[\u034f\u115f\u1160\u2800\u3164\uffa0\ufe00-\ufe0f\U000e0100-\U000e01ef]")
TRUTH = {"true": 1, "false": 0}


def is_missing(value: Any) -> bool:
    """None, and the marks for a gap of Python, NumPy and pandas."""
    if isinstance(value, Decimal):
        return value.is_nan()
    if isinstance(value, Real) or is_from(value, "numpy", "generic"):
        return bool(value != value)
    return value is None or (
        is_from(value, "pandas.api.typing", "NAType", "NaTType")
        or is_from(value, "numpy.ma.core", "MaskedConstant")
    )


def class_of(label: Any) -> Hashable:
    """The same for all labels that only look different, and None for one that says nothing."""
    if is_missing(label) or (isinstance(label, Real | Decimal) and label in (inf, -inf)):
        return None
    if isinstance(label, list | tuple | set | frozenset):
        parts = list(map(class_of, label))
        if not parts or None in parts:
            return None
        return tuple(parts) if isinstance(label, list | tuple) else frozenset(parts)
    if is_flag(label):
        return int(label)
    if isinstance(label, bytes):
        label = label.decode(errors="backslashreplace")
    if isinstance(label, str):
        label = as_seen(label)
        if NO_VALUE.fullmatch(label):
            return None
        label = TRUTH.get(label.lower(), label)
    with suppress(InputError):
        return exact(label)
    found: Hashable = label
    return found


def label_doubts(labels: Set[Any]) -> Iterator[Caveat]:
    """About the results of `class_of`."""
    words = [label for label in labels if isinstance(label, str)]
    numbers: list[Any] = sorted(label for label in labels if isinstance(label, Rational))
    if len(set(map(str.casefold, words))) < len(words):
        yield Caveat("labels that differ only in case are read as different classes")
    if any((b - a) * 10**5 <= 1 for a, b in pairwise(numbers)):
        yield Caveat("labels that are nearly equal are read as different classes")
    marks: list[object] = [word for word in ("-", ".") if word in words]
    if [number for number in numbers if number < 0] == [-1]:
        marks.append(-1)
    if marks and labels not in ({1, -1}, {"+", "-"}):
        yield Caveat(f'the label "{marks[0]}" is read as a class, and not as "unassigned"')


def as_seen(text: str) -> str:
    """Without what does not print, and without the quotes of a CSV file."""
    shown = (c for c in text if c.isspace() or unicodedata.category(c) not in ("Cc", "Cf"))
    text = unicodedata.normalize("NFKC", BLANK.sub("", "".join(shown))).replace("\u2212", "-")
    text = " ".join(text.split())
    if scalar := NUMPY_SCALAR.fullmatch(text):
        text = scalar[1]
    if len(text) > 1 and text[0] == text[-1] and text[0] in "\"'":
        text = text.strip(text[0] + " ")
    return unguarded(text)
