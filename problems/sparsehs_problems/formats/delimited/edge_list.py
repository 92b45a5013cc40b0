"""Edge lists: CSV with any usual delimiter, or columns set apart by white space."""

import re
from collections.abc import Iterator
from typing import Any

from ...caveats import Caveat
from ...errors import InputError
from ...exact import quoted, spelled
from ...instance import Instance, data_of
from ...messages import option
from ...tables.columns import edge_columns
from ...tables.spreadsheet_cells import cell
from ...tables.table import Table
from ..content import Content, Options, compare_count, count, vertex_count
from ..text import Text
from .cell_names import names_of_cells
from .count_line import counts_in
from .decimals import column_lengths
from .headers import split_header
from .matrices import is_adjacency, read_adjacency
from .rows import SPACE, Row, read_rows, usual_width

MAX_COLUMNS = 1000
# What is left of `(1, 2)`, `1 2;` or `1: 2 3` once the line is split into cells.
PUNCTUATED = re.compile(r".*[;:,]|[\[{(][^\]})]*|[^\[{(]*[\]})]|\d+: .*")


def read(text: Text, options: Options) -> Content:
    delimiter, rows = read_rows(text, options)
    if options.columns is None and is_adjacency(rows, options):
        return read_adjacency(text, options)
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
    columns = labels or range(1, max(usual_width(rows), 2) + 1)
    if len(columns) > MAX_COLUMNS:
        raise InputError(f"the table is past the limit of {MAX_COLUMNS} columns")
    table = Table(columns, [cells for _, cells in rows], in_file=True)
    first, second, place = edge_columns(table, options.choices(text))
    for text.line, cells in rows:
        require_edge(cells, len(columns), (first, second), delimiter)
    text.line = None
    if not (options.format or options.columns):
        heed_punctuation(text, rows, (first, second), labels is not None)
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
        advice = "write each edge as two bare names on a line of its own"
        advice += ", or if the marks belong to the names, use " + option("format", "csv")
        cause = f"{quoted(name)} looks like a name with punctuation"
        raise InputError(cause, None, line, advice=advice)
    text.notes.append(Caveat(f"the punctuation of {quoted(name)} is read as part of the name"))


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
    graph, *further = data_of(instance)
    defaults = {"radius": instance.core.kind.default_radius}
    if instance.k is not None or any(x.value != defaults.get(x.name) for x in further):
        raise InputError("k or a radius, or any data but edges")
    if len({end for edge in graph.value.pairs for end in edge}) < instance.core.n:
        raise InputError("isolated vertices")
    yield "source,target,length" if graph.value.weighted else "source,target"
    for place, pair in enumerate(graph.value.pairs):
        yield ",".join([*map(cell, pair), *map(spelled, graph.value.weights[place : place + 1])])
