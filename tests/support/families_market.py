"""A market with no equity members, whose two universes begin and end in different months."""

import re

import pandas as pd

from support.manual import DOCS
from support.warehouse import write_input

CORPORATE_DAYS = pd.bdate_range("2024-01-29", "2024-04-12")
GOVERNMENT_DAYS = pd.bdate_range("2024-02-26", "2024-05-06")
LONG_AGO = "2020-03-02"
FALLEN = [f"FALLEN_{number}" for number in range(8)]
CUT = [("sp", LONG_AGO, "BBB-"), ("sp", "2022-06-01", "BB+")]
STERLING = {"currency": "GBP", "day_count": "ACT/ACT", "coupon_frequency": 1}
# Each bond's millions, its ratings, and the terms in which it differs.
CORPORATES = {
    **{bond: (300 + 10 * number, CUT, {}) for number, bond in enumerate(FALLEN)},
    "FALLEN_LARGE": (5000, CUT, {"country": "CA"}),
    "FALLS_AFTER_FIXING": (400, [("sp", LONG_AGO, "BBB"), ("sp", "2024-02-28", "BB")], {}),
    "FELL_BEFORE_ISSUE": (400, [("sp", "2015-01-05", "A"), ("sp", "2019-01-07", "B")], {}),
    "ALWAYS_HIGH_YIELD": (400, [("moodys", LONG_AGO, "B1")], {}),
    "FALLEN_ABROAD": (400, CUT, {"country": "GB"}),
    "SPLIT": (600, [*CUT, ("moodys", LONG_AGO, "Baa3")], {"maturity_date": "2026-09-15"}),
    "FOREIGN": (900, [("sp", LONG_AGO, "AA")], {"country": "FR"}),
    "SMALL": (249, [("sp", LONG_AGO, "AA")], {}),
    "EURO": (500, [("sp", LONG_AGO, "A")], {"currency": "EUR"}),
    **{
        bond: (millions, [("sp", LONG_AGO, "A")], STERLING | {"maturity_date": maturity})
        for bond, millions, maturity in [
            ("GBP_AT_MINIMUM", 200, "2030-09-15"),
            ("GBP_SMALL", 199, "2030-09-15"),
            ("GBP_SHORT", 300, "2026-02-28"),
        ]
    },
}
# Each market's currency, its units a dollar, and its size in billions of dollars.
MARKETS = {
    "US": ("USD", 1, 40),
    "DE": ("EUR", 1, 30),
    "BR": ("BRL", 5, 50),
    "CN": ("CNY", 7, 300),
    "HU": ("HUF", 360, 15),
    "ID": ("IDR", 15000, 40),
    "IN": ("INR", 80, 120),
    "MX": ("MXN", 17, 30),
    "MY": ("MYR", 5, 25),
    "PH": ("PHP", 55, 9),
    "PL": ("PLN", 4, 20),
    "RO": ("RON", 5, 12),
    "TH": ("THB", 35, 18),
    "ZA": ("ZAR", 19, 22),
}
RESIZED = [("RO", "2024-03-05", 7), ("RO", "2024-04-05", 4), ("PH", "2024-03-05", 11)]


def manual_rules():
    """The files of the manual's example."""
    page = (DOCS / "methodology/families.md").read_text(encoding="utf-8")
    return dict(re.findall(r"`rules/(\w+)\.csv`\n\n```csv\n(.*?)```", page, re.DOTALL))


def tables(corporate_days=CORPORATE_DAYS, government_days=GOVERNMENT_DAYS):
    usual = {"coupon_type": "fixed", "issue_date": LONG_AGO}
    corporate = usual | {"security_type": "corporate", "currency": "USD", "country": "US", "coupon_rate": 6}
    bonds = [
        corporate | {"bond_id": bond, "issuer_id": bond, "maturity_date": "2030-09-15"} | terms
        for bond, (_, _, terms) in CORPORATES.items()
    ] + [
        usual
        | {"bond_id": country, "issuer_id": country, "security_type": "government", "currency": currency}
        | {"country": country, "coupon_rate": 13.5, "maturity_date": "2030-04-01"}
        for country, (currency, _, _) in MARKETS.items()
    ]
    amounts = [(bond, LONG_AGO, millions * 1e6) for bond, (millions, _, _) in CORPORATES.items()]
    sizes = [(country, LONG_AGO, billions) for country, (_, _, billions) in MARKETS.items()] + RESIZED
    amounts += [(country, day, billions * 1e9 * MARKETS[country][1]) for country, day, billions in sizes]
    spots = {currency: spot for currency, spot, _ in MARKETS.values() if currency != "USD"} | {"JPY": 150}
    sovereigns = [(country, "sp", "BB") for country in MARKETS if country not in {"US", "TH"}]
    rows = {
        "amounts": ("bond_id effective_date amount_outstanding", amounts),
        "ratings": (
            "bond_id agency effective_date rating",
            [(bond, *rating) for bond, (_, ratings, _) in CORPORATES.items() for rating in ratings],
        ),
        "prices": (
            "price_date bond_id clean_price",
            [
                (day.date(), bond, 96 + number / 2 + (step + number) % 3 / 10)
                for days, group in [(corporate_days, CORPORATES), (government_days, MARKETS)]
                for step, day in enumerate(days)
                for number, bond in enumerate(group)
            ],
        ),
        "fx_rates": (
            "rate_date currency spot forward_1m",
            [
                (day.date(), currency, spot * (1 + (step + number) % 4 / 1000), spot)
                for step, day in enumerate(pd.bdate_range("2024-01-22", government_days[-1]))
                for number, (currency, spot) in enumerate(spots.items())
            ],
        ),
        "sovereign_ratings": (
            "country agency rating effective_date",
            [(*rating, LONG_AGO) for rating in [*sovereigns, ("TH", "moodys", "C")]],
        ),
        "market_access": ("country effective_date accessibility_level", [(c, LONG_AGO, 1) for c in MARKETS]),
        "market_decisions": ("country effective_date decision", [("ZA", "2024-03-31", "exit")]),
        "curves": (
            "currency curve_date tenor_years rate",
            [
                ("USD", day.date(), tenor, 4)
                for day in corporate_days.union(government_days)
                for tenor in (1, 10)
            ],
        ),
        # Each of these has the id of a built-in index. None of them is a use of its family.
        "custom_indices": ("index_id parent_id", [("EUR_CORP_IG", "UST")]),
        "component_levels": (
            "component_id level_date level currency",
            [("US_CORP_1_3", "2024-03-01", 100, "USD")],
        ),
        "portfolios": ("portfolio_id benchmark_id", [("US_CORP_5_7", "US_GOV_CORP")]),
        "portfolio_holdings": (
            "portfolio_id holding_date bond_id par",
            [("US_CORP_5_7", "2024-02-29", bond, 1e6) for bond in ("US", "FOREIGN")],
        ),
    }
    given = {name: pd.DataFrame(values, columns=columns.split()) for name, (columns, values) in rows.items()}
    return given | {"bonds": pd.DataFrame(bonds, dtype=object)}


def write(folder, given):
    write_input(folder / "rules", **manual_rules())
    return write_input(folder, **given)
