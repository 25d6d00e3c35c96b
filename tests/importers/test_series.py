import zipfile

import pytest

from groundrules.errors import GroundrulesError

LEVELS = "component_id level_date level currency"


def test_each_publishers_cash_rates(bench):
    for source, file in [
        ("fred", "fred.csv"),
        ("boe", "boe.csv"),
        ("ecb", "ecb_rate.csv"),
        ("eonia", "eonia.csv"),
    ]:
        bench.run(source, file)
    assert bench.rows("cash_rates", "rate_id rate_date rate") == [
        "EONIA 2019-04-02 0",
        "EONIA 2019-04-03 -0.35",
        "ESTR 2020-03-02 -0.5",
        "FEDFUNDS 2024-03-27 5.31",
        "SONIA 1998-01-02 7.2",
        "SONIA 2024-03-28 5.1",
    ]


def test_fred_series_go_where_their_codes_say(bench):
    bench.run("fred", "fred.csv", "RU1000VTR.csv")
    assert bench.rows("fx_rates", "currency rate_date spot") == [
        "GBP 2024-03-27 0.8",
        "GBP 2024-03-28 0.78125",
    ]
    assert bench.rows("component_levels", LEVELS) == ["R1000V_TR 2024-03-28 1500.25 USD"]
    assert (bench.left_out("GDP is not a known series"), bench.left_out("no value")) == ([2, 3], [3, 3])


def test_an_unknown_series_needs_an_id(bench):
    renamed = bench.edited("RU1000VTR.csv")
    with pytest.raises(GroundrulesError, match="Give --rate-id"):
        bench.run("fred", renamed)
    with pytest.raises(GroundrulesError, match="has 3 series"):
        bench.run("fred", "fred.csv", rate_id="USD_1M")
    bench.run("fred", renamed, component_id="MINE_TR", currency="eur")
    bench.run("fred", renamed, index_id="UST")
    bench.run("boe", "boe.csv", rate_id="gbp 1m")
    assert bench.rows("component_levels", LEVELS) == ["MINE_TR 2024-03-28 1500.25 EUR"]
    assert bench.rows("official_levels", "index_id level") == ["UST 1500.25"]
    assert set(bench.rows("cash_rates", "rate_id")) == {"GBP_1M"}


def test_the_sonia_index_is_a_sterling_level_not_a_rate(bench):
    bench.run("boe", bench.edited("boe.csv", ("IUDSOIA", "IUDZOS2")))
    assert set(bench.rows("component_levels", "component_id currency")) == {"SONIA_INDEX GBP"}
    assert bench.rows("cash_rates", "rate") == []


def test_zipped_rates_per_euro_become_rates_per_dollar(bench):
    with zipfile.ZipFile(bench.root / "fx.zip", "w") as archive:
        archive.write(bench.file("ecb_fx.csv"), "eurofxref-hist.csv")
    bench.run("ecb", bench.root / "fx.zip")
    # 1 / 1.25, 0.8 / 1.25 and 150 / 1.25
    assert bench.rows("fx_rates", "currency spot") == ["EUR 0.8", "GBP 0.64", "JPY 120"]


def test_russell_values_are_two_components_without_their_holidays(bench):
    bench.run("ftse-russell", "ftse.csv")
    assert bench.rows("component_levels", LEVELS) == [
        "R1000V_PR 2023-12-29 100 USD",
        "R1000V_PR 2024-01-02 101 USD",
        "R1000V_TR 2023-12-29 200 USD",
        "R1000V_TR 2024-01-02 203 USD",
    ]
    assert bench.left_out("holiday") == [3]


def test_another_ftse_index_needs_an_id(bench):
    other = bench.edited("ftse.csv", ("1000® Value", "1000® Defensive"))
    with pytest.raises(GroundrulesError, match="row 2: the index 'Russell 1000® Defensive' has no known id"):
        bench.run("ftse-russell", other)
    bench.run("ftse-russell", other, index_id="MINE")
    assert bench.rows("official_levels", "index_id level") == ["MINE 200", "MINE 203"]


def test_yahoo_takes_the_close_for_a_price_series_and_the_adjusted_close_otherwise(bench):
    with pytest.raises(GroundrulesError, match="Give --component-id"):
        bench.run("yahoo", "yahoo.csv")
    bench.run("yahoo", "yahoo.csv", component_id="X_PR")
    bench.run("yahoo", "yahoo.csv", component_id="X_TR")
    assert bench.rows("component_levels", "component_id level") == [
        "X_PR 50.5",
        "X_PR 51.5",
        "X_TR 48.5",
        "X_TR 49.5",
    ]


def test_a_rescaled_yahoo_history_is_never_joined_to_the_old_one(bench):
    bench.run("yahoo", "yahoo.csv", component_id="X_TR")
    rescaled = [("48.5", "48.0"), ("49.5", "49.0")]
    for changes, replace in [
        (rescaled, False),
        ([*rescaled, ("03-26", "04-02")], True),
        ([("-03-", "-05-")], True),
    ]:
        with pytest.raises(GroundrulesError, match="false return"):
            bench.run("yahoo", bench.edited("yahoo.csv", *changes), component_id="X_TR", replace=replace)
    bench.run("yahoo", bench.edited("yahoo.csv", *rescaled), component_id="X_TR", replace=True)
    assert bench.rows("component_levels", "level") == ["48", "49"]


def test_two_dots_are_the_bank_of_englands_missing_value(bench):
    bench.run("boe", bench.edited("boe.csv", ('"7.2"', '".."')))
    assert (bench.rows("cash_rates", "rate"), bench.left_out("no value")) == (["5.1"], [3])
