"""Where the input differs from the input that the releases were calculated on."""

from duckdb import DuckDBPyConnection

from groundrules.releases import format_1
from groundrules.releases.folder import Release
from groundrules.releases.layout import Table, input_tables
from groundrules.releases.reader import SCHEMA, files_of, standing_rows
from groundrules.releases.sql import listed, literal, same

# A table with one of these in its key has a value of each series for each day.
SERIES_DATES = ("price_date", "rate_date", "level_date", "curve_date")
# How far to look for a series' next value. Past this, a change is taken to reach the last published day.
LOOK_AHEAD_DAYS = 45


def day_checksums(table: Table, rows: str) -> str:
    return f"""
        select {literal(table.name)} as input, {table.day} as day,
            sum(hash({listed(table.columns)}))::text as checksum
        from {rows} group by all
    """


def changed_days(db: DuckDBPyConnection, table: Table, checksums: str, condition: str = "true") -> str:
    """A condition for the days whose checksums differ from the published ones."""
    days = db.execute(f"""
        select day from ({checksums}) as new
        full join (from {SCHEMA}.day_checksums where input = {literal(table.name)}) as old using (day)
        where new.checksum is distinct from old.checksum and {condition}
        order by day
    """).fetchall()
    return on_days(table, [str(day) for (day,) in days])


def on_days(table: Table, days: list[str]) -> str:
    if not days:
        return "false"
    dates = ", ".join(f"date '{day}'" for day in days)
    return f"{table.day} between date '{days[0]}' and date '{days[-1]}' and {table.day} in ({dates})"


def kept_input(table: Table, releases: list[Release]) -> str:
    return f"({standing_rows(table, releases)})" if table.day else f"{SCHEMA}.{table.name}"


def differences(table: Table, new: str, old: str) -> str:
    """A query for the rows that differ: the key, and each side's row as a struct, empty if it has none."""
    row = ", ".join(f'"{column}" := "{column}"' for column in table.columns)
    keys = ", ".join(f'coalesce(new."{column}", old."{column}") as "{column}"' for column in table.key)
    return f"""
        select {keys}, old.whole as published, new.whole as corrected, new.source_file, new.source_row
        from (select *, struct_pack({row}) as whole from {new}) as new
        full join (select *, struct_pack({row}) as whole from {old}) as old on {same(table.key, "new", "old")}
        where new.whole is distinct from old.whole
    """


def find_changes(db: DuckDBPyConnection, releases: list[Release]) -> None:
    """Makes `differs_<table>` for each table that differs, and gives `changes` a row for each value."""
    if not releases:
        return
    last_day = f"(select max(last_date) from {SCHEMA}.spans)"
    for name, table in input_tables().items():
        new = f"{SCHEMA}.given_{name}"
        days = "true"
        if releases[-1].manifest["format_version"] == 1:
            if not (old := format_1.published_input(db, name, releases)):
                continue
            if table.day:
                days = on_days(table, format_1.days_of_other_prices(db))
        else:
            old = kept_input(table, releases)
            if table.day and files_of(table, releases):
                db.execute(f"create table {SCHEMA}.checksums_{name} as {day_checksums(table, new)}")
                days = changed_days(db, table, f"from {SCHEMA}.checksums_{name}", f"day <= {last_day}")
        if days == "false":
            continue
        found = differences(table, f"(from {new} where {days})", f"(from {old} where {days})")
        db.execute(
            f"create or replace temp table found as select row_number() over () as row_id, * from ({found})"
        )
        if db.execute("from found limit 1").fetchall():
            db.execute(f"create table {SCHEMA}.differs_{name} as from found")
            db.execute(f"insert into {SCHEMA}.changes by name {_values(name, table)}")
            if day := next((column for column in table.key if column in SERIES_DATES), None):
                _place_in_series(db, name, table, day, old)


def _values(name: str, table: Table) -> str:
    """A changed row gives each value that changed. One that came or went gives its first value."""
    dates = [column for column in table.key if table.columns[column] == "date"]
    names = [column for column in table.key if column not in dates and column != "priority"]
    values = [column for column in table.columns if column not in table.key]
    # The value that the table is there for, such as a price, if it has one.
    is_measure = len(values) == 1 or (dates and values and table.columns[values[0]] == "double")
    main = values[0] if is_measure and name not in ("redemptions", "exchanges") else ""
    starts = [f'"{column}"' for column in dates]
    if dates and "announce_date" in values:
        starts += ["published.announce_date", "corrected.announce_date"]
    start = f"least({', '.join(starts)})" if starts else "null::date"

    def cell(field: str, old: str, new: str) -> str:
        # The end of a period matters from the earlier of the two ends.
        is_end = field in ("valid_to", "end_date")
        first = f"if(change = 'changed', least({old}, {new}), {start})" if is_end else start
        return f"{{'field': '{field}', 'old': {old}::text, 'new': {new}::text, 'first_date': {first}}}"

    def either(column: str) -> str:
        return f"coalesce(corrected.{column}, published.{column})" if column in table.columns else "null"

    cells = [cell(column, f'published."{column}"', f'corrected."{column}"') for column in values]
    cells += [cell(name, "if(published is null, null, true)", "if(corrected is null, null, true)")]
    return f"""
        with cells as (
            select
                *,
                if(published is null, 'added', if(corrected is null, 'removed', 'changed')) as change,
                list_filter([{", ".join(cells)}], lambda cell: cell.old is distinct from cell.new) as cells
            from found
        )
        select
            '{name}' as "table", row_id, change, '{main}' as main_column,
            if(change = 'changed', cell.field, null) as "column",
            cell.field, cell.old as published_value, cell.new as corrected_value, cell.first_date,
            concat_ws(' ', {listed(names) or "null"}) as subject,
            {listed(dates[:1]) or "null"} as value_date,
            {either("bond_id")} as bond_id, {either("index_id")} as index_id,
            false as is_series, false as is_new_series, false as is_outside,
            source_file || ' row ' || source_row as input_rows
        from (select *, unnest(if(change = 'changed', cells, cells[:1])) as cell from cells)
    """


def _place_in_series(db: DuckDBPyConnection, name: str, table: Table, day: str, old: str) -> None:
    """Notes whether a value's series is new, whether the input reaches its day, and when the next one is."""
    given, series = f"{SCHEMA}.given_{name}", next(column for column in table.key if column != day)
    ours = f"""changes."table" = '{name}'"""
    db.execute(f"""
        update {SCHEMA}.changes set is_series = true, is_outside = (
            select coalesce(value_date not between min({day}) and max({day}), true) from {given}
        )
        where {ours}
    """)
    fields = db.execute(f"""
        select field, min(value_date), max(value_date) from {SCHEMA}.changes
        where {ours} and value_date <= (select max(last_date) from {SCHEMA}.spans) and field != '{name}'
        group by field
    """).fetchall()
    for field, first, last in fields:
        # A price counts by the bond's place in a profile, which says more than whether it had prices.
        is_new = "false" if table.day else f'found."{series}" not in (from had)'
        db.execute(f"""
            with had as (select distinct "{series}" from {old} where "{field}" is not null),
            in_both as (
                select "{series}", {day} from {given} as given
                anti join (from found where published."{field}" is null) as late
                    on {same(table.key, "given", "late")}
                where "{field}" is not null and isodow({day}) < 6
                    and "{series}" in (select "{series}" from found)
                    and {day} between date '{first}' and date '{last}' + {LOOK_AHEAD_DAYS}
            ),
            placed as (
                select found.row_id, in_both.{day} as next_date, {is_new} as is_new
                from found asof left join in_both
                    on found."{series}" = in_both."{series}" and found.{day} < in_both.{day}
            )
            update {SCHEMA}.changes set next_date = placed.next_date, is_new_series = placed.is_new
            from placed where {ours} and changes.row_id = placed.row_id and changes.field = '{field}'
        """)
