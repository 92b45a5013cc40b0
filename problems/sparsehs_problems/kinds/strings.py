"""Strings: text in which each letter counts, unlike a name."""

from typing import Any

from ..wording import counted, short
from .scalars import NameKind


class StringKind(NameKind):
    """A definition may use `str` for names, so a value that is a name and no text passes too."""

    is_text = True

    def typed(self, text: str) -> str:
        return text

    def spelled(self, value: Any) -> str:
        return f'"{short(value)}"' if isinstance(value, str) else super().spelled(value)

    def counts(self, name: str, value: Any) -> list[str]:
        if isinstance(value, str) and short(value) != value:
            return [f"{name} of {counted(len(value), 'letters')}"]
        return super().counts(name, value)
