import re
import shlex
import shutil
from pathlib import Path

from tests.docs.pages import ROOT, text
from tests.sparsehs.drawing.reading import texts

MANUAL = text("docs/pictures.md")


def test_the_commands_and_the_code_of_the_manual_run(cli, tmp_path, monkeypatch):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)
    for line in re.findall(r"^sparsehs (.*)", MANUAL, re.MULTILINE):
        assert cli(*shlex.split(line)).returncode == 0, line
    shown = (ROOT / "docs" / "town.svg").read_text("utf-8")
    assert texts(Path("town.svg").read_text("utf-8"))[-5:-3] == texts(shown)[-5:-3]
    exec(re.search(r"```python\n(.*?)```", MANUAL, re.DOTALL)[1], {})
    assert {path.stem for path in tmp_path.glob("*.svg")} == {"town", "image", "missed", "values"}
