"""The language against Python's own arithmetic, and each way to misuse it."""

import inspect
import operator
import os
import subprocess
import sys
from fractions import Fraction
from functools import cache
from itertools import product
from typing import Annotated, NamedTuple

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from sparsehs import InputError, check_solution, instance, solve
from sparsehs import language as lang
from sparsehs.language import Graph, assume, function, integer, problem, require, subset

COMPARISONS = [operator.lt, operator.le, operator.eq, operator.ne, operator.ge, operator.gt]
PLAIN = {
    "if": lambda c, a, b: a if c else b,
    "max": max,
    "min": min,
    "not": operator.not_,
    "implies": lambda a, b: not a or b,
    "different": lambda *values: len(set(values)) == len(values),
}
OURS = {
    "if": lang.if_else,
    "max": lang.largest,
    "min": lang.smallest,
    "not": lambda a: ~lang.all_of([a]),
    "implies": lang.implies,
    "different": lang.all_different,
}
VALUES = (-1, 0, Fraction(5, 2))


def node(*parts):
    return st.tuples(*(x if isinstance(x, st.SearchStrategy) else st.just(x) for x in parts))


@cache
def numbers(depth):
    leaves = st.sampled_from(["x", "y", "f", "g", "b", 2, -1, Fraction(1, 3)])
    if not depth:
        return leaves
    n, c = numbers(depth - 1), conditions(depth - 1)
    pairs = st.sampled_from([operator.add, operator.sub, "max", "min"])
    products = node(operator.mul, c | st.integers(-2, 3), n)
    return leaves | node(pairs, n, n) | products | node("if", c, n, n) | node(abs, n)


@cache
def conditions(depth):
    n = numbers(depth)
    simple = st.just("b") | node(st.sampled_from(COMPARISONS), n, n) | node("different", n, n, n)
    if not depth:
        return simple
    c = conditions(depth - 1)
    joints = st.sampled_from([operator.and_, operator.or_, operator.xor, "implies"])
    return simple | node(joints, c, c) | node("not", c)


def value(tree, names, words):
    if not isinstance(tree, tuple):
        return names.get(tree, tree)
    return words.get(tree[0], tree[0])(*(value(part, names, words) for part in tree[1:]))


@settings(max_examples=250)
@given(conditions(2), numbers(2), st.sampled_from([min, max]))
def test_expressions_mean_what_they_mean_in_python(condition, objective, best):
    @problem("p", **{f"{best.__name__}imise": "value"})
    def p(unused: int):
        x, y, f, b = integer(-2, 2), integer(1, 3), function(["f", "g"], VALUES), subset([0])
        names = {"x": x, "y": y, "f": f["f"], "g": f["g"], "b": b[0]}
        require(value(condition, names, OURS), "broken")
        return value(objective, names, OURS)

    points = product(range(-2, 3), range(1, 4), VALUES, VALUES, [False, True])
    every = [dict(zip("xyfgb", point, strict=True)) for point in points]
    values = [value(objective, names, PLAIN) for names in every if value(condition, names, PLAIN)]
    assert solve(p, 0).value == best(values, default=None)
    for names in every[::67]:
        x, y, f, g, b = names.values()
        verdict = check_solution(p(0), (x, y, {"f": f, "g": g}, [0] * b))
        assert verdict.reason == (None if value(condition, names, PLAIN) else "broken")


MISUSES = {
    "if": (lambda s, f, x: require(True if s[1] else s[2]), "depends on the solution"),
    "and": (lambda s, f, x: require(s[1] and s[2]), "depends on the solution"),
    "not": (lambda s, f, x: require(not s[1]), "depends on the solution"),
    "any": (lambda s, f, x: require(any([s[1], s[2]])), "any_of"),
    "max": (lambda s, f, x: require(max(x, 2) <= 2), "largest"),
    "chain": (lambda s, f, x: require(0 < x < 2), "depends on the solution"),
    "in a list": (lambda s, f, x: require(f[1] in ["a"]), "depends on the solution"),
    "in a set": (lambda s, f, x: require(f[1] in {"a"}), "cannot be a key"),
    "in a subset": (lambda s, f, x: require(1 in s), r"write x\[item\]"),
    "index": (lambda s, f, x: require([1, 2][x] > 1), "cannot be an index"),
    "int": (lambda s, f, x: require(int(x) > 1), "cannot be an index"),
    "len": (lambda s, f, x: require(len(s) > 1), "x.size"),
    "loop": (lambda s, f, x: list(s), "x.size|looped"),
    "equal sets": (lambda s, f, x: require(s == {1}), "item by item"),
    "generator": (lambda s, f, x: require(s[v] for v in (1, 2)), "all_of"),
    "list": (lambda s, f, x: require([s[1]]), "all_of"),
    "number": (lambda s, f, x: require(x), "compare it"),
    "two conditions": (lambda s, f, x: require(s[1], s[2]), "one condition"),
    "tilde": (lambda s, f, x: require(s[1] | operator.invert(1)), "`not`"),
    "brackets": (lambda s, f, x: require(x < 1 | s[1]), "a condition is needed"),
    "precedence": (lambda s, f, x: require(x >= 1 & x <= 2), "in brackets"),
    "product": (lambda s, f, x: require(x * x > 1), "multiplied"),
    "remainder": (lambda s, f, x: require(x % 2 == 0), "remainder"),
    "text": (lambda s, f, x: require(x == "1"), "a number is needed"),
    "item": (lambda s, f, x: s[3], "3 is not one of the items"),
    "repeat": (lambda s, f, x: subset([4, 4]), "4 occurs twice"),
    "count": (lambda s, f, x: subset(3), r"write range\(3\)"),
    "label": (lambda s, f, x: lang.partition([1])[1] == 0, "have no names"),
    "no option": (lambda s, f, x: require(f[1] != "A"), "'A' is not one of the values"),
    "a number for a name": (lambda s, f, x: require(f[1] == 0), "0 is not one of the values"),
    "quotient": (lambda s, f, x: require(x <= 2 / 3 * s.size), r"Fraction\(2, 3\)"),
    "rounded product": (lambda s, f, x: require(x * 0.1 <= 0.1 * 3), "may be rounded"),
    "large float": (lambda s, f, x: require(x <= (10**17 + 1) / 1), "may be rounded"),
    "rounded option": (lambda s, f, x: require(function([1], [0.1 * 3])[1] == 0.3), "rounded"),
    "assumed list": (lambda s, f, x: assume([False], "no"), r"all\(...\)"),
    "assumed dict": (lambda s, f, x: assume({1: False}, "no"), r"all\(...\)"),
    "assumed generator": (lambda s, f, x: assume((n for n in [0]), "no"), r"all\(...\)"),
    "assumed method": (lambda s, f, x: assume("a".isdigit, "no"), "a condition is needed"),
    "unknown at_most": (lambda s, f, x: lang.partition([1], at_most=x), "at_most must be"),
    "exit": (lambda s, f, x: sys.exit(0), r"calls sys.exit\(0\)"),
    "raises": (lambda s, f, x: [][0], "raised IndexError on this data"),
}


@pytest.mark.parametrize(("body", "cause"), MISUSES.values(), ids=MISUSES)
def test_a_misuse_names_the_users_line(body, cause):
    @problem("p")
    def p(graph: Graph):
        body(subset(graph.vertices), function(graph.vertices, ["a", "b"]), integer(0, 3))

    with pytest.raises(InputError, match=cause) as raised:
        p([(1, 2)])
    assert (raised.value.file, raised.value.line) == (__file__, body.__code__.co_firstlineno)


def test_a_misuse_counts_even_if_it_is_caught():
    @problem("p")
    def p(graph: Graph):
        try:
            require(bool(subset(graph.vertices)[1]))
        except Exception:
            require(True)

    with pytest.raises(InputError, match="depends on the solution"):
        p([(1, 2)])


def test_a_condition_on_a_graph_cannot_be_negated():
    @problem("p")
    def p(graph: Graph):
        require(~lang.connected(graph, edges=subset(graph.edges)))

    with pytest.raises(InputError, match="can only be required"):
        p([(1, 2)])


def test_an_unknown_does_not_outlive_its_instance():
    kept = cache(lambda: integer(0, 5))

    @problem("p")
    def p(n: int):
        require(kept() + integer(0, 1) >= n)

    assert solve(p, 3).status == "yes"
    with pytest.raises(InputError, match="of another instance"):
        p(4)


def returns_a_condition(n: int):
    return integer(0, 1) > n


def returns_nothing(n: int):
    integer(0, n)


def bare_list(numbers: list):
    return 0


def calls_it_k(k: int):
    return 0


@pytest.mark.parametrize(
    ("body", "options", "cause"),
    [
        (returns_a_condition, {}, r"pass it to require"),
        (returns_nothing, {"minimise": "cost"}, "must return the value"),
        (bare_list, {"minimise": "cost"}, 'the argument "numbers": list does not say'),
        (lambda n: None, {}, "needs an annotation"),
        (calls_it_k, {"maximise": "gain"}, "needs another name"),
    ],
)
def test_a_definition_of_the_wrong_form(body, options, cause):
    with pytest.raises(InputError, match=cause) as raised:
        problem("p", **options)(body)(1)
    assert raised.value.file == __file__


class Task(NamedTuple):
    length: int
    due: Annotated[int, range(10)]


@problem("shifts")
def shifts(tasks: list[Task], lengths: dict[str, lang.Number], k: int = 1):
    assume(tasks, "there must be a task")
    chosen = subset(range(len(tasks)), name="chosen")
    pause = integer(0, 3, name="pause")
    require(chosen.size + pause == k)


def test_the_data_comes_back_as_attributes():
    made = instance(shifts, [(1, 2), {"due": 4, "length": 3}], lengths={"a": 0.5}, k=5)
    assert made.tasks == [Task(1, 2), Task(3, 4)] and made.tasks[1].due == 4
    assert (made.lengths, made.k) == ({"a": Fraction(1, 2)}, 5)
    made.tasks.clear()
    assert len(made.data["tasks"]) == 2
    assert solve(made).solution == {"chosen": {0, 1}, "pause": 3}
    assert solve(made, k=6).status == "no"


def test_a_condition_without_words_is_quoted_and_an_assumption_refuses():
    reason = check_solution(shifts([(1, 2)], {}), {"chosen": [], "pause": 0}).reason
    assert "require(chosen.size + pause == k)" in reason
    with pytest.raises(InputError, match="there must be a task") as raised:
        shifts([], {})
    assert raised.value.line == inspect.getsourcelines(shifts.function)[1] + 2
    with pytest.raises(InputError, match="10 is not in range"):
        shifts([(1, 10)], {})


def test_the_model_does_not_depend_on_the_order_of_pythons_sets():
    code = """
from sparsehs import solve
from sparsehs.language import *
@problem("p", minimise="size")
def p(sets: Sets):
    x = subset(set(sets.elements))
    for s in set(sets.values()):
        require(any_of(x[a] & ~x[b] for a in s for b in s if a != b))
    return x.size
print(solve(p, [set("abc"), set("cde"), set("aef")]).certificate.lines[1])
"""
    runs = (
        subprocess.check_output(
            [sys.executable, "-c", code], env=os.environ | {"PYTHONHASHSEED": seed}
        )
        for seed in "123"
    )
    assert len(set(runs)) == 1
