"""Records what a definition does while it runs."""

from collections.abc import Callable, Iterator, Sequence
from contextvars import ContextVar
from dataclasses import dataclass, field
from itertools import count
from typing import Any

from ..errors import DefinitionError
from ..kinds.names import Reversals
from ..user_files import users_line

Entry = tuple[Any, ...]  # a node or a condition, as the checker's docstrings list them

Place = tuple[str | None, int | None]  # a file and a line of the user's

UNKNOWNS = ("integer", "choice")

serial = count(1)


@dataclass
class Trace:
    """With `values`, each unknown gets the next of them, and the run tests that one solution."""

    values: Iterator[int] | None = None
    # No two runs share a number, so an expression that outlives its run cannot pass for another.
    first: int = field(default_factory=lambda: next(serial) << 32)
    nodes: dict[int, Entry] = field(default_factory=dict)
    ranges: dict[int, tuple[int, int]] = field(default_factory=dict)
    shared: dict[Entry, int] = field(default_factory=dict)
    conditions: list[Entry] = field(default_factory=list)
    unknowns: list[Any] = field(default_factory=list)
    broken: list[str] = field(default_factory=list)  # what the tested solution violates
    error: DefinitionError | None = None  # the first misuse, even if the definition caught it
    listings: list[Place] = field(default_factory=list)  # where partitions' classes were listed
    arranged: dict[int, Callable[[list[Any]], list[Any]]] = field(default_factory=dict)  # of those
    any_class: bool = False  # whether an item may take any class, and not just the next unused one
    reversals: Reversals = field(default_factory=Reversals)
    declarations: list[Entry] = field(default_factory=list)  # of the unknown nodes
    declared: Iterator[int] = field(default_factory=lambda: iter(()))  # those of an earlier run

    def again(self, **otherwise: Any) -> "Trace":
        """For a second run on the same data, in which equal expressions get the same nodes."""
        declared = [node for node, entry in self.nodes.items() if entry[0] in UNKNOWNS]
        tables = dict(self.nodes), dict(self.ranges), dict(self.shared)
        return Trace(
            None,
            self.first,
            *tables,
            declared=iter(declared),
            any_class=self.any_class,
            **otherwise,
        )

    def declare(self, entry: Entry, low: int, high: int) -> int:
        """The node of an unknown number."""
        self.declarations.append(entry)
        return next(self.declared, 0) or self.add(entry, low, high)

    def add(self, entry: Entry, low: int, high: int) -> int:
        node = self.first + len(self.nodes)
        self.nodes[node], self.ranges[node] = entry, (low, high)
        return node

    def expression(self, entry: Entry, low: int = 0, high: int = 1) -> int:
        """Equal expressions are one node."""
        if entry not in self.shared:
            self.shared[entry] = self.add(entry, low, high)
        return self.shared[entry]

    def range_of(self, node: int) -> tuple[int, int]:
        if node not in self.ranges:
            raise misuse(STALE)
        return self.ranges[node]

    def impose(self, condition: Entry) -> None:
        """A condition that is part of what an unknown is, such as that an order has no cycle."""
        self.conditions.append(condition)


STALE = "an unknown of another instance is used here; keep none in a global variable or a cache"

running: ContextVar[Trace | None] = ContextVar("running", default=None)


def current() -> Trace:
    trace = running.get()
    if trace is None:
        raise misuse("unknowns and conditions exist only while a function under @problem runs")
    return trace


def misuse(cause: str) -> DefinitionError:
    error = DefinitionError(cause, *users_line())
    if (trace := running.get()) is not None and trace.error is None:
        trace.error = error
    return error


def references(node: Entry) -> Sequence[int]:
    if node[0] == "if":
        return [node[3], *node[4][1::2], *node[5][1::2]]
    return node[1][1::2] if node[0] == "least" else node[1:2] if node[0] == "is" else ()
