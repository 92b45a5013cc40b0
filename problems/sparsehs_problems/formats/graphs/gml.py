"""GML. NetworkX's reader turns lengths into floats and recurses on nesting, so it is not used."""

import html
import re
from typing import Any

from ...caveats import weight_caveats
from ...errors import InputError
from ...exact import quoted
from ...kinds.names import name_of
from ...tables.attributes import EdgeRecord
from ..attributes import measured, position_in
from ..content import Content, Options, names_from_labels
from ..text import MAX_DEPTH, Text
from .networkx_edges import NUMPY_SCALAR

TOKEN = re.compile(r'\n\s*|#.*|"[^"]*"?|[\[\]]|[^\s\[\]"]+')
KEY = re.compile(r"[^\W\d][\w.]*")
# Only with its semicolon is it an entity: "R&D" and "a&copy" are plain text.
ENTITY = re.compile(r"&#?\w{1,10};")

Entries = list[tuple[str, Any, int]]  # a key, its text or entries, and its line


def read(text: Text, options: Options) -> Content:
    graphs = [value for key, value, _ in parsed(text) if key == "graph" and type(value) is list]
    if len(graphs) != 1:
        raise InputError(f'the file has {len(graphs)} "graph [...]" blocks, and one is needed')
    labels: dict[Any, str | None] = {}
    positions, nodes, links, directed = {}, [], [], False
    for key, value, text.line in graphs[0]:
        if key == "directed":
            directed = value == "1"
        elif key == "node":
            record = attributes(value, "node", "id")
            node = name_of(record["id"])
            if node in labels:
                raise InputError(f"the node id {quoted(node)} is used twice")
            nodes.append(record)
            labels[node] = record.get("label")
            drawn = [attributes(v, k) for k, v, _ in value if k == "graphics" and type(v) is list]
            positions[node] = position_in(drawn[0] if drawn else {}) or position_in(record)
        elif key == "edge":
            record = attributes(value, "edge", "source", "target")
            source, target = name_of(record.pop("source")), name_of(record.pop("target"))
            links.append(EdgeRecord(source, target, record, text.line))
    text.notes += weight_caveats(nodes)
    names = names_from_labels(text, labels)
    for link in links:
        for end in link[:2]:
            if end not in names:
                raise InputError(f"no node has the id {quoted(end)}", None, link.line)
    links = [EdgeRecord(names[u], names[v], record, line) for u, v, record, line in links]
    placed = {names[node]: at for node, at in positions.items() if at}
    edges = measured(text, options, links)
    return Content("graph", edges, list(names.values()), directed, positions=placed)


def attributes(entries: Entries | str, what: str, *required: str) -> dict[str, str]:
    if isinstance(entries, str):
        raise InputError(f'"{what}" must be followed by "["')
    record = {key: value for key, value, _ in entries if type(value) is str}
    for key in required:
        if sum(entry[0] == key for entry in entries) != 1 or key not in record:
            raise InputError(f'the {what} needs one "{key}"')
    return record


def parsed(text: Text) -> Entries:
    open_lists: list[Entries] = [[]]
    key = None
    line = 1
    for match in TOKEN.finditer(text.content):
        token = match[0]
        text.line = line
        line += token.count("\n")
        if token[0] in "\n#":
            continue
        if key is None:
            if token == "]" and len(open_lists) > 1:
                open_lists.pop()
            elif KEY.fullmatch(token):
                key = token.lower()
            else:
                raise InputError(f"expected a GML key, not {quoted(token)}")
            continue
        if token == "[":
            if len(open_lists) > MAX_DEPTH:
                raise InputError(f"brackets are nested past the limit of {MAX_DEPTH}")
            entries: Entries = []
            open_lists[-1].append((key, entries, text.line))
            open_lists.append(entries)
        elif token == "]" or token.count('"') == 1:
            raise InputError(f"{quoted(key)} lacks its value, or the value its closing quote")
        else:
            value = ENTITY.sub(lambda entity: html.unescape(entity[0]), token.strip('"'))
            if token[0] != '"' and (scalar := NUMPY_SCALAR.fullmatch(value)):
                value = scalar[1]
            open_lists[-1].append((key, value, text.line))
        key = None
    if key is not None or len(open_lists) > 1:
        raise InputError("the file ends inside a block: it is cut short")
    text.line = None
    return open_lists[0]
