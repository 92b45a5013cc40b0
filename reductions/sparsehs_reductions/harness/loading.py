"""Finds a claim by its name, or in a user's file, and tells one version of it from another."""

import sys
import uuid
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import replace
from types import ModuleType
from typing import NamedTuple

from sparsehs_certificates.runtime.journal import fingerprint
from sparsehs_problems.errors import InputError, unknown_name
from sparsehs_problems.user_files import UserFile, is_installed, is_ours, running

from ..claim import Claim
from ..claims.registry import CLAIMS, is_registered, named_claim


class Loaded(NamedTuple):
    claim: Claim
    file: UserFile | None = None

    @property
    def built_in(self) -> bool:
        """Then all its code is that of sparsehs, and it reads no data."""
        name = self.claim.name
        if not all(map(is_registered, name.split("+"))):
            return False
        try:
            return self.claim is named_claim(name)
        except InputError:  # a user's claim, under the name of a chain that does not fit
            return False


def find_claim(claim: Claim | Loaded | str) -> Loaded:
    """`claim` is a claim, the name of a built-in one, such names joined by +, or FILE.py:NAME."""
    if isinstance(claim, Loaded):
        return claim
    if isinstance(claim, Claim):
        return Loaded(claim)
    if not isinstance(claim, str):
        raise InputError(f"a claim is a Reduction, a Property or a name, not {claim!r:.80}")
    if claim.endswith(".py"):
        return claim_in_file(claim, None)
    file, colon, name = claim.rpartition(":")
    return claim_in_file(file, name) if colon else Loaded(named_claim(claim))


def claim_in_file(file: str, name: str | None) -> Loaded:
    loaded = UserFile(file)
    names = loaded.names
    claims = {key: value for key, value in names.items() if isinstance(value, Claim)}
    if name in names and name not in claims:
        raise InputError(f'"{name}" is a {type(names[name]).__name__}, not a Reduction', file)
    if not claims:
        raise InputError("defines no Reduction", file)
    if name is None and len(claims) > 1:
        raise InputError(f"say which claim you mean, as FILE.py:NAME: {', '.join(claims)}", file)
    name = next(iter(claims)) if name is None else name
    if name not in claims:
        raise InputError(unknown_name("claim", name, list(claims)).cause, file)
    return Loaded(claims[name] if claims[name].name else replace(claims[name], name=name), loaded)


def users_modules() -> list[ModuleType]:
    """The loaded modules that belong neither to Python, nor to an installed package, nor to us.

    A script's functions always travel by value, so `__main__` needs no care.
    """
    return [
        module
        for name, module in sorted(sys.modules.copy().items())
        if not is_ours(name)
        and name not in ("__main__", "__mp_main__")
        and isinstance(file := getattr(module, "__dict__", {}).get("__file__"), str)
        and file.endswith(".py")
        and not is_installed(file)
        and name == module.__name__
    ]


@contextmanager
def carrying_users_code() -> Iterator[None]:
    """Within the block, pickles hold the user's code itself, as a cluster may not have it."""
    import cloudpickle

    already = cloudpickle.list_registry_pickle_by_value()
    packages = [sys.modules[name] for name in list(running)]
    carried = [module for module in packages + users_modules() if module.__name__ not in already]
    for module in carried:
        cloudpickle.register_pickle_by_value(module)
    try:
        yield
    finally:
        for module in carried:
            with suppress(ValueError):  # a run in another thread was first
                cloudpickle.unregister_pickle_by_value(module)


def portable(loaded: Loaded) -> str | bytes | None:
    """The claim as a worker gets it. None if it holds what cannot be sent, such as an open file."""
    if loaded.built_in and loaded.claim.name in CLAIMS:
        return loaded.claim.name
    if loaded.file is not None and loaded.file.imports_late:
        return None
    import cloudpickle

    try:
        return bytes(cloudpickle.dumps(loaded.claim))
    except Exception:
        return None


def identity(loaded: Loaded) -> str:
    """The name under which a claim's work is saved. The journal adds the code of sparsehs itself.

    It cannot cover all that a user's code reads, so such work is only ever reused as a hint.
    """
    if loaded.built_in:
        return loaded.claim.name
    if loaded.file is None:
        return fingerprint(portable(loaded) or uuid.uuid4())
    # A pickle may differ from run to run, so a claim in a file is known by the text of its files.
    texts = sorted(loaded.file.sources.values())
    return fingerprint(loaded.file.path.name, loaded.claim.name, texts)
