"""TNTP, the format of the Transportation Networks collection."""

import re
from typing import Any

from ...caveats import Caveat, LengthsNote
from ...errors import InputError
from ...tables.columns import WEIGHT
from ...tables.labels import endpoint_labels, length_rank
from ...tables.table import Table
from ..content import Content, Options, compare_count, count, integer, length_of, vertex_count
from ..text import Text

STANDARD = "init_node term_node capacity length free_flow_time b power speed toll link_type"
METADATA = re.compile(r"\s*<([^>]*)>(.*)")


def read(text: Text, options: Options) -> Content:
    declared: dict[str, tuple[str, int]] = {}
    labels = STANDARD.split()
    rows: list[tuple[int, list[str]]] = []
    for number, line in text.lines():
        if tag := METADATA.match(line):
            declared[" ".join(tag[1].upper().split())] = (tag[2].strip(), number)
        elif not line.lstrip().startswith("~"):
            rows.append((number, fields(line)))
        elif not rows and endpoint_labels(named := fields(line.lstrip(" \t~"))) == (0, 1):
            labels = named
    if "TOTAL OD FLOW" in declared or (rows and rows[0][1][0].lower() in ("node", "origin")):
        raise InputError('this is a TNTP file of nodes or trips; the links are in "_net.tntp"')
    place = length_place(text, options, labels) if options.lengths else None
    edges: list[tuple[Any, ...]] = []
    for text.line, row in rows:
        if len(row) <= (place or 1):
            raise InputError(f"the link has {len(row)} fields, and {(place or 1) + 1} are needed")
        ends = integer(row[0], "node"), integer(row[1], "node")
        edges.append(ends if place is None else (*ends, length_of(row[place], options.signed)))
    if "NUMBER OF LINKS" in declared:
        word, text.line = declared["NUMBER OF LINKS"]
        compare_count(text, options, "links", count(word, "links"), len(edges), text.line)
    nodes = sorted({end for edge in edges for end in edge[:2]})
    if "NUMBER OF NODES" in declared:
        word, text.line = declared["NUMBER OF NODES"]
        n = vertex_count(word)
        if all(1 <= node <= n for node in nodes):
            if len(nodes) < n:
                text.notes.append(f"{n - len(nodes)} of the {n} declared nodes are on no link")
            nodes = list(range(1, n + 1))
        compare_count(text, options, "nodes", n, len(nodes), text.line)
    text.line = None
    first = declared.get("FIRST THRU NODE", ("1", 0))[0]
    if options.lengths and first not in ("0", "1"):
        note = f"paths may pass through zones, although the first thru node is {first}"
        text.notes.append(Caveat(note))
    return Content("graph", edges, nodes, directed=True)


def fields(line: str) -> list[str]:
    """Splits at tabs where they separate all fields, since only then does an empty one show."""
    line = line.strip().removesuffix(";").rstrip()
    cells = [cell.strip() for cell in line.split("\t")]
    if len(cells) > 2 and cells[1] and not re.search(r"\d +[\d.]", line):
        return cells
    return line.split() or [""]


def length_place(text: Text, options: Options, labels: list[str]) -> int:
    # Labels with spaces and no tabs between them cannot be matched with fields.
    labels = STANDARD.split() if labels[1].lower() == "node" else labels
    if options.weight is not None:
        return Table(labels, []).place(options.weight, WEIGHT)
    ranks = [(rank, i) for i, label in enumerate(labels) if (rank := length_rank(label))]
    if not ranks:
        raise InputError("no column is named as a length; choose one with " + WEIGHT)
    place = min(ranks)[1]
    text.notes.append(LengthsNote.of("column", labels[place], " (" + WEIGHT + " chooses another)"))
    return place
