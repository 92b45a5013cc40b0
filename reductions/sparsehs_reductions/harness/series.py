"""The three sources of trials: the user's instances, all small ones, and a random sample."""

import traceback
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from random import Random
from typing import NamedTuple

from sparsehs_problems.errors import InputError
from sparsehs_problems.instance import Instance
from sparsehs_problems.messages import option

from ..domains.bounds import values_of
from ..domains.domain import Domain
from ..generators.instances import relabelled
from .findings import Coverage
from .trials.trial import Effort, Trial

Marked = tuple[Trial, bool]  # True for a relabelled copy

ROUND = 200  # a large sample is drawn this many at a time, so that testing starts soon


@dataclass(frozen=True, kw_only=True)
class Stage:
    """A `Range` with nothing left open."""

    domain: Domain
    effort: Effort
    k: tuple[int, ...]
    smallest: int
    size: int
    relabelled: int
    random: int
    random_size: int | None
    search: float  # the effort of the wider search; 1 is usual

    def trials(self, source: Instance) -> list[Trial]:
        return [Trial(source, k) for k in self.k] or [Trial(source, None)]


class Series(NamedTuple):
    coverage: Coverage
    effort: Effort
    trials: Iterator[Marked | None]  # None only gives the run a moment to look at the clock
    # For a sample: given a failing trial and a test for failure, the least that can be found.
    shrink: Callable[[Trial, Callable[[Trial], bool]], Trial | None] | None = None


def guarded(trials: Iterator[Marked | None], tick: Callable[[], object]) -> Iterator[Marked]:
    """A domain is the user's code too. If it raises, the message gives the place."""
    while True:
        try:
            marked = next(trials)
        except StopIteration:
            return
        except (InputError, MemoryError):
            raise
        except Exception as error:
            place = traceback.extract_tb(error.__traceback__)[-1]
            cause = f"the domain raised {type(error).__name__}: {error}"
            raise InputError(cause, place.filename, place.lineno) from error
        if marked is None:
            tick()
        else:
            yield marked


def given_part(instances: Iterable[Instance], stage: Stage) -> Series:
    """An instance that lacks the k which the claim needs is tried with each of the domain's."""
    domain = stage.domain
    coverage = Coverage(kind="given", title=domain.title, k=stage.k)

    def trials() -> Iterator[Marked]:
        for given in instances:
            if not domain.kind.has(given):
                raise InputError(f"the claim is about {domain.kind.name}, not about {given!r:.80}")
            bounds = values_of(domain.bounds, given) if given.k is None else [given.k]
            for source in map(given.with_k, bounds):
                if domain.contains(source):
                    yield from ((trial, False) for trial in stage.trials(source))
                else:
                    coverage.outside += 1

    return Series(coverage, stage.effort._replace(chosen_k=True, variant=None), trials())


def listed_parts(stage: Stage) -> Iterator[Series]:
    """The labelled sizes, and then those that are listed up to symmetry.

    Both get shuffled copies, as even a labelled instance is listed in one order only.
    """
    domain, every = stage.domain, stage.domain.every
    if every is None:
        return
    if domain.largest is not None and stage.size > domain.largest:
        cause = f"{domain.title} are listed up to {domain.largest} {domain.unit}, not {stage.size}"
        advice = "sample larger ones with " + option("random") + ", or give them with "
        raise InputError(cause, advice=advice + option("instances"))

    effort = stage.effort._replace(every_k=domain.bounds == "all")

    def trials(sizes: range) -> Iterator[Marked]:
        random = Random(stage.effort.seed)
        core, copies = None, list[Instance]()
        for source in (source for n in sizes for source in every(n)):
            require_inside(domain, source)
            for trial in stage.trials(source):
                yield trial, False
                drawn = relabellings(domain, source, stage.relabelled, random)
                if effort.every_k and source.core is core and len(drawn) <= len(copies):
                    # The same copies for each k, so that they too are solved only once.
                    again = [copy.with_k(source.k) for copy in copies[: len(drawn)]]
                    drawn = again if all(map(domain.contains, again)) else drawn
                else:
                    core, copies = source.core, drawn
                yield from ((Trial(copy, trial.k), True) for copy in drawn)

    whole = Coverage(
        kind="exhaustive",
        title=domain.title,
        unit=domain.unit,
        limits=domain.caveats,
        k=stage.k,
        symmetry=domain.symmetry,
    )
    if domain.drawn:
        sizes = range(stage.smallest, stage.size + 1)
        if sizes:
            drawn = replace(whole, kind="sampled", limits="", sizes=(sizes[0], sizes[-1]))
            yield Series(drawn, effort, trials(sizes))
        return
    split = max(stage.smallest, min(domain.labelled, stage.size) + 1)
    for sizes, labelled in (
        (range(stage.smallest, split), True),
        (range(split, stage.size + 1), False),
    ):
        if sizes:
            coverage = replace(whole, sizes=(sizes[0], sizes[-1]), labelled=labelled)
            yield Series(coverage, effort, trials(sizes))


def relabellings(domain: Domain, source: Instance, count: int, random: Random) -> list[Instance]:
    copies = []
    for _ in range(count):
        copy = relabelled(source, random, negate=source.core.kind.is_cnf)
        if not domain.contains(copy):  # signs may matter to the domain, and even labels
            copy = relabelled(source, random)
            if not domain.contains(copy):
                continue
        if copy != source and copy not in copies:
            copies.append(copy)
    return copies


def require_inside(domain: Domain, source: Instance) -> None:
    if not domain.kind.has(source):
        raise InputError(
            f"the domain of {domain.title} gave {source!r:.80}, not {domain.kind.name}"
        )
    if not domain.contains(source):
        raise InputError(f"the domain of {domain.title} gave {source!r}, which it does not contain")


def sampled_part(stage: Stage) -> Series:
    domain, size, high = stage.domain, stage.size, stage.random_size
    if high is None or high < size:
        high = max(size, domain.size) + 2
    low = max(domain.smallest, min(size + 1, high) if domain.every else 0)
    sizes = (low, max(low, high))
    coverage = Coverage(
        kind="sampled", title=domain.title, sizes=sizes, unit=domain.unit, k=stage.k
    )

    round_of: dict[Trial, int] = {}

    def search(start: int, fails: Callable[[Trial], bool]) -> Trial | None:
        from .sampling import least_failure

        count, seed = min(ROUND, stage.random - start), f"{stage.effort.seed} {start}"
        return least_failure(domain, sizes, stage.k or [None], count, seed, fails)

    def drawn(start: int) -> list[Trial]:
        found: list[Trial] = []

        def note(trial: Trial) -> bool:
            require_inside(domain, trial.source)
            if trial not in round_of:
                round_of[trial] = start
                found.append(trial)
            return False

        search(start, note)
        return found

    def trials() -> Iterator[Marked | None]:
        for start in range(0, stage.random, ROUND):
            yield None
            yield from ((trial, False) for trial in drawn(start))

    return Series(
        coverage, stage.effort, trials(), lambda trial, fails: search(round_of[trial], fails)
    )
