"""A bond index's spread through time, its key-rate durations and its excess returns."""

import pandas as pd
import streamlit as st

from groundrules.dashboard import charts, data, elements, pickers
from groundrules.formats import DAY, WEIGHT
from groundrules.words import KEY_RATES

FIGURES = (
    "oas_bp",
    "z_spread_bp",
    "breakeven_inflation_pct",
    "effective_duration",
    "spread_duration",
    "effective_convexity",
)
NO_CURVES = (
    "Spreads need a government yield curve. Add a table `curves` to your input, with currency, curve_date, "
    "tenor_years and rate, and build again. For dollars, `groundrules import treasury-curve` reads the "
    "Treasury's free file."
)

RISK = "select * from index_risk where index_id = $index_id order by level_date"
EXCESS = """
    select month_end, level_date, local_return_pct, government_return_pct, excess_return_pct, coverage
    from index_excess_returns
    where index_id = $index_id and level_date <= $day and excess_return_pct is not null
    order by month_end
"""
# Each month's last figures.
DAYS = """
    select max(level_date) from index_risk where index_id = $index_id and effective_duration is not null
    group by last_day(level_date) order by all desc
"""


def show() -> None:
    heading, index_choice, day_choice = pickers.header_columns()
    with index_choice:
        index = pickers.pick_index("bonds")
    index_id = index["index_id"]
    with heading:
        elements.title("Spreads and risk", index["name"], "Our own model's figures")
    days = data.values(DAYS, index_id=index_id) if data.has_table("index_risk") else []
    if not days:
        elements.notice(pickers.not_calculated(index) or f"{index_id} has no spreads. {NO_CURVES}")
        return
    with day_choice:
        day = pickers.pick_day("Date", days)

    history = data.frame(RISK, index_id=index_id)
    history = history[history["level_date"] <= day]
    latest = data.first_row(history.tail(1))
    is_linked = latest["oas_bp"] is None and latest.get("breakeven_inflation_pct") is not None
    shown = FIGURES if is_linked else (*FIGURES, "coverage")
    elements.figures(latest, [name for name in shown if latest.get(name) is not None])
    if latest["coverage"] < 1:
        elements.note(
            f"These cover {WEIGHT(latest['coverage'])} of the market value. The rest is in default, has no "
            "curve for its currency, or has a price that no spread fits."
        )
    spread_column, key_column = st.columns([3, 2], gap="medium")
    with spread_column:
        if is_linked:
            elements.section("Breakeven inflation", "Against the nominal curve, a year", history)
            charts.line(history, "level_date", "breakeven_inflation_pct")
        else:
            _spreads(history)
    with key_column:
        keys = pd.DataFrame({"key": KEY_RATES.values(), "key_rate": [latest[key] for key in KEY_RATES]})
        elements.section("Key-rate durations", f"Years, on {DAY(day)}", keys)
        charts.bars(keys, "key", "key_rate", row_height=44)
    if not is_linked:
        _excess_returns(data.frame(EXCESS, index_id=index_id, day=day))


def _spreads(history: pd.DataFrame) -> None:
    elements.section("Spread", "Basis points over government bonds", history)
    named = history.rename(columns={"oas_bp": "OAS", "z_spread_bp": "Z-spread, as if never called"})
    lines = named.melt("level_date", ["OAS", "Z-spread, as if never called"], "measure", "spread_bp")
    charts.line(lines, "level_date", "spread_bp", by="measure")


def _excess_returns(months: pd.DataFrame) -> None:
    chart_column, table_column = st.columns([3, 2], gap="medium")
    with chart_column:
        elements.section("Excess return", "Over government bonds with the same key rates", months)
        if months.empty:
            elements.note("An excess return needs a curve at the start of its month.")
            return
        charts.columns(months, "month_end", "excess_return_pct", height=380)
    with table_column:
        newest_first = months.drop(columns=["month_end", "coverage"]).iloc[::-1]
        elements.table("Each month", newest_first)
