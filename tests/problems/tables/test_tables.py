"""A table reads the same from a CSV file and from a data frame."""

import pandas as pd
import pytest
from hypothesis import given, seed, settings
from hypothesis import strategies as st

from sparsehs import InputError, instance, load
from sparsehs_problems.instance import caveats_of

GRAPHS = ["vertex-cover", "clique", "highway-dimension", "colouring", "max-cut", "feedback-arc-set"]
SET_SYSTEMS = ["hitting-set", "mmsc", "set-cover"]
ENDS = [("source", "target"), ("from", "to"), ("Node A", "Node B"), ("here", "there")]
OTHERS = ["weight", "km", "cost", "time", "score", "toll", "id", "line", "open", "remark"]
NAMES = [["Ann", "Bob", "Cy", "Di"], [2, 3, 4, 5, 6]]
VALUES = [range(1, 9), range(-3, 4), [-1, -2], [0.25, 1.5], [0, 1], [True, False], ["red", "5 km"]]

examples = settings(max_examples=60, deadline=None, database=None)


@st.composite
def tables(draw, pairs):
    """Two columns of names and some others, in any order, with options that name some of them."""
    pair, names = draw(st.sampled_from(pairs)), st.sampled_from(draw(st.sampled_from(NAMES)))
    # No pair repeats: a file's then counts once, whereas each row of a frame is a set of its own.
    rows = draw(st.lists(st.tuples(names, names), min_size=1, max_size=6, unique_by=frozenset))
    frame = pd.DataFrame(rows, columns=pair)
    others = draw(st.lists(st.sampled_from(OTHERS), max_size=3, unique=True))
    for label in others:
        values = st.sampled_from(draw(st.sampled_from(VALUES)))
        frame[label] = [draw(values) for _ in rows]
    options = [{}, {}, {"columns": pair}, {"columns": pair[::-1]}, {"unit_lengths": True}]
    options += [{"weight": label.upper()} for label in others]
    order = [*draw(st.permutations(others)), *pair]
    start = draw(st.integers(0, len(others)))
    return frame[order[start:] + order[:start]], draw(st.sampled_from(options))


@st.composite
def matrices(draw):
    names = NAMES[0][: draw(st.integers(2, 4))]
    entries = st.sampled_from(draw(st.sampled_from([[0, 1], [0, 7.5], [0, -2]])))
    frame = pd.DataFrame([[draw(entries) for _ in names] for _ in names], names, names)
    return frame + frame.T if draw(st.booleans()) else frame


def reading(read, *arguments, **options):
    """The data and the caveats, or None. Sets without names are numbered from 1 only in a file."""
    try:
        found = read(*arguments, **options)
    except InputError:
        return None
    if found.problem == "set-cover":
        data = found.data["sets"].members
    else:
        data = found.sets if found.problem in SET_SYSTEMS else found
    return data, found.vertices, set(caveats_of(found))


@pytest.fixture(scope="module")
def compare(tmp_path_factory):
    path = tmp_path_factory.mktemp("tables") / "table.csv"

    def run(problem, frame, options, index=False):
        frame.to_csv(path, index=index)
        from_file = reading(load, problem, path, header=True, **options)
        assert from_file == reading(instance, problem, frame, **options)
        return from_file

    return run


@pytest.mark.parametrize("problem", GRAPHS)
@seed(1)
@examples
@given(tables(ENDS), st.booleans())
def test_edges(compare, problem, table, directed):
    frame, options = table
    directions = {"directed": directed} if problem == "max-cut" else {}
    compare(problem, frame, options | directions)


@pytest.mark.parametrize("problem", SET_SYSTEMS)
@seed(2)
@examples
@given(tables([*ENDS[:3], ("set", "element"), ("group_id", "member")]))
def test_sets(compare, problem, table):
    compare(problem, *table)


@pytest.mark.parametrize("problem", GRAPHS + SET_SYSTEMS)
@seed(3)
@settings(examples, max_examples=30)
@given(matrices())
def test_matrices(compare, problem, frame):
    compare(problem, frame, {"format": "incidence"} if problem in SET_SYSTEMS else {}, index=True)


def test_a_column_of_any_name_may_hold_the_lengths(compare):
    frame = pd.DataFrame([("a", "b", 5), ("b", "c", 7)], columns=["source", "target", "score"])
    network, _, caveats = compare("highway-dimension", frame, {})
    assert (network.lengths, caveats) == ((5, 7), set())
