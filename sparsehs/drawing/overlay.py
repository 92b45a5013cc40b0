"""Draws a defined problem's structure, with its further arguments and its solution on it."""

from collections import defaultdict
from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from sparsehs_problems.kinds.kind import ListKind, VertexKind
from sparsehs_problems.kinds.structures import AnyGraph, Clauses

from .arcs import ArcCanvas
from .arrangement import Arrangement
from .diagram import Edge
from .highlights import Highlight
from .labels import labelled, labels
from .network import MOST_DOTS, edge_strokes, gadget_boxes, gadget_titles, node_keys, plain_dots
from .parts import Part
from .scene import AMBER, BLUE, CLASSES, INK, WHITE, Dots, Mark, Shape, Strokes
from .sheet import Key
from .structures import Datum, Structure

SHAPES: tuple[Shape, ...] = ("circle", "square", "diamond")
MOST_KEYS = 24  # classes in the legend; colours and shapes repeat after so many
MOST_EDGE_LABELS = 120


@dataclass
class Overlay:
    """Each `add` says whether the drawing now shows it. What it does not show goes in a table."""

    structure: Structure
    rings: dict[str, list[int]] = field(default_factory=dict)
    fills: dict[str, list[int]] = field(default_factory=dict)
    strokes: dict[str, list[Edge]] = field(default_factory=dict)
    words: dict[int | Edge, list[str]] = field(default_factory=lambda: defaultdict(list))
    remarks: list[str] = field(default_factory=list)

    def add_argument(self, datum: Datum) -> bool:
        name, kind, value = datum
        many = isinstance(kind, ListKind)
        item = kind.item if isinstance(kind, ListKind) else kind
        if not isinstance(item, VertexKind) or len(self.rings) == len(SHAPES):
            return name in self.structure.drawn
        self.rings[name] = [self.structure.vertices[x] for x in (value if many else [value])]
        return not isinstance(kind.given(value), list)  # rings do not show an order

    def add_part(self, part: Part, over_vertices: bool | None) -> bool:
        """`over_vertices` is None if it is not known what the part's items are."""
        structure = self.structure
        if (steps := part.steps(structure.value)) is not None and not self.strokes:
            word = "the tour" if len(steps) == len(part.items) else "the path"
            taken = [structure.edges[step] for step in steps]
            self.strokes[part.unknown.name or word] = taken
            return True
        own = [structure.vertices, structure.edges] * (over_vertices is not False)
        homes: list[Mapping[Hashable, Any]] = [*own, *[structure.sets] * (not over_vertices)]
        homes = [home for home in homes if home and all(x in home for x in part.items)]
        if over_vertices is None:
            homes = [home for home in homes if len(set(home.values())) == len(part.items)]
        if len(homes) != 1 or part.unknown.shape == "integer":
            return False
        on_edges = homes[0] is structure.edges
        groups: dict[str, list[Any]] = self.strokes if on_edges else self.fills
        texts = {homes[0][item]: text for item, text in part.texts().items()}
        if part.is_choice and not groups:
            groups[f"{part.title} ({len(texts)})"] = list(texts)
            return True
        if part.is_classes and not groups:
            for place, text in texts.items():
                groups.setdefault(f"{part.title} {text}", []).append(place)
        for place, text in texts.items():
            self.words[place].append(part.title if part.is_choice else text)
        if not part.is_choice:
            self.remarks.append(f"{'on an edge' if on_edges else 'after a colon'}: {part.title}")
        return not on_edges or len(structure.diagram.edges) <= MOST_EDGE_LABELS

    def drawn(self, arrangement: Arrangement) -> tuple[list[Mark], list[Key]]:
        value, diagram = self.structure.value, self.structure.diagram
        names = [self.worded(label, v) for v, label in enumerate(diagram.labels)]
        is_graph = isinstance(value, AnyGraph)
        directed = isinstance(value, AnyGraph) and value.directed
        canvas = ArcCanvas(replace(diagram, labels=names), arrangement, directed)
        big = canvas.marked_radius
        marks: list[Mark] = [*gadget_boxes(arrangement), *edge_strokes(canvas)]
        keys: list[Key] = []
        for place, (meaning, edges) in enumerate(self.strokes.items()):
            stroke = Strokes(canvas.segments(edges), CLASSES[place % len(CLASSES)], 0.45 * big)
            marks.append(stroke)
            keys += [(stroke, meaning)] * (place < len(CLASSES))
        filled = {v for nodes in self.fills.values() for v in nodes}
        if len(names) <= MOST_DOTS or not diagram.edges:
            marks += canvas.dots(set(range(len(names))) - filled, plain_dots(canvas))
        for place, (meaning, nodes) in enumerate(self.fills.items()):
            colour = CLASSES[place % len(CLASSES)]
            style = Dots([], colour, big, outline=WHITE if colour == BLUE else INK)
            # In a set system or a formula the shapes are taken, and the labels tell the class.
            shape = SHAPES[place % 3 if is_graph else bool(nodes) and nodes[0] in diagram.rows]
            marks += (replace(dots, shape=shape) for dots in canvas.dots(nodes, style))
            keys += [(replace(style, shape=shape), meaning)] * (place < MOST_KEYS)
        for place, (meaning, nodes) in enumerate(self.rings.items()):
            ring = Dots([], None, big + 3, SHAPES[place], AMBER, 2)
            marks += (replace(dots, shape=ring.shape) for dots in canvas.dots(nodes, ring))
            keys.append((ring, meaning))
        marks += gadget_titles(arrangement)
        chosen = Highlight(nodes=frozenset(filled))
        ringed = {v: AMBER for nodes in self.rings.values() for v in nodes}
        colours = labelled(canvas, chosen, Highlight(), Highlight())
        colours = {v: ringed.get(v, colour) for v, colour in colours.items()}
        marks += labels(canvas, self.edge_texts(), colours, ink=len(self.fills) > 1)
        keys += node_keys(diagram, "clause" if isinstance(value, Clauses) else "set")
        return marks, keys + [(Strokes([], WHITE, 1), remark) for remark in self.remarks]

    def worded(self, label: str, place: int | Edge) -> str:
        return ": ".join(filter(None, [label, ", ".join(self.words.get(place, ()))]))

    def edge_texts(self) -> Sequence[str]:
        """With too many for all, those of the solution keep theirs."""
        edges, weights = self.structure.diagram.edges, self.structure.weights
        shown = set(edges)
        if len(shown) > MOST_EDGE_LABELS:
            shown = {edge for group in self.strokes.values() for edge in group}
        if len(shown) > MOST_EDGE_LABELS:
            return []
        return [self.worded(weights.get(edge, ""), edge) * (edge in shown) for edge in edges]
