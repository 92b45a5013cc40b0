"""One instance of Sparse Hitting Set as flat lists, with the way in which a proof cites them."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from sparsehs_encodings.rows import Citation
from sparsehs_problems.core import Core
from sparsehs_problems.families import listed_sets, vertex_balls

from ...runtime.jit import Array
from .csr import Lists, joined, packed
from .network import Network, PathRange, Tick
from .presolve import System, reduced, whole_system, without_inner_balls


@dataclass(frozen=True)
class Task:
    """With `lazy`, the sets are too many to list: both systems then have all vertices, no sets."""

    whole: System
    system: System  # `whole`, reduced
    cite_set: Callable[[int], Citation]
    cite_ball: Callable[[int], Citation]
    lazy: PathRange | None = None


def cite_path(path: Array) -> Citation:
    return ("path", (path + 1).tolist())


def cite_ball(ball: int) -> Citation:
    return ("ball", ball + 1)


def task_of(core: Core, tick: Tick) -> Task:
    """For spc, and for the problems whose sets are listed, none of which may be empty."""
    if core.kind.constraints == "paths":
        network, everyone = Network(core, tick), np.arange(core.n)
        paths = network.paths(everyone, core.span, core.span)
        return path_task(paths, paths.listed(), network.balls(everyone, core.span), cite_ball)
    whole = whole_system(core.variables, packed(listed_sets(core)), packed(vertex_balls(core)))
    return Task(whole, reduced(whole, tick), lambda number: ("set", number + 1), cite_ball)


def size_task(paths: PathRange, listed: Lists | None = None) -> Task:
    """Hit these paths, or just the `listed` ones, with few vertices: the task of one ball of hd."""
    sets = paths.listed() if listed is None else listed
    return path_task(paths, sets, packed([range(paths.network.n)]), lambda _: ("size", []))


def path_task(
    paths: PathRange, listed: Lists | None, balls: Lists, cite: Callable[[int], Citation]
) -> Task:
    tick = paths.network.tick
    sets = joined([]) if listed is None else listed
    whole = whole_system(paths.network.n, sets, balls)
    if listed is None:
        system, lazy = without_inner_balls(whole, tick), paths
    else:
        system, lazy = reduced(whole, tick, sets_minimal=True), None
    return Task(whole, system, lambda number: cite_path(sets.row(number)), cite, lazy)
