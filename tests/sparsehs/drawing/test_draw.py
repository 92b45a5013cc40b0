import re
from math import dist
from pathlib import Path

import networkx as nx
import pytest

from sparsehs import CertificationError, InputError, check, check_solution, draw, instance, solve
from sparsehs.drawing.exhibits import exhibit_of, verdict_in
from sparsehs.drawing.scene import AMBER, BLUE, RED, SAND
from sparsehs_certificates.certificate import Certificate
from sparsehs_certificates.reopening import reopen
from sparsehs_problems.problem import PROBLEMS
from tests.sparsehs.drawing.reading import AWKWARD, dots, texts

SAMPLES = Path(__file__).parents[2] / "samples" / "certificates"
ROAD = instance("spc", [(u, v, 2) for u, v in nx.utils.pairwise("abcdefgh")], radius=2)


@pytest.mark.parametrize("problem", PROBLEMS)
def test_every_problem_has_a_picture_that_is_certified_only_with_a_certificate(problem):
    result = reopen(SAMPLES / f"{problem}.cert")
    picture, bare = draw(SAMPLES / f"{problem}.cert"), draw(result.instance)
    assert f"Certified: {result.statement.partition(': ')[2]}." in picture.description
    assert not re.search("certified|verified", bare.svg, re.IGNORECASE)
    assert set(map(str, result.instance.vertices)) <= set(texts(bare.svg))
    if PROBLEMS[problem].solution in ("vertices", "sets"):
        assert set(dots(picture.svg, BLUE)) == set(map(str, result.solution or ()))


def test_a_false_certificate_has_no_picture():
    lines = list(solve(ROAD).certificate.lines)
    lines[3] = '["solution",[1]]'
    with pytest.raises(CertificationError):
        draw(Certificate(tuple(lines)))


def test_the_fullest_ball_is_the_one_that_networkx_finds():
    hubs = {"c", "e", "f", "g"}
    svg = draw(ROAD, solution=hubs).svg
    balls = {v: set(nx.single_source_dijkstra_path_length(ROAD.graph(), v, 4)) for v in "abcdefgh"}
    (centre,) = dots(svg, AMBER)
    assert set(dots(svg, SAND)) == balls[centre]
    assert len(balls[centre] & hubs) == max(len(ball & hubs) for ball in balls.values()) == 4
    assert f"the fullest ball, around {centre}, holds 4" in texts(svg)


@pytest.mark.parametrize("problem", ["hd", "highway-dimension"])
def test_the_hubs_of_one_ball_are_as_many_as_the_value(problem):
    result = solve(problem, nx.cycle_graph(9), **({"radius": 1} if problem == "hd" else {}))
    assert len(dots(draw(result).svg, BLUE)) == result.value


@pytest.mark.parametrize(
    ("problem", "data", "options", "solution", "marked"),
    [
        ("spc", ROAD.graph(), {"radius": 2}, {"c", "g"}, "d e f"),
        ("hd", ROAD.graph(), {"radius": 2}, {"c", "g"}, "d e f"),
        ("spc", ROAD.graph(), {"radius": 2, "k": 2}, {"c", "e", "f"}, "c e f"),
        ("vertex-cover", ["ab", "bc", "cd"], {}, {"b"}, "c d"),
        ("hitting-set", ["ab", "cd", "ad"], {}, {"a"}, "c d S2"),
        ("sparse-vc", ["ab", "cd"], {"balls": ["ab", "ac"], "k": 1}, {"a", "c"}, "a c"),
        ("clique", ["ab", "bc"], {}, {"a", "c"}, "a c"),
        ("mmsc", {"S": "ab", "T": "c"}, {}, {"S"}, "c"),
        ("dense-matching", ["ab", "bc"], {"radius": 1}, {("a", "b"), ("b", "c")}, "b"),
        ("sat", [[1, 2], [-1, 2], [3]], {}, {1: True, 2: False, 3: True}, "1 2 C2"),
        ("sat", [[-1, 3], [-1, -2]], {}, {1: True, 2: True, 3: True}, "1 2 C2"),
        ("sat", [[-1, -2], [-3]], {}, {1: True, 2: True}, "1 2 C1"),
        ("zero-one", [["x"]], {"constraints": [(["y"], ">=", 1)]}, {"x": 1, "y": 0}, "y C2"),
        ("vertex-cover", ["ab"], {}, {"z"}, ""),
    ],
)
def test_a_rejected_solution_has_its_fault_marked(problem, data, options, solution, marked):
    picture = draw(instance(problem, data, **options), solution=solution)
    assert set(dots(picture.svg, RED)) == set(marked.split())
    assert "NOT verified" in picture.description and "Certified" not in picture.svg


def test_a_fault_in_a_crowded_network_is_shown_again_enlarged():
    grid = nx.grid_2d_graph(45, 45)
    cover = set(grid) - {(20, 20), (20, 21)}
    svg = draw(instance("vertex-cover", grid), solution=cover, positions={v: v for v in grid}).svg
    (a, b), height = dots(svg, RED).values(), 680  # the later dots of each name are the close-up's
    assert svg.count("<title>(20, 20)</title>") == 4 and min(a[1], b[1]) > height
    assert dist(a, b) > 3 * height / 45 and "(20, 21)" in texts(svg)


def test_a_solution_that_could_not_be_read_is_not_shown_as_empty():
    assert "(0)" not in draw(ROAD, solution={"c", "nowhere"}).svg


def test_a_result_without_a_certificate_claims_nothing():
    from sparsehs_certificates.result import Result

    nothing = Result(ROAD, "bounded", None, None, "nothing is known", None, None)
    assert "Certified" not in draw(nothing).svg + draw([nothing]).svg


@pytest.mark.parametrize("ending", ["svg", "png", "pdf"])
def test_names_stay_text(tmp_path, ending):
    if ending != "svg":
        pytest.importorskip("matplotlib")
    star = instance("vertex-cover", [("bell\x07\ud800", name) for name in AWKWARD])
    picture = draw(star, tmp_path / f"star.{ending}", solution={AWKWARD[0]})
    assert {*AWKWARD, "bell\\x07\\ud800"} <= set(texts(picture.svg))
    assert "<script" not in picture.svg and "<img" not in picture.svg
    magic = {"svg": b"<svg", "png": b"\x89PNG", "pdf": b"%PDF"}[ending]
    assert (tmp_path / f"star.{ending}").read_bytes().startswith(magic)


def test_a_png_shows_a_hub_where_the_svg_has_it(tmp_path):
    image = pytest.importorskip("matplotlib.image")
    picture = draw(ROAD, tmp_path / "road.png", solution={"c", "f"})
    pixels, (x, y) = image.imread(tmp_path / "road.png"), dots(picture.svg, BLUE)["c"]
    colour = pixels[round(2 * (y - picture._scene.top)), round(2 * x), :3]
    assert "#" + bytes(round(255 * float(part)) for part in colour).hex() == BLUE


def test_coordinates_keep_north_up_and_the_shape_of_the_land():
    square = instance("vertex-cover", ["ab", "ac", "cd"])
    at = dots(draw(square, positions={"a": (10, 59.5), "b": (12, 59.5), "c": (10, 60.5)}).svg)
    assert at["c"][1] < at["a"][1] and at["a"][0] < at["b"][0]
    assert dist(at["a"], at["b"]) == pytest.approx(dist(at["a"], at["c"]), rel=0.01)
    assert dist(at["c"], at["d"]) < dist(at["a"], at["c"]) / 10


@pytest.mark.parametrize(
    ("subject", "positions"),
    [
        (instance("vertex-cover", []), None),
        (instance("vertex-cover", [], vertices=[1]), None),
        (instance("hitting-set", [[]]), None),
        (instance("spc", [(1, 2, 0), (2, 3, 0)], radius=1), None),
        (instance("spc", [(1, 2, 10**900), (2, 3, 1), (3, 1, 10**900)], radius=1), None),
        (instance("vertex-cover", ["ab", "cd"]), {"a": (0, 0), "b": (0, 0)}),
    ],
)
def test_degenerate_instances_are_drawn(subject, positions):
    svg = draw(solve(subject), positions=positions).svg
    assert "nan" not in svg and set(map(str, subject.vertices)) <= set(dots(svg))


@pytest.mark.parametrize(
    ("arguments", "options", "cause"),
    [
        ((ROAD, "road.jpg"), {}, "must end in .svg, .png or .pdf"),
        ((nx.path_graph(2),), {}, "not a Graph"),
        ((ROAD,), {"positions": {"z": (0, 0)}}, "name no vertex"),
        ((ROAD,), {"positions": {"a": (0, float("nan"))}}, '"a" is no pair of numbers'),
        ((ROAD,), {"positions": [(0, 0)]}, "a dict or a file"),
        (([ROAD],), {}, "from results or certificates"),
        (([],), {}, "one network"),
    ],
)
def test_bad_arguments_are_refused(arguments, options, cause):
    with pytest.raises(InputError, match=re.escape(cause)):
        draw(*arguments, **options)


def test_only_the_check_of_a_solution_can_be_drawn():
    assert "the missed path" in texts(draw(check_solution(ROAD, {"a"})).svg)
    with pytest.raises(InputError, match="holds no picture"):
        draw(check(solve(ROAD).certificate))


def test_a_verdict_calls_the_vertices_at_fault_as_the_picture_does():
    exhibit = exhibit_of(check_solution(instance("vertex-cover", [("a", "b")]), set()))
    assert "the edge Mill - Inn is not" in verdict_in(exhibit, ["Mill", "Inn"], typeset=False)
    assert "the edge (in red) is not" in verdict_in(exhibit, ["x_1", "x_2"], typeset=True)
