"""Bad funds and restricted lists are errors that name their row."""

from groundrules.inputs.checks import check_folder
from support.fund_market import fund, index
from support.portfolio_market import Market
from support.warehouse import write_input


def market():
    market = Market()
    market.bond("A")
    return market


def test_the_input_check_names_a_bad_holding(tmp_path):
    given = market()
    fund(given, "F", "R3000FI", {"2024-04-30": {"A": 1, "UNKNOWN": 1}, "2024-05-31": {"A": -1}})
    given.add("portfolio_holdings", portfolio_id="G", holding_date="2024-04-30", bond_id="A", par=1)
    given.add("exclusions", index_id="MINE", bond_id="UNKNOWN")
    given.add("exclusions", index_id="MINE", bond_id="A", valid_from="2024-05-01", valid_to="2024-05-01")
    index(given, "MINE", "R3000FI", base_level=0)
    issues = check_folder(write_input(tmp_path, **given.tables)).issues
    assert {(issue.file, issue.row, issue.check_name) for issue in issues if issue.severity == "error"} == {
        ("portfolio_holdings.csv", 3, "unknown_id"),
        ("portfolio_holdings.csv", 4, "short_bond"),
        ("portfolio_holdings.csv", 5, "unknown_id"),
        ("exclusions.csv", 2, "unknown_id"),
        ("exclusions.csv", 3, "date_order"),
        ("custom_indices.csv", 2, "out_of_range"),
    }


def test_the_build_names_a_bad_list_or_base_date(refused):
    assert refused.returncode != 0
    lines = refused.output.splitlines()
    for place, cause in [
        ("custom_indices.csv, row 3", "before the base date of the parent"),
        ("exclusions.csv, row 2", "No custom index has this id"),
        ("exclusions.csv, row 3", "Government bonds have no industry"),
    ]:
        assert any(place in line and cause in line for line in lines), (place, refused.output[-3000:])
