"""Runs the project's SQL models on small tables in memory, without the seconds that a dbt run costs."""

import re
from functools import cache

import duckdb
import jinja2
import pandas as pd
import yaml

from support.warehouse import ROOT

# In memory, every month is due.
STAND_INS = {"config": lambda **_: "", "in_due_months": lambda *_: "true", "kept_by_month": lambda _: ""}


@cache
def _files(folder, suffix):
    return {path.stem: path for path in (ROOT / folder).rglob(f"*{suffix}")}


@cache
def _seed_types():
    seeds = [
        seed
        for path in _files("seeds", ".yml").values()
        for seed in yaml.safe_load(path.read_text())["seeds"]
    ]
    return {seed["name"]: seed.get("config", {}).get("column_types", {}) for seed in seeds}


@cache
def _macro_files():
    texts = [path.read_text() for path in (ROOT / "macros").rglob("*.sql") if path.stem != "due_months"]
    return [(text, re.findall(r"macro (\w+)\(", text)) for text in texts]


@cache
def _compiled(model):
    """A model's SQL, and the relations that it reads."""
    parents = []
    # A depends_on comment only orders dbt's run; the model does not read that relation.
    sql = re.sub(r"-- depends_on:.*", "", _files("models", ".sql")[model].read_text())
    macros = [text for text, names in _macro_files() if any(f"{name}(" in sql for name in names)]
    template = jinja2.Template("".join(macros) + sql)
    return template.render(ref=lambda name: parents.append(name) or name, **STAND_INS), parents


class SqlModels:
    """Give it the tables that matter. It builds any other model or seed when one is first needed."""

    def __init__(self):
        self.connection = duckdb.connect(config={"threads": 1})
        self.built = set()

    def give(self, name, columns, rows=()):
        """`columns` is a SQL column list. Rows are dicts, and a column that a row leaves out is null."""
        self.connection.execute(f"create table {name} ({columns})")
        if rows:
            self.connection.register("given", pd.DataFrame(rows, dtype=object))
            self.connection.execute(f"insert into {name} by name select * from given")
        self.built.add(name)

    def build(self, name):
        if name in self.built:
            return
        if seed := _files("seeds", ".csv").get(name):
            types = _seed_types().get(name)
            source = "read_csv(?, header = true, types = ?)" if types else "read_csv(?, header = true)"
            self.connection.execute(
                f"create table {name} as select *, null::varchar as source_file, null::bigint as source_row"
                f" from {source}",
                [str(seed), types] if types else [str(seed)],
            )
        else:
            sql, parents = _compiled(name)
            for parent in parents:
                self.build(parent)
            self.connection.execute(f"create table {name} as {sql}")
        self.built.add(name)

    def edit_seed(self, name, statement):
        self.build(name)
        self.connection.execute(statement)

    def rows(self, model, where="true"):
        """A model's rows as dicts, in the order of its columns."""
        self.build(model)
        cursor = self.connection.execute(f"from {model} where {where} order by all")
        names = [column[0] for column in cursor.description]
        return [dict(zip(names, row, strict=True)) for row in cursor.fetchall()]

    def give_profile_dates(self, month_ends, previews=()):
        """Profiles fixed five days before month-end, or on a preview's own day if that is earlier."""
        self.give("as_of_dates", "as_of_date date", [{"as_of_date": day} for day in (*month_ends, *previews)])
        self.connection.execute("""
            create table int_profile_dates as
            select
                as_of_date,
                last_day(as_of_date) as rebalance_date,
                least(as_of_date, rebalance_date - 5) as fixing_date,
                as_of_date as price_date,
                as_of_date != rebalance_date as is_preview,
                if(as_of_date >= rebalance_date - 5, rebalance_date, as_of_date) as membership_date,
                ['corporate', 'government'] as universes
            from as_of_dates
        """)
        self.built.add("int_profile_dates")


def month_ends(first, count):
    return [day.date() for day in pd.date_range(first, periods=count, freq="ME")]


def numbered(table, rows):
    """The rows with the file and row number that staging would give them."""
    return [{**row, "source_file": f"{table}.csv", "source_row": n} for n, row in enumerate(rows, start=2)]
