"""Table one, from corrected input files to notices and reissued levels, over three releases.

Release 1 is the market as first known. Release 2 meets every correction at once, and release 3 the operator's
decisions. What should stand is known independently: it is a plain build of an input that has only the
corrections that the policy recalculates.
"""

import json
import re
from datetime import date
from types import SimpleNamespace

import pandas as pd
import pytest

from support.corrections import NEXT_DAY, PUBLISHED_TO, STANDING, Market, corrected, price, spot
from support.publishing import query, run_publish
from support.warehouse import Warehouse, build

RECALCULATED_LATER = [
    "R2-amount-2024-01-31",
    "R2-rebalance-2024-04-30",
    "R2-price-2024-06-12",
    "R2-price-2024-08-13",
    "R2-definition-LONG",
    "R2-definition-SHORT",
]


def snapshot(warehouse):
    def table(name, *key):
        return warehouse.frame(f"from {name}").set_index(list(key)).sort_index()

    return SimpleNamespace(
        levels=table("index_levels", "index_id", "level_date"),
        constituents=table("index_constituents", "index_id", "rebalance_date", "bond_id"),
        table=table,
    )


@pytest.fixture(scope="module")
def story(tmp_path_factory):
    folder = tmp_path_factory.mktemp("policy")
    releases = folder / "o'brien [1] {{ x }}" / "releases"
    setting = {"GROUNDRULES_RELEASES": str(releases)}

    def release(market, **options):
        warehouse = build(market.write(folder / "input"), folder / "work", **options)
        step = snapshot(warehouse)
        step.restatements = step.table("restatements", "restatement_id")
        step.analytics = step.table("index_analytics", "index_id", "level_date")
        step.months = step.table("index_monthly_returns", "index_id", "month_end")
        step.issues = warehouse.rows("select check_name, value from data_issues")
        step.index_ids = set(step.table("indices", "index_id").index)
        step.build_output = warehouse.output
        step.published = run_publish(warehouse.path, releases)
        assert step.published.returncode == 0, step.published.stderr
        step.folder = max(releases.glob("0*"))
        step.notice = " ".join("".join(path.read_text() for path in step.folder.glob("notice.txt")).split())
        return step

    def plain(market):
        select = "+index_levels +index_constituents"
        return snapshot(build(market.write(folder / "input"), folder / "plain", select=select))

    first = release(Market())

    market = corrected(STANDING)
    market.decide("R2-price-2024-10-15", "stand", "The vendor's new price is disputed")
    second = release(market, env=setting, data_tests=True)
    second.expected = plain(corrected([]))

    (folder / "work" / "groundrules.duckdb").unlink()
    market = corrected(set(STANDING) - {"R2-classification-2024-03-31"})
    market.move_price("C3", "2024-06-12", 0.03)
    market.decide("R2-rebalance-2024-04-30", "recalculate", "Funds traded on the published fixing date")
    market.decide("R2-definition", "recalculate", "The client asked")
    market.decide("R2-amount-2024-01-31", "recalculate", "Too large to leave")
    market.decide("R2-price-2024-08-13", "recalculate", "A fund struck its value that day")
    market.decide("R2-component_level-2024-07", "stand", "One day only")
    market.decide("R2-cupon", "stand", "A slip of the pen")
    third = release(market, env=setting, data_tests=True)
    market = corrected(RECALCULATED_LATER)
    market.move_price("C3", "2024-06-12", 0.03)
    third.expected = plain(market)
    return SimpleNamespace(first=first, second=second, third=third, releases=releases)


def assert_same(actual, expected):
    pd.testing.assert_frame_equal(actual, expected, rtol=1e-11, atol=1e-9)


def published_days(levels):
    return levels[levels.index.get_level_values("level_date") <= PUBLISHED_TO]


def entry(step, restatement_id):
    """A restatement's paragraph in the notice, or None."""
    found = re.search(rf"{restatement_id} \(.*?(?= R\d-| Levels reissued| No published level)", step.notice)
    return found and found[0]


def reissued(step, index_id):
    levels = pd.read_parquet(step.folder / "levels.parquet")
    days = {str(day) for day in levels[levels.index_id == index_id].level_date}
    return days - {NEXT_DAY}


def change_bp(before, after, index_id, day):
    return 100 * (after.levels.mtd_return_pct[index_id, day] - before.levels.mtd_return_pct[index_id, day])


# id: category, action, what the notice says (None: there is no notice)
TABLE_ONE = {
    "R2-amount-2024-01-31": (
        "data_input",
        "correct_with_notice",
        "C1 par on 2024-01-31 was 1000000000, is 2000000000",
    ),
    "R2-amount-2024-05-31": (
        "data_input",
        "correct_with_notice",
        "The published profile stands. The next fixing",
    ),
    "R2-inclusion-2024-02-29": (
        "inclusion",
        "correct_with_notice",
        "C6 is_member on 2024-02-29 was false, is true",
    ),
    "R2-classification-2024-03-31": ("inclusion", "correct_with_notice", "was 6 (A), is 12 (BB)"),
    "R2-rebalance-2024-04-30": ("composition", "decide", "Under review"),
    "R2-coupon-2024-06": ("calculation", "recalculate", "C2 coupon_payment on 2024-06-30 was 0.5, is 0.75"),
    "R2-coupon_date-2024-11": ("calculation", "recalculate", "reinvested on the wrong date: T2"),
    "R2-coupon_date-2024-12": ("calculation", "recalculate", "Recalculated"),
    "R2-price-2024-06-12": ("pricing_input", "none", None),
    "R2-price-2024-07-09": ("pricing_input", "none", None),
    "R2-price-2024-08-13": ("pricing_input", "none", None),
    "R2-price-2024-08-20": ("pricing_input", "recalculate", "C1 clean_price on 2024-08-20"),
    "R2-price-2024-08-30": ("pricing_input", "recalculate", "Recalculated"),
    "R2-price-2024-10-15": (
        "pricing_input",
        "correct_with_notice",
        "overruling the guideline: The vendor's new",
    ),
    "R2-exchange_rate-2024-03-19": ("pricing_input", "recalculate", "EUR spot on 2024-03-19"),
    "R2-exchange_rate-2024-04-30": ("pricing_input", "recalculate", "Recalculated"),
    "R2-exchange_rate-2024-05-14": ("pricing_input", "none", None),
    "R2-analytics": ("statistical_calculation", "correct_forward", "C4 call_price was absent"),
    "R2-cash_rate-2024-02": ("other", "decide", "USD_1M cash_rate on 2024-02-20 was 4.0, is 5.0"),
    "R2-component_level-2024-07": ("other", "decide", "STOCKS"),
    "R2-definition-LONG": ("other", "decide", "min_life_months 144"),
    "R2-definition-SHORT": ("other", "decide", "is absent"),
    "R2-new_index": ("other", "none", None),
}


@pytest.mark.parametrize("restatement_id", TABLE_ONE)
def test_each_correction_gets_its_category_action_and_notice(story, restatement_id):
    category, action, words = TABLE_ONE[restatement_id]
    row = story.second.restatements.loc[restatement_id]
    assert (row.category, row.action) == (category, action)
    paragraph = entry(story.second, restatement_id)
    assert words in paragraph if words else paragraph is None


def test_nothing_else_is_reported_not_even_an_error_found_before_publishing(story):
    assert story.first.restatements.empty
    assert set(story.second.restatements.index) == set(TABLE_ONE)


@pytest.mark.parametrize("step", ["second", "third"])
def test_what_stands_is_history_with_only_the_recalculated_corrections(story, step):
    step = getattr(story, step)
    expected = published_days(step.expected.levels)
    actual = published_days(step.levels)
    # ENERGY is new in release 2, so it was never published with the prices that stand. The rest have two
    # causes that cannot be told apart: see the next test.
    undecided = ["LONG", "SHORT"] if step is story.second else []
    apart = ["ENERGY", "WGBI_HEDGED", "WGBI_IN_JPY_HEDGED", *undecided]
    assert_same(actual.drop(apart), expected.drop(apart))
    assert_same(step.constituents.drop(undecided), step.expected.constituents.drop(undecided))
    for index_id in ("R3000FI", "CAPPED", "WGBI", "BLEND", "BALANCED"):
        day = (index_id, NEXT_DAY)
        # A month's return is not restated for under 1e-9 points, which is 1e-11 of a level.
        assert step.levels.level[day] == pytest.approx(step.expected.levels.level[day], rel=1e-10)


def test_of_two_causes_that_cannot_be_told_apart_the_first_takes_both(story):
    # Their definitions await a decision, so June's coupon and August's prices wait with it.
    for index_id in ("LONG", "SHORT"):
        assert_same(published_days(story.second.levels).loc[index_id], story.first.levels.loc[index_id])
        assert_same(story.second.constituents.loc[index_id], story.first.constituents.loc[index_id])
    # B1's later coupon changes its yield and so its hedge. That stands, but for days that are recalculated.
    returns, expected = (
        step.levels.mtd_return_pct["WGBI_HEDGED"] for step in (story.second, story.second.expected)
    )
    swept = {str(day.date()) for day in returns.index[(returns - expected).abs() > 1e-9]}
    assert {day for day in swept if not day.startswith(("2024-05", "2024-11", "2024-12"))} == {
        "2024-03-19",
        "2024-04-30",
    }
    assert (returns - expected).abs().max() < 1e-4


def test_a_recalculation_reaches_sub_indices_custom_indices_and_composites(story):
    for index_id in ("R3000FI", "R3000FI_ENERGY", "CAPPED", "BLEND", "BALANCED"):
        assert {"2024-06-28", PUBLISHED_TO} <= reissued(story.second, index_id)
        assert re.search(rf" {index_id} \d+ 2024-", story.second.notice)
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
    assert story.second.restatements.impact_bp["R2-coupon-2024-06"] == pytest.approx(extra_bp)
    months = story.second.months.return_pct - story.first.months.return_pct
    assert 100 * months["R1000FI", "2024-06-30"] == pytest.approx(extra_bp)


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
    assert rows.status["R2-price-2024-07-09"] == "no_effect"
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
    row = story.second.restatements.loc[restatement_id]
    assert abs(row.impact_bp) > 10
    assert change_bp(story.second, story.third, row.impact_index_id, day) == pytest.approx(row.impact_bp)


def test_published_analytics_stand_and_later_ones_are_correct(story):
    worst = story.second.analytics.loc["R3000FI_FINANCIALS"]
    assert_same(worst.loc[:PUBLISHED_TO], story.first.analytics.loc["R3000FI_FINANCIALS"])
    assert worst.yield_to_worst_pct[PUBLISHED_TO] == worst.yield_pct[PUBLISHED_TO]
    assert worst.yield_to_worst_pct[NEXT_DAY] < worst.yield_pct[NEXT_DAY] - 0.1


def test_a_pending_decision_is_said_at_every_step(story):
    pending = "R2-cash_rate-2024-02"
    for step in (story.second, story.third):
        assert f"DECISION NEEDED. {pending}" in step.build_output
        assert f"DECISION NEEDED. {pending}" in step.published.stderr
        assert ("decision_needed", pending) in step.issues
    assert json.loads((story.third.folder / "manifest.json").read_text())["pending_decisions"] == [pending]
    assert [value for check, value in story.third.issues if check == "decision_not_applied"] == ["R2-cupon"]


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
    assert "SHORT" in story.second.index_ids
    assert "SHORT" not in story.third.index_ids
    assert re.search(r"SHORT \d+ 2023-12-29 2024-12-10 [\d.]+ withdrawn", story.third.notice)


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
    constituents = pd.read_parquet(story.third.folder / "constituents.parquet").query("index_id == 'R3000FI'")
    assert {str(day) for day in constituents.rebalance_date} == {"2024-01-31", "2024-04-30"}
    changes = pd.read_parquet(story.third.folder / "changes.parquet").query("index_id == 'R3000FI'")
    resized = {
        (str(row.rebalance_date), row.par_after) for row in changes.query("bond_id == 'C1'").itertuples()
    }
    assert resized == {("2024-01-31", 2e9), ("2024-02-29", 1e9)}


def test_csv_files_round_returns_and_hold_no_formula(story):
    constituents = pd.read_csv(story.first.folder / "constituents.csv")
    assert "'=C5" in set(constituents.bond_id) and "=C5" not in set(constituents.bond_id)
    assert "=C5" in set(pd.read_parquet(story.first.folder / "constituents.parquet").bond_id)
    levels = pd.read_csv(story.first.folder / "levels.csv", dtype=str).set_index(["index_id", "level_date"])
    assert levels.mtd_return_pct.str.fullmatch(r"-?\d+\.\d{4}").all()
    exact = story.first.levels.mtd_return_pct["R3000FI", "2024-02-29"]
    assert levels.mtd_return_pct["R3000FI", "2024-02-29"] == f"{exact:.4f}"
