"""Scenarios, against QuantLib's moved curves and its tree."""

from functools import cache

import numpy as np
import pytest
from pytest import approx

from benchmarks.jobs.quantlib_tree import par_curve
from groundrules.inputs.checks import check_folder
from reference.compare import assert_same
from reference.days import to_ql
from support import effects_market as given
from support.effects_market import END
from support.warehouse import write_input

# Moves of par yields by term, and of spreads.
SCENARIOS = {
    "RATES_UP_100": (((0, 0.01),), 0),
    "RATES_DOWN_100": (((0, -0.01),), 0),
    "STEEPEN": (((2, -0.0025), (10, 0.0025)), 0),
    "FLATTEN": (((2, 0.0025), (10, -0.0025)), 0),
    "SPREADS_UP_50": (((0, 0),), 0.005),
    "TWIST": (((0.25, -0.008), (7, 0.003), (45, -0.002)), 0.012),
    "STILL": (((0, 0),), 0),
}
# QuantLib's curve must reach the last term that moves.
POINTS = (*given.points_on(END), (45, given.points_on(END)[-1][1]))


@cache
def unmoved_price(steps):
    bond = given.callable_on(END)
    return bond.pricer(steps)(par_curve(to_ql(END), POINTS), 0.015)


@pytest.fixture(scope="module")
def returns(priced_off_curves):
    found = priced_off_curves.frame("from intermediate.int_bond_scenarios")
    assert set(found.price_date.dt.date) == {END}
    return found.set_index(["scenario_id", "bond_id"]).return_pct


@pytest.mark.parametrize("scenario_id", SCENARIOS)
def test_a_bond_is_repriced_and_a_government_bond_keeps_its_spread(returns, scenario_id):
    moves, widening = SCENARIOS[scenario_id]
    for bond_id in ("NOTE", "LONG", "EX_DIVIDEND", "PLAIN", "QUARTERLY", "ZERO", "IN_KIND", "DISTRESSED"):
        is_corporate = given.terms_of(bond_id)["security_type"] == "corporate"
        spread = given.spread_on(bond_id, END) + widening * is_corporate
        price = given.on_curve(bond_id, END, POINTS, spread, moves)
        expected = 100 * (price / given.dirty_price(bond_id, END) - 1)
        assert returns[scenario_id, bond_id] == approx(expected, abs=1e-6), bond_id
    assert "FAILS" not in returns[scenario_id]


@pytest.mark.parametrize("scenario_id", SCENARIOS)
def test_a_callable_bond_is_repriced_on_the_tree(returns, scenario_id):
    """QuantLib's error halves as its steps double, so two trees give its limit.

    A twist's gains and losses all but cancel, so its gap is measured against those of its 25 bp either way.
    """
    (moves, widening), bond = SCENARIOS[scenario_id], given.callable_on(END)
    curve = par_curve(to_ql(END), POINTS, moves)
    coarse, fine = (bond.pricer(steps)(curve, 0.015 + widening) / unmoved_price(steps) for steps in (48, 96))
    expected = 100 * (2 * fine - coarse - 1)
    gross = returns["RATES_UP_100", "CALLABLE"] / 4 if scenario_id in ("STEEPEN", "FLATTEN") else expected
    assert returns[scenario_id, "CALLABLE"] == approx(expected, abs=0.01 * abs(gross) + 1e-9)


def test_a_curve_too_steep_to_value_on_lowers_the_coverage_and_warns(priced_off_curves, returns):
    assert "NOTE" in returns["CLIFF"] and "LONG" not in returns["CLIFF"]
    [(scenario_id, file)] = priced_off_curves.rows(
        "select value, file from data_issues where check_name = 'no_scenario_return'"
    )
    assert (scenario_id, file) == ("CLIFF", "rules/scenarios.csv")
    prices = [given.dirty_price(bond_id, END) for bond_id in ("LONG", "NOTE", "EX_DIVIDEND", "NEW")]
    query = "select coverage from index_scenarios where index_id = 'UST' and scenario_id = 'CLIFF'"
    assert priced_off_curves.value(query) == approx(1 - prices[0] / np.sum(prices))


def test_an_index_weights_its_bonds_by_market_value(sample):
    expected = sample.frame("""
        select
            index_id, scenario_id, level_date,
            sum(weight * return_pct) / sum(weight) as return_pct, sum(weight) as coverage
        from index_holdings inner join intermediate.int_bond_scenarios using (bond_id)
        where level_date = '2026-11-25' group by all
    """)
    assert expected.index_id.nunique() > 200 and expected.scenario_id.nunique() == 5
    assert_same(
        sample.frame("from index_scenarios where coverage > 0"), expected, ["index_id", "scenario_id"]
    )


@pytest.mark.parametrize(
    ("rows", "expected"),
    [
        ("MINE,2,50,100\nMINE,10,75,", []),
        (
            "MINE,2,50,100\nMINE,10,75,0",
            [("error", "contradictory_rule", 2), ("error", "contradictory_rule", 3)],
        ),
        ("SPREADS_UP_50,2,0,75", [("error", "contradictory_rule", 2)]),
        ("MINE,2,50,\nMINE,2,75,", [("error", "duplicate_key", 3)]),
        ("MINE,0,50,", [("error", "out_of_range", 2)]),
        ("MINE,5,10000,", [("error", "out_of_range", 2)]),
        ("MINE,5,,100", [("error", "missing_value", 2)]),
        ("MINE,5,1,0.5", [("warning", "suspect_unit", 2)]),
    ],
)
def test_a_users_rows_are_checked(tmp_path, rows, expected):
    write_input(tmp_path / "rules", scenarios=f"scenario_id,tenor_years,rate_move_bp,spread_move_bp\n{rows}")
    issues = [issue for issue in check_folder(tmp_path).issues if issue.table == "rules_scenarios"]
    assert sorted((issue.severity, issue.check_name, issue.row) for issue in issues) == expected
