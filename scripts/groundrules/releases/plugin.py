"""The dbt-duckdb plugin through which `dbt build` reads the releases folder."""

import os
from pathlib import Path
from typing import Any

import duckdb
from dbt.adapters.duckdb.plugins import BasePlugin
from dbt_common.exceptions import DbtRuntimeError

from groundrules.errors import GroundrulesError
from groundrules.releases.reader import load_releases
from groundrules.warehouse import explain_lock


class Plugin(BasePlugin):
    """Loads in `store`, which the hook of int_releases calls."""

    has_connected = False

    def update_connection_config(self, creds: Any, config: dict[str, Any]) -> None:
        """This runs just before dbt opens the warehouse, which is the only chance to explain a lock."""
        if self.has_connected or not Path(creds.path).is_file():
            return
        try:
            duckdb.connect(creds.path, config=config).close()
        except duckdb.Error as error:
            if explanation := explain_lock(Path(creds.path), error):
                raise DbtRuntimeError(explanation) from None

    def configure_connection(self, conn: duckdb.DuckDBPyConnection) -> None:
        self.connection = conn
        self.has_connected = True

    def store(self, target_config: Any) -> None:
        try:
            with self.connection.cursor() as db:
                load_releases(db, Path(os.environ["GROUNDRULES_RELEASES"]).expanduser())
        except (GroundrulesError, OSError) as error:
            raise DbtRuntimeError(str(error)) from None
