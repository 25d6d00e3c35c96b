import json
import re
import shutil

import duckdb
import pandas as pd
import pytest
from typer.testing import CliRunner

from groundrules.cli import app
from groundrules.errors import GroundrulesError
from support.warehouse import ROOT


def explain(warehouse, *arguments):
    """The command's output, with its columns closed up."""
    path = getattr(warehouse, "path", warehouse)
    done = CliRunner().invoke(app, ["explain", *arguments, "--db", str(path)], catch_exceptions=False)
    assert done.exit_code == 0, done.output
    return re.sub(r" +", " ", done.output)


def test_it_shows_rules_owners_indices_and_figure_1(market):
    text = explain(market, "ACME", "--date", "2024-05-31")
    for expected in [
        "Eligible: it passes every rule.",
        "amount pass 300,000,000 Russell 3000 Fixed Income 6.1\n needs: at least 250,000,000 amounts.csv row",
        "ACME (US) HOLDCO stake 60%",
        "Holdco Inc Parent Inc gives control",
        "MY_CAPPED 45.0000%",
        "(price 100.000000 + accrued 2.750000) x par 100% 102.750000",
        "(price 102.000000 + accrued 0.266667) x par 100% 105.266667",
        "+ coupon payments 3.000000 + principal payments 0.000000",
        "(105.266667 / 102.750000 - 1) x 100 2.4493%",
    ]:
        assert expected in text


@pytest.mark.parametrize(
    ("bond_id", "day", "expected"),
    [
        ("SHORT", "2024-05-31", "maturity FAIL 11 months, to 2025-05-15"),
        ("SHORT", "2024-05-30", "maturity pass 12 months"),
        ("SHORT", "2024-07-15", "more: fell under a year."),
        ("MINORITY", "2024-05-31", "gives no control"),
        ("INCLUDED", "2024-05-31", "amount waived 100,000,000"),
        ("UNDER_NEW_MINIMUM", "2024-07-31", "needs: at least 275,000,000"),
        ("CALLED", "2024-05-31", "principal payments 100.000000"),
        ("GAP", "2024-05-15", "carried forward from 2024-05-13"),
        ("NEW", "2024-05-20", "the first rebalance to consider this bond is that of 2024-05-31"),
        ("NEW", "2024-05-20", "it had no price at the last month-end"),
        ("PLANNED", "2024-07-15", "Preview of the rebalance of 2024-07-31"),
        ("ACME", "2024-06-08", "Saturday 2024-06-08 is not a calculation day, so this is 2024-06-07."),
        ("ACME", "2024-06-30", "Rules at the rebalance of 2024-06-30"),
        (" acme", "2024-06-27", "Rules at the rebalance of 2024-05-31"),
    ],
)
def test_it_says_what_is_special_about_a_bond_and_day(market, bond_id, day, expected):
    assert expected in explain(market, bond_id, "--date", day)


@pytest.mark.parametrize(
    ("bond_id", "rule", "line"),
    [
        ("ACME", "currency", "ACME,ACME,corporate"),
        ("TAPPED", "amount", "TAPPED,2024-05-15,700000000"),
        ("FALLEN", "quality", "FALLEN,sp,2024-05-24,BB+"),
        ("DEFAULTED", "defaulted", "DEFAULTED,2024-05-10"),
        ("CALLED", "redeemed", "CALLED,2024-05-28,call"),
        ("ACME", "no_price", "2024-05-31,ACME,102"),
        ("RECLASSIFIED", "issuer", "RECLASSIFIED,2024-05-15"),
        ("LEAVES", "override", "LEAVES,2024-05-31,exclude"),
    ],
)
def test_a_rule_points_at_the_line_of_input_that_it_read(market, bond_id, rule, line):
    place = market.value(
        """select input_rows from bond_rule_checks
        where bond_id = ? and rule = ? and rebalance_date = '2024-05-31'""",
        bond_id,
        rule,
    )
    file, row = place.split(" row ")
    assert (market.path.parent / "input" / file).read_text().splitlines()[int(row) - 1].startswith(line)


def test_users_text_is_printed_as_it_is_but_cannot_steer_the_terminal(market):
    assert "[bold]Acme[/bold] [31m{{ 1 + 1 }}, on 2024-07-31" in explain(market, "ACME")


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["DRILER"], "Did you mean: DRILLER"),
        (["' or 1=1 --"], "No bond has the id"),
        (
            ["ACME", "--date", "2024-04-29"],
            "outside the data: corporate prices run from 2024-04-30 to 2024-07-31",
        ),
        (["ACME", "--date", "2024-08-01"], "outside the data"),
        (["ACME", "--date", "31/05/2024"], "YYYY-MM-DD"),
    ],
)
def test_what_cannot_be_explained_gets_a_clear_message(market, arguments, message):
    with pytest.raises(GroundrulesError, match=message):
        explain(market, *arguments)


def test_a_file_without_results_asks_for_a_build(tmp_path):
    duckdb.connect(str(tmp_path / "empty.duckdb")).close()
    with pytest.raises(GroundrulesError, match="groundrules build"):
        explain(tmp_path / "empty.duckdb", "ACME")


def test_it_works_on_a_renamed_copy_of_the_warehouse(market, tmp_path):
    copy = shutil.copy(market.path, tmp_path / "copy.duckdb")
    assert explain(copy, "ACME") == explain(market, "ACME")


def test_it_warns_when_the_last_build_stopped(market, tmp_path):
    copy = shutil.copy(market.path, tmp_path / "copy.duckdb")
    with duckdb.connect(str(copy)) as connection:
        connection.execute("update groundrules_build.state set outcome = 'failed'")
    assert "The last build failed" in explain(copy, "ACME")
    assert "The last build" not in explain(market, "ACME")


def test_a_gilt_shows_its_market_its_dividend_its_interest_and_its_currency(sample):
    [(bond_id, day)] = sample.rows("""
        select bond_id, price_date from bond_return_workings
        where currency = 'GBP' and beginning_coupon_owed > 0 and reinvestment > 0 order by all limit 1
    """)
    text = explain(sample, bond_id, "--date", str(day))
    for expected in ["GB is in the WGBI", "+ coupon owed", "ex-dividend", "interest on cash", "GBP per USD"]:
        assert expected in text


def test_it_shows_spreads_and_the_excess_return_or_says_what_they_need(sample, market):
    [(bond_id, z_spread, oas, excess)] = sample.rows("""
        select bond_id, z_spread_bp, oas_bp, excess_return_pct
        from bond_risk inner join bond_excess_returns using (bond_id, price_date)
        where price_date = '2026-06-30' and z_spread_bp > oas_bp + 20 order by 1 limit 1
    """)
    text = explain(sample, bond_id, "--date", "2026-06-30")
    assert f"calls, which cost {z_spread - oas:.1f} bp {oas:.1f}" in text
    assert re.search(f"Excess return .* {excess:.4f}%", text)
    inside_july = explain(sample, bond_id, "--date", "2026-07-15")
    assert "Spread and risk on 2026-06-30" in inside_july and "Excess return" not in inside_july
    assert "They need a USD curve" in explain(market, "ACME", "--date", "2024-05-31")


def test_a_roll_down_bond_says_where_it_is_held(sample):
    [(bond_id, day)] = sample.rows(
        "select bond_id, rebalance_date from bond_eligibility where module = 'roll_down' order by all limit 1"
    )
    text = explain(sample, bond_id, "--date", str(day))
    assert "it fails maturity. It is a roll-down bond" in text
    assert "\n WGBI_0_1 " in text


def test_the_workings_reach_the_returns_that_the_engine_used(sample):
    assert sample.value("""
        select max(abs(coalesce(return_pct - mtd_return_pct, 1)))
        from bond_daily left join bond_return_workings using (bond_id, price_date)
        where mtd_return_pct is not null
    """) == pytest.approx(0, abs=1e-9)
    assert sample.value("""
        select max(abs(held.return_pct - usd_return_pct)) from bond_contributions as held
        join bond_return_workings as workings on held.bond_id = workings.bond_id and level_date = price_date
        where index_id = 'WGBI'
    """) == pytest.approx(0, abs=1e-9)


def test_the_amount_rule_cites_the_rows_that_add_up_to_its_amount(sample):
    """Of each bond that has had a partial redemption, at every rebalance."""
    files = {name: pd.read_csv(ROOT / "sample" / name) for name in ("amounts.csv", "redemptions.csv")}
    checks = sample.rows("""
        select value, input_rows from bond_rule_checks
        where rule = 'amount' and bond_id in ('SYN-C054', 'SYN-C055')
    """)
    for value, places in checks:
        first, *later = (
            files[name].iloc[int(row) - 2] for name, row in re.findall(r"(\S+) row (\d+)", places)
        )
        assert first["amount_outstanding"] - sum(row["amount"] for row in later) == int(
            value.replace(",", "")
        )
    assert len({places for _, places in checks if "redemptions.csv" in places}) >= 3


def test_the_checks_list_every_rule_that_a_bond_fails(sample):
    assert sample.rows("""
        select distinct failed_rules is not distinct from listed from bond_eligibility left join (
            select bond_id, rebalance_date,
                coalesce(string_agg(rule order by rule_order) filter (not passes), '') as listed
            from bond_rule_checks group by all
        ) using (bond_id, rebalance_date)
    """) == [(True,)]


def scans(step):
    if "Table" in step["extra_info"]:
        yield step["extra_info"]
    for child in step["children"]:
        yield from scans(child)


def test_asking_for_one_bonds_checks_reads_only_its_rows(sample):
    """Otherwise a large warehouse works out the checks of every bond, which takes minutes."""
    [(_, plan)] = sample.rows("explain (format json) from bond_rule_checks where bond_id = 'SYN-US26'")
    [scan] = [scan for scan in scans(json.loads(plan)[0]) if scan["Table"].endswith("int_rule_verdicts")]
    assert "SYN-US26" in str(scan["Filters"])
