"""Brings a table of the results file up to date. Of a large one, only the months that differ are written."""

from duckdb import DuckDBPyConnection

from groundrules.releases.reader import SCHEMA
from groundrules.releases.sql import identifier, literal

# What each month of each large table was when it was written.
MONTHS = f"{SCHEMA}.months_written"
LARGE_ROWS = 200_000


def start_months(db: DuckDBPyConnection, tables: list[tuple[str, str]]) -> None:
    """Empties the results file, which must be in use, of its views and of all but these tables."""
    db.execute(f"create table if not exists {MONTHS} (name text, month_end date, checksum text)")
    found = db.execute("""
        select table_schema, table_name, table_type = 'VIEW' from information_schema.tables
        where table_catalog = current_database()
    """).fetchall()
    for schema, name, is_view in found:
        if is_view or ((schema, name) not in tables and f"{schema}.{name}" != MONTHS):
            db.execute(f"drop {'view' if is_view else 'table'} {identifier(schema)}.{identifier(name)}")


def copy_table(db: DuckDBPyConnection, warehouse: str, schema: str, table: str) -> None:
    name = f"{identifier(schema)}.{identifier(table)}"
    source = f"{identifier(warehouse)}.{name}"
    columns = _columns(db, literal(warehouse), schema, table)
    rows = "select {} from {}".format(
        ", ".join(f"{identifier(column)}::{kind} as {identifier(column)}" for column, kind in columns), source
    )
    kept = db.execute(f"from {identifier(warehouse)}.{SCHEMA}.kept_tables where name = ?", [table]).fetchall()
    [(count,)] = db.execute(f"select count(*) from {source}").fetchall()
    dates = [identifier(column) for column, kind in columns if kind == "DATE"]
    written = f"{MONTHS} where name = {literal(name)}"
    if not kept and (not dates or count < LARGE_ROWS):
        db.execute(f"create or replace table {name} as {rows}; delete from {written}")
        return
    day = kept[0][1] if kept else dates[0]
    month = f"coalesce(last_day({day}), date '-infinity')"
    checksums = (
        f"select {month} as month_end, sum(hash(found))::text as checksum from ({rows}) as found group by all"
    )
    if kept:
        due = f"{identifier(warehouse)}.intermediate.{kept[0][2]}"
        checksums = f"select month_end, fingerprint as checksum from {due}"
    db.execute(f"create or replace temp table months as {checksums}")
    if (
        _columns(db, "current_database()", schema, table) == columns
        and db.execute(f"from {written}").fetchall()
    ):
        months = db.execute(f"""
            select month_end::text from temp.months as new full join (from {written}) as old using (month_end)
            where new.checksum is distinct from old.checksum order by month_end
        """).fetchall()
        if months:
            differs = f"{month} in ({', '.join(f'date {literal(end)}' for (end,) in months)})"
            if months[0][0] != "-infinity":  # The first date lets DuckDB skip the history before it.
                differs += f" and {day} >= date '{months[0][0][:8]}01'"
            db.execute(f"delete from {name} where {differs}; insert into {name} {rows} where {differs}")
    else:
        db.execute(f"create or replace table {name} as {rows}")
    db.execute(f"delete from {written}; insert into {MONTHS} select {literal(name)}, * from temp.months")


def _columns(db: DuckDBPyConnection, database: str, schema: str, table: str) -> list[tuple[str, str]]:
    """An enumeration's values change with the input's files, so it is stored as text."""
    query = f"""
        select column_name, if(starts_with(data_type, 'ENUM'), 'VARCHAR', data_type) from duckdb_columns()
        where database_name = {database} and schema_name = ? and table_name = ? order by column_index
    """
    return db.execute(query, [schema, table]).fetchall()
