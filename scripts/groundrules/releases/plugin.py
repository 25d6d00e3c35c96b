"""The dbt-duckdb plugin through which `dbt build` reads the releases folder."""

import os
from contextlib import closing
from pathlib import Path
from typing import Any, cast

import duckdb
from dbt.adapters.duckdb.plugins import BasePlugin
from dbt_common.exceptions import DbtRuntimeError

from groundrules.building.turns import TURNS, Cursor
from groundrules.errors import GroundrulesError
from groundrules.releases.corrections import review_input, review_profiles
from groundrules.releases.engine import Engine
from groundrules.warehouse import explain_lock


class Plugin(BasePlugin):
    """Works in `store`, which the hooks of stg_releases and int_profile_differences call."""

    has_connected = False

    def initialize(self, plugin_config: dict[str, Any]) -> None:
        self.rendered: dict[str, str] = {}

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
        folder = os.environ.get("GROUNDRULES_RELEASES")
        try:
            # A trial sets the planner's option as the models do, so it takes its turn with them.
            with closing(cast(duckdb.DuckDBPyConnection, Cursor(self.connection.cursor(), TURNS))) as db:
                engine = Engine(db, target_config.config["context"], self.rendered)
                if target_config.config["step"] == "input":
                    self.rendered.clear()
                    review_input(engine, Path(folder).expanduser() if folder else None)
                else:
                    review_profiles(engine)
        except (GroundrulesError, OSError) as error:
            raise DbtRuntimeError(str(error)) from None
