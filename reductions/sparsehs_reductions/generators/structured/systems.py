"""Set systems, triples and lists of numbers, often with a solution planted or narrowly missed."""

from collections.abc import Sequence
from itertools import pairwise
from random import Random

from .graphs import graph

Groups = list[tuple[int, ...]]

WEIGHTS = (1, 2, 3, 5, 10, 30, 200)  # the largest in one instance


def subset(random: Random, n: int, widest: int) -> tuple[int, ...]:
    return tuple(random.sample(range(1, n + 1), random.randint(1, max(1, min(n, widest)))))


def set_system(random: Random, n: int) -> Groups:
    style, widest = random.randrange(9), random.choice([2, 3, 4, n // 2 + 1, n])
    sets = [subset(random, n, widest) for _ in range(random.randint(2, n + 2))]
    if style == 0:
        sets = [tuple(edge) for edge in sorted(graph(random, n))[: 2 * n]]
    elif style == 1:  # all of one size
        sets = [tuple(random.sample(range(1, n + 1), min(n, widest))) for _ in sets]
    elif style in (2, 3):  # a partition among them
        order = random.sample(range(1, n + 1), n)
        cuts = sorted({0, n, *random.choices(range(n), k=random.randint(1, max(1, n // 2)))})
        sets = sets[: random.randint(1, n)] + [tuple(order[a:b]) for a, b in pairwise(cuts)]
    elif style == 4:  # a sunflower, or one element in many sets
        core = subset(random, n, 2)
        sets = [tuple({*core, *members}) if random.random() < 0.8 else members for members in sets]
    elif style == 5:  # nested and repeated sets
        sets += [s[: random.randint(1, len(s))] for s in random.choices(sets, k=3)]
    elif style == 6:  # all rotations of one set, as in a projective plane
        base = random.choice([(0, 1, 3), (0, 1, 3), (0, 1, 3, 9), subset(random, n, 4)])
        return [tuple({(x + turn) % n + 1 for x in base}) for turn in range(n)]
    if random.random() < 0.3:
        sets += [(v,) for v in range(1, n + 1) if random.random() < 0.5]
    if random.random() < 0.6:
        left = {*range(1, n + 1)}.difference(*sets)
        sets += [tuple({v, *subset(random, n, widest - 1)}) for v in sorted(left)]
    return sets


def triple(random: Random, n: int) -> tuple[int, ...]:
    return tuple(side * n + random.randint(1, n) for side in range(3))


def triples(random: Random, n: int) -> Groups:
    found = [triple(random, n) for _ in range(random.randint(1, 2 * n + 2))]
    if random.random() < 0.7:
        sides = (random.sample(range(i * n + 1, i * n + n + 1), n) for i in range(3))
        found += list(zip(*sides, strict=True))[random.random() < 0.4 :]
    return list(dict.fromkeys(found))


def numbers(random: Random, count: int, hints: Sequence[int]) -> list[int]:
    """Positive integers. `hints` are constants of the code under test."""
    top = random.choice([2, 4, 6, 9, 9, 12, 20, 20, 60, 150, 1200, 10**6])
    style, base = random.randrange(10), random.choice([2, 2, 3, 10])
    found = [random.randint(1, top) for _ in range(count)]
    if style in (0, 5):  # few different ones
        kinds = random.randint(1, 3)
        found = random.choice(
            [random.choices(found[:kinds], k=count), (found[:kinds] * count)[:count]]
        )
    elif style == 1:  # near powers, where digits carry
        powers = (base ** random.randint(0, 3 if base == 10 else count) for _ in found)
        found = [max(1, power + random.choice([0, 0, -1, 1])) for power in powers]
    elif style == 2:  # a common factor, perhaps but for one
        found = [base * x for x in found]
        found[0] += random.randint(0, 1)
    elif style == 3:  # close together
        found = [top + random.randint(0, 3) for _ in found]
    elif style == 4 and hints:
        near = (max(1, random.choice(hints) + random.randint(-1, 1)) for _ in found)
        found = [random.choice(pair) for pair in zip(found, near, strict=True)]
    groups = random.choice([0, 0, 2, 2, 2, 3, max(2, count // 3)])
    if 0 < groups <= count:  # so many groups with equal sums, or nearly
        first = random.choice([1, 2, count // groups, count // groups])
        places = [range(g, count, groups) for g in range(groups)]
        places = [range(first), range(first, count)] if groups == 2 and first < count else places
        goal = max(sum(found[i] for i in group) for group in places)
        for group in places:
            found[group[0]] += goal - sum(found[i] for i in group)
        found[0] += random.choice([0, 0, 0, 1, 2])
    return random.choice([found, random.sample(found, count), sorted(found)])


def near_a_sum(random: Random, column: Sequence[int]) -> int:
    """A target or a capacity that some of the numbers reach, or just miss."""
    count = random.choice([2, 3, len(column) // 2, random.randint(1, max(1, len(column)))])
    reached = sum(random.sample(column, min(count, len(column))))
    if random.random() < 0.5:  # so that each number fits
        reached = max(reached, *column, 1)
    return max(1, reached + random.choice([0, 0, 0, 1, -1]))
