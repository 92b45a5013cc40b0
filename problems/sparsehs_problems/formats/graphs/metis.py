"""METIS graphs: a line "n m [format [weights]]", and then the neighbours of each vertex.

PACE 2022 writes directed graphs in the same way, under "n m 0", where m counts the arcs.
"""

import re
from typing import Any

from ...caveats import IGNORED_WEIGHTS
from ...errors import InputError
from ...exact import quoted
from ...messages import option
from ..arguments import graph_classes
from ..content import Content, Options, compare_count, count, integer, length_of, vertex_count
from ..text import Text


def read(text: Text, options: Options) -> Content:
    start, header = next(text.lines("%"), (0, ""))
    words = header.split()
    if not re.fullmatch(r"\d+ \d+( [01]{1,3}( \d+)?)?", " ".join(words)):
        cause = f'expected a METIS header such as "5 7", not {quoted(header)}'
        raise InputError(cause, advice=option("format") + " names another format")
    n, m = vertex_count(words[0]), count(words[1], "edges")
    sizes, weights, weighted = (flag == "1" for flag in [*words, "0"][2].zfill(3))
    skipped = sizes + weights * count([*words, "1", "1"][3], "vertex weights")
    arcs: dict[tuple[int, int], int] = {}  # each with its line
    edges: list[tuple[Any, ...]] = []
    u = listed = 0
    may_have_arcs = words[2:] == ["0"] and any(c.directed for c in graph_classes(options.problem))
    for number, line in text.lines("%", blank=True):
        # A blank line is an isolated vertex, unless all vertices have had their lines.
        if number <= start or (u >= n and not line.strip()):
            continue
        u += 1
        words = line.split()
        if len(words) < skipped or (weighted and (len(words) - skipped) % 2):
            raise InputError("the line lacks a weight that the header's format announces")
        for place in range(skipped, len(words), 1 + weighted):
            v = integer(words[place], "vertex")
            if not (1 <= v <= n and u <= n):
                raise InputError(f"the edge {u} - {v} leaves the header's vertices 1..{n}")
            arcs[u, v] = number
            listed += 1
            if weighted and options.lengths:
                edges.append((u, v, length_of(words[place + 1], options.signed)))
            elif u <= v:
                edges.append((u, v))
    if may_have_arcs and listed == len(arcs) == m > 0:
        compare_count(text, options, "vertices", n, u, start)
        text.notes.append("each line lists the heads of a vertex's arcs, as in PACE 2022")
        return Content("graph", list(arcs), range(1, n + 1), directed=True)
    for (a, b), number in arcs.items():
        if (b, a) not in arcs:
            cause = f"vertex {a} lists {b}, but {b} does not list {a}"
            cause += f", and there are {listed} arcs, not the header's {m}" * may_have_arcs
            raise InputError(f"{cause}; in METIS, a blank line is an isolated vertex", None, number)
    compare_count(text, options, "edges", m, sum(a <= b for a, b in arcs), start)
    if u < n:
        text.notes.append(f"the header declares {n} vertices; the last {n - u} have no line")
    if skipped:
        text.notes.append(IGNORED_WEIGHTS)
    return Content("graph", edges, range(1, n + 1))


def fitting(text: Text, options: Options) -> Content | None:
    try:
        return read(Text(text.name, text.content), options)
    except InputError:
        return None


def fits(text: Text, options: Options) -> bool:
    """Whether a file of numbers is consistent as METIS, which an edge list hardly ever is."""
    content = fitting(text, options)
    return content is not None and bool(content.data) and all(u != v for u, v in content.data)
