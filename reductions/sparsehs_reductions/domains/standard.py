"""The built-in domains. Formulas have the variables 1..n, and graphs the vertices 0..n-1."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import islice
from types import ModuleType

from sparsehs_problems.errors import InputError, unknown_name
from sparsehs_problems.exact import exact
from sparsehs_problems.instance import Instance
from sparsehs_problems.problem import Problem
from sparsehs_problems.registry import known_problems
from sparsehs_problems.shortest_paths import distances

from ..generators.formulas import formula
from ..generators.instances import InstanceGenerator
from ..generators.lists import ListGenerator
from ..generators.sized import SizedGenerator
from ..generators.structured.planar_formulas import is_planar_formula, planar_2p1n_formulas
from .bounds import Bounds
from .domain import Domain
from .presets import PRESETS, Preset, generator_of

USUAL = 900  # about so many instances are listed, unless a run or a preset says otherwise
VALUES_OF_K = 5  # for an instance, roughly


def strategies() -> ModuleType:
    """Hypothesis takes long to import, and a run that does not sample has no need of it."""
    from . import strategies

    return strategies


def is_connected(given: Instance) -> bool:
    core = given.core
    reach = sum(map(abs, core.lengths)) + core.n
    return core.n == 0 or len(distances(core.adjacent, [0], reach)) == core.n


def usual_size(generator: InstanceGenerator, room: int) -> int:
    """Up to which there are no more instances than that."""
    top = min(generator.first.largest, generator.first.largest_usual)
    for size in range(top):
        room -= len(list(islice(generator.every(size + 1), room + 1)))
        if room < 0:
            return max(size, 2)
    return top


def generated(generator: InstanceGenerator, k: Bounds = None) -> Domain:
    """All instances within the generator's limits."""
    problem, first, limits = generator.problem, generator.first, generator.limits
    bounds = None if problem.sense == "exists" else k
    smallest, size, largest, _ = PRESETS.get(problem, Preset(smallest=1))
    if size is None:
        room = USUAL if bounds is None else USUAL // VALUES_OF_K
        size = usual_size(generator_of(problem, directed=limits.directed), room)

    def contains(given: Instance) -> bool:
        same = given.core.directed == generator.is_directed
        return same and (not limits.connected or is_connected(given))

    def every(n: int) -> Iterator[Instance]:
        return filter(contains, filter(None, map(generator.instance, generator.every(n))))

    return Domain(
        problem=problem if problem.origin else problem.name,
        **generator.words()._asdict(),
        every=every,
        sample=lambda n: strategies().drawn(generator, strategies().sizes(n, n, "size")),
        contains=contains,
        smallest=smallest,
        size=size,
        largest=largest or first.largest,
        labelled=limits.labelled,
        symmetry="order" if isinstance(first, ListGenerator) else "symmetry",
        searchable=isinstance(first, SizedGenerator),
        directed=generator.is_directed,
    ).with_bounds(bounds)


def narrow_formulas(title: str, shortest: int, max_clauses: int, labelled: int = -1) -> Domain:
    widths = range(max(shortest, 1), 4)
    return replace(
        generated(generator_of("sat", widths=widths, max_clauses=max_clauses, labelled=labelled)),
        title=title,
        limits=f"at most {max_clauses} clauses",
        contains=lambda given: has_widths(given, shortest),
        smallest=widths.start,
    )


def has_widths(given: Instance, shortest: int) -> bool:
    return all(shortest <= len(c) == len(set(map(abs, c))) <= 3 for c in given.clauses)


def exact_3sat(*, max_clauses: int = 8) -> Domain:
    """Formulas whose clauses have three literals, of three different variables.

    Parameters
    ----------
    max_clauses : int, default 8
        The most clauses of a listed formula. Random ones may have more.

    Notes
    -----
    On three variables all 256 formulas are listed, and beyond that one of each symmetry class.
    On four variables there are 40,776 classes, which the tests confirm by Burnside's lemma.

    Examples
    --------
    >>> len(list(exact_3sat().every(3)))
    256
    """
    return narrow_formulas("exactly-3-SAT formulas", 3, max_clauses, labelled=3)


def three_sat(*, shortest: int = 1, max_clauses: int = 3) -> Domain:
    """Formulas whose clauses have from `shortest` to three literals, of different variables.

    Parameters
    ----------
    shortest : int, default 1
        The fewest literals of a clause.
    max_clauses : int, default 3
        The most clauses of a listed formula. Random ones may have more.

    Examples
    --------
    >>> [f.clauses for f in three_sat().every(1)]
    [(), ((1,),), ((1,), (-1,))]
    """
    longer = f" with {shortest} or more literals a clause" if shortest > 1 else ""
    return narrow_formulas(f"3-SAT formulas{longer}", shortest, max_clauses)


def is_planar_2p1n(given: Instance) -> bool:
    counts = Counter(x for clause in given.clauses for x in clause)
    return (
        has_widths(given, 2)
        and all((counts[v], counts[-v]) == (2, 1) for v in range(1, given.core.n + 1))
        and is_planar_formula(given.clauses)
    )


def planar_2p1n(*, labelled: int = -1) -> Domain:
    """Planar formulas of 2- and 3-clauses, each variable twice positive and once negative.

    Parameters
    ----------
    labelled : int, optional
        Up to this many variables, every naming of a formula is listed. By default just one is.

    Notes
    -----
    A clause may repeat. The listing reaches 6 variables. With every naming there are 2, 27 and
    1,566 formulas on 2, 3 and 4 variables, which the tests confirm from the symmetry classes.

    Examples
    --------
    >>> len(list(planar_2p1n().every(3))), len(list(planar_2p1n(labelled=3).every(3)))
    (7, 27)
    """
    return Domain(
        problem="sat",
        title="planar 2P1N formulas",
        symmetry="symmetry",
        unit="variables",
        every=lambda n: (formula(n, f) for f in planar_2p1n_formulas(n, labelled=n <= labelled)),
        sample=lambda n: strategies().planar_2p1n(min_variables=n, max_variables=n),
        contains=is_planar_2p1n,
        smallest=2,
        largest=6,
        labelled=labelled,
    )


def graphs(
    problem: str, *, k: Bounds = None, connected: bool = False, max_balls: int = 2
) -> Domain:
    """Graphs as instances of `problem`. For `sparse-vc` they come with families of balls.

    Parameters
    ----------
    problem : str
        The problem that they are instances of.
    k : list of int or "all", optional
        The bounds that each graph comes with. "all" is 0 to the size. By default there is none.
    connected : bool, default False
        Leave out the graphs that are not connected.
    max_balls : int, default 2
        The most balls of a listed instance of `sparse-vc`.

    Notes
    -----
    Graphs are listed up to isomorphism, on up to 8 vertices, or 6 with balls. The tests compare
    the listing with OEIS A000088 and with nauty.

    Examples
    --------
    >>> len(list(graphs("clique").every(4))), len(list(graphs("clique", k=[2, 3]).every(4)))
    (11, 22)
    """
    limits = {"connected": connected, "max_balls": max_balls}
    return generated(generator_of(problem, "graph", "network", **limits), k)


def networks(
    problem: str, *, lengths: Sequence[object] = (1, 2), connected: bool = True, k: Bounds = None
) -> Domain:
    """Weighted graphs, each at every radius that gives other paths or balls.

    Parameters
    ----------
    problem : str
        The problem that they are instances of.
    lengths : sequence of numbers, default (1, 2)
        The lengths that a listed edge may have. Random graphs have others too, but 0 only if it
        is among these.
    connected : bool, default True
        Leave out the graphs that are not connected.
    k : optional
        The bounds that the instances get, as for `graphs`.

    Notes
    -----
    The listing reaches 7 vertices. The tests compare it with OEIS A004102.

    Examples
    --------
    >>> list(networks("spc", lengths=[3]).every(2))
    [<Instance spc: 2 vertices, 1 edge, r=1.5>]
    """
    listed = tuple(dict.fromkeys(map(exact, lengths)))
    if listed == (1, 2):
        return graphs(problem, k=k, connected=connected)
    if min(listed, default=-1) < 0:
        raise InputError(f"lengths must be one or more numbers that are not negative: {lengths!r}")
    limits = {"connected": connected, "lengths": listed, "zeros": 0 in listed}
    return generated(generator_of(problem, "network", **limits), k)


def set_systems(problem: str, *, max_sets: int = 3, max_balls: int = 2, k: Bounds = None) -> Domain:
    """Families of sets that are not empty. For `sparse-hs` they come with families of balls.

    Parameters
    ----------
    problem : str
        The problem that they are instances of.
    max_sets, max_balls : int, default 3 and 2
        The most sets and balls of a listed instance. Random ones may have more, but only
        for `hitting-set`, `sparse-hs` and `mmsc`.
    k : optional
        The bounds that the instances get, as for `graphs`.

    Examples
    --------
    >>> len(list(set_systems("hitting-set").every(2)))
    6
    """
    generator = generator_of(problem, "sets", max_sets=max_sets, max_balls=max_balls)
    if generator.problem in PRESETS:
        return generated(generator, k)
    title = f"set systems of at most {max_sets} sets"
    return generated(generator, k).where(title, lambda given: len(given.sets) <= max_sets)


def all_formulas() -> Domain:
    """Any formula belongs. Those that are listed have clauses of up to three literals."""
    wide = generated(generator_of("sat", widths=range(1, 6)))
    return replace(generated(generator_of("sat")), sample=wide.sample)


def programs() -> Domain:
    return Domain(
        problem="zero-one",
        title="0/1 programs",
        unit="variables",
        sample=lambda n: strategies().programs(min_variables=n, max_variables=n),
        smallest=1,
    )


NAMED = {
    "sat": all_formulas,
    "3-sat": three_sat,
    "exactly-3-sat": exact_3sat,
    "planar-2p1n": planar_2p1n,
    "zero-one": programs,
}


def domain_named(name: Problem | str, k: Bounds) -> Domain:
    """A kind of formula, or all instances of a problem with the bounds `k`."""
    if not isinstance(name, str | Problem):
        raise InputError(f"the source must be a Domain, a problem or a name, not {name!r}")
    if isinstance(name, str) and name in NAMED:
        return NAMED[name]()
    if isinstance(name, str) and ".py" not in name:
        known = [word for each in known_problems().values() for word in (each.name, *each.aliases)]
        if name not in known:
            raise unknown_name("source", name, [*dict.fromkeys([*known, *NAMED])])
    return instances(name, k=k)


def instances(problem: Problem | str, *, k: Bounds = None, directed: bool = False) -> Domain:
    """All instances of any problem, your own included.

    Parameters
    ----------
    problem : str or Definition
        The problem that they are instances of.
    k : optional
        The bounds that the instances get, as for `graphs`.
    directed : bool, default False
        Give digraphs to a problem that allows both kinds of graph.

    Notes
    -----
    The first part of the data grows, to at most about 1,000 instances in a usual run. It is
    listed up to symmetry, or for a list up to order. Each further argument takes a few small
    values, and a further list of numbers is as long as the first argument. Listed numbers are
    positive, unless their annotation gives a range, and no graph has a loop.

    Examples
    --------
    >>> len(list(instances("hamiltonian-cycle", directed=True).every(3)))
    16
    """
    generator = generator_of(problem, directed=directed)
    if generator.problem.constraints == "formula":
        return NAMED[generator.problem.name]()
    return generated(generator, k)
