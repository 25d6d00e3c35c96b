"""What the benchmark's coming rebalance means for the fund."""

from datetime import date

import pandas as pd
import streamlit as st

from groundrules.dashboard import data, elements
from groundrules.formats import DAY

TITLE = "The coming rebalance"
COMING = """
    select
        rebalance_date, turnover.level_date, added_count, removed_count, turnover_pct, duration_extension,
        modified_duration - benchmark_duration as active_duration,
        modified_duration - duration_after as active_duration_after
    from index_turnover as turnover
    left join portfolio_levels as fund on portfolio_id = $id and turnover.level_date = fund.level_date
    where index_id = $index_id and is_projected and turnover.level_date = $day
"""
# A bond that the fund holds but cannot value has an unknown weight, not one of zero.
CHANGES = """
    with fund as (
        select bond_id, weight from portfolio_positions
        where portfolio_id = $id and level_date = $day and par > 0
    ),
    today as (select bond_id, weight from index_holdings where index_id = $index_id and level_date = $day),
    preview as (select bond_id, weight from index_preview where index_id = $index_id and preview_date = $day)
    select
        change, bond_id, name, reason,
        if(fund.bond_id is null, 0, fund.weight) as fund_weight,
        coalesce(today.weight, 0) as benchmark_weight,
        coalesce(preview.weight, 0) as benchmark_weight_after,
        fund_weight - benchmark_weight_after as active_weight_after
    from index_preview_changes
    join bond_terms using (bond_id)
    left join fund using (bond_id)
    left join today using (bond_id)
    left join preview using (bond_id)
    where index_id = $index_id
    order by fund.bond_id is null, abs(benchmark_weight_after - benchmark_weight) desc, bond_id
"""
FIGURES = (
    "added_count",
    "removed_count",
    "turnover_pct",
    "duration_extension",
    "active_duration",
    "active_duration_after",
)
TABLES = {"removed": "Leaving the benchmark", "added": "Joining the benchmark", "resized": "Changing size"}


def show(fund: data.Row, day: date) -> None:
    key = {"id": fund["portfolio_id"], "index_id": fund["benchmark_id"], "day": day}
    coming = data.row(COMING, **key)
    if coming["rebalance_date"] is None:
        empty = "Only the latest day has one, before a month-end. An empty benchmark or a blend has none."
        elements.table(TITLE, pd.DataFrame(), empty=empty)
        return
    known = f"{DAY(coming['rebalance_date'])}, as known on {DAY(coming['level_date'])}"
    elements.section(TITLE, f"{known}, if the fund does not trade")
    elements.figures(coming, FIGURES)
    changes = data.frame(CHANGES, **key)
    for change, name in TABLES.items():
        rows = changes[changes["change"] == change].drop(columns="change")
        weights = [column for column in rows.columns if "weight" in column]
        with st.container(key=f"changes-{name}"):
            elements.table(
                name,
                rows,
                "the fund's own bonds first" if len(rows) else "",
                most=100,
                size=weights,
                summed=weights,
            )
