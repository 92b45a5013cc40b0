"""Every generator, through problems whose fields have each kind of data."""

from itertools import islice
from random import Random
from typing import Annotated

import pytest

from sparsehs import domains, instance, solve
from sparsehs.language import Clauses, Digraph, Graph, Sets, Vertex, problem, subset
from sparsehs_problems.fields import from_plain_data, plain_data
from sparsehs_problems.kinds.scalars import NameKind
from sparsehs_problems.registry import problem_named
from sparsehs_reductions.generators.generator import DataGenerator, DataLimits
from sparsehs_reductions.generators.instances import InstanceVariator, relabelled
from sparsehs_reductions.generators.table import GENERATORS


@problem("weighted")
def weighted(graph: Graph, cost: dict[Vertex, int], other: Digraph):
    subset(graph.vertices)


@problem("routes")
def routes(graph: Digraph, start: Vertex, pairs: list[tuple[Vertex, Vertex]], closed: bool):
    subset(graph.vertices)


@problem("priced")
def priced(stock: dict[str, Annotated[int, range(-2, 3)]], sizes: set[int]):
    subset(stock)


@problem("rows")
def rows(table: list[list[int]], cost: list[int]):
    subset(range(max(cost[i] for i in range(len(table)))))


@problem("marked")
def marked(sets: Sets, marks: set[Vertex], hard: Clauses):
    subset(marks)


BUILT_IN = ["sparse-hs", "spc", "dense-matching", "max-sat", "qubo", "3d-matching", "knapsack"]


@pytest.mark.parametrize("name", [*BUILT_IN, weighted, routes, priced, rows, marked], ids=str)
def test_whatever_is_generated_reads_back_as_it_is(name):
    generator, random = InstanceVariator(problem_named(name), DataLimits()), Random(0)
    found = [*islice(generator.every(2), 10)]
    values = generator.structured(random, 3)
    for _ in range(25):
        values = generator.mutate(random, values, generator.structured(random, 2))
        values = values if 0 < generator.size(values) < 6 else generator.structured(random, 3)
        smaller = list(generator.shrink(values))
        assert values not in smaller
        found += [values, *random.sample(smaller, min(3, len(smaller)))]
    made = [*map(generator.instance, found), *(generator.draw(random.randint, 3) for _ in range(9))]
    for each in [*made, *(relabelled(each, random) for each in made)]:
        assert from_plain_data(generator.problem, plain_data(each)) == each


@pytest.mark.parametrize(
    "given",
    [
        instance(
            "steiner-tree", [("a", "b", 1), ("b", "c", 2), ("c", "d", 4)], terminals=["a", "c"]
        ),
        instance("feedback-vertex-set", [(1, 2), (2, 3), (1, 3), (4, 4)], directed=True),
        instance("max-sat", [([1], 3), ([2], 5), ([3], 7)], hard=[[-1, -2], [-3, 1]]),
        instance("set-cover", {"x": [1, 2], "y": [3], "z": [], "w": [2, 3, 4]}),
        instance("dense-matching", [(1, 2), (2, 3), (3, 4), (4, 5)], balls=[[1, 2], [5]]),
        instance("zero-one", [["a"], ["b"]], constraints=[({"a": 2, "b": 1, "c": 1}, "<=", 2)]),
    ],
    ids=repr,
)
def test_further_fields_follow_a_relabelling(given):
    copies = [relabelled(given, Random(seed)) for seed in range(6)]
    assert any(copy != given for copy in copies)
    results = [solve(each) for each in (given, *copies)]
    assert len({(result.status, result.value) for result in results}) == 1
    assert all(copy.vertices == given.vertices for copy in copies)


def test_a_new_kind_needs_one_class_and_one_line(monkeypatch):
    class BitsKind(NameKind):
        pass

    class BitsGenerator(DataGenerator):
        def every(self, at):
            return ["0", "1"]

        def draw(self, pick, at):
            return str(pick(0, 1))

    @problem("bits")
    def bits(words: list[Annotated[str, BitsKind()]]):
        subset(range(len(words)))

    monkeypatch.setitem(GENERATORS, BitsKind, BitsGenerator)
    listed = [each.words for each in domains.instances(bits).every(2)]
    assert listed == [["0", "0"], ["0", "1"], ["1", "1"]]


def test_listed_rows_bound_the_number_of_true_variables_from_either_side():
    generator = InstanceVariator(problem_named("zero-one"), DataLimits(widths=()))
    listed = list(generator.every(1))
    assert [rows for _, rows in listed[3:]] == [((((1, 1),), 1),), ((((-1, 1),), 0),)]
    assert list(generator.shrink(listed[-1])) == [listed[0]]
