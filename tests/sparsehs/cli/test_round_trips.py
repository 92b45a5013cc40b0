"""`encode`, `certify` and `export`, as a user runs them."""

import gzip
import json
import shutil
import subprocess
from pathlib import Path

import pytest

from tests.vipr import proven

CYCLE = ("vertex-cover", "cycle.csv")


@pytest.fixture(autouse=True)
def cycle(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "cycle.csv").write_text("from,to\na,b\nb,c\nc,d\nd,e\ne,a\n")


@pytest.mark.skipif(not shutil.which("cadical"), reason="cadical is not on the PATH")
@pytest.mark.parametrize(("k", "answer", "status"), [(2, "proof", "no"), (3, "out", "yes")])
def test_cadical_settles_an_instance(cli, tmp_path, k, answer, status):
    assert cli("encode", *CYCLE, "-k", k, "--to", "cnf", "-o", "f.cnf").returncode == 0
    with open("out", "wb") as out:
        subprocess.run(["cadical", "f.cnf", "proof"], stdout=out)
    run = cli("certify", *CYCLE, answer, "-k", k, "-o", "c.cert", "--json")
    printed = json.loads(run.stdout)
    assert (run.returncode, printed["status"]) == (0, status)
    assert len(printed["solution"] or []) == (3 if status == "yes" else 0)
    assert f"the answer is {status}" in cli("check", "c.cert", "--instance", "cycle.csv").stdout

    run = cli("certify", *CYCLE, answer, "-k", 5 - k, "-o", "wrong.cert")
    assert (run.returncode, run.stdout.splitlines()[-1]) == (1, "s NOT VERIFIED")
    assert not (tmp_path / "wrong.cert").exists()


def test_encode_takes_its_format_from_the_ending(cli, tmp_path):
    assert cli("encode", *CYCLE, "-k", 2, "-o", "f.opb.gz").returncode == 0
    text = gzip.decompress((tmp_path / "f.opb.gz").read_bytes()).decode()
    assert text.startswith("* #variable= 5 #constraint= 6 ")
    assert text == cli("encode", *CYCLE, "-k", 2, "--to", "opb").stdout


def test_encode_needs_a_question(cli, tmp_path):
    run = cli("encode", *CYCLE, "-o", "f.cnf")
    assert (run.returncode, "needs -k" in run.stderr) == (2, True)
    assert not (tmp_path / "f.cnf").exists()


@pytest.fixture
def certificate(cli):
    assert cli("solve", *CYCLE, "--certificate", "c.cert.gz").returncode == 0
    return "c.cert.gz"


def test_export(cli, certificate):
    run = cli("export", certificate, "--to", "vipr", "-o", "-")
    assert proven(run.stdout) == ["range", "3", "inf"]
    run = cli("export", certificate, "--to", "lrat", "-o", "bound.lrat")
    assert "there is no solution of value 2 or less" in run.stdout
    assert "CaDiCaL found another" in run.stderr
    assert cli("check-proof", "bound.cnf", "bound.lrat").returncode == 0


@pytest.mark.parametrize(
    ("words", "code", "cause"),
    [
        ("--to lrat -o bound.lrat --time-limit 0", 3, "within 0 seconds"),
        ("--to lrat -o bound.cnf", 2, "files of their own"),
        ("--to vipr -o c.cert.gz", 2, "files of their own"),
        ("--to lrat -o -", 2, "--cnf"),
        ("--to vipr -o bound.vipr --cnf bound.cnf", 2, "only for --to lrat"),
        ("--to vipr -o absent/bound.vipr", 2, "cannot be written"),
    ],
)
def test_export_refusals_write_nothing(cli, certificate, tmp_path, words, code, cause):
    run = cli("export", certificate, *words.split())
    assert (run.returncode, cause in run.stderr) == (code, True)
    assert not list(tmp_path.glob("bound*"))


def test_export_takes_only_a_proven_bound(cli, certificate, tmp_path):
    text = gzip.decompress((tmp_path / certificate).read_bytes()).decode()
    for lower, code in ((4, 1), (0, 2)):
        header = text.replace('"lower":3', f'"lower":{lower}').splitlines()[:4]
        (tmp_path / "changed").write_text("\n".join([*header, '["end"]']))
        assert cli("export", "changed", "--to", "vipr", "-o", "bound").returncode == code


def test_an_answer_for_version_1_of_the_encoding_still_fits(cli):
    """`certify` builds the CNF again, so other clauses would need a new version."""
    sample = Path(__file__).parents[2] / "samples" / "encoding-v1" / "cycle"
    question = ("fair-vc", sample.with_suffix(".csv"), "-k", 1)
    assert cli("encode", *question).stdout == sample.with_suffix(".cnf").read_text()
    assert "the answer is no" in cli("certify", *question, sample.with_suffix(".drat")).stdout
