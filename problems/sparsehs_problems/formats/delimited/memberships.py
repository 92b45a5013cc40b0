"""A table in which each row names a set and one of its elements."""

import re
from collections.abc import Hashable, Sequence

from ...errors import InputError
from ...tables.columns import membership_columns
from ...tables.labels import is_numeric, membership_labels, set_and_element
from ...tables.table import Table
from ..content import Content, Options
from ..text import Text
from .cell_names import names_of_cells
from .headers import MAX_TITLE_ROWS, WHICH_HEADER, uncommented, without_comments
from .rows import SPACE, Row, read_rows, usual_width


def header_place(rows: list[Row]) -> int | None:
    """The place of a header with the usual labels, which a title or comments may precede."""
    for place, (_, cells) in enumerate(rows[:MAX_TITLE_ROWS]):
        labels, body = uncommented(cells, SPACE), rows[place + 1 :]
        if set_and_element(labels[:100]) and (not body or usual_width(body) == len(labels)):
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
        if not rows:
            raise InputError("the file holds no sets")
        if options.header is None and not named and not is_numeric(rows[0][1][-1]):
            raise InputError("the first row may be a header", None, rows[0][0], advice=WHICH_HEADER)
        start = 0 if options.header or named else None
    labels: Sequence[Hashable] = range(1, usual_width(rows) + 1)
    if start is not None:
        if start:
            text.notes.append(f"skipped the title above line {rows[start][0]}")
        labels = uncommented(rows[start][1], delimiter)
        body = without_comments(text, rows[start + 1 :], delimiter, len(labels))
        rows = [row for row in body if row[1] != labels]
    first, second = membership_columns(Table(labels, [], in_file=True), options.choices(text))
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
    return Content("sets", list(sets.values()), set_names=list(sets))
