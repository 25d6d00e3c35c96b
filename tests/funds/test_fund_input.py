"""What `groundrules check` makes of a fund's lots, cash, trades and benchmark."""

import duckdb
import pytest

from groundrules.inputs import checks
from groundrules.inputs.load import load_folder
from groundrules.inputs.spec import source_nodes
from support.warehouse import ROOT, write_input

BONDS = """
    bond_id,issuer_id,security_type,currency,country,coupon_type,issue_date,maturity_date,glic
    US912828XX18,UST,government,USD,US,zero,2020-01-15,2030-01-15,GOV
    A,ACME,corporate,EUR,DE,zero,2020-01-15,2030-01-15,IND
    CASH_GBP,ACME,corporate,USD,US,zero,2020-01-15,2030-01-15,
"""
FUND = {
    "bonds": BONDS,
    "portfolios": "portfolio_id,benchmark_id\nF,R3000FI",
    "portfolio_holdings": "portfolio_id,holding_date,bond_id,par\nF,2024-04-30,A,5",
}


def issues(folder, **tables):
    found = checks.check_folder(write_input(folder, **FUND | tables)).issues
    return [issue for issue in found if issue.table.startswith("portfolio") or issue.severity == "error"]


def places(found):
    return sorted((issue.row, issue.severity, issue.check_name) for issue in found)


def holdings(*rows, more=""):
    return "\n".join([f"fund,date,isin,par{more}", *(f"F,2024-04-30,{row}" for row in rows)])


def trades(*rows, more=""):
    return "\n".join([f"fund,date,isin,par{more}", *(f"F,2024-05-02,{row}" for row in rows)])


def test_unmarked_lots_are_warned_of_and_nobody_is_told_to_remove_one(tmp_path):
    found = issues(tmp_path, portfolio_holdings=holdings("A,5", "A,5", "A,3"))
    assert places(found) == [(3, "warning", "repeated_row"), (4, "warning", "unmarked_lot")]
    assert all("lot_id" in issue.message and "remove" not in issue.message for issue in found)


@pytest.mark.parametrize("heading", ["lot_id", "Lot", "Tax Lot", "Account"])
def test_marked_lots_are_clean_unless_an_id_comes_twice(tmp_path, heading):
    found = issues(tmp_path, portfolio_holdings=holdings("A,5,x", "A,5,y", "A,3,y", more=f",{heading}"))
    assert places(found) == [(4, "error", "duplicate_key")]


def test_columns_that_an_earlier_release_passed_over_stop_nothing(tmp_path):
    rows = ("A,5,1.2E+11,x", "US912828XX18,5,#REF!,x")
    entities = "entity_id,country,icb_industry\nACME,US,Widgets\nUST,US,#REF!"
    found = issues(tmp_path, portfolio_holdings=holdings(*rows, more=",lot,account"), entities=entities)
    assert {issue.severity for issue in found} == {"warning"}


def test_cash_may_be_negative_and_a_bond_may_not(tmp_path):
    rows = ("CASH_USD,-1", "CASH_EUR,-1", "CASH_GBP,-1", "A,-1", "CASH_UDS,1", "TYZ4,1")
    found = issues(tmp_path, portfolio_holdings=holdings(*rows))
    assert places(found) == [
        (4, "error", "short_bond"),
        (5, "error", "short_bond"),
        (6, "error", "unknown_currency"),
        (7, "error", "unknown_id"),
    ]
    assert "Futures, forwards, swaps and options are not calculated" in found[-1].message


@pytest.mark.parametrize("kind", ["Future", "FX Forward", "swap"])
def test_a_derivative_among_the_bonds_is_refused_as_not_calculated(tmp_path, kind):
    [found] = issues(tmp_path, bonds=BONDS + f"TYZ4,CME,{kind},USD,US,zero,2020-01-15,2030-01-15,")
    assert (found.row, found.severity) == (5, "error")
    assert "are not calculated" in found.message


def test_trades_may_differ_or_be_marked_and_may_name_a_bond_by_its_cusip(tmp_path):
    rows = ("A,5,99,", "A,5,98,", "A,5,99,", "A,5,99,t1", "A,6,99,t1", "912828XX1,-1,,", "CASH_USD,-9,,")
    found = issues(tmp_path, portfolio_trades=trades(*rows, more=",price,trade_id"))
    assert places(found) == [(4, "warning", "repeated_row"), (6, "error", "duplicate_key")]
    assert all("trade_id" in issue.message for issue in found)


def test_bad_trades_are_named(tmp_path):
    given = """
        fund,date,isin,par,price
        F,2024-04-30,A,1,
        F,2024-04-29,A,1,
        G,2024-05-02,A,1,
        H,2024-05-02,A,1,
        F,2024-05-02,A,1,0
        F,2024-05-02,CASH_USD,1,100
        F,2024-05-02,CASH_XYZ,1,
    """
    found = issues(tmp_path, portfolio_trades=given, portfolios=FUND["portfolios"] + "\nG,UST")
    assert [(row, name) for row, severity, name in places(found) if severity == "error"] == [
        (3, "trade_before_list"),
        (4, "trade_before_list"),
        (5, "unknown_id"),
        (6, "out_of_range"),
        (7, "price_of_cash"),
        (8, "unknown_currency"),
    ]


def test_a_side_must_agree_with_the_par(tmp_path):
    rows = ("A,1,B", "A,2,Sell", "A,-3,S", "A,-4,Buy", "A,5,", "A,6,Short")
    found = issues(tmp_path, portfolio_trades=trades(*rows, more=",Buy/Sell"))
    assert places(found) == [
        (5, "error", "conflicting_side"),
        (6, "error", "missing_value"),
        (7, "error", "unknown_code"),
    ]


@pytest.mark.parametrize(("first", "second"), [("BUY", "SELL"), ("B", "S"), ("Done", "Cancelled")])
def test_a_sale_or_a_cancellation_in_a_column_that_is_not_read_is_refused(tmp_path, first, second):
    found = issues(tmp_path, portfolio_trades=trades(f"A,1,{first}", f"A,2,{second}", more=",Txn"))
    assert [(issue.row, issue.column) for issue in found if issue.severity == "error"] == [(3, "Txn")]


def test_an_unrelated_file_of_that_name_is_passed_over(tmp_path):
    found = issues(tmp_path, portfolio_trades="desk,volume\nRates,5")
    assert [(issue.severity, issue.check_name) for issue in found] == [("warning", "unread_file")]


def test_a_benchmark_is_a_bond_index_and_a_fund_is_no_index(tmp_path):
    good = ["MINE", "R1000FI_GLIC_IND", "R3000FI_GLIC_NEW", "WGBI_US", "WGBI_USD", "OURS_IND"]
    bad = ["R3000", "R1000_R2000_TR", "R3000FI_GLIC_GOV", "WGBI_DE"]
    rows = [f"F{n or ''},{benchmark}" for n, benchmark in enumerate(good + bad)]
    rows += [f"{taken},UST" for taken in ("UST", "MINE", "WGBI_US", "R1000_R2000_TR")]
    splits = "parent_id,attribute,id_prefix,name_prefix\nR2000FI,glic,OURS_,Ours"
    write_input(tmp_path / "rules", index_splits=splits)
    found = issues(
        tmp_path,
        portfolios="\n".join(["portfolio_id,benchmark_id", *rows]),
        custom_indices="index_id,parent_id\nMINE,R3000FI",
        reclassifications="bond_id,effective_date,glic\nA,2024-01-15,NEW",
    )
    assert [(issue.column, issue.value) for issue in found] == [
        *(("benchmark_id", benchmark) for benchmark in bad),
        *(("portfolio_id", taken) for taken in ("UST", "MINE", "WGBI_US", "R1000_R2000_TR")),
    ]


def test_the_check_knows_the_very_indices_that_a_build_has(sample):
    macros, nodes = checks.check_macros(), source_nodes()
    as_issues = macros.flag_rows(
        "index", "indices", "index_id", "index_id is not null", "",
        rows="(select distinct index_id, null as source_file, null as source_row"
        f" from ({macros.bond_index_ids()}))",
    )  # fmt: skip
    with duckdb.connect() as db:
        db.execute(macros.create_unchecked_tables(nodes))
        load_folder(db, ROOT / "sample", for_warehouse=False)
        checks.load_seeds(db)
        known = db.execute(f"select value from ({macros.run_checks(nodes, 'rules', as_issues)})").fetchall()
    built = sample.frame("select index_id from intermediate.int_index_rows").index_id
    assert {index_id for (index_id,) in known} == set(built)
