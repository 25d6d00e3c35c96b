"""Tilts and caps (WGBI profile Appendix 1), as new weights for groups of bonds."""

from math import exp, prod
from statistics import fmean, pstdev

from reference import ratings

TILTS = {
    "climate": {"transition": 0.25, "physical": 1, "resilience": 1},
    "advanced_climate": {"transition": 1, "physical": 1, "resilience": 1},
    "esg": {"environmental": 0.5, "social": 0.5, "governance": 0.5},
    "debt_capacity": {"debt_to_gdp": 1, "debt_service_to_gdp": 1},
}


def normalised(values):
    total = sum(values.values())
    return {key: value / total for key, value in values.items()}


def tilted(weights, weighting, inputs, day):
    def scores(measure):
        given = {
            country: inputs.latest("country_scores", day, country=country, measure=measure).value
            for country in weights
        }
        if weighting != "debt_capacity":
            return given
        mean, spread = fmean(given.values()), pstdev(given.values())
        return {country: 1 / (1 + exp((ratio - mean) / (spread or 1))) for country, ratio in given.items()}

    pillars = [(scores(measure), tilt) for measure, tilt in TILTS[weighting].items()]
    tilts = {country: prod(score[country] ** tilt for score, tilt in pillars) for country in weights}
    return normalised({country: weight * tilts[country] for country, weight in weights.items()})


def capped(weights, cap, exempt=()):
    """Cuts whatever is over the cap and spreads the excess pro rata, until nothing is over."""
    if not exempt and len(weights) * cap < 1:  # Too few names to meet it are weighted equally.
        return normalised(dict.fromkeys(weights, 1.0))
    weights, at_cap = dict(weights), set()
    while over := {key for key in weights.keys() - at_cap - set(exempt) if weights[key] > cap}:
        at_cap |= over
        rest = normalised({key: weight for key, weight in weights.items() if key not in at_cap})
        weights = {key: weight * (1 - cap * len(at_cap)) for key, weight in rest.items()}
        weights |= dict.fromkeys(at_cap, cap)
    return weights


def is_exempt(country, inputs, rebalance_date, fixing_date):
    flag = inputs.latest("country_scores", rebalance_date, country=country, measure="mpf_exempt").value
    return flag == 1 or ratings.SCORES["AAA"] in ratings.scores(
        inputs, "sovereign_ratings", fixing_date, country=country
    )
