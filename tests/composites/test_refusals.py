"""What stops the build, and whether the message gives the cause."""

import pytest

from support.composite_scenarios import component_levels, definitions
from support.warehouse import build, write_input


@pytest.fixture(scope="module")
def incomplete(tmp_path_factory):
    folder = tmp_path_factory.mktemp("incomplete")
    days = dict.fromkeys(["2024-03-01", "2024-03-11", "2024-03-12", "2024-03-13", "2024-03-14"], 1)
    levels = component_levels({"A": days, "TOKYO": days, "MIXED": days}, {"TOKYO": "JPY"})
    levels[-1]["currency"] = "EUR"
    written = write_input(
        folder / "input",
        component_levels=levels,
        cash_rates="""
            rate_id,rate_date,rate
            USD_1M,2024-03-01,5
            SONIA,2024-03-01,5
            SONIA,2024-04-02,5
        """,
        custom_composites=definitions(
            {
                "ABSENT": ({"A": 0.5}, {"cash_weight": 0.5, "cash_rate_id": "FEDFUNDS"}),
                "STALE": ({"A": 0.5}, {"cash_weight": 0.5, "cash_rate_id": "USD_1M"}),
                "HOLE": ({}, {"cash_weight": 1, "cash_rate_id": "SONIA"}),
                "YEN": ({"TOKYO": 1}, {}),
                "FRANCS": ({"A": 1}, {"base_currency": "CHF"}),
                "MIX": ({"MIXED": 1}, {}),
            }
        ),
    )
    return build(written, folder, select="+int_composite_returns", check=False)


def test_each_malformed_definition_is_refused_with_its_row_and_cause(refused):
    assert refused.returncode != 0
    expected = [
        (2, "R3000FI_HY is already the id of a bond index"),
        (3, "R1000_R2000_TR is already the id of a built-in composite"),
        (4, "HEN holds itself"),
        (5, "EGG holds itself"),
        (6, "PERCENT has weights of 100 and a cash_weight of 0"),
        (8, "WEEKLY has an unknown re-weighting"),
        (9, "TONAR has a cash rate whose lag and day count are unknown"),
        (10, "NOTHING has neither a component nor a cash_rate_id"),
        (11, "REBATE has a negative spread"),
        (12, "THIRTY has an unknown day count"),
        (14, "UNWEIGHTED has no weight for B"),
        (16, "UNNAMED has a weight with no component"),
        (17, "TWO_MINDS has rows that disagree on reweighting"),
        (19, "TWO_CASHES has a component with the name"),
    ]
    lines = {line.strip() for line in refused.output.splitlines() if "custom_composites.csv" in line}
    assert len(lines) == len(expected)
    for row, cause in expected:
        line = next(line for line in lines if cause in line)
        assert f"custom_composites.csv, row {row}," in line


def test_missing_rates_stop_the_build_and_name_the_dates(incomplete):
    assert incomplete.returncode != 0
    for message in [
        "FEDFUNDS is needed from 2024-02-29 to 2024-03-12 by ABSENT, but has no rate",
        # The rate of 1 March may stand in for the 11th, ten days on, and not for the 12th.
        "USD_1M is needed from 2024-03-12 to 2024-03-13 by STALE, "
        "but its last rate before then is of 2024-03-01",
        "SONIA is needed from 2024-04-02 to 2024-04-02 by HOLE",
        "JPY has no recent spot rate on 5 day(s) from 2024-03-01 to 2024-03-14, needed to convert TOKYO",
        "CHF has no recent spot rate on 5 day(s) from 2024-03-01 to 2024-03-14, needed to convert A",
        "MIXED has levels in more than one currency",
    ]:
        assert message in incomplete.output
    assert (
        incomplete.value("select count(*) from duckdb_tables() where table_name = 'int_composite_returns'")
        == 0
    )
