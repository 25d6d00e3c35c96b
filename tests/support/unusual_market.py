"""The government case with a market of the user's own, and with input that is valid but far from ordinary."""

from collections import defaultdict

from reference.inputs import read_tables
from support.government_case import BILL, CASE, GB, IT, MX, US, paying, with_rows

RULES = {
    "market_conventions": "country,currency,coupon_frequency,day_count\nXA,XTS,1,30E/360",
    "min_issue_sizes": "currency,effective_date,min_amount\nXTS,1900-01-01,1e9\nXTS,2025-03-01,5e9",
    "deposit_conventions": "currency,rate_id,days_a_year\nXTS,XTS_1M,365\nXXX,XXX_1M,365",
    "yield_conventions": "country,instrument,method,days_a_year\nXA,coupon,japanese_simple,365",
    "rule_parameters": "parameter,effective_date,value\ngovernment_min_life_months,2025-04-01,6",
    "icb_industries": "icb_industry,icb_code,name\nSHIPPING,99,Shipping",
}
LONG_AGO, FEBRUARY, MARCH = "2020-01-15", "2025-02-28", "2025-03-31"
ZERO = {"coupon_type": "zero", "coupon_rate": 0, "issue_date": LONG_AGO, "maturity_date": "2034-05-31"}
COMPANY = US | ZERO | {"security_type": "corporate"}
# The prices of a bond that is written off in February and recovers in March.
CRASH = {"2025-02-12": 0.00011, "2025-02-19": 0.00007, "2025-03-12": 97.3}


class Market:
    def __init__(self):
        self.given = read_tables(CASE)
        self.days = sorted(self.given["prices"].price_date.unique())
        self.added = defaultdict(list)

    def add(self, table, **row):
        self.added[table].append(row)

    def bond(self, bond_id, terms, amount=100e9, prices=None, included=None):
        """It is at 100, then at each of `prices` from its day on. An override includes it on `included`."""
        self.add("bonds", bond_id=bond_id, **{"issuer_id": terms["country"] + "GOV"} | terms)
        self.add("amounts", bond_id=bond_id, effective_date=terms["issue_date"], amount_outstanding=amount)
        price = 100
        for day in self.days:
            price = (prices or {}).get(day, price)
            if day < terms["maturity_date"]:
                self.add("prices", bond_id=bond_id, price_date=day, clean_price=price)
        if included:
            self.add("overrides", bond_id=bond_id, rebalance_date=included, action="include", reason="Asked")

    def company(self, bond_id, terms=COMPANY, rating="A", industry="ENERGY", since=LONG_AGO, **options):
        self.bond(bond_id, terms | {"issuer_id": bond_id}, 1e9, **options)
        self.add("entities", entity_id=bond_id, country="US")
        if rating:
            self.add("ratings", bond_id=bond_id, agency="sp", effective_date=LONG_AGO, rating=rating)
        if industry:
            member = {"size_index": "R1000", "value_market_cap": 3e9, "growth_market_cap": 1e9}
            self.add("equity_members", entity_id=bond_id, valid_from=since, icb_industry=industry, **member)

    def currency(self, code):
        """It stays at a dollar, and its deposits at 3.65%."""
        for day in self.days:
            self.add("fx_rates", currency=code, rate_date=day, spot=1, forward_1m=1)
            self.add("cash_rates", rate_id=f"{code}_1M", rate_date=day, rate=3.65)

    def fund(self, portfolio_id, benchmark_id, holdings):
        self.add("portfolios", portfolio_id=portfolio_id, benchmark_id=benchmark_id)
        for day, bond_ids in holdings.items():
            for bond_id in bond_ids.split():
                held = {"portfolio_id": portfolio_id, "holding_date": day, "bond_id": bond_id}
                self.add("portfolio_holdings", **held, par=1e6)


def an_invented_market(market):
    """XA issues XTS 100bn and 2bn of 6% bonds, which stay at par."""
    for bond_id, amount in (("XA1", 100e9), ("XA2", 2e9)):
        market.bond(bond_id, paying(6, "2032-03-15") | {"country": "XA", "currency": "XTS"}, amount)
    market.currency("XTS")
    for agency, rating in (("sp", "AA"), ("moodys", "Aa2")):
        market.add("sovereign_ratings", country="XA", effective_date=LONG_AGO, agency=agency, rating=rating)
    market.add("market_access", country="XA", effective_date=LONG_AGO, accessibility_level=2)


def bonds_that_fit_no_sub_index(market):
    """January is left ordinary, so that every partition is tested there."""
    germany = {"country": "DE", "currency": "EUR"}
    market.bond("US_SHORT", US | paying(4, MARCH), included=FEBRUARY)
    market.bond("DE_SHORT", germany | paying(2, "2025-03-14"), included=FEBRUARY)
    market.bond("US_BILL", US | BILL | {"maturity_date": "2025-07-10"}, included=MARCH)
    market.bond("US_NINE_MONTHS", US | paying(4, "2026-01-31"))
    market.bond("BR_DOLLARS", paying(7, "2035-01-15") | {"country": "BR", "currency": "USD"}, included=MARCH)
    market.bond("DE_FOREIGN", paying(3, "2035-01-15") | germany | {"currency": "XXX"}, included=MARCH)
    market.currency("XXX")
    market.company("SHIPPER", industry="SHIPPING", since="2025-02-03")
    market.company("UNRATED", rating=None, industry=None, included=MARCH)
    market.company("RATED_D", rating="D", included=MARCH)
    market.company("IN_EUROS", COMPANY | {"currency": "EUR"}, included=MARCH)
    market.company("CONVERTIBLE", COMPANY | {"security_type": "convertible"}, included=MARCH)


def extreme_prices(market):
    market.company("SOUND", COMPANY | {"coupon_type": "fixed", "coupon_rate": 5})
    market.company("CRASH", COMPANY | {"glic": "CRA"}, prices=CRASH)
    market.bond("GB_CRASH", GB | paying(4, "2030-03-07"), prices=CRASH)
    market.fund("MIXED", "R3000FI_GLIC_CRA", {"2025-01-31": "SOUND", "2025-03-05": "SOUND CRASH"})
    market.fund("CRASHED", "R3000FI", {"2025-01-31": "CRASH", "2025-02-14": "CRASH", "2025-03-05": "CRASH"})
    market.fund("REPAID", "WGBI_HEDGED", {"2025-01-31": "DE_SHORT"})
    market.add("custom_composites", index_id="GEARED", component_id="R3000FI_GLIC_CRA", weight=0.7)
    market.add("custom_composites", index_id="GEARED", component_id="UST", weight=0.3, reweighting="daily")
    # Each way of quoting a yield, up to the day before maturity.
    for country in (US, GB, IT, MX, {"country": "JP", "currency": "JPY"}):
        for kind, terms in (("BOND", paying(4, "")), ("BILL", BILL)):
            for price in (0.0001, 10, 1000):
                due = country | terms | {"maturity_date": "2025-03-14"}
                market.bond(f"{country['country']}_{kind}_AT_{price}", due, 1, {"2025-03-10": price})


def extreme_definitions(market):
    for index_id, parent_id, columns in [
        ("TIGHT", "WGBI", {"issuer_cap_pct": 0.01, "country_cap_pct": 0.01}),
        ("EXEMPT", "WGBI", {"country_cap_pct": 1, "cap_exempts_top_rated": True}),
        ("LOOSE", "R3000FI", {"issuer_cap_pct": 100, "base_level": 1e-6}),
        ("HALVES", "R3000FI", {"issuer_cap_pct": 50, "style": "growth", "base_level": 1e12}),
        ("CRASH_IN_YEN", "R3000FI_GLIC_CRA", {"base_currency": "JPY"}),
        ("ONLY_MARCH", "R3000FI", {"currency": "EUR"}),
    ]:
        market.add("custom_indices", index_id=index_id, parent_id=parent_id, **columns)
    market.fund("LONELY", "ONLY_MARCH", {"2025-01-31": "SOUND"})


def tables():
    market = Market()
    for part in (an_invented_market, bonds_that_fit_no_sub_index, extreme_prices, extreme_definitions):
        part(market)
    given = {name: rows for name, rows in market.given.items() if name != "country_scores"}
    return given | {name: with_rows(given.get(name), rows) for name, rows in market.added.items()}
