"""Why a fund's return differs from its benchmark's, over any span of months."""

from datetime import date

import pandas as pd
import streamlit as st

from groundrules.dashboard import charts, data, elements, pickers
from groundrules.dashboard.views import effects
from groundrules.formats import DAY, POINTS, named_countries
from groundrules.reports import attribution
from groundrules.reports.shortening import shortened

TITLE = "Why the return differs"
MOST_GROUPS = 15
DIMENSIONS = {
    "industry": "Industry",
    "glic": "GLIC sector",
    "quality": "Quality",
    "maturity": "Maturity",
    "country": "Country",
    "currency": "Currency",
    "issuer": "Issuer",
    "parent": "Issuer with subsidiaries",
    "bond": "Bond",
}
# All that a warehouse of 0.2.0 has.
ONE_MONTH = """
    select group_name as name, allocation_pct, selection_pct, total_pct from portfolio_attribution
    where portfolio_id = $id and month_end = $month_end and dimension = $dimension
    order by sort_order, total_pct desc, group_id
"""
MEANINGS = (
    "The effects split the active return one way, and allocation and selection another, so the two agree over"
    " all the groups. Allocation comes from holding more or less of a group than the benchmark does, and"
    " selection from the choice of bonds inside it. Other is a default, an exchange or a redemption, and"
    " every price move of a bond with no curve."
)
BOTH = "allocation_and_selection_pct"


def pick_dimension(fund: data.Row, without: str = "") -> str:
    first = "industry" if fund["family"] == "corporate" else "maturity"
    choices = sorted((each for each in DIMENSIONS if each != without), key=lambda each: each != first)
    return pickers.pick("Group by", "by", choices, DIMENSIONS.__getitem__)


def show(fund: data.Row, day: date, months: pd.DataFrame) -> None:
    if months.empty:
        elements.table(TITLE, months, empty="The fund has no return in this month.")
        return
    start_choice, group_choice, _ = st.columns([3, 2.4, 6.4])
    with group_choice:
        dimension = pick_dimension(fund)
    if not data.has_table("portfolio_effects"):
        rows = data.frame(
            ONE_MONTH, id=fund["portfolio_id"], month_end=months["month_end"].iloc[0], dimension=dimension
        )
        elements.table(TITLE, rows, f"{day:%B %Y}", most=MOST_GROUPS, summed=list(rows.columns[:0:-1]))
        return
    with start_choice:
        starts = _starts(months)
        start = pickers.pick_day("From", list(starts), starts.__getitem__, name="from")
    if months.loc[months["start_date"] >= start, "return_pct"].isna().any():
        empty = "The fund has no return in a month of this span. The page Data and restatements says why."
        elements.table(TITLE, pd.DataFrame(), empty=empty)
        return
    span = attribution.Span(fund["portfolio_id"], months[months["start_date"] >= start].iloc[::-1])
    groups = attribution.by_group(attribution.monthly_effects(data.frame, span, dimension))
    _explain(groups.rename(columns={"group_name": "name"}), dimension, f"{DAY(start)} to {DAY(day)}")


def _starts(months: pd.DataFrame) -> dict[date, str]:
    """Each month's opening day, with the name of the period that begins then."""
    ends = pd.to_datetime(months["month_end"]).dt
    names = {}
    for name, span in {"quarter": "Q", "year": "Y", "month": "M"}.items():
        names[min(months["start_date"][ends.to_period(span) == ends.to_period(span).iloc[0]])] = (
            f"{name} to date"
        )
    names[min(months["start_date"])] = "since inception"
    starts = sorted(months["start_date"].dropna(), key=lambda start: start not in names)
    return {start: " · ".join(filter(None, (DAY(start), names.get(start)))) for start in starts}


def _explain(groups: pd.DataFrame, dimension: str, days: str) -> None:
    groups = named_countries(groups) if dimension == "country" else groups
    totals = groups[attribution.PARTS].sum()
    by_effect, by_group = st.columns([3, 2], gap="medium")
    with by_effect:
        elements.section(TITLE, f"{days}: {POINTS(totals['total_pct'])} points", totals.to_frame().T)
        effects.waterfall(totals.to_dict(), "Active return")
    groups = groups.rename(columns={"total_pct": "effects_pct"})
    groups[BOTH] = groups["allocation_pct"] + groups["selection_pct"]
    if dimension not in ("quality", "maturity"):
        groups = groups.sort_values(BOTH, ascending=False)
    with by_group:
        elements.section("By group", "allocation and selection, in points")
        shown = shortened(groups, [BOTH], [BOTH], MOST_GROUPS)
        charts.bars(shown, "name", BOTH, has_total=len(groups) > MOST_GROUPS)
    parts = [part for part in attribution.EFFECTS if (groups[part].abs() > effects.NOTHING).any()]
    parts += ["effects_pct", "allocation_pct", "selection_pct", BOTH]
    labels = {"bond": ["bond_id", "name"]}.get(dimension, ["name"])
    elements.table(
        "Each group's effects",
        groups.rename(columns={"group_id": "bond_id"}) if dimension == "bond" else groups,
        f"{days}, in percentage points",
        most=MOST_GROUPS,
        columns=labels + parts,
        size=[BOTH],
        summed=parts,
    )
    elements.note(MEANINGS)
