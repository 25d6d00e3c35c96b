"""One bond: why it is in or out, who owns its issuer, and how its return came about."""

from datetime import date

import pandas as pd
import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from groundrules.dashboard import charts, data, elements
from groundrules.explain.section import Section
from groundrules.explain.wording import sections

MOST_MATCHES = 200
FIGURES = ("clean_price", "accrued", "mtd_return_pct", "yield_pct", "yield_to_worst_pct", "modified_duration")

# The exact id first, then the bonds that mature last.
MATCHES = """
    select bond_id, concat_ws(' · ', bond_id, name) as label
    from bond_terms
    where contains(lower(concat_ws(' ', bond_id, name, issuer_id)), lower($text))
    order by bond_id = $text desc, universe, maturity_date desc nulls last, bond_id
    limit $most
"""
DAYS = """
    select min(level_date) as first, max(level_date) as last
    from calculation_days where universe = (select universe from bond_terms where bond_id = $bond_id)
"""
PRICES = """
    select price_date, clean_price, is_stale, accrued, yield_to_worst_pct, modified_duration
    from bond_daily where bond_id = $bond_id order by price_date
"""
ELIGIBILITY = """
    select rebalance_date, is_eligible, failed_rules, index_quality, par, equity_parent_id as equity_parent
    from bond_eligibility where bond_id = $bond_id order by rebalance_date desc
"""


def show() -> None:
    heading = st.container()
    search, bond_choice, day_choice = st.columns([4, 6, 1.8])
    st.session_state.setdefault("search", st.query_params.get("bond", ""))
    text = search.text_input("Search", key="search", placeholder="An id, a name or an issuer").strip()
    matches = data.frame(MATCHES, text=text, most=MOST_MATCHES)
    if matches.empty:
        with heading:
            elements.title("Bond")
        elements.notice(f"No bond matches {text}." if text else "The input has no bonds.")
        return
    labels = dict(zip(matches["bond_id"], matches["label"], strict=True))
    label = "Bond" if len(labels) < MOST_MATCHES else f"Bond (the first {MOST_MATCHES}; search for others)"
    bond_id = bond_choice.selectbox(label, list(labels), format_func=labels.__getitem__)
    st.query_params["bond"] = bond_id
    elements.name_downloads(bond_id)
    days = data.row(DAYS, bond_id=bond_id)
    day = day_choice.date_input("Day", None, days["first"], days["last"], format="YYYY-MM-DD")
    _explanation(heading, bond_id, day)
    _history(bond_id)


def _explanation(heading: DeltaGenerator, bond_id: str, day: date | None) -> None:
    found = data.explanation(bond_id, day)
    introduction, *parts = sections(found)
    with heading:
        elements.title(introduction.title, *introduction.lines)
    if found.daily:
        elements.figures(found.daily, FIGURES)
    for part in parts:
        _section(part)


def _section(part: Section) -> None:
    rows = pd.DataFrame(part.rows, columns=list(part.header))
    elements.section(part.title, rows=rows)
    elements.paragraphs(part.lines)
    if part.rows:
        elements.grid(rows)


def _history(bond_id: str) -> None:
    prices = data.frame(PRICES, bond_id=bond_id)
    price_column, eligibility_column = st.columns(2, gap="medium")
    with price_column:
        elements.section("Clean price", rows=prices)
        if prices["clean_price"].isna().all():
            elements.note("The bond has no price, or no fixed cash flows.")
        else:
            charts.line(prices, "price_date", "clean_price")
    with eligibility_column:
        elements.table("Eligibility by month", data.frame(ELIGIBILITY, bond_id=bond_id))
