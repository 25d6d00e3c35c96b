"""WGBI profile Appendix 1: the variants that tilt country weights, and CaRD."""

from datetime import date
from math import exp

import numpy as np
import pytest
from scipy.optimize import linprog

from support.weighted_indices import MONTHS, bond, index, issues, score, weighted

CLIMATE = ("transition", "physical", "resilience")
ESG = ("environmental", "social", "governance")
DEBT = ("debt_to_gdp", "debt_service_to_gdp")
TILTED = [index(name, weighting=name) for name in ("climate", "advanced_climate", "esg", "debt_capacity")]
BONDS = [bond("a", 40, "US"), bond("b", 20, "US", maturity_bucket="3_5"), bond("c", 40, "JP")]


def scores(country, measures, values, **dated):
    return [score(country, *pair, **dated) for pair in zip(measures, values, strict=True)]


def factors(models, index_id, day=MONTHS[0]):
    rows = models.rows("int_tilt_factors", f"index_id = '{index_id}' and as_of_date = '{day}'")
    return {(row["country"], row["maturity_bucket"]): row["factor"] for row in rows}


def tilted_to(us, japan):
    """The factors when the two countries' values of 60 and 40 are multiplied so, then scaled back to 100."""
    scale = 100 / (60 * us + 40 * japan)
    return pytest.approx({("US", "1_3"): us * scale, ("US", "3_5"): us * scale, ("JP", "1_3"): japan * scale})


def test_each_variant_raises_its_scores_to_its_tilts():
    given = scores("US", CLIMATE + ESG + DEBT, [16, 3, 5, 4, 9, 25, 120, 2])
    given += scores("JP", CLIMATE + ESG + DEBT, [81, 1, 2, 1, 16, 4, 250, 3])
    models = weighted(TILTED, BONDS, given)
    assert factors(models, "climate") == tilted_to(2 * 3 * 5, 3 * 1 * 2)
    assert factors(models, "advanced_climate") == tilted_to(16 * 3 * 5, 81 * 1 * 2)
    assert factors(models, "esg") == tilted_to(2 * 3 * 5, 1 * 4 * 2)
    # Of two countries, one has a z-score of -1 and the other of 1.
    assert factors(models, "debt_capacity") == tilted_to((1 + exp(-1)) ** -2, (1 + exp(1)) ** -2)
    assert issues(models) == models.rows("int_weighting_status") == []


def test_equal_scores_give_the_parent_index():
    given = [score(country, measure, 0.7) for country in ("US", "JP") for measure in CLIMATE + ESG + DEBT]
    models = weighted(TILTED, BONDS, given)
    for row in TILTED:
        assert factors(models, row["index_id"]) == tilted_to(1, 1)


def test_zero_tilts_give_the_parent_index_from_their_date():
    models = weighted(
        TILTED, BONDS, scores("US", ESG, [4, 1, 1]) + scores("JP", ESG, [1, 1, 1]), months=MONTHS
    )
    models.edit_seed(
        "weighting_tilts",
        "insert into weighting_tilts"
        " select * replace (date '2024-02-29' as effective_date, 0 as tilt) from weighting_tilts",
    )
    assert factors(models, "esg") == tilted_to(2, 1)
    for row in TILTED:
        assert factors(models, row["index_id"], MONTHS[1]) == tilted_to(1, 1)


def test_an_index_without_its_scores_is_skipped_with_its_children():
    indices = [*TILTED, index("child", weighting="esg") | {"tilt_index_id": "esg"}]
    given = scores("US", CLIMATE, [1, 1, 1]) + scores("JP", CLIMATE, [1, 1, 1]) + scores("US", DEBT[:1], [90])
    for bonds in (BONDS, []):
        models = weighted(indices, bonds, given)
        assert {row["index_id"]: row["lacks"] for row in models.rows("int_weighting_status")} == {
            "esg": "country_scores (environmental, governance, social)",
            "child": "country_scores (environmental, governance, social)",
            "debt_capacity": "country_scores (debt_service_to_gdp)",
        }
        assert factors(models, "esg") == {}
        assert issues(models) == []


def test_an_index_starts_when_its_scores_do():
    given = scores("US", ESG, [4, 1, 1], day=MONTHS[1]) + scores("JP", ESG, [1, 1, 1], day=MONTHS[1])
    given.append(score("US", "social", 4, date(2024, 3, 1)))
    models = weighted([index("esg", weighting="esg")], BONDS, given, months=MONTHS)
    assert [factors(models, "esg", day) for day in MONTHS] == [{}, tilted_to(2, 1), tilted_to(4, 1)]
    assert issues(models) == [("warning", "scores_start_late", "esg")]


def test_a_missing_or_zero_score_is_an_error_that_names_it():
    given = scores("US", ESG, [0, 1, 1]) + scores("JP", ESG[:2], [1, 1]) + [score("JP", ESG[2], 1, MONTHS[2])]
    missing, zero = weighted(TILTED, BONDS, given, months=MONTHS).rows("int_weighting_issues")
    assert missing["severity"] == zero["severity"] == "error"
    assert "JP has no governance score for the profiles from 2024-01-31 to 2024-02-29" in missing["message"]
    assert (zero["check_name"], zero["row"]) == ("score_not_positive", 2)


def card(bonds, analytics):
    countries = sorted({row["country"] for row in bonds})
    given = [
        score(country, measure, 1 + n / 100) for n, country in enumerate(countries) for measure in CLIMATE
    ]
    return weighted([index("card", weighting="card"), TILTED[0]], bonds, given, analytics=analytics)


def measured(bond_id, yield_pct, duration, life):
    return {
        "bond_id": bond_id,
        "yield_pct": yield_pct,
        "modified_duration": duration,
        "average_life_years": life,
    }


def test_card_keeps_its_constraints_and_matches_linprog():
    rng = np.random.default_rng(5)
    bonds, analytics, cases = [], [], {}
    for n in range(200):
        shape = (rng.integers(1, 6), 2)  # buckets, and two bonds in each
        life = np.cumsum(rng.uniform(0.5, 3, shape)).reshape(shape)
        duration, par = life * rng.uniform(0.6, 0.98, shape), rng.uniform(1, 100, shape)
        value = par * rng.uniform(0.7, 1.3, shape)
        yields = rng.uniform(-1, 6, shape) if n % 10 else np.full(shape, 3.1)
        for at in np.ndindex(*shape):
            bonds.append(bond(f"{n}{at}", value[at], f"C{n}", maturity_bucket=str(at[0]), par=par[at]))
            analytics.append(measured(f"{n}{at}", yields[at], duration[at], life[at]))
        curve = [np.average(x, 1, w) for x, w in ((yields, value), (duration, value), (life, par))]
        cases[f"C{n}"] = value.sum(1), *curve
    models = card(bonds, analytics)
    chosen, climate = factors(models, "card"), factors(models, "climate")

    for country, (value, yields, duration, life) in cases.items():
        slopes = np.diff(yields) / np.diff(life)
        gain = (yields + duration * (np.r_[slopes[0], slopes] if len(slopes) else 0)) / 12
        target = np.average(duration, weights=value)
        best = linprog(-gain, A_eq=[np.ones_like(duration), duration], b_eq=[1, target])
        held = value * [chosen[country, str(bucket)] for bucket in range(len(value))]
        mix = held / (value.sum() * climate[country, "0"])
        assert mix.min() >= 0
        assert (mix.sum(), mix @ duration, mix @ gain) == pytest.approx((1, target, -best.fun), abs=1e-10)


def test_card_leaves_a_bucket_without_yields_alone_and_warns():
    bonds = [bond(name, 25, maturity_bucket=name) for name in "abcd"]
    models = card(bonds, [measured("a", 1, 2, 2), measured("b", 4, 4, 4), measured("c", 4, 6, 6)])
    assert list(factors(models, "card").values()) == pytest.approx([0, 3, 0, 1])
    assert issues(models) == [("warning", "card_without_analytics", "d")]
