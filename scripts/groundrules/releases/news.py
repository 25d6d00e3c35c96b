"""What a build has that the releases lack. Each table of the next release becomes `new_<table>`."""

from duckdb import DuckDBPyConnection

from groundrules.releases.folder import Release
from groundrules.releases.input_changes import changed_days, day_checksums, differences, kept_input
from groundrules.releases.layout import TABLES, Table, input_tables
from groundrules.releases.reader import SCHEMA, files_of
from groundrules.releases.sql import listed

# A sum differs in its last bits from build to build.
TOLERANCES = {
    "levels": 1e-11,
    "profiles": 1e-11,
    "constituent_sets": 1e-11,
    "analytics": 1e-9,
    "impacts": 1e-11,
}

# A row that the build lacks is withdrawn, except where the input may only have been cut back.
WITHDRAWN_IF = {
    "indices": "false",
    "preview_sets": "false",
    "restatements": "false",
    "restatement_indices": "false",
    "profiles": """
        (old.universe, old.rebalance_date)
            in (select (universe, as_of_date) from intermediate.int_profile_rules)
        and old.profile_id in (select profile_id from intermediate.int_index_definitions)
    """,
}

# Of a blend, only the levels are published. The rest follows from its components.
NO_BLENDS = "anti join intermediate.int_blend_components using (index_id)"

SOURCES = {
    "indices": "from main.indices",
    "levels": "from main.index_levels",
    "analytics": f"from main.index_analytics {NO_BLENDS}",
    "restatements": "from main.restatements where release_number is null",
    "restatement_indices": "from main.restatement_indices semi join new_restatements using (restatement_id)",
    "constituent_sets": f"""
        select *, (select count(*) + 1 from {SCHEMA}.releases) as issued_in
        from intermediate.int_constituent_sets
        anti join intermediate.int_held_constituents using (index_id, rebalance_date)
        union all by name
        from {SCHEMA}.constituent_sets
        semi join intermediate.int_held_constituents using (index_id, rebalance_date)
    """,
    "preview_sets": f"select distinct index_id, preview_date from main.index_preview {NO_BLENDS}",
    "profiles": "from intermediate.int_standing_profile_members where not is_preview",
    "facts": "from intermediate.int_release_facts",
    "impacts": """
        from intermediate.int_bond_differences where not is_recalculated
        union all by name
        from intermediate.int_composite_differences where not is_recalculated
    """,
    "day_checksums": "from checksums",
}

# These are issued whole for each day, or for each index and rebalance.
BATCHES = {
    "constituents": ("main.index_constituents", "issued_sets", ("rebalance_date", "index_id")),
    "changes": ("main.index_changes", "changed_sets", ("rebalance_date", "index_id")),
    "previews": ("main.index_preview", "new_preview_sets", ("preview_date", "index_id")),
}

# Changes of input that move no published figure can wait for a release that has something to say.
WORTH_A_RELEASE = ("indices", "levels", "analytics", "restatements", "constituent_sets", "preview_sets")


def has_news(db: DuckDBPyConnection) -> bool:
    """Whether the build is worth a release. It looks no further than the first table that has news."""
    return any(db.execute(f"from {_compared(db, name)} limit 1").fetchall() for name in WORTH_A_RELEASE)


def gather_news(db: DuckDBPyConnection, releases: list[Release]) -> None:
    """Makes all the `new_` relations for the next release."""
    number = len(releases) + 1
    db.execute("create temp table checksums (input text, day date, checksum text)")
    for name, table in input_tables().items():
        db.execute(f"create temp view new_{table.name} as {_changed_input(db, name, table, releases)}")
    for name in SOURCES:
        _compared(db, name)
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


def _compared(db: DuckDBPyConnection, name: str) -> str:
    db.execute(f"create temp table if not exists new_{name} as {_changed_rows(TABLES[name], SOURCES[name])}")
    return f"new_{name}"


def _changed_input(db: DuckDBPyConnection, name: str, table: Table, releases: list[Release]) -> str:
    """A release keeps the input that the engine ran on, with the published values that stand."""
    stands = _has(db, f"standing_{name}")
    new = f"{SCHEMA}.{'standing' if stands else 'given'}_{name}"
    if table.day:
        is_known = not stands and _has(db, f"checksums_{name}")
        checksums = f"from {SCHEMA}.checksums_{name}" if is_known else day_checksums(table, new)
        db.execute(f"insert into checksums {checksums}")
    if not files_of(table, releases):
        return f"select {listed(table.columns)}, false as is_withdrawn from {new}"
    days = changed_days(db, table, f"from checksums where input = '{table.name}'") if table.day else "true"
    found = differences(
        table, f"(from {new} where {days})", f"(from {kept_input(table, releases)} where {days})"
    )
    return f"select unnest(coalesce(corrected, published)), corrected is null as is_withdrawn from ({found})"


def _has(db: DuckDBPyConnection, name: str) -> bool:
    query = f"from information_schema.tables where table_schema = '{SCHEMA}' and table_name = ?"
    return bool(db.execute(query, [name]).fetchall())


def _typed(table: Table) -> str:
    return ", ".join(f'"{name}"::{kind} as "{name}"' for name, kind in table.columns.items())


def _changed_rows(table: Table, source: str) -> str:
    values = {name: kind for name, kind in table.columns.items() if name not in table.key}
    differs = [f"old.{table.key[0]} is null", *(_differs(table, name) for name in values)]
    if table.name == "restatements":
        differs = ["true"]  # The build has chosen them.
    columns = [*table.key, *(f'new."{name}"' for name in values)]
    return f"""
        select {", ".join(columns)}, new.{table.key[0]} is null as is_withdrawn
        from (select {_typed(table)} from ({source})) as new
        full join {SCHEMA}.{table.name} as old using ({", ".join(table.key)})
        where if(new.{table.key[0]} is null, {WITHDRAWN_IF.get(table.name, "true")}, {" or ".join(differs)})
        order by {", ".join(table.key)}
    """


def _differs(table: Table, name: str) -> str:
    new, old = f'new."{name}"', f'old."{name}"'
    if name == "issued_in":
        return "false"  # Constituents are issued again only if their checksum differs.
    if name == "duration_to_worst":  # Format 1 lacks it, which is no reason to issue a day again.
        return f"coalesce(abs({new} - {old}) > {TOLERANCES['analytics']} * greatest({old}, 1), false)"
    if name == "was_investment_grade":  # Earlier releases lack it. Only a true one is worth adding.
        old = f"coalesce({old}, false)"
    if name.endswith("inflation_return_pct"):  # Earlier releases lack it, and held no linkers.
        new, old = f"coalesce({new}, 0)", f"coalesce({old}, 0)"
    if table.columns[name] == "double" and table.name in TOLERANCES:
        scale = 100 if table.name == "levels" else 1  # A return in percent is as exact as a level near 100.
        limit = f"{TOLERANCES[table.name]} * greatest(abs({old}), {scale})"
        return f"coalesce(abs({new} - {old}) > {limit}, {new} is distinct from {old})"
    return f"{new} is distinct from {old}"
