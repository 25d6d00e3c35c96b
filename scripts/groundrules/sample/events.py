"""What happens to corporate bonds inside the window: calls, puts, tenders, taps and defaults."""

import numpy as np
from numpy.random import Generator

from groundrules.sample.arrays import Array, Columns, pick
from groundrules.sample.dates import END, NEVER, YEAR, Window, business_day
from groundrules.sample.pricing import Pricer

CALL_SAVING = 0.5  # An issuer calls when the bond is worth this much more than the call price.
PARTIAL_CALL_CHANCE = 0.1
TENDER_PREMIUM = 0.75
YEARLY_CHANCE = {"full_tender": 0.006, "tender": 0.015, "put": 0.3, "tap": 0.025}


def add_events(rng: Generator, window: Window, pricer: Pricer, bonds: Columns, at_least: int) -> None:
    """Fills in the event columns. `at_least` bonds get each event that is otherwise left to chance."""
    default = pricer.credit.default_day[bonds["issuer"]]
    default = np.where(default > bonds["issue_date"], default, NEVER)
    # Bonds that could run on as floaters, or be extended, are repaid instead.
    _end(bonds, bonds["float_start_date"] < NEVER, "call", bonds["horizon"], 100.0)
    _end(bonds, bonds["original_maturity_date"] < NEVER, "put", bonds["horizon"], 100.0)
    _exercise_calls(rng, window, pricer, bonds, default, at_least)
    _one_off_events(rng, window, pricer, bonds, default, at_least)

    fails = default < bonds["end"]
    bonds["default_date"] = np.where(fails, default, NEVER)
    bonds["recovery"] = pricer.price(bonds | {"default_date": np.array(NEVER)}, np.minimum(default, END))
    bonds["recovery"] = np.minimum(0.8 * bonds["recovery"], 35 + bonds["issuer"] % 20)
    # The workout ends with a tender at the market price, unless the bond has fallen due by then.
    emerges = pricer.credit.emergence_day[bonds["issuer"]]
    bonds["end_kind"][fails] = ""
    bonds["end"] = np.where(fails, bonds["horizon"], bonds["end"])
    _end(bonds, fails & (emerges < bonds["end"]), "tender", emerges, pricer.price(bonds, emerges))


def _end(bonds: Columns, which: Array, kind: str, days: Array, price: Array | float) -> None:
    bonds["end_kind"][which] = kind
    bonds["end"] = np.where(which, days, bonds["end"])
    bonds["end_price"] = np.where(which, price, bonds["end_price"])


def _part(bonds: Columns, which: Array, kind: str, days: Array, price: Array | float) -> None:
    bonds["part_kind"][which] = kind
    bonds["part_date"] = np.where(which, days, bonds["part_date"])
    bonds["part_price"] = np.where(which, price, bonds["part_price"])


def _exercise_calls(
    rng: Generator, window: Window, pricer: Pricer, bonds: Columns, default: Array, at_least: int
) -> None:
    for turn, (days, strike) in enumerate(zip(bonds["call_dates"].T, bonds["call_prices"].T, strict=True)):
        is_due = (days > window.start) & (days <= END) & (days < np.minimum(bonds["end"], default))
        saving = pricer.price(bonds, np.minimum(days, END), calls=False) - strike
        _end(bonds, is_due & (saving > CALL_SAVING), "call", days, strike)
        is_close = is_due & (saving > -4) & (bonds["end"] > days + 400) & (bonds["part_date"] == NEVER)
        _part(bonds, pick(rng, is_close, PARTIAL_CALL_CHANCE, at_least * (turn == 0)), "call", days, strike)


def _one_off_events(
    rng: Generator, window: Window, pricer: Pricer, bonds: Columns, default: Array, at_least: int
) -> None:
    """At most one a bond, well before it ends, so that no event takes more than is outstanding."""
    first = np.maximum(bonds["issue_date"] + 60, window.first_month_end + 1)
    last = np.minimum(np.minimum(bonds["end"], default) - 400, END - 5)
    years = (last - first) / YEAR
    days = business_day(first + (rng.random(len(first)) * np.maximum(last - first, 0)).astype(int))
    offer = pricer.price(bonds, days) + TENDER_PREMIUM
    is_free = (years > 0) & (bonds["part_date"] == NEVER)
    for event, chance in YEARLY_CHANCE.items():
        suits = bonds["kind"] == ("puttable" if event == "put" else "plain")
        which = pick(rng, is_free & suits, chance * years, at_least)
        is_free &= ~which
        if event == "full_tender":
            _end(bonds, which, "tender", days, offer)
        elif event == "tap":
            bonds["tap_date"] = np.where(which, days, NEVER)
        else:
            _part(bonds, which, event, days, 100.0 if event == "put" else offer)
