"""The pages, and the bar at the top that leads to them. Its links carry the chosen index and fund."""

from contextlib import suppress
from pathlib import Path

import streamlit as st
from streamlit.navigation.page import Page

from groundrules.dashboard import elements, pickers
from groundrules.dashboard.views import (
    bond,
    compare,
    composites,
    data_quality,
    factsheet,
    fund,
    markets,
    rebalance,
    search,
    spreads,
)
from groundrules.errors import GroundrulesError

# Each page's path, title and view, and the choices that its address can hold.
PAGES = {
    "": ("Factsheet", factsheet.show, "index date"),
    "fund": ("Fund", fund.show, "fund date view from by max-bonds lot min-trade max-turnover"),
    "spreads": ("Spreads", spreads.show, "index date"),
    "compare": ("Compare", compare.show, "indices period"),
    "rebalance": ("Rebalance", rebalance.show, "index date view"),
    "bond": ("Bond", bond.show, "bond date"),
    "markets": ("Government markets", markets.show, "index date"),
    "composites": ("Composites", composites.show, "index date"),
    "data": ("Data and restatements", data_quality.show, "check restatement release"),
    "search": ("Search", search.show, "q"),
}
# The pages that can show only some indices.
KINDS = {"spreads": "bonds", "rebalance": "rebalanced", "markets": "government", "composites": "composite"}


def pages() -> dict[str, Page]:
    return {
        path: st.Page(show, title=title, url_path=path or None, default=not path)
        for path, (title, show, _) in PAGES.items()
    }


def bar(listed: dict[str, Page], logo: Path) -> None:
    followed = st.session_state.setdefault("followed", {})
    followed.update({name: st.query_params[name] for name in ("index", "fund") if name in st.query_params})
    with st.container(key="bar", horizontal=True, vertical_alignment="center", gap="xxsmall"):
        st.image(logo, width=140)
        for path, page in listed.items():
            if path != "search":
                st.page_link(page, query_params=_carried(path, followed))
        if "searched" not in st.session_state:
            st.session_state["search"] = st.query_params.get("q", "")
        st.text_input(
            "Search",
            key="search",
            placeholder="Search indices, funds, bonds",
            label_visibility="collapsed",
            on_change=lambda: st.session_state.update(searched=True),
        )
    if st.session_state.pop("searched", False):
        choices = {"q": st.session_state["search"], **_carried("search", followed)}
        st.switch_page(listed["search"], query_params=choices)


def warn_of_unused_choices(path: str) -> None:
    title, _, names = PAGES[path]
    if unused := sorted(set(st.query_params) - {"index", *names.split()}):
        elements.notice(f"The page {title} has no choice of {' or '.join(unused)}.", is_warning=True)


def _carried(path: str, followed: dict[str, str]) -> dict[str, str]:
    carried = {"fund": followed["fund"]} if path == "fund" and "fund" in followed else {}
    with suppress(GroundrulesError):  # The page says why the file cannot be read.
        if index_id := pickers.named(followed.get("index"), pickers.indices(KINDS.get(path))["index_id"]):
            carried["index"] = index_id
    return carried
