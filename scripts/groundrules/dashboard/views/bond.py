"""One bond: why it is in or out, who owns its issuer, and how its return came about."""

import re
from datetime import date

import pandas as pd
import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from groundrules.dashboard import charts, data, elements, pickers
from groundrules.dashboard.views import bond_inputs
from groundrules.explain.section import Section
from groundrules.explain.wording import sections
from groundrules.formats import DAY, WORDS

FIGURES = (
    "clean_price",
    "accrued",
    "mtd_return_pct",
    "yield_pct",
    "yield_to_worst_pct",
    "real_yield_pct",
    "discount_margin_bp",
    "modified_duration",
)
# The bond that is asked for, or without one the bond that matures last, and the others of its issuer.
OF_ISSUER = """
    with asked as (
        select issuer_id from bond_terms where $asked = '' or upper(trim(bond_id)) = upper(trim($asked))
        order by bond_id != $asked, universe, maturity_date desc nulls last, bond_id limit 1
    )
    select bond_id, concat_ws(' · ', bond_id, name) as label from bond_terms semi join asked using (issuer_id)
    order by universe, maturity_date desc nulls last, bond_id
"""
DAYS = """
    select min(level_date) as first, max(settlement_date) as last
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
    heading, bond_choice, day_choice = pickers.header_columns()
    asked = st.query_params.get("bond", "")
    labels: dict[str, str] = dict(data.frame(OF_ISSUER, asked=asked).itertuples(index=False))
    if not labels:
        with heading:
            elements.title("Bond")
        if asked:
            raise pickers.UnknownChoiceError(f"The bond {asked} is unknown.", search=asked)
        elements.notice("The input has no bonds.")
        return
    with bond_choice:
        bond_id = pickers.pick(
            "Bond (of this issuer; search for others)", "bond", list(labels), labels.__getitem__
        )
    with day_choice:
        day = _pick_day(bond_id)
    _explanation(heading, bond_id, day)


def _pick_day(bond_id: str) -> date | None:
    days, day = data.row(DAYS, bond_id=bond_id), pickers.asked_day()
    is_known = day and days["first"] and days["first"] <= day <= days["last"]
    settings = pickers.bound("date", day if is_known else None)
    st.date_input("Day", None, days["first"], days["last"], format="YYYY-MM-DD", **settings)
    if not is_known and (asked := st.query_params.get("date")):
        raise pickers.UnknownChoiceError(
            f"The date {asked} is unknown. The prices run from {DAY(days['first'])} to {DAY(days['last'])}."
        )
    return day


def _explanation(heading: DeltaGenerator, bond_id: str, day: date | None) -> None:
    found = data.explanation(bond_id, day)
    introduction, *parts = sections(found)
    with heading:
        elements.title(introduction.title, *introduction.lines)
    if found.daily:
        elements.figures(found.daily, [name for name in FIGURES if found.daily.get(name) is not None])
    for part in parts:
        _section(part, [rule["rule"] for rule in found.rules])
    _history(bond_id)
    bond_inputs.show(found)


def _section(part: Section, rules: list[str]) -> None:
    rows = pd.DataFrame(part.rows, columns=list(part.header))
    elements.section(part.title, rows=rows)
    elements.paragraphs(
        re.sub(r"\w+", lambda word: WORDS(word[0]) if word[0] in rules else word[0], line)
        for line in part.lines
    )
    if part.rows:
        elements.text_grid(part.header, part.rows)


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
