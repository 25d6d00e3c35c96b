"""Dates in a download whose publisher does not fix the order of day and month."""

from collections.abc import Sequence
from datetime import date
from functools import lru_cache

from groundrules.importers.download import Record
from groundrules.inputs.cells import BadValue
from groundrules.inputs.dates import is_dotted, parse_date, readings
from groundrules.inputs.settings import settings_for

# A file of prices has each date many times.
_parse_date = lru_cache(maxsize=32_768)(parse_date)


def day_order(records: Sequence[Record], columns: Sequence[str], table: str) -> str | None:
    """The order that the file's own dates show, else that of the setting. Dotted dates have the day first."""
    texts = dict.fromkeys(record.text(column) for record in records for column in columns)
    shown = next((order for text in texts if len(found := readings(text)) == 1 for order in found), None)
    return shown or settings_for(table).date_order or ("dmy" if any(map(is_dotted, texts)) else None)


def day_in_order(record: Record, column: str, order: str | None) -> date:
    text = record.required(column)
    try:
        return _parse_date(text, order)
    except BadValue as fault:
        raise record.place.error(f"{column} is {text!r}. {fault}") from None
