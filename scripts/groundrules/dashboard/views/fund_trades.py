"""The trades that bring a fund to its benchmark, as `groundrules replicate` finds them."""

from datetime import date
from functools import partial

import streamlit as st

from groundrules.dashboard import data, downloads, elements, pickers
from groundrules.errors import GroundrulesError
from groundrules.formats import AMOUNT, DAY
from groundrules.replication import output
from groundrules.replication.problem import Limits
from groundrules.replication.trade_list import TradeList, trade_list
from groundrules.reports import cautions, notes

# By the command's options, which its messages name.
LIMITS = {
    "max-bonds": "Most bonds",
    "lot": "Lot, in par",
    "min-trade": "Smallest trade, in par",
    "max-turnover": "Most turnover, %",
}
SHOWN = (
    "bond_id name reason currency held_par trade_par target_par cost active_weight_before active_weight_after"
)


def show(fund_id: str, day: date) -> None:
    if not data.has_table("portfolio_risk"):
        elements.notice(
            "This warehouse was built before Groundrules had trade lists. Run `groundrules build`."
        )
        return
    limits = _pick_limits(len(data.frame(cautions.HELD, id=fund_id, day=day)))
    try:
        made = _trade_list(data.file_version(), fund_id, day, limits)
    except GroundrulesError as error:
        elements.notice(str(error))
        return
    elements.paragraphs([f"The aim is {made.aim}. {made.summary}"])
    elements.warnings(made.warnings.values())
    warnings = [notes.SYNTHETIC] * data.is_synthetic() + list(made.warnings.values())
    with st.container(horizontal=True, gap="medium"):
        for suffix, kind in downloads.KINDS.items():
            content = partial(output.trades_file, made, fund_id, suffix, warnings)
            downloads.button(f"Trades, {kind}", f"trades{suffix}", content)
    detail = f"at the close of {DAY(day)}; costs in {made.subject.value_currency}"
    elements.table("Trade list", made.trades, detail, columns=SHOWN.split(), size=["cost"], summed=["cost"])
    compared = output.as_section(made)
    elements.section(
        "Before and after", f"the largest gaps, in a fund of {AMOUNT(made.value)}", made.comparison
    )
    elements.text_grid(("Measure", "Group", *compared.header[2:]), compared.rows)


def _pick_limits(bonds_held: int) -> Limits:
    """Without a limit the fund would buy the whole index, so it keeps its number of bonds unless told."""
    given: dict[str, float | None] = {}
    for column, (name, label) in zip(st.columns(len(LIMITS)), LIMITS.items(), strict=True):
        asked = st.query_params.get(name)
        number = _number(asked) if asked else (bonds_held or None) if name == "max-bonds" else None
        is_whole = name == "max-bonds"
        if number is not None and is_whole:
            number = int(number) if number % 1 == 0 else None
        with column:
            settings = pickers.bound(name, number)
            step, pattern = (1, "%d") if is_whole else (1.0, "%.12g")
            st.number_input(f"{label} (`--{name}`)", value=None, step=step, format=pattern, **settings)
        if asked and number is None:
            raise pickers.UnknownChoiceError(
                f"The address asks for {name}={asked}, which is not such a number."
            )
        given[name] = number
    most = given["max-bonds"]
    return Limits(
        None if most is None else int(most), given["lot"], given["min-trade"] or 0, given["max-turnover"]
    )


def _number(text: str) -> float | None:
    try:
        return float(text) if abs(float(text)) < 1e15 else None
    except ValueError:
        return None


@st.cache_data(max_entries=20, show_spinner="Finding the trades")
def _trade_list(version: object, fund_id: str, day: date, limits: Limits) -> TradeList:
    return data.report(partial(trade_list, limits=limits), fund_id, day)
