"""CaDiCaL on the balls of a core, in turns with branch and cut. It wins where counts are small."""

import time
from collections.abc import Generator

from sparsehs_encodings.linear import at_most_k, hit
from sparsehs_encodings.rows import Program

from ...search import Search
from ..driver import Decision
from .task import Task

SMALL_GOAL = 10  # above it, CaDiCaL runs only when nothing else can
DELAY = 0.2  # seconds that branch and cut has alone
MAX_CNF = 3_000_000  # ball entries times the goal


class Rival:
    def __init__(self, task: Task, balls: list[int], goal: int, search: Search) -> None:
        self.slices = slices(task, balls, goal, search)
        self.due_at = time.monotonic() + (DELAY if goal <= SMALL_GOAL else float("inf"))

    def turn(self) -> Decision | None:
        """One slice of its search, after which it rests for as long."""
        began = time.monotonic()
        outcome = next(self.slices, None)
        self.due_at = 2 * time.monotonic() - began
        return outcome

    def close(self) -> None:
        self.slices.close()


def slices(
    task: Task, balls: list[int], goal: int, search: Search
) -> Generator[Decision | None, None, None]:
    """The rows are cited as they are, without reductions."""
    whole = task.whole
    part = whole.inside(task.system.ball_ids[balls])
    if task.lazy is not None or len(part.balls.items) * goal > MAX_CNF:
        return
    from .. import sat

    rows = [hit(whole.sets.row(i).tolist(), task.cite_set(i)) for i in part.set_ids.tolist()]
    rows += [
        at_most_k(whole.balls.row(i).tolist(), task.cite_ball(i)) for i in part.ball_ids.tolist()
    ]
    yield from sat.attempts(Program(whole.n, rows), goal, search)
