"""What is marked on a diagram: further fields of the instance, and its solution."""

from collections import defaultdict
from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from sparsehs_problems.exact import spelled
from sparsehs_problems.instance import Datum
from sparsehs_problems.kinds.containers import ListKind
from sparsehs_problems.kinds.scalars import VertexKind

from .diagram import Diagram, Edge
from .parts import SolvedPart
from .scene import SHAPES

MOST_EDGE_LABELS = 120


@dataclass(frozen=True)
class Highlight:
    """Nodes and edges of a diagram, with their entry in the legend."""

    meaning: str = ""
    nodes: frozenset[int] = frozenset()
    edges: Sequence[Edge] = ()
    centre: int | None = None
    dashed: bool = False  # its edges are missing from the instance


@dataclass
class Overlay:
    """Each `add` says whether the drawing now shows it. What it does not show goes in a table."""

    diagram: Diagram
    rings: dict[str, list[int]] = field(default_factory=dict)
    fills: dict[str, list[int]] = field(default_factory=dict)
    strokes: dict[str, list[Edge]] = field(default_factory=dict)
    words: dict[int | Edge, list[str]] = field(default_factory=lambda: defaultdict(list))
    remarks: list[str] = field(default_factory=list)
    ball: Highlight = field(default_factory=Highlight)
    fault: Highlight = field(default_factory=Highlight)
    focus: frozenset[int] = frozenset()  # the nodes that a close-up shows

    @property
    def filled(self) -> frozenset[int]:
        return frozenset().union(*self.fills.values())

    def add_field(self, datum: Datum) -> bool:
        name, kind, value = datum
        many = isinstance(kind, ListKind)
        item = kind.item if isinstance(kind, ListKind) else kind
        if not isinstance(item, VertexKind) or len(self.rings) == len(SHAPES):
            return name in self.diagram.fields
        self.rings[name] = [self.diagram.vertices[x] for x in (value if many else [value])]
        return not isinstance(kind.given(value), list)  # rings do not show an order

    def add_part(self, part: SolvedPart) -> bool:
        diagram = self.diagram
        if (steps := part.steps(diagram.structure)) is not None and not self.strokes:
            word = "the tour" if len(steps) == len(part.items) else "the path"
            # A solver's wrong answer may take a step that is no edge.
            self.strokes[part.name or word] = [
                diagram.pairs[x] for x in steps if x in diagram.pairs
            ]
            return True
        homes: list[Mapping[Hashable, Any]] = []
        if part.over_vertices is not False:
            homes += [diagram.vertices, diagram.pairs]
        if not part.over_vertices:
            homes.append(diagram.sets)
        homes = [home for home in homes if home and all(x in home for x in part.items)]
        if part.over_vertices is None:
            homes = [home for home in homes if len(set(home.values())) == len(part.items)]
        if len(homes) != 1 or part.shape == "integer":
            return False
        on_edges = homes[0] is diagram.pairs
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
        return not on_edges or len(diagram.edges) <= MOST_EDGE_LABELS

    def worded(self, label: str, place: int | Edge) -> str:
        return ": ".join(filter(None, [label, ", ".join(self.words.get(place, ()))]))

    def edge_texts(self) -> dict[Edge, str]:
        """With too many for all, those of the solution keep theirs."""
        edges = self.diagram.edges
        weights = dict(zip(edges, self.diagram.weights, strict=False))
        shown = set(edges)
        if len(shown) > MOST_EDGE_LABELS:
            shown = {edge for group in self.strokes.values() for edge in group}
        if len(shown) > MOST_EDGE_LABELS:
            return {}
        texts = {edge: spelled(weights[edge]) if edge in weights else "" for edge in shown}
        return {edge: self.worded(texts[edge], edge) for edge in edges if edge in shown}
