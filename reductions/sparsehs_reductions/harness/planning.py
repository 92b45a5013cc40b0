"""Turns a claim's ranges, and the options of a run, into the parts of that run."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple, TypeVar

from sparsehs_problems.errors import InputError
from sparsehs_problems.instance import Instance
from sparsehs_problems.numbering import whole

from ..claim import Claim, Range, Reduction, Usual
from ..domains.domain import Domain
from ..domains.standard import domain_named
from .series import Series, Stage, given_part, listed_parts, sampled_part
from .trials.trial import Effort

T = TypeVar("T")

DEEP = 10  # times the usual search


@dataclass(frozen=True, kw_only=True)
class RunOptions:
    """What a run changes in the claim's own ranges. None leaves a setting as it is."""

    deep: bool = False
    size: int | None = None
    random: int | None = None
    seed: int = 0
    k: int | Sequence[int] | None = None  # the claim's parameter, or else the source's bound
    witnesses: int | None = None
    instance_time_limit: float | None = None
    instances: Iterable[Instance] | None = None
    proofs: bool = True
    search: float | None = None
    degenerate: bool = False  # a failure on degenerate input refutes the claim

    def __post_init__(self) -> None:
        whole(self.seed, "the seed")
        Range(
            size=self.size,
            search=self.search,
            random=self.random or 0,
            witnesses=first_set(self.witnesses, 1),
            time_limit=self.instance_time_limit or 0,
        )

    @property
    def values_of_k(self) -> tuple[int, ...]:
        given = self.k if isinstance(self.k, Iterable) else [self.k] * (self.k is not None)
        return tuple(dict.fromkeys(whole(k, "k") for k in given))


def first_set(given: T | None, usual: T) -> T:
    return usual if given is None else given


def domain_of(claim: Claim) -> Domain:
    if isinstance(claim.source, Domain):
        return claim.source
    asks = isinstance(claim, Reduction) and claim.optimum is None
    return domain_named(claim.source, "all" if asks else None)


def stage_of(claim: Claim, options: RunOptions, place: int) -> Stage:
    own = claim.ranges(options.deep)[place]
    domain, chosen = own.source or domain_of(claim), options.values_of_k
    if chosen and not claim.k and domain.bounds is None:
        raise InputError(f"{claim.name or 'this claim'} has no k to set")
    if own.build and not own.source:
        domain = replace(domain, title=f"{domain.title} (with the range's own build)")
    effort = Effort(
        first_set(options.witnesses, own.witnesses),
        first_set(options.instance_time_limit, own.time_limit),
        options.seed,
        own.build and (options.deep, place),
        bool(chosen),
    )
    search = search_of(claim, own, options, place) * domain.searchable
    return Stage(
        domain=domain.with_bounds(chosen) if chosen and not claim.k else domain,
        effort=effort._replace(traced=search > 0),
        k=tuple((claim.k and chosen) or own.k or claim.k),
        smallest=max(own.smallest, domain.smallest),
        size=first_set(own.size, domain.size),
        relabelled=own.relabelled,
        random=own.random,
        random_size=own.random_size,
        search=search,
    )


def search_of(claim: Claim, own: Range, options: RunOptions, place: int) -> float:
    """Whoever says which instances to try gets just those, unless they ask for a search as well."""
    if options.search is not None:
        return options.search * (place == 0)
    if (options.size, options.random, options.instances) != (None, None, None):
        return 0
    if own.search is not None:
        return own.search
    if options.deep:
        return (DEEP if claim.deep is None else 1) * (place == 0)
    return float(place == 0 and own.size is None and isinstance(own.random, Usual))


def stages_of(claim: Claim, options: RunOptions) -> list[Stage]:
    stages = [stage_of(claim, options, i) for i in range(len(claim.ranges(options.deep)))]
    size, random = options.size, options.random
    if options.instances is not None:
        random = first_set(random, 0)
    if random is not None:
        sampling = next((stage for stage in stages if stage.random), stages[0])
        stages = [replace(stage, random=random * (stage is sampling)) for stage in stages]
    if (size, random) != (None, None):  # whoever says what to try gets no fixed sample beside it
        stages = [stage for stage in stages if not stage.domain.drawn]
    if size is not None:
        # The first stage grows, unless the claim has a cheaper plan of its own for that size.
        planned = any(s.smallest <= size <= s.size for s in stages)
        stages = [replace(stage, size=min(size, stage.size)) for stage in stages]
        stages[0] = stages[0] if planned else replace(stages[0], size=size)
    return stages


class Plan(NamedTuple):
    parts: list[Series]
    stages: list[Stage]


def plan(claim: Claim, options: RunOptions) -> Plan:
    """Given instances, then all small ones, then samples. Given ones stand alone unless asked."""
    stages = stages_of(claim, options)
    parts = []
    if options.instances is not None:
        domain = domain_of(claim)
        if options.values_of_k and not claim.k:
            domain = domain.with_bounds(options.values_of_k)
        parts.append(given_part(options.instances, replace(stages[0], domain=domain)))
    if options.instances is None or options.size is not None:
        parts += [part for stage in stages for part in listed_parts(stage)]
    parts += [sampled_part(stage) for stage in stages if stage.random and stage.domain.sample]
    return Plan(parts, stages)
