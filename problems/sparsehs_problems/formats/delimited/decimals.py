"""Reads a column of lengths as spreadsheets write them: 1.5, 1,5, 1.234,5 or 1 234.5."""

import re
from collections.abc import Sequence

from ...errors import InputError
from ...exact import Exact, quoted
from ...messages import option
from ..content import length_of
from ..text import Text

Cell = tuple[int, str]  # a line number and the text

DECIMAL, POINT, COMMA = option("decimal"), option("decimal", "."), option("decimal", ",")
GROUPING = r"'\u2019 \u00a0\u202f\u2009"
# A number under each decimal mark, with or without marks between its thousands.
SPELLINGS = {
    mark: re.compile(
        rf"[+-]?(?:\d*|[1-9]\d{{0,2}}(?:[{other}{GROUPING}]\d{{3}})+)"
        rf"(?:[{mark}]\d*)?(?:[eE][+-]?\d+)?",
        re.ASCII,
    )
    for mark, other in (".,", ",.")
}
THOUSANDS = {mark: re.compile(f"[{other}{GROUPING}]") for mark, other in (".,", ",.")}


def column_lengths(
    text: Text,
    cells: Sequence[Cell],
    delimiter: str,
    mark: str | None,
    signed: bool,
    what: str = "length",
) -> list[Exact]:
    if mark is None:
        mark = decimal_mark(cells, delimiter)
        if mark == ",":
            text.notes.append("commas in lengths are decimal marks (" + DECIMAL + " chooses)")
    known: dict[str, Exact] = {}
    for text.line, word in cells:
        if word not in known:
            known[word] = length_of(plain_number(word, mark), signed, what)
    text.line = None
    return [known[word] for _, word in cells]


def plain_number(word: str, mark: str) -> str:
    if SPELLINGS[mark].fullmatch(word):
        return THOUSANDS[mark].sub("", word).replace(",", ".")
    if SPELLINGS["," if mark == "." else "."].fullmatch(word):
        raise InputError(
            f'{quoted(word)} does not have the decimal mark "{mark}" (' + DECIMAL + ")"
        )
    return word


def decimal_mark(cells: Sequence[Cell], delimiter: str) -> str:
    """The mark that the column shows. "1,234" shows none: it may be 1234 or 1.234."""
    shown: dict[str, Cell] = {}
    unclear: dict[str, Cell] = {}
    grouped = False
    for cell in cells:
        word = cell[1]
        marks = [mark for mark in ".," if mark in word]
        fitting = [mark for mark in ".," if SPELLINGS[mark].fullmatch(word)] if marks else []
        if len(fitting) == 1:
            shown.setdefault(fitting[0], cell)
            grouped = grouped or marks != fitting
        elif fitting:
            unclear.setdefault(marks[0], cell)
    if len(shown) == 2:
        (_, one), (line, other) = sorted(shown.values())
        raise InputError(f"{quoted(one)} and {quoted(other)} differ in decimal mark", None, line)
    usual = "," if delimiter == ";" and (unclear or shown) else "."
    mark = next(iter(shown), usual)
    doubt = unclear.get("," if mark == "." else ".")
    if doubt is not None and not grouped:
        cause = f"the mark in {quoted(doubt[1])} may set off decimals or thousands"
        advice = "name the decimal mark with " + POINT + " or " + COMMA
        raise InputError(cause, None, doubt[0], advice=advice)
    return mark
