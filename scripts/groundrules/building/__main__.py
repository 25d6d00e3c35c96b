"""What scripts/build.sh runs: `dbt build` with the user's arguments and dbt's own output, on a draft."""

import os
import sys
from pathlib import Path

from groundrules.building.dbt_process import started_dbt
from groundrules.building.draft import draft_of
from groundrules.building.paths import check_warehouse_path
from groundrules.building.stopping import ignore_stops, stoppable
from groundrules.errors import GroundrulesError
from groundrules.output import escape_what_stdout_lacks


def build(db: Path, arguments: list[str]) -> None:
    check_warehouse_path(db)
    with stoppable(db), draft_of(db, print) as draft:
        with started_dbt(["build", *arguments], {**os.environ, "GROUNDRULES_DB": str(draft)}) as process:
            status = process.wait()
        if status:
            print(f"The build failed. {db} is as it was.", file=sys.stderr)
            sys.exit(max(status, 1))
        ignore_stops()


if __name__ == "__main__":
    escape_what_stdout_lacks()
    warehouse = Path(os.environ.get("GROUNDRULES_DB") or "groundrules.duckdb").expanduser().resolve()
    try:
        build(warehouse, sys.argv[1:])
    except (GroundrulesError, OSError) as error:
        sys.exit(f"Error: {error}")
