"""Brings a table of the results file up to date. Of a large one, only the months that differ are written."""

from duckdb import DuckDBPyConnection

from groundrules.releases.reader import SCHEMA
from groundrules.releases.results_contents import Relation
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


def copy_table(db: DuckDBPyConnection, warehouse: str, schema: str, table: str, relation: Relation) -> None:
    name = f"{identifier(schema)}.{identifier(table)}"
    source = f"{identifier(warehouse)}.{name}"
    columns = _columns(db, literal(warehouse), schema, table)
    columns = [
        found for found in columns if not relation.shared_columns or found[0] in relation.shared_columns
    ]
    rows = "select {} from {}".format(
        ", ".join(f"{identifier(column)}::{kind} as {identifier(column)}" for column, kind in columns), source
    )
    dates = [identifier(column) for column, kind in columns if kind == "DATE"]
    written = f"{MONTHS} where name = {literal(name)}"
    if not relation.day and not (dates and _is_large(db, source)):
        db.execute(f"create or replace table {name} as {rows}; delete from {written}")
        return
    day = relation.day or dates[0]
    month = f"coalesce(last_day({day}), date '-infinity')"
    checksums = f"""
        select {month} as month_end, sum(hash(hash(found)))::text as checksum
        from ({rows}) as found group by all
    """
    if relation.day:  # A full refresh does not trust the fingerprints, so neither do we after one.
        checksums = f"""
            select month_end, fingerprint || build_id as checksum
            from {identifier(warehouse)}.intermediate.int_due_months
            cross join {identifier(warehouse)}.{SCHEMA}.last_refresh
        """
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


def _is_large(db: DuckDBPyConnection, source: str) -> bool:
    """To count the rows of a view would read them all."""
    return bool(db.execute(f"select 1 from {source} limit 1 offset {LARGE_ROWS}").fetchall())


def _columns(db: DuckDBPyConnection, database: str, schema: str, table: str) -> list[tuple[str, str]]:
    """An enumeration's values change with the input's files, so it is stored as text."""
    query = f"""
        select column_name, if(starts_with(data_type, 'ENUM'), 'VARCHAR', data_type) from duckdb_columns()
        where database_name = {database} and schema_name = ? and table_name = ? order by column_index
    """
    return db.execute(query, [schema, table]).fetchall()
