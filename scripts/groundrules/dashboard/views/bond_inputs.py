"""The last part of a bond's page: the input rows behind its figures."""

import json
from datetime import timedelta

from groundrules.dashboard import data, elements
from groundrules.explain.query import Explanation
from groundrules.formats import WORDS

TITLE = "Input rows"
# A day's figures use the exchange rates and curves at each end of its month, and the deposit rates between.
ROWS = """
    with of_bond as (
        from intermediate.int_source_rows
        where subject = $bond_id and input_table not in ('fx_rates', 'cash_rates', 'curves')
    ),
    opening as (
        select max(level_date) as opening from calculation_days where level_date < date_trunc('month', $day)
    ),
    rates as (
        select source.* from intermediate.int_source_rows as source, opening
        where subject = $currency and list_contains($rate_tables, input_table)
            and row_date between $earliest and $day
        qualify row_date = max(row_date) filter (row_date <= opening) over (partition by input_table)
            or row_date = max(row_date) over (partition by input_table)
            or (input_table = 'cash_rates' and row_date > opening)
    )
    select input_table, row_date, row_values, source_file, source_row
    from (select *, 1 as part from of_bond union all select *, 2 from rates)
    order by part, row_date is not null, input_table, row_date, source_file, source_row
"""
NOT_VALUES = ("source_file", "source_row", "effective_date", "rate_date", "curve_date", "call_date")
LONGEST_CARRY = timedelta(days=100)


def show(found: Explanation) -> None:
    if not data.has_table("int_source_rows", "intermediate"):
        elements.section(TITLE)
        elements.note("A published results file has no input, and nor has a warehouse from before 0.3.0.")
        return
    bond, day = found.bond, found.day["level_date"]
    is_used = {"fx_rates": True, "cash_rates": bond["universe"] == "government", "curves": found.risk}
    rows = data.frame(
        ROWS,
        bond_id=bond["bond_id"],
        currency=bond["currency"],
        day=day,
        earliest=day - LONGEST_CARRY,
        rate_tables=[table for table, used in is_used.items() if used],
    )
    rows = rows.assign(row_values=rows["row_values"].map(_in_words))
    elements.table(
        TITLE, rows, "all of the bond's own but its prices, and the rates and curves of this month"
    )


def _in_words(row: str) -> str:
    return " · ".join(
        f"{WORDS(name)} {value:,.12g}" if isinstance(value, float) else f"{WORDS(name)} {value}"
        for name, value in json.loads(row).items()
        if value is not None and name not in NOT_VALUES
    )
