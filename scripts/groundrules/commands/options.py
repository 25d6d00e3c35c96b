"""The options that commands share. Each falls back on the setting that plain `dbt build` reads."""

import datetime
from pathlib import Path
from typing import Annotated

import typer

from groundrules.errors import GroundrulesError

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
SubjectArgument = Annotated[
    str, typer.Argument(metavar="ID", help="The id of an index, a composite or a fund.")
]
DateOption = Annotated[str | None, typer.Option(metavar="YYYY-MM-DD", help="The day. Default: the latest.")]


def parse_date(text: str | None, option: str = "--date") -> datetime.date | None:
    try:
        return None if text is None else datetime.date.fromisoformat(text)
    except ValueError:
        raise GroundrulesError(f"{option} {text!r} is not a date. Write it as YYYY-MM-DD.") from None


def warn(message: str) -> None:
    typer.echo(f"warning: {message}", err=True)
