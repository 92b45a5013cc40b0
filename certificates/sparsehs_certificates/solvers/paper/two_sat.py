"""Theorem 2: Sparse-VC for k = 1 is 2-SAT, and is decided in time linear in the instance.

The algorithm is that of Even, Itai and Shamir. It follows both values of a vertex in lockstep, and
keeps the first whose consequences run out without a conflict. The work on the other is no more
than the work that is kept. The clauses for the pairs in a ball are never written down: a ball is
read when one of its vertices is taken, which happens to it once.
"""

from collections.abc import Callable, Iterator

from sparsehs_encodings.rows import Citation
from sparsehs_problems.families import Lists, vertex_balls

from ...proof_log import ProofLog, Step
from ...search import Search
from ..pruning import holders, offer_pruned

# A literal is v + 1 if vertex v is taken, and -v - 1 if it is not. Each one that is derived has
# the literal that implied it, which is 0 for the assumption, and the row by which it did.
Reasons = dict[int, tuple[int, Citation]]
Cite = Callable[[ProofLog, Citation], int]  # puts a row into the proof, and returns its id
Decide = Callable[[Search, Lists], frozenset[int] | list[Step]]  # a cover, or a refutation


class ImplicationGraph:
    """The implications between literals, and the literals that are settled for good.

    Invariant: each clause on a settled vertex is satisfied. So a conflict among the other
    vertices is one of the whole formula.
    """

    def __init__(self, search: Search, balls: Lists, cite: Cite) -> None:
        self.search = search
        self.cite = cite
        self.edges = search.core.edges
        self.balls = balls
        self.edges_at = holders(self.edges)
        self.balls_at = holders(balls)
        self.settled: set[int] = set()

    def implied(self, literal: int) -> Iterator[tuple[int, Citation]]:
        v = abs(literal) - 1
        if literal > 0:
            for ball in self.balls_at[v]:
                row = ("ball", ball + 1)
                yield from ((-u - 1, row) for u in self.balls[ball] if u != v)
        else:
            for edge in self.edges_at[v]:
                yield sum(self.edges[edge]) - v + 1, ("set", edge + 1)

    def follow(self, assumed: int, reasons: Reasons) -> Iterator[int]:
        """Fills `reasons`, and yields after each step: 0, or a literal whose opposite holds too."""
        reasons[assumed] = (0, ("", 0))
        queue = [assumed]
        for literal in queue:
            self.search.tick()
            for consequence, row in self.implied(literal):
                if consequence not in reasons and consequence not in self.settled:
                    reasons[consequence] = (literal, row)
                    queue.append(consequence)
                yield consequence if -consequence in reasons else 0

    def settle(self, v: int) -> list[Step] | None:
        """Gives the vertex a value, or proves that neither is possible."""
        reasons: dict[int, Reasons] = {-v - 1: {}, v + 1: {}}
        running = {literal: self.follow(literal, found) for literal, found in reasons.items()}
        conflicts: dict[int, int] = {}
        while running:
            for literal, steps in list(running.items()):
                conflict = next(steps, None)
                if conflict is None:
                    self.settled.update(reasons[literal])
                    return None
                if conflict:
                    conflicts[literal] = conflict
                    del running[literal]
        log = ProofLog(self.search.core.n)
        units = []
        for literal, conflict in conflicts.items():
            rows = chain_to(conflict, reasons[literal]) + chain_to(-conflict, reasons[literal])
            units.append(log.clause([-literal], [self.cite(log, row) for row in rows]))
        return log.trimmed(log.clause([], units))


def chain_to(literal: int, reasons: Reasons) -> list[Citation]:
    """The rows that lead from the assumption to a literal."""
    rows = []
    while reasons[literal][0]:
        literal, row = reasons[literal]
        rows.append(row)
    return rows[::-1]


def one_a_ball(
    search: Search, balls: Lists, cite: Cite = ProofLog.cite
) -> frozenset[int] | list[Step]:
    """A vertex cover with at most one vertex in each ball, or a proof that there is none.

    If `balls` are not the instance's own, `cite` derives the row that says "at most one" of each.
    """
    formula = ImplicationGraph(search, balls, cite)
    for v in range(search.core.n):
        if formula.settled.isdisjoint((v + 1, -v - 1)) and (proof := formula.settle(v)):
            return proof
    return frozenset(literal - 1 for literal in formula.settled if literal > 0)


def none_a_ball(search: Search, balls: Lists) -> frozenset[int] | list[Step]:
    """The same for k = 0, where only the vertices outside all balls can be taken."""
    balls_at = holders(balls)
    for number, ends in enumerate(search.core.edges, 1):
        if all(v in balls_at for v in ends):
            log = ProofLog(search.core.n)
            rows = [*(("ball", balls_at[v][0] + 1) for v in ends), ("set", number)]
            return log.trimmed(log.clause([], list(map(log.cite, rows))))
    return frozenset(range(search.core.n)).difference(balls_at)


def least_k(search: Search, *deciders: Decide) -> None:
    """Decides k = 0, 1, ... in turn. If each is refuted, it offers a minimal cover."""
    balls = vertex_balls(search.core)
    for k, decide in enumerate(deciders):
        outcome = decide(search, balls)
        if not isinstance(outcome, list):
            offer_pruned(search, outcome, {})
            return
        search.refute(k, outcome)
    if not search.done:
        offer_pruned(search, frozenset(range(search.core.n)), {})


def run(search: Search) -> None:
    """Finds the optimum if it is 0 or 1, and otherwise proves it larger."""
    least_k(search, none_a_ball, one_a_ball)
