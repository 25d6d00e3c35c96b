"""A month that is not due has the rows that it had, whichever input table is edited.

Each edit is tried alone on the list. Those that make the same months due cannot hide one another, so they
are then tried together on the kept tables. Set GROUNDRULES_TEST_SEED to try other edits.
"""

import os
import random
from collections import defaultdict

import pytest

from support.kept_tables import DUE_LIST

SEED = int(os.environ.get("GROUNDRULES_TEST_SEED", "0"))
MORE_SEEDS = [pytest.param(SEED + more, marks=pytest.mark.long) for more in (1, 2, 3)]
ATTEMPTS = 20


def random_edit(db, table, chance, is_pair):
    """A statement that edits one row, or two that stand close together. Recent rows are preferred."""
    relation = f"groundrules_input.{table}"
    changes = {
        "DOUBLE": "{0} * 1.02",
        "INTEGER": "{0} + 1",
        "BOOLEAN": "not {0}",
        "DATE": f"{{0}} + {chance.choice([-35, -2, 3, 28])}",
    }
    columns = {f'"{name}"': kind for name, kind, *_ in db.execute(f"describe {relation}").fetchall()}
    dates = ", ".join(["null::date", *(name for name, kind in columns.items() if kind == "DATE")])
    rows = db.execute(f"""
        select rowid, lead(rowid) over (order by each_row)
        from {relation} as each_row
        qualify coalesce(least({dates}) > '2025-11-01', false)
            >= ({chance.random() < 0.8} and bool_or(least({dates}) > '2025-11-01') over () is true)
        order by hash(each_row, {chance.randrange(10**9)}) limit 1
    """).fetchall()
    if not rows:
        return None
    one, other = rows[0][0], rows[0][1] if is_pair and rows[0][1] is not None else rows[0][0]
    values = db.execute(f"from {relation} where rowid = {one}").fetchone()
    chosen = f"where rowid in ({one}, {other})"
    edits = [f"delete from {relation} {chosen}"]
    for (name, kind), value in zip(columns.items(), values, strict=True):
        if value is None or name in ('"source_file"', '"source_row"'):
            continue
        of_one, of_other = (f"(select {name} from {relation} where rowid = {row})" for row in (one, other))
        new_values = [changes[kind].format(name)] if kind in changes else []
        if is_pair and kind in changes:
            new_values.append(changes[kind].format(of_one))  # Changed alike.
        if is_pair:
            new_values.append(f"if(rowid = {one}, {of_other}, {of_one})")  # Swapped.
        edits += [f"update {relation} set {name} = {new} {chosen}" for new in new_values]
    return chance.choice(edits)


def valid_edit(trials, table, chance, is_pair):
    """One that changes the table, and leaves its key unique."""
    db, key = trials.db, ", ".join(trials.graph.keys[table])
    state = f"""
        select sum(hash(hash(*columns(* exclude (source_file, source_row))))),
            count(*) - count(distinct ({key}))
        from groundrules_input.{table}
    """
    [(checksum, repeats)] = db.execute(state).fetchall()
    for _ in range(ATTEMPTS):
        if statement := random_edit(db, table, chance, is_pair):
            with trials.undone():
                db.execute(statement)
                [after] = db.execute(state).fetchall()
            if after[0] != checksum and after[1] == repeats:
                return statement
    return None


@pytest.mark.parametrize("seed", [SEED, *MORE_SEEDS])
def test_no_edit_reaches_a_month_that_is_kept(trials, graph, seed):
    tables = sorted(graph.inputs(graph.above([*graph.kept, DUE_LIST])))
    assert {"prices", "bonds", "fx_rates", "fixing_dates"} <= {*tables}
    months, before = trials.fingerprints().keys(), trials.checksums(graph.kept)
    by_due_months = defaultdict(list)
    for table in tables:
        for is_pair in (False, True):
            statement = valid_edit(trials, table, random.Random(f"{seed} {table} {is_pair}"), is_pair)
            if statement:
                with trials.undone():
                    by_due_months[trials.edit((table, statement))].append((table, statement))
    assert {table for edits in by_due_months.values() for table, _ in edits} == {*tables}

    faults, tried = [], 0
    for due_alone, edits in by_due_months.items():
        if months - due_alone:
            with trials.undone():
                due = trials.edit(*edits)
                stale = {change for change in trials.months_that_change(before) if change[1] not in due}
            faults += [(edits, sorted(stale))] if stale else []
            tried += len(edits)
    assert faults == []
    assert tried >= len(tables), "Too few edits kept some months."
