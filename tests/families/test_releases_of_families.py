"""Beside UST, our own families neither stop a build nor hold a release, and what they published stands."""

import shutil

import pytest

from support import families_market
from support.publishing import run_publish
from support.warehouse import build, build_once


@pytest.fixture(scope="module")
def next_day(families, shared_folder):
    """After a release: a market's rates are lost, a price is wrong, and an old rating turns out never to have been."""

    def make(folder):
        folder.mkdir(exist_ok=True)
        first = run_publish(shutil.copy(families.path, folder), folder / "releases")
        assert first.returncode == 0, first.stderr
        given = families_market.tables()
        prices, ratings = given["prices"], given["ratings"]
        later = prices[prices.price_date.astype(str) == "2024-04-12"].query("bond_id.str.len() > 2")
        later = later.assign(price_date="2024-04-15", clean_price=later.clean_price + 0.1)
        later.loc[later.bond_id == "FOREIGN", "clean_price"] *= 10
        ratings.loc[(ratings.bond_id == "FALLEN_0") & (ratings.rating == "BBB-"), "rating"] = "BB"
        given["fx_rates"] = given["fx_rates"].query("currency != 'THB'")
        families_market.write(folder / "input", given)
        later.to_csv(folder / "input" / "prices.csv", mode="a", header=False, index=False)
        build(folder / "input", folder, releases=folder / "releases", data_tests=True)

    return build_once(shared_folder / "families_next_day", make)


def test_nothing_is_held(next_day):
    assert next_day.value("select daily_return_pct from index_levels where index_id = 'US_CORP_IG' order by level_date desc limit 1") > 100
    assert next_day.rows("from intermediate.int_holds") == []


def test_a_family_that_lacks_a_rate_says_so(next_day):
    status = next_day.value("select status from indices where index_id = 'EMGBI'")
    assert status == "lacks fx_rates (THB, 2024-02-29 to 2024-05-06)"


def test_a_published_fallen_angel_stands(next_day):
    held = "select count(*) from index_constituents where index_id = 'US_FALLEN_ANGELS' and bond_id = 'FALLEN_0'"
    assert next_day.value(held) == 3
    assert next_day.rows("from index_preview where index_id = 'US_FALLEN_ANGELS' and bond_id = 'FALLEN_0'") == []
    fields = next_day.rows("select distinct field from restatement_details where subject = 'FALLEN_0'")
    assert ("was_investment_grade",) in fields
