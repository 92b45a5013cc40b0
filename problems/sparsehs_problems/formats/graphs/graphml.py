"""GraphML, as OSMnx, NetworkX and igraph save it."""

from collections.abc import Hashable, Iterator
from dataclasses import dataclass, field
from html import escape

from ...caveats import weight_caveats
from ...errors import InputError
from ...exact import quoted, spelled
from ...instance import Instance
from ...kinds.names import name_of
from ...tables.attributes import EdgeRecord
from ..attributes import measured, position_in
from ..content import Content, Options
from ..native.reading import stamped
from ..native.writing import stamp
from ..text import Text
from .xml import Attributes, parse_xml


@dataclass
class GraphmlFile:
    """What the parser has met so far."""

    labels: dict[str, str] = field(default_factory=dict)  # of the keys, by id
    defaults: dict[str, Attributes] = field(default_factory=dict)  # by what the keys are for
    graphs: list[Attributes] = field(default_factory=list)
    nodes: dict[Hashable, Attributes] = field(default_factory=dict)
    links: list[EdgeRecord] = field(default_factory=list)
    directed: bool = False  # by default
    directions: set[bool] = field(default_factory=set)  # of the edges
    # Each open element's tag, its XML attributes, and the data that its children gave it.
    opened: list[tuple[str, Attributes, Attributes]] = field(default_factory=list)
    characters: list[str] = field(default_factory=list)


def read(text: Text, options: Options) -> Content:
    document = parsed(text)
    if not document.graphs:
        raise InputError("this XML file holds no GraphML <graph>")
    nodes, links = document.nodes, document.links
    unlisted = dict.fromkeys(end for link in links for end in link[:2] if end not in nodes)
    if unlisted:
        first = quoted(next(iter(unlisted)))
        text.notes.append(f"{len(unlisted)} ends of edges have no <node>, such as {first}")
    text.notes += weight_caveats(nodes.values())
    positions = {node: at for node, data in nodes.items() if (at := position_in(data))}
    edges = measured(text, options, links)
    directed, mixed = any(document.directions or [document.directed]), len(document.directions) > 1
    vertices = [*nodes, *unlisted]
    content = Content("graph", edges, vertices, directed, positions=positions, mixed=mixed)
    question = document.graphs[0].get("sparsehs")
    return content if question is None else stamped(content, question)


def parsed(text: Text) -> GraphmlFile:
    document = GraphmlFile()
    parse_xml(
        text,
        lambda tag, attributes: begin(document, tag, attributes, text.line or 1),
        lambda: end(document),
        document.characters.append,
    )
    return document


def begin(document: GraphmlFile, tag: str, attributes: Attributes, line: int) -> None:
    def required(name: str) -> int | str:
        if not attributes.get(name, "").strip():
            raise InputError(f'the <{tag}> has no "{name}"')
        return name_of(attributes[name].strip())

    data = {**document.defaults.get("all", {}), **document.defaults.get(tag, {})}
    if document.opened and document.opened[-1][0] in ("data", "foreign"):
        tag = "foreign"  # yEd and others keep markup of their own there
    elif tag == "key":
        key = str(required("id"))
        document.labels[key] = attributes.get("attr.name", key)
    elif tag == "graph":
        if document.graphs:
            raise InputError("the file has several or nested graphs, and one is needed")
        document.graphs.append(data)
        document.directed = attributes.get("edgedefault") == "directed"
    elif tag == "node":
        if document.nodes.setdefault(required("id"), data) is not data:
            raise InputError(f"the node id {quoted(attributes['id'])} is used twice")
    elif tag == "edge":
        document.links.append(EdgeRecord(required("source"), required("target"), data, line))
        said = attributes.get("directed")
        document.directions.add(document.directed if said is None else said in ("true", "1"))
    elif tag == "hyperedge":
        raise InputError("hyperedges are not read; give a set system as JSON or PACE's p hs")
    elif not document.opened and tag != "graphml":
        raise InputError(f"this XML file is {quoted(tag)}, not GraphML")
    document.opened.append((tag, attributes, data))
    document.characters.clear()


def end(document: GraphmlFile) -> None:
    tag, attributes, _ = document.opened.pop()
    if tag == "data":
        key = attributes.get("key", "").strip()
        document.opened[-1][2][document.labels.get(key, key)] = "".join(document.characters).strip()
    elif tag == "default" and document.opened[-1][0] == "key":
        declared = document.opened[-1][1]
        defaults = document.defaults.setdefault(declared.get("for", "all"), {})
        if len(defaults) >= 100:  # each is copied to every edge
            raise InputError("keys have defaults past the limit of 100")
        defaults[document.labels[declared["id"].strip()]] = "".join(document.characters).strip()


def write(instance: Instance) -> Iterator[str]:
    graph = instance._values[0]
    names = [escape(str(name)) for name in graph.vertices]
    lengths = [spelled(length) for length in graph.weights]
    yield '<?xml version="1.0" encoding="UTF-8"?>'
    yield '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">'
    yield '  <key id="sparsehs" for="graph" attr.name="sparsehs" attr.type="string"/>'
    if lengths:
        kind = "string" if any("/" in length for length in lengths) else "double"
        yield f'  <key id="weight" for="edge" attr.name="weight" attr.type="{kind}"/>'
    yield f'  <graph edgedefault="{"directed" if graph.directed else "undirected"}">'
    yield f'    <data key="sparsehs">{escape(stamp(instance), quote=False)}</data>'
    yield from (f'    <node id="{name}"/>' for name in names)
    for place, (u, v) in enumerate(instance.core.edges):
        data = f'<data key="weight">{lengths[place]}</data>' if lengths else ""
        yield f'    <edge source="{names[u]}" target="{names[v]}">{data}</edge>'
    yield "  </graph>\n</graphml>"
