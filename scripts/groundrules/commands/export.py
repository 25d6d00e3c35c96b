"""`groundrules export`."""

from pathlib import Path
from typing import Annotated

import typer

from groundrules.commands.options import DEFAULT_DB, DateOption, DbOption, SubjectArgument, parse_date, warn


def export(
    subject_id: SubjectArgument,
    out: Annotated[Path, typer.Option(metavar="FILE", help="The file to write: .csv, .xlsx or .parquet.")],
    date: DateOption = None,
    preview: Annotated[
        bool, typer.Option("--preview", help="Write the index's bonds after the coming rebalance instead.")
    ] = False,
    bonds: Annotated[bool, typer.Option("--bonds", help="Write a blend's bonds, and not its legs.")] = False,
    db: DbOption = DEFAULT_DB,
) -> None:
    """Write one day's holdings of an index or a fund, or the legs of a composite, to a file."""
    from groundrules.explain.text import printable
    from groundrules.reports.export import WRITERS
    from groundrules.reports.holdings import read_holdings
    from groundrules.reports.more_sheets import with_more_sheets
    from groundrules.reports.output import file_kind, save
    from groundrules.reports.preview import read_preview
    from groundrules.reports.results import open_results
    from groundrules.reports.subject import find_day, find_subject

    kind, asked = file_kind(out, WRITERS), parse_date(date)
    with open_results(db, warn) as results:
        subject = find_subject(results, subject_id)
        day = find_day(results, subject, asked)
        if preview:
            holdings = read_preview(results, subject, day)
        else:
            holdings = read_holdings(results, subject, day, look_through=bonds)
        if kind == ".xlsx":
            holdings = with_more_sheets(results, holdings)
    save(WRITERS[kind](holdings), out)
    if asked not in (None, holdings.day):
        typer.echo(f"{asked} is not a calculation day, so this is the last one before it.", err=True)
    for warning in holdings.warnings:
        warn(warning)
    whose = f"the preview of {subject.id}" if preview else subject.id
    typer.echo(printable(f"Wrote {holdings.count} of {whose} on {holdings.day} to {out}"))
