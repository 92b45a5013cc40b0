"""One instance under test. Whatever a claim learns through a `Case`, the checker has accepted."""

import sys
import time
from collections.abc import Callable, Collection, ItemsView, Iterator, Mapping, Set
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from typing import Any, get_args

from sparsehs_certificates.certificate import Certificate
from sparsehs_certificates.methods import METHODS
from sparsehs_certificates.result import Result, Status, WitnessChecker, certify, truth_guard
from sparsehs_certificates.solving import solve
from sparsehs_checker import Rejected
from sparsehs_problems.errors import CertificationError, InputError
from sparsehs_problems.instance import Instance, shape_of
from sparsehs_problems.language.discarding import WITHIN_ALL, is_within_all
from sparsehs_problems.user_files import is_ours, users_line

from .memo import is_tiny, memo_of


class ClaimBroken(Exception):
    """The claim is false on this instance. The message is the plain account of why."""


class Undecided(Exception):
    """This instance could not be settled. The message says why."""


class TooCostly(Undecided):
    """Only a limit kept this instance from being settled."""


class Misuse(InputError):
    """The claim is not stated or used as it must be. That says nothing about its truth."""


NO_TRUTH_VALUE = "{} is not a condition, as Python always takes it for true; {}"
COMPARE_STATUS = 'compare its status, as in `result.status == "yes"`'


def is_status(item: object) -> bool:
    return isinstance(item, str) and item in get_args(Status)


def is_condition(item: object) -> bool:
    """Whether it is a truth value, or an answer of ours such as a `Check`."""
    kind = type(item)
    return kind.__name__ in ("bool", "bool_") or (
        is_ours(kind.__module__) and hasattr(kind, "__bool__")
    )


def holds_conditions(value: object, *, nested: bool = False) -> bool:
    """Whether a collection has conditions at any depth. A name such as ("x", 1, True) is none."""
    if isinstance(value, ItemsView):
        value = dict(value)
    if isinstance(value, Mapping):
        value = value.values()
    if not isinstance(value, Collection) or isinstance(value, str | bytes | range):
        return False
    if hasattr(value, "tolist"):  # on its own, an array has the truth of its one entry or raises
        return nested and holds_conditions([value.tolist()])
    if isinstance(value, Set) or (nested and isinstance(value, tuple)):
        items = list(value)
        explained = isinstance(value, tuple) and len(items) == 2 and isinstance(items[1], str)
        return bool(items) and all(map(is_condition, items[: 1 if explained else None]))
    return any(is_condition(item) or holds_conditions(item, nested=True) for item in value)


def truth_of(condition: Any) -> bool:
    """Refuses what is true whatever it holds, where the user must have meant its content."""
    slip = None
    if isinstance(condition, Result):
        slip = "a Result", COMPARE_STATUS
    elif is_status(condition):
        slip = "a status", 'compare it, as in `result.status == "yes"`'
    elif isinstance(condition, Iterator):
        slip = "a generator", "put it in all(...) or any(...)"
    elif callable(condition):
        slip = "a function", "call it"
    elif isinstance(condition, Instance | Certificate):
        slip = f"this {type(condition).__name__}", "solve or certify it, and compare the status"
    elif isinstance(condition, list) and condition and all(map(is_status, condition)):
        slip = "a list of statuses", 'compare each, as in `result.status == "yes"`'
    elif holds_conditions(condition):
        slip = "a collection of conditions", "put them in all(...) or any(...)"
    if slip is not None:
        raise Misuse(NO_TRUTH_VALUE.format(*slip), *users_line())
    return bool(condition)


@contextmanager
def guarding_results(noted: Callable[[Exception], Exception] = lambda e: e) -> Iterator[None]:
    """Within the block, a result that is no "yes" has no truth value."""
    slip = NO_TRUTH_VALUE.format("a Result", COMPARE_STATUS)
    token = truth_guard.set(lambda: noted(Misuse(slip, *users_line())))
    try:
        yield
    finally:
        truth_guard.reset(token)


@dataclass
class Case:
    """What promises, properties and hooks are given.

    Python takes a generator, a function, a `Result` or a collection of conditions for true,
    whatever it holds, so `require` refuses them. While a claim's code runs, a result that is not a
    yes raises in an `if` or in `all`. Put `all(...)` around a generator, and compare a `status`.

    Attributes
    ----------
    source : Instance
        The instance under test.
    k : int or None
        The value of the claim's parameter, if it has one.
    image : Instance
        For a reduction, what it built.
    answer : bool
        For a reduction, whether the source is a yes-instance.
    results : dict
        Every certified result so far by name, "source" and "image" among them. They are the
        evidence if the claim fails here.
    """

    source: Instance
    k: int | None = None
    deadline: float = float("inf")  # on the clock of `time.monotonic`
    results: dict[str, Result] = field(default_factory=dict)
    offered: Mapping[str, Certificate] = field(default_factory=dict, repr=False)  # by name
    every_k: bool = field(default=False, repr=False)  # the same instances come with each k
    # What ended the test, in case the claim's code catches it. Copies of a case share the list.
    raised: list[Exception] = field(default_factory=list, init=False, repr=False, compare=False)
    image: Instance = field(init=False, repr=False)
    answer: bool = field(init=False, repr=False)

    def remaining(self) -> float:
        """The seconds that are left for this instance."""
        return max(0.0, self.deadline - time.monotonic())

    def noted(self, error: Exception) -> Exception:
        """Not for users: an error that `watched` raises again if it is caught."""
        self.raised.append(error)
        return error

    @contextmanager
    def watched(self) -> Iterator[None]:
        """Not for users: runs a claim's code, which can neither hide a failure nor test a "no"."""
        earlier = len(self.raised)
        try:
            with guarding_results(self.noted):
                yield
        except Exception:
            if len(self.raised) == earlier:
                raise
        if len(self.raised) > earlier:
            raise self.raised[earlier]

    def require(self, condition: object, account: str) -> None:
        """Refutes the claim, with this account of what disagrees, unless the condition is true."""
        if isinstance(condition, str) and not isinstance(account, str):
            cause = "require takes the condition first, and then its account"
            raise self.noted(Misuse(cause, *users_line()))
        if is_within_all(sys._getframe(1)):
            raise self.noted(Misuse(WITHIN_ALL, *users_line()))
        if isinstance(condition, dict) and any(
            condition is r.solution for r in self.results.values()
        ):
            condition = bool(condition)  # an assignment holds truth values, and no conditions
        try:
            if condition is not True and not truth_of(condition):
                raise ClaimBroken(account)
        except Exception as error:
            self.noted(error)
            raise

    def solve(
        self, instance: Instance, *, method: str = "auto", start: Any = None, name: str = ""
    ) -> Result:
        """A certified result, which an exact method has settled. `start` is a solution in names."""
        if method == "auto" and (known := self.reused(instance, name)) is not None:
            return known
        asked = self.every_k and instance.goal is not None and method == "auto" and start is None
        if asked and is_tiny(instance.core):
            known = memo_of(instance).answer(instance, self.remaining())
            if known is not None:
                return self.keep(known, name)
        witness = None if start is None else shape_of(instance).witness(start)
        result = solve(instance, method=method, time_limit=self.remaining(), start=witness)
        if result.status == "bounded" and (result.stopped or METHODS[method].exact):
            raise self.noted(TooCostly("the time limit ended the search"))
        return self.keep(result, name)

    def certify(self, instance: Instance, certificate: Certificate, *, name: str = "") -> Result:
        """What a certificate from any source proves about `instance`."""
        known = self.results.get(name)
        if known is not None and known.certificate is certificate and known.instance is instance:
            return self.keep(known, name)
        return self.keep(certify(instance, certificate), name)

    def reused(self, instance: Instance, name: str) -> Result | None:
        """Not for users: the answer in an offered certificate, if it settles this instance."""
        if (certificate := self.offered.get(self.key(instance, name))) is not None:
            with suppress(CertificationError):
                if (result := certify(instance, certificate)).status != "bounded":
                    return self.keep(result, name)
        return None

    def key(self, instance: Instance, name: str) -> str:
        return name or f"{instance.problem}-{len(self.results) + 1}"

    def keep(self, result: Result, name: str) -> Result:
        """Not for users: the result must come straight from the checker."""
        self.results[self.key(result.instance, name)] = result
        return result

    def optimum(self, instance: Instance, *, name: str = "") -> int | None:
        """The certified optimum, whatever the instance's k. None if there is no solution."""
        return self.solve(instance.with_k(None), name=name).value

    def value(self, instance: Instance, solution: Any, *, what: str = "the solution") -> int:
        """The checker's value of a solution in names. If it is none, the claim is refuted."""
        checker = WitnessChecker(instance)
        try:
            witness = shape_of(instance).witness(solution)
            return checker.value(witness)
        except Rejected as rejection:
            fault = checker.fault(witness, rejection)
        except InputError as error:
            fault = str(error)
        raise self.noted(ClaimBroken(f"{what} is no solution of {instance.problem}: {fault}"))
