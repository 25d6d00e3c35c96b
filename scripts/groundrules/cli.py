"""The `groundrules` command."""

import sys

import typer

from groundrules.commands.check import check
from groundrules.commands.explain import explain
from groundrules.commands.import_ import import_
from groundrules.commands.sample import sample
from groundrules.errors import GroundrulesError

app = typer.Typer(no_args_is_help=True, add_completion=False, pretty_exceptions_enable=False)
app.command()(check)
app.command()(sample)
app.command()(explain)
app.command("import")(import_)


@app.callback()
def groundrules() -> None:
    """An open, auditable calculator of bond indices. Independent of FTSE Russell."""


def main() -> None:
    try:
        app()
    except GroundrulesError as error:
        typer.echo(f"Error: {error}", err=True)
        sys.exit(1)
