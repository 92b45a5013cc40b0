"""A definition means what its Python says, or raises with the user's line."""

import os
import subprocess
import sys
from fractions import Fraction
from itertools import combinations, pairwise

import pytest

from sparsehs import InputError, Property, check_solution, solve, verify
from sparsehs.language import (
    Graph,
    Number,
    Sets,
    Triples,
    Vertex,
    WeightedClauses,
    WeightedGraph,
    acyclic,
    all_different,
    any_of,
    assume,
    connected,
    function,
    integer,
    partition,
    problem,
    require,
    smallest,
    subset,
    total,
)
from sparsehs_problems.language import model
from sparsehs_problems.registry import built_in_definition

TRIANGLE = [(0, 1), (1, 2), (0, 2)]


def seen(annotation, data, look):
    """What `look` makes of the data within a definition."""
    found = []

    @problem("p")
    def p(given: annotation):
        found.append(look(given))
        subset([1])

    p(data)
    return found[0]


def fault(body, data=TRIANGLE):
    """The error, and the line of `body` that it names."""
    with pytest.raises(InputError) as raised:
        problem("p")(body)(data)
    assert raised.value.file == __file__
    return raised.value.cause, raised.value.line - body.__code__.co_firstlineno


def test_classes_can_be_walked_twice():
    @problem("p", minimise="bins")
    def p(numbers: list[int]):
        packing = partition(range(len(numbers)))
        bins = packing.classes
        for b in bins:
            require(b.size <= 2)
        for b in bins:
            require(total(n * b[i] for i, n in enumerate(numbers)) <= 5)
        return packing.size

    assert solve(p, [5, 5]).value == 2


def test_a_class_that_must_be_empty_is_still_a_class():
    @problem("p", maximise="least share")
    def p(numbers: list[int], children: int):
        shares = partition(range(len(numbers)), at_most=children)
        return smallest(total(n * c[i] for i, n in enumerate(numbers)) for c in shares.classes)

    assert [solve(p([5, 5], children)).value for children in (1, 2, 3)] == [10, 5, 0]


def test_classes_cannot_be_told_apart():
    def p(numbers: list[int]):
        packing = partition(range(len(numbers)), at_most=2)
        for b, capacity in zip(packing.classes, [1, 5], strict=True):
            require(total(n * b[i] for i, n in enumerate(numbers)) <= capacity)

    cause, line = fault(p, [5, 1])
    assert "use function(...)" in cause
    assert line == 2


def two_partitions(numbers: list[int]):
    first, second = partition([0], at_most=2), partition([1], at_most=2)
    for a, b in zip(first.classes, second.classes, strict=True):
        require(numbers[0] * a[0] + numbers[1] * b[1] <= 2)


def in_a_set(numbers: list[int]):
    for b, capacity in zip(set(partition([0, 1]).classes), [1, 2], strict=True):
        require(numbers[0] * b[0] + numbers[1] * b[1] <= capacity)


def one_large_bin(numbers: list[int]):
    packing = partition([0], at_most=4)
    for b, capacity in zip(packing.classes, [0, 0, 9, 0], strict=True):
        require(numbers[0] * b[0] <= capacity)


@pytest.mark.parametrize("body", [two_partitions, one_large_bin, in_a_set])
def test_classes_are_told_apart_where_few_items_reach(body):
    assert "use function(...)" in fault(body, [1, 2])[0]


def test_classes_may_be_alike_without_looking_so():
    @problem("bisection", minimise="cut")
    def bisection(graph: Graph):
        left, right = partition(graph.vertices, at_most=2).classes
        require(left.size == right.size)
        return total(left[u] != left[v] for u, v in graph.edges)

    @problem("equal-loads")
    def equal_loads(numbers: list[int]):
        shares = partition(range(len(numbers)), at_most=3).classes
        loads = [total(n * share[i] for i, n in enumerate(numbers)) for share in shares]
        for one, other in pairwise(loads):
            require(one == other)

    assert solve(bisection, [(i, (i + 1) % 30) for i in range(30)]).value == 2
    assert solve(equal_loads, [1, 2, 3, 4, 5, 6, 7, 8]).status == "yes"
    assert solve(equal_loads, [1, 1, 4]).status == "no"


def test_a_condition_may_be_required_later_or_only_sometimes():
    def add(conditions, condition):
        conditions += [~condition]

    @problem("p", maximise="size")
    def p(graph: Graph, joined: bool):
        chosen, conditions = subset(graph.vertices), []
        one_piece = connected(graph, vertices=chosen)
        if joined:
            require(one_piece)
        add(conditions, chosen[1])
        require(any_of(conditions))
        return chosen.size

    assert [solve(p([(0, 1), (1, 2)], joined)).value for joined in (False, True)] == [2, 1]


def test_the_catalogue_treats_classes_alike(monkeypatch):
    """It is spared this comparison when it runs, as that takes time."""
    monkeypatch.setattr(model, "is_ours", lambda name: False)
    assert solve(built_in_definition("bin-packing", "min")([4, 3, 3, 2], 6)).value == 2
    assert solve(built_in_definition("3-partition", "exists")([4, 4, 4, 3, 4, 5])).status == "yes"


@pytest.mark.parametrize(
    "adjacent",
    [
        lambda g, u, v: (u, v) in g.edges,
        lambda g, u, v: [u, v] in g.edges,
        lambda g, u, v: (u, v) in g.edges_at(u),
        lambda g, u, v: (u, v) in g.weight,
        lambda g, u, v: g.has_edge(u, v),
    ],
)
def test_an_edge_is_found_in_either_direction(adjacent):
    pairs = [(0, 1), (1, 0), (0, 2), (2, 0)]
    found = seen(WeightedGraph, [(0, 1, 5), (1, 2, 7)], lambda g: [adjacent(g, *p) for p in pairs])
    assert found == [True, True, False, False]


def tolled(price):
    @problem("p", minimise="toll")
    def p(graph: Graph, toll: dict[tuple[Vertex, Vertex], int]):
        used = subset(graph.edges)
        require(used.size == 2)
        return total(price(e, toll) * used[e] for e in graph.edges)

    toll = {("a", "b"): 1, ("c", "b"): 7}
    return solve(p(list(toll), toll)).value


@pytest.mark.parametrize(
    "price",
    [
        lambda e, toll: toll[e],
        lambda e, toll: toll.get(e, toll.get(e[::-1])),
        lambda e, toll: toll[e] if e in toll else toll[e[::-1]],
        lambda e, toll: sum(x for pair, x in toll.items() if e == pair or e[::-1] == pair),
    ],
)
def test_a_pair_in_the_data_matches_an_edge_where_that_is_plain(price):
    assert tolled(price) == 8


@pytest.mark.parametrize(
    "price",
    [
        lambda e, toll: toll.get(e, 0),
        lambda e, toll: 7 if e in toll else 0,
        lambda e, toll: 7 if e in list(toll) else 0,
        lambda e, toll: 7 if e in toll.keys() else 0,  # noqa: SIM118
        lambda e, toll: integer(0, 1 if e in toll else 5),
        lambda e, toll: sum(x for pair, x in toll.items() if pair == e),
    ],
)
def test_a_pair_that_may_or_may_not_match_an_edge(price):
    with pytest.raises(InputError, match="the other way round") as raised:
        tolled(price)
    assert raised.value.line == price.__code__.co_firstlineno


@pytest.mark.parametrize(
    "closed_in",
    [lambda g, c: c.intersection(g.edges), lambda g, c: [] if c.isdisjoint(g.edges) else g.edges],
)
def test_an_operation_on_a_set_of_pairs_is_as_careful(closed_in):
    @problem("p", maximise="size")
    def p(graph: Graph, closed: set[tuple[Vertex, Vertex]]):
        used = subset(graph.edges)
        for edge in closed_in(graph, closed):
            require(~used[edge])
        return used.size

    with pytest.raises(InputError, match="the other way round"):
        p([(0, 1), (0, 2), (2, 1)], {(2, 1)})


def test_a_subset_of_arcs_holds_an_edge_in_either_direction():
    @problem("p", maximise="arcs")
    def p(graph: Graph):
        arcs = subset([(u, v) for u in graph.vertices for v in graph.neighbours(u)])
        for u, v in graph.edges:
            require(~(arcs[u, v] & arcs[v, u]))
        require(acyclic(graph, edges=arcs))
        return arcs.size

    assert solve(p, TRIANGLE).value == 2
    assert not check_solution(p(TRIANGLE), [(0, 1), (1, 2), (2, 0)])


def test_all_would_stop_after_one_requirement():
    def p(graph: Graph):
        chosen = subset(graph.vertices)
        tuple(require(chosen[v]) for v in graph.vertices)
        all(require(chosen[u] | chosen[v]) for u, v in graph.edges)

    assert fault(p) == ("all(...) stops after the first require; write a for loop", 3)

    def check(case):
        all(case.require(x == 0, "not 0") for x in (0, 1))

    with pytest.raises(InputError, match="write a for loop"):
        verify(Property(source="sat", check=check, yes="true", no="false"), size=1, random=0)


def test_a_generator_that_is_used_up():
    def p(graph: Graph):
        chosen = subset(graph.vertices)
        met = (chosen[u] | chosen[v] for u, v in graph.edges)
        require(total(met) >= 1)
        require(any_of(met))

    cause, line = fault(p)
    assert "used up" in cause
    assert line == 4


def test_weights_may_be_summed_over_edges_or_over_arcs():
    def p(graph: WeightedGraph):
        require(subset(graph.vertices).size >= sum(graph.weight.values()))

    cause, line = fault(p, [(0, 1, 1), (1, 2, 1)])
    assert "the other way round" in cause
    assert line == 1


def test_weights_cannot_be_changed():
    roads = [(0, 1, 5), (1, 2, 7)]
    assert seen(WeightedGraph, roads, lambda g: g.weight[2, 1]) == 7

    def p(graph: WeightedGraph):
        graph.weight[0, 1] = 0

    cause, line = fault(p, roads)
    assert "does not support item assignment" in cause
    assert line == 1


def test_a_graph_without_weights_has_none_to_give():
    with pytest.raises(InputError, match="annotate it as WeightedGraph"):
        seen(Graph, [(0, 1)], lambda g: g.weight[0, 1])


def test_a_triple_unpacks_by_its_sides():
    assert seen(Triples, [("z", "a", "m")], lambda t: [*t[t.names[0]]]) == ["z", "a", "m"]


def test_a_clause_without_a_weight_weighs_one():
    assert seen(WeightedClauses, [[1], [-1]], lambda formula: formula.weights) == (1, 1)


def test_a_number_in_the_data_equals_the_float_that_gave_it():
    assert seen(list[Number], [0.1, 0.2], lambda x: [x[0] == 0.1, x[0] >= 0.1, sum(x) == 0.3]) == [
        True,
        True,
        True,
    ]

    @problem("p")
    def p(rates: list[Number]):
        require(function(["a"], rates)["a"] == 0.1)

    assert solve(p, [0.1, 0.2]).status == "yes"
    assert solve(p, [0.3, 0.2]).status == "no"


@pytest.mark.parametrize("share", [0.5, 1 / 2, 0.55, Fraction(5, 9)])
def test_a_float_that_is_not_rounded_is_exact(share):
    @problem("p", maximise="value")
    def p(n: int):
        x = integer(0, n)
        require(x <= share * n if isinstance(share, Fraction) else x / share <= n)
        return x

    assert solve(p, 9).value == (5 if isinstance(share, Fraction) else 4)


def comparison(graph: Graph):
    chosen = subset(graph.vertices)
    chosen.size <= 1  # noqa: B015


def disjunction(graph: Graph):
    chosen = subset(graph.vertices)
    chosen[0] | chosen[1]


def comprehension(graph: Graph):
    chosen = subset(graph.vertices)
    [any_of(chosen[u], chosen[v]) for u, v in graph.edges]


def different(graph: Graph):
    colour = function(graph.vertices, range(3))
    all_different(colour[v] for v in graph.vertices)


def connection(graph: Graph):
    chosen = subset(graph.vertices)
    connected(graph, vertices=chosen)


def kept_in_a_name(graph: Graph):
    chosen = subset(graph.vertices)
    _ = acyclic(graph, vertices=chosen)


def appended(graph: Graph):
    chosen = subset(graph.vertices)
    conditions = []
    for u, v in graph.edges:
        conditions.append(chosen[u] | chosen[v])


def accumulated(graph: Graph):
    chosen = subset(graph.vertices)
    covered = True
    for u, v in graph.edges:
        covered &= chosen[u] | chosen[v]


def overwritten(graph: Graph):
    chosen = subset(graph.vertices)
    covered = True
    for u, v in graph.edges:
        covered = chosen[u] | chosen[v]
    require(covered)


@pytest.mark.parametrize("body", [appended, accumulated, overwritten])
def test_a_condition_that_a_loop_loses(body):
    cause, line = fault(body)
    assert "require(...)" in cause
    assert line == 4


@pytest.mark.parametrize(
    "body", [comparison, disjunction, comprehension, different, connection, kept_in_a_name]
)
def test_a_condition_that_is_never_required(body):
    cause, line = fault(body)
    assert "require(...)" in cause
    assert line == 2


def test_a_function_that_returns_a_condition_to_nobody():
    def covers(chosen):
        return chosen[0] | chosen[1]

    def p(graph: Graph):
        covers(subset(graph.vertices))

    with pytest.raises(InputError, match="built and never used"):
        problem("p")(p)(TRIANGLE)


def test_conditions_may_be_kept_for_later():
    @problem("p", minimise="size")
    def p(graph: Graph):
        chosen = subset(graph.vertices)
        meets = {(u, v): chosen[u] | chosen[v] for u, v in combinations(graph.vertices, 2)}
        wanted = [meets[0, 1]]
        wanted.extend(map(any_of, [[chosen[2]]]))
        wanted.append(chosen.size <= 2)
        [require(each) for each in wanted]
        return chosen.size

    assert solve(p, TRIANGLE).value == 2


def test_one_definition_within_another():
    cover = built_in_definition("dominating-set", "min")

    def discards(graph: Graph):
        subset(graph.vertices)
        cover(graph)

    cause, line = fault(discards)
    assert "plain function" in cause
    assert line == 2

    @problem("p", minimise="size")
    def uses(graph: Graph):
        chosen = subset(graph.vertices)
        require(chosen.size >= 1 + solve(cover(graph)).value)
        return chosen.size

    assert solve(uses, TRIANGLE).value == 2


def test_an_assumption_may_ask_whether_a_list_is_empty():
    @problem("p")
    def p(numbers: list[int]):
        assume(numbers, "there are no numbers")
        subset(numbers)

    assert solve(p, [0]).status == "yes"
    with pytest.raises(InputError, match="there are no numbers"):
        p([])


def test_a_message_formats_numbers():
    @problem("p")
    def p(weights: list[Number]):
        chosen = subset(range(len(weights)))
        load = total(w * chosen[i] for i, w in enumerate(weights))
        require(load <= 1, f"{load:.1f} in {chosen.size:>2d}, the first {weights[0]:.2f}")

    assert check_solution(p([0.5, 1.12]), {0, 1}).reason == "1.6 in  2, the first 0.50"


OWN = """
from sparsehs.language import *

@problem("members", minimise="load")
def members(sets: Sets):
    pick = subset((name, x) for name in sets for x in sets[name] | {"z"})
    for name in sets:
        require(total(pick[name, x] for x in sets[name]) == 1)
    return largest(total(pick[name, x] for name in sets.holding(x)) for x in sets.elements)

@problem("ranks", minimise="rank")
def ranks(sets: Sets):
    pick = subset(sets.elements)
    require(pick.size == 1)
    return total(j * pick[x] for j, x in enumerate(set(sets.elements)))
"""


@pytest.mark.parametrize(("name", "said"), [("members", "s VERIFIED"), ("ranks", "sorted(...)")])
def test_a_certificate_is_checked_under_another_hash_seed(tmp_path, name, said):
    (tmp_path / "own.py").write_text(OWN)
    (tmp_path / "sets.txt").write_text("apple pear fig\nfig plum lime\nlime apple kiwi\n")

    def run(seed, line):
        command = [sys.executable, "-m", "sparsehs", *line.split()]
        env = os.environ | {"PYTHONHASHSEED": seed}
        return subprocess.run(command, cwd=tmp_path, env=env, capture_output=True, text=True)

    assert run("1", f"solve own.py:{name} sets.txt --certificate c").returncode == 0
    assert said in run("2", f"check c --problem own.py:{name}").stdout


def test_the_sets_in_the_data_are_sets():
    def look(sets):
        first, second = sets.values()
        return (
            first & second,
            first == {"a", "b"},
            {first: 1}[frozenset("ab")],
            list(first | second),
        )

    assert seen(Sets, [{"b", "a"}, {"b", "c"}], look) == ({"b"}, True, 1, ["a", "b", "c"])
