"""The last part of a bond's page: the input rows behind its figures."""

import json
from datetime import timedelta

from groundrules.dashboard import data, elements
from groundrules.explain.query import Explanation
from groundrules.formats import WORDS

TITLE = "Input rows"
# A day's figures use its curve, the exchange rates at each end of its month, and the deposit rates between.
ROWS = """
    with of_bond as (
        from intermediate.int_source_rows
        where subject = $bond_id and input_table not in ('fx_rates', 'cash_rates', 'curves')
    ),
    of_currency as materialized (
        from intermediate.int_source_rows where subject = $currency and row_date between $earliest and $day
    ),
    rates as (
        from of_currency where list_contains($rate_tables, input_table)
        qualify row_date = max(row_date) filter (row_date <= $opening) over (partition by input_table)
            or row_date = max(row_date) over (partition by input_table)
            or (input_table = 'cash_rates' and row_date > $opening)
    )
    select input_table, row_date, row_values, source_file, source_row
    from (
        select *, 1 as part from of_bond
        union all select *, 2 from rates
        union all select *, 3 from of_currency where input_table = 'curves' and row_date = $curve_date
    )
    order by part, row_date is not null, input_table, row_date, source_file, source_row
"""
NOT_VALUES = ("source_file", "source_row", "effective_date", "rate_date", "curve_date", "call_date")
LONGEST_CARRY = timedelta(days=62)


def show(found: Explanation) -> None:
    if not data.has_table("int_source_rows", "intermediate"):
        elements.section(TITLE)
        elements.note("A published results file has no input, and nor has a warehouse from before 0.3.0.")
        return
    opening = found.day["rebalance_date"]
    rows = data.frame(
        ROWS,
        bond_id=found.bond["bond_id"],
        currency=found.bond["currency"],
        day=found.day["level_date"],
        opening=opening,
        earliest=opening - LONGEST_CARRY,
        rate_tables=["fx_rates", *["cash_rates"] * (found.bond["universe"] == "government")],
        curve_date=found.risk and found.risk["curve_date"],
    )
    rows = rows.assign(row_values=rows["row_values"].map(_in_words))
    elements.table(TITLE, rows, "all of the bond's own but its prices, and the rates and curve of this day")


def _in_words(row: str) -> str:
    return " · ".join(
        f"{WORDS(name)} {value:,.12g}" if isinstance(value, float) else f"{WORDS(name)} {value}"
        for name, value in json.loads(row).items()
        if value is not None and name not in NOT_VALUES
    )
