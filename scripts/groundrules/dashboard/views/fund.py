"""A fund against its benchmark: how it is doing, why, what it risks and holds, and what to trade."""

from datetime import date

import pandas as pd
import streamlit as st

from groundrules.dashboard import charts, data, downloads, elements, pickers
from groundrules.dashboard.views import fund_attribution, fund_rebalance, fund_risk, fund_trades
from groundrules.formats import DAY
from groundrules.reports import cautions, funds, notes

FUNDS = """
    select
        portfolio_id, portfolios.name, benchmark_id, coalesce(indices.name, index_id) as benchmark_name,
        family, portfolios.currency, first_date, last_date
    from portfolios join indices on benchmark_id = index_id
    order by first_date is null, portfolio_id
"""
POSITIONS = """
    from portfolio_positions where portfolio_id = $id and level_date = $day
    order by weight desc nulls last, bond_id
"""
HELD = "bond_id name currency par clean_price market_value weight yield_to_worst_pct modified_duration"
VIEWS = {
    "return": "Return and attribution",
    "risk": "Risk",
    "holdings": "Holdings",
    "rebalance": "The coming rebalance",
    "trades": "Trades",
}


def show() -> None:
    listed = data.frame(FUNDS) if data.has_table("portfolios") else pd.DataFrame()
    if listed.empty:
        elements.title("Fund")
        elements.notice(_why_no_fund())
        return
    heading, fund_choice, day_choice = pickers.header_columns()
    names = dict(zip(listed["portfolio_id"], listed["name"], strict=True))
    with fund_choice:
        fund_id = pickers.pick(
            "Fund", "fund", list(names), lambda each: f"{each} · {names[each]}", is_searchable=True
        )
    fund = data.first_row(listed[listed["portfolio_id"] == fund_id])
    with heading:
        elements.title(
            fund["name"],
            fund_id,
            fund["currency"],
            link=(f"Against {fund['benchmark_name']}", fund["benchmark_id"]),
        )
    days = funds.report_days(data.frame, fund_id)
    if not days:
        elements.notice(f"{fund_id} was not calculated. The page Data and restatements says why.")
        return
    with day_choice:
        day = pickers.pick_day("As of", days, clears=["from"])
    tabs, files = st.columns([6, 4], vertical_alignment="center")
    with files:
        downloads.offer(fund_id, day)
    with tabs:
        view = pickers.pick("View", "view", list(VIEWS), VIEWS.__getitem__, as_tabs=True, clears=["by"])
    months = data.frame(funds.MONTHS, id=fund_id, day=day)
    position = data.row(funds.POSITION, id=fund_id, day=day)
    found = _cautions(data.file_version(), fund_id, fund["benchmark_id"], day)
    elements.warnings(funds.coverage_warnings(months, position) + found)
    if view == "return":
        _performance(fund_id, day, months, position)
        fund_attribution.show(fund, day, months)
        _each_month(months)
    elif view == "risk":
        fund_risk.show(fund, day)
    elif view == "holdings":
        _holdings(fund_id, day)
    elif view == "rebalance":
        fund_rebalance.show(fund, day)
    else:
        fund_trades.show(fund_id, day)
    elements.note(notes.FUND_METHOD)


@st.cache_data(max_entries=50, show_spinner=False)
def _cautions(version: object, fund_id: str, benchmark_id: str, day: date) -> list[str]:
    return cautions.of_fund(data.frame, fund_id, benchmark_id, day)


def _why_no_fund() -> str:
    if data.is_published():
        return "Funds are private, so a published results file has none. Give --db the warehouse."
    if not data.has_table("portfolios"):
        return "This warehouse was built before Groundrules had funds. Run `groundrules build`."
    return "The input has no fund. Give one in the tables portfolios and portfolio_holdings."


def _performance(fund_id: str, day: date, months: pd.DataFrame, position: data.Row) -> None:
    headlines = funds.headlines(months, position)
    if len(months) and not pd.isna(error := months.iloc[0].get("tracking_error_bp")):
        headlines["tracking_error_bp"] = error
    elements.figures(headlines, headlines)
    chart, table = st.columns([3, 2], gap="medium")
    with chart:
        history = funds.history(data.frame, fund_id, day)
        elements.section("Against the benchmark", f"from 100 on {DAY(history['level_date'].min())}", history)
        charts.line(history, "level_date", "level", by="series", height=220)
    with table:
        elements.table("Returns", funds.period_returns(months), empty=funds.NO_RETURN)


def _each_month(months: pd.DataFrame) -> None:
    if not months.empty:
        rows = months[["start_date", "level_date", *funds.RETURNS, "covered_share"]]
        elements.table(
            "Each month", rows.rename(columns={"level_date": "last_date", "return_pct": "fund_return_pct"})
        )


def _holdings(fund_id: str, day: date) -> None:
    rows = data.frame(POSITIONS, id=fund_id, day=day)
    if len(gaps := rows[rows["not_valued_because"].notna()]):
        columns = ["bond_id", "name", "currency", "par", "not_valued_because"]
        elements.table("Not valued", gaps, "held, and left out of every figure", columns=columns)
    detail = f"at the close of {DAY(day)}"
    elements.table("Holdings", rows, detail, columns=HELD.split(), summed=["weight", "market_value"])
