"""Seeded random linkers and floaters of 2017 to 2019, and what QuantLib makes of them.

Each has a price at a month-end and on a day of the next month. None has an amount, so no index holds one.
"""

import random
from datetime import date
from functools import cache
from itertools import pairwise

import QuantLib as ql

from reference.days import DAY, add_months, days_between, is_calculation_day, month_end, settlement_date
from support.linked_prices import floater_value

SEED, LINKERS, FLOATERS = 27, 160, 160
DAYS = [day for day in days_between(date(2017, 1, 1), date(2019, 10, 31)) if is_calculation_day(day)]
# Currency, coupons a year, lag, and whether the principal has a floor.
MARKETS = [
    ("US", "USD", 2, 3, True), ("DE", "EUR", 1, 3, True), ("FR", "EUR", 1, 3, True),
    ("IT", "EUR", 2, 3, True), ("CA", "CAD", 2, 3, False), ("GB", "GBP", 2, 3, False),
    ("GB", "GBP", 2, 8, False), ("JP", "JPY", 2, 3, True),
]  # fmt: skip
INFLATION_ID = "RANDOM_HICP"
UK, US = ql.UnitedKingdom(), ql.UnitedStates(ql.UnitedStates.SOFR)
# Fixings, currency, calendar, days a year, look-back, and whether it is shifted (None: fixed in advance).
RATES = {
    "SOFR": ("SOFR", "USD", US, 360, 2, True),
    "SOFR_LOOKBACK": ("SOFR", "USD", US, 360, 5, False),
    "SONIA": ("SONIA", "GBP", UK, 365, 5, False),
    "SONIA_SHIFTED": ("SONIA", "GBP", UK, 365, 5, True),
    "ESTR": ("ESTR", "EUR", ql.TARGET(), 360, 5, True),
    "EUR_3M": ("EUR_3M", "EUR", ql.TARGET(), 360, 2, None),
    "EUR_6M": ("EUR_6M", "EUR", ql.TARGET(), 360, 2, None),
}


def ql_date(day):
    return ql.Date(day.day, day.month, day.year)


def schedule(start, maturity, frequency):
    unmoved = ql.NullCalendar(), ql.Unadjusted, ql.Unadjusted
    period, on_month_ends = ql.Period(12 // frequency, ql.Months), maturity == month_end(maturity)
    return ql.Schedule(
        ql_date(start), ql_date(maturity), period, *unmoved, ql.DateGeneration.Backward, on_month_ends
    )


def two_days(rng):
    """The last calculation day of a month, and a day of the next that is often its last."""
    day = rng.choice(DAYS[25:])
    last = max(other for other in DAYS if other <= month_end(day))
    return max(other for other in DAYS if other < day.replace(day=1)), rng.choice([day, last])


def random_inflation(rng):
    """Prices rise until 2015 and fall for two years, so that many bonds are below their base."""
    index = ql.ZeroInflationIndex(
        INFLATION_ID,
        ql.CustomRegion("Random", "R"),
        False,
        ql.Monthly,
        ql.Period(1, ql.Months),
        ql.USDCurrency(),
    )
    level, rows = 100, []
    for month in (add_months(date(1998, 1, 1), number) for number in range(12 * 23)):
        level = round(level * (1 + rng.gauss(-0.004 if month.year in (2015, 2016) else 0.002, 0.003)), 3)
        index.addFixing(ql_date(month), level, True)
        rows.append({"inflation_id": INFLATION_ID, "month": month, "level": level})
    return index, rows


def random_linker(rng, bond_id, index):
    country, currency, frequency, lag, has_floor = rng.choice(MARKETS)
    opens, closes = two_days(rng)
    months_left = rng.choice([0, 0, rng.randint(1, 12), rng.randint(12, 360), 12 * rng.randint(1, 30)])
    maturity = add_months(closes.replace(day=rng.choice([1, 10, 15, 22, 25])), months_left)
    start = add_months(maturity, -12 * (months_left // 12 + rng.randint(2, 4)))
    start = add_months(start, 12 * (2003 - start.year)) if lag == 8 else start
    start = (
        add_months(start, 12 * max(2016 - start.year + (start.month < 4), 0)) if country == "JP" else start
    )
    if start >= opens or maturity <= DAYS[DAYS.index(opens) + 1]:
        return random_linker(rng, bond_id, index)
    coupon, real_yield = rng.randint(1, 32) / 8, rng.uniform(-2, 4)

    between = ql.CPI.Flat if lag == 8 else ql.CPI.Linear

    def reference(day):
        """Japan's runs from the 10th, as others' do from the 1st."""
        return ql.CPI.laggedFixing(
            index, ql_date(day) - 9 * (country == "JP"), ql.Period(lag, ql.Months), between
        )

    base = round(reference(start), 3 if country == "JP" else 5)
    dates = schedule(start, maturity, frequency)
    basis = ql.ActualActual(ql.ActualActual.ISMA, dates)
    ex_dividend = (ql.Period(6, ql.Days), UK, ql.Unadjusted, False) if country == "GB" else ()
    unmoved = ql.NullCalendar()
    real = ql.FixedRateBond(
        0, 100, dates, [coupon / 100], basis, ql.Unadjusted, 100, ql.Date(), unmoved, *ex_dividend
    )
    indexed = ql.CPIBond(
        0, 100, False, base, ql.Period(lag, ql.Months), index, between, dates, [coupon / 100], basis,
        ql.Unadjusted,
    )  # fmt: skip
    terms = {
        "bond_id": bond_id, "issuer_id": f"{country}-RANDOM", "security_type": "inflation_linked",
        "currency": currency, "country": country, "coupon_type": "fixed", "coupon_rate": coupon,
        "day_count": "ACT/ACT", "issue_date": start, "maturity_date": maturity, "inflation_id": INFLATION_ID,
        "base_inflation": rng.choice([base, None]),
    }  # fmt: skip

    expected, values = [], []
    for day in (opens, closes):
        settles = settlement_date(day)
        if settles >= maturity:
            values.append(0)
            continue
        is_last = dates[len(dates) - 2] <= ql_date(settles) and country != "GB"
        rate = ql.InterestRate(real_yield / 100, basis, ql.Simple if is_last else ql.Compounded, frequency)
        ratio, accrued = reference(settles) / base, real.accruedAmount(ql_date(settles))
        price = ql.BondFunctions.cleanPrice(real, rate, ql_date(settles))
        row = {"bond_id": bond_id, "price_date": day, "clean_price": price, "index_ratio": ratio}
        if lag == 8:
            coming = next(flow for flow in indexed.cashflows() if flow.date() > ql_date(settles))
            row |= {
                "clean_price": price * ratio,
                "indexed_accrued": accrued * coming.amount() * frequency / coupon,
            }
        else:
            duration = ql.BondFunctions.duration(real, rate, ql.Duration.Modified, ql_date(settles))
            row |= {"accrued": accrued, "real_yield_pct": real_yield, "modified_duration": duration}
        expected.append(row)
        values.append(None if accrued < 0 else (price + accrued) * ratio)

    # QuantLib's CPI bond has neither a floor nor Japan's rule.
    span = ql_date(settlement_date(opens)), ql_date(settlement_date(closes))
    if None not in values and lag == 3 and country != "JP":
        flows = [flow for flow in indexed.cashflows() if span[0] < flow.date() <= span[1]]
        floors = [100 * (has_floor and ql.as_coupon(flow) is None) for flow in flows]
        paid = sum(max(flow.amount(), floor) for flow, floor in zip(flows, floors, strict=True))
        if not values[1]:
            # A bond that no index holds has a row only on a day with a price, though this one does not count.
            repaid = {"bond_id": bond_id, "price_date": closes, "clean_price": 50}
            expected.append(repaid | {"is_floored": flows[-1].amount() < floors[-1]})
        expected[-1] |= {"mtd_return_pct": 100 * ((values[1] + paid) / values[0] - 1), "paid": paid}
    return terms, expected


def random_rates(rng):
    """Each rate jumps about from day to day, and is below zero for months, so that a day's slip shows."""
    indices, rows = {}, []
    for fixings_id, _, calendar, days_a_year, lookback, is_shifted in {
        r[0]: r for r in RATES.values()
    }.values():
        basis, name = ql.Actual360() if days_a_year == 360 else ql.Actual365Fixed(), f"Random {fixings_id}"
        if is_shifted is None:
            tenor = ql.Period(fixings_id[-2:])
            index = ql.IborIndex(
                name, tenor, lookback, ql.EURCurrency(), calendar, ql.Unadjusted, False, basis
            )
        else:
            index = ql.OvernightIndex(name, 0, ql.USDCurrency(), calendar, basis)
        for day in days_between(date(2016, 5, 1), date(2020, 6, 30)):
            if calendar.isBusinessDay(ql_date(day)):
                rate = round(rng.gauss(-0.5 if day.year == 2018 else 3, 0.5), 4)
                index.addFixing(ql_date(day), rate / 100, True)
                rows.append({"rate_id": fixings_id, "rate_date": day, "rate": rate})
        indices[fixings_id] = index
    return indices, rows


def random_floater(rng, bond_id, indices):
    rate_id = rng.choice(list(RATES))
    fixings_id, currency, calendar, days_a_year, lookback, is_shifted = RATES[rate_id]
    index, frequency = indices[fixings_id], 2 if rate_id == "EUR_6M" else 4
    opens, closes = two_days(rng)
    maturity = add_months(closes.replace(day=rng.randint(1, 27)), rng.choice([1, 3, rng.randint(2, 44)]))
    maturity = rng.choice([maturity, maturity, month_end(maturity)])
    start = opens - DAY * rng.choice([rng.randint(8, 80), 200])
    margin, discount_margin = rng.randint(-20, 150) / 100, rng.uniform(-0.3, 3)
    floor, cap = rng.choice([None, -5, 1]), rng.choice([None, None, 3.5])
    dates = list(schedule(start, maturity, frequency))

    def bounded(fixing_pct):
        return min(max(fixing_pct + margin, floor or 0), cap or 100)

    if is_shifted is None:
        bond = ql.FloatingRateBond(
            0, 100, schedule(start, maturity, frequency), index, index.dayCounter(), ql.Unadjusted, lookback,
            spreads=[margin / 100], caps=[(cap or 100) / 100], floors=[(floor or 0) / 100],
        )  # fmt: skip
        ql.setCouponPricer(bond.cashflows(), ql.BlackIborCouponPricer())
        coupons = dict(zip(dates, map(ql.as_coupon, bond.cashflows()), strict=True))

    def rate_pct(begin, end):
        """So far as a compounded period has run, it has earned what a coupon that ended there would pay."""
        if is_shifted is None:
            return 100 * coupons[begin].rate()
        # Two business days before a Saturday is Thursday, as for Monday. QuantLib would count from Friday.
        if is_shifted and calendar.adjust(begin) < end:
            begin = calendar.adjust(begin)
        coupon = ql.OvernightIndexedCoupon(
            end, 1, begin, end, index, 1, 0, ql.Date(), ql.Date(), index.dayCounter(), False,
            ql.RateAveraging.Compound, lookback, 0, is_shifted,
        )  # fmt: skip
        return bounded(100 * coupon.rate())

    def interest(begin, end):
        return rate_pct(begin, end) * (end - begin) / days_a_year if begin < end else 0

    expected, values = [], []
    for day in (opens, closes):
        settles = ql_date(settlement_date(day))
        begin = max(each for each in dates if each <= settles)
        ahead = [each for each in dates if each > settles]
        accrued, fixing = (
            interest(begin, settles),
            100 * index.fixing(calendar.advance(ql_date(day), -1, ql.Days)),
        )
        first = rate_pct(begin, ahead[0]) if is_shifted is None else bounded(fixing)
        days = [each.to_date() for each in (settles, *ahead)]
        values.append(
            floater_value(days, accrued, first, bounded(fixing), fixing + discount_margin, days_a_year)
        )
        expected.append(
            {"bond_id": bond_id, "price_date": day, "clean_price": values[-1] - accrued, "accrued": accrued}
            | {
                "discount_margin_bp": 100 * discount_margin,
                "yield_pct": fixing + discount_margin,
                "rate_id": rate_id,
            }
        )
    span = ql_date(settlement_date(opens)), ql_date(settlement_date(closes))
    paid = sum(interest(begin, end) for begin, end in pairwise(dates) if span[0] < end <= span[1])
    expected[-1] |= {"mtd_return_pct": 100 * ((values[1] + paid) / values[0] - 1), "paid": paid}
    terms = {
        "bond_id": bond_id, "issuer_id": "RANDOM", "security_type": "corporate", "currency": currency,
        "country": "US", "coupon_type": "floating", "issue_date": start, "maturity_date": maturity,
        "rate_id": rate_id, "margin_pct": margin, "rate_floor_pct": floor, "rate_cap_pct": cap,
    }  # fmt: skip
    return terms, expected


@cache
def _made():
    rng, settings = random.Random(SEED), ql.Settings.instance()
    before, settings.evaluationDate = settings.evaluationDate, ql.Date(1, 6, 2021)
    try:
        (index, inflation), (indices, rates) = random_inflation(rng), random_rates(rng)
        bonds = [random_linker(rng, f"LINKER {number}", index) for number in range(LINKERS)]
        bonds += [random_floater(rng, f"FLOATER {number}", indices) for number in range(FLOATERS)]
    finally:
        settings.evaluationDate = before
    return [terms for terms, _ in bonds], [row for _, rows in bonds for row in rows], inflation, rates


def expected():
    return _made()[1]


def tables():
    bonds, rows, inflation, rates = _made()
    prices = [
        {name: row[name] for name in ("bond_id", "price_date", "clean_price")}
        for row in rows
        if "clean_price" in row
    ]
    # A linker has its market's conventions if its issuer has government bonds.
    nominal = {"security_type": "government", "inflation_id": None, "base_inflation": None}
    issuers = {terms["issuer_id"]: terms for terms in bonds[:LINKERS]}
    bonds = bonds + [terms | nominal | {"bond_id": issuer_id} for issuer_id, terms in issuers.items()]
    return {"bonds": bonds, "prices": prices, "inflation": inflation, "cash_rates": rates}
