"""Which rows of an iShares bond fund become terms. The rows are invented, and worked out with QuantLib."""

import csv

import pytest
import QuantLib as ql

from groundrules.errors import GroundrulesError
from groundrules.inputs.checks import check_folder
from support.warehouse import real_data, write_input

AS_OF = ql.Date(15, 3, 2024)
FUND = {"portfolio_id": "MINE", "benchmark_id": "R3000FI"}


def holding(cusip, first_coupon=None, ends=None, frequency=ql.Semiannual, **changes):
    """A 6% bond that yields 5%, from 1 June 2023 to 1 November 2030. The fund values it to `ends`."""
    dates = (ql.Date(1, 6, 2023), ends or ql.Date(1, 11, 2030), ql.Period(frequency), ql.NullCalendar())
    rules = (ql.Unadjusted, ql.Unadjusted, ql.DateGeneration.Backward, False, first_coupon or ql.Date())
    basis = ql.Thirty360(ql.Thirty360.USA)
    bond = ql.FixedRateBond(0, 100, ql.Schedule(*dates, *rules), [0.06], basis)
    rate = ql.InterestRate(0.05, basis, ql.Compounded, ql.Semiannual)
    price = ql.BondFunctions.cleanPrice(bond, rate, AS_OF)
    value = f"{(price + bond.accruedAmount(AS_OF)) * 10_000:,.2f}"
    return {
        "Name": "ACME CORP",
        "Sector": "Industrial",
        "Asset Class": "Fixed Income",
        "Market Value": value,
        "Notional Value": value,
        "Par Value": "1,000,000.00",
        "CUSIP": cusip,
        "ISIN": "-",
        "Price": f"{price:.2f}",
        "Location": "United States",
        "Currency": "USD",
        "YTM (%)": "5.00",
        "Maturity": "Nov 01, 2030",
        "Coupon (%)": "6.00",
        "Mod. Duration": f"{ql.BondFunctions.duration(bond, rate, ql.Duration.Modified, AS_OF):.2f}",
        "Accrual Date": "Jun 01, 2023",
        "Effective Date": "Jun 01, 2023",
    } | {name.replace("_", " "): text for name, text in changes.items()}


def fund(bench, *sections, name="iShares Invented Bond ETF"):
    with (bench.root / "fund.csv").open("w", newline="") as file:
        for rows in sections:
            title = [[name], ["Fund Holdings as of", "Mar 15, 2024"], ["Stock", "-"]]
            csv.writer(file).writerows([*title, rows[0], *(row.values() for row in rows)])
    return bench.root / "fund.csv"


def test_only_terms_that_give_back_the_funds_figures_are_taken(bench):
    plain = holding("PLAIN")
    rows = [
        plain,
        holding("LONG", first_coupon=ql.Date(1, 5, 2024)),
        holding("QUARTERLY", frequency=ql.Quarterly),
        plain | {"CUSIP": "FLOATER", "Mod. Duration": "0.13"},
        plain
        | {"CUSIP": "TO_FLOAT", "Mod. Duration": holding("", ends=ql.Date(1, 11, 2029))["Mod. Duration"]},
        holding("CONVERTIBLE", Notional_Value="400,000.00"),
        holding("AIRPORT", Sector="Transportation", Name="ANY CNTY ARPT AUTH"),
        holding("NAMED", Name="ACME BANK (FXD-FRN)"),
        holding("1234567", ISIN="US0012345678"),
        *(holding(sector, Sector=sector) for sector in ("Corporates", "Financial Institutions", "Utility")),
    ]
    output = bench.run("ishares", fund(bench, rows, [holding("LOOKED_THROUGH")]))
    assert bench.rows("bonds", "bond_id first_coupon_date") == [
        "001234567 None",
        "Corporates None",
        "Financial Institutions None",
        "LONG 2024-05-01",
        "PLAIN None",
        "Utility None",
    ]
    assert [bench.left_out(why) for why in ("may float", "convertible", "neither")] == [[7, 8, 9], [10], [11]]
    assert "has a second list" in output


def test_an_accrued_that_the_terms_do_not_give_leaves_a_bond_out(bench):
    # 134 days of 6% are 2.233. This row has 2.5.
    price = float(holding("")["Price"])
    value = f"{(price + 2.5) * 10_000:.2f}"
    with pytest.raises(GroundrulesError, match="the listed accrued is not"):
        bench.run("ishares", fund(bench, [holding("OFF", Market_Value=value, Notional_Value=value)]))


@pytest.mark.parametrize(
    ("name", "other_sector"), [("A Muni Bond ETF", "Utility"), ("An ETF", "School Districts")]
)
def test_a_municipal_funds_utilities_are_not_companies(bench, name, other_sector):
    with pytest.raises(GroundrulesError, match="nothing to import"):
        bench.run(
            "ishares",
            fund(bench, [holding("A", Sector="Utility"), holding("B", Sector=other_sector)], name=name),
        )


def test_a_fund_becomes_a_portfolio_of_the_bonds_that_the_folder_has(checked_bench):
    bench = checked_bench
    rows = [holding("A"), holding("B"), holding("A"), holding("FLOATER", **{"Mod. Duration": "0.13"})]
    with pytest.raises(GroundrulesError, match="Give --benchmark-id"):
        bench.run("ishares", fund(bench, rows), portfolio_id="MINE")
    output = bench.run("ishares", fund(bench, rows), portfolio_id="MINE", benchmark_id="R3000FI")
    assert bench.rows("portfolios", "portfolio_id benchmark_id") == ["MINE R3000FI"]
    # Four equal lines, of which the floater is left out.
    assert [float(share) for share in bench.rows("portfolio_holdings", "share_of_fund_pct")] == [25] * 3
    held = "portfolio_id holding_date bond_id par lot_id"
    assert bench.rows("portfolio_holdings", held) == [
        "MINE 2024-03-15 A 1000000 1",
        "MINE 2024-03-15 A 1000000 2",
        "MINE 2024-03-15 B 1000000 None",
    ]
    assert check_folder(bench.folder).issues == []
    assert "has 3 of the fund's 4 bonds, or 75.00% of their market value" in output

    with pytest.raises(GroundrulesError, match="other holdings of MINE on 2024-03-15, such as A"):
        bench.run("ishares", fund(bench, rows[:1]), portfolio_id="MINE")
    bench.run("ishares", fund(bench, rows[:1]), portfolio_id="MINE", replace=True)
    assert bench.rows("portfolio_holdings", held) == ["MINE 2024-03-15 A 1000000 None"]


def test_lots_never_add_to_a_row_that_has_their_sum(bench):
    bench.run("ishares", fund(bench, [holding("A", Par_Value="1,000,000.00")]), **FUND)
    lots = fund(bench, [holding("A", Par_Value="400,000.00"), holding("A", Par_Value="600,000.00")])
    with pytest.raises(GroundrulesError, match="add --replace"):
        bench.run("ishares", lots, **FUND)
    bench.run("ishares", lots, **FUND, replace=True)
    assert bench.rows("portfolio_holdings", "bond_id par") == ["A 400000", "A 600000"]


def other(asset_class, value, par, currency="USD"):
    changes = {"Asset_Class": asset_class, "Market_Value": value, "Par_Value": par, "Currency": currency}
    return holding("-", Sector="Cash and/or Derivatives", Maturity="-", **changes)


def test_cash_is_kept_and_what_is_not_calculated_is_named(checked_bench):
    bench = checked_bench
    write_input(bench.folder, fx_rates="rate_date,currency,spot\n2024-03-15,EUR,0.8")
    rows = [
        holding("A"),
        other("Money Market", "50,010.00", "50,000.00"),
        other("Cash", "-2,000.25", "-2,000.00"),
        other("Cash Collateral and Margins", "1,250.00", "1,000.00", "EUR"),
        other("Cash", "10.00", "1,500.00", "JPY"),
        other("Futures", "0.00", "-3.00"),
        other("Forwards", "12.00", "9,000.00", "EUR"),
        other("Equity", "700.00", "7.00"),
        holding("BILL", Asset_Class="Cash"),
        holding("SHORT", Par_Value="-1,000,000.00", Market_Value="-1,078,000.00"),
    ]
    output = bench.run("ishares", fund(bench, rows), **FUND)
    held = bench.rows("portfolio_holdings", "bond_id par")
    assert held == ["A 1000000", "CASH_EUR 1000", "CASH_USD -2000.25", "CASH_USD 50010"]
    assert "and CASH_EUR 1,000, CASH_USD 48,010." in output
    reasons = [
        "has no JPY",
        "derivatives are not calculated",
        "nor cash",
        "not in bonds",
        "short bonds are not",
    ]
    assert [bench.left_out(reason) for reason in reasons] == [[9], [10, 11], [12], [13], [14]]
    assert check_folder(bench.folder).issues == []


def test_a_fund_with_none_of_its_bonds_is_not_taken_for_a_fund_of_cash(bench):
    rows = [holding("A", Name="ACME FRN"), other("Cash", "5.00", "5.00")]
    bench.run("ishares", fund(bench, rows), **FUND)
    assert (bench.rows("portfolio_holdings", "bond_id"), bench.left_out("lacks this cash")) == ([], [6])


def test_a_real_funds_cash(bench):
    output = bench.run("ishares", real_data("downloads", "ishares", "GOVT_holdings.csv"), **FUND)
    assert "CASH_USD 165,768,066" in output  # 178,664,999.98 in a money market fund, less 12,896,934.04


def test_one_portfolio_takes_one_bond_fund(bench):
    options = {"portfolio_id": "MINE", "benchmark_id": "UST"}
    other = fund(bench, [holding("A")], name="Another ETF")
    with pytest.raises(GroundrulesError, match="different funds"):
        bench.run("ishares", other, "ishares_bonds.csv", **options)
    with pytest.raises(GroundrulesError, match="is an equity fund"):
        bench.run("ishares", "ishares_r1000.csv", **options)
    assert not bench.folder.exists()


def test_an_issuer_keeps_its_commonest_sector_as_an_industry_where_it_is_one(checked_bench):
    bench = checked_bench
    sectors = {
        "BANK00AA1": "Banking",
        "BANK00AB2": "Finance Companies",
        "POWER0AA1": "Electric",
        "DRUGS0AA1": "Consumer Non-Cyclical",
        "BROAD0AA1": "Industrial",
        "MIXED0AA1": "Energy",
        "MIXED0AB2": "Technology",
        "MIXED0AC3": "Information Technology",
    }
    rows = [holding(cusip, Sector=sector, Name="ACME CORP MTN 144A") for cusip, sector in sectors.items()]
    bench.run("ishares", fund(bench, rows))
    assert bench.rows("issuer_sectors", "issuer_id sector") == [
        "BANK00 FINANCIALS",
        "BROAD0 Industrial",
        "DRUGS0 Consumer Non-Cyclical",
        "MIXED0 TECHNOLOGY",
        "POWER0 UTILITIES",
    ]
    assert set(bench.rows("bonds", "glic")) == {"None"}


def test_sectors_change_no_entity_or_bond_that_is_there(bench):
    write_input(
        bench.folder,
        bonds="""bond_id,issuer_id,security_type,currency,country,coupon_type,issue_date
            A,MINE,corporate,USD,US,floating,2020-06-15
            B,LINK,corporate,USD,US,floating,2020-06-15
            C,NEW,corporate,USD,US,floating,2020-06-15
            D,CITY,other,USD,US,floating,2020-06-15""",
        entities="entity_id,country,icb_industry\nMINE,US,Energy\nLINK,CA,",
    )
    for sector, replace, kept in [
        ("Utility", False, "UTILITIES"),
        ("Banking", False, "UTILITIES"),
        ("Banking", True, "FINANCIALS"),
    ]:
        bench.run("ishares", fund(bench, [holding(bond, Sector=sector) for bond in "ABCD"]), replace=replace)
        sectors = bench.rows("issuer_sectors", "issuer_id sector")
        assert sectors == [f"{issuer} {kept}" for issuer in ("LINK", "MINE", "NEW")]
        assert (set(bench.report.tables) - {"issuer_sectors"}, bench.report.conflicts) == ({"prices"}, [])


def test_a_real_funds_industries(bench):
    bench.run("ishares", real_data("failing", "HYG_holdings.csv"))
    industries = dict(row.split(maxsplit=1) for row in bench.rows("issuer_sectors", "issuer_id sector"))
    assert set(bench.rows("bonds", "issuer_id")) == set(industries)
    # Occidental Petroleum, Calpine, TransDigm, and Tenet Healthcare, whose sector also has food.
    issuers = ("674599", "131347", "893647", "88033G")
    assert [industries.get(issuer) for issuer in issuers] == [
        "ENERGY",
        "UTILITIES",
        "INDUSTRIALS",
        "Consumer Non-Cyclical",
    ]
