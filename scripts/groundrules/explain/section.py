"""A part of an explanation, as plain text that any front end can lay out."""

from collections.abc import Sequence
from dataclasses import dataclass


@dataclass(frozen=True)
class Section:
    """Sentences, then a table. The text holds users' own words, so it must never be read as markup."""

    title: str
    lines: list[str]
    header: tuple[str, ...] = ()
    rows: Sequence[tuple[str, ...]] = ()
