"""Colour, progress, and output that is closed, full or redirected."""

import errno
import io
import os
import subprocess
import sys
from contextlib import suppress

import pytest

from sparsehs.cli import main
from tests.docs.pages import ROOT

CHECK = ["check", str(ROOT / "tests" / "samples" / "certificates" / "spc.cert")]
SOLVE = ["solve", "spc", str(ROOT / "examples" / "town.csv"), "--radius", "3"]
VERIFY = ["verify", "fair-vc-to-spc", "--size", "2", "--random", "0", "--jobs", "1"]


def on_a_terminal(monkeypatch, stream, words):
    """What the command writes to this stream. It must be little, as nothing reads meanwhile."""
    screen, device = pytest.importorskip("pty").openpty()
    with open(device, "w") as terminal, monkeypatch.context() as patch:
        patch.setattr(sys, stream, terminal)
        main(words)
    shown = b""
    with open(screen, "rb", buffering=0) as reader, suppress(OSError):  # Linux ends with EIO
        while part := reader.read(4096):
            shown += part
    return shown.decode()


@pytest.mark.parametrize(
    ("term", "no_color", "coloured"),
    [("xterm", "", True), ("xterm", "1", False), ("dumb", "", False)],
)
def test_colour_on_a_terminal(monkeypatch, term, no_color, coloured):
    monkeypatch.setenv("TERM", term)
    monkeypatch.setenv("NO_COLOR", no_color)
    shown = on_a_terminal(monkeypatch, "stdout", CHECK)
    assert "s VERIFIED" in shown and ("\x1b[" in shown) == coloured


@pytest.mark.parametrize(("words", "progress"), [(SOLVE, "searching"), (VERIFY, "fair-vc-to-spc")])
def test_progress_shows_only_on_a_terminal_and_is_wiped(cli, monkeypatch, words, progress):
    done = cli(*words)
    assert not set("\r\x1b") & set(done.stdout + done.stderr) and progress not in done.stderr
    shown = on_a_terminal(monkeypatch, "stderr", words)
    assert progress in shown and shown.endswith(" \r")


@pytest.mark.parametrize("words", [["--help"], CHECK, ["encode", *SOLVE[1:], "-k", "4"]])
def test_a_closed_pipe_is_quiet_and_no_verdict(command, words):
    reader, writer = os.pipe()
    os.close(reader)
    buffered = {**os.environ, "PYTHONUNBUFFERED": ""}
    with open(writer, "w") as closed:
        done = subprocess.run(
            [*command, *words], stdout=closed, stderr=subprocess.PIPE, text=True, env=buffered
        )
    assert done.returncode == 141
    assert all(line.startswith("note: ") for line in done.stderr.splitlines())


needs_devices = pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs Linux's devices")


@needs_devices
@pytest.mark.parametrize(("words", "unbuffered"), [(["--help"], "1"), (CHECK, ""), (CHECK, "1")])
def test_a_full_output_is_an_error_and_no_verdict(command, words, unbuffered):
    environment = {**os.environ, "PYTHONUNBUFFERED": unbuffered}
    with open("/dev/full", "w") as full:
        done = subprocess.run(
            [*command, *words], stdout=full, stderr=subprocess.PIPE, text=True, env=environment
        )
    assert done.returncode == 2
    said = [line for line in done.stderr.splitlines() if not line.startswith("note: ")]
    assert said == ["sparsehs: error: standard output: I/O error: No space left on device"]


@needs_devices
@pytest.mark.parametrize("words", [CHECK, ["check", "missing.cert"]])
def test_the_exit_code_needs_no_standard_error(command, words):
    with open("/dev/full", "w") as full:
        assert subprocess.run([*command, *words], stdout=full, stderr=full).returncode == 2


@needs_devices
@pytest.mark.parametrize("name", ["/dev/stdout", "log"])
def test_a_solution_is_appended_to_the_output(command, tmp_path, name):
    (tmp_path / "edge.csv").write_text("from,to\nhub,a\nhub,b\n")
    (tmp_path / "log").write_text("earlier\n")
    words = [*command, "solve", "vertex-cover", "edge.csv", "--solution", name]
    with open(tmp_path / "log", "a") as log:
        subprocess.run(words, stdout=log, cwd=tmp_path, check=True)
    lines = (tmp_path / "log").read_text().splitlines()
    assert lines[0] == "earlier" and lines.index("hub") < lines.index("optimal: 1")


def test_an_absent_output_leaves_the_exit_code(monkeypatch):
    monkeypatch.setattr(sys, "stdout", None)
    assert main(CHECK) == 0


def test_windows_calls_a_closed_pipe_an_invalid_argument(monkeypatch):
    class Closed(io.StringIO):
        def write(self, text):
            raise OSError(errno.EINVAL, "Invalid argument")

    monkeypatch.setattr(sys, "stdout", Closed())
    assert main(["--help"]) == 2
    monkeypatch.setattr(sys, "platform", "win32")
    assert main(["--help"]) == 141


def test_a_device_without_a_size_is_no_terminal(monkeypatch):
    with open(os.devnull, "w") as nul, monkeypatch.context() as patch:
        nul.isatty = lambda: True
        patch.setattr(sys, "stderr", nul)
        assert main(SOLVE) == 0
