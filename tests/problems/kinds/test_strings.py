"""Strings as data: in Python, in files, in listings and in pictures."""

from itertools import permutations

import pytest

import sparsehs
from sparsehs import InputError, Reduction, load, save, solve, verify
from sparsehs.language import function, largest, problem, require, subset, total


@problem("closest-string", minimise="distance")
def closest(words: list[str]):
    length = max(map(len, words), default=0)
    padded = [word.ljust(length, "-") for word in words]
    centre = function(range(length), sorted({*"".join(padded)}))
    return largest((total(centre[i] != x for i, x in enumerate(w)) for w in padded), default=0)


@problem("no-repeat", maximise="letters")
def no_repeat(text: str):
    """The most letters, of which no two are equal and next to each other."""
    kept = subset(range(len(text)))
    for i in range(len(text) - 1):
        if text[i] == text[i + 1]:
            require(~(kept[i] & kept[i + 1]))
    return kept.size


def test_strings_keep_each_letter():
    assert solve(closest, ["0011", "0101", "0110"]).value == 1
    assert closest(["007", "7"]).words == ["007", "7"]
    assert solve(no_repeat, "aaabb").value == 3


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ("0011\n0101\n\n", ["0011", "0101"]),
        ("\ufeffa b\r\n1,2\r\n", ["a b", "1,2"]),
        (">one\nAC\nGT\n>two\nTT\n", ["ACGT", "TT"]),
        ('["", " a"]', ["", " a"]),
    ],
)
def test_a_file_of_strings(tmp_path, content, words):
    (tmp_path / "words.txt").write_text(content, newline="")
    assert load(closest, tmp_path / "words.txt").words == words


@pytest.mark.parametrize("line", ["", "# three words", '"ab"', " ab"])
def test_a_line_that_may_be_no_string(tmp_path, line):
    (path := tmp_path / "words.txt").write_text(f"aa\n{line}\nbb\n")
    with pytest.raises(InputError, match=r"words\.txt:2: .*format="):
        load(closest, path)
    assert load(closest, path, format="lines").words == ["aa", line, "bb"]


def test_one_string_is_one_line(tmp_path):
    (path := tmp_path / "text.txt").write_text("ab\nba\n")
    with pytest.raises(InputError, match="holds 2 strings"):
        load(no_repeat, path)


@pytest.mark.parametrize("name", ["a.json", "a.txt"])
@pytest.mark.parametrize("given", [closest(["01", "1 0"], k=1), no_repeat("007")], ids=repr)
def test_strings_are_saved(tmp_path, name, given):
    save(given, tmp_path / name)
    assert load(given.core.kind, tmp_path / name) == given


def conflicts(text, reach):
    pairs = permutations(range(len(text)), 2)
    return [(i, j) for i, j in pairs if 0 < j - i <= reach and len(set(text[i : j + 1])) == 1]


def to_independent_set(reach):
    def build(source):
        edges, vertices = conflicts(source.text, reach), range(len(source.text))
        return sparsehs.instance("independent-set", edges, vertices=vertices, k=source.k)

    return Reduction(source=no_repeat, target="independent-set", build=build)


def test_a_reduction_from_a_string():
    right = verify(to_independent_set(1), size=3, random=5, search=0)
    assert right.verdict == "holds"
    assert "all strings on 1 to 3 letters" in str(right)
    assert verify(to_independent_set(2), size=3).counterexample.source.text == "aaa"


@pytest.mark.parametrize("options", [{"size": 2, "random": 0}, {"size": 1, "random": 60}])
def test_a_fault_in_a_list_of_strings_is_found_and_shrunk(options):
    first_only = Reduction(
        source=closest, target=closest, build=lambda s: closest(s.words[:1], k=s.k)
    )
    assert sorted(verify(first_only, **options).counterexample.source.words) in (
        ["a", "b"],
        ["a", "aa"],
    )


def test_strings_are_drawn_as_text():
    svg = sparsehs.draw(solve(closest, ["<b>", "a&b"])).svg
    assert "&lt;b&gt;" in svg and "a&amp;b" in svg
