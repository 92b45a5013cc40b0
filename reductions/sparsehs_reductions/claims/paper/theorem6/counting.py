"""The paper's backward direction as certificate steps: what every set of k' hubs must look like.

The construction is only a hint. Each step cites paths of the image, so the checker rejects the
steps for an image in which those are not shortest paths, or whose bound leaves room to spare.
"""

from collections.abc import Hashable, Iterable, Iterator, Sequence

from sparsehs_certificates.proof_log import ProofLog
from sparsehs_encodings.rows import Row
from sparsehs_problems.instance import Instance

from . import paths
from .construction import Construction
from .vertices import DUMMY_HUBS, PSI, Beta, GadgetCopy, PathVertex, members

COUNTED_COPIES = 2  # more are not needed to make a missing alpha or beta cost more than it saves


class Counting:
    """Derives rows in `log`. A row's citation is ("derived", the id of its step)."""

    def __init__(self, hint: Construction, image: Instance) -> None:
        self.hint, self.image = hint, image
        self.log = ProofLog(image.core.n)
        self.inside = {g: self.variables(nodes) for g, nodes in members(image.vertices).items()}
        self.fifth: dict[GadgetCopy, int] = {}  # the variable "the gadget has at least five hubs"
        self.at_least_four: dict[GadgetCopy, int] = {}
        for g in hint.gadgets:
            self.fifth[g], _ = self.log.define(((x, 1) for x in self.inside[g]), 5)
            self.at_least_four[g] = self.total(self.cited(paths.four_disjoint(g)))
        by_ball = image.core.kind.solution == "covers"
        whole = ("size", []) if by_ball else ("ball", self.variable(PSI))
        self.budget = self.total(
            [self.log.cite(whole), *self.cited(map(paths.through, DUMMY_HUBS))]
        )
        self.some: dict[int, int] = {}  # by a group's first variable: "a fifth hub, or one here"
        self.tight = self.no_fifth_hub()

    def variable(self, vertex: Hashable) -> int:
        return self.image.number(vertex) + 1

    def variables(self, vertices: Iterable[Hashable]) -> list[int]:
        return list(map(self.variable, vertices))

    def cited(self, walks: Iterable[paths.Corners]) -> list[int]:
        """Each path starts at its end on v, or else on u: a start costs the checker one search."""
        ids = []
        for corners in walks:
            last = corners[-1].letter if isinstance(corners[-1], PathVertex) else ""
            on_v = any(
                isinstance(corner, PathVertex) and corner.letter == "v" for corner in corners
            )
            ordered = corners[::-1] if last == ("v" if on_v else "u") else corners
            ids.append(self.log.cite(("path", self.variables(paths.vertices(ordered)))))
        return ids

    def total(self, ids: Iterable[int]) -> int:
        return self.log.sum((number, 1) for number in ids)

    def at_most_four(self, g: GadgetCopy) -> int:
        """The row that binds when the gadget has no fifth hub."""
        return self.log.definitions[self.fifth[g]] + 1

    def unless_five(self, g: GadgetCopy, clause: list[int], walks: Iterable[paths.Corners]) -> int:
        """The clause, or a fifth hub: without it, the paths would need more than four hubs."""
        packed = self.total([self.at_most_four(g), *self.cited(walks)])
        return self.log.clause([self.fifth[g], *clause], [packed])

    def lemmas(self, g: GadgetCopy) -> Iterator[tuple[list[int], list[paths.Corners]]]:
        """Lemma 10 as clauses, m for A and m for B, and then "some v is a hub", with paths."""
        v = {t: self.variable(g.node("v", t)) for t in range(1, g.m + 1)}
        for pair, t in self.hint.tau.items():
            alpha = self.hint.alpha(g, pair)
            yield [-v[t], self.variable(alpha)], paths.around_a(g, alpha, t)
        for x, block in self.hint.blocks.items():
            beta = Beta(g.i, x)
            walks = paths.around_b(g, beta, block[0], len(block) - 1)
            yield from (([-v[t], self.variable(beta)], walks) for t in block)
        yield list(v.values()), paths.around_v(g)

    def no_fifth_hub(self) -> int:
        """A row that leaves no room for a fifth hub in any gadget.

        A gadget without one needs an alpha and a beta. Each counted gadget pays its share of these,
        which is less than a whole hub, so a fifth hub costs more than it can save.
        """
        hint, log = self.hint, self.log
        counted = [g for g in hint.gadgets if g.copy <= COUNTED_COPIES]
        whole = 2 * min(hint.copies, COUNTED_COPIES) * (hint.k - 1)
        parts = [(self.budget, whole)]
        for g in hint.gadgets:
            five = log.definitions[self.fifth[g]]
            parts.append((log.sum([(five, 1), (self.at_least_four[g], 4)], divisor=5), whole))
        for g in counted:
            lemmas = [self.unless_five(g, *lemma) for lemma in self.lemmas(g)]
            sides = lemmas[: g.m], lemmas[g.m : -1]
            groups = hint.alphas(g.i, g.j), hint.betas(g.i)
            for group, side, share in zip(groups, sides, (hint.k - 1, 2), strict=True):
                clause = log.clause([self.fifth[g], *self.variables(group)], [*side, lemmas[-1]])
                self.some.setdefault(self.variable(group[0]), clause)
                parts.append((clause, share))
        return log.sum(parts)

    def synchronizer_rows(self) -> Iterator[Row]:
        """At most one hub in each group of alphas or betas, as the others need all the rest."""
        groups = list(map(self.variables, self.hint.synchronizers))
        some = [self.log.clause(group, [self.tight, self.some[group[0]]]) for group in groups]
        rest = self.total([self.budget, *self.at_least_four.values()])
        for group, own in zip(groups, some, strict=True):
            yield at_most(group, 1, self.total([rest, *(other for other in some if other != own)]))

    def gadget_rows(self, g: GadgetCopy) -> Iterator[Row]:
        """Lemmas 9 and 10 for a gadget: its hubs are four, at one index, which is synchronized."""
        four = self.log.clause([-self.fifth[g]], [self.tight])
        parts = [(self.at_most_four(g), 1), (four, len(self.inside[g]) - 4)]
        yield at_most(self.inside[g], 4, self.log.sum(parts))
        lemmas = list(self.lemmas(g))
        for t in range(1, g.m + 1):
            for known, implied in paths.CHAIN:
                first, second = self.variables(g.node(z, t) for z in (known, implied))
                lemmas.append(([-first, second], paths.around_index(g, known, implied, t)))
        for clause, walks in lemmas:
            number = self.log.clause(clause, [four, self.unless_five(g, clause, walks)])
            yield Row(tuple(clause), 1, ("derived", number))


def at_most(variables: Sequence[int], most: int, number: int) -> Row:
    return Row(tuple(-x for x in variables), len(variables) - most, ("derived", number))
