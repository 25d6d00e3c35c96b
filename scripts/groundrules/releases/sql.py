"""Users' text in SQL that cannot take parameters."""

import re
from pathlib import Path


def literal(text: str | Path) -> str:
    return "'" + str(text).replace("'", "''") + "'"


def identifier(name: str) -> str:
    return '"' + name.replace('"', '""') + '"'


def file_literal(path: Path) -> str:
    """A path for DuckDB to read, which would otherwise take *, ? and [ in it as a pattern."""
    return literal(re.sub(r"([*?\[])", r"[\1]", path.absolute().as_posix()))
