import bz2
import gzip
import io
import lzma
import subprocess
import sys

import pytest

from sparsehs_problems.errors import InputError
from sparsehs_problems.formats import load, open_text, text
from tests.problems.formats.files import LENGTHS, NETWORKS, lengths_of

FORMS = {
    "clean": str.encode,
    "mark": lambda source: source.encode("utf-8-sig"),
    "utf-16": lambda source: source.encode("utf-16"),
    "unmarked utf-16": lambda source: source.encode("utf-16-be"),
    "utf-32": lambda source: source.encode("utf-32"),
    "code page": lambda source: source.encode("cp1252"),
    "crlf": lambda source: source.replace("\n", "\r\n").encode(),
    "cr": lambda source: source.replace("\n", "\r").encode(),
    "padded": lambda source: ("\n\n" + source.replace("\n", " \n") + "\n\n\x1a").encode(),
    "no final newline": lambda source: source.rstrip().encode(),
    "gzip": lambda source: gzip.compress(source.encode(), mtime=0),
    "bzip2": lambda source: bz2.compress(source.encode()),
    "xz": lambda source: lzma.compress(source.encode("utf-16"), preset=0),
}


@pytest.mark.parametrize("name", NETWORKS)
def test_every_form_of_a_file_gives_the_same_network(read, name):
    for form, saved in FORMS.items():
        for called in (name, "no-ending"):
            assert lengths_of(read(called, saved(NETWORKS[name]))) == LENGTHS, (form, called)


def test_standard_input(monkeypatch):
    stream = io.TextIOWrapper(io.BytesIO(gzip.compress(NETWORKS["net.gr"].encode(), mtime=0)))
    monkeypatch.setattr(sys, "stdin", stream)
    assert lengths_of(load("highway-dimension", "-")) == LENGTHS


def test_a_code_page_is_assumed_aloud_or_named(read):
    source = "from,to\nŁódź,Köln\n".encode("cp1250")
    assert "encoding=" in read("a.csv", source).notes[0]
    assert read("a.csv", source, encoding="cp1250").vertices == ("Łódź", "Köln")


def test_pasted_legacy_bytes_do_not_spoil_utf8(read):
    source = "from,to\nCafé,Mühle\n".encode() + "Café,Inn\n".encode("cp1252")
    assert read("a.csv", source).vertices == ("Café", "Mühle", "Inn")


@pytest.mark.parametrize("block", [1, 3, 1000])
def test_lines_keep_their_numbers_across_blocks(file, monkeypatch, block):
    monkeypatch.setattr(text, "BLOCK", block)
    with open_text(file("a", "one\n\n \n c two\nthree\n\n")) as opened:
        assert list(opened.lines("c")) == [(1, "one"), (5, "three")]
        assert [number for number, _ in opened.lines(blank=True)] == [1, 2, 3, 4, 5, 6]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"", "the file is empty"),
        (b"a,b\n\0\1\2\3" * 9, "binary"),
        (b"PK\x03\x04", "save the sheet as CSV"),
        (gzip.compress(b"1 2\n" * 99, mtime=0)[:-9], "damaged or cut short"),
        (bz2.compress(b"1 2\n")[:-9], "damaged or cut short"),
        (lzma.compress(b"1 2\n")[:-9], "damaged or cut short"),
    ],
    ids=range(6),
)
def test_what_is_no_text_is_refused(refusal, content, message):
    assert message in refusal("a.csv", content)


def test_missing_files_and_folders(tmp_path):
    for path in (tmp_path, tmp_path / "missing"):
        with pytest.raises(InputError, match="cannot be read"):
            load("clique", path)


@pytest.mark.parametrize("limit", ["MAX_BYTES", "MAX_LINE", "MAX_LINES"])
def test_limits_on_size_count_decompressed_text(refusal, monkeypatch, limit):
    monkeypatch.setattr(text, limit, 500)
    content = gzip.compress(b"a" * 600 + b" b\n" + b"1 2\n" * 600, mtime=0)
    assert "past the limit of 500" in refusal("a.gz", content)


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("a.cnf", "p cnf 999999999999 1\n1 0\n"),
        ("a.gr", "p sp 999999999999 1\n"),
        ("a.net", "*Vertices 999999999999\n"),
        ("a.graph", "999999999999 0\n"),
        ("a.s6", ":~~~~~~~~\n"),
        ("a.tntp", "<NUMBER OF NODES> 999999999999\n"),
        ("a.json", '{"vertices": 999999999999, "edges": []}'),
        ("a.csv", "u,v,length\na,b,1e999999999\n"),
        ("a.csv", "u,v,length\na,b," + "9" * 5000),
        ("a.csv", "1," * 5000),
        ("a.json", '{"edges": [[1, 2, 1e999999999]]}'),
        ("a.json", '{"edges": [[1, ' + "9" * 5000 + "]]}"),
        ("a.json", "[" * 10**6),
        ("a.gml", "graph " + "[ a " * 10**5),
        ("a.graphml", "<graphml>" + "<a>" * 10**5),
    ],
    ids=range(15),
)
def test_past_a_limit(refusal, name, content):
    assert "past the limit" in refusal(name, content, None)


def test_plain_formats_import_no_heavy_library(file):
    paths = [str(file(name, content)) for name, content in NETWORKS.items()]
    script = (
        "import sys; from sparsehs_problems.formats import load\n"
        f"for path in {paths}: load(None, path)\n"
        "sys.exit('networkx' in sys.modules or 'numpy' in sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", script]).returncode == 0
