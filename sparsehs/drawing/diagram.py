"""Any instance as a graph to draw. Sets, clauses and listed balls become nodes of their own."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from sparsehs_problems.core import Core
from sparsehs_problems.errors import InputError
from sparsehs_problems.instance import Instance
from sparsehs_problems.wording import short

Edge = tuple[int, int]
Row = tuple[Sequence[tuple[int, int]], int]  # (literal, weight)s >= bound

MOST_MARKS = 1_500_000
MOST_BALL_LINKS = 300  # more would hide the instance, so then only the deciding ball is shown


@dataclass(frozen=True)
class Diagram:
    """The nodes are the instance's vertices, then its `rows`, then the `balls` that are drawn."""

    labels: Sequence[str]
    vertices: range
    rows: range
    balls: range
    edges: Sequence[Edge]
    dashed: Sequence[Edge]  # to a negated variable, or to a member of a ball
    ids: Mapping[int, str] = field(default_factory=dict)  # of the nodes whose label is a title

    def tip(self, node: int) -> str:
        return self.labels[node] + (f" ({self.ids[node]})" if node in self.ids else "")


def rows_of(core: Core) -> list[Row]:
    """The sets, clauses and constraints, in the order in which a solution is tested on them."""
    clauses = [*([v + 1 for v in members] for members in core.sets), *core.clauses]
    return [*(([(x, 1) for x in clause], 1) for clause in clauses), *core.rows]


def require_size(size: int) -> None:
    if size > MOST_MARKS:
        raise InputError(f"a picture would have {size} dots and lines; the limit is {MOST_MARKS}")


def diagram_of(instance: Instance) -> Diagram:
    """
    >>> from sparsehs import instance
    >>> formula = diagram_of(instance("sat", [[1, -2]]))
    >>> formula.labels, formula.edges, formula.dashed
    (['1', '2', 'C1'], [(0, 2)], [(1, 2)])
    """
    core = instance.core
    listed = (*core.sets, *core.clauses, *(terms for terms, _ in core.rows))
    require_size(core.n + len(core.edges) + len(listed) + sum(map(len, listed)))
    letter = "S" if core.kind.data == "sets" else "C"
    names = instance.set_names or [f"{letter}{i}" for i in range(1, len(listed) + 1)]
    labels = list(map(short, (*instance.vertices, *names)))
    rows = range(core.n, len(labels))
    edges = list(core.edges)
    dashed: list[Edge] = []
    for node, (terms, _) in zip(rows, rows_of(core), strict=True):
        for literal, _ in terms:
            (edges if literal > 0 else dashed).append((abs(literal) - 1, node))
    balls = core.balls or ()
    for number, ball in enumerate(balls if sum(map(len, balls)) <= MOST_BALL_LINKS else (), 1):
        dashed += [(v, len(labels)) for v in ball]
        labels.append(f"B{number}")
    return Diagram(labels, range(core.n), rows, range(rows.stop, len(labels)), edges, dashed)
