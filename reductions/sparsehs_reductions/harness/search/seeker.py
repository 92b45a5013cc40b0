"""One round of the search after another. What a round makes depends only on earlier outcomes."""

from collections import Counter
from collections.abc import Hashable, Iterator, Sequence
from math import log
from random import Random
from typing import Any, NamedTuple

from sparsehs_problems.instance import Instance

from ...domains.domain import Domain
from ...generators.formulas import FormulaGenerator, formula
from ...generators.generator import DataLimits
from ...generators.graphs import GraphGenerator
from ...generators.instances import InstanceVariator, Values
from .walker import Walker

WALKS = 0.2  # of the effort may go into moving instances to the edge
KEPT = 6  # small instances of each kind, and as many recent ones
ATTEMPTS = 12  # for one instance, since most may be too heavy or outside the domain
BULKS = 24
CHEAP = 2  # times the lightest instances: up to this, none is passed over
CHANGED = 0.45  # of the instances come from earlier ones

Pool = list[tuple[Values, float]]  # each with its chance


class Candidate(NamedTuple):
    source: Instance | None  # None only carries the work of attempts that came to nothing
    values: Values
    work: float = 0  # that went into making it


def widths_in(domain: Domain) -> Sequence[int]:
    """Of the clauses that belong to the domain, whatever else it asks."""
    if not domain.kind.is_cnf:
        return range(1, 9)
    clauses = (tuple(range(1, width + 1)) for width in range(1, 14))
    return [len(c) for c in clauses if domain.family(formula(len(c), [c]))] or [1, 2, 3]


class Seeker:
    def __init__(self, domain: Domain, seed: int) -> None:
        self.domain, self.seed = domain, seed
        limits = DataLimits(directed=domain.directed, widths=widths_in(domain))
        self.generator = generator = InstanceVariator(domain.kind, limits)
        self.walker = Walker(domain, generator)
        first, random = generator.first, Random(seed)
        self.largest = first.largest_searched
        is_graph = isinstance(first, GraphGenerator) and not first.weighted
        self.is_plain = is_graph and not (generator.is_directed or generator.further)
        plain = (x for n in range(4, self.largest + 1) for x in first.plain_ones(random, n))
        # Those that are still to be tried.
        self.plain = sorted((generator.completed(random, x) for x in plain), key=self.bulk)
        self.promising: list[Values] = []  # each made some code run, or run more often, first
        self.kinds: dict[Hashable, list[Values]] = {}  # by the way in which the claim treated them
        self.counts: Counter[Hashable] = Counter()
        self.costs: dict[int, tuple[float, int]] = {}  # for each bulk: the work, and the instances
        self.seen: set[Values] = set()
        self.rounds = 0
        self.walking = 0.0  # the work that went into walks

    def bulk(self, values: Values) -> int:
        """Grows by one for about 30% more vertices and members."""
        return min(BULKS - 1, int(log(1 + self.generator.first.bulk(values[0]), 1.3)))

    def bounds(self, given: Instance, random: Random) -> list[Any]:
        """The values of k with which an instance is tried."""
        bounds = self.domain.bounds
        if bounds == "all":
            return self.walker.tight(given)
        return [None] if bounds is None else random.sample(bounds, min(2, len(bounds)))

    def sources(self, values: Values, random: Random, ks: Any = None) -> list[Instance]:
        given = self.generator.instance(values)
        if given is None or (self.domain.bounds is None and not self.domain.contains(given)):
            return []
        found = map(given.with_k, self.bounds(given, random) if ks is None else ks)
        return list(filter(self.domain.contains, found))

    def listed(self, size: int) -> Iterator[Candidate]:
        """All graphs of a size, each under labels of its own."""
        random, walker, first = Random(self.seed), self.walker, self.generator.first
        assert isinstance(first, GraphGenerator)
        bounds = self.domain.bounds
        ks: Any = None if bounds == "all" else bounds or [None]
        for (graph,) in self.generator.every(size):
            told, values = walker.work, (first.shuffled(random, graph),)
            for source in self.sources(values, random, ks):
                yield Candidate(source, values, walker.work - told)
                told = walker.work

    def note(self, values: Values, kind: Hashable, novel: bool) -> None:
        self.counts[kind] += 1
        kept = self.kinds.setdefault(kind, [])
        if values not in kept:
            kept[:] = [
                *sorted(kept, key=lambda each: len(self.generator.parts(each)))[:KEPT],
                *kept[KEPT:][-KEPT:],
                values,
            ]
        if novel:
            self.promising.append(values)

    def charge(self, values: Values, work: float) -> None:
        total, count = self.costs.get(self.bulk(values), (0, 0))
        self.costs[self.bulk(values)] = total + work, count + 1

    def prices(self) -> list[float]:
        """The work for an instance of each bulk: as seen so far, or as the lighter ones suggest."""
        prices, price = [], 0.7
        for each in range(BULKS):
            total, count = self.costs.get(each, (0, 0))
            guess = price * (1.6 if each > min(self.costs, default=6) else 1)
            price = max(price, (total + guess) / (count + 1))
            prices.append(price)
        return prices

    def round(self, count: int, low: int, dearest: float, may_walk: float) -> Iterator[Candidate]:
        """About `count` instances from the size `low` on, whose instances cost at most `dearest`.

        `may_walk` is the work that walks to the edge may take.
        """
        self.rounds += 1
        random, walker, prices = Random(f"{self.seed} {self.rounds}"), self.walker, self.prices()
        cheap = prices[min(self.costs, default=0)] * CHEAP
        # Heavy instances come more rarely, so that they leave work for many light ones.
        chance = [(price <= dearest) * min(1, cheap / price) ** 0.9 for price in prices]
        pools = self.pools()
        plain = [each for each in self.plain if prices[self.bulk(each)] < dearest / 4][: count // 4]
        self.plain = [each for each in self.plain if each not in plain]
        told = walker.work
        for _ in range(count):
            sources = []
            for _ in range(ATTEMPTS):
                due = bool(plain)
                values = plain.pop() if due else self.drawn(random, low, pools)
                walker.work += 0.1
                wanted = values not in self.seen and (
                    due or random.random() < chance[self.bulk(values)]
                )
                if wanted and (sources := self.sources(values, random)):
                    break
            found = [(values, sources)]
            if sources and may_walk > 0 and random.random() < 0.6 * chance[self.bulk(values)]:
                before = walker.work
                edge = self.on_the_edge(random, values, sources)
                found += (pair for pair in edge if chance[self.bulk(pair[0])] > 0.1)
                may_walk -= walker.work - before
                self.walking += walker.work - before
            for each, sources in found:
                self.seen.update([each] * bool(sources))
                listed: list[Instance | None] = [*sources] if sources else [None]
                for source in listed:
                    yield Candidate(source, each, walker.work - told)
                    told = walker.work

    def pools(self) -> list[Pool]:
        """Earlier values to go on from: those that reached new code, and those of a rare kind."""
        novel = [(each, 1.0) for each in self.promising[-60:]]
        rare = [
            (each, self.counts[kind] ** -0.6 / len(kept))
            for kind, kept in self.kinds.items()
            for each in kept
        ]
        return [pool for pool in (novel, rare, rare) if pool]

    def drawn(self, random: Random, low: int, pools: Sequence[Pool]) -> Values:
        generator, largest = self.generator, self.largest
        if pools and random.random() < CHANGED:
            drawn, weights = zip(*random.choice(pools), strict=True)
            pair: list[Values] = random.choices(drawn, weights, k=2)
            values, other = pair
            if random.random() < 0.5:
                other = generator.structured(
                    random, max(self.domain.smallest, random.randint(2, 5))
                )
            for _ in range(random.choice([1, 1, 2, 3])):
                values = generator.mutate(random, values, other)
            if 0 < generator.size(values) <= largest:
                return values
        high = min(largest, random.choice([low + 2, largest, largest]))
        return generator.structured(random, random.randint(min(low, high), high))

    def on_the_edge(
        self, random: Random, values: Values, sources: list[Instance]
    ) -> Iterator[tuple[Values, list[Instance]]]:
        source = random.choice(sources)
        has_value = source.core.kind.sense != "exists"
        k = source.k if has_value else None
        if has_value and k is None:
            k = random.choice(self.walker.tight(source) or [0])
        for each in self.walker.walked(random, values, k):
            if each not in self.seen:
                yield each, self.sources(each, random, [k if self.domain.bounds else None])

    def simpler(self, values: Values, source: Instance) -> Iterator[Candidate]:
        """Smaller instances, with the same k or one that is as tight."""
        random = Random(self.seed)
        for each in self.generator.shrink(values):
            ks = None if self.domain.bounds == "all" else [source.k if self.domain.bounds else None]
            yield from (Candidate(x, each) for x in self.sources(each, random, ks))

    def odd_ones(self, count: int) -> Iterator[tuple[str, Instance]]:
        """Small degenerate instances, the smallest first. A user's own filters still hold."""
        random, domain, generator = Random(self.seed), self.domain, self.generator
        is_formula = isinstance(generator.first, FormulaGenerator)
        least = max(2, domain.smallest)
        drawn = [generator.structured(random, least + i % 3) for i in range(count)]
        seen: set[Values] = set()
        has_empty = domain.smallest > 0 and not (generator.further or domain.kind.is_cnf)
        empty = [("an empty instance", each) for each in generator.every(0)] if has_empty else []
        for values in sorted(
            drawn, key=lambda each: (generator.size(each), len(generator.parts(each)))
        ):
            for name, odd in (*empty, *generator.degenerate(values)):
                given = None if odd in seen else generator.instance(odd)
                seen.add(odd)
                if given is not None and (is_formula or domain.family(given)):
                    for source in map(given.with_k, self.bounds(given, random)):
                        if all(keep(source) for keep in domain.filters):
                            yield name, source
