"""Finds values in a column that is not read, in the tables that say what an index is. They hold a release."""

from collections.abc import Collection, Sequence

import pyarrow as pa

from groundrules.inputs.headers import FOR_PEOPLE, heading_key
from groundrules.inputs.issues import FileLog
from groundrules.inputs.spec import RULES, Table


def columns(header: Sequence[str], taken: Collection[int], table: Table) -> dict[str, int]:
    if table.name not in ("custom_indices", "exclusions") and not table.name.startswith(f"{RULES}_"):
        return {}
    return {
        f"unread {i}": i
        for i, text in enumerate(header)
        if i not in taken and not text.strip().startswith("_") and not FOR_PEOPLE.fullmatch(heading_key(text))
    }


def check_column(heading: str, values: pa.Array, rows: pa.Array, log: FileLog) -> None:
    cells = zip(rows.to_pylist(), values.to_pylist(), strict=True)
    if filled := [(row, str(value)) for row, value in cells if value is not None and str(value).strip()]:
        name, (row, value) = heading.strip()[:80], filled[0]
        message = (
            f'The column "{name}" has values and is not read, so an index may not be what you meant.'
            " Give it a name that is read, or start its name with _ if it is only for you."
        )
        log.tally("unread_values", message, count=len(filled), row=row, column=name, value=value)
