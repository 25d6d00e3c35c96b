"""Finds a table's header among the first rows of a file, and its columns in the header."""

import difflib
from collections.abc import Sequence
from functools import cache, lru_cache

from groundrules.inputs.cells import squash
from groundrules.inputs.issues import FileLog, UnreadableFile
from groundrules.inputs.limits import MAX_COLUMNS, MAX_ROWS_ABOVE_HEADER
from groundrules.inputs.spec import Table, tables

SIMILAR = 0.8


@cache
def _names(table_name: str) -> dict[str, str]:
    """The column that each accepted heading stands for."""
    columns = tables()[table_name].columns
    aliases = {squash(alias): column.name for column in columns for alias in column.meta.get("aliases", [])}
    return aliases | {squash(column.name): column.name for column in columns}


@lru_cache(maxsize=4096)
def _key(heading: str) -> str:
    return squash(heading[:200])


def header_score(cells: Sequence[str], table: Table) -> tuple[bool, int]:
    """Whether a row names every required column, and how many columns it names."""
    named = {_names(table.name).get(_key(cell)) for cell in cells[:MAX_COLUMNS]} - {None}
    return all(column.name in named for column in table.columns if column.required), len(named)


def no_header(table: Table) -> UnreadableFile:
    required = ", ".join(column.name for column in table.columns if column.required)
    return UnreadableFile(
        "no_header",
        f"There is no header in the first {MAX_ROWS_ABOVE_HEADER} rows. Add a row that names the columns"
        f" ({required}), separated by commas, semicolons, tabs or pipes.",
    )


def match_columns(header: Sequence[str], table: Table, log: FileLog) -> dict[str, int]:
    """The position of each column that the header has. A column's own name beats an alias."""
    if len(header) > MAX_COLUMNS:
        message = f"The file has {len(header):,} columns, and the limit is {MAX_COLUMNS:,}. Remove some."
        raise UnreadableFile("too_many_columns", message)
    names = _names(table.name)
    keys = [_key(heading) for heading in header]
    unknown = {key: heading.strip() for key, heading in zip(keys, header, strict=True) if key not in names}
    positions = {}
    for column in table.columns:
        own = squash(column.name)
        found = [i for i, key in enumerate(keys) if key == own]
        found = found or [i for i, key in enumerate(keys) if names.get(key) == column.name]
        if len(found) == 1:
            positions[column.name] = found[0]
        elif found:
            headings = " and ".join(f'"{header[i].strip()}"' for i in found)
            message = f"The headings {headings} could each be this column. Name just one {column.name}."
            log.add("error", "ambiguous_column", message, column=column.name)
        else:
            close = difflib.get_close_matches(own, unknown, 1, SIMILAR)
            close = close or [key for key in unknown if key.startswith(own) and "_" in column.name]
            hint = f'Did you mean "{unknown[close[0]]}" to be {column.name}? Rename it.' if close else ""
            if column.required:
                message = f"This required column is missing. {hint or 'Add it to the header.'}"
                log.add("error", "missing_column", message, column=column.name)
            elif hint:
                message = f"This column is absent, so it is read as empty. {hint}"
                log.add("warning", "misspelt_column", message, column=column.name)
    return positions
