"""Corrections that fall in the same months, in a market with tilts, caps, hedges and composites."""

from types import SimpleNamespace

import pandas as pd
import pytest

from support.desk import Desk, differing_tables
from support.government_case import CASE
from support.warehouse import ROOT, write_input

PUBLISHED_TO, LAST_DAY = "2025-04-10", "2025-04-15"
DAYS = {
    "prices": "price_date",
    "fx_rates": "rate_date",
    "cash_rates": "rate_date",
    "component_levels": "level_date",
}


class Government:
    def __init__(self, last_day):
        files = [*CASE.glob("*.csv"), ROOT / "tests" / "releases" / "case" / "component_levels.csv"]
        self.tables = {path.stem: pd.read_csv(path) for path in files}
        self.add_linked_bonds()
        for name, day in DAYS.items():
            self.drop(name, f"{day} > '{last_day}'")

    def add_linked_bonds(self):
        """A linker, and a Treasury floater that pays on 31 January and 30 April."""
        terms = self.tables["bonds"].query("bond_id == 'US1'").iloc[0].to_dict()
        linker = {"security_type": "inflation_linked", "inflation_id": "CPI", "base_inflation": 250}
        floater = {"coupon_type": "floating", "rate_id": "UST_13W", "margin_pct": 0.1}
        floater |= {"issue_date": "2024-10-31", "maturity_date": "2026-10-31"}
        days = self.tables["prices"].query("bond_id == 'US1'").price_date
        mondays = pd.date_range("2024-10-21", LAST_DAY, freq="W-MON").astype(str)
        added = {
            "bonds": [terms | linker | {"bond_id": "TIPS"}, terms | floater | {"bond_id": "FRN"}],
            "amounts": {
                "bond_id": ["TIPS", "FRN"],
                "effective_date": "2024-10-31",
                "amount_outstanding": 1e10,
            },
            "prices": [
                {"bond_id": name, "price_date": day, "clean_price": 99}
                for name in ("TIPS", "FRN")
                for day in days
            ],
            "cash_rates": {"rate_id": "UST_13W", "rate_date": mondays, "rate": 4.0},
            "inflation": {
                "inflation_id": "CPI",
                "month": pd.date_range("2024-10-01", "2025-03-01", freq="MS").astype(str),
                "level": [300.0, 301, 302, 303, 304, 305],
            },
        }
        for name, rows in added.items():
            self.tables[name] = pd.concat([self.tables.get(name), pd.DataFrame(rows)], ignore_index=True)

    def drop(self, table, rows):
        self.tables[table] = self.tables[table].query(f"not ({rows})")

    def edit(self, table, rows, column, change):
        frame = self.tables[table]
        [row] = frame.query(rows).index
        frame.loc[row, column] = change(frame.loc[row, column])

    def write(self, folder):
        return write_input(folder, **self.tables)


def as_first_known():
    market = Government(PUBLISHED_TO)
    market.drop("cash_rates", f"rate_id == 'FEDFUNDS' and rate_date == '{PUBLISHED_TO}'")
    market.drop("inflation", "month == '2025-03-01'")
    return market


def recalculated():
    market = Government(LAST_DAY)
    market.edit(
        "prices", "bond_id == 'US1' and price_date == '2025-02-28'", "clean_price", lambda price: price + 1
    )
    market.edit(
        "prices", "bond_id == 'JP2' and price_date == '2025-02-28'", "clean_price", lambda price: price + 0.01
    )
    market.edit("bonds", "bond_id == 'DE1'", "coupon_rate", lambda _: 2.75)
    market.edit(
        "fx_rates", "currency == 'JPY' and rate_date == '2025-02-28'", "forward_1m", lambda rate: rate * 1.001
    )
    market.edit("country_scores", "country == 'DK' and measure == 'social'", "value", lambda score: score / 2)
    return market


def corrected():
    market = recalculated()
    market.edit("sovereign_ratings", "country == 'GB' and agency == 'sp'", "rating", lambda _: "A+")
    market.edit("inflation", "month == '2024-12-01'", "level", lambda _: 305.02)
    market.edit("cash_rates", "rate_id == 'UST_13W' and rate_date == '2025-02-03'", "rate", lambda _: 7.6)
    close = "component_id == 'R1000_TR' and level_date == '2025-03-31'"
    market.edit("component_levels", close, "level", lambda level: level * 0.99)
    market.edit(
        "fx_rates", "currency == 'GBP' and rate_date == '2025-03-19'", "spot", lambda rate: rate * 1.002
    )
    return market


@pytest.fixture(scope="module")
def case(tmp_path_factory):
    desk = Desk(tmp_path_factory.mktemp("several"))
    first = desk.release(as_first_known())
    second = desk.release(corrected(), data_tests=True)
    return SimpleNamespace(first=first, second=second, expected=desk.plain(recalculated()))


def indices_of(case, restatement_id):
    return set(case.second.table("restatement_indices", "restatement_id").index_id[[restatement_id]])


def test_every_table_is_that_of_a_plain_build_with_only_the_recalculated_corrections(case):
    # These tell of the next fixing, or explain each rule, on the corrected rating.
    on_the_corrected_rating = {"bond_eligibility", "bond_rule_checks", "rule_set_checks", "market_status"}
    next_fixing = {"index_preview", "index_preview_changes"}
    assert differing_tables(case.second.warehouse, case.expected, on_the_corrected_rating | next_fixing) == {}


def test_each_cause_has_its_own_row_and_neither_the_score_nor_the_late_rate_has_one(case):
    assert case.second.restatements.action.to_dict() == {
        "R2-price-2025-02-28": "recalculate",
        "R2-exchange_rate-2025-02-28": "recalculate",
        "R2-coupon-2025-02": "recalculate",
        "R2-exchange_rate-2025-03-19": "decide",
        "R2-component_level-2025-03": "decide",
        "R2-inflation-2025-02": "decide",
        "R2-cash_rate-2025-02": "decide",
        **{f"R2-classification-2025-{day}": "correct_with_notice" for day in ("01-31", "02-28", "03-31")},
    }


def test_each_correction_names_its_file_and_row(case):
    def place(table, rows):
        [position] = corrected().tables[table].reset_index().query(rows).index
        return f"{table}.csv row {position + 2}"  # The headings are row 1.

    cited = "select input_rows from restatement_details where restatement_id = ? and subject = ?"
    rating = place("sovereign_ratings", "country == 'GB' and agency == 'sp'")
    assert set(case.second.warehouse.rows(cited, "R2-classification-2025-03-31", "GB1")) == {(rating,)}
    price = place("prices", "bond_id == 'US1' and price_date == '2025-02-28'")
    assert case.second.warehouse.rows(cited, "R2-price-2025-02-28", "US1") == [(price,)]
    assert case.second.warehouse.rows(cited, "R2-coupon-2025-02", "DE1") == [
        (place("bonds", "bond_id == 'DE1'"),)
    ]


def test_a_corrected_inflation_figure_is_measured_like_any_other(case):
    """On 1 March the ratio is December's figure alone, and that is 1% higher."""
    row = case.second.restatements.loc["R2-inflation-2025-02"]
    assert row.description == "The level of CPI for December 2024 was corrected from 302 to 305.02."
    assert abs(row.largest_impact_bp) == pytest.approx(100 * 27 / 28, rel=0.02)
    assert {name.removesuffix("_3_5").removesuffix("_5_7") for name in indices_of(case, row.name)} == {
        "UST_TIPS",
        "WORLD_LINKERS",
    }


def test_a_corrected_fixing_reaches_every_month_up_to_its_coupon(case):
    """It adds 3.6% for seven days, and the accrued interest is in April's opening value."""
    row = case.second.table("restatement_indices", "restatement_id", "index_id").loc[
        "R2-cash_rate-2025-02", "UST_FRN"
    ]
    assert row.impact_bp == pytest.approx(7 / 0.99, rel=1e-3)
    assert row.last_date == pd.Timestamp(PUBLISHED_TO)


def test_a_tilted_index_follows_the_price_and_a_capped_one_the_coupon(case):
    assert "WGBI_CLIMATE" in indices_of(case, "R2-price-2025-02-28")
    assert "WGBI_MPF" in indices_of(case, "R2-coupon-2025-02")
    for index_id in ("WGBI_CLIMATE", "WGBI_MPF"):
        day = (index_id, PUBLISHED_TO)
        assert case.second.levels.level[day] != pytest.approx(case.first.levels.level[day], abs=1e-5)


def test_a_close_that_stands_also_opens_the_next_month(case):
    composites = sorted(
        indices_of(case, "R2-component_level-2025-03") - indices_of(case, "R2-price-2025-02-28")
    )
    assert "R1000_R2000_150_50_TR" in composites
    published = case.first.levels.level[composites]
    assert published.index.get_level_values("level_date").max() > pd.Timestamp("2025-04-01")
    pd.testing.assert_series_equal(case.second.levels.level[published.index], published, rtol=1e-12)
    # 150% of a close that is 1% lower, give or take the month's drift.
    assert 140 < abs(case.second.restatements.largest_impact_bp["R2-component_level-2025-03"]) < 160


def test_a_forward_moves_only_hedged_indices_and_is_in_the_notice(case):
    hedged = case.second.table("indices", "index_id").is_hedged
    assert hedged[sorted(indices_of(case, "R2-exchange_rate-2025-02-28"))].all()
    assert "The one-month forward rate of JPY on 2025-02-28 was corrected from" in case.second.notice


def test_a_rate_that_is_small_for_the_headline_and_large_for_another_index_waits(case):
    row = case.second.restatements.loc["R2-exchange_rate-2025-03-19"]
    assert (row.status, row.impact_index_id, row.is_material) == ("pending", "WGBI", False)
    assert 0.5 < abs(row.impact_bp) < 1
    in_pounds = case.second.table("restatement_indices", "restatement_id", "index_id").impact_bp
    assert 18 < in_pounds[row.name, "WGBI_IN_GBP"] < 20.5


def test_the_notice_leads_with_the_outcome_and_speaks_in_the_inputs_units(case):
    assert case.second.notice.startswith("NOTICE TO INDEX USERS Release 2 The levels of ")
    assert "3 corrections are recalculated. 4 corrections are under review." in case.second.notice
    words = "The coupon of DE1 was corrected from 2.5% to 2.75%."
    assert words in case.second.notice
    assert case.second.restatements.description["R2-coupon-2025-02"] == words
    levels = pd.read_csv(case.second.folder / "notice_levels.csv").set_index(["index_id", "level_date"])
    day = ("WGBI", PUBLISHED_TO)
    expected = [step.levels.level[day] for step in (case.first, case.second)]
    assert list(levels.loc[day]) == pytest.approx(expected, rel=1e-12)
