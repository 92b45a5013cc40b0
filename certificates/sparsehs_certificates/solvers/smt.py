"""The `smt` method. Z3 finds the witnesses; where it says "no", a second engine must prove that."""

from collections.abc import Iterable
from dataclasses import replace
from itertools import islice
from typing import Any

import z3

from sparsehs_encodings import smt
from sparsehs_problems.errors import CertificationError
from sparsehs_problems.solution_shapes import Cover

from ..backends.z3 import heed, heeding_ctrl_c, satisfiable
from ..backends.z3_contexts import new_context
from ..search import Search, Stopped
from .auto import automatically

BATCH = 2000  # commands that Z3 reads between looks at the clock


class Opinion:
    """Z3's view of one encoding."""

    def __init__(self, encoding: smt.SmtEncoding, search: Search, context: Any) -> None:
        self.encoding = encoding
        self.search = search
        self.solver = z3.SimpleSolver(context)
        self.solver.set("random_seed", search.seed % 2**30)
        self.solver.set("arith.solver", 2)  # the older simplex is twice as fast on road networks
        self.read(smt.declared(encoding))

    def read(self, commands: Iterable[str]) -> None:
        stream = smt.limited(commands)
        while batch := "".join(islice(stream, BATCH)):
            self.search.tick()
            self.solver.from_string(batch)
            heed()

    def solution(self, k: int | None) -> frozenset[int] | None:
        """The choices of a solution of value k or better, if Z3 finds that there is one."""
        self.solver.push()
        if k is not None:
            self.read(smt.value_bound(self.search.core, self.encoding, k, smt.as_native))
        chosen = None
        if satisfiable(self.solver, self.search.deadline):
            model = self.solver.model()
            values = (model[z3.Bool(name, model.ctx)] for name in self.encoding.choices)
            chosen = frozenset(number for number, value in enumerate(values) if z3.is_true(value))
        self.solver.pop()
        heed()
        return chosen


@heeding_ctrl_c()
def with_smt(search: Search) -> None:
    if search.core.kind.solution == "covers":
        cover_balls(search)
        return
    opinion = Opinion(smt.encode(search.core, smt.as_native), search, new_context())
    worst = min if search.core.kind.sense == "max" else max
    while not search.done:
        k = search.k
        if k is None and search.found is not None:
            k = search.found.value + search.better
        chosen = opinion.solution(k)
        if chosen is None:
            prove_none(search, k)
        else:
            counts = (len(chosen.intersection(group)) for group in opinion.encoding.groups())
            search.offer(chosen, worst(counts, default=0))


def cover_balls(search: Search) -> None:
    """Gives each ball k hubs, and raises k when one needs more."""
    covers, context = [], new_context()
    k = search.k if search.k is not None else search.limit or 0
    for centres, low, high, encoding in smt.balls(search.core, search.tick):
        opinion = Opinion(encoding, search, context)
        while (hubs := opinion.solution(k)) is None:
            prove_none(search, k)
            if search.done:
                return
            k += 1
        covers.append(Cover(tuple(sorted(hubs)), centres, low, high))
    search.offer(tuple(covers), max((len(cover.hubs) for cover in covers), default=0))


def prove_none(search: Search, k: int | None) -> None:
    """Has the default engine prove that no solution has the value k or better (None: any)."""
    second = replace(search, k=k, progress=None)
    if not second.done:
        automatically(second)
    found = second.found
    if found is not None and (k is None or (found.value - k) * search.better >= 0):
        raise CertificationError(
            f"Z3 ruled out a solution of value {found.value}, but another engine found one"
        )
    if not second.done:
        raise Stopped
    if second.refuted is not None:
        search.refute(*second.refuted)
