"""Graphs with structure that random ones lack: components, hubs, long cycles, twins, regularity."""

from collections.abc import Callable, Iterable, Sequence
from functools import cache
from itertools import combinations, pairwise, permutations, product
from math import dist
from random import Random
from typing import Any

Edges = set[tuple[int, int]]  # on the vertices 1..n, the smaller end first


def split(total: int, random: Random, least: int = 1) -> list[int]:
    """Two to four sizes that add up to about the total. They are often all the same."""
    count = random.randint(2, max(2, min(4, total // least)))
    if random.random() < 0.4:
        return [max(least, total // count)] * count
    sizes = [least] * count
    for _ in range(total - least * count):
        sizes[min(random.randrange(count), random.randrange(count))] += 1
    return sizes


def simple(pairs: Iterable[tuple[int, int]]) -> Edges:
    return {(min(u, v), max(u, v)) for u, v in pairs if u != v}


def complete(random: Random, n: int) -> Edges:
    return set(combinations(range(1, n + 1), 2))


def binomial(random: Random, n: int) -> Edges:
    p = random.choice([1.5 / n, 2.5 / n, 3.5 / n, 0.35, 0.5, 0.65, 0.8, 0.92])
    return {edge for edge in sorted(complete(random, n)) if random.random() < p}


def path(random: Random, n: int) -> Edges:
    return simple(pairwise(range(1, n + 1)))


def cycle(random: Random, n: int) -> Edges:
    return path(random, n) | simple([(1, n)])


def star(random: Random, n: int) -> Edges:
    return {(1, v) for v in range(2, n + 1)}


def tree(random: Random, n: int) -> Edges:
    """From bushy to long."""
    pick: Any = random.choice([min, max, lambda u, v: u])
    return {(pick(random.randrange(1, v), random.randrange(1, v)), v) for v in range(2, n + 1)}


def circulant(random: Random, n: int) -> Edges:
    steps = [1, *random.sample(range(1, n // 2 + 1), min(n // 2, random.randint(1, 2)))]
    return simple((v + 1, (v + step) % n + 1) for v in range(n) for step in steps)


def regular(random: Random, n: int) -> Edges:
    stubs = [*range(1, n + 1)] * random.choice([3, 3, 4, 5] if n % 2 == 0 else [2, 4])
    best: Edges = set()
    for _ in range(30):
        random.shuffle(stubs)
        best = max(best, simple(zip(stubs[::2], stubs[1::2], strict=True)), key=len)
        if 2 * len(best) == len(stubs):
            break
    return best


def multipartite(random: Random, n: int) -> Edges:
    sides = random.choice([2, 2, 2, 3, 3, 4])
    even, p = random.random() < 0.5, random.choice([1, 1, 0.7, 0.4])
    side = {v: v % sides if even else random.randrange(sides) for v in range(1, n + 1)}
    pairs = sorted(complete(random, n))
    return {(u, v) for u, v in pairs if side[u] != side[v] and random.random() < p}


def turan(random: Random, n: int) -> Edges:
    """As dense as can be for the size of its cliques."""
    sides = random.randint(2, max(2, (n + 1) // 2))
    return {(u, v) for u, v in complete(random, n) if (u - v) % sides}


def grid(random: Random, n: int) -> Edges:
    width = random.randint(2, 4)
    across = ((v, v + 1) for v in range(1, n) if v % width)
    return simple([*across, *((v, v + width) for v in range(1, n - width + 1))])


def stacked(random: Random, n: int) -> Edges:
    """Each vertex joins an earlier clique, so the graph is chordal."""
    size = min(n, random.randint(2, 4))
    cliques, edges = [list(range(1, size + 1))], complete(random, size)
    for v in range(size + 1, n + 1):
        base = random.choice(cliques)
        edges |= {(u, v) for u in base}
        cliques.append([*random.sample(base, size - 1), v])
    return edges


def pieces(random: Random, n: int) -> Edges:
    """Several graphs: apart, joined by bridges, or sharing a vertex. Often they are all alike."""
    joint = random.choice(["apart", "apart", "apart", "bridge", "bridges", "vertex"])
    alike, seed = random.random() < 0.5, random.random()
    edges: Edges = set()
    used = 0
    for size in split(n, random, least=random.randint(1, 3)):
        own = Random(seed) if alike else random
        shared = random.randint(1, used) if used and joint == "vertex" else 0
        size = min(size + bool(shared), n - used + bool(shared))
        names = [0, *[shared] * bool(shared), *range(used + 1, used + size + 1)]
        family = own.choice([*[complete, cycle, turan] * 2, path, star, binomial, graph])
        edges |= simple((names[u], names[v]) for u, v in family(own, size)) if size > 1 else set()
        for _ in range({"bridge": 1, "bridges": 3}.get(joint, 0) if used and size else 0):
            edges.add((random.randint(1, used), used + random.randint(1, size)))
        used += size - bool(shared)
    return edges


def complement(random: Random, n: int) -> Edges:
    return complete(random, n) - graph(random, n)


def with_hub(random: Random, n: int) -> Edges:
    p = random.choice([1, 1, 0.75])
    return graph(random, n - 1) | {(v, n) for v in range(1, n) if random.random() < p}


def with_leaves(random: Random, n: int) -> Edges:
    core = random.randint(max(1, n // 3), n - 1)
    hosts = random.sample(range(1, core + 1), random.choice([1, min(2, core), core]))
    return graph(random, core) | {(hosts[v % len(hosts)], v) for v in range(core + 1, n + 1)}


def with_ears(random: Random, n: int) -> Edges:
    """A few vertices of low degree on a dense core, where reduction rules begin."""
    core = max(2, n - random.randint(1, 3))
    edges = graph(random, core) | random.choice([cycle, circulant, binomial])(random, core)
    around: list[int] = []
    for ear in range(core + 1, n + 1):
        if not around or random.random() < 0.5:
            around = random.sample(range(1, core + 1), min(core, random.randint(2, 3)))
        edges |= {(v, ear) for v in around}
    return edges


def with_twins(random: Random, n: int) -> Edges:
    core = random.randint((n + 1) // 2, n - 1)
    edges, adjacent = graph(random, core), random.random() < 0.5
    for twin in range(core + 1, n + 1):
        v = random.randint(1, twin - 1)
        edges |= {(a + b - v, twin) for a, b in edges if v in (a, b)}
        edges |= {(v, twin)} if adjacent else set()
    return edges


def subdivided(random: Random, n: int) -> Edges:
    core = random.randint((n + 2) // 3, n - 1)
    edges = graph(random, core)
    for middle in range(core + 1, n + 1):
        if edges:
            edges.remove(edge := random.choice(sorted(edges)))
            edges |= {(end, middle) for end in edge}
    return edges


def with_noise(random: Random, n: int) -> Edges:
    pairs = sorted(complete(random, n))
    return graph(random, n) ^ set(random.sample(pairs, random.randint(1, 3)))


def joined(random: Random, n: int) -> Edges:
    first = random.randint(2, n - 2)
    second = {(u + first, v + first) for u, v in graph(random, n - first)}
    return (
        graph(random, first) | second | set(product(range(1, first + 1), range(first + 1, n + 1)))
    )


def famous(random: Random, n: int) -> Edges:
    """Graphs that are counterexamples to much, with another one beside them if there is room."""
    fitting = [each for each in named_graphs() if each[0] <= n]
    size, edges = max(random.choices(fitting, k=2), key=lambda each: each[0])
    beside = (
        random.choice([graph, complete, complete, cycle])(random, n - size) if n > size + 1 else ()
    )
    return set(edges) | {(u + size, v + size) for u, v in beside}


@cache
def named_graphs() -> list[tuple[int, list[tuple[int, int]]]]:
    import networkx as nx

    names = "diamond bull house octahedral cubical petersen chvatal icosahedral frucht"
    graphs = [getattr(nx, f"{name}_graph")() for name in names.split()]
    graphs += [nx.mycielski_graph(4), nx.complete_bipartite_graph(3, 3), nx.wheel_graph(6)]
    graphs += [nx.circular_ladder_graph(3), nx.complement(nx.cycle_graph(7)), nx.petersen_graph()]
    return [(len(g), sorted(simple((u + 1, v + 1) for u, v in g.edges))) for g in graphs]


FAMILIES: dict[Callable[[Random, int], Edges], float] = {
    binomial: 8,
    pieces: 6,
    with_ears: 4,
    **dict.fromkeys([tree, regular, multipartite, complement, with_hub, with_noise], 2),
    **dict.fromkeys([with_leaves, with_twins, subdivided, cycle, famous], 1.5),
    **dict.fromkeys([path, star, complete, circulant, grid, turan, stacked, joined], 0.6),
}


def graph(random: Random, n: int) -> Edges:
    if n < 4:
        return binomial(random, n) if n else set()
    return random.choices(list(FAMILIES), list(FAMILIES.values()))[0](random, n)


def plain_ones(n: int) -> list[Edges]:
    random = Random(0)
    everything, ring = complete(random, n), cycle(random, n)
    blocks = ({(u, v) for u, v in everything if (u - 1) // m == (v - 1) // m} for m in (2, 3, 4))
    wheel = cycle(random, n - 1) | {(v, n) for v in range(1, n)}
    # Dense but without a large clique, beside a small clique: degrees point to the wrong part.
    decoy = {(u, v) for u, v in everything if v <= 4 or (u > 4 and (u - v) % 3)}
    half = n // 2
    barbell = {(u, v) for u, v in everything if (u <= half) == (v <= half)} | {(1, n), (2, n - 1)}
    return [
        everything,
        barbell,
        decoy,
        ring,
        everything - ring,
        path(random, n),
        star(random, n),
        wheel,
        *blocks,
    ]


def arcs(random: Random, n: int) -> list[tuple[int, int]]:
    """Nearly acyclic, at random, along a ring, or with many arcs that have one back."""
    if random.random() < 0.3:
        p = random.choice([0.3, 0.5, 0.6, 0.7])
        return [arc for arc in permutations(range(1, n + 1), 2) if random.random() < p]
    flip, both = (
        random.choice([0.1, 0.3, 0.5, 0.5, None]),
        random.choice([0, 0, 0.15, 0.5, 0.75, 1]),
    )
    found = []
    for u, v in sorted(graph(random, n)):
        back = v - u > 1 if flip is None else random.random() < flip
        found += [(u, v), (v, u)] if random.random() < both else [(v, u) if back else (u, v)]
    return found


def by_distance(random: Random, n: int, pairs: Sequence[tuple[int, ...]]) -> list[int]:
    """Weights as between places in clusters, so that some cuts hold only heavy edges."""
    clusters, spread = random.randint(1, 3), random.choice([0, 1, 9])
    far = random.choice([1, 3, 30]) * (spread + 1)
    places = [
        (far * (v % clusters), random.randint(0, spread), random.randint(0, spread))
        for v in random.sample(range(n), n)
    ]
    return [round(dist(places[u - 1], places[v - 1])) + 1 for u, v in pairs]


def by_triangles(random: Random, n: int, pairs: Sequence[tuple[int, ...]]) -> list[int]:
    """One weight within the dense parts of a graph, and another between them."""
    around: dict[int, set[int]] = {v: set() for v in range(1, n + 1)}
    for u, v in pairs:
        around[u].add(v)
        around[v].add(u)
    least, (outer, inner) = random.randint(1, 3), random.choice([(2, 1), (9, 1), (1, 2)])
    return [inner if len(around[u] & around[v]) >= least else outer for u, v in pairs]
