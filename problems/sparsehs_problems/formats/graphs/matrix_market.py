"""Matrix Market coordinate files, in which graph collections keep adjacency matrices."""

from typing import Any

from ...caveats import Caveat
from ...errors import InputError
from ...exact import quoted
from ..content import Content, Options, compare_count, count, integer, length_of, vertex_count
from ..text import Text


def read(text: Text, options: Options) -> Content:
    banner = next(text.lines(), (0, ""))[1].lower().split()
    if banner[1:3] != ["matrix", "coordinate"] or "complex" in banner:
        raise InputError('expected "%%MatrixMarket matrix coordinate" and real entries')
    if options.signed and "skew-symmetric" in banner:
        raise InputError("a skew-symmetric matrix gives an edge two weights; list each entry")
    lines = text.lines("%")
    start, header = next(lines, (0, ""))
    sizes = header.split()
    if len(sizes) != 3 or sizes[0] != sizes[1]:
        raise InputError(f'expected the sizes "n n entries" of a square, not {quoted(header)}')
    n, m = vertex_count(sizes[0]), count(sizes[2], "entries")
    width = 2 if "pattern" in banner else 3
    edges: list[tuple[Any, ...]] = []
    for _, line in lines:
        words = line.split()
        if len(words) != width:
            raise InputError(f"expected {width} numbers, not {quoted(line)}")
        u, v = integer(words[0], "row"), integer(words[1], "column")
        if not (1 <= u <= n and 1 <= v <= n):
            raise InputError(f"the entry {u}, {v} is outside the header's 1..{n}")
        lengths = words[2:] if options.lengths else []
        edges.append((u, v, *(length_of(word, options.signed) for word in lengths)))
    compare_count(text, options, "entries", m, len(edges), start)
    if options.listed == "sets":
        text.notes.append(Caveat("the matrix is read as a graph, and not as a set a row"))
    directed = "general" in banner
    return Content("graph", edges, range(1, n + 1), directed, symmetric=not directed)
