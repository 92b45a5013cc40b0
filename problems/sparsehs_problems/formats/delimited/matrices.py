"""Adjacency and incidence matrices as tables, with or without labels, or as lists in JSON."""

import re
from collections.abc import Hashable, Iterable
from math import inf
from typing import Any

from ...errors import InputError
from ...exact import exact, quoted
from ...kinds.names import name_of
from ...tables.labels import is_numeric, labels_edges
from ...tables.matrices import (
    adjacency_doubt,
    adjacency_edges,
    adjacency_of,
    incidence_doubt,
    incidence_sets,
    is_number,
    is_zero_one,
    matrix_of,
    may_be_adjacency,
    named_sets,
    repeats_marks,
)
from ...tables.table import Table
from ..content import Content, Options
from ..json_values import parse_json
from ..text import Text
from .decimals import column_lengths
from .rows import SPACE, Row, is_comment, read_rows

WORDS = {"": 0, "false": 0, "true": 1, "inf": inf, "infinity": inf}
BITS = re.compile("[01]{3,}")


def entry(word: str) -> Any:
    """A number, or the word itself if it is none."""
    if word.lower() in WORDS:
        return WORDS[word.lower()]
    try:
        return exact(word.replace(",", "."))
    except InputError:
        return word


def table_of(rows: list[Row], header: bool | None) -> Table:
    """Labels are what is not a number, or what an empty corner shows to be labels."""
    if all(len(cells) == 1 and BITS.fullmatch(cells[0]) for _, cells in rows):
        rows = [(line, list(cells[0])) for line, cells in rows]
    first = rows[0][1]
    cornered = not first[0] and len(rows) > 1 and all(cells[0] for _, cells in rows[1:])
    if header is None:
        header = cornered or any(isinstance(entry(word), str) for word in first[1:])
    body = rows[1:] if header else rows
    labelled = any(isinstance(entry(cells[0]), str) for _, cells in body)
    if header and body:
        keys = [cells[0] for _, cells in body]
        labelled = labelled or cornered or len(body[0][1]) > len(first) or keys == first[1:]
    index = [cells[0] for _, cells in body] if labelled else None
    entries = [cells[labelled:] for _, cells in body]
    width = max(map(len, entries), default=0)
    columns = first[labelled and (cornered or len(first) != width) :] if header else None
    return Table(columns or range(1, width + 1), entries, index, in_file=True)


def numbers_of(table: Table) -> list[list[Any]]:
    known = {word: entry(word) for word in {word for cells in table.rows for word in cells}}
    return [[known[word] for word in cells] for cells in table.rows]


def is_zero_one_table(rows: list[Row], header: bool | None) -> bool:
    """Whether the rows make a 0/1 matrix. A single "0 1" is the one plausible set of that kind."""
    for part in (rows[:20], rows):  # most files are told by their first rows
        table = table_of(part, header)
        width = max(map(len, table.rows), default=0)
        # A spreadsheet may leave a zero blank, and blank cells at the end of a row are trimmed.
        blank = any("" in cells for cells in table.rows)
        numbers = [row + [0] * (width - len(row)) * blank for row in numbers_of(table)]
        if not is_zero_one(numbers):
            return False
    return width > 2 or (width == 2 and len(numbers) > 1)


def refuse_as_sets(rows: list[Row], options: Options) -> None:
    wide = [cells for _, cells in rows if len(cells) > 2]
    marked = 2 * len(wide) > len(rows) and repeats_marks(wide, ["0", "1", "0.0", "1.0"])
    if marked or is_zero_one_table(rows, options.header or None):
        raise incidence_doubt()


def is_adjacency(rows: list[Row], options: Options) -> bool:
    """Whether the labels show a matrix. Rows that only may be one are refused."""
    rows = [row for row in rows if not is_comment(row[1])]
    rows = rows[title_rows(rows) :]
    if not rows:
        return False
    labels, square, labelled = rows[0][1], False, False
    if len(rows) <= max(len(cells) for _, cells in rows[:50]) + 1:
        table = table_of(rows, options.header or None)
        labelled = table.row_labels == table.labels and len(table.rows) > 1
        numbers = numbers_of(table)
        square = labelled or may_be_adjacency(numbers)
        is_plain = not is_numeric(labels[0]) and all(is_number(x) for row in numbers for x in row)
        is_open = options.format is None and options.header is not False
        if labelled and is_plain and is_open and options.listed == "edges":
            return True
    wide = len(rows) > 2 and len(rows[-1][1]) > 3
    if all(labels[:2]) and labels_edges(labels[:100]) and not labelled:
        return False
    if square or (wide and is_zero_one_table(rows, options.header or None)):
        raise adjacency_doubt()
    return False


def read_table(text: Text, options: Options) -> tuple[Table, list[int], str]:
    """The matrix, the line of each of its rows, and the delimiter."""
    if text.content.lstrip().startswith("[") and options.delimiter is None:
        lists = parse_json(text.content)
        if not all(isinstance(row, list) and row for row in lists):
            raise InputError("a matrix in JSON is a list of rows")
        delimiter, rows = SPACE, [(0, list(map(str, row))) for row in lists]
    else:
        delimiter, rows = read_rows(text, options)
    rows = [row for row in rows if not is_comment(row[1])]
    if not rows:
        raise InputError("the file holds no matrix")
    if start := title_rows(rows):
        text.notes.append(f"skipped the title above line {rows[start][0]}")
    table = table_of(rows[start:], options.header)
    if not table.rows:
        raise InputError("the file holds labels and no matrix")
    width, lines = len(table.labels), [line for line, _ in rows[-len(table.rows) :]]
    for line, cells in zip(lines, table.rows, strict=True):
        if len(cells) > width or (len(cells) < width and delimiter == SPACE):
            cause = f"the row has {len(cells)} entries, and not {width}"
            raise InputError(cause, None, line or None)
    full = [[*cells, *[""] * (width - len(cells))] for cells in table.rows]
    return table._replace(rows=full), lines, delimiter


def title_rows(rows: list[Row]) -> int:
    """How many rows of words stand above the header, or above a wider row of numbers."""
    worded = [all(isinstance(entry(x), str) for x in cells if x) for _, cells in rows[:30]]
    count = worded.index(False) if False in worded else 0
    if not count:
        return 0
    last, below = rows[count - 1][1], rows[count][1]
    if len(last) + 1 >= len(below):  # the header, unless rows without entries follow it
        return next(i for i in range(count) if len(rows[i][1]) + 1 >= len(below))
    return 0 if isinstance(entry(below[0]), str) else count


def names_of(labels: Iterable[object]) -> list[Hashable]:
    return [name_of(str(label)) for label in labels]


def read_incidence(text: Text, options: Options) -> Content:
    table, lines, _ = read_table(text, options)
    numbers = numbers_of(table)
    for line, cells, row in zip(lines, table.rows, numbers, strict=True):
        for word in (word for word, x in zip(cells, row, strict=True) if x not in (0, 1)):
            cause = f"an incidence matrix holds 0 and 1, and not {quoted(word)}"
            raise InputError(cause, None, line or None)
    elements = names_of(table.labels)
    sets = incidence_sets(matrix_of(numbers), elements)
    names = table.row_labels and list(named_sets(names_of(table.row_labels), sets))
    return Content("sets", sets, elements, set_names=names)


def read_adjacency(text: Text, options: Options) -> Content:
    table, lines, delimiter = read_table(text, options)
    placed = ((line, word) for line, row in zip(lines, table.rows, strict=True) for word in row)
    cells = [(line, word) for line, word in placed if word.lower() not in WORDS]
    signed = options.signed or not options.lengths
    lengths = column_lengths(text, cells, delimiter, options.decimal, signed)
    known = dict(zip((word for _, word in cells), lengths, strict=True))
    rows = [[known.get(x, WORDS.get(x.lower())) for x in row] for row in table.rows]
    row_names = table.row_labels and names_of(table.row_labels)
    vertices = names_of(table.labels if table.is_labelled else row_names or table.labels)
    matrix = adjacency_of(Table(vertices, rows, row_names, in_file=True))
    edges, directed = adjacency_edges(matrix, vertices, options.choices(text))
    edges = edges if options.lengths else [edge[:2] for edge in edges]
    # A triangle may be half of a symmetric matrix, so it does not say whether it is directed.
    said = directed or (False if matrix.is_symmetric else None)
    return Content("graph", edges, vertices, said, symmetric=matrix.is_symmetric)
