"""Runs a user's Python file, with its own modules as they are on the disk now.

Python keeps one module for each name, and trusts compiled code by the size and second of its
source. Either could put other code under test than the user meant. So each run of a file gets a
package of its own, into which its `import` statements load the user's modules afresh.
"""

import ast
import builtins
import importlib
import os
import sys
import sysconfig
import traceback
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import cache
from importlib.machinery import EXTENSION_SUFFIXES, ModuleSpec, PathFinder, SourceFileLoader
from itertools import count, takewhile
from pathlib import Path
from types import CodeType, FrameType, ModuleType
from typing import Any

from .errors import Exited, InputError

PREFIX = "sparsehs_file_"
LAYERS = ("checker", "problems", "encodings", "certificates", "reductions")
MAIN = "__file__"  # the name of the file itself within its package

serial = count(1)
running: dict[str, "UserFile"] = {}  # by the name of the package


@cache
def is_installed(file: str) -> bool:
    folders = tuple(sysconfig.get_path(key) for key in ("stdlib", "purelib", "platlib"))
    return file.startswith(folders) or "site-packages" in file or "dist-packages" in file


def is_ours(name: str) -> bool:
    top = name.partition(".")[0]
    return top == "sparsehs" or (top.startswith("sparsehs_") and top.partition("_")[2] in LAYERS)


def can_load_twice(spec: ModuleSpec) -> bool:
    """Compiled extensions cannot, and installed packages need not."""
    folders = spec.submodule_search_locations or []
    if any(map(is_installed, [spec.origin or "", *folders])):
        return False
    files = [spec.origin or "", *(str(p) for f in folders for p in Path(f).rglob("*"))]
    return not any(file.endswith(tuple(EXTENSION_SUFFIXES)) for file in files)


class UserFile:
    """`names` is what the file defines. Its `if __name__ == "__main__"` part does not run."""

    def __init__(self, file: str) -> None:
        self.path = Path(file).resolve()
        self.package = f"{PREFIX}{next(serial)}"
        self.sources: dict[str, bytes] = {}  # of the file and of the user's modules that it loaded
        self.inherited = list(sys.path)
        self.kept: list[str] | None = None  # the path as the file left it, once it has run
        self.restored: list[str] = []  # what `sys.path` was set to then
        self.homes: dict[str, str | None] = {}
        self.builtins = {**vars(builtins), "__import__": self.imported}
        try:
            self.sources[str(self.path)] = self.path.read_bytes()
        except OSError as error:
            raise InputError(f"cannot be read: {error.strerror}", file) from None
        self.names = vars(self.run(file))

    def run(self, file: str) -> ModuleType:
        running[self.package] = self
        if Finder not in sys.meta_path:
            sys.meta_path.insert(0, Finder)
        sys.modules[self.package] = ModuleType(self.package)
        sys.modules[self.package].__path__ = []
        module = sys.modules[f"{self.package}.{MAIN}"] = ModuleType(f"{self.package}.{MAIN}")
        vars(module).update(__file__=str(self.path), __builtins__=self.builtins)
        importlib.invalidate_caches()
        before = self.inherited
        sys.path.insert(0, str(self.path.parent))
        try:
            code = compile(self.sources[str(self.path)], file, "exec", dont_inherit=True)
            exec(code, vars(module))
        except SyntaxError as error:
            raise InputError(f"SyntaxError: {error.msg}", error.filename, error.lineno) from None
        except (Exception, SystemExit) as error:
            if isinstance(error, InputError) and error.file in (file, *self.sources):
                raise
            frames = [f for f in traceback.extract_tb(error.__traceback__) if f.filename == file]
            cause = f"{type(error).__name__}: " * (not isinstance(error, InputError)) + str(error)
            raise InputError(cause, file, frames[-1].lineno if frames else None) from None
        finally:
            # What the file adds to the path is for its own imports, and not for the next file's.
            self.kept = list(sys.path)
            sys.path[:] = [
                *before,
                *(e for e in self.kept if e not in before and is_installed(str(e))),
            ]
            self.restored = list(sys.path)
        return module

    def folders(self) -> list[str]:
        """`sys.path` as under `python FILE.py`, and after that what only the caller has on it."""
        path = sys.path
        if self.kept is not None:  # a function may change the path as it runs
            late = Counter(sys.path) - Counter(self.restored)
            path = [*takewhile(late.__contains__, sys.path), *self.kept, *late]
        own = {*(Counter(path) - Counter(self.inherited)), str(self.path.parent)}
        own.update(filter(None, os.environ.get("PYTHONPATH", "").split(os.pathsep)))
        first = {str(Path(entry).resolve()) for entry in own}
        folders = [str(Path(entry).resolve()) for entry in path]
        callers = {
            f for f, e in zip(folders, path, strict=True) if not is_installed(str(e))
        } - first
        return sorted(folders, key=callers.__contains__)

    def located(self, name: str) -> tuple[str, ModuleSpec] | None:
        """Where an import would now find this name, unless it is ours or Python's own."""
        if is_ours(name) or name in (*sys.builtin_module_names, "__main__", "__future__"):
            return None
        specs = [(f, spec) for f in self.folders() if (spec := PathFinder.find_spec(name, [f]))]
        # As in Python, a folder without an __init__.py counts only if nothing else does.
        return min(specs, key=lambda pair: pair[1].origin is None, default=None)

    def home(self, name: str) -> str | None:
        """The folder of the user's own module of this name. The first import settles it."""
        if name not in self.homes and (found := self.located(name)):
            self.homes[name] = found[0] if can_load_twice(found[1]) else None
        return self.homes.get(name)

    def may_be_own(self, module: str) -> bool:
        """Settles nothing, as the path may change before the import runs."""
        top = module.partition(".")[0]
        found = self.located(top)
        return bool(self.homes.get(top, found and can_load_twice(found[1])))

    def import_module(self, name: str, package: str | None = None) -> ModuleType:
        own = not name.startswith(".") and self.home(name.partition(".")[0])
        return importlib.import_module(f"{self.package}.{name}" if own else name, package)

    def imported(
        self,
        name: str,
        globals: Any = None,
        locals: Any = None,
        fromlist: Sequence[str] | None = (),
        level: int = 0,
    ) -> ModuleType:
        top = name.partition(".")[0]
        if level == 0 and self.home(top):
            module = __import__(f"{self.package}.{name}", fromlist=fromlist or ())
            return module if fromlist else sys.modules[f"{self.package}.{top}"]
        module = __import__(name, globals, locals, fromlist or (), level)
        if module is importlib:
            module = ModuleType("importlib")
            vars(module).update(
                __getattr__=lambda name: getattr(importlib, name), import_module=self.import_module
            )
        return module

    @property
    def imports_late(self) -> bool:
        """Whether a function may import one of the user's modules, as only this process can."""
        functions = (
            node
            for source in self.sources.values()
            for node in ast.walk(ast.parse(source))
            if isinstance(node, ast.FunctionDef | ast.Lambda)
        )
        for node in (node for function in functions for node in ast.walk(function)):
            if isinstance(node, ast.ImportFrom):
                if node.level or self.may_be_own(str(node.module)):
                    return True
            elif isinstance(node, ast.Import):
                if any(self.may_be_own(alias.name) for alias in node.names):
                    return True
            elif getattr(node, "id", getattr(node, "attr", "")) in ("import_module", "__import__"):
                return True
        return False


class FreshLoader(SourceFileLoader):
    def get_code(self, fullname: str) -> CodeType:
        sources = running[fullname.partition(".")[0]].sources
        sources[self.path] = self.get_data(self.path)
        return compile(sources[self.path], self.path, "exec", dont_inherit=True)

    def exec_module(self, module: ModuleType) -> None:
        vars(module)["__builtins__"] = running[module.__name__.partition(".")[0]].builtins
        super().exec_module(module)


class Finder:
    """Finds the modules within the package of a `UserFile`, and no others."""

    @staticmethod
    def find_spec(
        name: str, path: Sequence[str] | None = None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        package, _, inner = name.partition(".")
        if package not in running or not inner:
            return None
        home = None if "." in inner else running[package].home(inner)
        spec = PathFinder.find_spec(name, [home] if home else path)
        if spec is not None and isinstance(spec.loader, SourceFileLoader):
            spec.loader = FreshLoader(name, spec.loader.path)
        elif spec is not None and spec.origin is None:
            spec.submodule_search_locations = list(spec.submodule_search_locations or ())
        return spec


def file_of(code: CodeType, names: dict[str, Any]) -> str:
    """Code that was sent to a worker has lost the name of its file, but its globals have it."""
    sent = code.co_filename == "<dynamic-code>"
    return str(names.get("__file__", code.co_filename)) if sent else code.co_filename


def users_line(error: BaseException | None = None) -> tuple[str | None, int | None]:
    """The innermost place in the user's own code: in the error's traceback, or in the caller's."""
    frames = traceback.walk_stack(sys._getframe())
    if error is not None:
        frames = reversed(list(traceback.walk_tb(error.__traceback__)))
    for frame, line in frames:
        file = file_of(frame.f_code, frame.f_globals)
        hidden = is_installed(file) or file.startswith(("<string>", "<frozen"))
        if not hidden and not is_ours(frame.f_globals.get("__name__", "")):
            return file, line
    return None, None


def users_frame() -> FrameType | None:
    """Of the function that has called into this package."""
    frames = (frame for frame, _ in traceback.walk_stack(sys._getframe()))
    return next((f for f in frames if not is_ours(f.f_globals.get("__name__", ""))), None)


@contextmanager
def exit_refused() -> Iterator[None]:
    """An exit code that a user's code chose would pass for a verdict."""
    try:
        yield
    except SystemExit as stop:
        given = "" if stop.code is None else repr(stop.code)
        raise Exited(f"the code calls sys.exit({given})", *users_line(stop)) from None
