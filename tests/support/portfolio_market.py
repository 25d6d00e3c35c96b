"""A small corporate market, from 30 April to 31 July 2024, in which each bond has one thing happen to it.

Unless it says otherwise a bond is a zero of 500m, priced at 100 every day, rated A, maturing in 2034 and
issued by an R1000 industrial of the same id. At 100 a zero yields nothing, so its duration is its life.
"""

from collections import defaultdict

import pandas as pd

DAYS = [f"{day:%Y-%m-%d}" for day in pd.bdate_range("2024-04-30", "2024-07-31")]
M = 1_000_000
MARKUP = "[bold]Acme[/bold] \x1b[31m{{ 1 + 1 }}"
SQL = "x') or true; drop table bonds; --"
NEW_MINIMUM = "parameter,effective_date,value\ncorporate_min_amount,2024-07-01,275000000"


class Market:
    def __init__(self):
        self.tables = defaultdict(list)

    def add(self, table, **row):
        self.tables[table].append(row)

    def member(self, entity_id, **columns):
        usual = {"valid_from": "2020-01-01", "size_index": "R1000", "icb_industry": "INDUSTRIALS"}
        caps = {"value_market_cap": 1e9, "growth_market_cap": 1e9}
        self.add("equity_members", entity_id=entity_id, **usual | caps | columns)

    def company(self, entity_id, members=({},)):
        self.add("entities", entity_id=entity_id, name=f"{entity_id.title()} Inc", country="US")
        for columns in members:
            self.member(entity_id, **columns)

    def own(self, parent_id, child_id, relationship="subsidiary", **columns):
        self.add("ownership", parent_id=parent_id, child_id=child_id, relationship=relationship, **columns)

    def rate(self, bond_id, day, rating, agency="sp"):
        self.add("ratings", bond_id=bond_id, agency=agency, effective_date=day, rating=rating)

    def amount(self, bond_id, day, millions, **columns):
        self.add("amounts", bond_id=bond_id, effective_date=day, amount_outstanding=millions * M, **columns)

    def redeem(self, bond_id, day, kind, millions=None):
        self.add(
            "redemptions", bond_id=bond_id, effective_date=day, kind=kind, amount=millions and millions * M
        )

    def bond(self, bond_id, millions=500, rating="A", members=({},), prices=None, **terms):
        """`prices` maps a day to the price from that day on, or to None for no price."""
        usual = {"security_type": "corporate", "currency": "USD", "country": "US", "coupon_type": "zero"}
        terms = usual | {"issue_date": "2019-05-15", "maturity_date": "2034-05-31"} | terms
        announced = terms.get("announce_date", terms["issue_date"])
        self.add("bonds", bond_id=bond_id, issuer_id=bond_id, **terms)
        self.company(bond_id, members)
        self.amount(bond_id, terms["issue_date"], millions, announce_date=announced)
        if rating:
            self.rate(bond_id, announced, rating)
        price = 100
        for day in DAYS:
            price = (prices or {}).get(day, price)
            if price and day >= terms["issue_date"]:
                self.add("prices", price_date=day, bond_id=bond_id, clean_price=price, priority=1)


def bond_events(market):
    market.bond("NEW", issue_date="2024-05-15")
    market.bond("SHORT", maturity_date="2025-05-15")
    market.bond("BAND", maturity_date="2027-05-15")
    market.bond(
        "IN_KIND", coupon_type="pik", coupon_rate=10, maturity_date="2034-05-15", issue_date="2023-11-15"
    )
    for bond_id, kind, millions in [
        ("CALLED", "call", None),
        ("PUT", "put", None),
        ("SUNK", "sink", 50),
        ("TENDERED", "tender", 100),
        ("TENDERED_SMALL", "tender", 251),
    ]:
        market.bond(bond_id)
        market.redeem(bond_id, "2024-05-28", kind, millions)
    for bond_id, before, after in [("TAPPED", 500, 700), ("TAPPED_IN", 249, 250), ("REDUCED", 500, 400)]:
        market.bond(bond_id, before)
        market.amount(bond_id, "2024-05-15", after)
    for bond_id, before, after in [
        ("FALLEN", "BBB-", "BB+"),
        ("RISEN", "BB+", "BBB-"),
        ("WITHDRAWN", "A", "NR"),
        ("RATED", None, "B"),
    ]:
        market.bond(bond_id, rating=before)
        market.rate(bond_id, "2024-05-24", after)
    market.bond("FLOORED", rating="C")
    market.rate("FLOORED", "2020-01-01", "Ca", "moodys")
    market.rate("FLOORED", "2024-05-15", "C", "moodys")
    market.bond("DARK", prices={"2024-05-27": None, "2024-06-03": 100})
    market.bond("INCLUDED", 100)
    market.add("overrides", bond_id="INCLUDED", rebalance_date="2024-05-31", action="include", reason=MARKUP)
    market.bond("UNDER_NEW_MINIMUM", 260)


def issuer_events(market):
    def changing(day, **columns):
        return [{"valid_to": day}, {"valid_from": day, **columns}]

    market.company("PARENT")
    market.company("OUTSIDER", ())
    for bond_id in ("SPUN", "SOLD", "BOUGHT"):
        market.bond(bond_id, members=())
    market.own("PARENT", "SPUN", valid_to="2024-05-15")
    market.own("PARENT", "SOLD", valid_to="2024-05-15")
    market.own("OUTSIDER", "SOLD", valid_from="2024-05-15")
    market.own("PARENT", "BOUGHT", valid_from="2024-05-15")
    market.bond("MINORITY", members=())
    market.own("PARENT", "MINORITY", "stake", voting_pct=50)
    market.bond("DELISTED", members=[{"valid_to": "2024-05-15"}])
    market.bond("LISTED", members=[{"valid_from": "2024-05-15"}])
    market.bond("FLOATED", members=[{"valid_from": "2024-05-15", "is_ipo": True}])
    market.bond("RECLASSIFIED", members=changing("2024-05-15", icb_industry="ENERGY"))
    market.bond("RESTYLED", members=changing("2024-05-15", growth_market_cap=0))
    market.bond("DROPPED", members=[{"valid_to": "2024-06-28"}])
    market.bond("DEMOTED", members=changing("2024-06-28", size_index="R2000"))


def july_events(market):
    """July's fixing is on the 24th."""
    for bond_id in ("EARLY_CUT", "LATE_CUT", "LATE_TAP", "LATE_CALL", "LATE_TENDER", "LATE_DEFAULT"):
        market.bond(bond_id)
    market.rate("EARLY_CUT", "2024-07-10", "NR")
    market.rate("LATE_CUT", "2024-07-25", "NR")
    market.amount("LATE_TAP", "2024-07-25", 900)
    market.redeem("LATE_CALL", "2024-07-26", "call")
    market.redeem("LATE_TENDER", "2024-07-29", "tender", 100)
    market.add("defaults", bond_id="LATE_DEFAULT", default_date="2024-07-30")
    market.bond("PLANNED", announce_date="2024-07-12", issue_date="2024-07-30", prices={DAYS[0]: 99})
    market.bond("LATE_ISSUE", announce_date="2024-07-25", issue_date="2024-07-30")


def worked_examples(market):
    """Each GLIC code makes a sub-index that is small enough to work out by hand."""
    market.bond("STAYS", 600, glic="TRN")
    market.bond("LEAVES", 400, glic="TRN", maturity_date="2026-05-31")
    market.add(
        "overrides", bond_id="LEAVES", rebalance_date="2024-05-31", action="exclude", reason="Disputed"
    )
    market.bond("ENTERS", 900, glic="TRN", maturity_date="2029-05-31", issue_date="2024-05-15")

    coupon = {"coupon_type": "fixed", "coupon_rate": 6, "maturity_date": "2030-05-15"}
    market.bond("ACME", 300, "BBB-", (), {"2024-05-31": 102}, glic="CON", name=MARKUP, **coupon)
    market.company("HOLDCO", ())
    market.own("HOLDCO", "ACME", "stake", voting_pct=60)
    market.own("PARENT", "HOLDCO")
    energy = [{"icb_industry": "ENERGY", "size_index": "R2000"}]
    market.bond("DRILLER", 700, "BB", energy, {DAYS[0]: 80, "2024-05-31": 76}, glic="CON")

    market.bond("SOUND", glic="DST")
    market.bond("DISTRESSED", rating="CCC", prices={DAYS[0]: 1}, glic="DST", maturity_date="2026-05-31")
    market.bond("DEFAULTED", rating="CC", prices={DAYS[0]: 20}, glic="DST", **coupon)
    market.add("defaults", bond_id="DEFAULTED", default_date="2024-05-10")


def price_events(market):
    market.bond("BACKED_UP", prices={"2024-05-14": None, "2024-05-15": 100})
    for day, priority, price in [("2024-05-14", 3, 97), ("2024-05-14", 2, 98), ("2024-05-15", 2, 96)]:
        market.add("prices", price_date=day, bond_id="BACKED_UP", clean_price=price, priority=priority)
    market.bond("GAP", prices={"2024-05-13": 101, "2024-05-14": None, "2024-05-16": 100})
    market.bond("JUMPS", prices={"2024-05-14": 115.1})
    market.bond("NEARLY_JUMPS", prices={"2024-05-14": 114.9, "2024-05-15": 120})


def custom_indices(market):
    for index_id, parent_id, columns in [
        ("MY_SET", "R3000FI", {"glic": "CON|DST|TRN"}),
        ("MY_CROSSOVER", "MY_SET", {"best_quality": "BBB-", "worst_quality": "BB"}),
        ("MY_NARROWER", "MY_CROSSOVER", {"best_quality": "AAA", "worst_quality": "BB+"}),
        ("MY_LIFE", "MY_SET", {"min_life_years": 2, "max_life_years": 10}),
        ("MY_AMOUNT", "MY_SET", {"min_amount": 600 * M, "max_amount": 900 * M}),
        ("MY_SMALL_ENERGY", "MY_SET", {"icb_industry": "ENERGY|UTILITIES", "size_index": "R2000"}),
        ("MY_LARGE", "R3000FI", {"min_amount": 600 * M}),
        ("MY_FOREIGN", "MY_SET", {"country": "GB"}),
        ("MY_CAPPED", "R3000FI_GLIC_CON", {"issuer_cap_pct": 55}),
        (SQL, "R3000FI", {"name": MARKUP, "glic": f"CON|{SQL}"}),
    ]:
        market.add("custom_indices", index_id=index_id, parent_id=parent_id, **columns)


def tables():
    market = Market()
    for part in (bond_events, issuer_events, july_events, worked_examples, price_events, custom_indices):
        part(market)
    for month_end in ("2024-05-31", "2024-06-30", "2024-07-31"):
        market.add("fixing_dates", rebalance_date=month_end, fixing_date=month_end[:8] + "24")
    return market.tables
