"""`sparsehs problems`: lists the problems that have a name."""

from __future__ import annotations

import argparse
import json
from typing import TYPE_CHECKING, Any

from . import ANSWERED
from .options import add_json
from .terminal import print_result, wrapped

if TYPE_CHECKING:
    from sparsehs_problems.problem import Problem

EXAMPLES = ["sparsehs problems"]


def configure(parser: argparse.ArgumentParser) -> None:
    add_json(parser)


def data_of(problem: Problem) -> list[str]:
    from sparsehs_problems.formats.arguments import graph_classes
    from sparsehs_problems.kinds.kind import NEEDED

    graphs = graph_classes(problem)
    names = [each.name for each in problem.fields if not each.option or each.default is NEEDED]
    if graphs and names[0] == "graph":
        either = " or ".join("digraph" if each.directed else "graph" for each in graphs)
        names[0] = f"weighted {either}" if graphs[0].weighted else either
    return names


def row_of(problem: Problem) -> dict[str, Any]:
    counts = "size" if problem.counts_size else "count in the worst ball"
    return {
        "problem": problem.name,
        "aliases": list(problem.aliases),
        "data": data_of(problem),
        "sense": problem.sense,
        "value": None if problem.sense == "exists" else problem.value_name or counts,
        "title": problem.title,
    }


def run(arguments: argparse.Namespace) -> int:
    from sparsehs_problems.registry import known_problems

    rows = [row_of(problem) for _, problem in sorted(known_problems().items())]
    if arguments.json:
        print_result(json.dumps({"problems": rows}))
        return ANSWERED
    for row in rows:
        value = "yes or no" if row["value"] is None else f"{row['sense']}imises the {row['value']}"
        names = " or ".join([row["problem"], *row["aliases"]])
        print_result(wrapped(f"{names} ({', '.join(row['data'])}; {value})", 2))
        print_result(wrapped(f"    {row['title']}", 4))
    return ANSWERED
