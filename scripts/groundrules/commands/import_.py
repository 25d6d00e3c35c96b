"""`groundrules import`."""

from pathlib import Path
from typing import Annotated

import typer

from groundrules.importers.sources import SOURCES


def import_(
    source: Annotated[str, typer.Argument(help=f"The publisher: {', '.join(SOURCES)}.")],
    files: Annotated[list[Path], typer.Argument(metavar="FILE...", help="Its files, as downloaded.")],
    into: Annotated[Path, typer.Option(help="The input folder. It is made if it is absent.")],
    date: Annotated[
        list[str] | None,
        typer.Option(
            help="fedinvest: the price date as YYYY-MM-DD, once for each file; or auto, to work it out."
        ),
    ] = None,
    trust_date: Annotated[
        bool,
        typer.Option("--trust-date", help="fedinvest: keep --date though the bill prices fit another day."),
    ] = False,
    component_id: Annotated[
        str | None, typer.Option(help="Import the series as this component's levels.")
    ] = None,
    rate_id: Annotated[
        str | None, typer.Option(help="Import the series as this cash rate, in percent.")
    ] = None,
    index_id: Annotated[
        str | None, typer.Option(help="Import the series as this index's official levels.")
    ] = None,
    currency: Annotated[
        str | None, typer.Option(help="The component's ISO 4217 currency. Default: USD.")
    ] = None,
    size_index: Annotated[
        str | None, typer.Option(help="ishares: R1000 or R2000, for a fund we don't know.")
    ] = None,
    portfolio_id: Annotated[
        str | None, typer.Option(help="ishares, nport: also import a bond fund's holdings as this portfolio.")
    ] = None,
    benchmark_id: Annotated[
        str | None, typer.Option(help="ishares, nport: the bond index to compare a new portfolio with.")
    ] = None,
    priority: Annotated[
        int | None,
        typer.Option(min=1, help="The prices' priority; the lowest wins. Default: 1, or 2 for a fund's."),
    ] = None,
    replace: Annotated[
        bool, typer.Option("--replace", help="Let new values replace those of this source's earlier imports.")
    ] = False,
) -> None:
    """Turn a publisher's download into input tables. Your own files are never changed."""
    from groundrules.importers.job import Options
    from groundrules.importers.run import run_import

    options = Options(
        date=tuple(date or ()),
        trust_date=trust_date,
        component_id=component_id,
        rate_id=rate_id,
        index_id=index_id,
        currency=currency,
        size_index=size_index,
        portfolio_id=portfolio_id,
        benchmark_id=benchmark_id,
        priority=priority,
        replace=replace,
    )
    typer.echo("\n".join(run_import(source, files, into, options).lines()))
