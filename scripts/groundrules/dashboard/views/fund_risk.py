"""What a fund risks against its benchmark: key rates, scenarios, and where it is over and under."""

from datetime import date

import pandas as pd
import streamlit as st

from groundrules.dashboard import charts, data, elements
from groundrules.dashboard.views import fund_attribution
from groundrules.dashboard.views.fund_attribution import MOST_GROUPS
from groundrules.formats import DAY, WEIGHT
from groundrules.reports import funds
from groundrules.reports.factsheet.fund_tables import RISK, SCENARIOS
from groundrules.reports.shortening import shortened
from groundrules.words import KEY_RATES

FIGURES = (
    "effective_duration",
    "active_effective_duration",
    "spread_duration",
    "active_spread_duration",
    "dv01",
    "active_dv01",
)
SIDES = {"fund_duration": "", "benchmark_duration": "benchmark_", "active_years": "active_"}
NO_RISK = "There are no key rates or scenarios on this day. They need `curves` in your input, and a build."


def show(fund: data.Row, day: date) -> None:
    key = {"id": fund["portfolio_id"], "day": day}
    risk = data.row(RISK, **key) if data.has_table("portfolio_risk") else {}
    if risk.get("effective_duration") is None:
        elements.notice(NO_RISK)
    else:
        elements.figures(risk, FIGURES)
        if WEIGHT(risk["coverage"]) != WEIGHT(1):
            elements.notice(
                f"Only {WEIGHT(risk['coverage'])} of the fund's bonds have risk figures."
                " The rest count as the average of these.",
                is_warning=True,
            )
        _key_rates(risk, day)
        empty = "Scenarios are worked out for the latest day only."
        elements.table(
            "Scenarios", data.frame(SCENARIOS, **key), "the return if it happened at once", empty=empty
        )
    with st.columns([2.4, 9.4])[0]:
        dimension = fund_attribution.pick_dimension(fund, without="bond")
    _exposures(fund["portfolio_id"], day, dimension)


def _key_rates(risk: data.Row, day: date) -> None:
    sides = {name: [risk[prefix + key] for key in KEY_RATES] for name, prefix in SIDES.items()}
    rows = pd.DataFrame({"term": KEY_RATES.values(), **sides})
    elements.section("Key-rate durations", f"years, on {DAY(day)}", rows)
    chart, table = st.columns([1, 2], gap="medium")
    with chart:
        charts.bars(rows, "term", "active_years", row_height=33)
    with table:
        elements.summed_grid(rows, [], list(SIDES), len(rows))


def _exposures(fund_id: str, day: date, dimension: str) -> None:
    rows = funds.groups_of(funds.exposures(data.frame, fund_id, day), dimension)
    if rows.empty:
        elements.table("Over and under", rows, empty=funds.NO_BONDS)
        return
    elements.section("Over and under", f"at the close of {DAY(day)}", rows)
    chart, table = st.columns([1, 2], gap="medium")
    size, summed = ["weight", "benchmark_weight"], list(rows.columns.drop("name"))
    with chart:
        shown = shortened(rows, size, summed, MOST_GROUPS)
        charts.bars(shown, "name", "active_weight", row_height=31, has_total=len(rows) > MOST_GROUPS)
    with table:
        elements.summed_grid(rows, size, summed, MOST_GROUPS)
    elements.note(
        "Each duration is the group's part of the modified duration, in years. At a month-end the benchmark"
        " is the one after its rebalance."
    )
