"""A month whose fingerprint stays has the rows that it had, whichever input table or rule is edited.

Each edit is tried alone, so that one cannot hide what another reaches. A dbt run for each would take too
long, so the SQL that dbt compiled for the sample is run again, from the edited table down to the tables
that are kept by month. Set GROUNDRULES_TEST_SEED to try other edits.
"""

import json
import os
import random
import shutil
from collections import Counter
from graphlib import TopologicalSorter

import duckdb
import pytest

from support.differences import noise_of
from support.nodes import run_again

SEED = os.environ.get("GROUNDRULES_TEST_SEED", "0")
LISTS = {
    due: f"model.groundrules.int_due_{due}" for due in ["bonds", "rules", "holdings", "weights", "months"]
}
ROWS_EDITED = 3
# A fund's rows are kept only if their month and the one before are.
FUND_DAYS = ["rebalance_date", "rebalance_date + 1"]


class Project:
    def __init__(self, manifest):
        self.nodes = {
            key: node for key, node in manifest["nodes"].items() if node["resource_type"] == "model"
        }
        self.parents = {key: node["depends_on"]["nodes"] for key, node in self.nodes.items()}
        self.kept = {
            key: node["config"]["meta"] for key, node in self.nodes.items() if "due" in node["config"]["meta"]
        }
        # A kept table's rows do not come from its list, which only says which of them to make.
        for key in self.kept:
            self.parents[key] = [parent for parent in self.parents[key] if parent not in LISTS.values()]

    def above(self, keys):
        """Those models and what they read, short of the staging views and the gates."""
        found, waiting = set(), list(keys)
        while waiting:
            key = waiting.pop()
            is_gate = key in self.nodes and self.nodes[key]["fqn"][1] == "checks" and key not in self.kept
            if key not in found and not is_gate:
                found.add(key)
                if ".stg_" not in key:
                    waiting += self.parents.get(key, [])
        return found

    def inputs(self, keys):
        """The input tables that those models are made from, by their staging views."""
        return {
            key: "groundrules_input." + key.split(".stg_")[1]
            for key in self.above(keys)
            if ".stg_" in key and any(parent.startswith("source.") for parent in self.parents[key])
        }

    def between(self, edited):
        """The tables to make again after an edit, in order."""
        needed = self.above([*self.kept, *LISTS.values()])
        reached = {edited}
        for key in TopologicalSorter(self.parents).static_order():
            if key in needed and key in self.nodes and reached & set(self.parents[key]):
                reached.add(key)
                if self.nodes[key]["config"]["materialized"] in ("table", "incremental"):
                    yield self.nodes[key]


@pytest.fixture(scope="module")
def project(sample):
    return Project(json.loads((sample.path.parent / "target" / "manifest.json").read_text()))


@pytest.fixture(scope="module")
def db(sample, tmp_path_factory):
    path = shutil.copy(sample.path, tmp_path_factory.mktemp("fingerprints"))
    with duckdb.connect(path, config={"threads": 1}) as connection:
        yield connection


def edit_some_rows(db, relation, chance):
    """Deletes a few rows, or moves one of their numbers or dates. Returns what it did."""
    columns = db.execute(f"describe {relation}").fetchall()
    changes = {
        "DOUBLE": "{0} * 1.02",
        "INTEGER": "{0} + 1",
        "BOOLEAN": "not {0}",
        "DATE": f"{{0}} + {chance.choice([-35, -2, 3, 28])}",
    }
    done = []
    rows = db.execute(f"select rowid from {relation} as each_row order by hash(each_row)").fetchall()
    for (row,) in chance.sample(rows, min(ROWS_EDITED, len(rows))):
        values = db.execute(f"from {relation} where rowid = {row}").fetchone()
        edits = [
            f'update {relation} set "{name}" = {changes[kind].format(name)} where rowid = {row}'
            for (name, kind, *_), value in zip(columns, values, strict=True)
            if kind in changes and value is not None
        ]
        done.append(chance.choice([*edits, f"delete from {relation} where rowid = {row}"]))
        db.execute(done[-1])
    return done


def fingerprints(db, project):
    return {
        (due, month, fingerprint)
        for due, key in LISTS.items()
        for month, fingerprint, _ in db.execute(f"from {project.nodes[key]['relation_name']}").fetchall()
    }


def checksums(db, project, keys):
    """By kept table and month, a hash of its rows and a sum of each number, in units of its noise."""
    found = {}
    for key in keys:
        days = [project.kept[key]["day"]] if "day" in project.kept[key] else FUND_DAYS
        relation = project.nodes[key]["relation_name"]
        columns = [(f'"{name}"', kind) for name, kind, *_ in db.execute(f"describe {relation}").fetchall()]
        exact = [
            f"list_sort({name})" if kind == "VARCHAR[]" else name  # A list of ids has no order.
            for name, kind in columns
            if "DOUBLE" not in kind
        ]
        digest = f"hash({', '.join(exact)})"
        sums = [
            f"sum(if(isfinite({name}), {name}, -1) * (1 + {digest} / pow(2, 64))) / {noise_of(name)}"
            for name, kind in columns
            if kind == "DOUBLE"
        ]
        for first, last, rows, *numbers in db.execute(
            f"select last_day({days[0]}), last_day({days[-1]}), {', '.join([f'sum({digest})', *sums])}"
            f" from {relation} group by all"
        ).fetchall():
            found[key, first, last] = rows, numbers
    return found


@pytest.mark.long
def test_no_edit_reaches_a_month_that_is_kept(project, db):
    before, sums_before = fingerprints(db, project), checksums(db, project, project.kept)
    inputs = project.inputs([*project.kept, *LISTS.values()])
    assert {"groundrules_input.prices", "groundrules_input.bonds", "groundrules_input.fx_rates"} <= {
        *inputs.values()
    }
    faults, partly_kept = [], Counter()
    for key, relation in sorted(inputs.items()):
        db.begin()
        edits = edit_some_rows(db, relation, random.Random(f"{SEED} {relation}"))
        stale = list(project.between(key)) if edits else []
        is_needed_first = project.above(LISTS.values())
        for node in stale:
            if node["unique_id"] in is_needed_first:
                run_again(db, node)
        kept = {(due, month) for due, month, _ in fingerprints(db, project) & before}
        lists_keeping = {due for due, _ in kept}
        partly_kept.update(lists_keeping & {due for due, month, _ in before if (due, month) not in kept})
        if kept:
            for node in stale:
                if node["unique_id"] not in is_needed_first:
                    run_again(db, node)
            made_again = {node["unique_id"] for node in stale} & project.kept.keys()
            sums_after = checksums(db, project, made_again)
            for table, *months in {*sums_before, *sums_after}:
                rows, numbers = sums_before.get((table, *months), (0, []))
                is_kept = kept >= {(project.kept[table]["due"], month) for month in months}
                expected = rows, pytest.approx(numbers, 1e-12, 10)
                if table in made_again and is_kept and sums_after.get((table, *months)) != expected:
                    faults.append((edits, table, *months))
        db.rollback()
    assert faults == []
    assert min(partly_kept[due] for due in LISTS if due != "bonds") >= 3, "Too few edits kept some months."
    assert partly_kept["months"] >= 5


@pytest.mark.parametrize("due", LISTS)
def test_a_list_reads_every_input_of_the_tables_that_follow_it(project, due):
    followers = [key for key, meta in project.kept.items() if meta["due"] == due]
    assert followers
    assert project.inputs(followers).keys() - project.inputs([LISTS[due]]).keys() == set()


@pytest.mark.parametrize("seed", ["rule_parameters", "rating_scale", "deposit_conventions"])
def test_an_edit_of_the_rules_reaches_every_month(project, db, seed):
    before = fingerprints(db, project)
    db.begin()
    db.execute(f"delete from rules.{seed} where rowid = (select max(rowid) from rules.{seed})")
    for due, key in LISTS.items():
        if due == "months":
            run_again(db, project.nodes["model.groundrules.int_month_fingerprints"])
        run_again(db, project.nodes[key])
    after = fingerprints(db, project)
    db.rollback()
    assert len(before) == len(after) > 4 * 12
    assert not before & after
