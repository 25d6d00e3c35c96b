"""The dbt-duckdb plugin through which `dbt build` reads the input folder."""

import gc
import os
from pathlib import Path
from typing import Any

from dbt.adapters.duckdb.plugins import BasePlugin
from dbt_common.exceptions import DbtRuntimeError
from duckdb import DuckDBPyConnection

from groundrules.errors import GroundrulesError
from groundrules.project import input_folder


class Plugin(BasePlugin):
    """Loads in `store`, which the gate's hook calls. dbt would call `load` whenever it compiles a source."""

    def initialize(self, plugin_config: dict[str, Any]) -> None:
        # dbt has parsed the project and keeps it to the end, so the garbage collector need not walk it again.
        gc.freeze()
        # dbt makes thousands of objects for each model. Most are garbage by the time this many are new.
        gc.set_threshold(100_000)

    def configure_connection(self, conn: DuckDBPyConnection) -> None:
        self.connection = conn

    def store(self, target_config: Any) -> None:
        from groundrules.inputs.load import load_folder  # Only a run that loads pays for the imports.

        given = os.environ.get("GROUNDRULES_INPUT")
        try:
            with self.connection.cursor() as db:
                load_folder(db, input_folder(Path(given).expanduser() if given else None))
        except GroundrulesError as error:
            raise DbtRuntimeError(str(error)) from None
