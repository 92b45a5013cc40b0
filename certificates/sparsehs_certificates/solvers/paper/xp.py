"""The n^O(k) algorithm for hd: for each ball, try the sets of k hubs.

Some hub must lie on any path that is still missed, so only the vertices of one such path are tried
next. The tree of these choices has depth k, and it is the proof when no set will do. Paths are
found as they are needed, so the bound holds with ties too.
"""

from dataclasses import dataclass, field

from sparsehs_encodings.linear import path_row

from ...proof_log import ProofLog, Step
from ...search import Search
from ..clique import places
from .ball_covers import allowance, cover_balls
from .lazy_paths import LazyPaths, Path

Pool = dict[int, Path]  # the known paths, by the bit sets of their vertices


@dataclass
class HubNode:
    """The hitting sets that hold all of `taken` and none of `banned`, both of them bit sets."""

    taken: int
    banned: int
    unhit: list[int]  # known paths
    branch: int = 0  # the path whose vertices are tried
    untried: list[int] = field(default_factory=list)
    refuted: list[int] = field(default_factory=list)  # the clauses of the children so far


def find_missed(paths: LazyPaths, pool: Pool, taken: int) -> list[int]:
    missed = paths.light(dict.fromkeys(places(taken), 1))
    found = {sum(1 << v for v in path): path for path in missed}
    pool.update(found)
    return list(found)


def packing(node: HubNode) -> list[int]:
    """Unhit paths that share only banned vertices, so that each needs a hub of its own."""
    used, packed = 0, []
    for path in node.unhit:
        if not path & used:
            used |= path & ~node.banned
            packed.append(path)
    return packed


def try_tuples(paths: LazyPaths, pool: Pool, k: int) -> frozenset[int] | list[Step]:
    """At most k hubs that hit the paths, or a proof that there are none."""
    log = ProofLog(paths.search.core.n)

    def cite(path: int) -> int:
        return log.cite(path_row(pool[path]).citation)

    stack = [HubNode(0, 0, list(pool))]
    while True:
        paths.search.tick()
        node = stack[-1]
        if not node.branch:
            node.unhit = node.unhit or find_missed(paths, pool, node.taken)
            if not node.unhit:
                return frozenset(places(node.taken))
            node.unhit.sort(key=lambda path: (path & ~node.banned).bit_count())
            node.branch = node.unhit[0]
            packed = packing(node)
            if node.taken.bit_count() + len(packed) > k:
                rows = [log.cite(("size", [])), *map(cite, packed)]
                node.refuted = [log.sum((row, 1) for row in rows)]
            else:
                choices = places(node.branch & ~node.banned)
                node.untried = sorted(choices, key=lambda v: sum(p >> v & 1 for p in node.unhit))
        if node.untried:
            hub = 1 << node.untried.pop()
            tried = node.branch & ~hub & ~sum(1 << v for v in node.untried)
            unhit = [path for path in node.unhit if not path & hub]
            stack.append(HubNode(node.taken | hub, node.banned | tried, unhit))
            continue
        # The children rule out the vertices of the branching path one after the other.
        literals = [-v - 1 for v in places(node.taken)] + [v + 1 for v in places(node.banned)]
        clause = log.clause(literals, [*node.refuted, cite(node.branch)])
        stack.pop()
        if not stack:
            return log.trimmed(clause)
        stack[-1].refuted.append(clause)


def fewest_hubs(paths: LazyPaths, focus: Step) -> frozenset[int]:
    search = paths.search
    pool: Pool = {}
    while isinstance(outcome := try_tuples(paths, pool, k := allowance(paths)), list):
        search.refute(k, [focus, *outcome])
        if search.done:
            return paths.minimal_cover((), {})
    return outcome


def run(search: Search) -> None:
    cover_balls(LazyPaths.of(search), fewest_hubs)
