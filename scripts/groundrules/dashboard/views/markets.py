"""Which government markets are in the WGBI, what each has beside what it needs, and their weights."""

from datetime import date, timedelta

import pandas as pd
import streamlit as st

from groundrules.dashboard import charts, data, elements, pickers
from groundrules.dashboard.views import holdings
from groundrules.formats import AMOUNT, COUNT, DAY, MISSING, country_name

DAYS = "select distinct rebalance_date from market_status order by 1 desc"
STATUS = "from market_status where rebalance_date = $day order by is_member desc, size_usd desc, country"
CURRENCIES = ("usd", "eur", "jpy")
NEEDS = (
    "A market enters with all three sizes, both ratings and the access level. A member stays while it keeps"
    " the lower sizes, either rating and the level. The size shown is in the currency with the least room."
)


def show() -> None:
    heading, index_choice, day_choice = pickers.header_columns()
    with heading:
        elements.title("Government markets", "Size, rating and accessibility, tested at each rebalance")
    days = data.values(DAYS)
    if not days:
        elements.notice(
            "No market was tested. That needs government bonds, with sovereign ratings and market access."
        )
        return
    with index_choice:
        index = pickers.pick_index("government", first="WGBI")
    with day_choice:
        day = pickers.pick_day("Rebalance", days)
    status = data.frame(STATUS, day=day)
    elements.section("Membership", f"of the WGBI, on {DAY(day)}", status)
    elements.grid(pd.DataFrame(map(_beside_its_needs, status.to_dict("records"))))
    elements.note(NEEDS)
    _weights(index, day)


def _beside_its_needs(market: dict) -> data.Row:
    """A member needs enough to stay, and any other market enough to enter."""
    side, joined = ("exit", " or ") if market["is_member"] else ("entry", " and ")
    currency = min(CURRENCIES, key=lambda each: market[f"size_{each}"] / market[f"{side}_size_{each}"])
    return {
        "market": country_name(market["country"]),
        "is_member": market["is_member"],
        "reason": market["reason"],
        "failed_rules": "" if market["reason"].startswith("not tested") else market["failed_rules"],
        "size": f"{currency.upper()} {AMOUNT(market[f'size_{currency}'])}",
        "size_needed": AMOUNT(market[f"{side}_size_{currency}"]),
        "ratings": " / ".join(
            MISSING if pd.isna(market[name]) else market[name] for name in ("sp_rating", "moodys_rating")
        ),
        "ratings_needed": market.get(f"{side}_ratings", MISSING).replace(" / ", joined),
        "accessibility_level": market["accessibility_level"],
        "level_needed": COUNT(market.get("min_accessibility_level")),
        "phase_in_factor": market["phase_in_factor"],
        "on_watch_list": market["on_watch_list"],
    }


def _weights(index: data.Row, day: date) -> None:
    weights = holdings.opening_groups(index["index_id"], day + timedelta(days=1), "country")
    detail = f"{index['name']}, {holdings.value_currency(index)}, in the month from {DAY(day)}"
    elements.section("Country weights", detail, weights)
    if weights.empty:
        elements.note(
            pickers.not_calculated(index) or "The index has no return in the month after this rebalance."
        )
        return
    chart_column, table_column = st.columns(2, gap="medium")
    with chart_column:
        charts.bars(weights, "name", "weight", row_height=31)
    with table_column:
        summed = ["weight", "bond_count", "market_value", "contribution_pct"]
        elements.summed_grid(weights, ["weight"], summed, elements.MOST_ROWS)
