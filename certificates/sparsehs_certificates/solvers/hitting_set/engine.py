"""Local search from above and branch and cut from below, until they meet."""

from collections.abc import Callable

import numpy as np

from ...runtime.jit import Array
from ...search import Search
from ..driver import refute_empty_set
from .components import prove_parts
from .lower_bound import Ascent
from .race import racing
from .task import Task, task_of

Turn = Callable[[], None]  # of another engine, which works on the same search


def run(search: Search, *, use_sat: bool = True, beside: Turn = lambda: None) -> None:
    if search.core.kind.constraints == "sets" and refute_empty_set(search):
        return
    start = None
    if search.found is not None and isinstance(search.found.witness, frozenset):
        start = np.array(sorted(search.found.witness), np.int64)
    conquer(task_of(search.core, search.tick), search, start, use_sat=use_sat, beside=beside)


def conquer(
    task: Task,
    search: Search,
    start: Array | None,
    *,
    use_sat: bool = True,
    beside: Turn = lambda: None,
) -> None:
    with racing(task, search, start) as race:
        race.beside = beside
        race.begin()
        if task.system.balls.number == 1 and task.lazy is None:
            prove_parts(task, race)
        Ascent(task, race, use_sat=use_sat).run()
