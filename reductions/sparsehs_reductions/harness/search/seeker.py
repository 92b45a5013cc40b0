"""One round of the search after another. What a round makes depends only on earlier outcomes."""

from collections import Counter
from collections.abc import Hashable, Iterator, Sequence
from math import log
from random import Random
from typing import Any, NamedTuple

from sparsehs_problems.instance import Instance

from ...domains import listing
from ...domains.domain import Domain
from ...search.edits import degenerate, mutated, smaller
from ...search.forms import Form
from ...search.sketch import Sketch, of_groups, shuffled
from .walker import Walker

WALKS = 0.2  # of the effort may go into moving instances to the edge
KEPT = 6  # small sketches of each kind, and as many recent ones
ATTEMPTS = 12  # for one instance, since most may be too heavy or outside the domain
BULKS = 24
CHEAP = 2  # times the lightest instances: up to this, none is passed over
CHANGED = 0.45  # of the instances come from earlier ones

Pool = list[tuple[Sketch, float]]  # each with its chance


class Candidate(NamedTuple):
    source: Instance | None  # None only carries the work of attempts that came to nothing
    sketch: Sketch
    work: float = 0  # that went into making it


def bulk(sketch: Sketch) -> int:
    """Grows by one for about 30% more vertices and members."""
    members = sum(len(part.members) or 3 for part in sketch.parts)
    return min(BULKS - 1, int(log(1 + sketch.n + members, 1.3)))


class Seeker:
    def __init__(self, domain: Domain, seed: int) -> None:
        self.domain, self.seed = domain, seed
        self.form = Form(domain)
        self.walker = Walker(self.form)
        self.promising: list[Sketch] = []  # each made some code run, or run more often, first
        self.kinds: dict[Hashable, list[Sketch]] = {}  # by the way in which the claim treated them
        self.counts: Counter[Hashable] = Counter()
        self.costs: dict[int, tuple[float, int]] = {}  # for each bulk: the work, and the instances
        self.plain = sorted(self.form.plain_ones(Random(seed)), key=bulk)  # those still to be tried
        self.seen: set[Sketch] = set()
        self.rounds = 0
        self.walking = 0.0  # the work that went into walks

    def bounds(self, given: Instance, random: Random) -> list[Any]:
        """The values of k with which an instance is tried."""
        bounds = self.domain.bounds
        if bounds == "all":
            return self.walker.tight(given)
        return [None] if bounds is None else random.sample(bounds, min(2, len(bounds)))

    def sources(self, sketch: Sketch, random: Random, ks: Any = None) -> list[Instance]:
        given = self.form.unchecked(sketch)
        if given is None or (self.domain.bounds is None and not self.domain.contains(given)):
            return []
        found = map(given.with_k, self.bounds(given, random) if ks is None else ks)
        return list(filter(self.domain.contains, found))

    def listed(self, size: int) -> Iterator[Candidate]:
        """All graphs of a size, each under labels of its own."""
        random, walker = Random(self.seed), self.walker
        for edges, _ in listing.systems(size, [2], size * size, 0):
            told, sketch = walker.work, of_groups(size, ((u + 1, v + 1) for u, v in edges))
            bounds = self.domain.bounds
            ks: Any = None if bounds == "all" else bounds or [None]
            sketch = shuffled(sketch, random)
            for source in self.sources(sketch, random, ks):
                yield Candidate(source, sketch, walker.work - told)
                told = walker.work

    def note(self, sketch: Sketch, kind: Hashable, novel: bool) -> None:
        self.counts[kind] += 1
        kept = self.kinds.setdefault(kind, [])
        if sketch not in kept:
            kept[:] = [
                *sorted(kept, key=lambda each: len(each.parts))[:KEPT],
                *kept[KEPT:][-KEPT:],
                sketch,
            ]
        if novel:
            self.promising.append(sketch)

    def charge(self, sketch: Sketch, work: float) -> None:
        total, count = self.costs.get(bulk(sketch), (0, 0))
        self.costs[bulk(sketch)] = total + work, count + 1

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
        """About `count` sketches from the size `low` on, whose instances cost at most `dearest`.

        `may_walk` is the work that walks to the edge may take.
        """
        self.rounds += 1
        random, walker, prices = Random(f"{self.seed} {self.rounds}"), self.walker, self.prices()
        cheap = prices[min(self.costs, default=0)] * CHEAP
        # Heavy instances come more rarely, so that they leave work for many light ones.
        chance = [(price <= dearest) * min(1, cheap / price) ** 0.9 for price in prices]
        pools = self.pools()
        plain = [each for each in self.plain if prices[bulk(each)] < dearest / 4][: count // 4]
        self.plain = [each for each in self.plain if each not in plain]
        told = walker.work
        for _ in range(count):
            sources = []
            for _ in range(ATTEMPTS):
                due = bool(plain)
                sketch = plain.pop() if due else self.drawn(random, low, pools)
                walker.work += 0.1
                wanted = sketch not in self.seen and (due or random.random() < chance[bulk(sketch)])
                if wanted and (sources := self.sources(sketch, random)):
                    break
            found = [(sketch, sources)]
            if sources and may_walk > 0 and random.random() < 0.6 * chance[bulk(sketch)]:
                before = walker.work
                edge = self.on_the_edge(random, sketch, sources)
                found += (pair for pair in edge if chance[bulk(pair[0])] > 0.1)
                may_walk -= walker.work - before
                self.walking += walker.work - before
            for each, sources in found:
                self.seen.update([each] * bool(sources))
                listed: list[Instance | None] = [*sources] if sources else [None]
                for source in listed:
                    yield Candidate(source, each, walker.work - told)
                    told = walker.work

    def pools(self) -> list[Pool]:
        """Earlier sketches to go on from: those that reached new code, and those of a rare kind."""
        novel = [(each, 1.0) for each in self.promising[-60:]]
        rare = [
            (each, self.counts[kind] ** -0.6 / len(kept))
            for kind, kept in self.kinds.items()
            for each in kept
        ]
        return [pool for pool in (novel, rare, rare) if pool]

    def drawn(self, random: Random, low: int, pools: Sequence[Pool]) -> Sketch:
        form = self.form
        if pools and random.random() < CHANGED:
            sketches, weights = zip(*random.choice(pools), strict=True)
            pair: list[Sketch] = random.choices(sketches, weights, k=2)
            sketch, other = pair
            if random.random() < 0.5:
                other = form.fresh(random, max(self.domain.smallest, random.randint(2, 5)))
            for _ in range(random.choice([1, 1, 2, 3])):
                sketch = mutated(form, random, sketch, other)
            if 0 < sketch.size <= form.largest:
                return sketch
        high = min(form.largest, random.choice([low + 2, form.largest, form.largest]))
        return form.fresh(random, random.randint(min(low, high), high))

    def on_the_edge(
        self, random: Random, sketch: Sketch, sources: list[Instance]
    ) -> Iterator[tuple[Sketch, list[Instance]]]:
        source = random.choice(sources)
        has_value = source.core.kind.sense != "exists"
        k = source.k if has_value else None
        if has_value and k is None:
            k = random.choice(self.walker.tight(source) or [0])
        for each in self.walker.walked(random, sketch, k):
            if each not in self.seen:
                yield each, self.sources(each, random, [k if self.domain.bounds else None])

    def simpler(self, sketch: Sketch, source: Instance) -> Iterator[Candidate]:
        """Smaller instances, with the same k or one that is as tight."""
        random = Random(self.seed)
        for each in smaller(self.form, sketch):
            ks = None if self.domain.bounds == "all" else [source.k if self.domain.bounds else None]
            yield from (Candidate(x, each) for x in self.sources(each, random, ks))

    def odd_ones(self, count: int) -> Iterator[tuple[str, Instance]]:
        """Small degenerate instances, the smallest first. A user's own filters still hold."""
        random, domain = Random(self.seed), self.domain
        least = max(2, domain.smallest)
        sketches = [self.form.fresh(random, least + i % 3) for i in range(count)]
        seen: set[Sketch] = set()
        for sketch in sorted(sketches, key=lambda each: (each.size, len(each.parts))):
            for name, odd in degenerate(self.form, sketch):
                given = None if odd in seen else self.form.unchecked(odd)
                seen.add(odd)
                if given is not None and (self.form.shape == "clauses" or domain.family(given)):
                    for source in map(given.with_k, self.bounds(given, random)):
                        if all(keep(source) for keep in domain.filters):
                            yield name, source
