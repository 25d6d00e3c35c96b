"""Runs the gate's own SQL checks on a folder, without dbt and without the warehouse."""

import tempfile
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

import duckdb
import jinja2
import pyarrow.csv as arrow_csv

from groundrules.inputs.issues import Issue
from groundrules.inputs.load import load_folder
from groundrules.inputs.spec import source_nodes
from groundrules.project import project_dir

SEED_SCHEMA = "rules"
_EMPTY_IS_NULL = arrow_csv.ConvertOptions(null_values=[""], strings_can_be_null=True)


@dataclass(frozen=True)
class Report:
    issues: list[Issue]
    row_counts: dict[str, int]

    @property
    def errors(self) -> list[Issue]:
        return [issue for issue in self.issues if issue.severity == "error"]

    @property
    def warnings(self) -> list[Issue]:
        return [issue for issue in self.issues if issue.severity == "warning"]


def check_folder(folder: Path) -> Report:
    """Every problem of an input folder, errors first."""
    create_sql, issues_sql = _statements()
    with (
        tempfile.TemporaryDirectory(prefix="groundrules-") as scratch,
        duckdb.connect(config={"temp_directory": scratch, "autoinstall_known_extensions": False}) as db,
    ):
        db.execute("set enable_progress_bar = false")
        db.execute("set disabled_optimizers = 'projection_pullup,common_subplan'")  # As in stg_input_issues.
        db.execute(create_sql)
        load_folder(db, folder, for_warehouse=False)
        load_seeds(db)
        if rules := rule_issues_sql(db):
            issues_sql += f" union all from ({rules})"
        rows = db.execute(
            f"select * exclude (issue_date) from ({issues_sql})"
            ' order by severity, "table", file, "row", message'
        ).fetchall()
        counts = {
            name: db.execute(f"select count(*) from groundrules_input.unchecked_{name}").fetchall()[0][0]
            for (name,) in db.execute(
                'select distinct "table" from groundrules_input.unchecked_files order by 1'
            ).fetchall()
        }
    return Report([Issue(*row) for row in rows], counts)


def load_seeds(db: duckdb.DuckDBPyConnection) -> None:
    """The built-in rules, where a build would have them."""
    db.execute(f"create schema {SEED_SCHEMA}")
    for path in (project_dir() / "seeds").rglob("*.csv"):
        with path.open("rb") as file:
            rows = arrow_csv.read_csv(file, convert_options=_EMPTY_IS_NULL)
        db.from_arrow(rows).create(f"{SEED_SCHEMA}.built_in_{path.stem}")


def rule_issues_sql(db: duckdb.DuckDBPyConnection) -> str | None:
    """The query for the problems of the user's rules, if any were loaded."""
    macros, nodes = check_macros(), source_nodes()
    names = [name for (name,) in db.execute(macros.rule_tables_with_rows(nodes)).fetchall()]
    return macros.rule_issues(nodes, SEED_SCHEMA, names) if names else None


@cache
def check_macros() -> Any:
    """The macros in macros/inputs/checks, which for that reason use nothing of dbt's."""
    paths = sorted((project_dir() / "macros" / "inputs" / "checks").glob("*.sql"))
    source = "\n".join(path.read_text(encoding="utf-8") for path in paths)
    return jinja2.Environment().from_string(source).module


@cache
def _statements() -> tuple[str, str]:
    macros = check_macros()
    return macros.create_unchecked_tables(source_nodes()), macros.input_issues(source_nodes(), SEED_SCHEMA)
