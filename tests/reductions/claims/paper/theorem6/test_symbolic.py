"""The symbolic model against the graphs that are really built, and against seeded faults."""

from dataclasses import replace
from itertools import pairwise

import pytest

from sparsehs_problems.building import instance
from sparsehs_problems.shortest_paths import distances, missed_paths
from sparsehs_reductions.claims.paper.theorem6 import gadgets, paths
from sparsehs_reductions.claims.paper.theorem6.construction import printed, repaired
from sparsehs_reductions.claims.paper.theorem6.symbolic import (
    forward,
    lemma_paths,
    model,
    packings,
    proofs,
    routes,
    survey,
)
from sparsehs_reductions.claims.paper.theorem6.symbolic.argument import Argument, Gap, argued
from sparsehs_reductions.claims.paper.theorem6.symbolic.terms import between, equal, value
from sparsehs_reductions.claims.paper.theorem6.vertices import (
    PSI,
    PSI_BETA,
    Alpha,
    Beta,
    PathVertex,
)

PAW = instance("clique", [(1, 2), (2, 3), (2, 4), (3, 4)], vertices=range(1, 6), k=2)


def misses(made, clique):
    image = made.image("spc")
    hubs = set(map(image.number, made.hubs(clique)))
    return any(missed_paths(image.core.adjacent, image.core.span, hubs))


def test_the_repair_is_proved_for_all_graphs_with_certificates():
    found = proofs.repaired()
    assert {(proof.verdict, proof.rests_on) for proof in found} == {("holds", "checker")}
    assert [proof.all_sizes for proof in found] == [False] * 5 + [True]
    assert "r >= max(2m, 3m - 7)" in found[0].account
    assert "r >= 3m," in found[-1].account


def test_the_indices_2_and_m_minus_1_break_built_graphs():
    made = printed(PAW, 2)
    indices = {index for index, _ in paths.past_the_padding(made.gadgets[0])}
    assert indices == {2, made.m - 1}
    for x, y in made.pairs:
        assert misses(made, (x, y)) == bool(indices & {made.tau[x, y], made.tau[y, x]})


def test_a_first_vertex_with_two_edges_breaks_every_clique():
    made = printed(instance("clique", PAW.edges, vertices=(3, 1, 2, 4), k=2), 2)
    assert all(misses(made, pair) for pair in made.pairs)


def test_the_least_radii_are_those_of_built_graphs():
    made = repaired(PAW, 2)
    m = made.m
    assert [misses(replace(made, r=r), (2, 3)) for r in (3 * m - 1, 3 * m)] == [True, False]
    corners = paths.crossing(made.gadgets[0], "u", "v", 1)
    for r, distance in ((3 * m - 8, 3 * m - 8), (3 * m - 7, 3 * m - 6)):
        image = replace(made, r=r).image("spc")
        found = distances(image.core.adjacent, [image.number(corners[0])], image.core.span)
        assert found[image.number(corners[-1])] == distance * image.core.scale


def test_the_links_are_the_edges_of_a_built_graph():
    made = repaired(instance("clique", PAW.edges, k=3), 2)
    modelled = set()
    links = model.every_link(model.gadget())
    for g in made.gadgets:
        for (x, y), t in made.tau.items():
            block = made.blocks[x]
            values = {"m": made.m, "r": made.r, "step": t, "index0": t}
            values |= {"first0": block[0], "d0": len(block) - 1}
            outside = {model.alpha(): made.alpha(g, (x, y)), model.beta(): Beta(g.i, x)}
            for *ends, length, guards in links:
                if all(value(guard, values) >= 0 for guard in guards):
                    real = (
                        g.node(v.letter, value(v.position, values), v.toward)
                        if isinstance(v, PathVertex)
                        else outside.get(v, v)
                        for v in ends
                    )
                    modelled.add((*real, value(length, values)))
    assert modelled == set(made.edges())


def test_the_lines_are_those_of_a_built_graph():
    made = printed(PAW, 1)
    g, image = made.gadgets[0], made.image("spc")
    lengths = {frozenset(edge[:2]): edge[2] for edge in made.edges()}
    for letter, ends in model.LINES.items():
        low, high = (value(end, {"m": made.m}) for end in ends)
        line = [g.node(letter, position) for position in range(low, high + 1)]
        assert set(line) == {v for v in image.vertices if model.site(v) == (g, letter)}
        assert {lengths[frozenset(step)] for step in pairwise(line)} == {1}


def test_every_missed_path_of_a_built_graph_is_one_in_the_model():
    made = printed(instance("clique", [(1, 2), (1, 3), (2, 3)], k=2), 2)
    image = made.image("spc")
    hubs = set(map(image.number, made.hubs((1, 3))))

    def kind(v):
        if not isinstance(v, PathVertex):
            return type(v)
        return v.letter if model.on_line(v) else (v.letter, v.toward, v.position == 0)

    shapes = set()
    for path in missed_paths(image.core.adjacent, image.core.span, hubs):
        steps = pairwise(image.vertices[n] for n in path)
        shapes.add(tuple((kind(x), kind(y)) for x, y in steps if model.site(x) != model.site(y)))
    assert {Alpha, Beta} <= {end for shape in shapes for jump in shape for end in jump}
    for shape in shapes:
        route = routes.Route()
        for jump in shape:
            (route,) = (
                r for r in route.extensions() if tuple(map(kind, r.taken[-1].link[:2])) == jump
            )
        sizes = equal(model.M, made.m), equal(model.R, made.r), equal(model.FIRST_D, 1)
        assert route.shortest().example(*sizes, route.unhit, route.length > made.r) is not None


@pytest.mark.parametrize(
    ("least_r", "first_d", "lowest", "below_m"),
    [(-1, 0, 3, 2), (0, 1, 3, 2), (0, 0, 2, 2), (0, 0, 3, 1)],
    ids=["r = 3m - 1", "a first vertex with two edges", "the index 2", "the index m - 1"],
)
def test_the_survey_meets_each_fault_of_the_printed_construction(least_r, first_d, lowest, below_m):
    sizes = [model.M >= 4, 3 * model.M + least_r <= model.R, equal(model.FIRST_D, first_d)]
    with pytest.raises(Gap, match="the hubs may miss"):
        survey.survey(Argument("fault"), sizes, lambda t: between(lowest, t, model.M - below_m))


@pytest.mark.parametrize(
    ("function", "change", "steps"),
    [
        ("frame", lambda x, y, w: w + (w != 1), forward.show_padding_unusable),
        ("frame", lambda x, y, w: w if x == PSI or w == 1 else w + 1, lemma_paths.show_shortest),
        (
            "alpha_edges",
            lambda x, y, w: w if isinstance(x, Alpha) else 1,
            lemma_paths.show_shortest,
        ),
        ("alpha_edges", lambda x, y, w: w + isinstance(x, Alpha), forward.show_all_hit),
        ("beta_edges", lambda x, y, w: w + isinstance(x, Beta), forward.show_all_hit),
        ("beta_edges", lambda x, y, w: w + model.R * (x == PSI_BETA), forward.show_one_ball),
    ],
)
def test_a_wrong_length_leaves_a_gap(monkeypatch, function, change, steps):
    sound = getattr(gadgets, function)
    monkeypatch.setattr(
        gadgets, function, lambda *given: [(*edge[:2], change(*edge)) for edge in sound(*given)]
    )
    with pytest.raises(Gap):
        steps(Argument("fault"))


def test_a_wrong_path_leaves_the_lemma_undecided_for_all_sizes(monkeypatch):
    sound = paths.path_a
    monkeypatch.setattr(paths, "path_a", lambda g, alpha, index: sound(g, alpha, index + 1))
    (proof,) = proofs.together(argued("fault", "Lemma 10", packings.show_synchronized))
    assert (proof.verdict, proof.all_sizes) == ("undecided", False)
