"""On random small inputs, whatever the checker computes or admits is true by brute force."""

import random
from contextlib import suppress
from fractions import Fraction
from itertools import combinations, permutations, product

import networkx as nx
import pytest

from sparsehs_certificates.records import recorded_instance
from sparsehs_checker import Rejected, covers
from sparsehs_checker.certificate import read_problem
from sparsehs_checker.clauses import Store
from sparsehs_checker.linear import Row, combine, definition
from sparsehs_problems.instance import shape_of
from sparsehs_problems.problem import PROBLEMS
from tests import oracle

WITH_SETS = [name for name, kind in PROBLEMS.items() if kind.solution != "covers"]
KINDS = ("set", "ball", "path", "independent", "size", "vertex", "clause", "row")


def some(rng, n):
    return [v for v in range(1, n + 1) if rng.random() < 0.5]


def signed(rng, n):
    return [v * rng.choice((1, -1)) for v in some(rng, n)]


def terms(rng, n):
    return [(x, rng.randint(1, 4)) for x in signed(rng, n) + signed(rng, n)[:1]]


def flat(pairs):
    return [number for pair in pairs for number in pair]


def random_record(rng, problem, most=5):
    kind, n = PROBLEMS[problem], rng.randint(1, most)
    record = {"problem": problem, "n": n}
    edges = [[*edge] for edge in combinations(range(1, n + 1), 2) if rng.random() < 0.5][:8]
    if kind.data == "network":
        record |= {"scale": 1, "edges": [[*edge, rng.choice((0, 1, 1, 2, 2, 3))] for edge in edges]}
    elif kind.data == "graph":
        record["edges"] = edges
    elif kind.data == "sets":
        record["sets"] = [some(rng, n) for _ in range(rng.randint(0, 4))]
    else:
        record["clauses"] = [signed(rng, n) for _ in range(rng.randint(0, 3))]
    if problem == "zero-one":
        record["rows"] = [[flat(terms(rng, n)), rng.randint(0, 4)] for _ in range(2)]
    if kind.balls == "required" or (kind.balls == "optional" and rng.random() < 0.5):
        record["balls"] = [some(rng, n) for _ in range(rng.randint(0, 3))]
    elif kind.radius != "no":
        record["radius"] = rng.randint(kind.data == "network", 2)
    return record


def numbered_solutions(record):
    instance = recorded_instance(record)
    number = {name: place for place, name in enumerate(shape_of(instance).names, 1)}
    solutions = oracle.solutions(instance)
    return {frozenset(map(number.get, names)): value for names, value in solutions.items()}


def holds(constraint, true):
    weights, bound = (
        constraint if isinstance(constraint, Row) else (dict.fromkeys(constraint, 1), 1)
    )
    return weight(weights.items(), true) >= bound


def weight(pairs, true):
    return sum(w for literal, w in pairs if (abs(literal) in true) == (literal > 0))


def unless_rejected(function, *arguments):
    with suppress(Rejected):
        return function(*arguments)


@pytest.mark.parametrize("problem", WITH_SETS)
def test_every_subset_gets_its_true_value(problem):
    rng = random.Random(problem)
    for _ in range(40):
        record = random_record(rng, problem)
        checker, values = read_problem(record), numbered_solutions(record)
        for chosen in oracle.subsets(range(1, checker.variables + 1)):
            assert unless_rejected(checker.value, [[list(chosen)]]) == values.get(chosen), record


@pytest.mark.parametrize("problem", WITH_SETS)
def test_given_constraints_are_those_of_the_solutions_within_the_goal(problem):
    """Sound and complete: together they admit all those solutions, and nothing else."""
    rng = random.Random(problem)
    for _ in range(15):
        record = random_record(rng, problem, most=4)
        checker, values = read_problem(record), numbered_solutions(record)
        walks = [[*w] for size in range(5) for w in permutations(range(1, checker.n + 1), size)]
        goal = rng.randint(checker.maximise, 2) if checker.has_value else None
        citations = product(KINDS, [*range(-1, 9), *walks])
        cited = [unless_rejected(checker.given, *citation, goal) for citation in citations]
        admitted = {
            true
            for true in oracle.subsets(range(1, checker.variables + 1))
            if all(holds(constraint, true) for constraint in cited if constraint is not None)
        }
        sign = -1 if checker.maximise else 1
        within = {s for s, value in values.items() if goal is None or sign * value <= sign * goal}
        assert admitted == within, record


def test_paths_in_focus_are_those_that_touch_the_ball():
    rng = random.Random(1)
    for _ in range(60):
        record = random_record(rng, "highway-dimension", most=4)
        centre, span = rng.randint(1, record["n"]), rng.randint(1, 5)
        checker = read_problem(record)
        checker.focus([centre, span])
        shape = oracle.geometry(recorded_instance(record))
        paths, _ = oracle.paths_and_balls(shape, Fraction(span, 2))
        ball = {v for v, distance in shape[0][centre].items() if distance <= span}
        walks = (w for size in range(5) for w in permutations(range(1, record["n"] + 1), size))
        cited = {unless_rejected(checker.given, "path", [*walk], None) for walk in walks}
        assert cited - {None} == {path for path in paths if path & ball}, record


@pytest.mark.parametrize("batch", [2, 4096])
def test_covers_are_accepted_just_when_they_hit_their_paths(batch, monkeypatch):
    monkeypatch.setattr(covers, "BATCH", batch)
    rng = random.Random(batch)
    accepted = 0
    for _ in range(120):
        record = random_record(rng, "highway-dimension", most=7)
        n, checker = record["n"], read_problem(record)
        distance, paths = oracle.geometry(recorded_instance(record))
        everything = [[*range(1, n + 1)], [*range(1, n + 1)], 1, 30]
        for _ in range(8):
            witness = []
            for _ in range(rng.randint(1, 3)):
                low = rng.randint(1, 6)
                centres = rng.sample(range(1, n + 1), rng.randint(1, min(n, 2)))
                witness.append([some(rng, n), centres, low, low + rng.choice((0, 0, 1, 4))])
            true = all(
                not path.isdisjoint(hubs)
                for hubs, centres, low, high in witness
                for path, length in paths
                if low < 2 * length <= 2 * high
                and any(distance[c].get(v, high + 1) <= high for c in centres for v in path)
            )
            witness.insert(rng.randint(0, len(witness)), everything)
            assert unless_rejected(checker.value, witness) == (n if true else None), record
            accepted += true
    assert 200 < accepted < 800


def test_one_search_finds_every_missed_path_from_its_source():
    """A path is searched from both ends, which could hide a fault that shows from only one."""
    rng = random.Random(7)
    for _ in range(60):
        pairs = rng.sample(list(combinations(range(1, 8), 2)), 9)
        edges = [[u, v, rng.choice((0, 1, 1, 2))] for u, v in pairs]
        record = {"problem": "highway-dimension", "n": 7, "scale": 1, "edges": edges}
        adjacent, graph = read_problem(record).adjacent, recorded_instance(record).graph()
        distance = dict(nx.all_pairs_dijkstra_path_length(graph))
        for _ in range(16):
            hubs, centre = frozenset(rng.sample(range(1, 8), 2)), rng.randint(1, 7)
            low, high = sorted(rng.choices(range(1, 5), k=2))
            cover = covers.Cover(hubs, frozenset({centre}), low, high)
            batch = covers.Batch(adjacent, [(1, cover)])
            ball = {v for v, d in distance[centre].items() if d <= high}
            for source in graph:
                reach = distance[source]
                missed = any(
                    hubs.isdisjoint(path) and not ball.isdisjoint(path)
                    for target in reach
                    if low < 2 * reach[target] <= 2 * high
                    for path in nx.all_shortest_paths(graph, source, target, "weight")
                    if 2 * reach[path[-2]] <= low
                )
                passed = unless_rejected(lambda v, b=batch: b.require_hit(v) or True, source)
                starts = distance[centre].get(source, 9) <= high + low // 2
                assert bool(passed) != (missed and starts), record


def test_covers_must_serve_every_ball_at_every_radius():
    rng = random.Random(2)
    record = {"problem": "highway-dimension", "n": 2, "scale": 1, "edges": [[1, 2, 4]]}
    for _ in range(600):
        ranges = [sorted(rng.choices(range(1, 6), k=2)) for _ in range(rng.randint(3, 9))]
        witness = [[[1], some(rng, 2) or [1, 2], low, high] for low, high in ranges]
        served = {(v, s) for _, vs, low, high in witness for v in vs for s in range(low, high + 1)}
        complete = served >= set(product((1, 2), range(1, 5)))
        assert unless_rejected(read_problem(record).value, witness) == (1 if complete else None)


def random_constraint(rng, n):
    literals = signed(rng, n)
    if rng.random() < 0.6:
        return frozenset(literals[: rng.randint(1, 3)] or [1, 2])
    return Row({literal: rng.randint(1, 3) for literal in literals}, rng.randint(0, 3))


ASSIGNMENTS = list(oracle.subsets(range(1, 5)))


def test_a_sum_follows_from_its_parts():
    rng = random.Random(3)
    for _ in range(600):
        parts = [(random_constraint(rng, 4), rng.randint(1, 3)) for _ in range(rng.randint(0, 3))]
        row = combine(parts, terms(rng, 4)[:2], rng.randint(1, 4))
        assert min(row.weights.values(), default=1) > 0
        for true in ASSIGNMENTS:
            assert holds(row, true) or not all(holds(part, true) for part, _ in parts)


def test_a_definition_holds_just_when_its_variable_has_the_defined_value():
    rng = random.Random(4)
    for _ in range(300):
        body, least = terms(rng, 3), rng.randint(-2, 9)
        rows = definition(4, body, least)
        for true in ASSIGNMENTS:
            meant = (4 in true) == (weight(body, true) >= least)
            assert all(holds(row, true) for row in rows) == meant


def test_random_steps_never_make_a_satisfiable_store_unsatisfiable():
    rng = random.Random(5)

    def satisfiable(store):
        constraints = [*store.clauses.values(), *store.rows.values()]
        return any(all(holds(c, true) for c in constraints) for true in ASSIGNMENTS)

    learnt = 0
    for _ in range(500):
        store = Store()
        for number in range(1, 7):
            store.add(number, random_constraint(rng, 4))
        if not satisfiable(store):
            continue
        for number in range(7, 37):
            ids = [*store.clauses, *store.rows]
            hints = [i * rng.choice((1, 1, -1)) for i in rng.choices(ids, k=rng.randint(0, 4))]
            literals = [rng.randint(1, 4) * rng.choice((1, -1)) for _ in range(rng.randint(0, 2))]
            with suppress(Rejected):
                store.learn(number, literals, hints)
                learnt += 1
        assert satisfiable(store) and not store.refuted
    assert learnt > 1000


def test_farkas_clauses_hold_at_every_point_of_a_grid():
    rng = random.Random(6)
    points = list(product(range(-2, 3), [Fraction(n, 2) for n in range(-4, 5)]))
    accepted = 0
    for _ in range(300):
        left = [flat((u, rng.randint(1, 2)) for u in signed(rng, 2)) for _ in range(2)]
        atoms = [[rng.choice(left), rng.randint(-1, 2)] for _ in range(3)]
        record = {"problem": "arithmetic", "n": 3, "clauses": [], "unknowns": 2, "integral": [1]}
        checker = read_problem({**record, "atoms": atoms})
        tried = (flat((x, rng.choice((1, 1, 2))) for x in signed(rng, 3)) for _ in range(8))
        clauses = {unless_rejected(checker.given, "farkas", t, None) for t in tried} - {None}
        accepted += len(clauses)
        for point in points if clauses else ():
            at = {1: point[0], 2: point[1], -1: -point[0], -2: -point[1]}
            true = {
                number
                for number, (sum_, bound) in enumerate(atoms, 1)
                if sum(at[u] * w for u, w in zip(sum_[::2], sum_[1::2], strict=True)) >= bound
            }
            assert all(holds(clause, true) for clause in clauses), atoms
    assert accepted > 100
