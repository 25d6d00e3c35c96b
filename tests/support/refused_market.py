"""The sample, with every fault that the gate before returns must name. One build then shows them all."""

from reference.inputs import read_tables
from support.government_case import paying, with_rows
from support.warehouse import ROOT

COMPOSITES = """
    index_id,component_id,weight,cash_weight,cash_rate_id,spread_bp,spread_day_count,reweighting
    R3000FI_HY,A,1,,,,,
    R1000_R2000_TR,A,1,,,,,
    HEN,EGG,1,,,,,
    EGG,HEN,1,,,,,
    PERCENT,A,60,,,,,
    PERCENT,B,40,,,,,
    WEEKLY,A,1,,,,,weekly
    TONAR,A,0.5,0.5,TONAR,,,
    NOTHING,,,1,,,,
    REBATE,A,1,,,-30,,
    THIRTY,A,1,,,30,30/360,
    UNWEIGHTED,A,1,,,,,
    UNWEIGHTED,B,,,,,,
    UNNAMED,A,0.5,,,,,
    UNNAMED,,0.5,,,,,
    TWO_MINDS,A,0.5,,,,,daily
    TWO_MINDS,B,0.5,,,,,month_end
    TWO_CASHES,CASH,0.5,0.5,,,,
    SOUND,A,0.5,,,30,ACT/365,daily
    SOUND,B,0.5,,,30,ACT/365,daily
"""
LISTS = {
    "custom_indices": """
        index_id,parent_id,base_date
        MINE,R3000FI,2026-05-31
        SOONER,MINE,2026-04-30
        STATES,WGBI,
    """,
    "exclusions": """
        index_id,bond_id,glic
        R3000FI,XA1,
        STATES,,FIN
    """,
}


def with_holes(tables):
    bonds, prices, fx_rates, cash_rates = (
        tables[name] for name in ("bonds", "prices", "fx_rates", "cash_rates")
    )
    governments = bonds.bond_id[bonds.security_type.isin(["government", "bill"])]
    fx_rates.loc[fx_rates.currency == "CAD", "forward_1m"] = ""
    return tables | {
        "fx_rates": fx_rates[
            (fx_rates.currency != "SEK") | ~fx_rates.rate_date.between("2026-03-03", "2026-03-20")
        ],
        "cash_rates": cash_rates[cash_rates.rate_id != "NOK_1M"],
        "prices": prices[
            prices.bond_id.isin(governments) | ~prices.price_date.between("2026-04-24", "2026-04-30")
        ],
    }


def with_a_market_that_has_no_conventions(tables):
    """XA passes the tests of size, rating and access."""
    days = tables["fx_rates"].rate_date.unique()
    bond, long_ago = {"bond_id": "XA1"}, {"country": "XA", "effective_date": "2020-01-15"}
    added = {
        "bonds": [
            bond | paying(6, "2032-03-15") | {"issuer_id": "XAGOV", "country": "XA", "currency": "XTS"}
        ],
        "amounts": [bond | {"effective_date": "2020-01-15", "amount_outstanding": 100e9}],
        "prices": [bond | {"price_date": day, "clean_price": 100} for day in days],
        "fx_rates": [{"currency": "XTS", "rate_date": day, "spot": 1, "forward_1m": 1} for day in days],
        "sovereign_ratings": [
            long_ago | {"agency": "sp", "rating": "AA"},
            long_ago | {"agency": "moodys", "rating": "Aa2"},
        ],
        "market_access": [long_ago | {"accessibility_level": 2}],
    }
    return tables | {name: with_rows(tables[name], rows) for name, rows in added.items()}


def tables():
    given = with_a_market_that_has_no_conventions(with_holes(read_tables(ROOT / "sample")))
    return given | LISTS | {"custom_composites": COMPOSITES}
