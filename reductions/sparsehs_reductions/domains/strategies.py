"""Hypothesis strategies for instances. They construct valid ones, and hardly filter."""

from contextlib import suppress
from typing import Any

from hypothesis import reject
from hypothesis import strategies as st

from sparsehs_certificates.solving import solve
from sparsehs_problems.errors import InputError, Unfit
from sparsehs_problems.instance import Instance
from sparsehs_problems.numbering import whole

from ..generators.formulas import formula
from ..generators.generator import Setting
from ..generators.instances import InstanceGenerator
from ..generators.lists import ListGenerator
from ..generators.picking import Pick, one
from ..generators.structured.planar_formulas import SEED_SIZE, grown
from .bounds import K, bounded
from .presets import PRESETS, Preset, generator_of

Instances = st.SearchStrategy[Instance]

TRIES = 8  # to reach the answer that was drawn
SECONDS = 5  # for one try


def sizes(least: int, most: int, what: str, smallest: int = 0) -> st.SearchStrategy[int]:
    if not smallest <= whole(least, f"min_{what}") <= whole(most, f"max_{what}"):
        raise InputError(f"{smallest} <= min_{what} <= max_{what} fails for {least} and {most}")
    return st.integers(least, most)


def picking(draw: st.DrawFn) -> Pick:
    return lambda low, high: draw(st.integers(low, high))


def drawn(generator: InstanceGenerator, size: st.SearchStrategy[int], k: K = None) -> Instances:
    """For a question of yes or no, it draws an answer, and then instances until one has it.

    Formulas for `sat` need no solver for that, as their generator plants a reason for no.
    """
    problem = generator.problem
    if k is not None and problem.sense == "exists":
        raise InputError(f"{problem.name} takes no k: it asks only whether a solution exists")
    is_steered = problem.sense == "exists" and not problem.is_cnf

    @st.composite
    def instance(draw: st.DrawFn) -> Instance:
        pick = picking(draw)
        wanted = one(pick, [None, "yes", "no"]) if is_steered else None
        n, found = draw(size), None
        for _ in range(TRIES):
            if candidate := generator.draw(pick, n):
                found = candidate
                if wanted is None or solve(found, time_limit=SECONDS).status == wanted:
                    return found
        return (wanted and entry_by_entry(pick, generator, wanted, n)) or found or reject()

    return bounded(instance(), k)


def entry_by_entry(pick: Pick, generator: InstanceGenerator, wanted: str, n: int) -> Any:
    """A list that has the answer after each entry. A long random one may hardly ever have it."""
    first, at = generator.first, Setting(top=max(8, 3 * n))
    if type(first) is not ListGenerator:
        return None
    value: tuple[Any, ...] = ()
    for _ in range(TRIES * n):
        with suppress(Unfit):
            longer = (*value, first.item.draw(pick, at))
            found = generator.beside(pick, longer, len(longer))
            if found and solve(found, time_limit=SECONDS).status == wanted:
                value = longer
                if len(value) == n:
                    return found
    return None


def graphs(
    problem: str,
    *,
    min_vertices: int = 0,
    max_vertices: int = 8,
    connected: bool = False,
    k: K = None,
) -> Instances:
    """Instances of a problem on plain graphs, with balls where it needs them.

    Parameters
    ----------
    problem : str
        The problem that they are instances of.
    min_vertices, max_vertices : int, default 0 and 8
        The range of the number of vertices.
    connected : bool, default False
        Draw only connected graphs.
    k : int, list of int, "all" or "tight", optional
        The bounds that the instances get. "all" is 0 to the size, and "tight" is the optimum
        and the next better value. By default they have none, and ask for the optimum.

    Examples
    --------
    >>> from hypothesis import find
    >>> find(graphs("clique", k=3), lambda graph: len(graph.edges) >= 2)
    <Instance clique: 3 vertices, 2 edges, k=3>
    """
    size = sizes(min_vertices, max_vertices, "vertices")
    return drawn(generator_of(problem, "graph", "network", connected=connected), size, k)


def networks(
    problem: str,
    *,
    min_vertices: int = 0,
    max_vertices: int = 7,
    connected: bool = False,
    zeros: bool = True,
    k: K = None,
) -> Instances:
    """Weighted graphs rich in tied paths, at a radius where a path enters or leaves the range.

    Parameters
    ----------
    problem : str
        The problem that they are instances of.
    min_vertices, max_vertices : int, default 0 and 7
        The range of the number of vertices.
    connected : bool, default False
        Draw only connected graphs.
    zeros : bool, default True
        Allow the length 0, beside integers, decimals and fractions.
    k : optional
        The bounds that the instances get, as for `graphs`.

    Examples
    --------
    >>> from hypothesis import find
    >>> find(networks("spc"), lambda network: len(network.edges) == 1)
    <Instance spc: 2 vertices, 1 edge, r=0.5>
    """
    generator = generator_of(problem, "graph", "network", connected=connected, zeros=zeros)
    return drawn(generator, sizes(min_vertices, max_vertices, "vertices"), k)


def set_systems(
    problem: str, *, min_elements: int = 0, max_elements: int = 7, k: K = None
) -> Instances:
    """Families of sets that are not empty, with balls where the problem needs them.

    Parameters
    ----------
    problem : str
        The problem that they are instances of.
    min_elements, max_elements : int, default 0 and 7
        The range of the number of elements.
    k : optional
        The bounds that the instances get, as for `graphs`.

    Examples
    --------
    >>> from hypothesis import find
    >>> find(set_systems("sparse-hs"), lambda system: len(system.balls) == 2)
    <Instance sparse-hs: 1 element, 0 sets, 2 balls>
    """
    return drawn(generator_of(problem, "sets"), sizes(min_elements, max_elements, "elements"), k)


def formulas(
    *, min_variables: int = 1, max_variables: int = 6, min_width: int = 1, max_width: int = 3
) -> Instances:
    """`sat` instances whose clauses hold between `min_width` and `max_width` different variables.

    Random clauses are nearly always satisfiable at this size, so over half of the formulas hide
    an unsatisfiable core: the leaves of a decision tree, less one for a near miss.

    Parameters
    ----------
    min_variables, max_variables : int, default 1 and 6
        The range of the number of variables.
    min_width, max_width : int, default 1 and 3
        The range of the length of a clause.

    Examples
    --------
    >>> from hypothesis import find
    >>> find(formulas(min_width=3), lambda f: True)
    <Instance sat: 3 variables, 0 clauses>
    """
    sizes(min_width, max_width, "width", 1)
    sizes(min_variables, max_variables, "variables")
    size = sizes(max(min_variables, min_width), max_variables, "variables")
    return drawn(generator_of("sat", widths=range(min_width, max_width + 1)), size)


def planar_2p1n(*, min_variables: int = 2, max_variables: int = 8) -> Instances:
    """Planar formulas of 2- and 3-clauses, each variable twice positive and once negative.

    Only 15 of the 1,566 such formulas on four variables are unsatisfiable, so uniform draws would
    hide a reduction that maps everything to yes. From four variables on, about half of the draws
    start from one of those, and grow it by steps that keep it planar and unsatisfiable.

    Parameters
    ----------
    min_variables, max_variables : int, default 2 and 8
        The range of the number of variables.

    Examples
    --------
    >>> from hypothesis import find
    >>> find(planar_2p1n(), lambda f: True).clauses
    ((1, 2), (1, 2), (-1, -2))
    """
    size = sizes(min_variables, max_variables, "variables", 2)

    @st.composite
    def planar(draw: st.DrawFn) -> Instance:
        n = draw(size)
        hard = n >= SEED_SIZE and draw(st.booleans())
        return formula(n, grown(picking(draw), n, hard=hard))

    return planar()


def programs(*, min_variables: int = 1, max_variables: int = 6) -> Instances:
    """`zero-one` instances: linear constraints with small coefficients of either sign.

    Parameters
    ----------
    min_variables, max_variables : int, default 1 and 6
        The range of the number of variables.

    Examples
    --------
    >>> from hypothesis import find
    >>> find(programs(), lambda program: True)
    <Instance zero-one: 1 variable, 0 clauses, 0 constraints>
    """
    return drawn(generator_of("zero-one"), sizes(min_variables, max_variables, "variables", 1))


def instances(problem: Any, *, max_size: int = 7, k: K = None, directed: bool = False) -> Instances:
    """Instances of any problem.

    Parameters
    ----------
    problem : str or Definition
        The problem that they are instances of, which may be your own.
    max_size : int, default 7
        The most vertices, elements or variables.
    k : optional
        The bounds that the instances get, as for `graphs`.
    directed : bool, default False
        Give digraphs to a problem that allows both kinds of graph.

    Examples
    --------
    >>> from hypothesis import find
    >>> find(instances("fair-vc", k="all"), lambda graph: graph.k == 2)
    <Instance fair-vc: 2 vertices, 0 edges, k=2>
    """
    generator = generator_of(problem, directed=directed, zeros=True)
    return drawn(
        generator, sizes(PRESETS.get(generator.problem, Preset()).smallest, max_size, "size"), k
    )
