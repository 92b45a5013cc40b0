"""A first line of counts, such as "n m", which looks just like an edge or a set."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from ...caveats import Caveat
from ...exact import quoted
from ...tables.labels import is_numeric
from .rows import Row

SMALL_NUMBER = re.compile("[0-9]{1,9}")


class Counts(NamedTuple):
    """What a row would declare. If it is `likely` to, the file has two readings."""

    names: int
    rows: int
    likely: bool


def counts_in(cells: list[str], body: list[Row], width: int | None) -> Counts | None:
    """What two numbers could declare of the rows below, whose first `width` cells are names."""
    if len(cells) != 2 or not body or not all(map(SMALL_NUMBER.fullmatch, cells)):
        return None
    names = {name for _, row in body for name in row[:width] if name}
    numbered = all(map(SMALL_NUMBER.fullmatch, names))
    if not numbered and any(map(is_numeric, names)):
        return None
    least = max(map(int, names), default=0) if numbered else len(names)
    first, second = map(int, cells)
    found, unused = len(body), names.isdisjoint(cells)
    if 0 in (first, second):
        return None
    if second == found and first >= least:
        return Counts(first, second, True)
    if first == found and second >= least:  # hMETIS and OR-Library count the rows first
        return Counts(second, first, unused or (width is None and second == least))
    if first >= least and found < second and (width is None or second <= first * (first - 1)):
        # The file was cut short, unless its first edge happens to join the two highest vertices.
        return Counts(first, second, unused or second > first + 1)
    if first >= least:
        both_ways = 2 * second == found > 2 and is_two_way(row[:2] for _, row in body)
        return Counts(first, second, both_ways)
    return Counts(second, first, False) if second >= least and first > found else None


def is_two_way(pairs: Iterable[list[str]]) -> bool:
    arcs = set(map(tuple, pairs))
    return all(arc[::-1] in arcs for arc in arcs)


def described(counts: Counts, found: int, names: str, rows: str) -> str:
    words = f"the numbers of {names} and {rows}"
    if counts.rows <= found:
        return words
    return f"{words} (it then declares {counts.rows} {rows}, but the file has {found})"


def not_counts(row: Row, counts: Counts, found: int, what: str) -> str:
    """A header may count more rows than a file has left, but seldom fewer than it has."""
    note = f"line {row[0]}, {quoted(' '.join(row[1]))}, is read as {what} and not as counts"
    return Caveat(note) if counts.rows >= found else note
