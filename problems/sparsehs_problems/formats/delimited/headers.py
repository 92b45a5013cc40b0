"""Tells the title, the header and the comments of an edge list from its edges."""

import re

from ...caveats import Caveat
from ...errors import InputError
from ...exact import quoted
from ...messages import option
from ...tables.labels import endpoint_labels, is_numeric, length_rank, listing
from ..content import Options
from ..text import Text
from .count_line import counts_in, described, not_counts
from .rows import SPACE, Row, is_comment, usual_width

MAX_TITLE_ROWS = 30
WHICH_HEADER = "say which with " + option("header", True) + " or " + option("header", False)
HEADER_CHOOSES = " (" + option("header") + " chooses)"


def split_header(
    text: Text, options: Options, rows: list[Row], delimiter: str
) -> tuple[Row | None, list[Row]]:
    """The header, if there is one, and the rows of edges. What is skipped is noted."""
    if delimiter == SPACE:
        rows = [(line, without_remark(cells)) for line, cells in rows]
    start = None if options.header is False else labelled_header(rows, options)
    found = start is not None
    if start is None:
        rows = without_comments(text, rows, delimiter, None)
        start = 0 if options.header is False else title_rows(rows)
        found = bool(rows) and is_header(rows[start], rows[start + 1 :], options, delimiter)
    if start and not all(is_comment(cells) for _, cells in rows[:start]):
        text.notes.append(f"skipped the title above line {rows[start][0]}")
    if not found:
        if rows and options.header is None:
            text.notes += first_edge_notes(rows[start], rows[start + 1 :])
        return None, rows[start:]
    line, labels = rows[start]
    labels = uncommented(labels, delimiter)
    lettered = short_ends(rows[start:]) and not numbered_ends(rows[start + 1 :])
    if options.header is None and (len(labels) == 2 or (lettered and not has_length(labels))):
        text.notes.append(f"line {line} is a header and no edge" + HEADER_CHOOSES)
    body = without_comments(text, rows[start + 1 :], delimiter, len(labels))
    # Joining files repeats their header. Short labels such as "u" may be vertices, though.
    others = [row for row in body if row[1] != labels]
    if len(others) == len(body) or all(map(is_numeric, labels)):
        return (line, labels), body
    if len(labels) > 2 or max(map(len, labels)) > 2 or numbered_ends(others):
        return (line, labels), others
    text.notes.append(Caveat(f"a row that repeats the header {listing(labels)} is read as an edge"))
    return (line, labels), body


def first_edge_notes(row: Row, body: list[Row]) -> list[str]:
    """Where a header could have looked the same, the statement says how the row was read."""
    line, cells = row
    if counts := counts_in(cells, body, 2):
        return [not_counts(row, counts, len(body), "an edge")]
    if is_numeric(cells[0]):
        return []
    if not body or recurs(cells, body):
        return [f"line {line} is an edge and no header" + HEADER_CHOOSES]
    return [Caveat(f"line {line} is read as an edge and not as a header")]


def has_length(labels: list[str]) -> bool:
    return any(map(length_rank, labels[2:100]))


def title_rows(rows: list[Row]) -> int:
    """How many rows are a title: single cells, or prose of another width above numbers."""
    width = usual_width(rows[-MAX_TITLE_ROWS:])
    numbered = all(is_numeric(cells[0]) for _, cells in rows[MAX_TITLE_ROWS:] or rows[-1:])
    for place, (_, cells) in enumerate(rows[:MAX_TITLE_ROWS]):
        if is_numeric(cells[0]) or (len(cells) > 1 and (len(cells) == width or not numbered)):
            return place
    return 0


def without_remark(cells: list[str], names: int = 2) -> list[str]:
    """Between spaces, a mark that stands alone after the first `names` cells opens a remark."""
    for mark in ("#", "//"):
        cells = cells[: cells.index(mark, names)] if mark in cells[names:] else cells
    return cells


def uncommented(labels: list[str], delimiter: str) -> list[str]:
    """SNAP and NumPy write the header as a comment. A lone "#" in a CSV labels a column."""
    if not is_comment(labels):
        return labels
    first = labels[0].lstrip("#%/ ")
    return labels[1:] if not first and delimiter == SPACE else [first, *labels[1:]]


def without_comments(text: Text, rows: list[Row], delimiter: str, width: int | None) -> list[Row]:
    """Under a header, a full row that opens with "#" is an edge: "#12" can be a name."""

    def is_edge(cells: list[str]) -> bool:
        named = delimiter != SPACE and len(cells) == width and cells[0][1:2] != " "
        return named or not is_comment(cells)

    kept = [row for row in rows if is_edge(row[1])]
    if kept and (inside := sum(row[0] > kept[0][0] for row in rows) - len(kept) + 1):
        text.notes.append(f"skipped {inside} comment line{'s' * (inside > 1)} among the edges")
    return kept


def labelled_header(rows: list[Row], options: Options) -> int | None:
    """The place of a row whose labels are the usual ones, or the ones that the user named."""
    widest = 0
    for place, (_, cells) in enumerate(rows[:MAX_TITLE_ROWS]):
        labels, body = uncommented(cells, SPACE), rows[place + 1 :]
        named = options.columns and not all(map(is_numeric, options.columns))
        if named and set(options.columns or ()) <= set(labels):
            return place
        if is_comment(cells):
            below = next((other for _, other in body if not is_comment(other)), labels)
            if len(labels) == len(below) and are_labels(labels, body, True):
                return place
        elif len(cells) > 1 and all(map(is_numeric, cells)):
            return None
        elif are_labels(labels, body, len(labels) > widest):
            return place
        elif len(cells) > 1 and recurs([cell for cell in cells[:2] if not is_numeric(cell)], body):
            return None  # an edge, and a header cannot stand below one
        else:
            widest = max(widest, len(cells))
    return None


def are_labels(cells: list[str], body: list[Row], widest: bool) -> bool:
    """`widest` says that no row above could be an edge, were this row one."""
    ends = endpoint_labels(cells[:100])
    if ends is None or any(is_numeric(cell) for cell in cells):
        return False
    if any(length_rank(cell) for place, cell in enumerate(cells[:100]) if place not in ends):
        return True
    first, second = (cells[end] for end in ends)
    between = [place for place in range(*sorted(ends)) if place not in ends]
    if body and any(body[0][1][place : place + 1] == [cells[place]] for place in between):
        return False  # as in "a -> b"
    if len(first) == 1 and short_ends(body) and (first in "aA" or not widest):
        return False
    # Labels do not return as vertices, and "node1" is no label above "node3".
    stems = {stem(first), stem(second)}
    return not any(
        other != cells and end < len(other) and stem(other[end]) in stems
        for _, other in body
        for end in ends
    )


def stem(name: str) -> str:
    return re.sub(r"(?<=[ _])[A-Za-z]$", "", name.rstrip("0123456789"))


def is_header(row: Row, body: list[Row], options: Options, delimiter: str) -> bool:
    """Whether a first row without the usual labels is a header all the same."""
    line, cells = row
    if options.header is not None:
        return options.header
    if len(cells) < 2 or not body:
        return False
    if not cells[0] and len(cells) > 2 and body[0][1][0]:  # pandas leaves its index unlabelled
        return True
    counts = counts_in(cells, body, 2)
    if (
        counts
        and all(len(other) > 2 for _, other in body)
        and (counts.likely or delimiter == SPACE)
    ):
        return True
    if counts and counts.likely:
        doubt = described(counts, len(body), "vertices", "edges")
    elif cells == [cells[0], cells[0], str(len(body))] and counts_in(cells[1:], body, 2):
        doubt = "the sizes of a sparse matrix"
    elif looks_apart(cells, body):
        doubt = "a header"
    elif not is_numeric(cells[0]) and is_numeric(cells[1]) and numbered_ends(body):
        doubt = "a title"
    elif any(map(is_numeric, cells)) or recurs(cells, body):
        return False
    elif any(
        all(place < len(other) and is_numeric(other[place]) for _, other in body[:50])
        for place in range(min(len(cells), 100))
    ):
        return True
    elif short_ends([row]) == short_ends(body) and (delimiter == SPACE or short_ends(body)):
        return False  # it looks like the rows below
    else:
        doubt = "a header"
    cause = f"{quoted(delimiter.join(cells))} may be {doubt} or an edge"
    raise InputError(cause, None, line, advice=WHICH_HEADER)


def looks_apart(cells: list[str], body: list[Row]) -> bool:
    """Numbers above names, as pandas labels columns, or the usual labels beside a number."""
    if all(map(is_numeric, cells)):
        return not any(is_numeric(end) for _, other in body for end in other[:2])
    worded = min(map(len, cells[:2])) > 1 and endpoint_labels(cells[:2]) is not None
    return worded and any(map(is_numeric, cells[2:])) and not recurs(cells, body)


def recurs(cells: list[str], body: list[Row]) -> bool:
    stems = {stem(cell) for cell in cells[:2] if cell}
    return any(stem(name) in stems for _, other in body if other != cells for name in other[:2])


def short_ends(rows: list[Row]) -> bool:
    """Whether the names are all like "a", "7" or "v7"."""
    return all(re.fullmatch(r".\d*", end) for _, cells in rows for end in cells[:2])


def numbered_ends(body: list[Row]) -> bool:
    return all(is_numeric(end) for _, cells in body for end in cells[:2])
