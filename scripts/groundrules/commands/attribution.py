"""`groundrules attribution`."""

from pathlib import Path
from typing import Annotated

import typer

from groundrules.commands.options import DEFAULT_DB, DbOption, parse_date, warn
from groundrules.errors import GroundrulesError

DAY = "YYYY-MM-DD"


def attribution(
    fund_id: Annotated[str, typer.Argument(metavar="FUND", help="The id of a fund.")],
    start: Annotated[
        str | None, typer.Option("--from", metavar=DAY, help="A month-end. Default: the fund's first day.")
    ] = None,
    end: Annotated[
        str | None, typer.Option("--to", metavar=DAY, help="A later month-end. Default: the latest day.")
    ] = None,
    by: Annotated[
        str,
        typer.Option(
            metavar="DIMENSION",
            help="industry, glic, quality, maturity, country, currency, issuer, parent or bond.",
        ),
    ] = "maturity",
    out: Annotated[Path | None, typer.Option(metavar="FILE", help="Also write a workbook: .xlsx.")] = None,
    db: DbOption = DEFAULT_DB,
) -> None:
    """Explain a fund's active return over a span of months, by effect and by group."""
    from groundrules.explain.text import as_text, printable
    from groundrules.reports import notes
    from groundrules.reports.attribution import DIMENSIONS, find_span, monthly_effects
    from groundrules.reports.attribution_output import as_sections, as_xlsx
    from groundrules.reports.output import file_kind, save
    from groundrules.reports.results import open_results
    from groundrules.reports.subject import find_fund

    days, dimension = (parse_date(start, "--from"), parse_date(end, "--to")), by.strip().lower()
    if dimension not in DIMENSIONS:
        raise GroundrulesError(f"--by {by!r} is not a dimension. Use one of {', '.join(DIMENSIONS)}.")
    if out:
        file_kind(out, [".xlsx"])
    with open_results(db, warn) as results:
        fund = find_fund(results, fund_id)
        span = find_span(results.frame, fund.id, *days)
        warnings = [notes.SYNTHETIC] * results.is_synthetic + span.warnings
        if days[0] and days[0] < span.months["first_date"].iloc[0]:
            warnings.append(f"The fund's first day is {span.days[0]}, so the span starts there.")
        monthly = monthly_effects(results.frame, span, dimension)
        typer.echo(as_text(as_sections(fund, span, dimension, monthly)))
        if out:
            save(as_xlsx(results, fund, span, dimension, monthly, warnings), out)
            typer.echo("\n" + printable(f"Wrote {out}"))
    for warning in warnings:
        warn(warning)
