"""Funds in the market of effects_market.py, all against UST."""

from datetime import date

import pandas as pd

from support.effects_market import START, clean_price
from support.fund_books import fund
from support.portfolio_market import M, Market

HELD = {"LONG": M, "WIDENS": M, "CASH_USD": 2 * M}
# Both come before the curve moves, on 10 March.
SUBSCRIBED, SUBSCRIPTION = date(2024, 3, 5), 3 * M
BOUGHT, PAID_OVER = date(2024, 3, 7), 0.25


def tables():
    market = Market()
    trades = [
        (SUBSCRIBED, "CASH_USD", SUBSCRIPTION, None),
        (BOUGHT, "PLAIN", M, clean_price("PLAIN", BOUGHT) + PAID_OVER),
        (date(2024, 3, 18), "NEW", M, None),
        (date(2024, 3, 20), "LONG", -M / 2, None),
        (date(2024, 4, 15), "CASH_USD", -M, None),
    ]
    fund(market, "ACTIVE", "UST", {START: HELD}, trades=trades)
    fund(market, "PART_MONTHS", "UST", {date(2024, 3, 6): HELD, date(2024, 4, 5): {"LONG": 0}})
    fund(market, "HALF_IN_EUROS", "UST", {START: {"CASH_USD": M, "CASH_EUR": 0.9 * M}})
    fund(market, "EVENTS", "UST", {START: dict.fromkeys(("FAILS", "CALLED", "TENDERED", "OLD"), M)})
    return {name: pd.DataFrame(rows, dtype=object) for name, rows in market.tables.items()}
