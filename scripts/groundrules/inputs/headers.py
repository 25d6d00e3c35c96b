"""Finds a table's columns in a header, and names the headings that are left over."""

import difflib
import re
from collections.abc import Container, Iterable, Sequence
from functools import cache, lru_cache
from importlib.resources import files
from typing import Any

import yaml

from groundrules.inputs.cells import squash
from groundrules.inputs.issues import FileLog
from groundrules.inputs.limits import MAX_COLUMNS
from groundrules.inputs.spec import Column, Table, tables

# How alike two names are, from 0 to 1, to be taken for a misspelling, and for a hint.
SIMILAR, RELATED = 0.8, 0.6
SHOWN_HEADINGS = 10
# What a desk may call the filters of a custom index.
_OUR_WORDS = {
    "maturity": "lifeyears", "minrating": "worstquality", "maxrating": "bestquality", "rating": "quality",
    "sector": "industry",
}  # fmt: skip

# Columns and sheets that people keep for themselves.
FOR_PEOPLE = re.compile(r"(notes?|comments?|remarks?|description|sources?|readme|about|unnamed\d*|)")


@cache
def _terminal() -> dict[str, dict[str, Any]]:
    text = files(__package__).joinpath("terminal_headings.yml").read_text(encoding="utf-8")
    return yaml.load(text, getattr(yaml, "CBaseLoader", yaml.BaseLoader))


@cache
def _ranked(column: Column) -> list[set[str]]:
    """The headings of a column, best first. Those of one set are equally good."""
    inexact = _terminal()["inexact"].get(column.name, {}).get("headings", [])
    fields = [*column.meta.get("last_aliases", []), *_terminal()["exact"].get(column.name, []), *inexact]
    aliases = set(map(squash, column.meta.get("aliases", [])))
    return [{squash(column.name)}, aliases, *({squash(field)} for field in fields)]


@cache
def _names(table_name: str) -> dict[str, str]:
    """The column that each accepted heading stands for."""
    ranked = [
        (rank, heading, column.name)
        for column in tables()[table_name].columns
        for rank, headings in enumerate(_ranked(column))
        for heading in headings
    ]
    return {heading: name for _, heading, name in sorted(ranked, reverse=True)}


@lru_cache(maxsize=16_384)
def heading_key(heading: str) -> str:
    return squash(heading[:200])


def column_named(heading: str, table: Table) -> str | None:
    return _names(table.name).get(heading_key(heading))


def columns_named(cells: Sequence[str], table: Table) -> set[str]:
    names = _names(table.name)
    return {names[key] for key in map(heading_key, cells[:MAX_COLUMNS]) if key in names}


def header_score(cells: Sequence[str], table: Table) -> tuple[bool, int]:
    """Whether a row names every required column, and how many columns it names."""
    named = columns_named(cells, table)
    return all(column.name in named for column in table.columns if column.required), len(named)


def find_column(headings: dict[int, str], column: Column, table: Table, log: FileLog) -> list[int]:
    """The positions of the best heading for a column. More than one is an error, which is logged."""
    own = {i: heading for i, heading in headings.items() if column_named(heading, table) == column.name}
    inexact = _terminal()["inexact"].get(column.name, {})
    for keys in _ranked(column):
        found = [i for i, heading in own.items() if heading_key(heading) in keys]
        if len(found) > 1:
            listed = " and ".join(f'"{own[i].strip()}"' for i in found)
            message = f"The headings {listed} could each be this column. Name just one {column.name}."
            log.add("error", "ambiguous_column", message, column=column.name)
        elif found and keys <= set(map(squash, inexact.get("headings", []))):
            log.tally("inexact_column", inexact["warning"], column=column.name, value=own[found[0]])
        if found:
            return found
    return []


def match_columns(
    header: Sequence[str], table: Table, lacking: Container[str], log: FileLog
) -> dict[str, int]:
    """The position of each column that the header has. Each of `lacking` is an error."""
    headings = dict(enumerate(header))
    unknown = {heading_key(text): text.strip() for text in header if not column_named(text, table)}
    positions: dict[str, int] = {}
    absent, misspelt = [], set()
    for column in table.columns:
        if found := find_column(headings, column, table, log):
            positions |= {column.name: found[0]} if len(found) == 1 else {}
            continue
        absent.append(column)
        own = squash(column.name)
        close = difflib.get_close_matches(own, unknown, 1, SIMILAR)
        close = close or [key for key in unknown if key.startswith(own) and "_" in column.name]
        misspelt.update(close[:1])
        hint = f'Did you mean "{unknown[close[0]]}" to be {column.name}? Rename it.' if close else ""
        if column.name == "clean_price" and any(re.search("dirty|yield|yld", key) for key in unknown):
            hint = "A dirty price or a yield cannot stand in for it."
        if column.name in lacking:
            message = f"This required column is missing. {hint or 'Add it to the header.'}"
            log.add("error", "missing_column", message, column=column.name)
        elif hint and not column.required:
            log.tally(
                "misspelt_column",
                f"This column is absent, so it is read as empty. {hint}",
                column=column.name,
            )
    # Vendors' files of quotes carry many other fields. They matter only if one could be an absent column.
    may_matter = not table.quote or (absent and not table.meta.get("daily_key"))
    if may_matter and all(column.name in positions for column in table.columns if column.required):
        unread = (text for i, text in headings.items() if i not in positions.values())
        known = misspelt | set(map(squash, table.meta.get("passes_over", [])))
        name_unread((text for text in unread if heading_key(text) not in known), absent, log)
    return positions


def name_unread(headings: Iterable[str], absent: Sequence[Column], log: FileLog) -> None:
    unread = [text.strip()[:80] for text in headings if not FOR_PEOPLE.fullmatch(heading_key(text))]
    if not unread:
        return
    meant = {key: column.name for column in absent for keys in _ranked(column)[:2] for key in keys}
    meant = {key: name for key, name in meant.items() if name != "name" or key == "name"}
    shown = []
    for text in unread[:SHOWN_HEADINGS]:
        key = heading_key(text)
        ours = key
        for word, our_word in _OUR_WORDS.items():
            ours = ours.replace(word, our_word)
        close = [ours] if ours in meant else difflib.get_close_matches(key, meant, 1, RELATED)
        shown.append(f'"{text}"' + (f" (did you mean {meant[close[0]]}?)" if close else ""))
    more = f" and {len(unread) - len(shown):,} more" if len(unread) > len(shown) else ""
    log.tally("unread_column", f"Not read: {', '.join(shown)}{more}. Rename any column that should count.")
