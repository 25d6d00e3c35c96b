"""Edits the input inside a copy of a warehouse, and finds the kept months whose rows would then be stale.

A dbt run for each edit would take too long, so the SQL that dbt compiled is run again, from the edited
tables down to those that are kept by month.
"""

from contextlib import contextmanager
from graphlib import TopologicalSorter

import pytest

from support.differences import noise_of
from support.nodes import run_again

DUE_LIST = "model.groundrules.int_due_months"


class Graph:
    def __init__(self, manifest):
        self.nodes = {
            key: node for key, node in manifest["nodes"].items() if node["resource_type"] == "model"
        }
        self.keys = {node["name"]: node["config"]["meta"].get("key") for node in manifest["sources"].values()}
        self.kept = {key for key, node in self.nodes.items() if node["config"]["materialized"] == "by_month"}
        # The list and the gates say when a model runs, and give it no rows.
        waited_for = {DUE_LIST} | {
            key for key, node in self.nodes.items() if "stop_on_errors(this)" in node["raw_code"]
        }
        self.parents = {
            key: [] if ".stg_" in key else sorted(set(node["depends_on"]["nodes"]) - waited_for)
            for key, node in self.nodes.items()
        }
        self.order = [key for key in TopologicalSorter(self.parents).static_order() if key in self.nodes]

    def above(self, keys, short_of=()):
        """Those models, and all that they are made from."""
        found, waiting = set(), list(keys)
        while waiting:
            if (key := waiting.pop()) not in found and key not in short_of:
                found.add(key)
                waiting += self.parents.get(key, [])
        return found

    def inputs(self, keys):
        """The input tables among those models."""
        return {key.split(".stg_")[1] for key in keys if ".stg_" in key} & self.keys.keys()


class Trials:
    def __init__(self, db, graph):
        self.db, self.graph = db, graph
        self.for_list = graph.above([DUE_LIST])
        self.for_kept = graph.above(graph.kept) - self.for_list
        self.changed = set()

    @contextmanager
    def undone(self):
        self.db.begin()
        try:
            yield
        finally:
            self.db.rollback()

    def fingerprints(self):
        return dict(
            self.db.execute("select month_end, fingerprint from intermediate.int_due_months").fetchall()
        )

    def edit(self, *edits):
        """Makes edits, each a table and a statement, and returns the months that are then due."""
        before = self.fingerprints()
        for _, statement in edits:
            self.db.execute(statement)
        self.changed = {f"model.groundrules.stg_{table}" for table, _ in edits}
        self.run(self.for_list)
        after = self.fingerprints()
        return frozenset(month for month in before | after if before.get(month) != after.get(month))

    def run(self, needed):
        """Makes again each of those tables that the last edits reach."""
        for key in self.graph.order:
            if key in needed and self.changed.intersection(self.graph.parents[key]):
                node = self.graph.nodes[key]
                if node["config"]["materialized"] in ("view", "ephemeral"):
                    self.changed.add(key)
                    continue
                checksum = f"select sum(hash(hash(each_row))) from {node['relation_name']} as each_row"
                before = self.db.execute(checksum).fetchall()
                run_again(self.db, node)
                if self.db.execute(checksum).fetchall() != before:
                    self.changed.add(key)

    def months_that_change(self, before):
        """By kept table, the months whose rows the last edits change. `before` is from checksums()."""
        self.run(self.for_kept)
        after = self.checksums(self.graph.kept & self.changed)
        return {
            (key, month)
            for key, month in before.keys() | after.keys()
            for rows, numbers in [before.get((key, month), (0, []))]
            if key in self.changed and after.get((key, month)) != (rows, pytest.approx(numbers, 1e-12, 10))
        }

    def checksums(self, keys):
        """By kept table and month, a hash of its rows and a sum of each number, in units of its noise."""
        found = {}
        for key in keys:
            node = self.graph.nodes[key]
            described = self.db.execute(f"describe {node['relation_name']}").fetchall()
            columns = [(f'"{name}"', kind) for name, kind, *_ in described]
            exact = [
                f"list_sort({name})" if kind == "VARCHAR[]" else name  # A list of ids has no order.
                for name, kind in columns
                if "DOUBLE" not in kind
            ]
            digest = f"hash(hash({', '.join(exact)}))"
            sums = [
                f"sum(if(isfinite({name}), {name}, -1) * (1 + {digest} / pow(2, 64))) / {noise_of(name)}"
                for name, kind in columns
                if kind == "DOUBLE"
            ]
            for month, rows, *numbers in self.db.execute(
                f"select last_day({node['config']['meta']['day']}), {', '.join([f'sum({digest})', *sums])}"
                f" from {node['relation_name']} group by all"
            ).fetchall():
                found[key, month] = rows, numbers
        return found
