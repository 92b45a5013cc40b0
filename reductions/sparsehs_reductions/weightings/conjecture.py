"""Tests a conjecture on each outcome of a graph."""

import time
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from sparsehs_certificates.backends.z3 import heeding_ctrl_c
from sparsehs_certificates.certificate import Certificate
from sparsehs_certificates.search import Stopped
from sparsehs_problems.building import instance
from sparsehs_problems.errors import InputError
from sparsehs_problems.instance import Instance

from ..case import guarding_results
from ..claim import Verdict
from .enumeration import Enumeration, simplest_like
from .outcome import Outcome, Weighting
from .space import Assumptions, Facts, Space

Conjecture = Callable[[Outcome], bool]


@dataclass(frozen=True, repr=False)
class Weightings:
    """What `every_weighting` found. `statement` says it in words, with what it rests on.

    `classes` has one weighting for each outcome that has passed, with those that differ only by an
    automorphism together. `certificate` is one that the checker has accepted: if the verdict is
    "holds", that there is no other outcome, and if it is "refuted", that `counterexample` has its
    outcome. Without one, that rests on Z3.
    """

    verdict: Verdict
    statement: str
    classes: tuple[tuple[Weighting, ...], ...]
    counterexample: Weighting | None = None
    certificate: Certificate | None = None

    @property
    def outcomes(self) -> list[Outcome]:
        return [weighting.outcome for weightings in self.classes for weighting in weightings]

    def __bool__(self) -> bool:
        """So that `assert every_weighting(...)` passes only if the conjecture holds."""
        return self.verdict == "holds"

    def __repr__(self) -> str:
        return f"<Weightings {self.verdict}: {self.statement}>"


@heeding_ctrl_c()
def every_weighting(
    graph: Any,
    conjecture: Conjecture,
    *,
    facts: Facts | None = None,
    assuming: Assumptions | None = None,
    symmetry: bool = True,
    time_limit: float | None = None,
) -> Weightings:
    """Decides a conjecture for all positive real edge lengths and all r > 0, ties included.

    The cost grows exponentially with the edges: the complete graph on 4 vertices takes seconds.

    Parameters
    ----------
    graph : NetworkX graph, list of edges or Instance
        It may have at most 1,000 simple paths. Any lengths in it are ignored.
    conjecture : callable
        Returns True or False. It is called on every `Outcome`, which shows the shortest paths in
        range and the balls but no length, so nothing else can sway it.
    facts : callable, optional
        `facts(length, r)` returns named conditions, such as `{"long": length[0, 1] > 2 * r}`. They
        split the outcomes further, and appear in `outcome.facts`.
    assuming : callable, optional
        `assuming(length, r)` returns a condition or a list of them. Only weightings that meet them
        count.
    symmetry : bool, default True
        With False the certificate needs no argument about automorphisms, and is larger. `facts` and
        `assuming` turn it off too.
    time_limit : float, optional
        Seconds, after which the verdict is "undecided".

    Returns
    -------
    Weightings
        It is true only if the conjecture holds.

    Notes
    -----
    `length` lists each edge once, and finds it from either end. Its values and `r` are Z3 terms,
    on which Python cannot branch. Where `facts` or `assuming` tries to, an `InputError` names the
    line. In place of `or`, `and` and `not`, or `any` and `all`, write `z3.Or`, `z3.And` and
    `z3.Not`. For `min(x, y)` write `z3.If(x <= y, x, y)`, for `x in ys` write
    `z3.Or([x == y for y in ys])`, and for "all different" `z3.Distinct`. A term in a set or as
    the key of a dict is refused, because Python would compare spellings and not values.

    Several threads may call this at once. Each call has a Z3 context of its own, but `facts` and
    `assuming` run in Z3's main context, one thread at a time. Other threads must not use that
    context meanwhile.

    Examples
    --------
    >>> path = [("a", "b"), ("b", "c")]
    >>> every_weighting(path, lambda outcome: outcome.spc == outcome.hd)
    <Weightings holds: true on all 12 outcomes, so for every weighting; completeness: certified>
    >>> false = every_weighting(path, lambda outcome: outcome.paths != (("a", "b", "c"),))
    >>> print(false.counterexample)
    r = 1, 'a'-'b': 1, 'b'-'c': 1
    """
    if not callable(conjecture):
        raise InputError(f"the conjecture must be a function, not {conjecture!r}")
    for name, function in (("facts", facts), ("assuming", assuming)):
        if function is not None and not callable(function):
            raise InputError(f"{name} must be a function of the lengths and r, not {function!r}")
    if time_limit is not None and not (isinstance(time_limit, int | float) and time_limit >= 0):
        raise InputError(f"the time limit must be a number of seconds: {time_limit!r}")
    deadline = None if time_limit is None else time.monotonic() + time_limit
    classes: list[tuple[Weighting, ...]] = []
    try:
        space = Space(plain_graph(graph), facts, assuming, deadline)
        enumeration = Enumeration(space, symmetry and facts is None and assuming is None, deadline)
        for points in enumeration.classes():
            weightings = tuple(map(space.weighting, points))
            for point, weighting in zip(points, weightings, strict=True):
                if not is_true(conjecture, weighting):
                    simplest, check = simplest_like(space, point, deadline)
                    found = space.weighting(simplest)
                    words = f"false for {found}; their outcome: {check.basis}"
                    return Weightings("refuted", words, tuple(classes), found, check.certificate)
                if deadline is not None and time.monotonic() >= deadline:
                    raise Stopped("timeout")
            classes.append(weightings)
    except Stopped as stop:
        words = f"true on {sum(map(len, classes))} outcomes, but there may be more ({stop})"
        return Weightings("undecided", words, tuple(classes))
    if not classes:
        raise InputError("no positive weighting meets the assumptions")
    complete = enumeration.completeness()
    count = sum(map(len, classes))
    words = (
        f"true on {f'all {count} outcomes' if count > 1 else 'the only outcome'}, so for every "
        f"weighting{' that meets the assumptions' * (assuming is not None)}; "
        f"completeness: {complete.basis}"
    )
    return Weightings("holds", words, tuple(classes), None, complete.certificate)


def plain_graph(graph: Any) -> Instance:
    if not isinstance(graph, Instance):
        try:
            return instance("clique", graph)
        except InputError as error:
            raise InputError(f"this is not the data of a graph: {graph!r:.60}") from error
    if graph.core.kind.data not in ("graph", "network"):
        raise InputError(f"an instance of {graph.problem} holds no graph")
    return graph


def is_true(conjecture: Conjecture, weighting: Weighting) -> bool:
    try:
        with guarding_results():
            answer = conjecture(weighting.outcome)
    except Exception as error:
        error.add_note(f"The conjecture raised this on the outcome of {weighting}.")
        raise
    # A missing `return`, or a generator in place of `all(...)`, must not pass for an answer.
    if answer not in (True, False):
        raise InputError(f"the conjecture must return True or False, not {answer!r}")
    return bool(answer)
