"""Decides an image of Theorem 6, whose bound of 200 and more is out of a general solver's reach.

Counting leaves one choice a gadget. Clause learning makes those choices, and each path that the
resulting hubs miss becomes a further clause, until hubs miss nothing or no choice is left. The
source graph's answer is never consulted.
"""

from collections.abc import Iterator

from sparsehs_certificates.certificate import assemble, witness_steps
from sparsehs_certificates.proof_log import Step
from sparsehs_certificates.records import instance_record
from sparsehs_certificates.result import Result, certify
from sparsehs_certificates.search import Search
from sparsehs_certificates.solvers import cdcl
from sparsehs_encodings.lazy import LazyProgram
from sparsehs_encodings.linear import path_row
from sparsehs_encodings.rows import Program, Row
from sparsehs_problems.errors import CertificationError
from sparsehs_problems.instance import Instance, shape_of
from sparsehs_problems.shortest_paths import missed_paths

from .construction import Construction
from .counting import Counting
from .vertices import PSI, Beta, GadgetCopy, PathVertex, Vertex, members


class HubChoices:
    """The search that remains after counting. It raises `Stopped` at the deadline."""

    def __init__(self, hint: Construction, image: Instance, deadline: float | None) -> None:
        self.hint, self.image = hint, image
        self.clock = Search(image.core, deadline=deadline)
        self.counting = Counting(hint, image)
        self.rows = list(self.counting.synchronizer_rows())
        self.pinned: set[GadgetCopy] = set()
        self.refutation: list[Step] = []  # of the rows, once `solutions` has run out
        for g in hint.gadgets:
            if g.copy == 1:
                self.pin(g)

    def pin(self, g: GadgetCopy) -> None:
        if g not in self.pinned:
            self.pinned.add(g)
            self.rows += self.counting.gadget_rows(g)

    def solutions(self) -> Iterator[frozenset[Vertex]]:
        """Each set of k' hubs that misses no path."""
        core, names = self.image.core, self.image.vertices
        # Where all copies of a gadget are alike, a missed path has a twin that starts in the first.
        alike = self.image == self.hint.image(core.problem)
        later = {v for v in names if alike and isinstance(v, PathVertex) and v.gadget.copy > 1}
        starts = [n for n, v in enumerate(names) if v not in later]
        missed = set()
        while True:
            outcome = cdcl.decide(self.clock, LazyProgram(Program(core.n, self.rows), core.n), None)
            if isinstance(outcome, list):
                self.refutation = outcome
                return
            chosen = [v for v in self.image.named(outcome) if isinstance(v, Beta)]
            hubs = self.hint.hubs(beta.x for beta in sorted(chosen, key=lambda beta: beta.i))
            numbers = set(map(self.image.number, hubs))
            self.clock.tick()
            path = next(missed_paths(core.adjacent, core.span, numbers, sources=starts), None)
            if path is None:
                yield hubs
                # This row has no proof, so a refutation counts only if there was no solution.
                others = tuple(-x for x in self.counting.variables(chosen))
                self.rows.append(Row(others, 1, ("derived", 0)))
            elif path in missed:
                return  # the rows let an unforeseen vertex hit it: the hint does not fit
            else:
                missed.add(path)
                for g in members(names[n] for n in path):
                    self.pin(g)
                row = path_row(path)
                number = self.counting.log.cite(row.citation)
                self.rows.append(row._replace(citation=("derived", number)))

    def proof(self) -> list[Step]:
        """The refutation of the rows, joined to the steps that derive them."""
        log = self.counting.log
        last = log.include(self.refutation, range(1, log.top + 1), lambda _, number: number)
        focus = [["focus", [self.counting.variable(PSI), self.image.core.span]]]
        return (focus if self.image.core.kind.solution == "covers" else []) + log.trimmed(last)


def decide(hint: Construction, image: Instance, deadline: float | None = None) -> Result | None:
    """The certified answer for an `hd` or `spc` image, or None if the hint does not fit it."""
    if image.k is None or not {v for edge in hint.edges() for v in edge[:2]} <= {*image.vertices}:
        return None
    choices = HubChoices(hint, image, deadline)
    hubs = next(choices.solutions(), None)
    if hubs is not None:
        claim, steps = {"upper": len(hubs)}, list(witness_steps(shape_of(image).witness(hubs)))
    elif choices.refutation:
        claim, steps = {"lower": image.k + 1}, choices.proof()
    else:
        return None
    certificate = assemble(instance_record(image), {**claim, "k": image.k}, steps)
    try:
        result = certify(image, certificate)
    except CertificationError:
        return None
    return None if result.status == "bounded" else result
