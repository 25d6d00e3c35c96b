"""The SEC's N-PORT filings, and an iShares file that has no prices."""

import pytest

from groundrules.errors import GroundrulesError
from support.warehouse import real_data, write_input

FUND = {"portfolio_id": "F", "benchmark_id": "UST"}
TERMS = "bond_id security_type coupon_type coupon_rate issue_date maturity_date"
HOLDINGS = "holding_date bond_id par"


def test_a_filing_gives_a_portfolio_with_terms_and_prices(bench):
    output = bench.run("nport", "nport.xml", **FUND)
    assert bench.rows("bonds", TERMS) == [
        "00777AB12 corporate fixed 4.625 2018-06-15 2030-06-15",
        "00888CD34 other fixed 5.25 2018-06-15 2030-06-15",
        "912797ZZ1 bill zero None 2018-06-13 2024-06-13",
    ]
    # 31 March 2024 was a Sunday.
    assert bench.rows("portfolio_holdings", f"{HOLDINGS} lot_id") == [
        "2024-03-29 00777AB12 400000 2",
        "2024-03-29 00777AB12 600000 1",
        "2024-03-29 00888CD34 500000 None",
        "2024-03-29 912797ZZ1 200000 None",
        "2024-03-29 CASH_USD 1250.5 1",
        "2024-03-29 CASH_USD 5000 2",
    ]
    assert bench.rows("prices", "price_date clean_price priority") == [
        f"2024-03-29 {price} 2" for price in (105, 98.500001, 99)
    ]
    reasons = ["fx_rates has no rate", "not fixed", "inflation", "convertible", "asset-backed", "not a bond"]
    assert [bench.left_out(reason) for reason in reasons] == [[5], [6], [7], [8], [9], [12]]
    assert bench.left_out("derivatives are not calculated") == [11]
    # 1,708,000 of 3,176,100.
    assert "has 4 of the fund's 9 bonds, or 53.78%" in output


@pytest.mark.parametrize("stated", ["0.92", "1.0869565217391"])
def test_a_foreign_bonds_price_is_in_its_currency_whichever_way_up_the_rate_is(bench, stated):
    write_input(bench.folder, fx_rates="rate_date,currency,spot\n2024-03-28,EUR,0.925")
    bench.run("nport", bench.edited("nport.xml", ('"0.92"', f'"{stated}"')))
    assert "DE000TEST001 94.3" in bench.rows("prices", "bond_id clean_price")  # 102.5 x 0.92


def test_a_short_position_is_left_out_and_a_bond_with_terms_of_your_own_is_taken(bench):
    write_input(
        bench.folder,
        bonds="""isin,issuer_id,security_type,currency,country,coupon_type,issue_date
            US00999EF560,BANK,corporate,USD,US,floating,2020-06-15""",
    )
    short = ("525000</valUSD><payoffProfile>Long", "525000</valUSD><payoffProfile>Short")
    bench.run("nport", bench.edited("nport.xml", short), **FUND)
    held = set(bench.rows("portfolio_holdings", "bond_id"))
    assert held == {"00777AB12", "912797ZZ1", "US00999EF560", "CASH_USD"}
    assert bench.left_out("short bonds are not calculated") == [3]


@pytest.mark.parametrize(("owed", "cash"), [(3000, ["1250.5", "2000"]), (5000, ["1250.5"])])
def test_collateral_for_lent_bonds_is_not_the_funds_cash(bench, owed, cash):
    collateral = f'<cashCollateralCondition isCashCollateral="Y" cashCollateralVal="{owed}"/>'
    bench.run(
        "nport", bench.edited("nport.xml", ("<isCashCollateral>N</isCashCollateral>", collateral)), **FUND
    )
    held = bench.rows("portfolio_holdings", "bond_id par")
    assert [row for row in held if "CASH" in row] == [f"CASH_USD {amount}" for amount in cash]
    assert bench.left_out("collateral") == [10]


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (("</edgarSubmission>", ""), "cut short"),
        (("genInfo", "coverPage"), "not of N-PORT"),
        (("<balance>500000", "<balance>lots"), "row 3: balance is 'lots'"),
    ],
)
def test_a_faulty_filing_is_named(bench, change, message):
    with pytest.raises(GroundrulesError, match=message):
        bench.run("nport", bench.edited("nport.xml", change))


def test_a_real_filing(bench):
    bench.run("nport", real_data("holdings", "NPORT.Dupree.xml"), **FUND)
    holdings = bench.rows("portfolio_holdings", HOLDINGS)
    assert (len(holdings), "2022-12-30 49151FGH7 755000" in holdings) == (55, True)
    assert "49151FGH7 105.193" in bench.rows("prices", "bond_id clean_price")  # 794,207.15 / 7,550


def test_without_prices_the_market_value_confirms_the_terms(bench):
    # On a coupon date, a bond that yields its coupon is worth par. The second is worth 100 at a lower yield.
    changes = [
        (",Price,", ",Market Value,"),
        ('4560","100.00', '4560","62,880,000'),
        ('110","100.00', '110","1,000,000'),
        ('"-","-","100.00', '"-","-","-647,592.00'),
    ]
    assert "has no Price column" in bench.run("ishares", bench.edited("ishares_bonds.csv", *changes), **FUND)
    assert bench.rows("portfolio_holdings", HOLDINGS) == [
        "2024-03-15 00123E456 62880000",
        "2024-03-15 CASH_USD -647592",
    ]
    assert (bench.left_out("listed yield"), bench.rows("prices", "bond_id")) == ([6], [])


def test_a_real_fund_without_prices(bench):
    bench.run("ishares", real_data("holdings", "AGG_latest-holdings.csv"), **FUND)
    holdings = bench.rows("portfolio_holdings", HOLDINGS)
    assert (len(holdings), holdings[0]) == (5, "2026-10-02 91282CGQ8 559636000")
    assert holdings[-1] == "2026-10-02 CASH_USD 4461355149.14"
