"""Lays sections out as plain text."""

import re
import textwrap
from itertools import zip_longest

from groundrules.explain.section import Section

WIDEST_CELL = 76
NUMBER = re.compile(r"-?[\d,.]+%?")


def as_text(sections: list[Section]) -> str:
    blocks = []
    for section in sections:
        body = [*section.lines, *(_table(section) if section.rows else [])]
        lines = [section.title, *(f"  {line}".rstrip() for line in body)]
        blocks.append("\n".join(printable(line) for line in lines))
    return "\n\n".join(blocks)


def printable(text: str) -> str:
    """Without the control characters by which a name in the input could steer the terminal."""
    return "".join(character if character.isprintable() else " " for character in text)


def _table(section: Section) -> list[str]:
    lines = [line for row in (section.header, *section.rows) for line in _row_lines(row)]
    widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
    is_number = [all(map(NUMBER.fullmatch, column)) for column in zip(*section.rows, strict=True)]
    return [
        "  ".join(
            cell.rjust(width) if right else cell.ljust(width)
            for cell, width, right in zip(line, widths, is_number, strict=True)
        )
        for line in lines
    ]


def _row_lines(row: tuple[str, ...]) -> list[tuple[str, ...]]:
    cells = [
        [part for line in cell.splitlines() for part in textwrap.wrap(line, WIDEST_CELL)] for cell in row
    ]
    return list(zip_longest(*cells, fillvalue=""))
