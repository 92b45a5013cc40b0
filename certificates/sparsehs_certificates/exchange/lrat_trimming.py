"""Cuts an accepted LRAT proof down to what its empty clause needs."""

from collections.abc import Iterable
from typing import NamedTuple

from sparsehs_checker.dimacs import Formula
from sparsehs_checker.lrat import Step


class LratLemma(NamedTuple):
    number: int
    literals: list[int]
    hints: list[int]
    spent: list[int]  # the clauses whose last use this is


class Refutation(NamedTuple):
    """Ids rise. Clauses outside `used` must be absent, as a RAT step gives no hints for them."""

    used: list[int]  # the ids of the formula's clauses
    lemmas: list[LratLemma]


def needed(formula: Formula, steps: Iterable[Step]) -> Refutation:
    """The steps end with the empty clause, unless the formula holds it."""
    originals = len(formula.clauses)
    if [] in formula.clauses:
        steps = [(0, originals + 1, [], [formula.clauses.index([]) + 1])]
    ids = {number: number for number in range(1, originals + 1)}
    lemmas: list[LratLemma] = []
    for _, number, literals, hints in steps:
        if not number:
            for spent in hints:
                del ids[spent]
            continue
        fresh = originals + len(lemmas) + 1
        # The checker never reached a hint that is unknown, nor the case of an unknown clause.
        known = [ids[h] if h > 0 else -ids.get(-h, fresh) for h in hints if h < 0 or h in ids]
        lemmas.append(LratLemma(fresh, literals, known, []))
        ids[number] = fresh
    live = {lemmas[-1].number}
    kept = []
    for number, literals, hints, _ in reversed(lemmas):
        if number in live:
            live.remove(number)
            last_uses = {hint for hint in hints if hint > 0} - live
            live |= last_uses
            kept.append(LratLemma(number, literals, live_cases(hints, live), sorted(last_uses)))
    return Refutation(sorted(live), kept[::-1])


def live_cases(hints: list[int], live: set[int]) -> list[int]:
    """Drops the RAT cases of clauses that are gone."""
    kept = []
    keeping = True
    for hint in hints:
        if hint < 0:
            keeping = -hint in live
        if keeping:
            kept.append(hint)
    return kept
