"""Beside UST, our own families neither stop a build nor hold a release, and what they published stands."""

import shutil
from datetime import date

import pandas as pd
import pytest

from support import families_market
from support.publishing import run_publish
from support.warehouse import Warehouse, build, build_once


@pytest.fixture(scope="module")
def next_day(families, shared_folder):
    """After a release: a market's rates stop, a price is wrong, and an old rating is corrected."""

    def make(folder):
        folder.mkdir(exist_ok=True)
        first = run_publish(shutil.copy(families.path, folder), folder / "releases")
        assert first.returncode == 0 and "The view" not in first.stderr, first.stderr
        days = pd.bdate_range("2024-01-29", "2024-04-15"), pd.bdate_range("2024-02-26", "2024-05-20")
        given = families_market.tables(*days)
        prices, ratings, rates = given["prices"], given["ratings"], given["fx_rates"]
        prices.loc[
            (prices.bond_id == "FOREIGN") & (prices.price_date == date(2024, 4, 15)), "clean_price"
        ] *= 3
        ratings.loc[(ratings.bond_id == "FALLEN_0") & (ratings.rating == "BBB-"), "rating"] = "BB"
        given["fx_rates"] = rates[(rates.currency != "THB") | (rates.rate_date <= date(2024, 5, 6))]
        families_market.write(folder / "input", given)
        build(folder / "input", folder, releases=folder / "releases", data_tests=True)

    return build_once(shared_folder / "families_next_day", make)


def test_nothing_is_held(next_day):
    assert (
        next_day.value(
            "select arg_max(daily_return_pct, level_date) from index_levels where index_id = 'US_CORP_IG'"
        )
        > 50
    )
    assert next_day.rows("from intermediate.int_holds") == []


def test_a_family_that_lacks_a_rate_says_so(next_day):
    status = next_day.value("select status from indices where index_id = 'EMGBI'")
    assert status == "lacks fx_rates (THB, 2024-05-17 to 2024-05-20)"
    assert next_day.value("select max(level_date) from index_levels where index_id = 'EMGBI'") == date(
        2024, 5, 6
    )


def test_a_published_fallen_angel_stands(next_day):
    held = (
        "select count(*) from index_constituents where index_id = 'US_FALLEN_ANGELS' and bond_id = 'FALLEN_0'"
    )
    assert next_day.value(held) == 3
    assert (
        next_day.rows("from index_preview where index_id = 'US_FALLEN_ANGELS' and bond_id = 'FALLEN_0'") == []
    )
    fields = next_day.rows("select distinct field from restatement_details where subject = 'FALLEN_0'")
    assert ("was_investment_grade",) in fields


def test_the_results_file_has_every_public_table_and_view(families, next_day):
    names = """select table_name from information_schema.tables
        where table_schema = 'main' and table_name not like 'portfolio%' order by 1"""
    published = Warehouse(next_day.path.parent / "releases" / "results.duckdb")
    assert published.rows(names) == families.rows(names)
    checks = "from rule_set_checks where bond_id = 'EURO' order by all"
    assert published.rows(checks) == families.rows(checks) != []
