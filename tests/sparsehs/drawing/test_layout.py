from itertools import combinations
from math import dist

import networkx as nx
import numpy as np
import pytest

from sparsehs.drawing.layout import ALL_PAIRS, layout


@pytest.mark.parametrize("side", [8, 26])
def test_a_stretched_grid_is_found_again(side):
    assert 8**2 <= ALL_PAIRS < 26**2
    grid = nx.convert_node_labels_to_integers(nx.grid_2d_graph(side, side))
    edges = list(grid.edges)
    places = layout(len(grid), edges, [1 if abs(u - v) == 1 else 2 for u, v in edges])
    truth = np.array([(v % side, 2 * (v // side)) for v in grid], dtype=float)
    truth, places = truth - truth.mean(0), places - places.mean(0)
    fit = np.linalg.svd(truth.T @ places)[1].sum() / np.linalg.norm(truth) / np.linalg.norm(places)
    assert fit > 0.99  # 1 if they differ only by a turn, a mirror and a scale


def test_the_leaves_of_a_large_star_do_not_coincide():
    places = layout(ALL_PAIRS + 1, [(0, leaf) for leaf in range(1, ALL_PAIRS + 1)])
    assert len(np.unique(places.round(2), axis=0)) > 0.9 * ALL_PAIRS


def test_twins_and_components_lie_apart_and_always_alike():
    graph = nx.disjoint_union_all([nx.star_graph(6), *[nx.cycle_graph(3)] * 3, nx.empty_graph(4)])
    places = layout(len(graph), list(graph.edges))
    assert min(dist(a, b) for a, b in combinations(places, 2)) > 0.5
    assert (places == layout(len(graph), list(graph.edges))).all()
