"""The introduction's O(log k)-approximation for r-HD, and the VC dimension that it rests on."""

from collections.abc import Hashable
from itertools import combinations

from sparsehs_certificates.search import Search
from sparsehs_certificates.solvers.paper.epsilon_nets import draw_net, net_bound
from sparsehs_certificates.solvers.paper.relaxation import Relaxation
from sparsehs_encodings.linear import ball_program
from sparsehs_problems.core import Core
from sparsehs_problems.families import vertex_balls
from sparsehs_problems.instance import Instance
from sparsehs_problems.shortest_paths import shortest_paths

from ...case import Case
from ...claim import Property, Range
from ...domains import standard
from .introduction import NETWORKS
from .joined_stars import joined_stars
from .theorem7_lemmas import distinct
from .theorems3_and_5 import approximation, require_within


def has_unique_paths(network: Instance) -> bool:
    """No two paths of P_r have the same ends. That is all the uniqueness that is needed."""
    ends = set()
    for path in shortest_paths(network.core.adjacent, network.core.span):
        if (path[0], path[-1]) in ends:
            return False
        ends.add((path[0], path[-1]))
    return True


def shattered_triple(core: Core) -> tuple[int, ...] | None:
    """Three vertices of which P_r cuts out all eight subsets, as VC dimension 3 requires."""
    paths = list(shortest_paths(core.adjacent, core.span))
    through = [0] * core.n  # for each vertex, the bit set of the paths that hold it
    for place, path in enumerate(paths):
        for v in path:
            through[v] |= 1 << place
    for triple in distinct(three for path in paths for three in combinations(path, 3)):
        parts = [2 ** len(paths) - 1]
        for v in triple:
            parts = [part & side for part in parts for side in (through[v], ~through[v])]
        if all(parts):
            return triple
    return None


def bare_nets(case: Case, network: Instance) -> dict[Hashable, frozenset[Hashable]]:
    """A net for each ball, just as it is drawn from the LP of all the paths that touch it."""
    core = network.core
    nets: dict[tuple[int, ...], frozenset[Hashable]] = {}
    balls = list(map(tuple, vertex_balls(core)))
    for centre, ball in enumerate(balls):
        if ball not in nets:
            *paths, size = ball_program(core, centre, core.span).rows
            relaxation = Relaxation(search := Search(core), [size])
            relaxation.add(paths)
            nets[ball] = network.named(draw_net(search, relaxation.sets, relaxation.solve()))
    return {v: nets[ball] for v, ball in zip(network.vertices, balls, strict=True)}


def within_log_k(case: Case) -> bool:
    network = case.source.with_k(None)
    triple = shattered_triple(network.core) or ()
    case.require(not triple, f"P_r shatters {[network.vertices[v] for v in triple]}")
    method, optimum = approximation(case, network)
    bound = net_bound(optimum)
    value = case.value(network, bare_nets(case, network), what="the family of nets")
    case.require(value <= bound, f"a net has {value} hubs, and the guarantee is {bound}")
    require_within(case, method, bound, "the solution of the method approx")
    return 0 < bound < network.core.n


UNIQUE = "with unique shortest paths"
STARS = joined_stars("hd")

HD_APPROX = Property(
    reference="Introduction",
    statement="Unique shortest paths have VC dimension at most 2, and nets of 8k log2(8k) hubs.",
    source=NETWORKS.where(f"weighted graphs {UNIQUE}", has_unique_paths),
    check=within_log_k,
    yes="taking all vertices would break the guarantee",
    no="it would not, or there is no path",
    default=(
        Range(size=4, relabelled=0, random=60, random_size=12),
        Range(source=STARS, smallest=26, size=26, random=0),
    ),
    deep=(
        Range(size=4, random=300, random_size=14),
        Range(
            source=standard.networks("hd").where(f"connected graphs {UNIQUE}", has_unique_paths),
            smallest=5,
            size=5,
            relabelled=0,
            random=0,
        ),
        Range(source=STARS, smallest=25, size=32, relabelled=0, random=0),
    ),
)
