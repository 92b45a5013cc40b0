"""The pictures of the findings say what `sparsehs draw` says today."""

import pytest

from tests.docs.pages import text
from tests.sparsehs.drawing.reading import texts

UNSATISFIABLE = "p cnf 4 6\n1 2 0\n1 -2 0\n-1 -3 0\n2 4 0\n3 4 0\n3 -4 0\n"
SATISFIABLE = "p cnf 2 3\n1 2 0\n1 -2 0\n-1 2 0\n"


@pytest.mark.parametrize(
    ("picture", "claim", "k", "source"),
    [
        ("open-printed.svg", "sat-to-open-fair-vc-printed", 4, UNSATISFIABLE),
        ("open-k3.svg", "sat-to-open-fair-vc-k3", 3, SATISFIABLE),
        ("dense-printed.svg", "sat-to-dense-matching-printed", 2, "p cnf 1 1\n1 0\n"),
        ("highway-printed.svg", "clique-to-hd-printed", 2, "p edge 2 1\ne 1 2\n"),
    ],
    ids=["theorem 4", "k = 3", "theorem 8", "theorem 6"],
)
def test_a_picture_has_the_heading_of_a_new_one(cli, tmp_path, picture, claim, k, source):
    given, drawn = tmp_path / "source.txt", tmp_path / picture
    given.write_text(source)
    cli("draw", given, "--reduce", claim, "-k", k, "--solve", "--jobs", 1, "-o", drawn)
    new, kept = (
        [line for line in texts(svg) if " vertices, " in line or "ified: " in line]
        for svg in (drawn.read_text("utf-8"), text(f"docs/{picture}"))
    )
    assert len(new) >= 2 and new == kept
