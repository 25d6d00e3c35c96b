"""`groundrules check`."""

import typer

from groundrules.commands.options import InputOption
from groundrules.project import input_folder
from groundrules.words import counted


def check(input: InputOption = None) -> None:
    """Validate the input and list every problem. Exits with 1 if any is an error."""
    from groundrules.inputs.checks import check_folder

    folder = input_folder(input)
    report = check_folder(folder)
    for issue in report.issues:
        typer.echo(f"{issue.severity}: {issue}")
    if report.issues:
        typer.echo()
    typer.echo("Rows read: " + ", ".join(f"{name} {count:,}" for name, count in report.row_counts.items()))
    errors, warnings = counted(len(report.errors), "error"), counted(len(report.warnings), "warning")
    typer.echo(f"{errors} and {warnings} in {folder}")
    if report.errors:
        raise typer.Exit(1)
