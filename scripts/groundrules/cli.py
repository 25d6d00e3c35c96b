"""The `groundrules` command."""

import sys
from typing import Annotated, NoReturn

import typer

from groundrules import __version__
from groundrules.commands.attribution import attribution
from groundrules.commands.build import build
from groundrules.commands.check import check
from groundrules.commands.dashboard import dashboard
from groundrules.commands.explain import explain
from groundrules.commands.export import export
from groundrules.commands.factsheet import factsheet
from groundrules.commands.import_ import import_
from groundrules.commands.publish import publish
from groundrules.commands.replicate import replicate
from groundrules.commands.sample import sample
from groundrules.errors import GroundrulesError
from groundrules.output import escape_what_stdout_lacks

app = typer.Typer(no_args_is_help=True, add_completion=False, pretty_exceptions_enable=False)
app.command()(build)
app.command()(check)
app.command()(sample)
app.command()(explain)
app.command()(attribution)
app.command()(replicate)
app.command()(export)
app.command()(factsheet)
app.command()(publish)
app.command("import")(import_)
app.command()(dashboard)


def _show_version(wanted: bool) -> None:
    if wanted:
        typer.echo(f"groundrules {__version__}")
        raise typer.Exit


@app.callback()
def groundrules(
    version: Annotated[
        bool, typer.Option("--version", callback=_show_version, is_eager=True, help="Show the version.")
    ] = False,
) -> None:
    """An open, auditable calculator of bond indices. Independent of FTSE Russell."""


def main() -> None:
    escape_what_stdout_lacks()
    try:
        app(prog_name="groundrules")
    except GroundrulesError as error:
        _fail(str(error))
    except OSError as error:  # A full disk or a forbidden folder can stop any command.
        _fail(f"{error.filename}: {error.strerror}." if error.filename else f"{error.strerror or error}.")


def _fail(message: str) -> NoReturn:
    typer.echo(f"Error: {message}", err=True)
    sys.exit(1)
