"""The options that commands share. Each falls back on the setting that plain `dbt build` reads."""

from pathlib import Path
from typing import Annotated

import typer

DEFAULT_DB = Path("groundrules.duckdb")

InputOption = Annotated[
    Path | None,
    typer.Option("--input", envvar="GROUNDRULES_INPUT", help="Input folder. Default: the synthetic sample."),
]
DbOption = Annotated[Path, typer.Option("--db", envvar="GROUNDRULES_DB", help="The warehouse file.")]
ReleasesOption = Annotated[
    Path | None,
    typer.Option("--releases", envvar="GROUNDRULES_RELEASES", help="Folder of published releases."),
]
