"""The dbt-duckdb plugin through which `dbt build` reads the input folder."""

import os
from pathlib import Path
from typing import Any

from dbt.adapters.duckdb.plugins import BasePlugin
from duckdb import DuckDBPyConnection

from groundrules.inputs.spec import tables


class Plugin(BasePlugin):
    def configure_connection(self, conn: DuckDBPyConnection) -> None:
        self.connection = conn

    def store(self, target_config: Any) -> None:
        folder = Path(os.environ.get("GROUNDRULES_INPUT", "sample"))
        db = self.connection.cursor()
        db.execute("create schema if not exists groundrules_input")
        db.execute(
            'create or replace table groundrules_input.read_issues (severity text, check_name text, "table" text,'
            ' file text, "row" bigint, "column" text, value text, message text, issue_date date)'
        )
        for table in tables().values():
            target = f'groundrules_input."{table.name}"'
            columns = ", ".join(f'"{c.name}" {c.data_type}' for c in table.columns)
            db.execute(f"create or replace table {target} ({columns}, source_file text, source_row bigint)")
            for path in sorted([*folder.glob(f"{table.name}.*"), *folder.glob(f"{table.name}/*")]):
                is_parquet = path.suffix == ".parquet"
                reader = "read_parquet($1)" if is_parquet else "read_csv($1, all_varchar=true, header=true)"
                names = [r[0] for r in db.execute(f"describe from {reader}", [str(path)]).fetchall()]
                chosen = ", ".join(f'"{c.name}"' for c in table.columns if c.name in names)
                db.execute(
                    f"insert into {target} by name select {chosen}, $2 as source_file,"
                    f" row_number() over () + {int(not is_parquet)} as source_row from {reader}",
                    [str(path), str(path.relative_to(folder))],
                )
        db.execute(
            "update groundrules_input.equity_members"
            " set icb_industry = upper(replace(icb_industry, ' ', '_'))"
        )
        db.close()
