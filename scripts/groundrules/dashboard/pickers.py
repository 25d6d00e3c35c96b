"""The choices on a page. The address alone holds them, so a bookmark, a reload and Back keep a view."""

from collections.abc import Callable, Iterable, Sequence
from datetime import date
from typing import Any

import pandas as pd
import streamlit as st

from groundrules.dashboard import data, elements
from groundrules.errors import GroundrulesError
from groundrules.formats import DAY
from groundrules.project import headline_indices

INDICES = """
    select
        index_id, coalesce(name, index_id) as name, ticker, family, currency, is_hedged, is_ours, status,
        family != 'composite' or index_id in (select index_id from index_analytics) as has_bonds
    from indices
    order by
        status != 'calculated', list_position($headlines, index_id), family = 'composite', family, index_id
"""
# A blend of bond indices has bonds, but only its legs are rebalanced.
KINDS = {
    "bonds": "has_bonds",
    "rebalanced": "family != 'composite'",
    "government": "family == 'government'",
    "composite": "family == 'composite'",
}


class UnknownChoiceError(GroundrulesError):
    """The address asks for something that the page does not have."""

    def __init__(self, message: str, search: str = "") -> None:
        super().__init__(message)
        self.search = search


def indices(kind: str | None = None, first: str = "") -> pd.DataFrame:
    """All, or those of one of the KINDS. The headline indices come first, and the skipped ones last."""
    listed = data.frame(INDICES, headlines=[first, *headline_indices()])
    return listed.query(KINDS[kind]) if kind else listed


def index_labels(listed: pd.DataFrame) -> dict[str, str]:
    """What typing in the list matches, so High-Yield has no hyphen here."""
    return {
        index["index_id"]: f"{index['index_id']} · {index['name'].replace('High-Yield', 'High Yield')}"
        + ("" if pd.isna(index["ticker"]) else f" · {index['ticker']}")
        + ("" if index["status"] == "calculated" else " (not calculated)")
        for index in listed.to_dict("records")
    }


def pick_index(kind: str | None = None, first: str = "") -> data.Row:
    listed = indices(kind, first)
    labels = index_labels(listed)
    index_id = pick("Index", "index", list(labels), labels.__getitem__, is_searchable=True)
    return data.first_row(listed[listed["index_id"] == index_id])


def pick_day(
    label: str,
    days: Sequence[date],
    write: Callable[[date], str] = DAY,
    *,
    name: str = "date",
    unlisted: Sequence[date] = (),
    clears: Sequence[str] = (),
) -> date:
    """One of the days, or of the unlisted ones. A month's last calendar day stands for its last level."""
    asked = asked_day(name)
    if asked in unlisted:
        days = [*days, *{asked} - {*days}] if asked else days
    in_month = [day for day in days if month_end(day) == asked]
    chosen = pick(label, name, days, write, meant=str(max(in_month, default=asked or "")), clears=clears)
    if asked and chosen != asked:
        elements.note(f"The last level up to {DAY(asked)}.")
    return chosen


def asked_day(name: str = "date") -> date | None:
    try:
        return date.fromisoformat(st.query_params.get(name, "").strip())
    except ValueError:
        return None


def month_end(day: date) -> date:
    return date(day.year + day.month // 12, day.month % 12 + 1, 1) - date.resolution


def pick(
    label: str,
    name: str,
    options: Sequence[Any],
    write: Callable[[Any], str] = str,
    *,
    meant: str = "",
    clears: Sequence[str] = (),
    as_tabs: bool = False,
    is_searchable: bool = False,
) -> Any:
    """The option that the address names, or without one the first. A change clears some other choices."""
    asked = meant or st.query_params.get(name)
    chosen = named(asked, options) if asked else next(iter(options), None)
    settings = bound(name, chosen, clears)
    if as_tabs:
        st.segmented_control(
            label, options, format_func=write, required=True, label_visibility="collapsed", **settings
        )
    else:
        st.selectbox(label, options, None if chosen is None else 0, write, filter_mode="contains", **settings)
    if chosen is None:
        raise UnknownChoiceError(
            f"The address asks for {name}={asked}, which is unknown here. Choose again under {label}.",
            search=asked if asked and is_searchable else "",
        )
    if not as_tabs:
        elements.name_downloads(str(chosen))
    return chosen


def named(asked: str | None, options: Iterable[Any]) -> Any:
    """The option of this name or, failing that, the only one that differs from it by case or outer spaces."""
    alike = [each for each in options if asked and str(each).upper().strip() == asked.upper().strip()]
    found = [each for each in alike if str(each) == asked] or alike
    return found[0] if len(found) == 1 else None


def bound(name: str, value: Any, clears: Sequence[str] = ()) -> dict[str, Any]:
    """The arguments that make a widget show this value, and put the user's next one in the address."""
    key = f"pick-{name}"
    st.session_state[key] = value

    def to_address() -> None:
        address = {each: st.query_params.get_all(each) for each in st.query_params if each not in clears}
        chosen = st.session_state[key]
        # An empty list is a choice too.
        address[name] = chosen or [""] if isinstance(chosen, list) else [str(chosen)] * (chosen is not None)
        st.query_params.from_dict({each: texts for each, texts in address.items() if texts})

    return {"key": key, "on_change": to_address}


def not_calculated(index: data.Row) -> str | None:
    if index["status"] == "calculated":
        return None
    return f"{index['index_id']} was not calculated: it {index['status']}."


def header_columns() -> Sequence[Any]:
    """Room for the title, a wide choice and a narrow one."""
    return st.columns([6, 4, 1.8], vertical_alignment="center")
