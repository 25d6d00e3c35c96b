import pytest

from support.portfolio_market import MARKUP, SQL
from support.sql_models import SqlModels, numbered


def weights(market, index_id):
    return dict(
        market.rows(
            """select bond_id, weight from index_constituents
            where index_id = ? and rebalance_date = '2024-05-31'""",
            index_id,
        )
    )


@pytest.mark.parametrize(
    ("index_id", "bonds"),
    [
        ("MY_SET", {"ACME", "DRILLER", "SOUND", "DISTRESSED", "STAYS", "ENTERS"}),
        ("MY_CROSSOVER", {"ACME", "DRILLER"}),  # BBB- and BB
        ("MY_NARROWER", {"ACME"}),  # asks for AAA to BB+, but cannot widen its parent
        ("MY_LIFE", {"DISTRESSED", "ENTERS", "ACME"}),  # exactly two years is in, and exactly ten is out
        ("MY_AMOUNT", {"STAYS", "DRILLER"}),  # exactly 600m is in, and exactly 900m is out
        ("MY_SMALL_ENERGY", {"DRILLER"}),
        ("MY_FOREIGN", set()),
    ],
)
def test_filters_narrow_the_parent(market, index_id, bonds):
    assert weights(market, index_id).keys() == bonds


def test_an_issuer_cap_moves_the_excess_to_the_others(market):
    assert weights(market, "MY_CAPPED") == pytest.approx({"DRILLER": 0.55, "ACME": 0.45})


def test_text_that_looks_like_sql_or_jinja_stays_text(market):
    assert weights(market, SQL).keys() == {"ACME", "DRILLER"}
    assert market.value("select name from indices where index_id = ?", SQL) == MARKUP


@pytest.mark.parametrize(
    "table",
    [
        "index_levels",
        "index_monthly_returns",
        "index_analytics",
        "index_preview",
        "index_changes",
        "index_turnover",
        "index_contributions",
        "index_performance",
    ],
)
def test_a_custom_index_gets_every_table(market, table):
    assert market.value(f"select count(*) from {table} where index_id = 'MY_CROSSOVER'") > 0


REFUSED = {
    "R1000FI": ({}, "index_id", "built-in"),
    "ORPHAN": ({"parent_id": "NOWHERE"}, "parent_id", "No bond index"),
    "LOOP": ({"parent_id": "LOOP"}, "parent_id", "circle"),
    "LEVEL": (
        {"parent_id": "UST", "min_accessibility_level": 1},
        "min_accessibility_level",
        "only under the WGBI",
    ),
    "SIZE": ({"size_index": "R500"}, "size_index", "R1000 or R2000"),
    "SECTOR": ({"icb_industry": "ENERGY|OIL"}, "icb_industry", "ICB industries"),
    "BEST": ({"best_quality": "Aaa"}, "best_quality", "Use a rating"),
    "WORST": ({"worst_quality": "junk"}, "worst_quality", "Use a rating"),
    "STYLE": ({"style": "momentum"}, "style", "value or growth"),
    "OPPOSITE": ({"parent_id": "R3000FI_VALUE", "style": "growth"}, "style", "opposite"),
    "STATE_SECTOR": ({"parent_id": "WGBI", "glic": "X"}, "parent_id", "Government bonds have no"),
    "MODULE": ({"parent_id": "WGBI", "modules": "core|linker"}, "modules", "core, roll_down or bill"),
    "CORPORATE_BILLS": ({"modules": "bill"}, "modules", "only for government"),
    "TILT": ({"parent_id": "WGBI", "weighting": "gdp"}, "weighting", "Use one of"),
    "CORPORATE_TILT": ({"weighting": "esg"}, "weighting", "Only a government"),
    "ISSUER_CAP": ({"issuer_cap_pct": 0}, "issuer_cap_pct", "above 0"),
    "COUNTRY_CAP": ({"country_cap_pct": 100.5}, "country_cap_pct", "at most 100"),
    "CURRENCY": ({"base_currency": "EURO"}, "base_currency", "three-letter"),
    "HEDGE": ({"parent_id": "WGBI_LOCAL", "is_hedged": True}, "is_hedged", "nothing to hedge"),
    "FALLEN_STATE": (
        {"parent_id": "UST", "was_investment_grade": True},
        "was_investment_grade",
        "holds none",
    ),
    "NEVER_FELL": (
        {"parent_id": "US_FALLEN_ANGELS", "was_investment_grade": False},
        "was_investment_grade",
        "opposite",
    ),
    "NEVER_GOOD": (
        {"parent_id": "US_CORP_IG", "was_investment_grade": False},
        "was_investment_grade",
        "none can match",
    ),
}
ACCEPTED = {
    "ONE_NOTCH": {"parent_id": "R3000FI_IG", "best_quality": "BBB-", "issuer_cap_pct": 100},
    "TWO_CAPS": {"parent_id": "WGBI_MPF", "issuer_cap_pct": 30},
    "NO_EXEMPTION": {"parent_id": "WGBI_MPF", "cap_exempts_top_rated": False},
}


@pytest.fixture(scope="module")
def definitions():
    models = SqlModels()
    models.give("int_bond_terms", "bond_id text, universe text, currency text, is_local_currency bool")
    models.give("int_classifications", "bond_id text, glic text, cobs text, country text")
    models.give("stg_custom_composites", "index_id text")
    models.give("stg_component_levels", "component_id text")
    models.build("index_definitions")
    columns = models.connection.execute("describe index_definitions").fetchall()
    rows = {index_id: case[0] for index_id, case in REFUSED.items()} | ACCEPTED
    models.give(
        "stg_custom_indices",
        ", ".join(f"{name} {kind}" for name, kind, *_ in columns)
        + ", base_date date, base_level double, maturity_from date, maturity_to date",
        numbered(
            "custom_indices", [{"index_id": key, "parent_id": "R3000FI"} | row for key, row in rows.items()]
        ),
    )
    return models


@pytest.mark.parametrize(("row", "index_id"), list(enumerate(REFUSED, start=2)))
def test_a_row_that_cannot_mean_what_it_says_is_refused(definitions, row, index_id):
    _, column, words = REFUSED[index_id]
    [issue] = definitions.rows("int_definition_issues", f'"row" = {row}')
    assert (issue["severity"], issue["file"], issue["column"]) == ("error", "custom_indices.csv", column)
    assert issue["message"].startswith(index_id)
    assert words in issue["message"]


def test_rows_just_inside_the_limits_are_accepted(definitions):
    assert len(definitions.rows("int_definition_issues")) == len(REFUSED)


def test_a_child_inherits_each_cap_setting_that_it_leaves_empty(definitions):
    def caps(index_id):
        [row] = definitions.rows("int_index_definitions", f"index_id = '{index_id}'")
        return (
            row["cap_index_id"],
            row["issuer_cap_pct"],
            row["country_cap_pct"],
            row["cap_exempts_top_rated"],
        )

    assert caps("TWO_CAPS") == ("TWO_CAPS", 30, 10, True)
    assert caps("NO_EXEMPTION") == ("NO_EXEMPTION", None, 10, False)
