"""Finds the places where a rule shrinks the graph, cheapest rule first."""

from collections.abc import Callable

from .graph import ReducedGraph

MAX_DEGREE = 200  # of a vertex whose neighbours are compared with those of others
MAX_FUNNEL = 4  # edges that a funnel hands on: with more, the graph would gain edges
MAX_SWAPS = 12  # in the argument that a vertex is unconfined


def shrink(graph: ReducedGraph, tick: Callable[[], None]) -> None:
    """Applies the local rules until none fits at a changed vertex."""
    adjacent, changed, pinned = graph.adjacent, graph.changed, graph.pinned
    pairs: set[int] = set()  # vertices of degree 2, which wait for those with less
    later: set[int] = set()
    while changed or pairs or later:
        queue = changed or pairs or later
        v = queue.pop()
        if not queue:
            queue.clear()  # shrinks its table, which later pops would have to scan
        if v not in adjacent or v in pinned:
            continue
        around = adjacent[v]
        if not around:
            graph.drop(v)
        elif queue is changed and len(around) > 1:
            (pairs if len(around) == 2 else later).add(v)
        elif len(around) <= MAX_DEGREE:
            tick()
            shrink_at(graph, v)


def shrink_at(graph: ReducedGraph, v: int) -> None:
    adjacent, pinned = graph.adjacent, graph.pinned
    around = adjacent[v].keys()
    degree = len(around)
    free = [u for u in around if u not in pinned] if pinned else around
    dominating = [
        u
        for u in free
        if len(adjacent[u]) >= degree and len(around & adjacent[u].keys()) == degree - 1
    ]
    if len(dominating) == degree:
        graph.take_clique(v)
    elif dominating:
        graph.take_dominating(dominating[0], v)
    elif len(free) == degree == 2:
        graph.fold([v])
    elif len(free) == degree == 3:
        for twin in min((adjacent[u] for u in around), key=len):
            if twin != v and adjacent[twin].keys() == around and twin not in pinned:
                graph.fold([v, twin])
                return
        for u in around:
            a, b = around - {u}
            if b in adjacent[a] and len(adjacent[u]) <= MAX_FUNNEL:
                graph.fold_funnel(v, u)
                return


def take_unconfined(graph: ReducedGraph, tick: Callable[[], None]) -> None:
    """Tries each vertex once."""
    for v in sorted(graph.adjacent, key=lambda v: -len(graph.adjacent[v])):
        if v in graph.adjacent and v not in graph.pinned:
            tick()
            if swaps := unconfined(graph, v):
                graph.take_unconfined(swaps)
                shrink(graph, tick)


def unconfined(graph: ReducedGraph, v: int) -> list[tuple[int, int]]:
    """Swaps by which some smallest cover holds v, or none. This is Xiao and Nagamochi's rule.

    Suppose that all smallest covers leave out the vertices reached so far. Let u be next to just
    one of them, s. Then u has another neighbour that is left out, or s could be swapped for u. If
    only one can be, it is reached too. If none can be, the supposition was wrong.
    """
    adjacent, pinned = graph.adjacent, graph.pinned
    only = dict.fromkeys(adjacent[v], v)  # the vertices next to just one that is reached
    closed = {v, *only}
    swaps: list[tuple[int, int]] = []
    while len(swaps) < MAX_SWAPS:
        step = None
        for u, s in only.items():
            if len(adjacent[u]) > min(len(closed), MAX_DEGREE) or u in pinned:
                continue
            outside = adjacent[u].keys() - closed
            if not outside:
                return [*swaps, (s, u)]
            if step is None and len(outside) == 1 and (w := outside.pop()) not in pinned:
                step = (s, u, w)
        if step is None:
            break
        s, u, w = step
        swaps.append((s, u))
        for t in adjacent[w]:
            if t in closed:
                only.pop(t, None)
            else:
                only[t] = w
        closed.update(adjacent[w], [w])
    return []
