"""What the introduction says of r-SPC and r-HD."""

from fractions import Fraction

from sparsehs_certificates.solvers.paper.via_hd import exchange
from sparsehs_problems.building import instance
from sparsehs_problems.families import vertex_balls
from sparsehs_problems.instance import Instance

from ...case import Case
from ...claim import Property, Range, Reduction
from ...domains import standard
from ...promises import Promise
from .theorem7_lemmas import distinct, set_system
from .theorems3_and_5 import require_within


def unit_network(graph: Instance) -> Instance:
    return instance("spc", graph.edges, vertices=graph.vertices, radius=Fraction(1, 2), k=graph.k)


def same_families(case: Case) -> bool:
    graph, system = case.source.core, set_system(case.image).core
    return set(system.sets) == set(graph.edges) and system.balls == distinct(vertex_balls(graph))


FAIR_VC_TO_SPC = Reduction(
    reference="Introduction",
    statement="With unit lengths and r = 1/2, r-SPC is Fair-VC.",
    source=standard.graphs("fair-vc"),
    target="spc",
    build=unit_network,
    forward=lambda graph, image, cover: cover,
    backward=lambda graph, image, hubs: hubs,
    optimum=lambda graph, value: value,
    threshold=2,
    promises=(Promise("the paths are the edges, and the balls the neighbourhoods", same_families),),
    default=Range(size=6, random=30, random_size=10),
    deep=Range(size=7, random=200, random_size=14),
)


def as_problem(network: Instance, problem: str) -> Instance:
    edges = [(*ends, length) for ends, length in zip(network.edges, network.lengths, strict=True)]
    return instance(problem, edges, vertices=network.vertices, radius=network.radius)


def hd_yields_cover(case: Case) -> bool:
    """The source may be an instance of hd or of spc."""
    highway, network = as_problem(case.source, "hd"), as_problem(case.source, "spc")
    solved = case.solve(highway, name="hd")
    h = solved.upper or 0
    balls = list(map(frozenset, vertex_balls(network.core)))
    hubs = [frozenset(map(network.number, solved.solution[v])) for v in network.vertices]
    value = case.value(network, network.named(exchange(balls, hubs)), what="the exchanged cover")
    case.require(value <= h, f"hubs of value {h} yield a cover of sparseness {value}")
    method = case.solve(network, method="via-hd", name="via-hd")
    require_within(case, method, h, "the solution of the method via-hd")
    return case.optimum(network, name="spc") == h


NETWORKS = standard.networks("hd", lengths=(0, 1, 2), connected=False)
FIVE_VERTICES = Range(source=standard.networks("hd"), smallest=5, size=5, relabelled=0, random=0)
UNIT_GRAPHS = standard.networks("hd", lengths=(1,))

HD_TO_SPC = Property(
    reference="Introduction",
    statement="A solution of r-HD of value h yields a shortest path cover of sparseness at most h.",
    source=NETWORKS,
    check=hd_yields_cover,
    yes="the optimum of r-SPC is h",
    no="it is smaller",
    default=(
        Range(size=4, relabelled=0, random=40, random_size=9),
        Range(source=UNIT_GRAPHS, smallest=5, size=5, random=0),
    ),
    deep=(Range(size=4, random=300, random_size=12), FIVE_VERTICES),
)


def tuples_find_optimum(case: Case) -> bool:
    network = case.source.with_k(None)
    optimum = case.optimum(network, name="optimum") or 0
    result = case.solve(network, method="xp", name="xp")
    case.require(result.value == optimum, f"the optimum is {optimum}, but {result.statement}")
    for k, status in ((optimum, "yes"), (optimum - 1, "no")):
        result = case.solve(network.with_k(k), method="xp", name=f"xp-{status}")
        case.require(result.status == status, f"the optimum is {optimum}, but {result.statement}")
    return optimum > 1


HD_XP = Property(
    reference="Introduction",
    statement="Trying the sets of k hubs for each ball solves r-HD.",
    source=NETWORKS,
    check=tuples_find_optimum,
    yes="some ball needs several hubs",
    no="none does",
    default=Range(size=4, relabelled=0, random=60, random_size=11),
    deep=(Range(size=4, random=300, random_size=13), FIVE_VERTICES),
)
