"""`groundrules replicate` on the sample."""

import shutil

import duckdb
import openpyxl
import pandas as pd
import pytest

from groundrules.errors import GroundrulesError
from support.trade_lists import replicate
from support.warehouse import ROOT, Warehouse, build

LAST_DAY = "2026-11-25"


@pytest.fixture
def out(tmp_path):
    return tmp_path / "trades.csv"


def altered(sample, tmp_path, sql):
    path = shutil.copy(sample.path, tmp_path / "altered.duckdb")
    with duckdb.connect(str(path)) as connection:
        connection.execute(sql)
    return Warehouse(path)


def bonds_of(warehouse, sql, *parameters):
    return {bond_id for (bond_id,) in warehouse.rows(f"select bond_id from {sql}", *parameters)}


def test_it_prints_the_fund_as_the_results_have_it_and_changes_nothing(sample, out):
    content = sample.path.read_bytes()
    made = replicate(sample, out, "SYN_CREDIT --max-bonds 50 --lot 100000")
    lines = {line[:25].strip(): line.split() for line in made.out.splitlines()}
    risk = (
        "select effective_duration from portfolio_risk where portfolio_id = 'SYN_CREDIT' and level_date = ?"
    )
    assert lines["Duration"][1] == f"{sample.value(risk, LAST_DAY):.2f}"
    durations = dict(
        sample.rows("select bond_id, effective_duration from bond_risk where price_date = ?", LAST_DAY)
    )
    rows = made.rows
    value = sample.value(
        "select market_value from portfolio_levels where portfolio_id = 'SYN_CREDIT' and level_date = ?",
        LAST_DAY,
    )
    moved = (rows["cost"] * rows["bond_id"].map(durations)).sum() / value
    assert float(lines["Duration"][2]) == pytest.approx(sample.value(risk, LAST_DAY) + moved, abs=0.0051)
    assert rows["cost"].tolist() == pytest.approx(
        (rows.trade_par * (rows.price + rows.accrued) / 100).tolist()
    )
    assert "as the preview has it for 2026-11-30" in made.out
    assert sample.path.read_bytes() == content


def holding_the_index(sample, tmp_path, day, more=""):
    """A warehouse in which SYN_CREDIT holds just the bonds of R3000FI on that day."""
    return altered(
        sample,
        tmp_path,
        f"""
        create table copied as select 'SYN_CREDIT' as portfolio_id, rebalance_date as holding_date, *
        from index_holdings where index_id = 'R3000FI' and level_date = '{day}' and par > 0;
        create or replace view portfolio_positions as
        select *, null::varchar as not_valued_because from copied;
        {more}
        """,
    )


@pytest.mark.parametrize(
    ("day", "changes"),
    [
        (LAST_DAY, "index_preview_changes"),
        ("2026-06-30", "(from index_changes where rebalance_date = '2026-06-30')"),
    ],
)
def test_a_fund_that_holds_its_index_trades_what_the_rebalance_changes(sample, tmp_path, out, day, changes):
    copy = holding_the_index(sample, tmp_path, day)
    rows = replicate(copy, out, f"SYN_CREDIT --date {day}").rows
    changed = f"{changes} where index_id = 'R3000FI' and change = ?"
    new = bonds_of(copy, f"{changed} and reason = 'new issue'", "added")
    expected = {
        "leaves the index": bonds_of(copy, changed, "removed") & bonds_of(copy, "copied"),
        "new issue": new,
        "joins the index": bonds_of(copy, changed, "added") - new,
    }
    assert expected["leaves the index"] and (new or day == LAST_DAY)
    assert {reason: set(rows["bond_id"][rows["reason"] == reason]) for reason in expected} == expected
    assert not rows.query("reason == 'leaves the index'")["target_par"].any()


def test_a_day_inside_an_earlier_month_says_what_it_lacks(sample, out):
    made = replicate(sample, out, "UST --value 1e8 --date 2026-01-14")
    held = "index_holdings where index_id = 'UST' and level_date = '2026-01-14'"
    assert set(made.rows["bond_id"]) == bonds_of(sample, held)
    assert "only the latest month has a preview" in made.out
    assert "There are no key rates for USD" in made.err


def test_a_restricted_bond_is_sold_and_a_stale_one_is_not_bought(sample, tmp_path, out):
    stale = min(
        bonds_of(sample, "index_preview where index_id = 'MY_RESTRICTED' and preview_date = ?", LAST_DAY)
    )
    copy = holding_the_index(
        sample,
        tmp_path,
        LAST_DAY,
        f"""
        update portfolios set benchmark_id = 'MY_RESTRICTED' where portfolio_id = 'SYN_CREDIT';
        delete from copied where bond_id = '{stale}';
        update intermediate.int_bond_analytics set quote_date = quote_date - 1 where bond_id = '{stale}'
        """,
    )
    made = replicate(copy, out, "SYN_CREDIT")
    listed = bonds_of(
        copy, "copied semi join (from index_exclusions where rebalance_date = '2026-10-31') using (bond_id)"
    )
    assert listed and set(made.rows.query("reason == 'restricted' and target_par == 0")["bond_id"]) == listed
    assert stale not in set(made.rows["bond_id"])
    assert f"Not bought, for lack of a price of the day: {stale}" in made.err


def test_a_bonds_own_lot_and_least_piece_are_read(sample, tmp_path, out):
    copy = altered(sample, tmp_path, "update groundrules_input.bonds set lot_size = 70000, min_piece = 7e6")
    pars = replicate(copy, out, "UST --value 1e8").rows["trade_par"]
    assert (pars % 70_000 == 0).all() and pars.min() >= 7e6


def test_the_workbook_has_the_trades_and_the_comparison(sample, tmp_path, out):
    options = "SYN_TRADED --max-bonds 6"
    book = replicate(sample, tmp_path / "trades.xlsx", options).file
    sheets = pd.read_excel(book, sheet_name=None)
    assert list(sheets) == ["Trades", "Before and after", "Holdings", "About"]
    assert (
        sheets["Trades"]["trade_par"].tolist() == replicate(sample, out, options).rows["trade_par"].tolist()
    )
    assert sheets["Holdings"]["weight_after"].sum() == pytest.approx(1)
    assert all(text for name, text in openpyxl.load_workbook(book)["About"].values if name)


@pytest.mark.long
def test_a_history_uses_only_what_was_known(sample, tmp_path, out):
    """The same lists come from a warehouse that ends earlier."""
    options = "R3000FI --value 1e8 --max-bonds 40 --history-from 2025-10-01"
    earlier = build(ROOT / "sample", tmp_path, env={"GROUNDRULES_AS_OF": "2026-01-30"})
    rows = replicate(earlier, tmp_path / "then.csv", options).rows
    assert rows["holding_date"].nunique() == 4
    pd.testing.assert_frame_equal(replicate(sample, out, f"{options} --date 2026-01-30").rows, rows)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ("UST", "UST is an index. Say how much to invest"),
        ("UST --value -5", "--value must be a sum of money above 0"),
        ("SYN_CREDIT --value 1e6", "leave out --value"),
        ("SYN_CREDIT --portfolio-id OTHER", "--portfolio-id names a new fund"),
        ("SYN_CREDIT --history-from 2026-01-01", "Give an index and --value"),
        ("UST --value 1e8 --history-from 2026-11-02", "UST has no rebalance from 2026-11-02"),
        ("SYN_CREDIT --max-bonds 5 --max-turnover 1", "Raise --max-turnover to"),
    ],
)
def test_what_cannot_be_done_writes_no_file(sample, out, options, message):
    with pytest.raises(GroundrulesError, match=message):
        replicate(sample, out, options)
    assert not out.exists()
