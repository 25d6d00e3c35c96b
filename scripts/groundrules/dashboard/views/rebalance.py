"""What a rebalance added, removed and resized, its turnover, and a preview of the next one."""

from datetime import date

import pandas as pd
import streamlit as st

from groundrules.dashboard import charts, data, elements, pickers
from groundrules.dashboard.views import holdings
from groundrules.formats import DAY

REBALANCES = "select month_end from index_monthly_returns where index_id = $index_id order by 1 desc"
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
VIEWS = {"done": "Month-end rebalance", "preview": "Next month's preview"}
FIGURES = ("added_count", "removed_count", "resized_count", "turnover_pct", "duration_extension")


def show() -> None:
    heading, index_choice, day_choice = pickers.header_columns()
    with index_choice:
        index = pickers.pick_index("rebalanced")
    with heading:
        elements.title("Rebalance", index["name"])
    if problem := pickers.not_calculated(index):
        elements.notice(problem)
        return
    index_id = index["index_id"]
    days = data.values(REBALANCES, index_id=index_id)
    if (
        pickers.pick("View", "view", list(VIEWS), VIEWS.__getitem__, as_tabs=True, clears=["date"])
        == "preview"
    ):
        turnover = data.frame(TURNOVER, index_id=index_id)
        coming = turnover[turnover["is_projected"]]
        if coming.empty:
            elements.notice("There is no preview: the prices end on a month-end, or the index is empty.")
            return
        with day_choice:
            pickers.pick_day("Rebalance", list(coming["rebalance_date"]))
        _preview(index_id, data.first_row(coming))
    elif days:
        with day_choice:
            day = pickers.pick_day("Rebalance", days)
        _rebalance(index_id, day)
    else:
        elements.notice("The index has had no rebalance since its first profile.")


def _rebalance(index_id: str, day: date) -> None:
    turnover = data.frame(TURNOVER, index_id=index_id)
    elements.figures(data.first_row(turnover[turnover["rebalance_date"] == day]), FIGURES)
    _changes(data.frame(CHANGES, index_id=index_id, day=day), ("Additions", "Removals", "Resized"))
    past = turnover[~turnover["is_projected"]]
    if not past.empty:
        elements.section("Turnover", "one-way, at each rebalance", past)
        charts.columns(past, "rebalance_date", "turnover_pct")


def _preview(index_id: str, coming: data.Row) -> None:
    elements.note(
        f"The rebalance of {DAY(coming['rebalance_date'])}, as known on {DAY(coming['level_date'])}."
    )
    elements.figures(coming, FIGURES)
    changes = data.frame(PREVIEW_CHANGES, index_id=index_id, day=coming["rebalance_date"])
    _changes(changes, ("To be added", "To be removed", "To be resized"))
    day = coming["level_date"]
    holdings.show_preview(holdings.preview_rows(index_id, day), day, most=100)


def _changes(changes: pd.DataFrame, names: tuple[str, str, str]) -> None:
    for change, name in zip(("added", "removed", "resized"), names, strict=True):
        with st.container(key=f"changes-{name}"):
            rows = changes[changes["change"] == change].drop(columns="change")
            pars = ["par_before", "par_after"] * (rows["currency"].nunique() == 1)
            elements.table(name, rows, most=100, size=pars, summed=pars)
