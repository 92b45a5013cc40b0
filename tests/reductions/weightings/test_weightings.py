"""The outcomes are exactly those that brute force sees, and false conjectures yield weights."""

import runpy
from collections import defaultdict
from contextlib import suppress
from fractions import Fraction
from functools import partial
from itertools import combinations, pairwise, product
from pathlib import Path

import networkx as nx
import pytest
import z3

from sparsehs import solve
from sparsehs_certificates.search import Stopped
from sparsehs_certificates.solvers import arithmetic
from sparsehs_certificates.solvers.paper.via_hd import exchange
from sparsehs_checker import check_lines
from sparsehs_problems.building import instance
from sparsehs_problems.errors import CertificationError, InputError
from sparsehs_reductions.weightings import every_weighting
from sparsehs_reductions.weightings.enumeration import Enumeration
from tests import oracle

TRIANGLE, PATH, SQUARE = nx.cycle_graph(3), nx.path_graph(4), nx.cycle_graph(4)


def always(outcome):
    return True


def seen_by_brute_force(case):
    graph, r = case.graph(), case.radius
    distance = dict(nx.all_pairs_dijkstra_path_length(graph))
    pairs = [(s, t) for s in graph for t, d in distance[s].items() if s < t and r < d <= 2 * r]
    paths = {tuple(p) for s, t in pairs for p in nx.all_shortest_paths(graph, s, t, "weight")}
    return paths, {s: {t for t, d in distance[s].items() if d <= 2 * r} for s in graph}


def seen_in(outcome):
    return set(outcome.paths), outcome.balls


@pytest.mark.parametrize(
    "graph", [TRIANGLE, PATH, nx.star_graph(3), nx.Graph([(0, 1), (2, 3)]), nx.empty_graph(2)]
)
def test_the_outcomes_are_those_of_a_grid_of_lengths(graph):
    result = every_weighting(graph, always)
    assert check_lines(result.certificate.lines).feasible is False
    grid = []
    for lengths in product(range(1, 10), repeat=graph.size()):
        edges = [(*edge, length) for edge, length in zip(graph.edges, lengths, strict=True)]
        seen = seen_by_brute_force(instance("spc", edges, vertices=graph, radius=4))
        grid += [seen] * (seen not in grid)
    assert len(grid) == len(result.outcomes)
    assert all(seen_in(outcome) in grid for outcome in result.outcomes)


def test_each_weighting_has_its_outcome_and_its_optima():
    result = every_weighting(SQUARE, always)
    for *_, weighting in result.classes:
        outcome = weighting.outcome
        assert seen_in(outcome) == seen_by_brute_force(weighting.instance())
        assert outcome.spc == oracle.optimum(weighting.instance("spc"))
        assert outcome.hd == oracle.optimum(weighting.instance("hd"))


@pytest.mark.parametrize("graph", [TRIANGLE, SQUARE])
def test_symmetry_loses_no_outcome(graph):
    reduced, plain = every_weighting(graph, always), every_weighting(graph, always, symmetry=False)
    assert len(reduced.classes) < len(plain.classes) == len(reduced.outcomes)
    assert set(reduced.outcomes) == set(plain.outcomes)


@pytest.mark.parametrize("edge", TRIANGLE.edges)
def test_a_conjecture_may_tell_symmetric_edges_apart(edge):
    found = every_weighting(TRIANGLE, lambda outcome: outcome.paths != (edge,)).counterexample
    assert seen_by_brute_force(found.instance())[0] == {edge}


def test_a_false_conjecture_yields_weights_that_brute_force_confirms():
    result = every_weighting(SQUARE, lambda outcome: outcome.spc == outcome.hd)
    assert (result.verdict, bool(result)) == ("refuted", False)
    found = result.counterexample
    assert oracle.optimum(found.instance("spc")) < oracle.optimum(found.instance("hd"))
    assert all(type(length) is int for length in found.lengths.values())
    assert check_lines(result.certificate.lines).feasible is True


def test_a_conjecture_that_fails_only_on_a_tie_is_refuted():
    def unique(outcome):
        return len({(path[0], path[-1]) for path in outcome.paths}) == len(outcome.paths)

    a, b, c = sorted(every_weighting(TRIANGLE, unique).counterexample.lengths.values())
    assert a + b == c


def test_facts_refine_the_outcomes():
    def long_edges(length, r):
        return {edge: length[edge] > 2 * r for edge in length}

    def uses_no_long_edge(outcome):
        steps = (tuple(sorted(step)) for path in outcome.paths for step in pairwise(path))
        return not any(outcome.facts[step] for step in steps)

    result = every_weighting(TRIANGLE, uses_no_long_edge, facts=long_edges)
    assert result.certificate is not None
    assert result and len(result.outcomes) > len(every_weighting(TRIANGLE, always).outcomes)

    def is_ball(outcome):
        return outcome.facts[0, 1] != (1 in outcome.balls[0])

    found = every_weighting(TRIANGLE, is_ball, facts=long_edges).counterexample
    length = found.lengths
    assert length[1, 0] > 2 * found.radius >= length[0, 2] + length[2, 1]


def test_assumptions_narrow_the_weightings():
    def equal(outcome):
        return outcome.spc == outcome.hd

    def unit(length, r):
        return [x == 1 for x in length.values()]

    assert "meets the assumptions" in every_weighting(PATH, equal, assuming=unit).statement
    found = every_weighting(PATH, equal, assuming=lambda length, r: 3 * r == 1).counterexample
    assert found.radius == Fraction(1, 3)
    assert oracle.optimum(found.instance("spc")) < oracle.optimum(found.instance("hd"))


def swallowed(x, y, r):
    with suppress(Exception):
        return x == r or y == r
    return True


BRANCHES = {
    "or": lambda x, y, r: x == 2 * r or x == r,
    "and": lambda x, y, r: x == r and y == r,
    "not": lambda x, y, r: not x == r,  # noqa: SIM201
    "if": lambda x, y, r: y > r if x == r else y < r,
    "a number as a truth value": lambda x, y, r: x > r if y else x < r,
    "in a list": lambda x, y, r: x in [r, 2 * r],
    "in a set": lambda x, y, r: x in {1, 2},
    "in a dict": lambda x, y, r: x not in {r: 1},
    "the size of a set": lambda x, y, r: len({x, y}) == 2,
    "equal lists": lambda x, y, r: [x, y] == [r, r],
    "count": lambda x, y, r: [x, y].count(r) == 0,
    "a chain of ==": lambda x, y, r: x == y == r,
    "a chain of <": lambda x, y, r: x < y < r,
    "!=": lambda x, y, r: x != r or y != r,
    "min": lambda x, y, r: min(x, y) > r,
    "sorted": lambda x, y, r: sorted([x, y])[0] > r,
    "any": lambda x, y, r: any(z == r for z in (x, y)),
    "terms that Z3 made": lambda x, y, r: z3.Sum(x, y) == z3.Sum(r, r) or x == r,
    "the user's own unknown": lambda x, y, r: z3.Int("t") == 1 or x == r,
    "keys": lambda x, y, r: len({z: 0 for z in (x, y) if r is not None}) == 1,
    "a missing key": lambda x, y, r: defaultdict(int, {1: 1})[x] == 1,
    "an error that is swallowed": swallowed,
}


@pytest.mark.parametrize("name", BRANCHES)
@pytest.mark.parametrize("role", ["facts", "assuming", "a generator"])
def test_python_takes_no_branch_on_a_term(name, role):
    def term(length, r):
        return BRANCHES[name](length[0, 1], length[1, 2], r)

    arguments = {
        "facts": {"facts": lambda length, r: {"fact": term(length, r)}},
        "assuming": {"assuming": term},
        "a generator": {"assuming": lambda length, r: (term(length, r) for _ in range(1))},
    }
    with pytest.raises(InputError, match=r"Python cannot .* Write z3\.Or") as caught:
        every_weighting(nx.path_graph(3), always, **arguments[role])
    assert caught.value.file == __file__
    x, y = z3.Reals("x y")
    assert (x == y or "as Z3 has it") == "as Z3 has it" and len({x, y}) == 2


@pytest.mark.parametrize(
    "meets",
    [
        lambda x, r: z3.Or(x == 2 * r, x == r),
        lambda x, r: z3.Or([x == y for y in (r, 2 * r)]),
        lambda x, r: z3.And(z3.Not(x < r), z3.Implies(x != r, z3.Sum([r, r]) == x)),
        lambda x, r: x == z3.If(x > r, z3.RealVal(2), z3.Q(1, 1)) * r,
        lambda x, r: z3.Or(z3.Or([]), z3.BoolVal(False), sum([r, r]) == x, x == r),
        lambda x, r: z3.Or([x == factor * r for factor, y in {1: x, 2: r}.items() if y == y]),
    ],
)
def test_conditions_in_the_words_of_z3_lose_no_case(meets):
    result = every_weighting([(0, 1)], always, assuming=lambda length, r: meets(length[0, 1], r))
    assert result and {outcome.paths for outcome in result.outcomes} == {(), ((0, 1),)}


@pytest.mark.parametrize(
    "find",
    [
        lambda length: length.get((1, 0), 0),
        lambda length: length.copy().pop((1, 0), 0),
        lambda length: sum(length[e] for e in [(1, 0), (1, 2)] if e in length),
        lambda length: sum(length[e] for e in length.keys() & {(1, 0)}),
    ],
)
def test_an_edge_is_found_from_either_end(find):
    def facts(length, r):
        return {"long": find(length) > 2 * r}

    result = every_weighting([(0, 1)], lambda outcome: not outcome.facts["long"], facts=facts)
    assert result.verdict == "refuted"


def test_names_are_kept():
    result = every_weighting([(("x", 1), "y")], lambda outcome: not outcome.paths)
    assert result.counterexample.outcome.paths == ((("x", 1), "y"),)


def test_a_time_limit_leaves_it_undecided():
    result = every_weighting(SQUARE, always, time_limit=0)
    assert (result.verdict, result.certificate, bool(result)) == ("undecided", None, False)


def test_a_missed_outcome_is_caught(monkeypatch):
    classes = Enumeration.classes
    monkeypatch.setattr(Enumeration, "classes", lambda self: [next(classes(self))])
    with pytest.raises(CertificationError):
        every_weighting(TRIANGLE, always)


def test_completeness_without_a_certificate_is_labelled(monkeypatch):
    def give_up(formula, deadline):
        raise Stopped

    monkeypatch.setattr(arithmetic, "refute", give_up)
    assert "completeness: rests on Z3" in every_weighting(TRIANGLE, always).statement


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ({"graph": 3}, "not the data of a graph"),
        ({"graph": instance("sat", [[1]])}, "holds no graph"),
        ({"graph": nx.complete_graph(12)}, "simple paths"),
        ({"conjecture": True}, "must be a function"),
        ({"conjecture": lambda outcome: None}, "True or False"),
        ({"conjecture": lambda outcome: (p for p in outcome.paths)}, "True or False"),
        ({"conjecture": lambda outcome: all([solve("sat", [[1], [-1]])])}, "a Result is not"),
        ({"facts": {}}, "must be a function"),
        ({"facts": lambda length, r: [r > 1]}, "must return a dict"),
        ({"facts": lambda length, r: {"r": r}}, "must be a comparison"),
        ({"assuming": lambda length, r: length[0, 5] > r}, "not an edge"),
        ({"assuming": lambda length, r: r < 0}, "no positive weighting"),
        ({"assuming": lambda length, r: r * r == 2}, "not rational"),
        ({"time_limit": "1"}, "number of seconds"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_bad_arguments_are_named(arguments, cause):
    with pytest.raises(InputError, match=cause):
        every_weighting(**{"graph": TRIANGLE, "conjecture": always, **arguments})


def least_hitting_sets(vertices, sets):
    subsets = [frozenset(s) for n in range(len(vertices) + 1) for s in combinations(vertices, n)]
    hitting = [hubs for hubs in subsets if not any(map(hubs.isdisjoint, sets))]
    return [hubs for hubs in hitting if len(hubs) == len(hitting[0])]


def stays_within_hd(merge, outcome):
    """Whichever least hitting set each ball is given."""
    balls = list(outcome.balls.values())
    options = {ball: least_hitting_sets(outcome.vertices, outcome.touching(ball)) for ball in balls}
    choices = (dict(zip(options, hubs, strict=True)) for hubs in product(*options.values()))
    return all(
        not any(map(cover.isdisjoint, outcome.paths))
        and all(len(cover & ball) <= outcome.hd for ball in balls)
        for cover in {merge(balls, [hubs[ball] for ball in balls]) for hubs in choices}
    )


@pytest.mark.parametrize("graph", [TRIANGLE, PATH, SQUARE])
def test_the_exchange_yields_a_cover_within_hd_and_the_union_of_all_hubs_does_not(graph):
    assert every_weighting(graph, partial(stays_within_hd, exchange))
    union = partial(stays_within_hd, lambda balls, hubs: frozenset().union(*hubs))
    assert every_weighting(graph, union).verdict == "refuted"


def test_the_example_finds_the_path_on_four_vertices():
    found = runpy.run_path(Path(__file__).parents[3] / "examples" / "spc_below_hd.py")
    assert nx.is_isomorphic(found["graph"], PATH)
    weights = found["result"].counterexample
    assert [oracle.optimum(weights.instance(problem)) for problem in ("spc", "hd")] == [1, 2]
