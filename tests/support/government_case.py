"""A small synthetic government market, with a holiday, an announced entry and bonds of each convention."""

from datetime import date, timedelta

import pandas as pd

from reference.inputs import read_tables
from support.warehouse import ROOT

CASE = ROOT / "tests" / "markets" / "case"
# Bonds that are too small to be held, and have a single price: their terms, and that price on QUOTED.
QUOTED = date(2025, 3, 13)
COUPON = {"security_type": "government", "coupon_type": "fixed", "issue_date": "2020-01-15"}
BILL = {"security_type": "bill", "coupon_type": "zero", "coupon_rate": 0, "issue_date": "2025-01-09"}
US, GB = {"country": "US", "currency": "USD"}, {"country": "GB", "currency": "GBP"}
MX, IT = {"country": "MX", "currency": "MXN"}, {"country": "IT", "currency": "EUR"}
SG = {"country": "SG", "currency": "SGD"}


def due_in(days):
    return {"maturity_date": QUOTED + timedelta(days=days)}


def paying(rate, maturity):
    return COUPON | {"coupon_rate": rate, "maturity_date": maturity}


QUOTED_BONDS = {
    "US_52_WEEKS": (US | BILL | due_in(364), 92.265),
    "GB_BILL": (GB | BILL | due_in(91), 99),
    "IT_PAR": (IT | paying(4, "2030-03-13"), 100),
    "IT_LAST": (IT | paying(4, "2025-07-01"), 100.5),
    "MX_LAST": (MX | paying(8, "2025-06-05") | {"issue_date": "2024-06-06"}, 99.8),
    # Its cycle falls on 12 December 2024, a bank holiday, and its first coupon is given as it was paid.
    "MX_MOVED": (
        MX | paying(9, "2026-06-11") | {"issue_date": "2024-06-13", "first_coupon_date": "2024-12-11"},
        100,
    ),
    # 21 days into the first of six periods of 182 days.
    "MX_EXAMPLE": (MX | paying(18, "2028-02-17") | {"issue_date": "2025-02-20"}, 97.76269),
    "SG_EX": (SG | paying(3, "2030-03-18"), 100),
    "SG_CUM": (SG | paying(3, "2030-03-19"), 100),
    "US_EX": (US | paying(4, "2030-03-18") | {"ex_dividend_days": 5}, 100),
    "GB_NEVER_EX": (GB | paying(4, "2030-03-14") | {"ex_dividend_days": 0}, 100),
}


def with_rows(frame, rows):
    return pd.concat([frame, pd.DataFrame(rows, dtype=object)], ignore_index=True)


def tables():
    given = read_tables(CASE)
    prices, ratings = given["prices"], given["sovereign_ratings"]
    is_holiday = prices.bond_id.str.match("CN|MX") & prices.price_date.between("2025-02-24", "2025-02-28")
    quotes = [
        {"price_date": QUOTED, "bond_id": bond_id, "clean_price": price}
        for bond_id, (_, price) in QUOTED_BONDS.items()
    ]
    bonds = [
        {"bond_id": bond_id, "issuer_id": terms["country"] + "GOV", **terms}
        for bond_id, (terms, _) in QUOTED_BONDS.items()
    ]
    portugal = {"country": "PT", "agency": "sp"}
    ratings.loc[(ratings.country == "PT") & (ratings.agency == "sp"), "rating"] = "BBB+"
    return given | {
        "bonds": with_rows(given["bonds"], bonds),
        "prices": with_rows(prices[~is_holiday], quotes),
        "sovereign_ratings": with_rows(
            ratings, [portugal | {"effective_date": "2025-02-10", "rating": "A-"}]
        ),
        "market_decisions": with_rows(
            given["market_decisions"],
            [{"country": "PT", "effective_date": "2025-04-30", "decision": "enter"}],
        ),
    }
