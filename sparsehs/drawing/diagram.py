"""An instance's graph, set system or formula as nodes and edges. A set or a clause is a node."""

from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property

from sparsehs_problems.errors import InputError
from sparsehs_problems.exact import Exact, spelled
from sparsehs_problems.instance import Datum, Instance, data_of
from sparsehs_problems.kinds.balls import BALLS
from sparsehs_problems.kinds.containers import ROWS
from sparsehs_problems.kinds.names import spelled_name
from sparsehs_problems.kinds.structure_kinds import StructureKind
from sparsehs_problems.kinds.structures import AnyGraph, Clauses, Sets
from sparsehs_problems.wording import short

Edge = tuple[int, int]
Row = tuple[str, Sequence[int]]  # a label, and the vertices as signed numbers from 1

MOST_MARKS = 1_500_000
MOST_BALL_LINKS = 300  # more would hide the instance, so then only the deciding ball is shown


@dataclass(frozen=True)
class Diagram:
    """The nodes are the `vertices`, then the `rows`, then the `balls` that are drawn."""

    structure: AnyGraph | Sets | Clauses
    fields: Sequence[str]  # those of the instance that need no table beside it
    vertices: Mapping[Hashable, int]  # the node of each name
    rows: range
    balls: range
    row_noun: str
    labels: Sequence[str]
    edges: Sequence[Edge]
    dashed: Sequence[Edge]  # to a negated variable, or to a member of a ball
    remarks: Sequence[str]
    ids: Mapping[int, str] = field(default_factory=dict)  # of the nodes whose label is a title

    @property
    def directed(self) -> bool:
        return isinstance(self.structure, AnyGraph) and self.structure.directed

    @property
    def weights(self) -> Sequence[Exact]:
        return self.structure.weights if isinstance(self.structure, AnyGraph) else ()

    @cached_property
    def sets(self) -> dict[Hashable, int]:
        """The node of each set's name."""
        names = self.structure.names if isinstance(self.structure, Sets) else ()
        return dict(zip(names, self.rows, strict=False))

    @cached_property
    def pairs(self) -> dict[Hashable, Edge]:
        """The edge of each pair of names."""
        pairs = self.structure.pairs if isinstance(self.structure, AnyGraph) else ()
        edges = list(zip(pairs, self.edges, strict=False))
        turned = [] if self.directed else [(pair[::-1], edge) for pair, edge in edges]
        return dict([*edges, *turned])

    def tip(self, node: int) -> str:
        return self.labels[node] + (f" ({self.ids[node]})" if node in self.ids else "")


def diagram_of(instance: Instance) -> Diagram | None:
    """Of the first field that has vertices, and of the fields that link them.

    >>> from sparsehs import instance
    >>> formula = diagram_of(instance("sat", [[1, -2]]))
    >>> formula.labels, formula.edges, formula.dashed
    (['1', '2', 'C1'], [(0, 2)], [(1, 2)])
    """
    data = data_of(instance)
    found = [(name, kind, value) for name, kind, value in data if isinstance(kind, StructureKind)]
    if not found:
        return None
    first, kind, structure = found[0]
    fields, vertices = [first], {name: v for v, name in enumerate(kind.names(structure))}
    edges: list[Edge] = []
    rows: list[Row] = []
    noun = "set"
    if isinstance(structure, AnyGraph):
        edges = [(vertices[u], vertices[v]) for u, v in structure.pairs]
    elif isinstance(structure, Sets):
        rows = set_rows(structure, vertices, named=instance.core.kind.solution != "vertices")
    else:
        formulas = [datum for datum in data if isinstance(datum.value, Clauses)]
        fields, rows = [formula.name for formula in formulas], clause_rows(formulas)
        constraints = [terms for _, kind, value in data if kind is ROWS for terms, _ in value]
        for terms in constraints:
            rows.append((f"C{len(rows) + 1}", [x for x, _ in terms]))
        noun = "constraint" if constraints else "clause"
    size = len(vertices) + len(edges) + sum(1 + len(row) for _, row in rows)
    if size > MOST_MARKS:
        raise InputError(f"a picture would have {size} dots and lines; the limit is {MOST_MARKS}")
    labels = list(map(label_of, vertices))
    dashed: list[Edge] = []
    for label, row in rows:
        for literal in row:
            (edges if literal > 0 else dashed).append((abs(literal) - 1, len(labels)))
        labels.append(label)
    row_nodes, remarks = range(len(vertices), len(labels)), []
    for name, _, balls in (datum for datum in data if datum.kind is BALLS):
        fields.append(name)
        if sum(map(len, balls)) > MOST_BALL_LINKS:
            remarks.append("the balls have too many members to draw")
            continue
        for number, ball in enumerate(balls, 1):
            dashed += [(vertices[x], len(labels)) for x in ball]
            labels.append(f"B{number}")
    ball_nodes = range(row_nodes.stop, len(labels))
    return Diagram(
        structure, fields, vertices, row_nodes, ball_nodes, noun, labels, edges, dashed, remarks
    )


def label_of(name: Hashable) -> str:
    """A named tuple says itself how it prints, as the vertex of a gadget does."""
    return spelled_name(name) if type(name) in (tuple, frozenset) else short(name)


def set_rows(sets: Sets, vertices: Mapping[Hashable, int], *, named: bool) -> list[Row]:
    """Sets that no solution names are numbered from 1, as a verdict counts them."""
    return [
        (label_of(name) if named else f"S{number}", [vertices[x] + 1 for x in members])
        for number, (name, members) in enumerate(zip(sets.names, sets.members, strict=True), 1)
    ]


def clause_rows(formulas: Sequence[Datum]) -> list[Row]:
    """Formulas share their variables, and so a diagram."""
    rows: list[Row] = []
    for name, _, formula in formulas:
        letter = "C" if name == formulas[0].name else f"{name} "
        for place, clause in enumerate(formula.clauses):
            weight = f" ({spelled(formula.weights[place])})" if formula.weights else ""
            rows.append((f"{letter}{place + 1}{weight}", clause))
    return rows
