from dataclasses import replace

import networkx as nx
import pytest

from sparsehs import InputError, draw, solve
from sparsehs.drawing.scene import AMBER, BLUE, Strokes
from tests.sparsehs.drawing.reading import boxes, dots, texts

RING = nx.cycle_graph(10)


def test_each_exact_value_is_a_mark():
    results = [solve(problem, RING, radius=r) for problem in ("spc", "hd") for r in (2, 1)]
    svg = draw(results).svg
    for colour, these in ((BLUE, results[:2]), (AMBER, results[2:])):
        assert set(dots(svg, colour)) == {f"r = {r.instance.radius}: {r.value}" for r in these}
    at = dots(svg, BLUE)
    far, near = (at[f"r = {r.instance.radius}: {r.value}"] for r in results[:2])
    assert near[0] < far[0] and (near[1] < far[1]) == (results[1].value > results[0].value)


def test_bounds_are_no_value_and_nothing_joins_two_radii():
    exact = solve("spc", RING, radius=1)
    wide = replace(solve("spc", RING, radius=2), status="bounded", lower=1, upper=9)
    picture = draw([exact, wide])
    assert list(dots(picture.svg, BLUE)) == [f"r = 1: {exact.value}"]
    assert "1 to 9" in texts(picture.svg) and "exact values: 1 of 2" in picture.description
    strokes = [m for m in picture._scene.marks if isinstance(m, Strokes) and m.colour == BLUE]
    ((low, high),) = (segment for mark in strokes for segment in mark.segments)
    assert low[0] == high[0] and not list(boxes(picture.svg))


def test_results_of_other_networks_or_problems_are_refused():
    own = solve("spc", RING, radius=1)
    with pytest.raises(InputError, match="one network, not on 2"):
        draw([own, solve("spc", nx.path_graph(10), radius=2)])
    with pytest.raises(InputError, match="not for clique"):
        draw([own, solve("clique", RING)])
