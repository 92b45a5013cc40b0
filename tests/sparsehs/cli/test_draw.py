import shutil
import sys
from itertools import combinations
from pathlib import Path

import pytest

from sparsehs.drawing.scene import BLUE, RED
from sparsehs_certificates import solving
from tests.sparsehs.drawing.reading import boxes, dots, texts

TOWN = Path(__file__).parents[3] / "examples" / "town.csv"
PLANAR = "p cnf 3 4\n1 2 0\n1 3 0\n2 3 0\n-1 -2 -3 0\n"


@pytest.fixture
def drawn(cli, tmp_path, monkeypatch):
    """Runs `draw` in an empty folder. The finished process holds the picture as `svg`."""
    monkeypatch.chdir(tmp_path)

    def run(*words, **files):
        for name, content in files.items():
            Path(".".join(name.rsplit("_", 1))).write_text(content)
        Path("out.svg").unlink(missing_ok=True)
        done = cli("draw", *words, "-o", "out.svg")
        done.svg = Path("out.svg").read_text() if Path("out.svg").exists() else None
        return done

    return run


def test_a_file_or_a_certificate_is_enough(cli, drawn):
    assert "Harbour" in texts(drawn(TOWN).svg)
    cli("solve", "spc", TOWN, "--radius", 2, "--certificate", "town.gz", "--jobs", 1)
    done = drawn("town.gz")
    assert done.returncode == 0 and "Certified: the optimum is" in done.stdout
    assert dots(done.svg, BLUE)


def test_a_rejected_certificate_is_not_drawn(cli, drawn):
    cli("solve", "spc", TOWN, "--radius", 2, "--certificate", "town.cert", "--jobs", 1)
    lines = Path("town.cert").read_text().splitlines(keepends=True)
    done = drawn("cut.cert", cut_cert="".join([*lines[:4], lines[-1]]))
    assert (done.returncode, done.svg) == (1, None) and "rejected" in done.stderr


def test_a_rejected_solution_is_drawn_and_exits_with_1(drawn):
    done = drawn(TOWN, "--radius", 2, "--solution", "hubs.txt", hubs_txt="Mill\nSchool\n")
    assert done.returncode == 1 and set(dots(done.svg, BLUE)) == {"Mill", "School"}
    assert all(name in done.stdout for name in dots(done.svg, RED)) and dots(done.svg, RED)


def test_a_node_file_is_found_only_where_there_is_one(drawn):
    nodes = "id,x,y\n1,0,0\n2,0,500\n3,500,500\n"
    files = {"city_edges_csv": "from,to\n1,2\n2,3\n", "other_nodes_csv": nodes}
    assert "coordinates" not in drawn("city_edges.csv", **files).stderr
    done = drawn("city_edges.csv", city_nodes_csv=nodes)
    at = dots(done.svg)
    assert "the coordinates come from city_nodes.csv" in done.stderr
    assert at["1"][0] == at["2"][0] and at["2"][1] == at["3"][1] < at["1"][1]
    done = drawn("city_edges.csv", city_stops_csv=nodes)
    assert "choose with --positions" in done.stderr and dots(done.svg) != at
    assert dots(drawn("city_edges.csv", "--positions", "city_stops.csv").svg) == at


@pytest.mark.parametrize(
    ("name", "beside"),
    [("london.connections.csv", "london.stations.csv"), ("SiouxFalls_net.tntp", "Falls_node.tntp")],
)
def test_public_networks_find_their_coordinates(drawn, data, name, beside):
    assert beside in drawn(data / "roads" / name).stderr


@pytest.mark.parametrize(
    ("claim", "k", "source", "gadgets", "title", "member"),
    [
        ("sat-to-sparse-vc", 2, "p cnf 3 1\n1 2 -3 0\n", 5, "variable 2", "~x_2"),
        ("sat-to-fair-vc", 3, PLANAR, 7, "clause 4", "z_{4,0}"),
        ("sat-to-dense-matching", 2, "p cnf 2 1\n1 -2 0\n", 3, "clause 1", "z_1"),
        ("clique-to-hd", 2, "p edge 2 1\ne 1 2\n", 14, "G[2,1], copy 3", "u^2[2,1]#3"),
    ],
    ids=["theorem 1", "theorem 4", "theorem 8", "theorem 6"],
)
def test_an_image_is_laid_out_by_gadget(cli, drawn, claim, k, source, gadgets, title, member):
    options = ["--reduce", claim, "-k", k, "--solve", "--jobs", 1]
    done = drawn("source.txt", *options, source_txt=source)
    assert done.returncode == 0 and "Verified" in done.stdout
    found = list(boxes(done.svg))
    assert len(found) == gadgets
    assert not any(
        a[0] < b[2] and b[0] < a[2] and a[1] < b[3] and b[1] < a[3]
        for a, b in combinations(found, 2)
    )
    titles = [text for text in texts(done.svg) if text][:gadgets]
    (left, top, right, bottom), (x, y) = found[titles.index(title)], dots(done.svg)[member]
    assert left < x < right and top < y < bottom
    cli("reduce", claim, "source.txt", "-k", k, "-o", "image.json")
    assert dots(drawn("image.json").svg) == dots(done.svg)


def test_a_certificate_takes_its_gadgets_from_the_image_beside_it(cli, drawn):
    Path("formula.cnf").write_text(PLANAR)
    cli("reduce", "sat-to-fair-vc", "formula.cnf", "-o", "image.json")
    cli("solve", "fair-vc", "image.json", "--certificate", "image.cert", "--jobs", 1)
    done = drawn("image.cert")
    assert "the gadgets come from image.json" in done.stderr and "clause 4" in texts(done.svg)
    shutil.move("image.json", "elsewhere.json")
    assert "clause 4" not in texts(drawn("image.cert").svg)
    assert "clause 4" in texts(drawn("image.cert", "--positions", "elsewhere.json").svg)


def test_a_table_of_stations_gives_the_labels(drawn):
    stations = "id,x,y,name\n1,0,0,Mill Lane\n2,1,0,<Bank>\n3,1,1,NULL\n"
    done = drawn("e.csv", "--positions", "s.csv", e_csv="from,to\n1,2\n2,3\n", s_csv=stations)
    assert {"Mill Lane", "<Bank>", "3"} <= set(texts(done.svg))
    assert "Mill Lane (1)" in dots(done.svg)
    options = ("--problem", "vertex-cover", "--solution", "c.json")
    done = drawn("e.csv", "--positions", "s.csv", *options, c_json="[3]")
    assert "NOT verified: the edge Mill Lane - <Bank> is not covered." in texts(done.svg)


def test_ctrl_c_ends_all_searches_of_a_chart(drawn, monkeypatch):
    solve, calls = solving.solve, []

    def interrupted(instance, **options):
        calls.append(options["interruptible"])
        if len(calls) > 1:
            raise KeyboardInterrupt
        return solve(instance, **options)

    monkeypatch.setattr(solving, "solve", interrupted)
    done = drawn(TOWN, "--radii", "1,2,3", "--problem", "spc", "--jobs", 1)
    assert (done.returncode, calls) == (3, [False, False])
    assert "shows 1 of 3 values" in done.stderr and len(dots(done.svg)) == 1


def test_radii_and_certificates_give_the_same_chart(cli, drawn):
    for r in "12":
        cli("solve", "spc", TOWN, "--radius", r, "--certificate", f"{r}.cert", "--jobs", 1)
    done = drawn(TOWN, "--radii", "1,2", "--problem", "spc", "--jobs", 1)
    assert done.returncode == 0 and len(dots(done.svg)) == 2
    # A certificate keeps the lengths, but not the label of their column.
    assert 'radius r, in the unit of "length"' in texts(done.svg)
    assert drawn("2.cert", "1.cert").svg == done.svg.replace("&quot;length&quot;", "the lengths")
    assert "--radius is for an instance file" in drawn("1.cert", "--radius", 3).stderr


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        (["missing.csv"], "missing.csv"),
        ([TOWN, TOWN], "only certificates make a chart"),
        ([TOWN, "--radii", "1,x"], '"x" is not a finite number'),
        ([TOWN, "--radii", "1", "-k", 0], "-k does not go with a chart"),
        ([TOWN, "--positions", TOWN], "holds no coordinates"),
        ([TOWN, "--reduce", "hd-xp"], "builds no image"),
    ],
)
def test_bad_usage_is_explained(drawn, words, cause):
    done = drawn(*words)
    assert (done.returncode, done.svg) == (2, None) and cause in done.stderr


def test_without_matplotlib_only_svg_is_written(cli, drawn, monkeypatch):
    monkeypatch.setitem(sys.modules, "matplotlib", None)
    done = cli("draw", TOWN, "-o", "town.png")
    assert done.returncode == 2 and "pip install matplotlib" in done.stderr
    assert drawn(TOWN).returncode == 0


def test_the_sample_image_opens_with_its_gadgets(drawn):
    done = drawn(Path(__file__).parents[2] / "samples" / "image-v1.json")
    assert {"variable 3", "shared", "balls"} <= set(texts(done.svg))


OWN = """
from sparsehs.language import Graph, problem, subset

@problem("everything", maximise="size")
def everything(graph: Graph):
    return subset(graph.vertices).size
"""


def test_a_problem_of_the_catalogue_is_solved_and_drawn(drawn):
    done = drawn("g.txt", "--problem", "colouring", "--solve", g_txt="a b\nb c\n")
    assert {"class 0", "class 1", "Certified: the optimum is 2."} <= set(texts(done.svg))


def test_the_certificate_of_an_own_problem_needs_its_definition(drawn, cli):
    own = ("--problem", "own.py:everything")
    assert set(dots(drawn("g.txt", *own, g_txt="a b\n", own_py=OWN).svg)) == {"a", "b"}
    cli("solve", own[1], "g.txt", "--certificate", "g.cert")
    assert drawn("g.cert").svg is None
    assert set(dots(drawn("g.cert", *own).svg, BLUE)) == {"a", "b"}
