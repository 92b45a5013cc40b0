"""Pajek networks. NetworkX's reader turns lengths into floats and skips bad lines."""

from collections.abc import Hashable, Iterable
from typing import Any

from ...errors import InputError
from ...exact import exact, quoted
from ...tables.labels import is_numeric
from ..content import (
    Content,
    Options,
    compare_count,
    integer,
    length_of,
    names_from_labels,
    vertex_count,
)
from ..delimited.rows import SPACE, Row, split
from ..text import Text

WrittenEdge = tuple[int, int, str | None]  # the ends, and the weight as written


def read(text: Text, options: Options) -> Content:
    sections: list[tuple[Row, list[Row]]] = []
    for row in split(text.lines("%"), SPACE):
        if row[1][0].startswith("*"):
            sections.append((row, []))
        elif not sections:
            raise InputError('expected "*Vertices" and their number')
        else:
            sections[-1][1].append(row)
    sections = [section for section in sections if section[0][1][0].lower() != "*network"]
    if not sections or sections[0][0][1][0].lower() != "*vertices" or len(sections[0][0][1]) < 2:
        raise InputError('expected "*Vertices" and their number')
    (text.line, words), rows = sections[0]
    n = vertex_count(words[1])
    labels, positions = vertex_rows(text, rows, n)
    names = names_from_labels(text, dict(sorted(labels.items()))) if len(labels) == n else {}
    edges: list[tuple[Any, ...]] = []
    weighted = False
    used = set()  # the kinds of sections that hold links
    for (text.line, words), rows in sections[1:]:
        kind = words[0].lower()
        if kind not in ("*edges", "*arcs", "*edgeslist", "*arcslist", "*matrix"):
            raise InputError(f"the section {quoted(words[0])} is not read")
        if kind == "*matrix":
            compare_count(text, options, "rows", n, len(rows), text.line)
        elif len(words) == 2 and words[1].isdecimal():
            compare_count(text, options, "links", integer(words[1], "count"), len(rows), text.line)
        used |= {kind.removesuffix("list")} if rows else set()
        for place, (text.line, cells) in enumerate(rows, 1):
            for u, v, weight in links(kind, cells, place, n):
                weighted = weighted or weight is not None
                written = 1 if weight is None else weight
                length = length_of(written, options.signed) if options.lengths else 1
                edges.append((names.get(vertex(u, n), u), names.get(vertex(v, n), v), length))
    text.line = None
    if not (weighted and options.lengths):
        edges = [edge[:2] for edge in edges]
    else:
        text.notes.append("lengths are the weights of the links, and 1 where a link has none")
    placed = {names.get(v, v): at for v, at in positions.items()}
    vertices = list(names.values()) or range(1, n + 1)
    directed = matrix_direction(edges, vertices) if used == {"*matrix"} else "*arcs" in used
    return Content(
        "graph",
        edges,
        vertices,
        directed,
        positions=placed,
        mixed=len(used) > 1 and "*edges" in used,
        symmetric=used == {"*matrix"},
    )


def is_symmetric(arcs: list[tuple[Any, ...]]) -> bool:
    return set(arcs) == {(v, u, *rest) for u, v, *rest in arcs}


def matrix_direction(arcs: list[tuple[Any, ...]], vertices: Iterable[Hashable]) -> bool | None:
    """A triangle may be half of a symmetric matrix, so it does not say."""
    if is_symmetric(arcs):
        return False
    place = {name: number for number, name in enumerate(vertices)}
    return len({place[u] < place[v] for u, v, *_ in arcs if u != v}) > 1 or None


def vertex(number: int, n: int) -> int:
    if not 1 <= number <= n:
        raise InputError(f"vertex {number} is outside the header's 1..{n}")
    return number


def vertex_rows(text: Text, rows: list[Row], n: int) -> tuple[dict[int, str], dict[int, Any]]:
    labels, positions = {}, {}
    for text.line, cells in rows:
        number = vertex(integer(cells[0], "vertex"), n)
        if number in labels:
            raise InputError(f"vertex {number} is listed twice")
        labels[number] = cells[1] if len(cells) > 1 else ""
        if len(cells) > 3 and is_numeric(cells[2]) and is_numeric(cells[3]):
            # Pajek's y runs down the page.
            positions[number] = (cells[2], f"-{cells[3]}".removeprefix("--"))
    if 0 < len(labels) < n:
        text.notes.append(f"only {len(labels)} of {n} vertices are listed, so numbers name them")
    return labels, positions


def links(kind: str, cells: list[str], place: int, n: int) -> list[WrittenEdge]:
    if kind == "*matrix":
        if len(cells) != n:
            raise InputError(f"the row has {len(cells)} entries, and the matrix needs {n}")
        return [(place, v, cell) for v, cell in enumerate(cells, 1) if exact(cell, "the entry")]
    u = integer(cells[0], "vertex")
    if kind.endswith("list"):
        return [(u, integer(cell, "vertex"), None) for cell in cells[1:]]
    if len(cells) < 2:
        raise InputError("a link needs two vertices")
    # Drawing attributes, such as "c Blue", come in pairs after the weight or in its place.
    drawn = len(cells) % 2 == 0 and len(cells) > 2 and cells[2].isalpha()
    return [(u, integer(cells[1], "vertex"), cells[2] if len(cells) > 2 and not drawn else None)]
