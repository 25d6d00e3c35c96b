"""Invented bonds with one event each, against values worked out by plain arithmetic."""

from datetime import date
from pathlib import Path

import pandas as pd
import pytest
from typer.testing import CliRunner

from groundrules.cli import app
from support.warehouse import build, build_once

CASES = Path(__file__).parent / "cases" / "bond_events"
EXPECTED = list(pd.read_csv(CASES / "expected.csv").itertuples())
MEASURES = {
    "index_par": """select coalesce(sum(par), 0) from index_constituents
        where index_id = 'R3000FI' and bond_id = ? and rebalance_date = ?""",
    "index_return_pct": "select return_pct from index_monthly_returns where index_id = ? and month_end = ?",
}


@pytest.fixture(scope="module")
def events(shared_folder):
    return build_once(
        shared_folder / "bond_events", lambda folder: build(CASES / "input", folder, data_tests=True)
    )


def daily(events, column, bond_id, day):
    return events.value(f"select {column} from bond_daily where bond_id = ? and price_date = ?", bond_id, day)


@pytest.mark.parametrize("case", EXPECTED, ids=lambda case: f"{case.id}-{case.date}-{case.measure}")
def test_worked_event(events, case):
    if case.measure == "warning":
        messages = events.frame("select message from data_issues where severity = 'warning'").message
        assert any(case.id in message and case.date in message for message in messages), case.why
    elif case.measure in MEASURES:
        actual = events.value(MEASURES[case.measure], case.id, case.date)
        assert actual == pytest.approx(case.value, abs=1e-6), case.why
    else:
        assert daily(events, case.measure, case.id, case.date) == pytest.approx(case.value, abs=1e-6), (
            case.why
        )


@pytest.mark.parametrize(
    ("check", "bond_id", "file", "row"),
    [
        ("coupon_before_default", "MISSED", "ratings.csv", 9),
        ("amount_gone", "GONE", "amounts.csv", 15),
        ("same_event", "TENDER_EVE", "amounts.csv", 17),
        ("tender_without_price", "TENDER_NO_PRICE", "redemptions.csv", 4),
    ],
)
def test_each_assumption_is_reported_with_its_row_and_for_no_other_bond(events, check, bond_id, file, row):
    found = events.rows("select value, file, row from data_issues where check_name = ?", check)
    assert found == [(bond_id, file, row)]


@pytest.mark.parametrize(
    ("bond_id", "workout_date", "days"),
    # Settled on 2 June: 30 calendar days of notice, and the 14 days to a call that has been announced.
    [("CALLABLE_NOW", date(2025, 7, 2), 30), ("CALLED", date(2025, 6, 16), 14)],
)
def test_duration_to_worst_runs_to_the_workout_date(events, bond_id, workout_date, days):
    years, rate = days / 360, daily(events, "yield_to_worst_pct", bond_id, "2025-06-02") / 100
    assert daily(events, "workout_date", bond_id, "2025-06-02") == workout_date
    duration = daily(events, "duration_to_worst", bond_id, "2025-06-02")
    assert duration == pytest.approx(years / (1 + rate * years))


def test_a_call_replaces_maturity_from_its_announcement(events):
    assert daily(events, "average_life_years", "CALLED", "2025-05-15") == pytest.approx(2496 / 365.25)
    assert daily(events, "average_life_years", "CALLED", "2025-05-16") == pytest.approx(31 / 365.25)
    assert events.value(MEASURES["index_par"], "CALLED", "2025-05-31") == 1e9


@pytest.mark.parametrize("name", ["EARLY", "LATE", "KNOWN"])
def test_index_changes_name_both_sides_of_an_exchange(events, name):
    changes = events.rows(
        """select bond_id, change, reason, detail from index_changes
        where index_id = 'R3000FI' and rebalance_date = '2025-05-31' and starts_with(bond_id, ?)
        order by bond_id""",
        name,
    )
    assert changes == [
        (f"{name}_144A", "removed", "exchanged", f"into {name}_REG"),
        (f"{name}_REG", "added", "exchanged", f"from {name}_144A"),
    ]


@pytest.mark.parametrize(
    ("bond_id", "day", "expected"),
    [
        ("EARLY_144A", "2025-05-20", "100% of the par has been exchanged for EARLY_REG"),
        # 95 and 65 days of a 6% coupon.
        ("EARLY_144A", "2025-05-20", "+ holding of EARLY_REG 96.083333"),
        ("EARLY_144A", "2025-05-31", "exchanged (into EARLY_REG)"),
        ("EARLY_REG", "2025-05-31", "exchanged (from EARLY_144A)"),
        ("CALLABLE_NOW", "2025-06-02", "Its yield to worst is 0.7923%, to 2025-07-02"),
    ],
)
def test_explain_names_the_exchange_and_the_workout(events, bond_id, day, expected):
    arguments = ["explain", bond_id, "--date", day, "--db", str(events.path)]
    assert expected in " ".join(CliRunner().invoke(app, arguments, catch_exceptions=False).output.split())
