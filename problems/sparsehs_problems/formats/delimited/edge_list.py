"""Edge lists: CSV with any usual delimiter, or columns set apart by white space."""

import re
from collections.abc import Iterator
from typing import Any

from ...caveats import Caveat, flag_caveats
from ...errors import InputError
from ...exact import quoted, spelled
from ...instance import Instance, plain_names
from ...tables.labels import endpoint_labels, is_bit, is_numeric, length_rank, listing, words_of
from ...tables.spreadsheet_cells import cell
from ..attributes import find_label, length_label
from ..content import Content, Options, compare_count, count, vertex_count
from ..text import Text
from .cell_names import names_of_cells
from .count_line import counts_in
from .decimals import column_lengths
from .headers import split_header
from .matrices import refuse_as_edges
from .rows import SPACE, Row, read_rows, usual_width

MAX_COLUMNS = 1000
# What is left of `(1, 2)`, `1 2;` or `1: 2 3` once the line is split into cells.
PUNCTUATED = re.compile(r".*[;:,]|[\[{(][^\]})]*|[^\[{(]*[\]})]|\d+: .*")


def read(text: Text, options: Options) -> Content:
    delimiter, rows = read_rows(text, options)
    if options.columns is None:
        refuse_as_edges(rows, options)
    header, rows = split_header(text, options, rows, delimiter)
    if not rows:
        if header is None:
            raise InputError("the file holds no edges")
        text.notes.append("the file holds a header and no edges")
    # pandas labels its columns 0 and 1, which counts nothing.
    counts = (
        header if header and re.fullmatch("[1-9][0-9]* [0-9]+|0 0", " ".join(header[1])) else None
    )
    labels = None if header is None or counts else header[1]
    text.line = header[0] if header else None
    columns = labels or [str(place + 1) for place in range(max(usual_width(rows), 2))]
    if len(columns) > MAX_COLUMNS:
        raise InputError(f"the table is past the limit of {MAX_COLUMNS} columns")
    first, second = endpoints(text, options, columns, labels is not None, rows)
    place = None
    if options.lengths and rows:
        place = length_place(text, options, columns, labels is not None, (first, second), rows)
        if place in (first, second) and options.columns is None:
            raise ends_unknown(columns, "The lengths are in one of the two that would be taken.")
    elif labels is None and len(columns) > 2 and options.columns is None:
        text.notes.append("edges join the first two columns, and the others are ignored")
    for text.line, cells in rows:
        require_edge(cells, len(columns), (first, second), delimiter)
    text.line = None
    if not (options.format or options.columns):
        heed_punctuation(text, rows, (first, second), labels is not None)
    text.notes += flag_caveats(unread_columns(options, columns, rows, (first, second), place))
    names = names_of_cells(
        text, ((line, cells[i]) for line, cells in rows for i in (first, second))
    )
    edges: list[tuple[Any, ...]] = [(names[row[first]], names[row[second]]) for _, row in rows]
    if place is not None:
        column = [(line, cells[place] if place < len(cells) else "") for line, cells in rows]
        lengths = column_lengths(text, column, delimiter, options.decimal, options.signed)
        edges = [(*edge, length) for edge, length in zip(edges, lengths, strict=True)]
    vertices = counts and counted_vertices(text, options, counts, rows, set(names.values()))
    return Content("graph", edges, vertices, None)


def heed_punctuation(text: Text, rows: list[Row], ends: tuple[int, int], named: bool) -> None:
    """A name with a bracket or a mark at its end would be another vertex than the bare name."""
    names = {cells[end] for _, cells in rows for end in ends}
    marked = {name for name in names if len(name) < 200 and PUNCTUATED.fullmatch(name)}
    if not marked:
        return
    found = [
        (n, name)
        for n, cells in rows
        for name in [cells[e] for e in ends if cells[e] in marked][:1]
    ]
    line, name = found[0]
    if 2 * len(found) > len(rows) and not named:
        raise InputError(
            f"{quoted(name)} looks like a name with punctuation; write each edge as two bare names"
            " on a line of its own, or if the marks belong to the names, use --format csv",
            None,
            line,
        )
    text.notes.append(Caveat(f"the punctuation of {quoted(name)} is read as part of the name"))


def unread_columns(
    options: Options,
    columns: list[str],
    rows: list[Row],
    ends: tuple[int, int],
    lengths: int | None,
) -> Iterator[tuple[str, list[str]]]:
    """Among them is a column of 0 and 1 that gives the lengths only for want of another."""
    for place, label in enumerate(columns):
        if place in ends or (
            place == lengths and (options.weight or length_rank(label) or label.isdigit())
        ):
            continue
        values = [cells[place] for _, cells in rows if place < len(cells)]
        if place != lengths or all(map(is_bit, values)):
            yield label, values


def require_edge(cells: list[str], width: int, ends: tuple[int, int], delimiter: str) -> None:
    """Between delimiters a missing cell shows, but between spaces the others shift."""
    if len(cells) > width or (delimiter == SPACE and len(cells) < width):
        hint = "; quote a name or number that holds a comma" * (delimiter == ",")
        row = quoted(delimiter.join(cells))
        raise InputError(f"expected {width} columns, and {row} has {len(cells)}{hint}")
    if max(ends) >= len(cells) or not cells[ends[0]] or not cells[ends[1]]:
        raise InputError(
            f"an edge needs two vertices, and {quoted(delimiter.join(cells))} lacks one"
        )


def endpoints(
    text: Text, options: Options, columns: list[str], named: bool, rows: list[Row]
) -> tuple[int, int]:
    if options.columns is not None:
        first, second = (find_label(columns, label, "--columns") for label in options.columns)
        if first == second:
            raise InputError("--columns names the same column twice")
        return first, second
    if not named:
        require_ends_first(text, options, columns, rows)
        return 0, 1
    if known := endpoint_labels(columns):
        return known
    # Columns of endpoints share names, or at least are not labelled as something else.
    places = [i for i, label in enumerate(columns) if label]
    if len(places) > 2 and {"id", "index"} & set(words_of(columns[places[0]])[:1]):
        places = []
    values = [{cells[i] for _, cells in rows if i < len(cells)} for i in places[:2]]
    measures = any(length_rank(columns[i]) for i in places[:2])
    if len(places) < 2 or measures or (len(places) > 3 and values[0].isdisjoint(values[1])):
        raise ends_unknown(columns)
    if places[:3] == [0, 1, 2]:
        require_ends_first(text, options, columns, rows)
    chosen = listing(columns[i] for i in places[:2])
    text.notes.append(f"edges join the columns {chosen} (--columns chooses others)")
    return places[0], places[1]


def ends_unknown(columns: list[str], doubt: str = "") -> InputError:
    cause = f"which of the columns {listing(columns)} hold the ends of an edge?"
    return InputError(" ".join(filter(None, [cause, doubt, "Name them with --columns FROM,TO"])))


def require_ends_first(text: Text, options: Options, columns: list[str], rows: list[Row]) -> None:
    """An id may stand before the ends of an edge, or a word for the link between them."""
    if len(columns) < 3 or not rows or any(len(cells) < 3 for _, cells in rows):
        return
    if options.weight is not None and options.lengths and options.weight in ("3", columns[2]):
        return
    one, two, three = ([cells[place] for _, cells in rows] for place in range(3))
    worded = not any(map(is_numeric, three))
    sign = len(set(two)) == 1 and not any(map(str.isalnum, two[0]))
    if sign or (worded and set(two).isdisjoint(one) and not set(three).isdisjoint(one)):
        raise ends_unknown(columns, "The second seems to stand between them.")
    if len(set(one)) < len(one) or len(one) < 2 or set(two).isdisjoint(three):
        return
    if any("." in word or "," in word for word in three if is_numeric(word)):
        return  # lengths
    counting = any(one == list(map(str, range(start, start + len(one)))) for start in (0, 1))
    if not counting and not set(one).isdisjoint([*two, *three]):
        return
    is_path = one[1:] == two[:-1]
    if worded or (len(columns) > 3 and (not is_path or two[1:] == three[:-1])):
        raise ends_unknown(columns, "The first may be an id.")
    if counting and not is_path:
        text.notes.append(Caveat("the first column is read as an end of the edge and not as an id"))


def length_place(
    text: Text,
    options: Options,
    columns: list[str],
    named: bool,
    ends: tuple[int, int],
    rows: list[Row],
) -> int | None:
    def numeric(place: int) -> bool:
        values = (cells[place] for _, cells in rows[:50] if place < len(cells))
        filled = place not in ends and columns[place] != ""
        return filled and (not named or any(is_numeric(value[:1]) for value in values))

    labels = ["" if i in ends and not options.weight else x for i, x in enumerate(columns)]
    return length_label(text, options, labels, numeric, "column")


def counted_vertices(
    text: Text, options: Options, header: Row, rows: list[Row], names: set[int | str]
) -> range | None:
    """The vertices that a first line "n m" declares."""
    text.line = header[0]
    n, m, *_ = counts_in(header[1], rows, 2) or (
        vertex_count(header[1][0]),
        count(header[1][1], "edges"),
    )
    n = vertex_count(str(n))
    listed = len(rows)
    if listed > m == len({frozenset(cells[:2]) for _, cells in rows}):
        listed = m  # each edge in both directions
    compare_count(text, options, "edges", m, listed, text.line)
    vertices = range(n) if 0 in names else range(1, n + 1)
    numbered = all(type(name) is int and name in vertices for name in names)
    if not numbered:
        compare_count(text, options, "vertices", n, len(names), text.line)
    text.line = None
    return vertices if numbered else None


def write(instance: Instance) -> Iterator[str]:
    core = instance.core
    if instance.k is not None or instance.radius != core.kind.default_radius:
        raise InputError("k or a radius")
    if len({end for edge in core.edges for end in edge}) < core.n:
        raise InputError("isolated vertices")
    names = list(map(cell, plain_names(instance.vertices)))
    yield "source,target,length" if core.kind.data == "network" else "source,target"
    for place, (u, v) in enumerate(core.edges):
        yield ",".join([names[u], names[v], *map(spelled, instance.lengths[place : place + 1])])
