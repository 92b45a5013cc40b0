"""A definition is refused exactly if the order of a partition's classes matters to it."""

from itertools import permutations, product

from hypothesis import given, settings
from hypothesis import strategies as st

from sparsehs import InputError
from sparsehs.language import if_else, largest, partition, problem, require, total

THREE = st.tuples(*[st.integers(1, 2)] * 3)


@settings(max_examples=60)
@given(st.lists(st.integers(1, 2), min_size=1, max_size=3), THREE, THREE, st.booleans())
def test_refusal_agrees_with_brute_force(sizes, room, prices, doubled):
    room = [2 * x if doubled else x for x in room]

    @problem("p", minimise="cost")
    def p(numbers: list[int]):
        bins = partition(range(len(numbers)), at_most=3).classes
        loads = [total(n * b[i] for i, n in enumerate(numbers)) for b in bins]
        for load, most in zip(loads, room, strict=True):
            require(load <= most)
        return largest(if_else(x >= 2, x + a, 0) for x, a in zip(loads, prices, strict=True))

    def cost(loads):
        fits = all(load <= most for load, most in zip(loads, room, strict=True))
        costs = (x + a if x >= 2 else 0 for x, a in zip(loads, prices, strict=True))
        return max(costs) if fits else None

    every = (
        [sum(n for n, at in zip(sizes, places, strict=True) if at == b) for b in range(3)]
        for places in product(range(3), repeat=len(sizes))
    )
    alike = all(len(set(map(cost, permutations(loads)))) == 1 for loads in every)
    try:
        p(sizes)
    except InputError:
        assert not alike
    else:
        assert alike
