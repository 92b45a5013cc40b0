"""graph6 and sparse6, one graph a line, as nauty writes them. Vertices count from 0."""

import re
from collections.abc import Iterator

from ...errors import InputError
from ...exact import quoted
from ...wording import counted
from ..content import Content, vertex_count
from ..text import MAX_LINES, Text

LINE = re.compile(r"(?:>>(?:graph|sparse)6<<)?(:?)(~~[?-~]{6}|~(?!~)[?-~]{3}|[?-}])([?-~]*)")


def graphs(text: Text) -> Iterator[str]:
    """The lines that hold graphs. nauty's own messages open with ">A" or ">Z"."""
    for _, line in text.lines((">A ", ">Z ")):
        if line.strip() not in (">>graph6<<", ">>sparse6<<"):
            yield line.strip()


def fits(line: str) -> bool:
    try:
        parts(line)
    except InputError:
        return False
    return True


def parts(line: str) -> tuple[bool, int, str]:
    """Whether the line is sparse6, its number of vertices, and the characters of its edges."""
    match = LINE.fullmatch(line)
    if match is None:
        raise InputError(f"{quoted(line)} is neither graph6 nor sparse6")
    sparse, size, body = match.groups()
    digits = reversed(size[len(size) // 4 :])  # in base 64, after the one or two "~" of a long one
    n = vertex_count(str(sum((ord(c) - 63) << 6 * place for place, c in enumerate(digits))))
    needed = (n * (n - 1) // 2 + 5) // 6
    if not sparse and len(body) != needed:
        size = f"{counted(needed, 'characters')} for the edges of {counted(n, 'vertices')}"
        raise InputError(f"graph6 has {size}, but this line has {len(body)}")
    return bool(sparse), n, body


def read(line: str) -> Content:
    """NetworkX decodes the line once it is known to be well formed, as its errors are not clear."""
    import networkx as nx

    sparse, n, body = parts(line)
    if not sparse and sum((ord(c) - 63).bit_count() for c in body) > MAX_LINES:
        raise InputError(f"the graph is past the limit of {MAX_LINES} edges")  # as in an edge list
    decode = nx.from_sparse6_bytes if sparse else nx.from_graph6_bytes
    graph = decode(line.rpartition("<<")[2].encode("ascii"))
    # By the larger end first, which is the order of the file.
    edges = sorted(((min(e), max(e)) for e in graph.edges()), key=lambda edge: edge[::-1])
    return Content("graph", edges, range(n))
