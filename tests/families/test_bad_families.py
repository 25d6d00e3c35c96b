"""Each fault in the manual's example of a family is an error that names its file and row."""

import pytest

from groundrules.inputs.checks import check_folder
from support.families_market import manual_rules
from support.sql_models import SqlModels
from support.warehouse import write_input

# The file that is edited, its old and new text, and the file and words of the error.
FAULTS = [
    (
        "rule_parameters",
        "gbp_corp_min_amount,1900-01-01,200000000\n",
        "",
        "rule_sets",
        "no gbp_corp_min_amount",
    ),
    ("rule_parameters", "months,1900", "months,2020", "rule_sets", "dated 2000-12-31 or earlier"),
    ("rule_parameters", "corp_min_amount", "corp_min_size", "rule_parameters", "The nearest is"),
    ("rule_sets", ",us_corp", ",us_corps", "rule_sets", "No rule set has this id"),
    ("rule_sets", ",us_corp", ",gbp_corp", "rule_sets", "in a circle"),
    (
        "rule_sets",
        "based_on\ngbp_corp,Sterling corporates,us_corp",
        "based_on,waives\ngbp_corp,,us_corp,no_price",
        "rule_sets",
        "can waive only",
    ),
    ("eligible_terms", "currency,GBP", "country,GB", "eligible_terms", "would limit nothing"),
    (
        "profile_definitions",
        ",corporate,",
        ",government,",
        "profile_definitions",
        "No rule set for government",
    ),
    ("profile_definitions", ",GBP,", ",,", "profile_definitions", "needs its currency"),
    ("profile_definitions", "GBP_CORP", "US_CORP_IG", "profile_definitions", "Another index has this id"),
    ("profile_definitions", "false", "true", "profile_definitions", "Only a government index"),
]


def test_the_example_is_sound(tmp_path):
    write_input(tmp_path / "rules", **manual_rules())
    assert check_folder(tmp_path).issues == []


@pytest.mark.parametrize(("edited", "old", "new", "named", "words"), FAULTS)
def test_a_fault_names_its_row(tmp_path, edited, old, new, named, words):
    files = manual_rules()
    write_input(tmp_path / "rules", **files | {edited: files[edited].replace(old, new)})
    errors = [issue for issue in check_folder(tmp_path).issues if issue.severity == "error"]
    assert [(issue.file, issue.row) for issue in errors if words in issue.message] == [
        (f"rules/{named}.csv", 2)
    ]


@pytest.mark.parametrize(
    ("own", "headline", "composite", "has_ust", "unguarded"),
    [
        (False, "WGBI", "UST", True, ["EMGBI", "US_CORP", "US_CORP_IG"]),
        (True, "WGBI", "UST", True, ["EMGBI"]),
        (False, "US_CORP_IG", "UST", True, ["EMGBI"]),
        (False, "WGBI", "US_CORP_IG", True, ["EMGBI"]),
        (False, "WGBI", "UST", False, []),
    ],
)
def test_a_family_holds_releases_once_it_is_relied_on(own, headline, composite, has_ust, unguarded):
    roots = {"UST": "UST", "EMGBI": "EMGBI", "US_CORP": "US_CORP", "US_CORP_IG": "US_CORP"}
    rows = [
        {
            "index_id": index_id,
            "root_index_id": root,
            "profile_id": root,
            "is_optional": index_id not in {"UST", "MINE"},
        }
        | {"start_date": "2024-01-31" if has_ust or index_id != "UST" else None}
        for index_id, root in (roots | ({"MINE": "US_CORP"} if own else {})).items()
    ]
    models = SqlModels()
    columns = "index_id text, root_index_id text, profile_id text, is_optional boolean"
    models.give(
        "int_index_definitions",
        columns,
        [{k: v for k, v in row.items() if k != "start_date"} for row in rows],
    )
    models.give("int_bond_indices", f"{columns}, start_date date", rows)
    models.give("headline_indices", "index_id text", [{"index_id": headline}])
    models.give("int_composite_definitions", "held_ids text[]", [{"held_ids": [composite]}])
    assert [row["index_id"] for row in models.rows("int_unguarded_indices")] == unguarded
