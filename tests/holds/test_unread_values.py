"""The reader names a column that has values and is not read, in the tables that say what an index is."""

import pandas as pd
import pytest

from groundrules.inputs.folder import find_files
from groundrules.inputs.issues import IssueLog
from groundrules.inputs.reader import read_batches, table_files
from groundrules.inputs.settings import settings_for
from groundrules.inputs.spec import tables

ROWS = {
    "custom_indices": {"index_id": ["A", "B"], "parent_id": "UST"},
    "exclusions": {"index_id": "A", "bond_id": ["X", "Y"]},
    "rules/rule_parameters": {
        "parameter": ["review_bp", "materiality_bp"],
        "effective_date": "2024-01-01",
        "value": 2,
    },
    "amounts": {"bond_id": ["X", "Y"], "effective_date": "2024-01-01", "amount_outstanding": 1e9},
}
WRITERS = {"csv": pd.DataFrame.to_csv, "xlsx": pd.DataFrame.to_excel, "parquet": pd.DataFrame.to_parquet}


def unread(folder, name, columns, kind="csv"):
    (folder / "rules").mkdir()
    WRITERS[kind](pd.DataFrame(ROWS[name] | columns), folder / f"{name}.{kind}", index=False)
    table, log = tables()[name.replace("/", "_")], IssueLog()
    files = table_files(folder, find_files(folder, log)[table.name], table, settings_for(table.name), log)
    assert sum(len(batch) for batch in read_batches(files, log)) == 2
    return [
        (found.column, found.row, found.value) for found in log.issues if found.check_name == "unread_values"
    ]


@pytest.mark.parametrize("kind", WRITERS)
@pytest.mark.parametrize("name", ["custom_indices", "exclusions", "rules/rule_parameters"])
def test_the_column_and_its_first_value_are_named(tmp_path, name, kind):
    second_row = 2 if kind == "parquet" else 3
    assert unread(tmp_path, name, {"until": [None, "2030"]}, kind) == [("until", second_row, "2030")]


def test_a_misspelt_filter_is_named(tmp_path):
    assert unread(tmp_path, "custom_indices", {"max_life_yeers": 5}) == [("max_life_yeers", 2, "5")]


def test_empty_columns_notes_and_other_tables_are_not(tmp_path):
    assert unread(tmp_path, "custom_indices", {"until": [None, " "], "Notes": "Mine", "_owner": "Me"}) == []
    (tmp_path / "other").mkdir()
    assert unread(tmp_path / "other", "amounts", {"until": "2030"}) == []
