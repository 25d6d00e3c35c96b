"""Real bonds, priced on the days for which an issuer or a vendor has published a figure about them.

Each id starts with COPY, and none has an amount that an index would take.
"""

import pandas as pd

from reference.days import settlement_date
from support.linked_prices import auction_price
from support.warehouse import real_data

TREASURY = {"issuer_id": "US-TREASURY", "currency": "USD", "country": "US"}
TIPS = TREASURY | {"security_type": "inflation_linked", "coupon_type": "fixed", "inflation_id": "US_CPI_U"}
NOTE = {"issuer_id": "BANK", "security_type": "corporate", "country": "US", "coupon_type": "floating"}
# Overnight notes that pay on these days of the year are compared with the central banks' compounded indices.
INDEX_NOTES = {
    "SOFR": ("USD", "2020-04-15", "2026-01-15"),
    "SONIA_SHIFTED": ("GBP", "2018-07-15", "2025-04-15"),
}
# Two of the notices print their rate to four places, and the others to five.
RULES = {
    "floater_conventions": """
        rate_id,fixings_id,method,calendar,lookback_days,day_count,rate_places,coupon_frequency
        SONIA_4_PLACES,SONIA,compounded,GB,5,ACT/365,4,4"""
}


def published(name, folder="published"):
    rows = pd.read_csv(real_data("linked", folder, f"{name}.csv"))
    for column in rows.filter(regex="date$"):
        rows[column] = pd.to_datetime(rows[column]).dt.date
    return rows.assign(bond_id="COPY " + rows["bond_id"]) if "bond_id" in rows else rows


def tips_auctions():
    """A month's last calculation day settles on the month-end, so the price is for `our_settlement`."""
    rows = published("tips_auctions")
    rows["our_settlement"] = rows["settlement_date"].map(settlement_date)
    return rows.assign(
        price_date=rows["settlement_date"],
        clean_price=[
            auction_price(row.coupon_rate, row.maturity_date, row.our_settlement, row.real_yield_pct)
            for row in rows.itertuples()
        ],
    )


def gilt_closes():
    """Tradeweb settles a day later than we do, so each close is dated on its settlement."""
    rows = pd.concat([published("gilt_linker_closes"), published("gilt_2035_first_year")], ignore_index=True)
    return rows.assign(price_date=rows["settlement_date"])


def sonia_coupons():
    rows = published("sonia_floater_coupons")
    return rows.assign(bond_id=rows["bond_id"] + " " + rows["end_date"].astype(str))


def tables():
    tips, notes, sonia = tips_auctions(), published("frn_auctions"), sonia_coupons()
    notes["price_date"] = notes["settlement_date"]
    dates = ["bond_id", "accrual_start_date", "maturity_date"]
    auctioned = [
        tips.groupby([*dates, "coupon_rate", "base_inflation"], as_index=False)
        .agg(issue_date=("settlement_date", "min"))
        .assign(**TIPS),
        notes.groupby([*dates, "margin_pct"], as_index=False)
        .agg(issue_date=("settlement_date", "min"))
        .assign(**TREASURY, security_type="government", coupon_type="floating", rate_id="UST_13W"),
    ]
    auctioned[0]["issue_date"] = auctioned[0]["accrual_start_date"]
    # A ratio needs only the base, so the other terms of these are invented.
    others = published("tips_index_ratios").query("bond_id not in @tips.bond_id")[
        ["bond_id", "base_inflation"]
    ]
    others = others.drop_duplicates().assign(
        **TIPS, coupon_rate=1, issue_date="1990-01-15", maturity_date="2060-01-15"
    )
    holmes = pd.DataFrame(
        {"bond_id": sonia["bond_id"], "issue_date": sonia["start_date"], "maturity_date": sonia["end_date"]}
        | {"first_coupon_date": sonia["end_date"], "margin_pct": sonia["implied_margin_pct"]}
        | {
            "rate_id": sonia["rate_pct"].map(
                lambda rate: "SONIA_4_PLACES" if round(rate, 4) == rate else "SONIA"
            )
        }
    ).assign(**NOTE, currency="GBP")
    on_indices = pd.DataFrame(
        {"bond_id": f"COPY {rate_id}", "rate_id": rate_id, "margin_pct": 0, "rate_floor_pct": -1, **NOTE}
        | dict(zip(("currency", "issue_date", "maturity_date"), terms, strict=True))
        for rate_id, terms in INDEX_NOTES.items()
    )
    # A rise in the amount is a reopening, which has a lock-out.
    issues = pd.concat([notes, published("frn_issue_dates").query("bond_id in @notes.bond_id")])
    issues = issues.drop_duplicates(["bond_id", "settlement_date"]).sort_values("settlement_date")
    amounts = {"effective_date": issues["settlement_date"], "announce_date": issues["auction_date"]}
    amounts["amount_outstanding"] = 3e8 * (issues.groupby("bond_id").cumcount() + 1)
    # A price after the last auction lets the ratios run to the last day that has a published one.
    late = {"bond_id": "COPY LATE", **NOTE, "currency": "USD", "coupon_type": "fixed", "coupon_rate": 5}
    late |= {"issue_date": "2026-07-01", "maturity_date": "2030-07-01"}
    prices = [
        tips,
        notes,
        gilt_closes(),
        pd.DataFrame([late | {"price_date": "2026-07-31", "clean_price": 100}]),
    ]
    return {
        "bonds": pd.concat(
            [*auctioned, others, published("bonds", "uk_linkers"), holmes, on_indices, pd.DataFrame([late])]
        ),
        "amounts": pd.DataFrame({"bond_id": issues["bond_id"], **amounts}),
        "prices": pd.concat(rows[["bond_id", "price_date", "clean_price"]] for rows in prices),
        "cash_rates": pd.concat(
            published(name)
            .dropna(subset="rate_pct")
            .assign(rate_id=name.upper())
            .rename(columns={"date": "rate_date", "rate_pct": "rate"})[["rate_id", "rate_date", "rate"]]
            for name in ("sofr", "sonia")
        ),
    }
