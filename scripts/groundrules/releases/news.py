"""What a build has that the releases lack. Each table of the next release becomes `new_<table>`."""

from duckdb import DuckDBPyConnection

from groundrules.releases.layout import TABLES, Table
from groundrules.releases.reader import SCHEMA, all_rows

# A chained level differs in its last bits from build to build. Whatever else stands is copied exactly.
TOLERANCES = {"levels": 1e-11, "profiles": 1e-11}

# A row that the build lacks is withdrawn, except where the input may only have been cut back.
WITHDRAWN_IF = {
    "indices": "false",
    "preview_sets": "false",
    "price_days": "false",
    "restatements": "false",
    "profiles": """
        (old.universe, old.rebalance_date)
            in (select (universe, as_of_date) from intermediate.int_profile_rules)
        and old.profile_id in (select profile_id from intermediate.int_index_definitions)
    """,
}

SOURCES = {
    "indices": "from main.indices",
    "levels": "from main.index_levels",
    "analytics": "from main.index_analytics",
    "restatements": "from main.restatements where release_number is null",
    "constituent_sets": "from intermediate.int_constituent_sets",
    "preview_sets": "select distinct index_id, preview_date from main.index_preview",
    "profiles": "from intermediate.int_release_profiles",
    "price_days": "from intermediate.int_price_days",
    "facts": "from intermediate.int_release_facts",
    "impacts": all_rows(TABLES["impacts"], []),
}
SOURCES_AFTER_COMPARISON = {
    "constituent_sets": "from intermediate.int_standing_constituent_sets where has_level",
    "impacts": "from intermediate.int_impacts where not is_recalculated",
}

# These are issued whole for each day, or for each index and rebalance.
BATCHES = {
    "constituents": ("main.index_constituents", "issued_sets", ("rebalance_date", "index_id")),
    "changes": ("main.index_changes", "changed_sets", ("rebalance_date", "index_id")),
    "previews": ("main.index_preview", "new_preview_sets", ("preview_date", "index_id")),
    "prices": ("main.bond_daily", "new_price_days", ("price_date",)),
}

# Facts and prices that move no published figure can wait for a release that has something to say.
WORTH_A_RELEASE = ("indices", "levels", "analytics", "restatements", "constituent_sets", "preview_sets")


def find_news(db: DuckDBPyConnection, number: int, *, saw_releases: bool) -> bool:
    """Makes the `new_` relations for release `number`, and says whether they are worth a release."""
    for name, source in (SOURCES | (SOURCES_AFTER_COMPARISON if saw_releases else {})).items():
        table = TABLES[name]
        old = f"from {SCHEMA}.{name}" if saw_releases else all_rows(table, [])
        db.execute(f"create temp table new_{name} as {_changed_rows(table, source, old)}")
    db.execute(f"""
        create temp table issued_sets as
        from new_constituent_sets where issued_in = {number} and not is_withdrawn;
        -- A rebalance's changes depend on the constituents before it, too.
        create temp table changed_sets as
        select index_id, unnest([rebalance_date, last_day(rebalance_date + 1)]) as rebalance_date
        from issued_sets;
        create temp view new_restatement_details as from main.restatement_details
        where starts_with(restatement_id, 'R{number}-')
    """)
    for name, (source, batches, key) in BATCHES.items():
        # The first date lets DuckDB skip the history before it.
        [(first,)] = db.execute(f"select min({key[0]}) from {batches}").fetchall()
        db.execute(f"""
            create temp view new_{name} as
            select {_typed(TABLES[name])} from {source} semi join {batches} using ({", ".join(key)})
            where {f"{key[0]} >= date '{first}'" if first else "false"}
        """)
    return any(db.execute(f"from new_{name} limit 1").fetchall() for name in WORTH_A_RELEASE)


def _typed(table: Table) -> str:
    return ", ".join(f'"{name}"::{kind} as "{name}"' for name, kind in table.columns.items())


def _changed_rows(table: Table, source: str, old: str) -> str:
    values = {name: kind for name, kind in table.columns.items() if name not in table.key}
    differs = [f"old.{table.key[0]} is null", *(_differs(table, name) for name in values)]
    if table.name == "restatements":
        differs = ["true"]  # The build has chosen them.
    columns = [*table.key, *(f'new."{name}"' for name in values)]
    return f"""
        select {", ".join(columns)}, new.{table.key[0]} is null as is_withdrawn
        from (select {_typed(table)} from ({source})) as new
        full join ({old}) as old using ({", ".join(table.key)})
        where if(new.{table.key[0]} is null, {WITHDRAWN_IF.get(table.name, "true")}, {" or ".join(differs)})
        order by {", ".join(table.key)}
    """


def _differs(table: Table, name: str) -> str:
    new, old = f'new."{name}"', f'old."{name}"'
    if table.columns[name] == "double" and table.name in TOLERANCES:
        limit = f"{TOLERANCES[table.name]} * greatest(abs({old}), 1)"
        return f"coalesce(abs({new} - {old}) > {limit}, {new} is distinct from {old})"
    return f"{new} is distinct from {old}"
