"""A table in which each row names a set and one of its elements."""

import re
from collections.abc import Hashable

from ...caveats import Caveat
from ...errors import InputError
from ...tables.labels import SET, is_numeric, listing, membership_labels, squeezed
from ..attributes import find_label
from ..content import Content, Options
from ..text import Text
from .cell_names import names_of_cells
from .headers import MAX_TITLE_ROWS, uncommented, without_comments
from .rows import SPACE, Row, read_rows, usual_width


def labelled_places(labels: list[str]) -> tuple[int, int] | None:
    """Of two columns, one that is labelled as the set leaves the other to the element."""
    if known := membership_labels(labels[:100]):
        return known
    sets = [SET.fullmatch(squeezed(label)) is not None for label in labels[:3]]
    if sets not in ([True, False], [False, True]):
        return None
    place = sets.index(True)
    other = squeezed(labels[1 - place])
    return None if other.endswith("s") or is_numeric(other) else (place, 1 - place)


def header_place(rows: list[Row]) -> int | None:
    """The place of a header with the usual labels, which a title or comments may precede."""
    for place, (_, cells) in enumerate(rows[:MAX_TITLE_ROWS]):
        labels, body = uncommented(cells, SPACE), rows[place + 1 :]
        if labelled_places(labels) and (not body or usual_width(body) == len(labels)):
            sure = membership_labels(labels[:100]) is not None
            others = {cell for _, other in body if other != cells for cell in other}
            return place if sure or (place == 0 and others.isdisjoint(labels)) else None
        if len(cells) > 1 and not re.match("[#%/]", cells[0]) and len(cells) == usual_width(body):
            break
    return None


def read(text: Text, options: Options) -> Content:
    return from_rows(text, options, *read_rows(text, options))


def from_rows(text: Text, options: Options, delimiter: str, rows: list[Row]) -> Content:
    start = None if options.header is False else header_place(rows)
    named = options.columns is not None and not all(map(is_numeric, options.columns))
    if start is None:
        rows = without_comments(text, rows, delimiter, None)
        if options.header is None and not named and rows and not is_numeric(rows[0][1][-1]):
            cause = "the first row may be a header; say which with --header yes or --header no"
            raise InputError(cause, None, rows[0][0])
        start = 0 if rows and (options.header or named) else None
    labels = [str(place + 1) for place in range(usual_width(rows))]
    if start is not None:
        if start:
            text.notes.append(f"skipped the title above line {rows[start][0]}")
        labels = uncommented(rows[start][1], delimiter)
        body = without_comments(text, rows[start + 1 :], delimiter, len(labels))
        rows = [row for row in body if row[1] != labels]
    first, second = labelled_places(labels) or (0, 1)
    if options.columns is not None:
        first, second = (find_label(labels, label, "--columns") for label in options.columns)
    elif labelled_places(labels) is None and (start is not None or len(labels) != 2):
        cause = f"which of the columns {listing(labels)} hold the set and the element?"
        raise InputError(f"{cause} Name them with --columns SET,ELEMENT")
    if first == second:
        raise InputError("--columns names the same column twice")
    for line, cells in rows:
        filled = max(first, second) < len(cells) <= len(labels) and cells[first] and cells[second]
        if not filled or (delimiter == SPACE and len(cells) < len(labels)):
            raise InputError("expected a set and one of its elements", None, line)
    set_names, elements = (
        names_of_cells(text, ((line, cells[place]) for line, cells in rows), what)
        for place, what in ((first, "sets"), (second, "elements"))
    )
    sets: dict[Hashable, list[Hashable]] = {}
    for _, cells in rows:
        sets.setdefault(set_names[cells[first]], []).append(elements[cells[second]])
    text.notes.append("each row names a set and one of its elements")
    if others := [x for place, x in enumerate(labels) if x and place not in (first, second)]:
        text.notes.append(Caveat(f"ignored the columns {listing(others)}"))
    return Content("sets", list(sets.values()), set_names=list(sets))
