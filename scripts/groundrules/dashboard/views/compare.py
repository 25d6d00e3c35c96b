"""Indices side by side, and the gap to their official levels."""

import streamlit as st

from groundrules.dashboard import charts, data, elements, pickers
from groundrules.formats import DAY, heading

DEFAULT_COUNT = 4

# Each return to date starts from nothing with its period, so the lines share a base without rebasing.
PERIODS = {
    "ytd_return_pct": "year",
    "qtd_return_pct": "quarter",
    "mtd_return_pct": "month",
    "since_inception_return_pct": None,
}
LATEST = """
    select
        index_id, name, currency, level_date, level, mtd_return_pct, qtd_return_pct, ytd_return_pct,
        return_1y_pct, annualised_return_pct, volatility_pct, max_drawdown_pct,
        columns('^(yield_to_worst_pct|real_yield_pct|discount_margin_bp)$'), modified_duration
    from index_levels
    join indices using (index_id)
    join index_performance using (index_id, level_date)
    left join index_trailing_returns using (index_id, level_date)
    left join index_analytics using (index_id, level_date)
    where index_id in (select unnest($index_ids))
    qualify level_date = max(level_date) over (partition by index_id)
    order by list_position($index_ids, index_id)
"""
HISTORY = """
    select index_id, level_date, mtd_return_pct, qtd_return_pct, ytd_return_pct, since_inception_return_pct
    from index_levels join index_performance using (index_id, level_date)
    where index_id in (select unnest($index_ids))
        and level_date >= coalesce(date_trunc($period::varchar, $day), level_date)
    order by list_position($index_ids, index_id), level_date
"""
TRACKING = """
    select
        index_id, frequency, first_date, last_date, gap_count, mean_gap_bp, largest_gap_bp, cumulative_gap_bp,
        tracking_error_bp
    from official_tracking order by index_id, frequency
"""
# Daily gaps where an index has them, else monthly ones.
GAPS = """
    select
        index_id, frequency, level_date, level, official_level, return_pct, official_return_pct, gap_bp,
        cumulative_gap_bp
    from official_gaps
    qualify frequency = min(frequency) over (partition by index_id)
    order by index_id, level_date
"""


def show() -> None:
    elements.title("Indices compared", "Each in its own currency, to its own latest day")
    listed = pickers.indices()
    labels = pickers.index_labels(listed[listed["status"] == "calculated"])
    if not labels:
        elements.notice("No index was calculated. The page Data and restatements says what each one lacks.")
        return
    index_choice, period_choice = st.columns([10, 1.8])
    with index_choice:
        index_ids = _pick_indices(labels)
    if not index_ids:
        elements.notice("Choose one or more indices.")
    else:
        latest = data.frame(LATEST, index_ids=index_ids)
        with period_choice:
            periods = [
                column for column, period in PERIODS.items() if not period or latest[column].notna().any()
            ]
            column = pickers.pick("Period", "period", periods, heading)
        day = latest["level_date"].max()
        history = data.frame(HISTORY, index_ids=index_ids, period=PERIODS[column], day=day)
        history = history[["index_id", "level_date", column]].dropna()
        elements.section("Cumulative return", f"{heading(column).lower()}, {DAY(day)}", history)
        charts.line(history, "level_date", column, by="index_id", height=320)
        elements.table(
            "Return, risk and analytics", latest, columns=list(latest.columns[latest.notna().any()])
        )
    _official_gaps()


def _pick_indices(labels: dict[str, str]) -> list[str]:
    """Unless the address lists them: the index that the user came with, and the headline ones."""
    first = st.query_params.get_all("index")
    asked = st.query_params.get_all("indices") or [*first, *list(labels)[: DEFAULT_COUNT - len(first)]]
    found = {name: pickers.named(name, labels) for name in asked if name}
    known = list(dict.fromkeys(filter(None, found.values())))
    index_ids, most = known[: len(charts.PALETTE)], len(charts.PALETTE)
    settings = pickers.bound("indices", index_ids)
    st.multiselect(
        "Indices",
        list(labels),
        None,
        labels.__getitem__,
        max_selections=most,
        filter_mode="contains",
        **settings,
    )
    if unknown := [name for name, index_id in found.items() if not index_id]:
        elements.notice(f"Left out, as unknown or not calculated: {', '.join(unknown)}.", is_warning=True)
    if known[most:]:
        elements.notice(f"Left out, as the chart holds {most}: {', '.join(known[most:])}.", is_warning=True)
    return index_ids


def _official_gaps() -> None:
    tracking = data.frame(TRACKING)
    empty = "There is nothing to compare with. Give official levels in the input table official_levels."
    elements.table("Against official levels", tracking, "our return less the official one", empty=empty)
    if not tracking.empty:
        gaps = data.frame(GAPS)
        elements.section("Cumulative gap", "basis points", gaps)
        charts.line(gaps, "level_date", "cumulative_gap_bp", by="index_id", height=220)
