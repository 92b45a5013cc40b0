"""Runs the forward and backward maps on the witnesses of one instance and of its image."""

from copy import copy
from itertools import islice
from random import Random
from typing import Any

from sparsehs_certificates.result import Result
from sparsehs_checker import Rejected
from sparsehs_problems.instance import shape_of
from sparsehs_problems.solution_shapes import Witness

from ...case import Case, ClaimBroken, Undecided
from ...claim import Reduction, WitnessMap
from ...memo import memo_of
from .trial import LISTING, SIDES, SOLVER, Examination
from .witnesses import Witnesses, among_all, witnesses

TRACED = 4  # witnesses of an instance, on which a map's branches are noted


class Side:
    """The source or the image, and the value that a witness of it must reach."""

    def __init__(self, result: Result) -> None:
        self.instance = result.instance
        self.memo = memo_of(self.instance)
        self.shape, core = shape_of(self.memo.instance), self.instance.core
        self.goal = self.instance.goal  # in the solvers' units
        if result.status == "optimal":
            self.goal = int((result.value or 0) * core.value_scale)
        self.sign = -1 if core.kind.sense == "max" else 1
        self.certified = result._witness or frozenset()
        if isinstance(result._witness, tuple):  # as a map would give it back
            self.certified = shape_of(self.instance).witness(result.solution)

    def flaw(self, witness: Witness) -> str:
        """Why the checker does not take this for a witness. Empty if it does."""
        if witness == self.certified:
            return ""
        try:
            value = self.memo.value(witness)
        except Rejected as rejection:
            return self.memo.checker.fault(witness, rejection)
        if self.goal is None or self.sign * value <= self.sign * self.goal:
            return ""
        amount = self.instance.core.amount
        return f"its value is {amount(value)}, and {amount(self.goal)} is needed"

    def flaw_in_names(self, solution: Any) -> str:
        try:
            witness = self.shape.witness(solution)
        except ValueError as error:
            return str(error)
        return self.flaw(witness)


def examine_maps(run: Examination, claim: Reduction) -> None:
    case = run.case
    if case.results["source"].status not in ("yes", "optimal"):
        return
    maps = {name: function for name in SIDES if (function := getattr(claim, name)) is not None}
    sides = {name: Side(case.results[name]) for name in SIDES["forward"] if maps}
    for name, function in maps.items():
        here, there = SIDES[name]
        own = offered(run, claim) if here == "image" else []
        found, complete = witnesses_of(run, sides[here], own, hard=claim.prover is not None)
        run.fault = "forward" if name == "forward" else "backward"
        with case.watched():
            examine_map(run, name, function, found, sides[here], sides[there])
        run.shown = {}
        run.maps[name] = (len(found), complete)


def examine_map(
    run: Examination, name: str, function: WitnessMap, found: list[Witness], start: Side, end: Side
) -> None:
    here, there = SIDES[name]
    random = Random(run.effort.seed)
    for count, witness in enumerate(found):
        if flaw := start.flaw(witness):
            raise Undecided(f"a witness that was listed for the {here} is none: {flaw}")
        given = start.shape.varied(witness, random)
        run.shown, run.stage = {here: given}, name
        if run.tracer is not None and count < TRACED:
            mapped = run.tracer.call(mapped_by, function, run.case, copied(given))
        else:
            mapped = mapped_by(function, run.case, copied(given))
        run.shown[there], run.stage = mapped, SOLVER
        if flaw := end.flaw_in_names(mapped):
            raise ClaimBroken(
                f"{name} maps a witness of the {here} to no witness of the {there}: {flaw}"
            )


def copied(solution: Any) -> Any:
    """A map may change what it is given. The names in it stay the same objects."""
    if type(solution) is dict:
        return {key: copy(part) if type(part) is dict else part for key, part in solution.items()}
    return solution


def mapped_by(function: WitnessMap, case: Case, witness: Any) -> Any:
    """A generator runs here, so that what it raises counts as the map's."""
    mapped = function(case.source, case.image, witness)
    return list(mapped) if hasattr(mapped, "__next__") else mapped


def attempted(forward: WitnessMap, case: Case) -> Any:
    """It only illustrates a refutation, so nothing that the map does may change the verdict."""
    try:
        mapped = mapped_by(forward, case, copy(case.results["source"].solution))
        return shape_of(case.image).usual(mapped)
    except Exception:
        return None


def offered(run: Examination, claim: Reduction) -> list[Witness]:
    """The witnesses of the image that the claim's hook gives."""
    if (hook := claim.witnesses) is None:
        return []
    own = run.ask("witnesses", lambda case: list(islice(hook(case) or (), run.effort.witnesses)))
    return [shape_of(run.case.image).witness(named) for named in own]


def witnesses_of(run: Examination, side: Side, own: list[Witness], *, hard: bool) -> Witnesses:
    """A hook may know only the intended witnesses, so they stand alone only on a `hard` image."""
    if own and hard:
        return Witnesses(own, False)
    run.stage = LISTING
    cap, seed = run.effort.witnesses, run.effort.seed
    listed = among_all(side.memo, side.goal, side.certified, cap, seed) or witnesses(
        side.instance.core, side.goal, side.certified, cap, Random(seed)
    )
    run.stage = SOLVER
    return listed._replace(found=list(dict.fromkeys([*own, *listed.found]))) if own else listed
