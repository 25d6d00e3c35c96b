"""Codes in the form in which the input reader gives them, so that new rows compare with old ones."""

from functools import cache

from groundrules.inputs.cells import BadValue
from groundrules.inputs.codes import parse_text
from groundrules.inputs.spec import tables


@cache
def canonical(table: str, column_name: str, text: str) -> str | None:
    """The code as the column holds it, or None if the column doesn't accept it."""
    [column] = [column for column in tables()[table].columns if column.name == column_name]
    try:
        code = parse_text(text.strip(), column) if text.strip() else None
    except BadValue:
        return None
    return code if code in column.meta.get("codes", [code]) else None


def country_code(text: str) -> str | None:
    return canonical("entities", "country", text)
