"""What a rebalance added, removed and resized, its turnover, and a preview of the next one."""

import pandas as pd
import streamlit as st

from groundrules.dashboard import charts, data, elements, pickers
from groundrules.dashboard.formats import DAY

TURNOVER = """
    select
        rebalance_date, level_date, is_projected, added_count, removed_count, resized_count, turnover_pct,
        duration_extension
    from index_turnover where index_id = $index_id order by rebalance_date desc
"""
CHANGES = """
    select change, bond_id, name, reason, detail, changes.currency, par_before, par_after
    from index_changes as changes join bond_terms using (bond_id)
    where index_id = $index_id and rebalance_date = $day
    order by reason = 'reweighted', greatest(par_before, par_after) desc, bond_id
"""
PREVIEW_CHANGES = CHANGES.replace("from index_changes", "from index_preview_changes")
PREVIEW = """
    select bond_id, name, preview.currency, par, weight
    from index_preview as preview join bond_terms using (bond_id)
    where index_id = $index_id and preview_date = $day order by weight desc, bond_id
"""
FIGURES = ("added_count", "removed_count", "resized_count", "turnover_pct", "duration_extension")


def show() -> None:
    heading, index_choice, day_choice = pickers.header_columns()
    with index_choice:
        index = pickers.pick_index(pickers.BOND_FAMILIES)
    with heading:
        elements.title("Rebalance", index["name"])
    if problem := pickers.not_calculated(index):
        elements.notice(problem)
        return
    turnover = data.frame(TURNOVER, index_id=index["index_id"])
    past, coming = turnover[~turnover["is_projected"]], turnover[turnover["is_projected"]]
    done_tab, preview_tab = st.tabs(["Month-end rebalance", "Next month's preview"])
    with done_tab:
        if past.empty:
            elements.notice("The index has had no rebalance since its first profile.")
        else:
            with day_choice:
                day = pickers.pick_day("Rebalance", list(past["rebalance_date"]))
            elements.figures(data.first_row(past[past["rebalance_date"] == day]), FIGURES)
            _changes(
                data.frame(CHANGES, index_id=index["index_id"], day=day), ("Additions", "Removals", "Resized")
            )
            elements.section("Turnover", "one-way, at each rebalance", past)
            charts.columns(past, "rebalance_date", "turnover_pct")
    with preview_tab:
        if coming.empty:
            elements.notice("There is no preview: the prices end on a month-end, or the index is empty.")
        else:
            _preview(index["index_id"], data.first_row(coming))


def _preview(index_id: str, coming: data.Row) -> None:
    elements.note(
        f"The rebalance of {DAY(coming['rebalance_date'])}, as known on {DAY(coming['level_date'])}."
    )
    elements.figures(coming, FIGURES)
    changes = data.frame(PREVIEW_CHANGES, index_id=index_id, day=coming["rebalance_date"])
    _changes(changes, ("To be added", "To be removed", "To be resized"))
    elements.table(
        "Projected profile", data.frame(PREVIEW, index_id=index_id, day=coming["level_date"]), most=100
    )


def _changes(changes: pd.DataFrame, names: tuple[str, str, str]) -> None:
    for change, name in zip(("added", "removed", "resized"), names, strict=True):
        with st.container(key=f"changes-{name}"):
            elements.table(name, changes[changes["change"] == change].drop(columns="change"), most=100)
