"""The wider search: what it finds, what it reports, and what it must leave as it was."""

from dataclasses import replace
from itertools import product
from random import Random

import networkx as nx
import pytest

from sparsehs import Domain, InputError, Range, Reduction, check, domains, instance, solve, verify
from sparsehs_problems.registry import known_problems
from sparsehs_reductions.generators.structured import formulas
from sparsehs_reductions.harness.planning import RunOptions, stages_of
from sparsehs_reductions.harness.search.seeker import Seeker
from sparsehs_reductions.harness.verdicts.reporting import as_json


def as_sets(graph):
    return instance("hitting-set", graph.edges, vertices=graph.vertices, k=graph.k)


RIGHT = Reduction(source="vertex-cover", target="hitting-set", build=as_sets)
BRIEF = {"size": 3, "random": 0, "search": 0.03}


def kinds(result):
    return [part.kind for part in result.coverage]


def six_edges_a_vertex(graph):
    kept = nx.empty_graph(graph.vertices)
    for u, v in graph.edges:
        if kept.degree(u) < 6 and kept.degree(v) < 6:
            kept.add_edge(u, v)
    return instance("vertex-cover", kept, k=graph.k)


def test_a_fault_at_a_high_degree_is_found_and_shrunk():
    wrong = Reduction(source="vertex-cover", target="vertex-cover", build=six_edges_a_vertex)
    found = verify(wrong, size=4, random=0, search=0.2)
    graph = found.counterexample.source.graph()
    assert max(degree for _, degree in graph.degree) == 7
    for v in graph:
        less = instance("vertex-cover", graph.subgraph(set(graph) - {v}), k=0)
        assert solve(less, k=None).value == solve(six_edges_a_vertex(less), k=None).value
    assert (found.scope, kinds(found)[-1]) == ("sampled", "searched")


def test_a_dropped_sign_pattern_gets_a_minimally_unsatisfiable_formula():
    def build(formula):
        return instance("sat", [c for c in formula.clauses if len(c) < 3 or min(c) < 0])

    clauses = verify(
        Reduction(source="3-sat", target="sat", build=build), random=0, search=1
    ).counterexample.source.clauses
    assert sorted(map(len, clauses)) == [1, 1, 1, 3]


def test_the_codes_own_constants_and_branches_guide_it():
    def build(source):
        return instance("partition", [777 if x == 778 else x for x in source.numbers])

    wrong = Reduction(source="partition", target="partition", build=build)
    assert 778 in verify(wrong, size=2, random=0, search=1).counterexample.source.numbers


def test_what_never_ran_is_reported():
    def build(graph):
        edges = [edge for edge in graph.edges if len(edge) == 2]
        if len(graph.vertices) > 50:
            edges = edges[1:]
        return instance("hitting-set", edges, k=graph.k)

    line = build.__code__.co_firstlineno
    for jobs in (1, 2):
        one_way, never = verify(replace(RIGHT, build=build), **BRIEF, jobs=jobs).unreached
        assert one_way.startswith(f"test_search.py:{line + 1} has a condition")
        assert never == f"test_search.py:{line + 3} was never seen to run: edges = edges[1:]"
    assert not verify(RIGHT, **BRIEF).unreached


def without_empty_clauses(formula):
    return instance("sat", [clause for clause in formula.clauses if clause])


def test_degenerate_input_is_a_caveat_unless_it_is_asked_for():
    claim = Reduction(source="3-sat", target="sat", build=without_empty_clauses)
    result = verify(claim, size=2, random=0, search=0.03)
    assert result.verdict == "holds" and list(as_json(result)["degenerate"]) == ["an empty clause"]
    assert "caveat    with an empty clause, the source is a no-instance" in str(result)
    strict = verify(claim, size=2, random=0, degenerate=True)
    assert strict.verdict == "refuted" and () in strict.counterexample.source.clauses


def test_a_seed_gives_one_run_on_any_number_of_workers():
    def run(seed, jobs):
        return [str(part) for part in verify(RIGHT, **BRIEF, seed=seed, jobs=jobs).coverage]

    assert run(1, 1) == run(1, 2) != run(2, 1)


@pytest.mark.parametrize(
    ("own", "options", "effort"),
    [
        (Range(), {}, 1),
        (Range(witnesses=2), {"k": 2}, 1),
        (Range(), {"size": 4}, 0),
        (Range(), {"random": 30}, 0),
        (Range(), {"instances": []}, 0),
        (Range(size=4), {}, 0),
        (Range(random=30), {}, 0),
        (Range(size=4, search=2), {}, 2),
        (Range(size=4), {"deep": True}, 10),
        (Range(), {"deep": True, "size": 4}, 0),
    ],
)
def test_whoever_names_the_instances_gets_no_search(own, options, effort):
    (stage,) = stages_of(replace(RIGHT, default=own), RunOptions(**options))
    assert stage.search == effort


def test_a_users_own_domain_is_never_left():
    def paths(n):
        return [instance("vertex-cover", nx.path_graph(n), k=k) for k in (0, n)]

    claim = replace(RIGHT, source=Domain(problem="vertex-cover", title="paths", every=paths))
    result = verify(claim)
    assert kinds(result) == ["exhaustive"] and "symmetry" not in str(result)
    with pytest.raises(InputError, match="degenerate input cannot be made"):
        verify(claim, degenerate=True)


def test_a_filter_binds_the_search():
    def build(graph):
        assert nx.is_bipartite(graph.graph())
        return as_sets(graph)

    source = domains.graphs("vertex-cover", k="all").where(
        "bipartite graphs", lambda graph: nx.is_bipartite(graph.graph())
    )
    result = verify(replace(RIGHT, source=source, build=build), **BRIEF)
    assert result and result.coverage[-1].sizes[1] > 7


def test_a_time_limit_ends_the_search_and_not_the_claim():
    result = verify(replace(RIGHT, default=Range(size=3, random=0)), deep=True, time_limit=1.5)
    assert result and result.instances > verify(RIGHT, size=3, random=0).instances


def test_an_answer_from_the_shared_optimum_has_a_certificate_of_its_own():
    for example in verify(RIGHT, size=3, random=0).examples.values():
        for result in example.results.values():
            checked = check(result.certificate, instance=result.instance)
            assert (checked.statement, checked.k) == (result.statement, result.instance.k)


@pytest.mark.parametrize("name", sorted(known_problems().keys() - {"zero-one"}))
def test_every_problem_can_be_searched(name):
    has_value = known_problems()[name].sense != "exists"
    domain = domains.instances(name, k="all" if has_value else None)
    seeker = Seeker(domain, 0)
    seeker.largest = 3 if name == "3d-matching" else 6
    made = []
    for _ in range(2):
        for candidate in seeker.round(8, 3, 1000, 30):
            seeker.note(candidate.values, None, True)
            made += [candidate] * (candidate.source is not None)
    assert len(made) >= 8 and all(domain.kind.has(each.source) for each in made)
    start = max(made, key=lambda each: len(seeker.generator.parts(each.values)))
    assert next(seeker.simpler(start.values, start.source)).values != start.values


def test_a_walk_ends_at_a_critical_graph():
    seeker = Seeker(domains.graphs("colouring", k=[2]), 0)
    seeker.walker.flips[False, False] = 10**9
    wheel = instance("colouring", nx.wheel_graph(6))._values
    critical, neighbour = seeker.walker.walked(Random(0), wheel, 2)
    graph = nx.Graph(critical[0].pairs)
    assert {degree for _, degree in graph.degree} == {2} and len(graph) % 2 == 1
    assert seeker.walker.answer(neighbour, 2)


def test_minimal_formulas_are_minimal_and_show_every_sign_pattern():
    random, patterns = Random(0), set()
    for n, _ in product(range(3, 9), range(40)):
        style = formulas.Style(random, n, range(1, 6))
        clauses = formulas.signed(random, n, formulas.unresolved(style))
        assert solve("sat", clauses).status == "no"
        assert all(formulas.models(n, clauses[:i] + clauses[i + 1 :]) for i in range(len(clauses)))
        patterns |= {(len(clause), sum(x > 0 for x in clause)) for clause in clauses}
    assert patterns >= {(width, count) for width in range(1, 5) for count in range(width + 1)}
