"""Chooses what the results file holds: the public tables and views of `main`, and only what they read."""

import re
from dataclasses import dataclass

from duckdb import DuckDBPyConnection

from groundrules.releases.reader import SCHEMA

QUALIFIED_NAME = re.compile(r'(?=\b"?(\w+)"?\."?(\w+))')
# The input as it was read, with later days and funds, and the build's own records.
NEVER_SHARED = ("groundrules_input", "groundrules_build", SCHEMA)

Name = tuple[str, str]


@dataclass(frozen=True)
class Relation:
    """A view, or else rows to store: only its `shared_columns` if any, and by month if it has a `day`."""

    view_sql: str | None
    day: str | None
    shared_columns: list[str] | None


def shared_relations(db: DuckDBPyConnection) -> dict[Name, Relation]:
    """Each comes after what it reads. A staged table is a view of the raw input, so its rows are stored."""
    rows = db.execute(f"""
        select schema_name, name, declared.name is not null as is_ours,
            if(is_ours and schema_name = 'staging', null, sql), day, shared_columns, is_private
        from (
            select database_name, schema_name, view_name as name, sql from duckdb_views() where not internal
            union all
            select database_name, schema_name, table_name, null from duckdb_tables()
        )
        left join {SCHEMA}.relations as declared using (schema_name, name)
        where database_name = current_database()
    """).fetchall()
    allowed = {
        (schema, name): Relation(sql, day, columns)
        for schema, name, is_ours, sql, day, columns, is_private in rows
        if schema not in NEVER_SHARED and not (is_private if is_ours else _is_named_as_private(schema, name))
    }
    ordered: dict[Name, Relation] = {}

    def visit(name: Name) -> None:
        if relation := allowed.pop(name, None):
            for needed in QUALIFIED_NAME.findall(relation.view_sql or ""):
                visit(needed)
            ordered[name] = relation

    for name in [name for name in allowed if name[0] == "main"]:
        visit(name)
    return ordered


def _is_named_as_private(schema: str, name: str) -> bool:
    """A user's own table or view declares nothing. One that 0.2.0 left out for its name must stay out."""
    return name.startswith("portfolio") if schema == "main" else "portfolio" in name
