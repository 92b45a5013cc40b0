from fractions import Fraction
from typing import Annotated, NamedTuple

import networkx as nx
import pytest

from sparsehs import check_solution, draw, instance, solve
from sparsehs.drawing.scene import AMBER, BLUE, CLASSES
from sparsehs.language import (
    Graph,
    Name,
    Number,
    Sets,
    Vertex,
    function,
    integer,
    integers,
    order,
    problem,
    require,
    subset,
)
from sparsehs_problems.catalogue import definitions
from sparsehs_problems.errors import InputError, SparseHSError
from sparsehs_problems.kinds.scalars import NameKind
from tests.sparsehs.drawing.reading import AWKWARD, boxes, dots, texts

RING = [("a", "b"), ("b", "c"), ("c", "d"), ("d", "a"), ("a", "c")]
WEIGHTED = [(u, v, Fraction(w, 2)) for w, (u, v) in enumerate(RING, 1)]
SAMPLES = {
    "Graph": RING,
    "Digraph": RING,
    "WeightedGraph": WEIGHTED,
    "SignedGraph": [*WEIGHTED, ("b", "d", -3)],
    "Coefficients": {("a", "a"): -2, ("a", "b"): 1.5},
    "Sets": [{1, 2}, {3, 4}, {2, 3}],
    "Triples": [("a", "b", "c"), ("d", "e", "f"), ("a", "e", "c")],
    "Clauses": [[1, 2, 3], [-1, 2, -3]],
    "WeightedClauses": [[1, 2], [-1], [-2]],
    "terminals": {"b", "d"},
    "target": 5,
    "capacity": 6,
    "constraints": [([(1, 2), (-2, 3)], 2)],
    "terms": [(1, -1), (2, 4)],
}


def sample(name, kind):
    if hasattr(kind, "classes") or name == "clauses":
        return SAMPLES[(kind.made if name == "clauses" else kind.classes[0]).__name__]
    if name == "numbers":
        size = len(getattr(kind.item, "items", ()))
        return [tuple(range(x, x + size)) if size else x for x in (1, 2, 3, 1, 2, 3)]
    return [] if name == "hard" else SAMPLES.get(name) or SAMPLES[name.title()]


@pytest.mark.parametrize("definition", definitions(), ids=lambda each: f"{each.name}-{each.sense}")
def test_each_problem_of_the_catalogue_draws(definition):
    given = definition(*(sample(name, kind) for name, kind, *_ in definition.fields))
    result = solve(given)
    bare, solved = draw(given), draw(result)
    assert definition.name in bare.description
    assert "Certified" not in bare.svg
    assert BLUE not in bare.svg
    assert "Certified" in " ".join(texts(solved.svg))
    assert BLUE in solved.svg
    assert draw(result.certificate).svg == solved.svg
    assert "Verified" in draw(given, solution=result.solution).description


def test_classes_differ_in_shape_and_label():
    svg = draw(instance("colouring", RING), solution={"a": 0, "b": 2, "c": 1, "d": 2}).svg
    assert set(dots(svg, CLASSES[2])) == {"b: 2", "d: 2"}
    assert dots(svg)["a: 0"] is not None
    assert dots(svg)["b: 2"] is None
    assert {"c: 1", "class 1"} <= set(texts(svg))


def test_arcs_have_heads_and_loops_show():
    def strokes(graph):
        return draw(instance("feedback-vertex-set", graph)).svg.count("M")

    assert strokes(nx.DiGraph(RING)) > strokes(nx.Graph(RING))
    assert strokes(nx.Graph([*RING, ("a", "a")])) > strokes(nx.Graph(RING)) + 10


def test_terminals_and_weights_show():
    svg = draw(solve("steiner-tree", WEIGHTED, terminals={"b", "d"})).svg
    assert set(dots(svg, AMBER)) == {"b", "d"}
    assert {"terminals", "0.5", "2.5", "chosen (2)"} <= set(texts(svg))


@pytest.mark.parametrize(("name", "are_round"), [("set-cover", False), ("set-splitting", True)])
def test_sets_and_elements_of_the_same_names_are_told_apart(name, are_round):
    chosen = dots(draw(solve(name, [[0, 1], [1, 2], [0, 1, 2]])).svg, BLUE)
    assert {centre is not None for centre in chosen.values()} == {are_round}


def test_an_order_sorts_the_rows():
    jobs = instance("job-sequencing", [(11, 50, 7), (22, 60, 8), (33, 70, 9)])
    words = texts(draw(jobs, solution=(2, 0, 1)).svg)
    assert [word for word in words if word in ("11", "22", "33")] == ["33", "11", "22"]
    assert {"time", "deadline", "penalty", "position"} <= set(words)


def test_classes_of_numbers_have_their_sums():
    bins = instance("bin-packing", [4, 9, 7], capacity=12)
    assert "11" in texts(draw(bins, solution={0: 0, 1: 1, 2: 0}).svg)


def test_bars_start_at_zero_whatever_the_numbers():
    svg = draw(instance("partition", [-(10**400), Fraction(10**400, 3)])).svg
    (_, _, end, _), (start, _, _, _) = boxes(svg)
    assert end == start


def test_a_long_table_says_what_it_leaves_out():
    assert "... and 50 more rows" in texts(draw(instance("partition", range(150))).svg)


@pytest.mark.parametrize(
    ("name", "solution", "shown"),
    [
        ("colouring", dict.fromkeys("abcd", 0), True),
        ("colouring", {"a": 0}, False),
        ("hamiltonian-cycle", ("a", "b", "d", "c"), False),
    ],
)
def test_a_rejected_solution_is_never_called_verified(name, solution, shown):
    picture = draw(check_solution(instance(name, RING), solution))
    assert "NOT verified" in picture.description
    assert (BLUE in picture.svg) == shown


def test_a_solvers_answer_that_is_no_tour_is_drawn_as_rejected(tmp_path):
    answer = tmp_path / "cycle.out"
    answer.write_text(f"s SATISFIABLE\nv {' '.join(map(str, range(-39, 1)))}\n")
    triangle = instance("hamiltonian-cycle", [(1, 2), (2, 3), (1, 3)])
    assert "NOT verified" in draw(check_solution(triangle, answer, format="encoded")).description


class Task(NamedTuple):
    label: Name
    length: Number


@problem(AWKWARD[0] + " (")
def mixed(tasks: list[Task], cost: dict[Name, Number], graph: Graph, more: Sets, note: Name):
    start = integers(range(len(tasks)), -3, 3, name=AWKWARD[1])
    require(start[0] == -2)
    function(cost, AWKWARD, name="kind")
    order(graph.vertices, name="turn")
    function(graph.edges, ["x", "y"], name="wire")
    subset(more.names, name="taken")
    integer(7, 7, name="seven")


def test_any_data_draws_and_stays_text():
    tasks = [(name, -1.5) for name in AWKWARD]
    given = mixed(tasks, {AWKWARD[4]: 2}, [AWKWARD[:2]], [{1, 2}], AWKWARD[2])
    result = solve(given)
    svg = draw(result).svg
    assert {*AWKWARD, "-1.5", "-2", "cost", "kind", "taken", "7"} <= set(texts(svg))
    for markup in (svg, result._repr_html_()):
        assert "<script" not in markup
        assert "<img" not in markup
        assert "Certified" in markup


class Shouted(NameKind):
    def spelled(self, value):
        return value.upper()


def test_a_kind_that_pictures_do_not_know_spells_itself_in_a_table():
    @problem("words")
    def words(first: Annotated[str, Shouted()], others: list[Annotated[str, Shouted()]]):
        subset(others)

    assert {"<A>", "B", "C"} <= set(texts(draw(words("<a>", ["b", "c"])).svg))


@pytest.mark.parametrize("objective", [{}, {"minimise": {"x": 1}}])
def test_a_linear_constraint_is_a_node_and_a_row_of_a_table(objective):
    rows = [({"x": 2, "z": 3}, ">=", 4)]
    svg = draw(instance("zero-one", [], constraints=rows, **objective)).svg
    assert set(dots(svg)) == {"x", "z", "C1"} and "2*x + 3*z >= 4" in texts(svg)


@problem("reach")
def reach(graph: Graph, source: Vertex):
    require(subset(range(2))[0])


def test_an_own_certificate_needs_its_definition():
    certificate = solve(reach([(0, 1)], 1)).certificate
    with pytest.raises(SparseHSError, match="own problem"):
        draw(certificate)
    svg = draw(certificate, problem=reach).svg
    assert set(dots(svg, AMBER)) == {"1"}
    assert not dots(svg, BLUE)  # its unknown is over numbers that only look like the vertices
    assert "chosen" in texts(svg)


def test_a_certificate_of_another_problem_is_refused():
    with pytest.raises(InputError, match="about vertex-cover, not colouring"):
        draw(solve("vertex-cover", RING).certificate, problem="colouring")


def test_positions_place_a_graph_and_are_refused_for_numbers():
    places = {"a": (0, 0), "b": (500, 0), "c": (500, 500), "d": (0, 500)}
    at = dots(draw(instance("colouring", RING), positions=places).svg)
    assert at["a"][0] == at["d"][0] < at["b"][0]
    with pytest.raises(InputError, match="no vertices"):
        draw(instance("partition", [1, 1]), positions=places)
