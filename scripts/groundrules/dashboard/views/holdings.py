"""The lower half of a factsheet: what earned the month's return, the day's holdings, and the preview."""

from datetime import date

import pandas as pd
import streamlit as st

from groundrules.dashboard import charts, data, elements, pickers
from groundrules.dashboard.views import effects
from groundrules.formats import DAY, named_countries
from groundrules.reports import indices, preview
from groundrules.reports.factsheet.sheet import MOST_GROUPS
from groundrules.reports.funds import groups_of
from groundrules.reports.shortening import shortened

OPENING_GROUPS = """
    select group_name as name, bond_count, market_value, weight, return_pct, contribution_pct
    from index_contributions
    where index_id = $index_id and month_end = $month_end and dimension = $dimension
    order by sort_order, weight desc, group_id
"""
CONTRIBUTIONS = """
    select level_date, bond_id, name, weight as opening_weight, return_pct, contribution_pct
    from bond_contributions join bond_terms using (bond_id)
    where index_id = $index_id and month_end = $month_end
    order by contribution_pct desc, bond_id
"""
EFFECTS = "from index_effects where index_id = $index_id and level_date = $day"


def value_currency(index: data.Row) -> str:
    return "USD" if index["currency"] == "LOCAL" else index["currency"]


def opening_groups(index_id: str, day: date, dimension: str) -> pd.DataFrame:
    """The groups that the index holds at the start of the day's month."""
    month_end = pickers.month_end(day)
    rows = data.frame(OPENING_GROUPS, index_id=index_id, month_end=month_end, dimension=dimension)
    return named_countries(rows) if dimension == "country" else rows


def show(index: data.Row, day: date) -> None:
    if data.has_table("index_breakdowns"):
        _holdings(index, day)
    else:
        _opening_weights(index, day)
    _month(index["index_id"], day)
    if len(rows := preview_rows(index["index_id"], day)):
        show_preview(rows, day, MOST_GROUPS)


def preview_rows(index_id: str, day: date) -> pd.DataFrame:
    return data.frame(preview.ROWS, id=index_id, day=day)


def show_preview(rows: pd.DataFrame, day: date, most: int) -> None:
    columns = ["bond_id", "name", "maturity_date", "currency", "par", "weight"]
    detail = f"as known on {DAY(day)}"
    elements.table("Next month's holdings", rows, detail, most=most, columns=columns, summed=["weight"])


def _holdings(index: data.Row, day: date) -> None:
    key = {"index_id": index["index_id"], "day": day}
    groups = data.frame(indices.GROUPS, **key)
    if groups.empty:
        elements.notice(f"The index held no bond on {DAY(day)}.")
        return
    dimensions = indices.telling_dimensions(groups, index["family"])
    for column, dimension in zip(st.columns(len(dimensions), gap="medium"), dimensions, strict=True):
        with column:
            _weights(dimension, groups_of(groups, dimension), f"weight on {DAY(day)}")
    issuers, bonds = st.columns(2, gap="medium")
    with issuers:
        rows = groups_of(groups, "parent").rename(columns={"name": "issuer_name"})
        _largest("Largest issuers", rows, f"with subsidiaries, on {DAY(day)}", ["issuer_name"])
    with bonds:
        _largest("Largest bonds", data.frame(indices.HOLDINGS, **key), f"on {DAY(day)}", ["bond_id", "name"])


def _opening_weights(index: data.Row, day: date) -> None:
    """Results of 0.1.0 have no weights for a day."""
    dimensions = ("quality", "maturity", "country" if index["family"] == "government" else "industry")
    for column, dimension in zip(st.columns(3, gap="medium"), dimensions, strict=True):
        if len(rows := opening_groups(index["index_id"], day, dimension)):
            with column:
                _weights(dimension, rows, f"weight at the start of {day:%B %Y}")


def _weights(dimension: str, rows: pd.DataFrame, detail: str) -> None:
    elements.section(dimension.capitalize(), detail, rows)
    charts.bars(
        shortened(rows, ["weight"], ["weight"], MOST_GROUPS),
        "name",
        "weight",
        has_total=len(rows) > MOST_GROUPS,
    )


def _largest(title: str, rows: pd.DataFrame, detail: str, labels: list[str]) -> None:
    columns = labels + indices.measures(rows)
    elements.table(title, rows, detail, most=MOST_GROUPS, columns=columns, summed=["weight"])


def _month(index_id: str, day: date) -> None:
    key, detail = {"index_id": index_id, "day": day}, f"{day:%B %Y}"
    if data.has_table("index_effects") and len(split := data.frame(EFFECTS, **key)):
        elements.section("The month's return by effect", f"{detail}, in percentage points", split)
        effects.waterfall(data.first_row(split), "Return")
    bonds = data.frame(CONTRIBUTIONS, index_id=index_id, month_end=pickers.month_end(day))
    if bonds.empty:
        return
    if (last := bonds.pop("level_date").iloc[0]) != day:
        elements.note(f"The month's effects and contributors are given at its last level, {DAY(last)}.")
        return
    gains = bonds["contribution_pct"]
    tables = {"Top contributors": bonds[gains > 0], "Top detractors": bonds[gains < 0][::-1]}
    for column, (title, rows) in zip(st.columns(2, gap="medium"), tables.items(), strict=True):
        with column:
            elements.table(
                title, rows, detail, most=MOST_GROUPS, summed=["contribution_pct", "opening_weight"]
            )
