"""TSPLIB: the types TSP, ATSP and HCP, and the layout that its tours share with them."""

import re
from collections.abc import Collection, Iterator
from dataclasses import dataclass, field
from itertools import combinations
from typing import Any

from ...errors import InputError
from ...exact import exact, quoted
from ..content import Content, Options, integer, length_of, vertex_count
from ..text import Text
from .tsplib_distances import DISTANCES, Point

MAX_CITIES = 1500  # each pair of them is an edge
MAX_COORDINATE = 10**15

KEYWORD = re.compile(r"\s*+([A-Za-z_]++)\s*+:?(.*)")
KEYS = (
    "NAME COMMENT TYPE DIMENSION EDGE_WEIGHT_TYPE EDGE_WEIGHT_FORMAT EDGE_DATA_FORMAT"
    " NODE_COORD_TYPE DISPLAY_DATA_TYPE"
)
SECTIONS = "NODE_COORD_SECTION EDGE_WEIGHT_SECTION EDGE_DATA_SECTION DISPLAY_DATA_SECTION"
# For a symmetric matrix, the columns of one triangle are the rows of the other.
TRIANGLES = {
    "UPPER_ROW": (True, 0),
    "LOWER_COL": (True, 0),
    "UPPER_DIAG_ROW": (True, 1),
    "LOWER_DIAG_COL": (True, 1),
    "LOWER_ROW": (False, 0),
    "UPPER_COL": (False, 0),
    "LOWER_DIAG_ROW": (False, 1),
    "UPPER_DIAG_COL": (False, 1),
}


@dataclass
class TsplibFile:
    """Each key and section with its line. To take one moves the reader to that line."""

    text: Text
    keys: dict[str, tuple[int, str]] = field(default_factory=dict)
    sections: dict[str, list[tuple[int, str]]] = field(default_factory=dict)
    comments: list[str] = field(default_factory=list)

    def value(self, key: str) -> str:
        if key not in self.keys:
            self.text.line = None
            raise InputError(f"the file has no {key}")
        self.text.line, value = self.keys[key]
        return value

    def choice(self, key: str, known: Collection[str]) -> str:
        word = [*self.value(key).upper().split(), ""][0]
        if word not in known:
            raise InputError(f"the {key} {quoted(word)} is not read; these are: {', '.join(known)}")
        return word

    def rows(self, section: str) -> Iterator[list[str]]:
        self.value(section)
        for number, line in self.sections[section]:
            self.text.line = number
            yield line.split()

    def words(self, section: str) -> Iterator[str]:
        return (word for row in self.rows(section) for word in row)


def parsed(text: Text, sections: Collection[str]) -> TsplibFile:
    document = TsplibFile(text)
    rows = None
    lines = text.lines()
    for number, line in lines:
        match = KEYWORD.match(line)
        if match is None:
            if rows is None:
                raise InputError(f"expected a keyword of TSPLIB, not {quoted(line)}")
            rows.append((number, line))
            continue
        key, rest = match[1].upper(), match[2].strip()
        if key == "EOF":
            if rest or any(other.strip() != "EOF" for _, other in lines):
                raise InputError("the file goes on after EOF")
            break
        if key == "COMMENT":
            document.comments.append(rest)
        elif key in document.keys:
            raise InputError(f"{key} is given twice")
        document.keys[key] = (number, rest)
        if key == "TYPE" and "TOUR_SECTION" not in sections:
            document.choice(key, ("TSP", "ATSP", "HCP"))
        if key not in sections and key not in KEYS.split():
            raise InputError(f"TSPLIB's {quoted(key)} is not read")
        rows = None
        if key in sections:
            rows = document.sections[key] = [(number, rest)] if rest else []
    return document


def read(text: Text, options: Options) -> Content:
    document = parsed(text, SECTIONS.split())
    kind = document.choice("TYPE", ("TSP", "ATSP", "HCP"))
    n = vertex_count(document.value("DIMENSION"))
    vertices = range(1, n + 1)
    if kind != "HCP" and n > MAX_CITIES:
        raise InputError(f"{n} cities are past the limit of {MAX_CITIES}")
    used = "EDGE_DATA_SECTION"
    if kind == "HCP":
        edges = listed_edges(document, n)
    elif (rule := document.choice("EDGE_WEIGHT_TYPE", [*DISTANCES, "EXPLICIT"])) == "EXPLICIT":
        used, edges = "EDGE_WEIGHT_SECTION", matrix_edges(document, n, kind == "ATSP")
    elif kind == "ATSP":
        raise InputError("an ATSP needs EXPLICIT weights")
    else:
        axes, distance = DISTANCES[rule]
        used, at = "NODE_COORD_SECTION", points(document, "NODE_COORD_SECTION", n, axes)
        edges = [(u, v, distance(at[u], at[v])) for u, v in combinations(vertices, 2)]
    for section in document.sections.keys() & {"EDGE_DATA_SECTION", "EDGE_WEIGHT_SECTION"} - {used}:
        document.value(section)
        raise InputError(f"{section} is not read beside {used}")
    drawn = document.sections.get("DISPLAY_DATA_SECTION") or document.sections.get(
        "NODE_COORD_SECTION", []
    )
    cells = (line.split() for _, line in drawn)
    placed: dict[Any, Any] = {integer(c[0], "node"): (c[1], c[2]) for c in cells if len(c) > 2}
    return Content(
        "graph",
        edges if options.lengths else [edge[:2] for edge in edges],
        vertices,
        directed=kind == "ATSP",
        problem="hamiltonian-cycle" if kind == "HCP" else "tsp",
        positions=placed,
        symmetric=kind == "TSP",
    )


def node(word: str, n: int) -> int:
    number = integer(word, "node")
    if not 1 <= number <= n:
        raise InputError(f"node {number} is outside the DIMENSION's 1..{n}")
    return number


def points(document: TsplibFile, section: str, n: int, axes: int) -> dict[int, Point]:
    found: dict[int, Point] = {}
    for first, *words in document.rows(section):
        if len(words) != axes:
            raise InputError(f"expected a node and {axes} coordinates")
        if node(first, n) in found:
            raise InputError(f"node {first} is listed twice")
        numbers = [exact(word, "the coordinate") for word in words]
        if not all(-MAX_COORDINATE <= x <= MAX_COORDINATE for x in numbers):
            raise InputError(f"a coordinate is past the limit of {MAX_COORDINATE}")
        found[node(first, n)] = list(map(float, numbers))
    if len(found) < n:
        raise InputError(f"the DIMENSION is {n}, but the file has {len(found)} nodes")
    return found


def matrix_edges(document: TsplibFile, n: int, directed: bool) -> list[tuple[Any, ...]]:
    """The diagonal only fills the matrix."""
    form = document.choice("EDGE_WEIGHT_FORMAT", ["FULL_MATRIX", *(() if directed else TRIANGLES)])

    def columns(u: int) -> range:
        if form not in TRIANGLES:
            return range(1, n + 1)
        upper, diagonal = TRIANGLES[form]
        return range(u + 1 - diagonal, n + 1) if upper else range(1, u + diagonal)

    words = document.words("EDGE_WEIGHT_SECTION")
    weights: dict[tuple[int, int], Any] = {}
    for u, v in ((row, column) for row in range(1, n + 1) for column in columns(row)):
        if (word := next(words, None)) is None:
            raise InputError(f"the matrix ends in row {u} of the DIMENSION's {n}")
        weight = length_of(word, signed=u == v)
        pair = (u, v) if directed or u < v else (v, u)
        if u != v and weights.setdefault(pair, weight) != weight:
            raise InputError(f"the weights {u} - {v} and {v} - {u} differ, so the TYPE is ATSP")
    if next(words, None) is not None:
        raise InputError(f"the matrix has more entries than a {form} of the DIMENSION {n}")
    return [(*pair, weight) for pair, weight in weights.items()]


def listed_edges(document: TsplibFile, n: int) -> list[tuple[Any, ...]]:
    """A -1 ends the list, and in an ADJ_LIST also the neighbours of each node."""
    in_pairs = document.choice("EDGE_DATA_FORMAT", ("EDGE_LIST", "ADJ_LIST")) == "EDGE_LIST"
    edges: list[tuple[Any, ...]] = []
    words = document.words("EDGE_DATA_SECTION")
    start = None
    for word in words:
        if word == "-1" and start is None:
            if next(words, None) is not None:
                raise InputError("the edges go on after their closing -1")
            return edges
        if word == "-1" and not in_pairs:
            start = None
        elif start is None:
            start = node(word, n)
        else:
            edges.append((start, node(word, n)))
            start = None if in_pairs else start
    raise InputError("the edges do not end with -1: the file is cut short")
