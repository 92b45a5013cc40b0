"""The page that `verify` and `audit` leave in their folder."""

import os
import shlex
from collections.abc import Iterator, Sequence
from importlib.resources import files
from pathlib import Path

from sparsehs import __version__
from sparsehs_problems.atomic import FilePath, write_text
from sparsehs_problems.wording import counted
from sparsehs_reductions.claims.registry import CLAIMS, REPAIRS
from sparsehs_reductions.harness.findings import Example
from sparsehs_reductions.harness.verdicts.reporting import (
    findings,
    legend,
    place_of,
    repair_lines,
    support,
    tally,
)
from sparsehs_reductions.harness.verdicts.verification import Verification

from .examples import explained
from .formulas import typeset
from .markup import Html, joined, tag

PAGE = "report.html"
MOST_VERTICES = 500  # of an image that is drawn only to illustrate a claim that holds
VERDICTS = ("refuted", "undecided", "holds")
COLUMNS = ("claim", "reference", "verdict", "by", "instances", "yes", "no")

# The policy makes the browser refuse scripts and requests, should any text escape its quoting.
HEAD = Html(
    '<meta charset="utf-8">\n<meta name="viewport" content="width=device-width,initial-scale=1">\n'
    '<meta http-equiv="Content-Security-Policy"'
    " content=\"default-src 'none'; style-src 'unsafe-inline'\">\n"
    f'<meta name="generator" content="sparsehs {__version__}">\n'
)


def write_page(results: Sequence[Verification], folder: FilePath) -> None:
    content = page(results, Path(folder))
    with write_text(Path(folder, PAGE)) as stream:
        stream.write(content)


def page(results: Sequence[Verification], folder: Path) -> str:
    title = title_of(results)
    # What went wrong comes first.
    order = sorted(enumerate(results, 1), key=lambda item: VERDICTS.index(item[1].verdict))
    body = [
        tag("h1", title),
        *(tag("p", line) for line in repair_lines(results)),
        tag("div", table(results), class_="scroll"),
        table_key(results),
        *rechecking(results),
        *(section(result, number, folder, results) for number, result in order),
        tag("footer", f"Written by sparsehs {__version__}."),
    ]
    style = Html(files(__package__).joinpath("page.css").read_text("utf-8"))
    head = tag("head", HEAD, tag("title", title), tag("style", style))
    return f"<!doctype html>\n{tag('html', head, tag('body', *body), lang='en')}\n"


def title_of(results: Sequence[Verification]) -> str:
    if len(results) == 1:
        return f"{results[0].claim}: {results[0].verdict}"
    return f"Audit of {tally(results)}"


def table_key(results: Sequence[Verification]) -> Html:
    kinds = "how many of the instances tried were of each kind; to hold, a claim must meet both"
    keys = [*legend(results), ("yes, no", kinds)]
    return tag("dl", *(joined(tag("dt", key), tag("dd", meaning)) for key, meaning in keys))


def verdict(result: Verification) -> Html:
    return tag("span", result.verdict, class_=f"verdict {result.verdict}")


def table(results: Sequence[Verification]) -> Html:
    rows = []
    for number, result in enumerate(results, 1):
        key, cell = support(result)
        basis = key if key == "tests" else cell  # their number has a column
        link = tag("a", result.claim, href=f"#claim-{number}")
        cells = [link, place_of(result), verdict(result), basis + " *" * bool(result.unchecked)]
        counts = (f"{count:,}" for count in (result.instances, result.yes, result.no))
        rows.append(tag("tr", *(tag("td", x) for x in (*cells, *counts))))
    header = tag("tr", *(tag("th", name) for name in COLUMNS))
    return tag("table", tag("thead", header), tag("tbody", *rows))


def rechecking(results: Sequence[Verification]) -> Iterator[Html]:
    count = sum(name.endswith(".cert") for result in results for name in result.files)
    if count:
        yield tag(
            "p",
            f"The folder of this page holds {counted(count, 'certificates')}. Run this in it to "
            "check them again. It uses no solver, and ends with status 0 only if all are verified.",
        )
        command = "find . -name '*.cert' -print0 | xargs -0 -n 1 sparsehs check"
        yield tag("pre", command, class_="command")


def commands(result: Verification, group: str, example: Example, folder: Path) -> Iterator[Html]:
    """Checks each certificate of an example, against its instance file where there is one."""
    paths = {name: os.path.relpath(path, folder) for name, path in result.files.items()}
    lines = []
    own = False
    for name, path in paths.items():
        if name.startswith(f"{group}/") and name.endswith(".cert"):
            words, side = ["sparsehs", "check", path], Path(name).stem
            proved = example.results.get(side) if side in ("source", "image") else None
            if proved is not None and proved.instance == getattr(example, side):
                words += ["--instance", paths[f"{group}/{side}.json"]]
            if proved is not None and proved.instance.core.kind.origin:
                words, own = [*words, "--problem", "FILE.py:NAME"], True
            lines.append(shlex.join(words))
    if lines:
        yield tag(
            "p", "To check the certificates of this instance, run in the folder of this page:"
        )
        yield tag("pre", "\n".join(lines), class_="command")
    if own:
        yield tag("p", "FILE.py:NAME stands for the definition of the author's own problem.")


def section(result: Verification, number: int, folder: Path, run: Sequence[Verification]) -> Html:
    written = typeset if result.claim in CLAIMS else str
    others = [other for other in run if other.claim == REPAIRS.get(result.claim)]
    rows = (joined(tag("dt", label), tag("dd", written(text))) for label, text in findings(result))
    parts = [
        tag("h2", result.claim, " ", verdict(result)),
        tag("p", f"{place_of(result)}. " * bool(result.reference), result.statement),
        *(tag("p", line) for line in repair_lines([result, *others])),
        tag("dl", *rows),
    ]
    titles = {"counterexample": "The counterexample", "unsettled": "The first instance left open"}
    for group, title in titles.items():
        if (example := getattr(result, group)) is not None:
            parts += [
                tag("h3", title),
                *explained(example, written),
                *commands(result, group, example, folder),
            ]
    least = result.examples.get("yes")
    if result and least is not None and (least.image or least.source).core.n <= MOST_VERTICES:
        summary = tag("summary", "The smallest yes-instance")
        parts.append(
            tag("details", summary, *explained(least), *commands(result, "yes", least, folder))
        )
    return tag("section", *parts, id=f"claim-{number}")
