"""Funds and restricted lists in a market of a few bonds, made as in portfolio_market.py."""

from support.fund_books import books, fund, unusual_trades
from support.portfolio_market import DAYS, M, Market

LONG_NAME = "Consolidated Intercontinental Telecommunications and Infrastructure Holdings " * 3
FORMULA = '=HYPERLINK("x") #panic("x") $x$ <b> *y*'
SIX_PCT = {"coupon_type": "fixed", "coupon_rate": 6, "maturity_date": "2030-05-15"}
# PAYS pays 3 on 15 May. Its dirty price on 30 April, 20 May, 31 May and 30 June, by 30/360:
PAYS = {
    "april": 100 + 6 * 165 / 360,
    "trade": 101 + 6 * 5 / 360,
    "may": 102 + 6 * 16 / 360,
    "june": 102 + 6 * 45 / 360,
}
COUPON = 3
# Sector, the benchmark's weight and return, and the fund's weight and return, in percent.
BRINSON = [("ENERGY", 40, 10, 40, 20), ("UTILITIES", 20, -4, 30, -5), ("TECHNOLOGY", 40, 8, 30, 6)]


def index(market, index_id, parent_id, **columns):
    market.add("custom_indices", index_id=index_id, parent_id=parent_id, **columns)


def a_trade_and_a_coupon(market):
    market.bond("PAYS", glic="TRD", name=FORMULA, prices={"2024-05-20": 101, "2024-05-31": 102}, **SIX_PCT)
    energy = [{"icb_industry": "ENERGY"}]
    prices = {DAYS[0]: 80, "2024-05-20": 84, "2024-05-31": 82, "2024-06-10": 86}
    market.bond("ZERO", glic="TRD", members=energy, prices=prices)
    holdings = {"2024-04-30": {"PAYS": 1 * M}, "2024-05-20": {"PAYS": 1 * M, "ZERO": 2 * M}}
    fund(market, "TRADER", "R3000FI_GLIC_TRD", holdings, name=LONG_NAME + FORMULA)
    fund(market, "SLEEPER", "R3000FI_GLIC_TRD", {"2024-04-30": {"PAYS": 1 * M, "ZERO": 1 * M}})
    fund(market, "LATE", "R3000FI_GLIC_TRD", {"2024-05-18": {"ZERO": M}, "2024-06-12": {"ZERO": 0}})


def brinson_fachler(market):
    holdings = {}
    for sector, benchmark_weight, benchmark_return, weight, fund_return in BRINSON:
        members = [{"icb_industry": sector}]
        for bond_id, glic, millions, gain in [
            (f"INDEX_{sector}", "BRI", 50 * benchmark_weight, benchmark_return),
            (f"FUND_{sector}", "OUT", 500, fund_return),
        ]:
            market.bond(bond_id, millions, members=members, prices={"2024-05-31": 100 + gain}, glic=glic)
        holdings[f"FUND_{sector}"] = weight * M
    fund(market, "TEXTBOOK", "R3000FI_GLIC_BRI", {"2024-04-30": holdings})


def events(market):
    """The index R3000FI_GLIC_EVT, in dollars and in euros, and a fund that holds it in May."""
    for bond_id in ("CALLED", "SUNK", "FAILS", "OLD"):
        market.bond(bond_id, glic="EVT", prices={"2024-05-13": 97}, **SIX_PCT)
    market.add("redemptions", bond_id="CALLED", effective_date="2024-05-21", kind="call", price=101)
    market.redeem("SUNK", "2024-05-22", "sink", 50)
    market.add("defaults", bond_id="FAILS", default_date="2024-05-10")
    market.bond("NEWER", glic="NEW", issue_date="2024-05-23", prices={DAYS[0]: 95}, **SIX_PCT)
    market.add("exchanges", bond_id="OLD", new_bond_id="NEWER", effective_date="2024-05-23")
    index(market, "EVT_EUR", "R3000FI_GLIC_EVT", base_currency="EUR")
    for number, day in enumerate(DAYS):
        spot = 0.9 + number / 1000
        market.add("fx_rates", rate_date=day, currency="EUR", spot=spot, forward_1m=spot - 0.002)
    holdings = {"2024-04-30": dict.fromkeys(("CALLED", "SUNK", "FAILS", "OLD"), 5 * M)}
    fund(market, "COPY", "R3000FI_GLIC_EVT", holdings)
    fund(market, "COPY_EUR", "EVT_EUR", holdings)


def gaps(market):
    market.bond("FLOATER", coupon_type="floating", coupon_rate=5)
    market.bond("UNPRICED", prices={DAYS[0]: None})
    market.bond("SMALL", 10, prices={"2024-05-29": 103, "2024-05-30": None, "2024-06-03": 104})
    holdings = {"FLOATER": 1 * M, "UNPRICED": 2 * M, "SMALL": 7 * M}
    fund(market, "PARTLY", "R3000FI", {"2024-04-30": holdings, "2024-09-30": {"SMALL": M}})
    fund(market, "BLIND", "R3000FI", {"2024-04-30": {"FLOATER": M}})
    fund(market, "NO_BENCHMARK", "WGBI", {"2024-04-30": {"SMALL": M}})
    market.bond("QUIET", 10, prices={"2024-05-10": 101, "2024-05-13": None})
    fund(market, "STALE", "R3000FI", {"2024-04-30": {"SMALL": M, "QUIET": M}})
    market.bond("NOT_YET", 10, issue_date="2024-05-15", coupon_type="fixed", coupon_rate=5)
    fund(market, "WAITS", "R3000FI", {"2024-04-30": {"NOT_YET": M}})
    market.bond("GONE", 10, prices={DAYS[0]: None}, maturity_date="2024-04-15")
    market.bond("FRANCS", 10, currency="CHF")
    fund(market, "ODD", "R3000FI", {"2024-04-30": dict.fromkeys(("UNPRICED", "GONE", "FRANCS", "SMALL"), M)})


def industries(market):
    """Each issuer has the sector Shipping, and a better source of an industry than the one after it."""
    bonds = ("OF_MEMBER", "OF_ENTITY", "OF_OWNER", "OF_SECTOR")
    for bond_id in bonds:
        market.bond(bond_id, 10, members=[{"icb_industry": "ENERGY"}] if bond_id == "OF_MEMBER" else ())
        market.add("issuer_sectors", issuer_id=bond_id, sector="Shipping")
        if bond_id in bonds[:2]:
            market.tables["entities"][-1]["icb_industry"] = "Health Care"
    market.add("entities", entity_id="HOLDING", country="US", icb_industry="65")
    market.own("HOLDING", "OF_ENTITY")
    market.own("HOLDING", "OF_OWNER")
    market.bond("OF_NOTHING", 10, members=())
    market.bond("OF_STATE", 10, rating=None, members=(), security_type="government")
    held = (*bonds, "OF_NOTHING", "OF_STATE")
    fund(market, "SECTORS", "R3000FI", {"2024-04-30": {name: n * M for n, name in enumerate(held, 1)}})


def restricted_lists(market):
    market.company("GROUP", ())
    for bond_id in ("CHILD", "GRANDCHILD", "STAKE", "NAMED"):
        market.bond(bond_id, glic="LST", prices={"2024-06-14": 110} if bond_id == "STAKE" else None)
    market.own("GROUP", "CHILD")
    market.own("CHILD", "GRANDCHILD", "stake", voting_pct=60)
    market.own("GROUP", "STAKE", "stake", voting_pct=50)
    index(market, "CLEAN", "R3000FI_GLIC_LST")
    index(market, "CLEAN_CHILD", "CLEAN", max_life_years=20)
    index(market, "REBASED", "R3000FI_GLIC_LST", base_date="2024-05-10", base_level=1000)
    index(market, "REBASED_CHILD", "REBASED", max_life_years=20)
    index(market, "NOT_BEGUN", "R3000FI", base_date="2025-01-01")
    index(market, "TOO_OLD", "R3000FI", base_date="2020-01-01")
    fund(market, "EARLY", "REBASED", {"2024-04-30": {"STAKE": M}})
    index(market, "IN_EUROS", "R3000FI_GLIC_LST", base_currency="EUR", is_hedged=True)
    fund(market, "HEDGER", "IN_EUROS", {"2024-05-31": {"STAKE": M}, "2024-06-10": {"STAKE": 2 * M}})
    index(market, "EMPTIED", "R3000FI_GLIC_TRD", name=LONG_NAME)
    for index_id, columns in [
        ("CLEAN", {"issuer_id": "GROUP", "valid_from": "2024-05-15", "reason": "Client list 7"}),
        ("CLEAN", {"bond_id": "NAMED", "valid_to": "2024-06-30", "reason": "In dispute"}),
        ("CLEAN", {"issuer_id": "NOBODY"}),
        ("EMPTIED", {"bond_id": "PAYS", "valid_from": "2024-06-01"}),
        ("EMPTIED", {"bond_id": "ZERO", "valid_from": "2024-06-01"}),
    ]:
        market.add("exclusions", index_id=index_id, **columns)


def tables():
    market = Market()
    for part in (
        a_trade_and_a_coupon,
        brinson_fachler,
        events,
        gaps,
        industries,
        restricted_lists,
        books,
        unusual_trades,
    ):
        part(market)
    for row in market.tables["prices"]:
        row["source"] = "synthetic"
    next(row for row in market.tables["entities"] if row["entity_id"] == "PAYS")["name"] = LONG_NAME + FORMULA
    return market.tables
