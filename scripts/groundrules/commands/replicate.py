"""`groundrules replicate`."""

from pathlib import Path
from typing import Annotated

import typer

from groundrules.commands.options import DEFAULT_DB, DateOption, DbOption, parse_date, warn
from groundrules.errors import GroundrulesError

NEW_FUND = "NEW_FUND"


def replicate(
    subject_id: Annotated[str, typer.Argument(metavar="ID", help="A fund, or an index with --value.")],
    out: Annotated[Path, typer.Option(metavar="FILE", help="The file to write: .csv or .xlsx.")],
    date: DateOption = None,
    value: Annotated[
        float | None, typer.Option(metavar="V", help="The sum to invest in an index, in its currency.")
    ] = None,
    max_bonds: Annotated[
        int | None, typer.Option(metavar="N", help="The most bonds to hold. Default: the whole index.")
    ] = None,
    lot: Annotated[
        float | None,
        typer.Option(metavar="PAR", help="Trade in multiples of this too. Default: lot_size, or else 1000."),
    ] = None,
    min_trade: Annotated[float, typer.Option(metavar="PAR", help="The smallest trade.")] = 0,
    max_turnover: Annotated[
        float | None,
        typer.Option(
            metavar="PCT", help="A limit on the lesser of purchases and sales, in percent of the fund."
        ),
    ] = None,
    history_from: Annotated[
        str | None,
        typer.Option(
            metavar="YYYY-MM-DD", help="Write the holdings after each rebalance from this day to --date."
        ),
    ] = None,
    portfolio_id: Annotated[
        str | None,
        typer.Option(metavar="P", help=f"The id of the new fund in the file. Default: {NEW_FUND}."),
    ] = None,
    db: DbOption = DEFAULT_DB,
) -> None:
    """Write the trades that bring a fund to its benchmark, or that invest a sum in an index."""
    from groundrules.building.progress import progress_display
    from groundrules.explain.text import as_text, printable
    from groundrules.replication import output
    from groundrules.replication.history import replicate_history
    from groundrules.replication.problem import Limits
    from groundrules.replication.trade_list import trade_list
    from groundrules.reports import notes
    from groundrules.reports.output import file_kind, save
    from groundrules.reports.results import open_results
    from groundrules.reports.subject import find_day, find_subject

    suffix, limits = file_kind(out, output.SUFFIXES), Limits(max_bonds, lot, min_trade, max_turnover)
    asked, first = parse_date(date), parse_date(history_from, "--history-from")
    with open_results(db, warn) as results:
        if results.is_published:
            raise GroundrulesError(
                "A published results file lacks what a trade list needs. Give --db the warehouse."
            )
        subject = find_subject(results, subject_id)
        if subject.family == "fund" and portfolio_id not in (None, subject.id):
            raise GroundrulesError(f"--portfolio-id names a new fund. Leave it out for {subject.id}.")
        fund_id = subject.id if subject.family == "fund" else portfolio_id or NEW_FUND
        day, warnings = find_day(results, subject, asked), [notes.SYNTHETIC] * results.is_synthetic
        if first:
            with progress_display() as on_step:
                history = replicate_history(results, subject, first, day, limits, value, on_step)
            warnings += history.warnings
            content = output.history_file(history, fund_id, suffix, warnings)
            report = printable(
                f"{output.history_summary(history)} For its tracking error, add the file to the input as "
                f"portfolio_holdings, add {fund_id} to portfolios with the benchmark {subject.id}, and build."
            )
        else:
            made = trade_list(results, subject, day, limits, value)
            warnings += made.warnings.values()
            content = output.trades_file(made, fund_id, suffix, warnings)
            report = as_text([output.as_section(made)])
    save(content, out)
    typer.echo(f"{report}\n\n{printable(f'Wrote {out}')}")
    if asked not in (None, day):
        typer.echo(f"{asked} is not a calculation day, so this is the last one before it.", err=True)
    for warning in warnings:
        warn(warning)
