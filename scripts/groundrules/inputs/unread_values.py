"""Finds values that matter in a column that is not read.

In the tables that say what an index is, any value does, and holds a release. Among trades, it is one that
says that a row is a sale or was cancelled.
"""

from collections.abc import Collection, Sequence

import pyarrow as pa

from groundrules.inputs.cells import squash
from groundrules.inputs.headers import FOR_PEOPLE, heading_key
from groundrules.inputs.issues import FileLog
from groundrules.inputs.spec import RULES, Table

TRADES = "portfolio_trades"
_SALES = {"sell", "sells", "sale", "sales", "sold", "sl", "sellshort", "shortsale"}
_CANCELLED = {"cancel", "cancelled", "canceled", "cxl", "void", "reversed"}


def columns(header: Sequence[str], taken: Collection[int], table: Table) -> dict[str, int]:
    if table.name not in ("custom_indices", "exclusions", TRADES) and not table.name.startswith(f"{RULES}_"):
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


def check_trades(heading: str, values: pa.Array, rows: pa.Array, log: FileLog, *, has_side: bool) -> None:
    texts = [str(value or "") for value in values.to_pylist()]
    words = {text: squash(text) for text in set(texts)}
    sales = _SALES | ({"s"} if set(words.values()) <= {"", "b", "p", "s"} else set())
    name = heading.strip()[:80]
    for telling, advice in (
        (set() if has_side else sales, "so a sale could count as a purchase. Name it side"),
        (_CANCELLED, "so this trade would count. Take out the cancelled trades"),
    ):
        if (at := next((i for i, text in enumerate(texts) if words[text] in telling), None)) is not None:
            message = f"This column is not read, {advice}, or start its name with _ if it is only for you."
            log.add("error", "unread_values", message, row=rows[at].as_py(), column=name, value=texts[at])
