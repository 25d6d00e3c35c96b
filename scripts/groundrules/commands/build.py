"""`groundrules build`."""

import signal
from pathlib import Path

import typer

from groundrules.commands.options import DEFAULT_DB, DbOption, InputOption, ReleasesOption
from groundrules.project import input_folder

INTERRUPTED = 130


def build(input: InputOption = None, db: DbOption = DEFAULT_DB, releases: ReleasesOption = None) -> None:
    """Calculate every index with `dbt build`, then show the headline indices."""
    from groundrules.building.dbt_process import run_dbt_build
    from groundrules.building.paths import check_warehouse_path, wait_until_free, work_folder
    from groundrules.building.progress import progress_display
    from groundrules.building.summary import summary
    from groundrules.inputs.folder import require_folder

    # dbt moves into the project's folder, so it needs absolute paths.
    folder, db = _absolute(input_folder(input)), _absolute(db)
    require_folder(folder)
    check_warehouse_path(db)
    wait_until_free(db)
    settings = {"GROUNDRULES_INPUT": str(folder), "GROUNDRULES_DB": str(db)}
    if releases:
        settings["GROUNDRULES_RELEASES"] = str(_absolute(releases))
    typer.echo(f"Building from {folder}", err=True)
    signal.signal(signal.SIGTERM, signal.default_int_handler)  # A scheduler's stop must end dbt too.
    try:
        with progress_display() as on_step:
            run_dbt_build(settings, work_folder(db), on_step)
    except KeyboardInterrupt:
        typer.echo(f"Stopped. Build again before you use {db}", err=True)
        raise typer.Exit(INTERRUPTED) from None
    typer.echo("\n".join(summary(db)))


def _absolute(path: Path) -> Path:
    return path.expanduser().resolve()
