"""Small made-up profiles for the tilt and cap models."""

from datetime import date

from support.sql_models import SqlModels, month_ends, numbered

MONTHS = month_ends("2024-01-31", 3)
LONG_AGO = date(2020, 1, 1)


def bond(bond_id, value, country="US", **other):
    """Every index holds cell 1. A bond is its own issuer unless it names one."""
    defaults = {"issuer_id": bond_id, "maturity_bucket": "1_3", "cell_id": 1, "par": value}
    return defaults | {"bond_id": bond_id, "country": country, "market_value_usd": value} | other


def index(index_id, **settings):
    is_capped = settings.keys() & {"issuer_cap_pct", "country_cap_pct"}
    roots = {
        "tilt_index_id": index_id if "weighting" in settings else None,
        "cap_index_id": index_id if is_capped else None,
    }
    return {"index_id": index_id} | roots | settings


def score(country, measure, value, day=LONG_AGO):
    return {"country": country, "measure": measure, "value": value, "effective_date": day}


def weighted(indices, bonds, scores=(), ratings=(), analytics=(), months=MONTHS[:1]):
    """`ratings` holds (country, S&P score, Moody's score). The bonds are the same in every month."""
    models = SqlModels()
    models.give_profile_dates(months)
    models.give(
        "int_index_definitions",
        "index_id varchar, weighting varchar, tilt_index_id varchar, cap_index_id varchar, style varchar,"
        " issuer_cap_pct double, country_cap_pct double, cap_exempts_top_rated boolean",
        indices,
    )
    cells = [{"index_id": row["index_id"], "cell_id": 1} for row in indices]
    models.give("int_index_cells", "index_id varchar, cell_id integer", cells)
    models.give(
        "int_holdings",
        "as_of_date date, rebalance_date date, bond_id varchar, issuer_id varchar, equity_parent_id varchar,"
        " country varchar, maturity_bucket varchar, cell_id integer, par double, market_value double,"
        " market_value_usd double, value_share double",
        [row | {"as_of_date": day, "rebalance_date": day} for day in months for row in bonds],
    )
    models.give(
        "stg_country_scores",
        "country varchar, measure varchar, value double, effective_date date, source_file varchar,"
        " source_row bigint",
        numbered("country_scores", scores),
    )
    models.give(
        "int_sovereign_ratings",
        "as_of_date date, country varchar, sp_score integer, moodys_score integer",
        [
            {"as_of_date": day, "country": country, "sp_score": sp, "moodys_score": moodys}
            for day in months
            for country, sp, moodys in ratings
        ],
    )
    models.give(
        "int_profile_analytics",
        "as_of_date date, bond_id varchar, yield_pct double, modified_duration double,"
        " average_life_years double",
        [row | {"as_of_date": day} for day in months for row in analytics],
    )
    return models


def issues(models):
    return [(row["severity"], row["check_name"], row["value"]) for row in models.rows("int_weighting_issues")]
