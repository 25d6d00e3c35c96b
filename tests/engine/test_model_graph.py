"""The listing of models/ tells the story in order, and each model says what it is for."""

import json
import re

import duckdb
import pytest

LAYERS = ["staging", "intermediate", "checks", "restatements", "marts", "holds"]
KEY = re.compile(r"Key: ([\w, ]+)\.|(One row)\.|One row for each [\w ]+\.")


@pytest.fixture(scope="module")
def manifest(sample):
    return json.loads((sample.path.parent / "target" / "manifest.json").read_text())


@pytest.fixture(scope="module")
def models(manifest):
    return {node["name"]: node for node in manifest["nodes"].values() if node["resource_type"] == "model"}


def place(model):
    """A model's layer and, in the calculation, its numbered step."""
    layer, step = model["fqn"][1:3]
    return LAYERS.index(layer), int(step[:2]) if layer == "intermediate" else 0


def test_a_step_reads_only_earlier_steps(models):
    """It may also wait for a gate, which is a check that stops the build."""
    gates = {name for name, model in models.items() if "stop_on_errors(this)" in model["raw_code"]}
    edges = [(name, ref["name"]) for name in models for ref in models[name]["refs"] if ref["name"] in models]
    assert len(edges) > len(models) > 20 * len(gates)
    backwards = [(child, parent) for child, parent in edges if place(models[parent]) > place(models[child])]
    assert [(child, parent) for child, parent in backwards if parent not in gates] == []


def test_there_is_one_graph(manifest):
    assert manifest["disabled"] == {}


def test_only_staging_reads_the_input(models):
    assert {model["fqn"][1] for model in models.values() if model["sources"]} == {"staging"}


def test_whatever_reads_a_private_table_is_private(manifest, models):
    """`publish` leaves out what is declared private. Each exception passes nothing of a fund on."""
    exceptions = {
        "int_fact_digests",  # Only digests, which say what to recalculate.
        "int_index_effects",  # Only the indices' own bonds, at their months' closes.
        "data_issues",  # `publish` leaves out the rows about a private table.
    }
    nodes = manifest["nodes"] | manifest["sources"]
    private = {key for key, node in nodes.items() if node["config"].get("meta", {}).get("is_private")}
    assert {"source.groundrules.input.portfolios", "source.groundrules.input.portfolio_holdings"} < private
    readers = {name for name, model in models.items() if private & set(model["depends_on"]["nodes"])}
    assert {name for name in readers if models[name]["unique_id"] not in private} == exceptions


def test_whatever_a_hook_writes_is_read_after_it(manifest, models):
    """Two models run at once, and only the graph orders them. The gate's hook writes the seeds too."""

    def after(name):
        found, new = set(), {models[name]["unique_id"]}
        while new := {child for node in new for child in manifest["child_map"][node]} - found:
            found |= new
        return {name, *(node.split(".")[2] for node in found)}

    read = {
        name: set(re.findall(r"groundrules_releases\.(\w+)", model.get("compiled_code") or ""))
        for name, model in models.items()
    }
    assert set(models) <= after("stg_input_issues")
    assert {name for name in models if read[name]} <= after("stg_releases")
    as_published = {"releases", "level_history", "profiles", "decisions"}
    readers = {name for name in models if read[name] - as_published}
    assert "int_restatements" in readers and readers <= after("int_profile_differences")


def test_the_checks_live_together(models):
    checks = {model["fqn"][1] for name, model in models.items() if re.fullmatch(r"int_\w+_issues", name)}
    assert checks <= {"checks", "restatements"} and checks


def test_every_model_says_its_purpose_and_key(models):
    descriptions = {name: " ".join(model["description"].split()) for name, model in models.items()}
    assert [name for name, text in descriptions.items() if not KEY.search(text) or KEY.match(text)] == []


def test_every_stated_key_holds(models, sample):
    """tests/docs holds the keys of the results. A row without its whole key is a total."""
    queries = []
    for name, model in models.items():
        found = KEY.search(" ".join(model["description"].split()))
        if found and any(found.groups()) and model["relation_name"] and model["fqn"][1] != "marts":
            key = [f'"{column}"' for column in found[1].split(", ")] if found[1] else ["true"]
            queries.append(
                f"(select '{name}' from {model['relation_name']}"
                f" where {' is not null and '.join(key)} is not null"
                f" group by {', '.join(key)} having count(*) > 1 limit 1)"
            )
    assert len(queries) > 100
    with duckdb.connect(str(sample.path), read_only=True) as db:
        assert [name for query in queries for (name,) in db.execute(query).fetchall()] == []


def test_no_view_relies_on_a_hint_that_the_file_cannot_store(models):
    """The 1.2 storage format drops `[not] materialized`. A CTE that is read twice is then held in memory."""
    views = {name: model for name, model in models.items() if model["config"]["materialized"] == "view"}
    assert "int_quotes" in views
    assert [name for name, model in views.items() if "materialized (" in model["raw_code"]] == []
