"""Named cases for the awkward market. Each bond's id says what it is for."""

from datetime import date

from reference.days import month_end

LONG = date(2033, 3, 15)


def day(month, number):
    return date(2026, month, number)


def add_issuers(new):
    def entity(entity_id, country="US", size=None, **membership):
        new.add("entities", entity_id=entity_id, country=country)
        if size:
            usual = {"valid_from": date(2020, 6, 26), "value_market_cap": 3e9, "growth_market_cap": 1e9}
            industry = {"R1000": "Energy", "R2000": "Utilities"}[size]
            new.add(
                "equity_members",
                entity_id=entity_id,
                size_index=size,
                icb_industry=industry,
                **usual | membership,
            )

    def owns(parent, child, relationship="subsidiary", voting_pct=None, **dates):
        new.add(
            "ownership",
            parent_id=parent,
            child_id=child,
            relationship=relationship,
            voting_pct=voting_pct,
            **dates,
        )

    entity("MEMBER", size="R1000")
    entity("LISTED-SUBSIDIARY", size="R2000", value_market_cap=0)
    entity("IPO", size="R2000", valid_from=day(1, 20), is_ipo=True)
    entity("IPO-ON-QUARTER-END", size="R2000", valid_from=day(3, 31), is_ipo=True)
    entity("DELISTED-ON-MONTH-END", size="R2000", valid_to=day(4, 30))
    entity("OFFSHORE", "LU")
    for name in ("HALF", "SIXTY", "SIXTY-OF-SIXTY", "VIA-OFFSHORE", "GRANDCHILD", "SOLD", "BOUGHT"):
        entity(name)
    owns("MEMBER", "LISTED-SUBSIDIARY")
    owns("LISTED-SUBSIDIARY", "GRANDCHILD", "majority_owned", 10)
    owns("MEMBER", "HALF", "stake", 50)
    owns("MEMBER", "SIXTY", "stake", 60)
    owns("SIXTY", "SIXTY-OF-SIXTY", "indirect_stake", 60)
    owns("MEMBER", "OFFSHORE")
    owns("OFFSHORE", "VIA-OFFSHORE")
    owns("MEMBER", "SOLD", valid_to=day(5, 31))
    owns("MEMBER", "BOUGHT", valid_from=day(5, 31))
    for row in new.tables["entities"]:
        new.bond(f"OF-{row['entity_id']}", LONG, issuer_id=row["entity_id"], country=row["country"])
    new.bond("MEMBERS-OWN-ABROAD", LONG, country="IE")


def add_redemptions(new):
    for bond_id, when, amount in (
        ("CALLED-ON-COUPON-DAY", day(3, 15), None),
        ("PART-CALLED-ON-COUPON-DAY", day(3, 15), 300e6),
        ("CALLED-ON-SUNDAY-MONTH-END", day(5, 31), None),
        ("CALLED-AFTER-FIXING", day(4, 29), None),
        ("CALLED-BELOW-MINIMUM-AFTER-FIXING", day(4, 29), 700e6),
        ("CALLED-ON-THE-FIRST", day(5, 1), None),
    ):
        new.bond(bond_id, LONG, gap=() if amount else (when, date.max))
        new.redeem(bond_id, when, "call", amount)
    new.bond("TWO-REDEMPTIONS-ON-ONE-DAY", LONG)
    new.redeem("TWO-REDEMPTIONS-ON-ONE-DAY", day(4, 14), "sink", 100e6, 100)
    new.redeem("TWO-REDEMPTIONS-ON-ONE-DAY", day(4, 14), "tender", 200e6, 104)
    new.bond("AMOUNT-ROW-ON-CALL-DAY", LONG)
    new.redeem("AMOUNT-ROW-ON-CALL-DAY", day(4, 14), "call", 200e6)
    new.amount("AMOUNT-ROW-ON-CALL-DAY", day(4, 14), 700e6)
    new.bond("PIK-WITH-PARTIAL-CALLS", LONG, coupon_type="pik", coupon_rate=12, pik_end_date=day(3, 15))
    for when in (day(3, 5), day(3, 15), day(3, 24), day(9, 15)):
        new.redeem("PIK-WITH-PARTIAL-CALLS", when, "call", 150e6)
    new.bond("SINKER", date(2031, 3, 15))
    for year in range(2026, 2031):
        new.redeem("SINKER", date(year, 3, 15), "sink", 150e6, 100)
    new.redeem("SINKER", day(8, 12), "tender", 200e6)
    new.amount("SINKER", day(10, 6), 800e6)


def add_defaults(new):
    for bond_id, when in (
        ("DEFAULT-ON-COUPON-DAY", day(3, 15)),
        ("DEFAULT-AFTER-COUPON", day(3, 17)),
        ("DEFAULT-AFTER-FIXING", day(4, 29)),
        ("DEFAULT-ON-SATURDAY-MONTH-END", day(1, 31)),
        ("DEFAULT-THEN-TENDER", day(3, 4)),
    ):
        new.bond(bond_id, LONG, price=40)
        new.default(bond_id, when)
    new.redeem("DEFAULT-THEN-TENDER", day(3, 10), "sink", 100e6, 100)
    new.redeem("DEFAULT-THEN-TENDER", day(3, 19), "tender", 300e6, 45)
    for bond_id, rating in (("RATED-SD-AFTER-FIXING", "SD"), ("DOWNGRADED-AFTER-FIXING", "B")):
        new.bond(bond_id, LONG, ratings=("BBB",))
        new.rate(bond_id, day(4, 29), rating)
    new.bond("MOODYS-BELOW-FLOOR", LONG, ratings=("CCC", "C"))


def add_ex_dividend(new):
    """These gilts pay on 4 March and 4 September, so they are ex-dividend at the rebalance before."""
    maturity = date(2034, 3, 4)
    for name in ("HELD", "DEFAULTS", "DEFAULTS-AFTER-REBALANCE", "TENDERED", "CALLED"):
        new.bond(f"EX-DIVIDEND-{name}", maturity, "GB")
    new.default("EX-DIVIDEND-DEFAULTS", day(2, 26))
    new.default("EX-DIVIDEND-DEFAULTS-AFTER-REBALANCE", day(3, 3))
    new.redeem("EX-DIVIDEND-TENDERED", day(3, 3), "tender", 2e9)
    new.redeem("EX-DIVIDEND-CALLED", day(8, 27), "call")
    new.bond("EX-DIVIDEND-JOINS", maturity, "GB", issue_date=day(2, 10))
    new.bond("EX-DIVIDEND-REJOINS", maturity, "GB", gap=(day(7, 20), day(8, 3)))
    new.bond("EX-DIVIDEND-ROLLS-DOWN", date(2027, 8, 4), "GB")
    new.bond("EX-DIVIDEND-AUSTRALIA", date(2034, 6, 7), "AU")


def add_lives_and_prices(new):
    for country in ("US", "GB", "MX"):
        new.bond(f"MATURES-WHILE-HELD-{country}", day(3, 30), country, price=100)
    new.bond("MATURES-WHILE-HELD-BY-OVERRIDE", day(6, 15), price=100)
    why = {"action": "include", "reason": "Test"}
    new.add("overrides", bond_id="MATURES-WHILE-HELD-BY-OVERRIDE", rebalance_date=day(5, 31), **why)
    new.bond("EXACTLY-A-YEAR", date(2027, 4, 30))
    new.bond("A-DAY-SHORT-OF-A-YEAR", date(2027, 4, 29))
    new.bond("PAYS-ON-THE-30TH", date(2032, 8, 30))
    new.bond("PAYS-AT-FEBRUARY-END", month_end(date(2032, 2, 1)))
    new.bond("FLOATING-PERPETUAL", None, coupon_type="fixed_to_float", float_start_date=date(2027, 6, 30))
    new.bond("EXTENDABLE", LONG, original_maturity_date=date(2027, 3, 15))
    new.bond("ZERO-TO-FULL", LONG, coupon_type="step", coupon_rate=0)
    new.add("coupon_steps", bond_id="ZERO-TO-FULL", effective_date=day(3, 15), coupon_rate=9)
    new.bond("LONG-FIRST-COUPON", LONG, issue_date=day(1, 12), first_coupon_date=day(9, 15))
    new.bond("OFF-CYCLE", LONG, issue_date=day(1, 12), first_coupon_date=day(5, 1))
    new.bond("ISSUED-ON-MONTH-END", LONG, issue_date=day(5, 31), announce_date=day(5, 12))
    new.bond("ANNOUNCED-AFTER-FIXING", LONG, issue_date=day(4, 30), announce_date=day(4, 28))
    new.bond("TAP-ANNOUNCED-AFTER-FIXING", LONG)
    new.amount("TAP-ANNOUNCED-AFTER-FIXING", day(4, 29), 1500e6, day(4, 28))
    new.redeem("TAP-ANNOUNCED-AFTER-FIXING", day(5, 12), "call", 300e6)
    new.bond("FOUR-DAYS-UNPRICED", LONG, gap=(day(4, 27), day(5, 6)))
    new.bond("FIVE-DAYS-UNPRICED", LONG, gap=(day(4, 24), day(5, 6)))
    new.bond("NEVER-PRICED-AGAIN", LONG, gap=(day(6, 1), date.max))
    for when in (day(4, 21), day(5, 4)):
        new.add("prices", price_date=when, bond_id="FOUR-DAYS-UNPRICED", clean_price=97, priority=2)


def add_cases(new):
    for add in (add_issuers, add_redemptions, add_defaults, add_ex_dividend, add_lives_and_prices):
        add(new)
