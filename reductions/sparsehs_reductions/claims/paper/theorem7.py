"""Theorem 7: rounding the LP of the MMSC instance approximates r-SPC."""

from sparsehs_certificates.solvers.paper.membership import membership_bound

from ...case import Case
from ...claim import Property, Range
from ...domains import standard
from .joined_stars import joined_stars
from .theorem7_lemmas import NETWORKS, hubs_of_sets, membership_instance
from .theorems3_and_5 import approximation, bare_rounding, require_within


def within_logarithm(case: Case) -> bool:
    """The paper counts O(n^2) elements in U. Ties can make them more, so U itself is counted."""
    network = case.source.with_k(None)
    image = membership_instance(network)
    method, optimum = approximation(case, network)
    bound = membership_bound(optimum, image.core.n) if optimum else 0
    chosen = bare_rounding(case, image).solution
    value = case.value(network, hubs_of_sets(network, image, chosen), what="the rounded solution")
    case.require(value <= bound, f"the rounded solution has the value {value}, above {bound:g}")
    require_within(case, method, bound, "the solution of the method approx")
    return bool(optimum) and case.value(network, network.vertices) > bound


STARS = joined_stars("spc")

SPC_APPROX = Property(
    reference="Theorem 7",
    statement="The rounding of Kuhn et al. is within e (1 + ln |U|) of the optimum of r-SPC.",
    source=NETWORKS,
    check=within_logarithm,
    yes="taking all vertices would break the guarantee",
    no="it would not, or there is no path",
    default=(
        Range(size=4, relabelled=0, random=40, random_size=10),
        Range(source=STARS, smallest=48, size=48, random=0),
    ),
    deep=(
        Range(size=4, random=300, random_size=14),
        Range(source=standard.networks("spc"), smallest=5, size=5, relabelled=0, random=0),
        Range(source=STARS, smallest=30, size=50, relabelled=0, random=0),
    ),
)
