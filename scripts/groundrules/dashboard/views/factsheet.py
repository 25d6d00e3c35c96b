"""One index on one day: its level, returns, risk and analytics, and what it holds."""

import calendar
from datetime import date

import streamlit as st

from groundrules.dashboard import charts, data, downloads, elements, pickers
from groundrules.dashboard.views import composites, holdings
from groundrules.formats import CODE, DAY, RETURN, Format
from groundrules.reports import cautions
from groundrules.reports.indices import RETURNS, bond_headlines, calendar_returns, characteristics
from groundrules.reports.subject import Subject

DAYS = "select level_date from index_levels where index_id = $index_id order by level_date"
HISTORY = """
    select index_id, level_date, level, daily_return_pct, drawdown_pct
    from index_levels join index_performance using (index_id, level_date)
    where index_id = $index_id and level_date <= $day order by level_date
"""
PERIODS = dict(enumerate([*calendar.month_abbr[1:], "Full year or to date"], start=1))


def show() -> None:
    heading, index_choice, day_choice = pickers.header_columns()
    with index_choice:
        index = pickers.pick_index()
    days = data.values(DAYS, index_id=index["index_id"])
    with day_choice:
        last_days = sorted({pickers.month_end(each): each for each in days}.values(), reverse=True)
        day = pickers.pick_day("As of", last_days, unlisted=days) if days else None
    with heading:
        elements.title(index["name"], *_as_subject(index).description)
    if day is None:
        elements.notice(pickers.not_calculated(index) or "This index has no level yet.")
        return
    is_blend = index["family"] == "composite" and bool(index["has_bonds"])
    has_preview = not holdings.preview_rows(index["index_id"], day).empty
    downloads.offer(index["index_id"], day, is_blend=is_blend, has_preview=has_preview)
    elements.warnings(cautions.of_subject(data.frame, _as_subject(index), day))
    _performance(index, day)
    _calendar_returns(index["index_id"], day)
    if index["family"] == "composite":
        composites.legs(index["index_id"], day)
    if index["has_bonds"]:
        holdings.show(index, day)


def _as_subject(index: data.Row) -> Subject:
    return Subject(
        index["index_id"],
        **{name: value for name, value in index.items() if name not in ("index_id", "has_bonds")},
    )


def _performance(index: data.Row, day: date) -> None:
    key = {"index_id": index["index_id"], "day": day}
    history, returns = data.frame(HISTORY, **key), data.row(RETURNS, **key)
    analytics = characteristics(data.frame, index["index_id"], day)
    has_bonds = index["has_bonds"]
    last = bond_headlines(analytics) if has_bonds else ("volatility_pct", "max_drawdown_pct")
    elements.figures(
        {"level": history["level"].iloc[-1], **returns, **analytics},
        ("level", "daily_return_pct", "mtd_return_pct", "ytd_return_pct", *last),
    )
    chart_column, *fact_columns = st.columns([2, 1, 1] if has_bonds else [3, 1], gap="medium")
    with chart_column:
        elements.section("Index level", f"from {DAY(history['level_date'][0])}", history)
        charts.line(history, "level_date", "level", height=235)
        elements.section("Drawdown")
        charts.area(history, "level_date", "drawdown_pct", height=115)
    with fact_columns[0]:
        elements.facts("Return and risk", returns)
    if has_bonds:
        with fact_columns[1]:
            elements.facts("Characteristics", analytics, holdings.value_currency(index))


def _calendar_returns(index_id: str, day: date) -> None:
    returns, parts = calendar_returns(data.frame, index_id, day)
    by_year = returns.pivot(index="year", columns="month", values="return_pct").reindex(columns=list(PERIODS))
    rows = by_year.rename(columns=PERIODS).sort_index(ascending=False).reset_index()
    elements.section("Monthly returns", f"{day:%B %Y} runs to {DAY(day)}" * bool(parts), rows)
    if rows.empty:
        elements.note("The index has no whole month yet.")
    else:
        formats: dict[str, Format] = {"year": CODE, **dict.fromkeys(PERIODS.values(), RETURN)}
        elements.grid(rows, formats)
