"""Table one, from corrected input files to notices and reissued levels, over three releases.

Release 1 is the market as first known. Release 2 meets every correction at once, and release 3 the operator's
decisions. What should stand is known independently: it is a plain build of an input that has only the
corrections that the policy recalculates.
"""

import json
import re
import shutil
import subprocess
import sys
from datetime import date
from types import SimpleNamespace

import pandas as pd
import pytest

from support.corrections import NEXT_DAY, PUBLISHED_TO, STANDING, corrected, price, spot
from support.desk import Desk, differing_tables
from support.publishing import ENVIRONMENT, query
from support.warehouse import Warehouse, old_duckdb

RECALCULATED_LATER = [
    "R2-amount-2024-01-31",
    "R2-rebalance-2024-04-30",
    "R2-price-2024-06-12",
    "R2-price-2024-08-13",
    "R2-definition-LONG",
    "R2-definition-SHORT",
    "R2-weighting-2024-10",
    "R2-redemption-2024-11",
    "R2-redeemed_share-2024-09",
    "R2-rule-2023-12",
    "R2-missing_bond-2023-12",
]


@pytest.fixture(scope="module")
def story(first_release, tmp_path_factory):
    desk = Desk(tmp_path_factory.mktemp("policy"), after=first_release.folder.parent)

    market = corrected(STANDING)
    market.decide("R2-price-2024-10-15", "stand", "The vendor's new price is disputed")
    second = desk.release(market, data_tests=True)

    market = corrected(set(STANDING) - {"R2-classification-2024-03-31"})
    market.move_price("C1", "2024-06-12", 0.03)
    market.decide("R2-rebalance-2024-04-30", "recalculate", "Funds traded on the published fixing date")
    market.decide("R2-definition", "recalculate", "The client asked")
    market.decide("R2-amount-2024-01-31", "recalculate", "Too large to leave")
    market.decide("R2-price-2024-08-13", "recalculate", "A fund struck its value that day")
    for cause in ("weighting", "redemption", "redeemed_share", "rule", "missing_bond"):
        market.decide(f"R2-{cause}", "recalculate", "Confirmed")
    market.decide("R2-component_level-2024-07", "stand", "One day only")
    market.decide("R2-cupon", "stand", "A slip of the pen")
    third = desk.release(market, data_tests=True)

    # Later days have the call, so the plain builds have it too. See the test of analytics.
    market = corrected([*RECALCULATED_LATER, "R2-analytics"])
    market.move_price("C1", "2024-06-12", 0.03)
    expected = {"second": desk.plain(corrected(["R2-analytics"])), "third": desk.plain(market)}
    return SimpleNamespace(
        first=first_release, second=second, third=third, expected=expected, releases=desk.releases
    )


def assert_same(actual, expected):
    pd.testing.assert_frame_equal(actual, expected, rtol=1e-11, atol=1e-9)


def entry(step, restatement_id):
    """A restatement's paragraph in the notice, or None."""
    found = re.search(
        rf"{restatement_id} \(.*?(?= R\d-| Levels reissued| Attached| restatements.csv)", step.notice
    )
    return found and found[0]


def issues(step):
    return step.warehouse.rows("select check_name, value from data_issues")


def reissued(step, index_id):
    levels = pd.read_parquet(step.folder / "levels.parquet")
    days = {str(day) for day in levels[levels.index_id == index_id].level_date}
    return days - {NEXT_DAY}


def change_bp(before, after, index_id, day):
    return 100 * (after.levels.mtd_return_pct[index_id, day] - before.levels.mtd_return_pct[index_id, day])


# id: category, action, and what is said of it
TABLE_ONE = {
    "R2-amount-2024-01-31": (
        "data_input",
        "correct_with_notice",
        "(C1) at the rebalance of 2024-01-31 was corrected from 1,000,000,000 to 2,000,000,000.",
    ),
    "R2-amount-2024-05-31": ("data_input", "correct_with_notice", "to 1,500,000,000."),
    "R2-redeemed_share-2024-09": (
        "data_input",
        "correct_with_notice",
        "(C7) on 2024-09-16 was corrected from 0.2 to 0.1",
    ),
    "R2-inclusion-2024-02-29": (
        "inclusion",
        "correct_with_notice",
        "(C6) was left out at the rebalance of 2024-02-29",
    ),
    "R2-classification-2024-03-31": ("inclusion", "correct_with_notice", "from 6 (A) to 12 (BB)"),
    "R2-rebalance-2024-04-30": ("composition", "decide", "A rebalance was made on the wrong date"),
    "R2-weighting-2024-10": (
        "composition",
        "decide",
        "physical score of DE from 2024-10-01 arrived late, and is 0.3.",
    ),
    "R2-rule-2023-12": ("composition", "decide", "deposit_conventions of EUR was added"),
    "R2-coupon-2024-05": (
        "calculation",
        "recalculate",
        "coupon of OIL 2035 (C2) from 2024-05-31 arrived late, and is 9%.",
    ),
    "R2-coupon_date-2024-11": (
        "calculation",
        "recalculate",
        "(T2) was corrected from 2025-05-15 to 2024-11-15.",
    ),
    "R2-price-2024-06-12": ("pricing_input", "none", "from 100.327 to 100.357."),
    "R2-price-2024-08-13": ("pricing_input", "none", "(C3) on 2024-08-13"),
    "R2-price-2024-08-20": ("pricing_input", "recalculate", "The price of OIL 2032 (C1) on 2024-08-20"),
    "R2-price-2024-08-30": ("pricing_input", "recalculate", "from 99.181 to 99.182."),
    "R2-price-2024-10-15": ("pricing_input", "correct_with_notice", "from 99.535 to 100.535."),
    "R2-exchange_rate-2024-03-19": ("pricing_input", "recalculate", "The spot rate of EUR on 2024-03-19"),
    "R2-exchange_rate-2024-04-30": ("pricing_input", "recalculate", "from 0.91147 to 0.91148."),
    "R2-exchange_rate-2024-05-14": ("pricing_input", "none", "from 0.91999 to 0.92."),
    "R2-analytics": ("statistical_calculation", "correct_forward", "The call price of BANK 2040 (C4)"),
    "R2-analytics-2024-09": (
        "statistical_calculation",
        "correct_forward",
        "10-year curve rate of USD on 2024-09-30",
    ),
    "R2-redemption-2024-11": (
        "other",
        "decide",
        "The call of CHIP 2038 (=C5) on 2024-11-12 arrived late, with the price 101.",
    ),
    "R2-missing_bond-2023-12": ("other", "decide", "CHIP 2031 (C8) is no longer in the input."),
    "R2-cash_rate-2024-02": (
        "other",
        "decide",
        "The rate of USD_1M on 2024-02-20 was corrected from 4% to 5%.",
    ),
    "R2-component_level-2024-07": ("other", "decide", "The level of STOCKS on 2024-07-16"),
    "R2-definition-LONG": ("other", "decide", "of LONG was corrected from 10 to 12."),
    "R2-definition-SHORT": ("other", "decide", "The definition of SHORT was withdrawn."),
    "R2-new_index": ("other", "none", "ENERGY starts on 2023-12-29."),
}


@pytest.mark.parametrize("restatement_id", TABLE_ONE)
def test_each_correction_gets_its_category_action_and_notice(story, restatement_id):
    category, action, words = TABLE_ONE[restatement_id]
    row = story.second.restatements.loc[restatement_id]
    assert (row.category, row.action, row.needs_notice) == (category, action, action != "none")
    assert words in row.description
    paragraph = entry(story.second, restatement_id)
    assert row.description in paragraph if row.needs_notice else paragraph is None


def test_nothing_else_is_reported_not_even_an_error_found_before_publishing(story):
    assert story.first.restatements.empty
    assert set(story.second.restatements.index) == set(TABLE_ONE)


@pytest.mark.parametrize("step", ["second", "third"])
def test_what_stands_is_history_with_only_the_recalculated_corrections(story, step):
    # These explain each rule on the corrected input, and say where the published profile stands.
    eligibility = {"bond_eligibility", "bond_rule_checks", "rule_set_checks", "market_status"}
    next_fixing = {"index_preview", "index_preview_changes"}
    to_worst = {"yield_to_worst_pct", "duration_to_worst"}
    actual, expected = getattr(story, step).warehouse, story.expected[step]
    assert differing_tables(actual, expected, eligibility | next_fixing | to_worst, PUBLISHED_TO) == {}
    new_day = f"select level from index_levels where index_id = 'WGBI_CLIMATE' and level_date = '{NEXT_DAY}'"
    assert actual.value(new_day) == pytest.approx(expected.value(new_day), rel=1e-12)


def test_a_score_that_stands_is_corrected_at_the_next_fixing(story):
    query = (
        f"select weight from index_preview where index_id = 'WGBI_CLIMATE' and preview_date = '{NEXT_DAY}'"
    )
    query += " and bond_id = 'B1'"
    with_the_score, without = (story.expected[step].value(query) for step in ("third", "second"))
    assert story.second.warehouse.value(query) == pytest.approx(with_the_score)
    assert with_the_score < without - 0.1


def test_explain_shows_where_a_published_price_stands(story):
    command = [sys.executable, "-m", "groundrules", "explain", "C3", "--date", "2024-10-15"]
    command += ["--db", str(story.releases.parent / "second.duckdb")]
    shutil.copy(story.second.warehouse.path, command[-1])
    output = " ".join(
        subprocess.run(command, env=ENVIRONMENT, capture_output=True, text=True, check=True).stdout.split()
    )
    assert (
        "the ending price from the published value (R2-price-2024-10-15) in place of prices.csv row" in output
    )


def test_no_release_shows_a_fund(story):
    assert story.third.warehouse.value("select count(*) from portfolio_returns") > 0
    files = [path for path in story.releases.rglob("*") if path.is_file()]
    assert {path.suffix for path in files} >= {".parquet", ".csv", ".json", ".txt", ".duckdb"}
    for path in files:
        text = pd.read_parquet(path).to_csv().encode() if path.suffix == ".parquet" else path.read_bytes()
        assert b"SECRET_FUND" not in text and b"portfolio_holdings.csv" not in text, path
        assert "portfolio" not in path.name
    names = "select table_name from information_schema.tables where table_name like '%portfolio%'"
    assert query(story.releases / "results.duckdb", names) == []


def test_the_results_file_that_was_brought_up_to_date_equals_the_warehouse(story):
    results = Warehouse(story.releases / "results.duckdb")
    assert differing_tables(story.third.warehouse, results) == {}


def test_duckdb_1_4_reads_the_results_file_and_finds_the_row_of_a_price_that_stands(story):
    program = """if True:
        import duckdb, sys
        db = duckdb.connect(sys.argv[1], read_only=True)
        for (table,) in db.execute("show tables").fetchall():
            db.execute(f"from {table} limit 5").fetchall()
        print(duckdb.__version__, db.execute(sys.argv[2]).fetchall())
    """
    row = (
        "select ending_price_row from bond_return_workings where bond_id = 'C3' and price_date = '2024-10-15'"
    )
    command = [sys.executable, "-c", program, story.releases / "results.duckdb", row]
    output = subprocess.check_output(command, env=ENVIRONMENT | old_duckdb(), text=True)
    assert (
        output.startswith("1.4.1 ")
        and "the published value (R2-price-2024-10-15) in place of prices.csv row" in output
    )


def test_a_recalculation_reaches_sub_indices_custom_indices_and_composites(story):
    for index_id in ("R3000FI", "R3000FI_ENERGY", "CAPPED", "BLEND", "BALANCED"):
        assert {"2024-06-28", PUBLISHED_TO} <= reissued(story.second, index_id)
        assert index_id in set(pd.read_csv(story.second.folder / "notice_levels.csv").index_id)
    assert re.search(r" R3000FI \d+ 2024-06-03 2024-12-10 ", story.second.notice)
    assert reissued(story.second, "R2000FI") == reissued(story.second, "R3000FI_FINANCIALS") == set()
    assert reissued(story.second, "UST") == {f"2024-12-{day:02}" for day in (2, 3, 4, 5, 6, 9, 10)}


def test_a_material_mid_month_rate_changes_its_day_and_the_next_days_return(story):
    march = {day for day in reissued(story.second, "WGBI") if day < "2024-04-30"}
    assert march == {"2024-03-19", "2024-03-20"}


def test_two_causes_in_one_month_each_get_their_own_treatment(story):
    """June: the amount and a small price stand, and the coupon is recalculated on the published weights."""
    profile = story.first.constituents.loc["R1000FI", "2024-05-31"]
    assert story.second.constituents.par["R1000FI", "2024-05-31", "C4"] == 1e9
    # C2 pays monthly: 9% in place of 6% is 0.25 more on 2 billion, and 12/30 of that by the 12th.
    extra_bp = 1e4 * 0.25 / 100 * 2e9 / profile.market_value.sum()
    assert change_bp(story.first, story.second, "R1000FI", "2024-06-28") == pytest.approx(extra_bp)
    assert change_bp(story.first, story.second, "R1000FI", "2024-06-12") == pytest.approx(extra_bp * 12 / 30)
    # The step lasts, so its impact is that of the month in which the index is worth least.
    least = (
        story.first.constituents.market_value["R1000FI"]
        .groupby("rebalance_date")
        .sum()["2024-05":"2024-10"]
        .min()
    )
    impacts = story.second.table("restatement_indices", "restatement_id", "index_id").impact_bp
    assert impacts["R2-coupon-2024-05", "R1000FI"] == pytest.approx(1e4 * 0.25 / 100 * 2e9 / least)


def test_the_impact_of_a_price_or_a_rate_is_its_weight_times_its_change(story):
    rows = story.second.restatements
    value = story.first.constituents.market_value["R1000FI", "2024-07-31"].sum()
    assert rows.impact_bp["R2-price-2024-08-13"] == pytest.approx(1e4 * 0.01 / 100 * 1e9 / value)
    assert rows.impact_bp["R2-price-2024-08-20"] == pytest.approx(1e4 * 1.0 / 100 * 1e9 / value)
    assert list(rows.is_material[["R2-price-2024-08-13", "R2-price-2024-08-20", "R2-price-2024-08-30"]]) == [
        0,
        1,
        0,
    ]
    # B1 pays 2.5% a year, and 191 of 366 days had passed.
    euros = 100e9 * (price("B1", "2024-03-19") + 2.5 * 191 / 366) / 100
    dollars = euros / (spot("2024-03-19") + 0.01) - euros / spot("2024-03-19")
    value = story.first.constituents.market_value["WGBI", "2024-02-29"].sum()
    assert rows.impact_bp["R2-exchange_rate-2024-03-19"] == pytest.approx(1e4 * dollars / value)


@pytest.mark.parametrize(
    ("restatement_id", "day"),
    [("R2-amount-2024-01-31", "2024-02-29"), ("R2-rebalance-2024-04-30", "2024-05-31")],
)
def test_the_impact_of_a_standing_profile_is_what_recalculating_it_then_does(story, restatement_id, day):
    impact = story.second.table("restatement_indices", "restatement_id", "index_id").impact_bp[restatement_id]
    before, after = (
        step.levels.mtd_return_pct["R1000FI"].loc[day[:7]] for step in (story.second, story.third)
    )
    assert abs(impact["R1000FI"]) > 10
    assert max(100 * (after - before), key=abs) == pytest.approx(impact["R1000FI"])


def test_published_analytics_stand_and_later_ones_are_correct(story):
    published, worst = (
        step.table("index_analytics", "index_id", "level_date").loc["R3000FI_FINANCIALS"]
        for step in (story.first, story.second)
    )
    assert_same(worst.loc[:PUBLISHED_TO], published)
    assert worst.yield_to_worst_pct[PUBLISHED_TO] == worst.yield_pct[PUBLISHED_TO]
    assert worst.yield_to_worst_pct[NEXT_DAY] < worst.yield_pct[NEXT_DAY] - 0.1


def test_a_pending_decision_is_said_at_every_step(story):
    pending = "R2-cash_rate-2024-02"
    for step in (story.second, story.third):
        assert f"DECISION NEEDED. {pending}" in step.warehouse.output
        assert f"DECISION NEEDED. {pending}" in step.warnings
        assert ("decision_needed", pending) in issues(step)
    assert json.loads((story.third.folder / "manifest.json").read_text())["pending_decisions"] == [pending]
    assert [value for check, value in issues(story.third) if check == "decision_not_applied"] == ["R2-cupon"]


def test_decisions_and_their_reasons_are_recorded_and_announced(story):
    rows = story.third.restatements
    rebalance = rows.loc["R2-rebalance-2024-04-30"]
    assert (rebalance.action, rebalance.status, rebalance.is_overruled) == (
        "recalculate",
        "recalculated",
        False,
    )
    assert "Decided by Index committee: Funds traded on" in entry(story.third, rebalance.name)
    assert set(rows.index[rows.is_overruled]) == {
        "R2-amount-2024-01-31",
        "R2-price-2024-08-13",
        "R2-price-2024-10-15",
        "R2-redeemed_share-2024-09",
    }
    assert rows.status["R2-component_level-2024-07"] == "stands"
    # Its row has left the input, but the decision is on record.
    assert rows.reason["R2-price-2024-10-15"] == "The vendor's new price is disputed"


def test_small_corrections_to_one_day_add_up_to_a_material_one(story):
    rows = story.third.restatements.loc[["R2-price-2024-06-12", "R3-price-2024-06-12"]]
    assert rows.impact_bp.between(0.5, 1).all()
    assert set(rows.action) == {"recalculate"}


def test_a_notice_goes_out_once(story):
    announced = set(re.findall(r"(R\d-\S+) \(", story.third.notice))
    changed = {"R3-price-2024-06-12", "R2-component_level-2024-07", "R2-classification-2024-03-31"}
    assert announced == {*RECALCULATED_LATER, *changed}
    assert "Withdrawn" in entry(story.third, "R2-classification-2024-03-31")


def test_a_dropped_index_stands_until_it_is_withdrawn(story):
    assert story.second.levels.level["SHORT"].index.max() == pd.Timestamp(NEXT_DAY)
    assert "SHORT" not in story.third.table("indices", "index_id").index
    levels = pd.read_csv(story.third.folder / "notice_levels.csv").query("index_id == 'SHORT'")
    assert len(levels) == len(story.second.levels.loc["SHORT"]) and levels.level_after.isna().all()
    for step in (story.second, story.third):
        holds = json.loads((step.folder / "manifest.json").read_text())["holds"]
        assert ("history_vanishes", "SHORT") in [(hold["check"], hold["index_id"]) for hold in holds]


def test_sql_gives_a_level_as_first_published_as_it_stands_and_as_of_a_release(story):
    def levels(condition):
        frame = Warehouse(story.releases / "results.duckdb").frame(f"from published_levels where {condition}")
        return frame.set_index(["index_id", "level_date"]).sort_index()[["level", "daily_return_pct"]]

    columns = ["level", "daily_return_pct"]
    assert_same(levels("is_first and release_number = 1"), story.first.levels[columns])
    assert_same(
        levels("release_number <= 2 and coalesce(superseded_in > 2, true)"), story.second.levels[columns]
    )
    assert_same(levels("is_current"), story.third.levels[columns])
    listed = query(
        story.releases / "results.duckdb",
        "select release_number, last_level_date, notice is null from releases",
    )
    assert listed == [
        (1, date(2024, 12, 10), True),
        (2, date(2024, 12, 11), False),
        (3, date(2024, 12, 11), False),
    ]


def test_reissued_constituents_and_changes_are_in_the_release(story):
    constituents = pd.read_parquet(story.third.folder / "constituents.parquet").query("index_id == 'R1000FI'")
    assert {str(day) for day in constituents.rebalance_date} == {"2024-01-31", "2024-04-30"}
    changes = pd.read_parquet(story.third.folder / "changes.parquet").query("index_id == 'R1000FI'")
    resized = {
        (str(row.rebalance_date), row.par_after) for row in changes.query("bond_id == 'C1'").itertuples()
    }
    assert resized == {("2024-01-31", 2e9), ("2024-02-29", 1e9)}


def test_csv_files_are_sorted(story):
    for name, key in (
        ("constituents", ["index_id", "rebalance_date", "bond_id"]),
        ("levels", ["index_id", "level_date"]),
    ):
        rows = pd.read_csv(story.first.folder / f"{name}.csv", dtype=str)[key].to_numpy().tolist()
        keys = [[cell.removeprefix("'") for cell in row] for row in rows]
        assert len(keys) > 1 and keys == sorted(keys)


def test_csv_files_round_returns_and_hold_no_formula(story):
    constituents = pd.read_csv(story.first.folder / "constituents.csv")
    assert "'=C5" in set(constituents.bond_id) and "=C5" not in set(constituents.bond_id)
    assert "=C5" in set(pd.read_parquet(story.first.folder / "constituents.parquet").bond_id)
    levels = pd.read_csv(story.first.folder / "levels.csv", dtype=str).set_index(["index_id", "level_date"])
    assert levels.mtd_return_pct.str.fullmatch(r"-?\d+\.\d{4}").all()
    exact = story.first.levels.mtd_return_pct["R3000FI", "2024-02-29"]
    assert levels.mtd_return_pct["R3000FI", "2024-02-29"] == f"{exact:.4f}"
