"""Steiner tree instances, as SteinLib and PACE 2018 write them."""

from typing import Any

from ...errors import InputError
from ...exact import quoted
from ..content import Content, Options, compare_count, count, integer, length_of, vertex_count
from ..delimited.rows import Row
from ..text import Text

# These say nothing about the question. Any other section may, as one of degrees or prizes does.
PASSED_OVER = ("comment", "comments", "coordinates", "tree decomposition")
# The lines of the two sections that are read, each with its number of words.
LINES = {"graph": {"nodes": 2, "edges": 2, "e": 4}, "terminals": {"terminals": 2, "t": 2}}


def read(text: Text, options: Options) -> Content:
    rows = tagged_rows(text)

    def declared(tag: str) -> str:
        if len(rows[tag]) != 1:
            text.line = rows[tag][1][0] if rows[tag] else None
            raise InputError(f'the file needs one line "{tag.title()}" with their number')
        text.line, (word,) = rows[tag][0]
        return word

    n = vertex_count(declared("nodes"))

    def vertex(word: str) -> int:
        if not 1 <= (number := integer(word, "vertex")) <= n:
            raise InputError(f"vertex {number} is outside the header's 1..{n}")
        return number

    edges: list[tuple[Any, ...]] = []
    for text.line, (u, v, weight) in rows["e"]:
        lengths = [length_of(weight, options.signed)] if options.lengths else []
        edges.append((vertex(u), vertex(v), *lengths))
    terminals = []
    for text.line, (word,) in rows["t"]:
        terminals.append(vertex(word))
    for tag, found in (("edges", edges), ("terminals", terminals)):
        compare_count(text, options, tag, count(declared(tag), tag), len(found), text.line)
    arguments = {"terminals": terminals}
    return Content("graph", edges, range(1, n + 1), problem="steiner-tree", arguments=arguments)


def tagged_rows(text: Text) -> dict[str, list[Row]]:
    """By the first word of each line of `LINES`, the others."""
    rows: dict[str, list[Row]] = {tag: [] for tags in LINES.values() for tag in tags}
    section, ended = None, False
    for number, line in text.lines("#"):
        tag, *words = line.lower().split()
        if ended:
            raise InputError("the file goes on after EOF")
        if section is None and tag == "section":
            section = " ".join(words)
            if section not in LINES and section not in PASSED_OVER:
                raise InputError(f"the section {quoted(section.title())} is not read")
        elif section is None:
            ended = tag == "eof"
            if tag not in ("eof", "33d32945"):
                raise InputError(f'expected "SECTION" and its name, not {quoted(line)}')
        elif tag == "end":
            section = None
        elif section in LINES:
            if LINES[section].get(tag) != len(words) + 1:
                cause = f"{quoted(line)} is not read in the section {section.title()}"
                raise InputError(f"{cause}, as of a plain, undirected Steiner tree instance")
            rows[tag].append((number, words))
    if section is not None:
        raise InputError("the file ends inside a section: it is cut short")
    return rows
