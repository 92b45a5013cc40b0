"""Loops in the vertex cover problems. The paper's graphs have none; in PACE one forces its vertex.

An instance is the graph without them. It remembers where they were, so that no answer is taken for
one that respects them.
"""

from collections.abc import Hashable
from dataclasses import replace

from ..core import Core
from ..families import vertex_balls
from ..instance import Instance
from ..solution_shapes import Witness


def uncovered_loops(instance: Instance, witness: Witness) -> list[Hashable]:
    return [instance.vertices[v] for v in instance._loops if v not in witness]


def with_loops_required(instance: Instance) -> Instance:
    """The instance whose solutions are the covers with every looped vertex, at the same values."""
    core = instance.core
    if not instance._loops:
        return instance
    system = Core("hitting-set", core.n, sets=(*core.edges, *((v,) for v in instance._loops)))
    if not core.kind.counts_size:
        system = replace(system, problem="sparse-hs", balls=tuple(map(tuple, vertex_balls(core))))
    return replace(instance, core=system, _loops=())
