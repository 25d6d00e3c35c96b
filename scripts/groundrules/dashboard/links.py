"""Where an id in a table leads."""

from urllib.parse import urlencode

import streamlit as st

from groundrules.dashboard import data

# The page that shows a column's ids, and the choice that takes them.
TARGETS = {
    **dict.fromkeys(("index_id", "impact_index_id", "benchmark_id", "component_id", "Index"), ("", "index")),
    "bond_id": ("bond", "bond"),
    "portfolio_id": ("fund", "fund"),
    "restatement_id": ("data", "restatement"),
    "release_number": ("data", "release"),
    "issuer_name": ("search", "q"),
}


def address(path: str, **choices: object) -> str:
    """The chosen index goes along, as a link starts the page afresh."""
    index = {"index": st.query_params["index"]} if "index" in st.query_params else {}
    return f"/{path}?{urlencode(choices | {name: index[name] for name in index.keys() - choices})}"


def of_cell(column: str, value: object) -> str | None:
    """None for cash, and for a leg whose levels are input."""
    if column not in TARGETS or (column == "bond_id" and str(value).startswith("CASH_")):
        return None
    if column == "component_id" and value not in data.values("select index_id from indices"):
        return None
    path, name = TARGETS[column]
    return address(path, **{name: value})
