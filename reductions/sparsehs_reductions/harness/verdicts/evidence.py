"""Saves a verification as a folder whose certificates the checker can read at any later time."""

import json
import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from sparsehs_certificates.certificate import Certificate
from sparsehs_problems.atomic import FilePath, write_text
from sparsehs_problems.errors import InputError
from sparsehs_problems.instance import Instance

from ..findings import Example
from .reporting import as_json, example_lines, report
from .verification import Verification

HEADER = {"format": "sparsehs-evidence", "version": 1}
SUMMARY = "verification.json"
JOURNAL = "run.journal"

Content = str | Instance | Certificate


def prepared_folder(path: FilePath) -> Path:
    folder = Path(path)
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"cannot be made a folder: {error.strerror}", str(path)) from None
    return folder


def file_name(text: str) -> str:
    """A claim's code chooses some names, and none may lead out of the folder."""
    return re.sub(r"[^\w.=+-]+", "-", text, flags=re.ASCII).strip(".-")[:80] or "unnamed"


def example_files(example: Example) -> Iterator[tuple[str, Content]]:
    yield "source.json", example.source
    if example.image is not None:
        yield "image.json", example.image
    for name, result in example.results.items():
        if result.certificate is not None:
            yield f"{name}.cert", result.certificate
    lines = [example.account, *example_lines(example)]
    yield "account.txt", "".join(f"{line}\n" for line in lines if line)


def contents(result: Verification) -> dict[str, Content]:
    """What the folder holds, by relative path."""
    examples = {"counterexample": result.counterexample, "unsettled": result.unsettled}
    groups = {
        name: list(example_files(example))
        for name, example in {**examples, **result.examples}.items()
        if example is not None
    }
    for number, proof in enumerate(result.proofs, 1):
        certificates = [(f"{name}.cert", lines) for name, lines in proof.certificates.items()]
        groups[f"proof-{number}"] = [*certificates, *proof.files.items()]
    found: dict[str, Content] = {}
    for group, files in groups.items():
        for place, (name, content) in enumerate(files):
            stem, dot, ending = name.rpartition(".")
            safe = f"{file_name(stem)}.{file_name(ending)}" if dot else file_name(name)
            found[f"{group}/{f'{place}-' * (f'{group}/{safe}' in found)}{safe}"] = content
    return found


def remove_earlier(folder: Path) -> None:
    """An old counterexample must not stand beside a new verdict. Only our own files go."""
    with suppress(OSError, ValueError, KeyError, TypeError):
        earlier = json.loads((folder / SUMMARY).read_text("utf-8"))
        for name in earlier["files"] if earlier["format"] == HEADER["format"] else ():
            if re.fullmatch(r"[\w-]+/[\w.=+-]+", name):
                with suppress(OSError):
                    (folder / name).unlink()
                    (folder / name).parent.rmdir()


def save_evidence(result: Verification, folder: Path) -> Verification:
    """Returns the verification with its `files` filled in."""
    from sparsehs_problems.formats import save

    remove_earlier(prepared_folder(folder))
    files = contents(result)
    result = replace(result, files={name: str(folder / name) for name in files})
    summary = {**HEADER, **as_json(result), "files": list(files)}
    files["report.txt"] = "".join(f"{line}\n" for line in report(result))
    files[SUMMARY] = json.dumps(summary, indent=1) + "\n"
    for name, content in files.items():
        path = folder / name
        prepared_folder(path.parent)
        if isinstance(content, Instance):
            save(content, path)
        elif isinstance(content, Certificate):
            content.write(path)
        else:
            with write_text(path) as stream:
                stream.write(content)
    return result
