"""Date order and decimal mark: decided by evidence or a setting, never by a guess."""

from datetime import date

import pytest

from groundrules.errors import GroundrulesError
from groundrules.inputs import lines
from groundrules.inputs.settings import Settings, settings_for


def levels(*rows, delimiter=";"):
    return "\n".join(["index_id;level_date;level", *(f"X;{row}" for row in rows)]).replace(";", delimiter)


def test_ambiguous_dates_stop_and_name_the_setting(read):
    text = levels("03/04/2024;1", "04/04/2024;1", "05/04/2024;1")
    [issue] = read("official_levels", text).issues
    assert (issue.severity, issue.column, issue.value) == ("error", "level_date", "03/04/2024")
    assert "row 2" in issue.message
    assert "GROUNDRULES_DATE_ORDER_OFFICIAL_LEVELS" in issue.message
    assert read("official_levels", text, date_order="dmy").column("level_date")[0] == date(2024, 4, 3)
    assert read("official_levels", text, date_order="mdy").column("level_date")[0] == date(2024, 3, 4)


def test_the_last_row_of_a_long_file_decides_the_first(read, monkeypatch):
    monkeypatch.setattr(lines, "BLOCK_CHARACTERS", 50)
    reading = read("official_levels", levels(*["03/04/2024;1.234"] * 20, "13/04/2024;1,5"))
    assert reading.issues == []
    assert (reading.rows[0]["level_date"], reading.rows[0]["level"]) == (date(2024, 4, 3), 1234)


def test_a_value_in_the_other_notation_is_an_error(read):
    reading = read("official_levels", levels("13/04/2024;1,5", "14/04/2024;2,5", "04/15/2024;3.5"))
    assert [(issue.row, issue.column) for issue in reading.issues] == [(4, "level_date"), (4, "level")]


def test_a_setting_is_not_overruled_by_one_stray_date(read):
    reading = read("official_levels", levels("03/04/2024;1", "04/15/2024;1"), date_order="dmy")
    assert reading.found == [("error", "unreadable_value", 3)]


def test_daily_files_follow_the_others_only_if_those_agree(read):
    files = {"official_levels/a.csv": levels("03/04/2024;1"), "official_levels/b.csv": levels("13/04/2024;1")}
    reading = read("official_levels", files)
    assert reading.column("level_date") == [date(2024, 4, 3), date(2024, 4, 13)]
    assert reading.found == [("warning", "notation_from_other_files", None)]
    files["official_levels/c.csv"] = levels("04/14/2024;1")
    assert read("official_levels", files).found == [("error", "ambiguous_notation", None)]


def test_one_mark_before_three_digits_needs_a_setting(read):
    text = levels("2024-01-02;1.234")
    [issue] = read("official_levels", text).issues
    assert "GROUNDRULES_DECIMAL_MARK" in issue.message
    assert read("official_levels", text, decimal_mark="comma").column("level") == [1234]
    assert read("official_levels", text, decimal_mark="point").column("level") == [1.234]


@pytest.mark.parametrize("setting", [None, "comma"])
def test_standard_csv_has_decimal_points(read, setting):
    reading = read("official_levels", levels("2024-01-02;1.234", delimiter=","), decimal_mark=setting)
    assert (reading.column("level"), reading.issues) == ([1.234], [])


def test_a_price_is_never_read_as_thousands(read):
    reading = read("prices", "date;isin;price\n2024-01-02;A;99.5\n2024-01-02;B;99,125\n")
    assert reading.found == [("error", "unreadable_value", 3)]


def test_a_tables_own_setting_wins():
    environment = {"GROUNDRULES_DATE_ORDER": "DMY", "GROUNDRULES_DATE_ORDER_PRICES": "mdy"}
    assert settings_for("prices", environment) == Settings(date_order="mdy")
    assert settings_for("bonds", environment) == Settings(date_order="dmy")


@pytest.mark.parametrize("name", ["DATE_ORDER", "DECIMAL_MARK_BONDS", "ENCODING"])
def test_an_unknown_setting_is_refused(name):
    with pytest.raises(GroundrulesError, match=f"GROUNDRULES_{name} is 'french'"):
        settings_for("bonds", {f"GROUNDRULES_{name}": "french"})
