import os
import shlex
import shutil
import subprocess
import sys
from dataclasses import replace

import pytest

from sparsehs import Reduction, audit, instance, verify
from sparsehs.language import problem, subset
from tests.sparsehs.drawing.reading import AWKWARD
from tests.sparsehs.report.pages import ELEMENTS, STAR, WRONG, Page

BROWSERS = ("chromium", "chromium-browser", "google-chrome")
FLAGS = (
    "--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking "
    "--disable-component-update --disable-sync"
)


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    """The evidence against WRONG, written as if Matplotlib were not installed."""
    out = tmp_path_factory.mktemp("evidence")
    with pytest.MonkeyPatch.context() as patch:
        for name in {"matplotlib", *(name for name in sys.modules if "matplotlib" in name)}:
            patch.setitem(sys.modules, name, None)
        assert verify(WRONG, instances=[STAR], out=out).verdict == "refuted"
    return out


def require_the_counterexample(page):
    assert {tag for tag, _ in page.elements} <= ELEMENTS
    assert page.within("h1") == ["<b>wrong</b>: refuted"] and WRONG.statement in page.within("p")
    assert [tag for tag, _ in page.elements].count("svg") == 2
    assert {*AWKWARD, "</svg>", "the set that is not hit"} <= set(page.within("text"))


def test_the_page_draws_the_counterexample_and_needs_nothing_else(folder):
    page = Page((folder / "report.html").read_text("utf-8"))
    require_the_counterexample(page)
    links = [found.get("href", found.get("src", "#")) for _, found in page.elements]
    assert all(link.startswith("#") for link in links) and "url(" not in page.within("style")[0]
    assert any("for k = 1 the answer is no" in line for line in page.within("p"))
    assert not any("NOT verified" in line for line in page.within("text"))


def test_a_browser_reads_the_same_page(folder, tmp_path):
    browser = next(filter(None, map(shutil.which, BROWSERS)), None)
    if browser is None:
        pytest.skip("no browser is installed")
    flags = [*FLAGS.split(), *["--no-sandbox"] * (os.geteuid() == 0), f"--user-data-dir={tmp_path}"]
    words = [browser, *flags, "--dump-dom", (folder / "report.html").as_uri()]
    done = subprocess.run(words, capture_output=True, encoding="utf-8", timeout=120, check=True)
    require_the_counterexample(Page(done.stdout))


def test_the_commands_on_the_page_check_its_certificates(folder, cli, monkeypatch):
    monkeypatch.chdir(folder)
    lines = "\n".join(Page((folder / "report.html").read_text("utf-8")).within("pre")).splitlines()
    commands = [shlex.split(line)[1:] for line in lines if line.startswith("sparsehs check")]
    assert [cli(*words).returncode for words in commands] == [0, 0]
    assert all("--instance" in words for words in commands)


@pytest.mark.parametrize("forward", [lambda *_: 1 / 0, lambda *_: __file__, lambda *_: None])
def test_a_broken_map_spoils_neither_the_verdict_nor_the_page(tmp_path, forward):
    result = verify(replace(WRONG, forward=forward), instances=[STAR], out=tmp_path)
    assert (result.counterexample.fault, result.counterexample.attempt) == ("answers", None)
    right = replace(WRONG, forward=forward, build=lambda g: instance("hitting-set", g.edges, k=g.k))
    assert verify(right, instances=[STAR], out=tmp_path).verdict == "refuted"
    assert (tmp_path / "report.html").read_text("utf-8").count("<svg") == 2


def test_a_wrong_map_has_its_fault_marked(tmp_path):
    claim = replace(
        WRONG,
        build=lambda graph: instance("hitting-set", graph.edges, k=graph.k),
        forward=lambda graph, image, cover: {"A & B"},
    )
    verify(claim, instances=[STAR], out=tmp_path)
    page = Page((tmp_path / "report.html").read_text("utf-8"))
    assert page.within("figcaption")[1] == "The image, with what the forward map returned"
    assert "the set that is not hit" in page.within("text")


def test_an_audit_has_one_page_with_a_row_for_each_claim(tmp_path):
    results = audit(time_limit=0, jobs=1, out=tmp_path)
    page = Page((tmp_path / "report.html").read_text("utf-8"))
    assert page.within("a") == [result.claim for result in results]
    assert set(page.within("span")) == {"undecided"}


def test_a_counterexample_between_defined_problems_is_drawn(tmp_path):
    def build(source):
        return instance("subset-sum", source.numbers, target=sum(source.numbers) // 2)

    halving = Reduction(source="partition", target="subset-sum", build=build)
    assert not verify(halving, instances=[instance("partition", [17, 18])], out=tmp_path)
    page = (tmp_path / "report.html").read_text()
    assert page.count("<svg") == 2
    assert "The chosen add up to 17, and the others to 18." in page


def test_the_commands_ask_for_the_definition_of_an_own_problem(tmp_path):
    @problem("anything")
    def anything(numbers: list[int]):
        subset(range(len(numbers)))

    lax = Reduction(source="partition", target=anything, build=lambda s: anything(s.numbers))
    assert not verify(lax, instances=[instance("partition", [1])], out=tmp_path)
    page = (tmp_path / "report.html").read_text()
    assert "image.json --problem FILE.py:NAME" in page
    assert "source.json --problem" not in page
