"""From 3-Dimensional Matching to 3-Partition, with six numbers for each triple.

An element has a copy for each triple that holds it. One copy is real, as in the proof of Garey and
Johnson. Their step through 4-Partition squares the size, which no solver survives, so here each
triple (x, y, z) brings two links and an anchor instead. The digits allow only two kinds of group:

    a copy of x, a copy of y, a link of (x, y)    both copies real iff the link is the first
    the anchor, a copy of z, a link of (x, y)     the copy real iff the link is the second

A pair (x, y) has as many anchors as links of either sort. So it takes the real x and y as often as
its anchors take a real z, and the triples of those anchors are a matching. No number exceeds a
polynomial in the number of elements, as hardness in the strong sense demands.
"""

from collections import defaultdict
from typing import Any, NamedTuple

from sparsehs_problems.building import instance
from sparsehs_problems.instance import Instance

from ...claim import Range, Reduction


class GroupPair(NamedTuple):
    """The numbers of two groups that have the right sum."""

    x: int
    y: int
    link: int
    z: int
    anchor: int
    other_link: int


def gadget(source: Instance, triple: tuple[Any, ...], real: list[bool]) -> GroupPair:
    """`real` says it of each of the three copies. The groups are right if all three agree.

    The leading digits add up to 15 only as 1 + 4 + 10 or 2 + 3 + 10. The others must cancel, and
    the base is too large for a carry.
    """
    base = 3 * len(source.vertices) + 7

    def number(*digits: int) -> int:
        return sum(digit * base**place for place, digit in enumerate(reversed(digits)))

    x, y, z = map(source.number, triple)
    return GroupPair(
        x=number(1, x, 0, 0, real[0]),
        y=number(4, 0, y, 0, real[1]),
        link=number(10, -x, -y, 0, -2 * real[2]),
        z=number(2, 0, 0, z, 2 * (not real[2])),
        anchor=number(3, x, y, -z, 0),
        other_link=number(10, -x, -y, 0, -2 * (not real[2])),
    )


def six_numbers(source: Instance) -> Instance:
    triples = source.data["triples"]
    sides = [{triple[side] for triple in triples.members} for side in range(3)]
    if any(3 * len(side) != len(triples.elements) for side in sides):
        return instance("3-partition", [1])  # no matching, and the sums would not come out
    numbers: list[int] = []
    for name, triple in zip(triples.names, triples.members, strict=True):
        numbers += gadget(source, triple, [triples.holding(x)[0] == name for x in triple])
    return instance("3-partition", numbers)


def groups_forward(source: Instance, image: Instance, matching: frozenset[Any]) -> set[Any]:
    """The triples of the matching take the real copies."""
    places = defaultdict(list)
    for place, number in enumerate(image.numbers):
        places[number].append(place)
    triples, groups = source.data["triples"], set()
    for name, triple in zip(triples.names, triples.members, strict=True):
        six = [places[number].pop() for number in gadget(source, triple, [name in matching] * 3)]
        groups |= {tuple(sorted(six[:3])), tuple(sorted(six[3:]))}
    return groups


def groups_backward(source: Instance, image: Instance, groups: frozenset[Any]) -> set[Any]:
    """The triples whose anchor lies with a real copy."""
    triples, numbers = source.data["triples"], image.numbers
    beside = {place: [numbers[other] for other in group] for group in groups for place in group}
    anchors = range(GroupPair._fields.index("anchor"), len(numbers), len(GroupPair._fields))
    return {
        name
        for name, triple, anchor in zip(triples.names, triples.members, anchors, strict=True)
        if gadget(source, triple, [True] * 3).z in beside[anchor]
    }


THREE_D_MATCHING_TO_3_PARTITION = Reduction(
    statement="Each triple becomes six numbers, whose two groups take real copies or spare ones.",
    reference="after Garey and Johnson 1975",
    source="3d-matching",
    target="3-partition",
    build=six_numbers,
    forward=groups_forward,
    backward=groups_backward,
    default=Range(size=2, random=0, witnesses=2),
    deep=Range(size=3, random=20, random_size=3, witnesses=8),
)
