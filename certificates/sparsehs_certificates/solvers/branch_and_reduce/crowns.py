"""Crowns: independent sets whose neighbours can be matched into them.

They are the vertices that the LP relaxation can set to 0. A largest matching between two copies of
the vertices shows them all, as in Iwata, Oka and Yoshida's form of the LP rule.
"""

from collections import defaultdict
from itertools import chain

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import connected_components, maximum_flow

from ...runtime.jit import Array
from .graph import ReducedGraph


def matched_rows(starts: Array, ends: Array) -> Array:
    """For each column of a square matrix, its row in a largest matching, or -1.

    It is found as a flow, since SciPy's own matching can run for minutes on a road network.
    """
    n = len(starts) - 1
    everyone, source, sink = np.arange(n), 2 * n, 2 * n + 1
    tails = np.concatenate([np.repeat(everyone, np.diff(starts)), n + everyone, np.full(n, source)])
    heads = np.concatenate([n + ends, np.full(n, sink), everyone])
    arcs = (np.ones(len(tails), np.int32), (tails.astype(np.int32), heads.astype(np.int32)))
    flow = maximum_flow(csr_array(arcs, (sink + 1, sink + 1)), source, sink).flow.tocoo()
    used = (flow.data > 0) & (flow.row < n)
    rows = np.full(n, -1)
    rows[flow.col[used] - n] = flow.row[used]
    return rows


def take_crowns(graph: ReducedGraph) -> None:
    """Pinned vertices and their neighbours stay out of the crowns."""
    adjacent, pinned = graph.adjacent, graph.pinned
    vertices = list(adjacent)
    place = {v: index for index, v in enumerate(vertices)}
    rows = [() if v in pinned or not pinned.isdisjoint(adjacent[v]) else adjacent[v] for v in place]
    starts = np.cumsum([0, *map(len, rows)], dtype=np.int32)
    ends = np.fromiter(map(place.__getitem__, chain.from_iterable(rows)), np.int32)
    ones, shape = np.ones(len(ends)), (len(rows), len(rows))
    mates = matched_rows(starts, ends)
    mate = {
        v: vertices[index] for v, index in zip(vertices, mates.tolist(), strict=True) if index >= 0
    }

    # A crown that holds a vertex also holds the mates of its neighbours.
    matched = set(mate.values())
    surplus = [v for v, row in zip(vertices, rows, strict=True) if row and v not in matched]
    reached = set(surplus)
    for v in surplus:
        fresh = {mate[u] for u in adjacent[v]} - reached
        reached |= fresh
        surplus += fresh
    targets = np.where(
        mates[ends] >= 0, mates[ends], np.repeat(np.arange(len(rows)), np.diff(starts))
    )
    needs = csr_array((ones, targets.astype(np.int32), starts), shape)
    needs.sum_duplicates()
    groups = defaultdict(list)
    for v, label in zip(vertices, connected_components(needs, connection="strong")[1], strict=True):
        groups[label].append(v)
    for group in (surplus, *(groups[label] for label in sorted(groups))):  # SciPy puts sinks first
        crown = {v for v in group if v in adjacent}
        head = set().union(*(adjacent[v] for v in crown))
        if (
            crown.isdisjoint(head)
            and pinned.isdisjoint(crown | head)
            and all(mate.get(u) in crown for u in head)
        ):
            graph.take_crown(crown, {u: mate[u] for u in head})
